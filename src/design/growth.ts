// One way in which a case's loads grow: how it ends, and the usage that follows.
import type { Warning } from "../analysis/results/findings.js";
import type { CaseFigures, Growth, LoadCase, Model } from "../kinds/index.js";
import { lowestBound } from "./bounds.js";
import { type Governing, govern } from "./governing.js";
import { PerfectFactor } from "./perfect.js";
import type { CaseTask } from "./results.js";
import { type Scope, screeningRefinement } from "./search.js";
import { COARSE_ERROR } from "./shortlist.js";
import type { Trial, Trials } from "./trials.js";

/** A growth is followed to its end unless it carries this share more than it would need to govern. That covers the mesh's error. */
const CLEAR_MARGIN = 0.1;

/** How the growth ended. */
export interface Answer {
  limit: string;
  /** Where that is not the run's own. */
  failureMode?: string;
  /** On the path. Nothing, if the held loads alone collapse the structure. */
  factor?: number;
  /** The same on the case's loads, or else the share of the held ones that it carries. */
  share: number;
}

interface Verdict {
  /** Nothing, if its analysis failed or it was only shown not to govern. */
  answer?: Answer;
  usage: number | null;
  passed: boolean;
  warnings: Warning[];
}

export interface Followed extends Required<Pick<Growth, "load">>, Pick<Growth, "name">, Verdict {
  governing: Governing;
  /** The MNA's factor on the case's loads, if it has been run to bound the answer. */
  plastic?: number;
  /** That of the MNA, where it gives the answer. */
  meshError?: number;
}

export function growthsOf({ kind, model }: Trials, loadCase: LoadCase): Growth[] {
  return kind.growths?.(model, loadCase) ?? [{ load: loadCase.load }];
}

/** The factor on the path at which the loads are those of the case. */
export async function givenFactor(trials: Trials, load: unknown, refinement?: number): Promise<number> {
  const [{ variant }] = trials.setups(load, "linear");
  return (await (await trials.mesh(variant, refinement)).loads(load)).given ?? 1;
}

export function answerOf(trials: Trials, trial: Trial): Answer | undefined {
  const { strength, stop, loads, candidate, solution } = trial;
  const { status, ultimate } = solution.result;
  if (stop?.preloadShare)
    return { limit: trials.kind.wording.held.limit, share: stop.preloadShare * (loads.heldFactor ?? 1) };
  if (status !== "completed" || !ultimate || strength === 0) return undefined;
  const bound = lowestBound(trials, candidate.load);
  const isStrained = ultimate.atPermanentSet || ultimate.strainLimit !== undefined;
  const ending = isStrained ? "strain" : ultimate.atSlopeLimit ? "slope" : ultimate.atKnee ? "knee" : "peak";
  const own = bound.factor < strength ? bound : { limit: ending, factor: strength };
  return { ...own, share: own.factor / (loads.given ?? 1) };
}

/**
 * Where the mesh's error has been measured, it stands for the error in the strain too. A search has tried the other
 * shapes that a bifurcation would suggest. A kind that names its growths checks the held load in one of its own.
 */
function checkWarnings({ warnings, counts, solution }: Governing, { name }: Growth, answer?: Answer): Warning[] {
  const settled = [
    solution.result.meshError !== undefined && "steep-at-limit",
    (counts.candidates > 1 || answer?.limit === "yield") && "bifurcation",
    ...(name === undefined ? [] : ["yielded-under-preload", "snapped-under-preload"]),
  ];
  return warnings.filter(({ code, isAboutRun }) => !isAboutRun && !settled.includes(code));
}

export function verdictOn({ design }: Model, answer: Answer | undefined, warnings: Warning[]): Verdict {
  const usage = answer ? design.materialFactor / answer.share : null;
  const doubted = warnings.reduce((product, { doubt = 0 }) => product * (1 + doubt), usage ?? Infinity);
  return { answer, usage, passed: answer?.factor !== undefined && doubted <= design.allowedUsage, warnings };
}

/** A mechanism can sag until it carries many times its plastic limit as a membrane. It has failed long before that. */
function withinPlasticLimit(trials: Trials, own: Verdict, plastic: Governing): Verdict & Pick<Followed, "meshError"> {
  if (trials.options.signal?.aborted) return verdictOn(trials.model, undefined, own.warnings);
  const bound = answerOf(trials, plastic.trial);
  const isHeld = [bound, own.answer].map((answer) => Number(answer?.factor === undefined));
  if (!bound || !own.answer || (isHeld[1] - isHeld[0] || bound.share - own.answer.share) >= 0) return own;
  const ofMesh = plastic.warnings.filter(({ code }) => code === "coarse-mesh");
  const capped = verdictOn(
    trials.model,
    bound.factor === undefined ? bound : { ...bound, limit: "yield", failureMode: "yield" },
    ofMesh,
  );
  const { meshError } = plastic.solution.result;
  return { ...capped, passed: capped.passed && own.passed, warnings: [...own.warnings, ...ofMesh], meshError };
}

/** `rival` is the highest usage so far. A growth that is clearly below it passes, with no usage of its own. */
export async function follow(
  trials: Trials,
  { name, load }: Growth,
  rival: number,
  { endsAtFailure, ...scope }: Pick<CaseTask, "endsAtFailure"> & Pick<Scope, "exhaustive" | "meanwhile">,
): Promise<Followed> {
  const { materialFactor, allowedUsage } = trials.model.design;
  const needed = rival > 0 || endsAtFailure ? materialFactor * (await givenFactor(trials, load)) : Infinity;
  const [ceiling, floor] = [((1 + CLEAR_MARGIN) * needed) / rival, endsAtFailure ? needed / allowedUsage : 0];
  const needsBound = !trials.kind.squashFactor && trials.setups(load, "plastic").length > 0;
  const coarse = needsBound && screeningRefinement(trials) ? new PerfectFactor(trials, [load], "plastic") : undefined;
  const meanwhile = (): void => {
    if (!endsAtFailure) coarse?.offer();
    scope.meanwhile?.();
  };
  const governing = await govern(trials, load, "collapse", { ...scope, meanwhile, ceiling, floor });
  const isCancelled = trials.options.signal?.aborted;
  if (governing.trial.strength > ceiling && !isCancelled)
    return { name, load, governing, usage: null, passed: true, warnings: [] };
  const answer = isCancelled ? undefined : answerOf(trials, governing.trial);
  const own = verdictOn(trials.model, answer, checkWarnings(governing, { name }, answer));
  if (!answer || !needsBound) return { name, load, governing, ...own };
  // The full mesh's plastic limit is sought only where it could be the lower.
  const likely = (await coarse?.factor()) ?? 0;
  if (likely > (1 + COARSE_ERROR) * answer.share && !trials.options.signal?.aborted)
    return { name, load, governing, plastic: likely, ...own };
  const limit = await govern(trials, load, "plastic");
  const plastic = limit.trial.strength / (limit.trial.loads.given ?? 1);
  return { name, load, governing, plastic, ...withinPlasticLimit(trials, own, limit) };
}

/** The deflections and the permanent sets under the growth's loads as the case gives them. Each is null if those collapse it. */
export async function dentFigures(trials: Trials, { governing: { trial }, answer }: Followed): Promise<CaseFigures> {
  const { candidate, loads } = trial;
  if (!loads.setLimits) return {};
  const refinement = Math.max(trial.refinement, trials.refinement);
  const hasCollapsed = answer !== undefined && answer.share < 1 && !trial.solution.result.ultimate?.atPermanentSet;
  const { dents = [] } = hasCollapsed ? {} : await trials.run(candidate, { analysis: "service", refinement });
  if (trials.options.signal?.aborted) return {};
  return Object.fromEntries(
    loads.setLimits.flatMap(({ names: [deflection, set] }, index) => [
      [deflection, dents[index]?.deflection ?? null],
      [set, dents[index]?.set ?? null],
    ]),
  );
}
