import { solveJob } from "../analysis/job-analysis.js";
import type { AnalyzeOptions } from "../analysis/options.js";
import type { Result, Solution } from "../analysis/results/result.js";
import { isRecord } from "../input/record.js";
import type { ModelInput } from "../kinds/model.js";
import type { Panel } from "../kinds/panel/panel.js";
import { solvePanel } from "../kinds/panel/runs/panel-analysis.js";
import type { Job } from "../model/job.js";

export function isJob(model: unknown): model is Job {
  return isRecord(model) && isRecord(model.structure) && Array.isArray(model.stages);
}

/** A job needs no schema, and so starts sooner without loading it. */
export async function resolveModel(input: ModelInput | Job, options: AnalyzeOptions): Promise<Panel | Job> {
  return isJob(input) ? input : (await import("./describe.js")).describeModel(input, options);
}

/** As `analyze`, but with the fields too: displacements, stresses and buckling modes. */
export async function solve(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<Solution> {
  const model = await resolveModel(input, options);
  return isJob(model) ? solveJob(model, options) : solvePanel(model, options);
}

/**
 * Analyses a model, given as the plain object that a model file holds, or as a job from a deck.
 * Bad input rejects with an InputError. A run that cannot go on resolves, with the status "stopped".
 */
export async function analyze(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<Result> {
  return (await solve(input, options)).result;
}
