// The assessment of seeded panels and members: its search against running every candidate, its mesh against a converged one, and its
// answers against those of the last release.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { analyze, type CylinderInput, check, type MemberInput, type PanelInput } from "crumple";
import { readModel } from "crumple/node";
import { assess, replay } from "../src/design/assess.js";
import type { Assessment } from "../src/design/results.js";
import { type Model, resolveModel } from "../src/kinds/index.js";
import { type Check, relative } from "../src/verify/check.js";
import type { Suite } from "../src/verify/suite.js";
import { seededMember } from "./seeded-members.js";
import { variedPanel } from "./varied-panels.js";

/** A mesh that is finer than the default one by this refinement counts as converged. */
const CONVERGED = 1.5;

interface Seeded {
  noun: string;
  draw(number: number): { family: string; model: PanelInput | MemberInput };
}

const PANELS: Seeded = { noun: "panel", draw: variedPanel };
const MEMBERS: Seeded = { noun: "member", draw: seededMember };

export async function assessFirst(
  input: PanelInput | MemberInput | CylinderInput,
  exhaustive = false,
): Promise<Assessment & { model: Model }> {
  const model = await resolveModel(input, "check");
  return { model, ...(await assess({ model, loadCase: model.loadCases[0], exhaustive, needsOnlyCapacity: true })) };
}

export async function searchCheck(name: string, input: PanelInput | MemberInput): Promise<Check> {
  const [{ result: found }, { result: least }] = [await assessFirst(input), await assessFirst(input, true)];
  return {
    ...relative(name, found.usage ?? Number.NaN, least.usage ?? Number.NaN, 0.01),
    note: found.reason ?? least.reason,
  };
}

function searchSuite(name: string, { noun, draw }: Seeded, count: number): Suite {
  return {
    name,
    source: "the highest usage among all the candidates, each run on the full mesh",
    columns: ["search", "all candidates"],
    async *run(): AsyncIterable<Check> {
      for (let number = 1; number <= count; number++) {
        const { family, model } = draw(number);
        yield { ...(await searchCheck(`${noun} ${number}`, model)), series: family };
      }
    },
  };
}

export const search = searchSuite("search", PANELS, 100);
export const memberSearch = searchSuite("member-search", MEMBERS, 100);

/** The strength on the default mesh, and the same less its `meshError`, each against the strength on a converged one. */
export async function meshErrorChecks(name: string, input: PanelInput | MemberInput): Promise<Check[]> {
  const { model, replay: again, solution } = await assessFirst(input);
  const finer = again && (await replay(model, { ...again, refinement: again.refinement + CONVERGED }, {}));
  const [value, reference] = [solution, finer].map(
    (own) => own?.result.ultimate?.factor ?? own?.result.collapsePressure ?? Number.NaN,
  );
  return [
    relative(name, value, reference, 0.02),
    relative(name, value - (solution?.result.meshError ?? Number.NaN) * reference, reference, 0.015),
  ];
}

function meshErrorSuite(name: string, { noun, draw }: Seeded, count: number): Suite {
  return {
    name,
    source: `the same imperfect ${noun}, with a mesh.refinement that is higher by ${CONVERGED}`,
    columns: ["default mesh", "converged"],
    async *run(): AsyncIterable<Check> {
      for (let number = 1; number <= count; number++) {
        const { family, model } = draw(number);
        const [own, corrected] = await meshErrorChecks(`${noun} ${number}`, model);
        yield { ...own, series: family };
        yield { ...corrected, series: "All of them, less their meshError" };
      }
    },
  };
}

export const meshError = meshErrorSuite("mesh-error", PANELS, 150);
export const memberMeshError = meshErrorSuite("member-mesh-error", MEMBERS, 100);

interface Stored {
  /** A seeded panel's number, or an example's file. */
  model: number | string;
  run: number;
  usages?: number[];
  /** Where the release was less right: its own answers to the better model, and how that differs. */
  corrected?: { run?: number; usages?: number[]; by: string };
}

export const RELEASED_ANSWERS: Stored[] = JSON.parse(
  readFileSync(new URL("../test/fixtures/released-answers.json", import.meta.url), "utf8"),
);

/** The template of a check has had another preset since. */
async function releasedExample(name: string): Promise<Awaited<ReturnType<typeof readModel>>["model"]> {
  const { model } = await readModel(fileURLToPath(new URL(`../examples/${name}`, import.meta.url)));
  return name === "check.yaml" ? { ...(model as PanelInput), imperfection: { preset: "tolerances" } } : model;
}

export async function* releasedChecks({ model: source, corrected, ...stored }: Stored): AsyncIterable<Check> {
  const { run, usages = [] } = { ...stored, ...corrected };
  const isSeeded = typeof source === "number";
  const model = isSeeded ? variedPanel(source).model : await releasedExample(source);
  const name = isSeeded ? `panel ${source}` : source;
  const compare = (series: string, value: number, reference: number, isCorrected: boolean): Check => ({
    ...relative(name, value, reference, 0.015),
    series,
    ...(isCorrected && { listed: true, note: corrected?.by }),
  });
  const { ultimate, buckling, path } = await analyze(model);
  yield compare(
    "Run",
    ultimate?.factor ?? buckling.factors[0] ?? path[path.length - 1].displacement,
    run,
    corrected?.run !== undefined,
  );
  const cases = usages.length > 0 ? (await check(model)).cases : [];
  for (const [index, { usage, stressUsage }] of cases.entries())
    yield compare("Usage", (stressUsage || usage) ?? Number.NaN, usages[index], corrected?.usages !== undefined);
}

export const released: Suite = {
  name: "released",
  source: "the answers of release 0.1.0. They show what has changed, and not what is right",
  columns: ["now", "released"],
  async *run(): AsyncIterable<Check> {
    for (const stored of RELEASED_ANSWERS) yield* releasedChecks(stored);
  },
};
