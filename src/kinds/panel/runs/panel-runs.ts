// One run of a panel's job, with its result put in a panel's terms.

import { type Outcome, runJob } from "../../../analysis/driver.js";
import type { RunOptions } from "../../../analysis/run.js";
import type { Job } from "../../../model/job.js";
import type { SolverContext } from "../../../solvers/equilibrium.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { isLoadedInPlane, mayBuckle, meanYieldStress, type Panel, stressesAt } from "../panel.js";
import { failureModes } from "./failure-mode.js";

export interface PanelRun extends Outcome {
  job: Job;
  /** The panel as it was modelled. */
  modelled: Panel;
}

export async function runPanelJob(
  mesh: PanelMesh,
  job: Job,
  options: RunOptions,
  context: SolverContext,
): Promise<PanelRun> {
  const { panel, edgeLoads } = mesh;
  const outcome = await runJob(job, options, context);
  const { solution, peak, stop, hasYieldedUnderPreload } = outcome;
  const { result, frames } = solution;
  result.unitStresses = stressesAt(panel, 1);
  result.buckling.stresses = result.buckling.factors.map((factor) => factor * meanYieldStress(panel));
  if (hasYieldedUnderPreload) Object.assign(result, { firstYield: null, yieldedByPressure: true });
  if (stop?.preloadShare !== undefined) result.collapsePressure = stop.preloadShare * panel.load.pressure;
  if (result.ultimate && peak) {
    const { factor } = result.ultimate;
    const moment = edgeLoads.moment !== 0 && { moment: factor * edgeLoads.moment };
    result.ultimate = { ...result.ultimate, ratio: factor, ...moment, stresses: stressesAt(panel, factor) };
    if (!isLoadedInPlane(panel)) result.collapsePressure = factor * panel.load.pressure;
    // With no state past the peak, the whole deformation shows the mechanism.
    const beyond = peak.beyond?.frame ?? peak.frame;
    const before = beyond === peak.frame ? frames[0] : peak.frame;
    const isPulled = !mayBuckle(panel) && panel.load.pressure === 0;
    const modes = isPulled ? ["yield"] : failureModes(mesh, before.displacements, beyond.displacements);
    Object.assign(result, { failureMode: modes[0], ...(modes.length > 1 && { mixedModes: modes }) });
  }
  // Where only the first peak counts, the way down from it need not be found.
  if (panel.analysis.endsAtFirstPeak && stop && result.ultimate && !options.signal?.aborted) {
    Object.assign(result, { status: "completed", reason: undefined });
    outcome.stop = undefined;
  }
  return { ...outcome, job, modelled: panel };
}
