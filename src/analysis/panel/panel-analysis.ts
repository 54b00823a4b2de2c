import type { Structure } from "../../core/structure.js";
import { holdsSides, lengthOf, type Panel } from "../../description/panel.js";
import { densityWarnings } from "../../meshing/panel/density.js";
import { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import { createContext, type SolverContext } from "../../solvers/equilibrium.js";
import { addModes } from "../mode-imperfection.js";
import type { AnalyzeOptions } from "../options.js";
import type { Solution } from "../result.js";
import { annotate } from "../run.js";
import { shortNumber } from "../short-number.js";
import { collapsePanel } from "./collapse.js";
import { bucklePanel, linearPanel } from "./elastic.js";
import { dominantHalfWaves, subPanelHalfWaves } from "./half-waves.js";

/** A panel's mesh with its imperfections, once for each sign of its bow. */
export interface ImperfectPanel {
  mesh: PanelMesh;
  shapes: { bow: number; structure: Structure }[];
  /** The perfect panel's buckling, where the imperfection needed it. */
  buckled?: Solution;
}

export function firstMesh(panel: Panel, options: AnalyzeOptions): PanelMesh {
  const guess = panel.stiffeners || holdsSides(panel) ? subPanelHalfWaves(panel) : 1;
  return new PanelMesh(panel, panel.imperfection.halfWaves ?? guess, options);
}

export async function shapePanel(
  panel: Panel,
  options: AnalyzeOptions,
  context: SolverContext = createContext(),
): Promise<ImperfectPanel> {
  const { halfWaves, plate, column, modes } = panel.imperfection;
  const quiet = { helpers: options.helpers };
  let mesh = firstMesh(panel, options);
  let buckled: Solution | undefined;
  // A stiffened panel's lowest mode may be an overall one, so its plating keeps the sub-panel's half-waves.
  if (halfWaves === undefined && plate.factor !== 0 && !panel.stiffeners) {
    buckled = await bucklePanel(mesh, 1, false, quiet, context);
    const found = buckled.modes.length > 0 ? dominantHalfWaves(mesh, buckled.modes[0].displacements) : mesh.halfWaves;
    if (found !== mesh.halfWaves) mesh = new PanelMesh(panel, found, options);
  }
  if (modes.length > 0)
    buckled = await bucklePanel(mesh, Math.max(...modes.map(({ mode }) => mode)), false, quiet, context);
  const weights = modes.map(({ mode, amplitude }) => ({ mode, amplitude: lengthOf(panel, amplitude) }));
  const size = lengthOf(panel, column);
  const shapes = (column.eitherSign && size !== 0 ? [size, -size] : [size]).map((bow) => {
    const structure = mesh.imperfect(bow);
    return { bow, structure: buckled ? addModes(structure, buckled, { weights }) : structure };
  });
  return { mesh, shapes, buckled };
}

/** A run that stopped short of a peak may hide the lower strength, so it counts as the weakest. */
function strength({ result }: Solution): number {
  return result.ultimate?.ratio ?? -Infinity;
}

async function collapseWeakest(
  { mesh, shapes, buckled }: ImperfectPanel,
  options: AnalyzeOptions,
  context: SolverContext,
): Promise<Solution> {
  const solutions: Solution[] = [];
  for (const [index, { structure }] of shapes.entries()) {
    const runs = shapes.length;
    solutions.push(
      await collapsePanel(mesh, structure, options, context, (point, fraction) =>
        options.onStep?.(point, { run: index + 1, runs, fraction: (index + fraction) / runs }),
      ),
    );
    if (!solutions[index].result.ultimate || options.signal?.aborted) break;
  }
  const weakest = solutions.reduce((least, solution) => (strength(solution) < strength(least) ? solution : least));
  const { result } = weakest;
  if (buckled) result.buckling = buckled.result.buckling;
  if (shapes.length === 1) return weakest;
  result.columnBows = shapes.map(({ bow }, index) => ({
    bow,
    ratio: solutions[index]?.result.ultimate?.ratio ?? null,
  }));
  const stopped = solutions.findIndex((solution) => solution.result.status === "stopped");
  if (stopped >= 0)
    Object.assign(result, {
      status: "stopped",
      reason: `${solutions[stopped].result.reason} (with the column bow ${shortNumber(shapes[stopped].bow)} mm)`,
    });
  else if (solutions.length < shapes.length)
    Object.assign(result, { status: "stopped", reason: "only one sign of the column bow was run to a peak" });
  return weakest;
}

export async function solvePanel(panel: Panel, options: AnalyzeOptions = {}): Promise<Solution> {
  const context = createContext();
  const { type, modes } = panel.analysis;
  if (type === "buckling")
    return annotate(await bucklePanel(firstMesh(panel, options), modes, true, options, context), panel);
  if (type === "linear") return annotate(await linearPanel(firstMesh(panel, options), options, context), panel);
  const imperfect = await shapePanel(panel, options, context);
  const { halfWaves, plate } = panel.imperfection;
  const defaults =
    halfWaves === undefined && plate.factor !== 0
      ? { ...panel.defaults, "imperfection.halfWaves": imperfect.mesh.halfWaves }
      : panel.defaults;
  return annotate(await collapseWeakest(imperfect, options, context), {
    ...panel,
    defaults,
    warnings: [...panel.warnings, ...densityWarnings(panel)],
  });
}
