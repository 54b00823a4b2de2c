// The run that governs one load: the weakest candidate, on a mesh that is fine enough.
import type { Warning } from "../analysis/results/findings.js";
import type { Solution } from "../analysis/results/result.js";
import { annotate, CANCELLED } from "../analysis/run.js";
import { shortNumber } from "../writing/short-number.js";
import type { Analysis } from "./jobs.js";
import { ALLOWED_ERROR, type Converged, converge } from "./mesh-error.js";
import { findWeakest, type Scope, type Weakest } from "./search.js";
import type { Trial, Trials } from "./trials.js";

export interface Governing extends Pick<Weakest, "place" | "counts" | "isBelowFloor" | "depths"> {
  trial: Trial;
  /** The trial's, with all that is known of the model in its result. */
  solution: Solution;
  /** Those that are not the model's own. */
  warnings: Warning[];
}

/** A mesh with a large error has not begun to converge, so the estimate may be only half of the truth. */
const ERROR_MARGIN = 2;

function meshWarnings({ kind }: Trials, { error = 0, trial }: Converged): Warning[] {
  if (Math.abs(error) <= ALLOWED_ERROR) return [];
  const text = `the mesh is coarser than this ${kind.wording.noun} needs: the answer is about ${shortNumber(Math.round(100 * Math.abs(error)))} % too ${error > 0 ? "high" : "low"}. Set a mesh.refinement above ${shortNumber(trial.refinement)}`;
  return [{ code: "coarse-mesh", text, doubt: ERROR_MARGIN * Math.max(error, 0) }];
}

export function solutionOf({ model }: Trials, { solution, candidate, refinement, warnings }: Trial): Solution {
  const refined = model.refinement === "default" && { "mesh.refinement": refinement };
  return annotate(solution, {
    title: model.title,
    defaults: { ...model.defaults, ...refined, ...candidate.notes?.defaults },
    warnings: [...model.warnings, ...warnings.map(({ text }) => text)],
  });
}

export async function govern(trials: Trials, load: unknown, analysis: Analysis, scope: Scope = {}): Promise<Governing> {
  const { trial: first, coarse, bows, ...found } = await findWeakest(trials, load, analysis, scope);
  const isOfInterest = !found.isBelowFloor && first.strength <= (scope.ceiling ?? Infinity);
  const converged = isOfInterest ? await converge(trials, first, analysis, coarse) : { trial: first, refinements: [] };
  const { error, refinements } = converged;
  const trial = { ...converged.trial, warnings: [...meshWarnings(trials, converged), ...converged.trial.warnings] };
  const solution = solutionOf(trials, trial);
  const { result } = solution;
  const governing = { trial, solution, warnings: trial.warnings, ...found };
  // The other bow, and the mesh's error, may not have been run to their end.
  if (trials.options.signal?.aborted) {
    Object.assign(result, { status: "stopped", reason: CANCELLED });
    return governing;
  }
  if (error !== undefined) result.meshError = error;
  if (refinements.length > 1) result.refinements = refinements;
  if (bows.length > 1)
    result.columnBows = bows.map(({ bow, strength }) => {
      const ratio = bow === first.candidate.bow ? trial.strength : strength;
      return { bow, ratio: ratio > 0 && ratio < Infinity ? ratio : null };
    });
  return governing;
}
