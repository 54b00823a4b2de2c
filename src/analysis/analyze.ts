import type { Job } from "../core/job.js";
import { isRecord, type ModelInput, parseModel } from "../description/model.js";
import { resolvePanel } from "../description/resolve-panel.js";
import { buildJob } from "../meshing/general/build-job.js";
import { solveJob } from "./job-analysis.js";
import type { AnalyzeOptions } from "./options.js";
import { solvePanel } from "./panel/panel-analysis.js";
import type { Result, Solution } from "./result.js";

export function isJob(model: unknown): model is Job {
  return isRecord(model) && isRecord(model.structure) && Array.isArray(model.stages);
}

/** As `analyze`, but with the fields too: displacements, stresses and buckling modes. */
export async function solve(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<Solution> {
  if (isJob(input)) return solveJob(input, options);
  const model = await parseModel(input);
  return "panel" in model ? solvePanel(resolvePanel(model), options) : solveJob(buildJob(model, options), options);
}

/**
 * Analyses a model, given as the plain object that a model file holds, or as a job from a deck.
 * Bad input rejects with an InputError. A run that cannot go on resolves, with the status "stopped".
 */
export async function analyze(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<Result> {
  return (await solve(input, options)).result;
}
