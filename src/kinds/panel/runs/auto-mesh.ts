// mesh.refinement: auto

import type { Result } from "../../../analysis/results/result.js";
import { shortNumber } from "../../../writing/short-number.js";
import type { Panel } from "../panel.js";
import type { PanelRun } from "./panel-runs.js";

/** Each mesh is half as fine again as the last. The finest has eleven times the elements of the default. */
const REFINEMENTS = [1, 1.5, 2.25, 3.375];
const CONVERGED = 0.01;

/** The figure that an analysis is for. */
function answerOf({ analysis }: Panel, { ultimate, buckling, extremes }: Result): number | undefined {
  return { collapse: ultimate?.factor, buckling: buckling.stresses[0], linear: extremes.displacement }[analysis.type];
}

/** Runs finer meshes until the answer moves by under 1 %, and returns the last. */
export async function refineUntilConverged(
  panel: Panel,
  run: (panel: Panel, pass: number) => Promise<PanelRun>,
): Promise<PanelRun> {
  const sequence: NonNullable<Result["refinements"]> = [];
  for (let pass = 0; ; pass++) {
    const refinement = REFINEMENTS[pass];
    const latest = await run({ ...panel, mesh: { ...panel.mesh, refinement } }, pass);
    const { result } = latest.solution;
    const value = (result.status === "completed" ? answerOf(panel, result) : undefined) ?? null;
    const change = Math.abs((value ?? Number.NaN) / (sequence.at(-1)?.value ?? Number.NaN) - 1);
    sequence.push({ refinement, elements: result.size.elements, value });
    result.refinements = sequence;
    if (value === null || change < CONVERGED) return latest;
    if (pass < REFINEMENTS.length - 1) continue;
    result.warnings.push(
      `the mesh has not converged: the last refinement, to ${refinement}, still moved the answer by ${shortNumber(100 * change)} %. Set a higher mesh.refinement to go on`,
    );
    return latest;
  }
}
