// Puts the result of one run in a panel's terms.
import type { Outcome } from "../../../analysis/driver.js";
import type { FailureMode, Result } from "../../../analysis/results/result.js";
import type { Peak } from "../../../analysis/steps/peaks.js";
import { wideningsOf } from "../mesh/overall-mode.js";
import type { LoadedMesh } from "../mesh/panel-loads.js";
import { isLoadedInPlane, type LoadedPanel, mayBuckle, meanYieldStress, type Panel, stressesAt } from "../panel.js";
import { failureModes } from "./failure-mode.js";

const FEWEST_LAYERS = 4;

const BOW_IS_A_TOLERANCE =
  "the panel fails overall, with the default bow of a/1000 and no weld stress. That bow is a fabrication tolerance, and makes no " +
  "allowance for welding. Give residualStress.compression, or an equivalent bow such as the min(a, width)/400 of EN 1993-1-5, Annex C, " +
  "which can lower the strength by a quarter";
const BUCKLES_OVERALL =
  "the stiffeners are so light that they buckle in waves across the panel before it collapses. Its strength then turns on their " +
  "wavelength, and may be 5 % lower with another. Try mesh.bays from 5 to 9, or heavier stiffeners";

const OVERALL: readonly (FailureMode | undefined)[] = ["overall-towards-plating", "overall-towards-stiffeners"];

function mechanismOf(mesh: LoadedMesh, { solution }: Outcome, peak: Peak): FailureMode[] {
  if (!mayBuckle(mesh.panel) && mesh.panel.load.pressure === 0) return ["yield"];
  // With no state past the peak, the whole deformation shows the mechanism.
  const beyond = peak.beyond?.frame ?? peak.frame;
  const before = beyond === peak.frame ? solution.frames[0] : peak.frame;
  return failureModes(mesh, before.displacements, beyond.displacements);
}

function collapseWarnings(whole: LoadedPanel, { failureMode }: Result, factor: number): string[] {
  const { imperfection, residualCompression, mesh } = whole;
  const hasDefaultBow = imperfection.open.includes("column") && !imperfection.preset;
  return [
    OVERALL.includes(failureMode) && hasDefaultBow && residualCompression === 0 && BOW_IS_A_TOLERANCE,
    wideningsOf(whole, "collapse")[1]?.atLeast < factor && BUCKLES_OVERALL,
    mesh.layers < FEWEST_LAYERS &&
      `${mesh.layers} points through the thickness miss the plating's plastic moment by about 15 %. Set mesh.layers to 5 or more`,
  ].filter((warning) => warning !== false);
}

/** `whole` is the panel of which the mesh may be one cell. */
export function interpretRun(whole: Panel, mesh: LoadedMesh, outcome: Outcome): void {
  const { panel, edgeLoads } = mesh;
  const { solution, peak, stop, hasYieldedUnderPreload } = outcome;
  const { result } = solution;
  result.unitStresses = stressesAt(panel, 1);
  result.buckling.stresses = result.buckling.factors.map((factor) => factor * meanYieldStress(panel));
  if (hasYieldedUnderPreload) Object.assign(result, { firstYield: null, yieldedByPressure: true });
  if (stop?.preloadShare !== undefined) result.collapsePressure = stop.preloadShare * panel.load.pressure;
  if (!result.ultimate || !peak) return;
  const { factor } = result.ultimate;
  const moment = edgeLoads.moment !== 0 && { moment: factor * edgeLoads.moment };
  result.ultimate = { ...result.ultimate, ratio: factor, ...moment, stresses: stressesAt(panel, factor) };
  if (!isLoadedInPlane(panel)) result.collapsePressure = factor * panel.load.pressure;
  const modes = mechanismOf(mesh, outcome, peak);
  Object.assign(result, { failureMode: modes[0], ...(modes.length > 1 && { mixedModes: modes }) });
  result.warnings.push(...collapseWarnings({ ...whole, load: panel.load }, result, factor));
}
