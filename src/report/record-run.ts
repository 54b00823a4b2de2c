import type { Solution } from "../analysis/results/result.js";
import { isJob, resolveModel } from "../design/analyze.js";
import type { Extensions } from "../input/registry.js";
import type { ModelFile } from "../io/model-file.js";
import type { InputFile } from "./inputs.js";
import { type RunRecord, type RunView, withoutSets } from "./record.js";
import { solutionScene } from "./scene.js";

export async function recordRun(
  model: ModelFile["model"],
  solution: Solution,
  inputs: InputFile[],
  extensions: Extensions = {},
): Promise<RunRecord> {
  const isPanel = "panel" in model;
  const isCollapse = isPanel && (model.analysis?.type ?? "collapse") === "collapse";
  const resolved = isPanel ? await resolveModel(model, extensions) : undefined;
  return {
    isPanel,
    panel: resolved && !isJob(resolved) ? resolved : undefined,
    result: solution.result,
    estimates: isCollapse ? await (await import("../design/estimate.js")).estimate(model, extensions) : undefined,
    scene: solutionScene(solution),
    inputs,
  };
}

/** The collapse of one load case. */
export function collapseView(solution: Solution): RunView {
  return { isPanel: true, result: withoutSets(solution.result), scene: solutionScene(solution) };
}
