import { RISING } from "../../core/amplitude.js";
import { meanYieldStress } from "../../description/panel.js";
import type { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import { loadControl } from "../../solvers/controls.js";
import type { SolverContext } from "../../solvers/equilibrium.js";
import { Newton } from "../../solvers/newton.js";
import type { AnalyzeOptions } from "../options.js";
import { applyPressure, hasInitialStress, releaseInitialStress } from "../preload.js";
import type { Solution } from "../result.js";
import { Run, Stop } from "../run.js";
import { curveReader } from "./curve.js";

/** The perfect panel's buckling modes. With `preloaded`, the weld stress and the pressure act as well. */
export async function bucklePanel(
  mesh: PanelMesh,
  count: number,
  preloaded: boolean,
  options: AnalyzeOptions,
  context: SolverContext,
): Promise<Solution> {
  const { supports, panel } = mesh;
  const run = new Run(mesh.perfect, options, context);
  const solution = await run.perform(async () => {
    if (preloaded && hasInitialStress(run)) await releaseInitialStress(run, supports, "small", false);
    if (preloaded && panel.load.pressure !== 0)
      await applyPressure(run, { supports, loads: mesh.pressure(RISING) }, "small", false);
    run.buckle({ supports, loads: mesh.edgeLoads.loads }, count);
  });
  const { buckling } = solution.result;
  buckling.stresses = buckling.factors.map((factor) => factor * meanYieldStress(panel));
  return solution;
}

/** The perfect, elastic panel under its pressure and its edge loads at nominal yield. */
export function linearPanel(mesh: PanelMesh, options: AnalyzeOptions, context: SolverContext): Promise<Solution> {
  const { supports } = mesh;
  const run = new Run(mesh.perfect, options, context);
  return run.perform(async () => {
    if (hasInitialStress(run)) await releaseInitialStress(run, supports, "small", false);
    const { recorder } = run;
    run.stopIfCancelled();
    const equilibrium = run.open(
      { supports, loads: [...mesh.edgeLoads.loads, ...mesh.pressure(RISING)] },
      { kinematics: "small" },
    );
    const read = curveReader(mesh, equilibrium);
    equilibrium.start();
    if (!new Newton(equilibrium).iterate(equilibrium.response.slice(), loadControl(equilibrium)).converged) {
      throw new Stop("the linear equations are too ill-conditioned to solve. Check the panel's proportions");
    }
    equilibrium.commit();
    const point = recorder.record(read());
    options.onStep?.(point, { run: 1, runs: 1, fraction: 1 });
    await run.afterStep();
  });
}
