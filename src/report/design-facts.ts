// A design check in words, for the terminal and the pages alike.
import type { CapacityResult, CaseResult, CheckResult, SizeResult } from "../design/results.js";
import { STRESS_NAMES } from "../kinds/panel/resolve/load-cases.js";
import { shortNumber } from "../writing/short-number.js";
import { failureText } from "./facts.js";

export interface TextTable {
  header: string[];
  rows: string[][];
}

export const NO_APPROVAL =
  "This is a finite-element assessment of the model as written. It is no class approval, and no check to the rules of a society or a code.";

export const USAGE_NOTE =
  "Usage is the design stresses, times the material factor, over the stresses at collapse, and is rounded up. The pressure is held meanwhile, and grows only in a case with no stress. Buckling is the same ratio for elastic buckling, and has no part in the verdict.";

/** It is rounded up, so that a usage that fails never prints as one that passes. */
export function usageText(usage: number | null): string {
  return usage === null ? "none" : (Math.ceil(1000 * usage - 1e-9) / 1000).toFixed(3);
}

export function verdictOf({ passed, usage }: Pick<CaseResult, "passed" | "usage">): string {
  return passed ? "passes" : usage === null ? "NO ANSWER" : "FAILS";
}

export function loadsText(loads: Partial<CaseResult["load"]> | null): string {
  const acting = [...STRESS_NAMES, "pressure" as const].flatMap((name) =>
    loads?.[name] ? [`${name} ${shortNumber(loads[name])}`] : [],
  );
  return acting.length > 0 ? `${acting.join(", ")} MPa` : "none";
}

export function imperfectionText({
  halfWaves,
  halfWavesAcross = 1,
  shape,
  plate = 0,
  column,
  stiffener,
}: CaseResult["imperfection"]): string {
  const named =
    shape === "buckling-mode"
      ? "its buckling mode"
      : shape === "thin-horse"
        ? "the thin-horse shape"
        : "the given shape";
  const waves = halfWaves === undefined ? named : `${halfWaves} half-wave${halfWaves > 1 ? "s" : ""}`;
  return [
    `plating ${shortNumber(plate)} mm in ${waves}${halfWavesAcross > 1 ? ` along and ${halfWavesAcross} across` : ""}`,
    ...(column ? [`bow ${shortNumber(column)} mm`] : []),
    ...(stiffener ? [`tilt ${shortNumber(stiffener)} mm`] : []),
  ].join(", ");
}

function modeText(result: CaseResult): string {
  if (result.limit === "pressure") return "the pressure alone collapses it";
  const mode = failureText(result) ?? "";
  return result.limit === "strain" ? `${mode}, at the strain limit` : mode;
}

export const CASE_HEADINGS = [
  "Case",
  "Axial",
  "Transverse",
  "Shear",
  "Pressure",
  "Usage",
  "Buckling",
  "Verdict",
  "Failure mode",
];

/** The cells of a case's row that follow its loads. */
export function resultCells(result: CaseResult): string[] {
  const { usage, bucklingUsage, limit, reason } = result;
  const atLeast = limit === "pressure" ? "> " : "";
  return [atLeast + usageText(usage), usageText(bucklingUsage), verdictOf(result), reason ?? modeText(result)];
}

export function caseTable(cases: readonly CaseResult[]): TextTable {
  return {
    header: CASE_HEADINGS,
    rows: cases.map((result) => {
      const { axial, transverse, shear, pressure } = result.load;
      return [result.name, ...[axial, transverse, shear, pressure].map(shortNumber), ...resultCells(result)];
    }),
  };
}

export function caseRows(result: CaseResult): [string, string][] {
  const { usage, capacity, imperfection, search, cell } = result;
  if (!capacity) return usage === null ? [["No answer", result.reason ?? ""]] : [];
  const choice =
    search && search.candidates > 1
      ? ` (the weakest of ${search.tried} tried, out of ${search.candidates} candidates)`
      : "";
  const rows: [string, string][] = [
    ["At collapse", loadsText(capacity)],
    ["Failure mode", modeText(result)],
    ["Imperfection", imperfectionText(imperfection) + choice],
  ];
  return cell ? [...rows, ["Modelled", cell]] : rows;
}

export function checkVerdict({ passed, cases, governing, allowedUsage }: CheckResult): string {
  const usage = usageText(cases.find(({ name }) => name === governing)?.usage ?? null);
  const some = (count: number): string => (cases.length === 1 ? "the case" : `${count} of ${cases.length} cases`);
  const highest = `the ${cases.length > 1 ? "highest " : ""}usage is ${usage}, in "${governing}", and ${allowedUsage} is allowed`;
  if (passed) return `PASSED: ${highest}`;
  const unanswered = cases.filter((result) => result.usage === null).length;
  const failed = cases.filter((result) => !result.passed).length - unanswered;
  if (unanswered > 0)
    return `NOT PASSED: there is no answer for ${some(unanswered)}${failed > 0 ? `, and ${failed} more failed` : ""}`;
  const isCrushed = cases.some(({ limit }) => limit === "pressure");
  const cause = isCrushed ? `the pressure of "${governing}" alone collapses the panel` : highest;
  return `FAILED${cases.length > 1 ? ` in ${some(failed)}` : ""}: ${cause}`;
}

export function capacityHeading({
  axes,
  pressure,
  materialFactor,
}: Pick<CapacityResult, "axes" | "pressure" | "materialFactor">): string {
  const conditions = [
    pressure === 0 ? "with no pressure" : `under a pressure of ${shortNumber(pressure)} MPa`,
    ...(materialFactor === 1 ? [] : [`over the material factor of ${materialFactor}`]),
  ];
  return `The ${axes.join(" and ")} stresses at collapse, ${conditions.join(", ")}`;
}

export function pointTable({ axes, points }: CapacityResult): TextTable {
  return {
    header: axes.map((axis) => `${axis[0].toUpperCase()}${axis.slice(1)}, MPa`),
    rows: points.map((point) => axes.map((axis) => point[axis].toFixed(1))),
  };
}

const SIZE_UNITS: [RegExp, string][] = [
  [/yieldStress$/, " MPa"],
  [/(thickness|height|width|length|spacing|radius)$|corrosion/i, " mm"],
];

export function sizeVerdict({ key, value, step, reason, trials }: SizeResult): string {
  const unit = typeof value === "number" ? (SIZE_UNITS.find(([pattern]) => pattern.test(key))?.[1] ?? "") : "";
  if (value !== null)
    return `${key}: ${value}${unit} is the weakest choice that passes, ${step === undefined ? "of those listed" : `in steps of ${step}${unit}`}`;
  if (reason !== undefined) return `NO ANSWER for ${key}: ${reason}`;
  return `FAILED: no ${key} as far as ${trials.findLast(({ usage }) => usage !== null)?.value} passes. Vary another size`;
}

export function trialTable({ key, trials }: SizeResult): TextTable {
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
export function caseWarnings(cases: readonly CaseResult[]): string[] {
  const named = new Map<string, string[]>();
  for (const { name, warnings } of cases)
    for (const warning of warnings) named.set(warning, [...(named.get(warning) ?? []), name]);
  return [...named].map(([warning, names]) => `${firstNames(names)}: ${warning}`);
}

export function capacityVerdicts({ cases, reason }: CapacityResult): [text: string, passed: boolean][] {
  const failed = cases.filter(({ passed }) => !passed).length;
  const verdicts: [string, boolean][] = reason ? [[`INCOMPLETE: ${reason}`, false]] : [];
  if (cases.length > 0)
    verdicts.push([
      failed > 0 ? `${failed} of ${cases.length} load cases do NOT pass` : "Every load case passes",
      failed === 0,
    ]);
  return verdicts;
}
