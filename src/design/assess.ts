// The one assessment: a structure's usage factor under one load case, and what governs it.
import type { AnalyzeOptions } from "../analysis/options.js";
import type { Solution } from "../analysis/results/result.js";
import { above } from "../analysis/steps/end-rules.js";
import type { CaseFacts, LoadCase } from "../kinds/index.js";
import { type Governing, govern, solutionOf } from "./governing.js";
import { ALLOWED_ERROR } from "./mesh-error.js";
import type { AnyCaseResult, Assessment, CaseTask, Replay } from "./results.js";
import { findWeakest } from "./search.js";
import { Trials } from "./trials.js";

const PAST_BIFURCATION = {
  warn: "the path passed a bifurcation, so its peak is not the strength. Set analysis.bifurcation to switch",
  switch:
    "the path passed a bifurcation, and no stable branch was found, so its peak is not the strength. Try a deeper imperfection",
};
const NO_FACTORS = { buckling: null, plastic: null, collapse: null };

/** How the growth of a case's loads ended. */
interface Answer {
  limit: string;
  /** On the path. Nothing, if the held loads alone collapse the structure. */
  factor?: number;
  /** The same on the case's loads, or else the share of the held ones that it carries. */
  share: number;
}

function answerOf({ kind, model }: Trials, { trial, solution: { result } }: Governing): Answer | undefined {
  const { strength, stop, loads, candidate } = trial;
  if (stop?.preloadShare) return { limit: kind.wording.held.limit, share: stop.preloadShare * (loads.heldFactor ?? 1) };
  if (result.status !== "completed" || !result.ultimate || strength === 0) return undefined;
  const factor = Math.min(strength, kind.squashFactor?.(model, candidate.load) ?? Infinity);
  const limit = factor < strength ? "yield" : result.ultimate.strainLimit === undefined ? "peak" : "strain";
  return { limit, factor, share: factor / (loads.given ?? 1) };
}

/** The perfect structure's factor on the case's loads. It is Infinity if there is none, and zero if that was not found out. */
async function perfectFactor(trials: Trials, load: unknown, analysis: "critical" | "plastic"): Promise<number> {
  const setups = trials.setups(load, analysis);
  if (setups.length === 0) return Infinity;
  const { trial } = await findWeakest(trials, setups, analysis);
  return trial.strength / (trial.loads.given ?? 1);
}

async function factsOf(
  trials: Trials,
  { values }: LoadCase,
  governing: Governing,
  answer: Answer,
  wantsCaveats: boolean,
): Promise<CaseFacts> {
  const { kind, model, refinement } = trials;
  const facts = await kind.caseFacts?.(model, {
    candidate: governing.trial.candidate,
    result: governing.solution.result,
    factor: answer.factor,
    wantsCaveats,
    rerun: async (candidate, enough) =>
      (await trials.run(candidate, { analysis: "collapse", refinement, ends: [above(enough)] })).solution.result,
  });
  const growth = answer.factor === undefined ? 0 : answer.share;
  return (
    facts ?? { capacity: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, growth * value])) }
  );
}

function unassessed({ name, values }: LoadCase): AnyCaseResult {
  const unknown = {
    usage: null,
    bucklingUsage: null,
    factors: NO_FACTORS,
    meshError: null,
    load: values,
    capacity: null,
  };
  return { name, status: "stopped", passed: false, ...unknown, imperfection: {}, warnings: [] };
}

/** A case that was not run, or whose run failed. */
export function withoutAnswer(loadCase: LoadCase, reason: string): Assessment {
  return { result: { ...unassessed(loadCase), reason }, warnings: [] };
}

export async function assess(
  { model, loadCase, exhaustive, precision, needsOnlyCapacity }: CaseTask,
  options: AnalyzeOptions = {},
): Promise<Assessment> {
  const { load } = loadCase;
  if (load === undefined) {
    const unloaded = {
      status: "completed" as const,
      passed: true,
      usage: 0,
      bucklingUsage: 0,
      warnings: ["the case has no load"],
    };
    return { result: { ...unassessed(loadCase), ...unloaded }, warnings: [] };
  }
  const trials = new Trials(model, "check", { ...options, precision });
  const { materialFactor, allowedUsage } = model.design;
  const governing = await govern(trials, load, "collapse", exhaustive);
  const { trial, solution, place, counts } = governing;
  const {
    reason = PAST_BIFURCATION[model.analysis.bifurcation],
    failureMode,
    mixedModes,
    meshError = null,
  } = solution.result;
  const answer = answerOf(trials, governing);
  const [buckling, plastic] = needsOnlyCapacity
    ? [0, 0]
    : [await perfectFactor(trials, load, "critical"), await perfectFactor(trials, load, "plastic")];
  const usage = answer ? materialFactor / answer.share : null;
  // A mesh that could not be made fine enough must pass with its error too.
  const doubt = meshError !== null && meshError > ALLOWED_ERROR ? 1 + meshError : 1;
  const passed = answer?.factor !== undefined && usage !== null && doubt * usage <= allowedUsage;
  const facts = answer && (await factsOf(trials, loadCase, governing, answer, passed && !needsOnlyCapacity));
  const warnings = [
    ...[...(loadCase.warnings ?? []), ...(facts?.warnings ?? [])].map((text) => ({ code: text, text })),
    ...governing.warnings,
  ];
  const known = (factor = 0): number | null => (factor > 0 && factor < Infinity ? factor : null);
  return {
    replay: { load, place, refinement: trial.refinement },
    solution,
    warnings,
    result: {
      name: loadCase.name,
      ...(answer ? { status: "completed" } : { status: "stopped", reason }),
      passed,
      usage,
      bucklingUsage: buckling > 0 ? materialFactor / buckling : null,
      factors: {
        buckling: known(buckling),
        plastic: known(plastic),
        collapse: answer?.factor === undefined ? null : answer.share,
      },
      meshError,
      load: loadCase.values,
      capacity: facts?.capacity ?? null,
      limit: answer?.limit,
      ...(answer?.limit === "yield" ? { failureMode: "yield" } : { failureMode, mixedModes }),
      imperfection: trial.candidate.keys ?? {},
      search: counts,
      cell: facts?.cell,
      warnings: [...new Set(warnings.map(({ text }) => text))],
    },
  };
}

/** Runs a case's governing collapse again. */
export async function replay(
  model: CaseTask["model"],
  { load, place, refinement }: Replay,
  options: AnalyzeOptions,
): Promise<Solution> {
  const trials = new Trials(model, "check", options);
  const candidates = await trials.candidates(load);
  return solutionOf(trials, await trials.run(candidates[place], { analysis: "collapse", refinement }));
}
