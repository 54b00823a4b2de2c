// The one assessment: a structure's usage factor under one load case, and what governs it.
import { max, sort } from "d3-array";
import type { AnalyzeOptions } from "../analysis/options.js";
import type { Solution } from "../analysis/results/result.js";
import { CANCELLED } from "../analysis/run.js";
import type { CaseFacts, CaseFigures, Growth, LoadCase } from "../kinds/index.js";
import { isClearlyBelow, likelyUsage } from "./clearly-below.js";
import { solutionOf } from "./governing.js";
import { dentFigures, type Followed, follow, growthsOf } from "./growth.js";
import { assessPart } from "./part-curve.js";
import { PerfectFactor } from "./perfect.js";
import { refutationOf, refute } from "./refute.js";
import type { Assessment, CaseTask, Refutation, Replay } from "./results.js";
import { Trials } from "./trials.js";
import { knownFactor, unassessed, unloaded, withoutAnswer } from "./unassessed.js";

const PAST_BIFURCATION = {
  warn: "the path passed a bifurcation, so its peak is not the strength. Set analysis.bifurcation to switch",
  switch:
    "the path passed a bifurcation, and no stable branch was found, so its peak is not the strength. Try a deeper imperfection",
};
const NOT_IN_FULL = "it was not checked in full";

function factsOf(
  { kind, model }: Trials,
  { values }: LoadCase,
  { governing, answer }: Followed,
): CaseFacts | undefined {
  if (!answer) return undefined;
  const { factor, share } = answer;
  const growth = factor === undefined ? 0 : share;
  const scaled = Object.entries(values).map(([name, value]) => [
    name,
    kind.unscaled?.includes(name) ? value : growth * value,
  ]);
  return {
    capacity: Object.fromEntries(scaled),
    ...kind.caseFacts?.(model, { candidate: governing.trial.candidate, result: governing.solution.result, factor }),
  };
}

/** A growth that fails settles the verdict, even where another has no answer. A collapse under the held loads is the worst. */
function decidingOf(followed: readonly Followed[]): Followed {
  const rank = ({ answer, passed }: Followed): number => {
    if (!answer) return passed ? 0 : 2;
    return passed ? 1 : answer.factor === undefined ? 4 : 3;
  };
  return followed.reduce((worst, next) =>
    (rank(next) - rank(worst) || Number(next.usage) - Number(worst.usage)) > 0 ? next : worst,
  );
}

function highestUsage(followed: readonly Followed[]): number | null {
  return max(followed, ({ usage }) => usage) ?? null;
}

/** A growth with no load has a usage of zero. */
function usageFigures(growths: readonly Growth[], followed: readonly Followed[]): CaseFigures {
  return Object.fromEntries(
    growths.flatMap(({ name, load }) =>
      name ? [[name, load === undefined ? 0 : highestUsage(followed.filter((own) => own.name === name))]] : [],
    ),
  );
}

function refuted(loadCase: LoadCase, refutation: Refutation | undefined): Assessment {
  if (!refutation) return withoutAnswer(loadCase, NOT_IN_FULL);
  return {
    result: { ...unassessed(loadCase), status: "completed", usage: refutation.usage },
    warnings: [],
    refutation,
  };
}

function bounded(loadCase: LoadCase, usage: number): Assessment {
  const { warnings = [] } = loadCase;
  return {
    result: { ...unassessed(loadCase), status: "completed", passed: true, usage, isUpperBound: true, warnings },
    warnings: [],
  };
}

export async function assess(task: CaseTask, options: AnalyzeOptions = {}): Promise<Assessment> {
  const { loadCase, below } = task;
  if (task.needsOnlyCurve) return assessPart(task, options);
  if (task.needsOnlyRefutation) return refuted(loadCase, await refute(task, options));
  if (task.needsOnlyGuess) return { ...withoutAnswer(loadCase, NOT_IN_FULL), guess: await likelyUsage(task, options) };
  return below && (await isClearlyBelow(below, task, options)) ? bounded(loadCase, below) : assessInFull(task, options);
}

async function assessInFull(task: CaseTask, options: AnalyzeOptions): Promise<Assessment> {
  const { model, loadCase, precision, exhaustive, needsOnlyCapacity, endsAtFailure } = task;
  const isBrief = needsOnlyCapacity || task.needsOnlyVerdict;
  const trials = new Trials(model, "check", { ...options, precision });
  const growths = growthsOf(trials, loadCase);
  const followed: Followed[] = [];
  const loaded = growths.filter(({ load }) => load !== undefined);
  const loads = isBrief ? [] : loaded.map(({ load }) => load);
  // A kind with no squash load has its MNA run anyway, to bound the answer.
  const perfect = [
    new PerfectFactor(trials, loads, "critical"),
    new PerfectFactor(trials, loads.slice(0, trials.kind.squashFactor ? 1 : 0), "plastic"),
  ];
  const meanwhile = (): void => {
    // A case that may be ended at its failure may never need them.
    for (const factor of endsAtFailure ? [] : perfect) factor.offer();
  };
  for (const growth of loaded.filter(({ name }) => !needsOnlyCapacity || name === loaded[0].name)) {
    const own = await follow(trials, growth, highestUsage(followed) ?? 0, { exhaustive, endsAtFailure, meanwhile });
    if (own.governing.isBelowFloor) return refuted(loadCase, refutationOf(trials, own.governing.trial));
    followed.push(own);
  }
  const figures = usageFigures(growths, followed);
  if (followed.length === 0) return { result: { ...unloaded(loadCase).result, ...figures }, warnings: [] };
  const buckling = isBrief ? 0 : await perfect[0].factor();
  const plastic = followed[0].plastic ?? (await perfect[1].factor());
  for (const own of isBrief ? [] : followed) Object.assign(figures, await dentFigures(trials, own));
  const deciding = decidingOf(followed);
  const { governing, answer, passed, load } = deciding;
  const { trial, solution, place, counts, depths } = governing;
  const {
    reason = options.signal?.aborted ? CANCELLED : PAST_BIFURCATION[model.analysis.bifurcation],
    failureMode,
    mixedModes,
  } = solution.result;
  const [first, facts] = [followed[0], deciding].map((own) => factsOf(trials, loadCase, own));
  const reached = Object.entries(facts?.capacity ?? {}).filter(([, value]) => value !== 0);
  const warnings = [
    ...(loadCase.warnings ?? []).map((text) => ({ code: text, text })),
    ...sort(
      followed.flatMap((own) => own.warnings),
      ({ doubt = 0 }) => doubt,
    ),
  ];
  return {
    replay: { load, place, refinement: trial.refinement },
    solution,
    warnings,
    result: {
      name: loadCase.name,
      ...(answer ? { status: "completed" } : { status: "stopped", reason }),
      passed,
      usage: answer ? highestUsage(followed) : null,
      ...figures,
      bucklingUsage: buckling > 0 ? model.design.materialFactor / buckling : null,
      factors: {
        buckling: knownFactor(buckling),
        plastic: knownFactor(plastic),
        collapse: answer?.factor === undefined ? null : answer.share,
      },
      meshError: deciding.meshError ?? solution.result.meshError ?? null,
      load: loadCase.values,
      capacity: facts ? { ...(first ?? facts).capacity, ...Object.fromEntries(reached) } : null,
      limit: answer?.limit,
      atPermanentSet: solution.result.ultimate?.atPermanentSet,
      ...(answer?.failureMode ? { failureMode: answer.failureMode } : { failureMode, mixedModes }),
      imperfection: trial.candidate.keys ?? {},
      sensitivity: answer && depths?.map(({ depth, share }) => ({ depth, factor: share * answer.share })),
      search: counts,
      cell: facts?.cell,
      warnings: [...new Map(warnings.map(({ code, text }) => [code, text])).values()],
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
