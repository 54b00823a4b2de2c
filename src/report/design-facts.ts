// A design check in words, for the terminal and the pages alike.
import { failsUnderHeldLoads } from "../design/case-queue.js";
import type { AnyCaseResult, AnyTerms, CapacityResult, CheckResult, Factors, SizeResult } from "../design/results.js";
import { caseFields } from "../input/field-paths.js";
import type { Kind, LoadValues, Row } from "../kinds/index.js";
import { shortNumber } from "../writing/short-number.js";
import { failureText, meshErrorText } from "./facts.js";

export interface TextTable {
  header: string[];
  rows: string[][];
}

export const NO_APPROVAL =
  "This is a finite-element assessment of the model as written. It is no class approval, and no check to the rules of a society or a code.";

export function usageNote({ wording }: Kind): string {
  return `${wording.usageNote} Buckling is the same ratio for elastic buckling, and has no part in the verdict.`;
}

/** It is rounded up, so that a usage that fails never prints as one that passes. */
export function usageText(usage: number | null): string {
  return usage === null ? "none" : (Math.ceil(1000 * usage - 1e-9) / 1000).toFixed(3);
}

function verdictOf({ passed, usage }: Pick<AnyCaseResult, "passed" | "usage">): string {
  return passed ? "passes" : usage === null ? "NO ANSWER" : "FAILS";
}

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** The unit of a kind's loads, if they all have the same. */
export function loadUnit({ schema }: Kind): string | undefined {
  const [first, ...others] = [...caseFields(schema).values()].map(({ unit }) => unit);
  return others.every((unit) => unit === first) ? first : undefined;
}

function loadsText(kind: Kind, loads: LoadValues): string {
  const common = loadUnit(kind);
  const acting = [...caseFields(kind.schema)].flatMap(([name, { unit }]) =>
    loads[name] ? [`${name} ${shortNumber(loads[name])}${common ? "" : ` ${unit}`}`] : [],
  );
  return acting.length > 0 ? `${acting.join(", ")} ${common ?? ""}`.trim() : "";
}

function factorsText({ buckling, plastic, collapse }: Factors): string {
  const factors = { "elastic buckling (LBA)": buckling, "plastic limit (MNA)": plastic, "collapse (GMNIA)": collapse };
  return Object.entries(factors)
    .flatMap(([name, factor]) => (factor === null ? [] : [`${name} ${shortNumber(factor)}`]))
    .join(", ");
}

function modeText({ wording }: Kind, result: AnyCaseResult): string {
  if (failsUnderHeldLoads(result)) return `the ${wording.held.noun} alone collapses it`;
  return [failureText(result), result.limit === "strain" && "at the strain limit"].filter(Boolean).join(", ");
}

export const RESULT_HEADINGS = ["Usage", "Buckling", "Verdict", "Failure mode"];

/** Those of a case's name and loads. */
export function loadHeadings({ schema }: Kind): string[] {
  return ["Case", ...[...caseFields(schema).keys()].map(capitalised)];
}

/** The cells of a case's row that follow its loads. */
export function resultCells(kind: Kind, result: AnyCaseResult): string[] {
  const { usage, bucklingUsage, reason } = result;
  const atLeast = failsUnderHeldLoads(result) ? "> " : "";
  return [atLeast + usageText(usage), usageText(bucklingUsage), verdictOf(result), reason ?? modeText(kind, result)];
}

export function caseTable(kind: Kind, cases: readonly AnyCaseResult[]): TextTable {
  const keys = [...caseFields(kind.schema).keys()];
  return {
    header: [...loadHeadings(kind), ...RESULT_HEADINGS],
    rows: cases.map((result) => [
      result.name,
      ...keys.map((key) => shortNumber(result.load[key] ?? 0)),
      ...resultCells(kind, result),
    ]),
  };
}

export function caseRows(kind: Kind, result: AnyCaseResult): Row[] {
  const { usage, capacity, factors, meshError, imperfection, search, cell = "" } = result;
  if (!capacity) return usage === null ? [["No answer", result.reason ?? ""]] : [];
  const choice =
    search && search.candidates > 1
      ? ` (the weakest of ${search.tried} tried, out of ${search.candidates} candidates)`
      : "";
  const rows: Row[] = [
    ["At collapse", loadsText(kind, capacity)],
    ["Factors", factorsText(factors)],
    ["Failure mode", modeText(kind, result)],
    ["Imperfection", kind.wording.imperfectionText(imperfection) + choice],
    ["Modelled", cell],
    ["Mesh", meshError === null ? "its error was not estimated" : meshErrorText(meshError)],
  ];
  return rows.filter(([, text]) => text !== "");
}

export function checkVerdict(
  { wording }: Kind,
  { passed, cases, governing, allowedUsage }: CheckResult<AnyTerms>,
): string {
  const worst = cases.find(({ name }) => name === governing) ?? cases[0];
  const usage = usageText(worst.usage);
  const some = (count: number): string => (cases.length === 1 ? "the case" : `${count} of ${cases.length} cases`);
  const highest = `the ${cases.length > 1 ? "highest " : ""}usage is ${usage}, in "${governing}", and ${allowedUsage} is allowed`;
  if (passed) return `PASSED: ${highest}`;
  const unanswered = cases.filter((result) => result.usage === null).length;
  const failed = cases.filter((result) => !result.passed).length - unanswered;
  if (unanswered > 0)
    return `NOT PASSED: there is no answer for ${some(unanswered)}${failed > 0 ? `, and ${failed} more failed` : ""}`;
  const doubt = Number(worst.usage) <= allowedUsage ? ", but the mesh is too coarse to show that it passes" : "";
  const cause = failsUnderHeldLoads(worst)
    ? `the ${wording.held.noun} of "${governing}" alone collapses the ${wording.noun}`
    : highest + doubt;
  return `FAILED${cases.length > 1 ? ` in ${some(failed)}` : ""}: ${cause}`;
}

export function capacityHeading(
  { interaction }: Kind,
  { axes, pressure, materialFactor }: Pick<CapacityResult<AnyTerms>, "axes" | "pressure" | "materialFactor">,
): string {
  const conditions = [
    pressure === 0 ? "with no pressure" : `under a pressure of ${shortNumber(pressure)} MPa`,
    ...(materialFactor === 1 ? [] : [`over the material factor of ${materialFactor}`]),
  ];
  return `The ${axes.join(" and ")} ${interaction?.noun} at collapse, ${conditions.join(", ")}`;
}

export function pointTable({ schema }: Kind, { axes, points }: CapacityResult<AnyTerms>): TextTable {
  return {
    header: axes.map((axis) => `${capitalised(axis)}, ${caseFields(schema).get(axis)?.unit}`),
    rows: points.map((point) => axes.map((axis) => point[axis].toFixed(1))),
  };
}

export function sizeVerdict({ key, value, step, unit: own, reason, trials }: SizeResult<AnyTerms>): string {
  const unit = typeof value === "number" && own ? ` ${own}` : "";
  if (value !== null)
    return `${key}: ${value}${unit} is the weakest choice that passes, ${step === undefined ? "of those listed" : `in steps of ${step}${unit}`}`;
  if (reason !== undefined) return `NO ANSWER for ${key}: ${reason}`;
  return `FAILED: no ${key} as far as ${trials.findLast(({ usage }) => usage !== null)?.value} passes. Vary another size`;
}

export function trialTable({ key, trials }: SizeResult<AnyTerms>): TextTable {
  return {
    header: [key, "Usage", "Verdict", "Case"],
    rows: trials.map((trial) => [
      String(trial.value),
      usageText(trial.usage),
      verdictOf(trial),
      trial.governing ?? trial.reason ?? "",
    ]),
  };
}

const MOST_NAMED = 5;

/** The first few, and how many more there are. */
export function firstNames(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

/** Each case's warnings, with the names of the cases that have them. */
export function caseWarnings(cases: readonly AnyCaseResult[]): string[] {
  const named = new Map<string, string[]>();
  for (const { name, warnings } of cases)
    for (const warning of warnings) named.set(warning, [...(named.get(warning) ?? []), name]);
  return [...named].map(([warning, names]) => `${firstNames(names)}: ${warning}`);
}

export function capacityVerdicts({ cases, reason }: CapacityResult<AnyTerms>): [text: string, passed: boolean][] {
  const failed = cases.filter(({ passed }) => !passed).length;
  const verdicts: [string, boolean][] = reason ? [[`INCOMPLETE: ${reason}`, false]] : [];
  if (cases.length > 0)
    verdicts.push([
      failed > 0 ? `${failed} of ${cases.length} load cases do NOT pass` : "Every load case passes",
      failed === 0,
    ]);
  return verdicts;
}
