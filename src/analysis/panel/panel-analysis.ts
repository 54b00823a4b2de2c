import type { Job } from "../../core/job.js";
import type { Structure } from "../../core/structure.js";
import { holdsSides, lengthOf, meanYieldStress, type Panel } from "../../description/panel.js";
import { densityWarnings } from "../../meshing/panel/density.js";
import { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import { bucklingJob, collapseJob, linearJob, modeShapeJob } from "../../meshing/panel/panel-job.js";
import { createContext, type SolverContext } from "../../solvers/equilibrium.js";
import { runJob } from "../driver.js";
import { addModes } from "../mode-imperfection.js";
import type { AnalyzeOptions } from "../options.js";
import type { Solution } from "../result.js";
import { annotate } from "../run.js";
import { shortNumber } from "../short-number.js";
import { failureMode } from "./failure-mode.js";
import { dominantHalfWaves, subPanelHalfWaves } from "./half-waves.js";

/** A panel's mesh with its imperfections, once for each sign of its bow. */
interface ImperfectPanel {
  mesh: PanelMesh;
  shapes: { bow: number; structure: Structure }[];
  /** The perfect panel's buckling, where the imperfection needed it. */
  buckled?: Solution;
}

export function firstMesh(panel: Panel, options: AnalyzeOptions): PanelMesh {
  const guess = panel.stiffeners || holdsSides(panel) ? subPanelHalfWaves(panel) : 1;
  return new PanelMesh(panel, panel.imperfection.halfWaves ?? guess, options);
}

function elasticJob(mesh: PanelMesh): Job {
  const { type, modes } = mesh.panel.analysis;
  return type === "linear" ? linearJob(mesh) : bucklingJob(mesh, modes);
}

async function runElastic(
  { panel }: PanelMesh,
  job: Job,
  options: AnalyzeOptions,
  context: SolverContext,
): Promise<Solution> {
  const { solution } = await runJob(job, options, context);
  const { buckling } = solution.result;
  buckling.stresses = buckling.factors.map((factor) => factor * meanYieldStress(panel));
  return solution;
}

/** Runs one imperfect shape, and puts its peak in a panel's terms. */
async function runCollapse(
  mesh: PanelMesh,
  structure: Structure,
  options: AnalyzeOptions,
  context: SolverContext,
): Promise<Solution> {
  const { solution, peak } = await runJob(collapseJob(mesh, structure), options, context);
  const { result } = solution;
  const { moment } = mesh.edgeLoads;
  if (!result.ultimate || !peak?.beyond) return solution;
  const { factor } = result.ultimate;
  result.ultimate = { ...result.ultimate, ratio: factor, ...(moment !== 0 && { moment: factor * moment }) };
  result.failureMode = failureMode(mesh, peak.frame.displacements, peak.beyond.frame.displacements);
  return solution;
}

async function shapePanel(panel: Panel, options: AnalyzeOptions, context: SolverContext): Promise<ImperfectPanel> {
  const { halfWaves, plate, column, modes } = panel.imperfection;
  const quiet = { helpers: options.helpers };
  let mesh = firstMesh(panel, options);
  let buckled: Solution | undefined;
  // A stiffened panel's lowest mode may be an overall one, so its plating keeps the sub-panel's half-waves.
  if (halfWaves === undefined && plate.factor !== 0 && !panel.stiffeners) {
    buckled = await runElastic(mesh, modeShapeJob(mesh, 1), quiet, context);
    const found = buckled.modes.length > 0 ? dominantHalfWaves(mesh, buckled.modes[0].displacements) : mesh.halfWaves;
    if (found !== mesh.halfWaves) mesh = new PanelMesh(panel, found, options);
  }
  if (modes.length > 0)
    buckled = await runElastic(mesh, modeShapeJob(mesh, Math.max(...modes.map(({ mode }) => mode))), quiet, context);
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
    const onStep: AnalyzeOptions["onStep"] = (point, { fraction }) =>
      options.onStep?.(point, { run: index + 1, runs, fraction: (index + fraction) / runs });
    solutions.push(await runCollapse(mesh, structure, { ...options, onStep }, context));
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
  if (panel.analysis.type !== "collapse") {
    const mesh = firstMesh(panel, options);
    return annotate(await runElastic(mesh, elasticJob(mesh), options, context), panel);
  }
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

/** The job whose result `solvePanel` reports. Where the bow may have either sign, both are run to find it. */
export async function governingJob(panel: Panel, options: AnalyzeOptions = {}): Promise<Job> {
  if (panel.analysis.type !== "collapse") return elasticJob(firstMesh(panel, options));
  const context = createContext();
  const imperfect = await shapePanel(panel, options, context);
  const { mesh, shapes } = imperfect;
  const { structure } = shapes.length > 1 ? await collapseWeakest(imperfect, options, context) : shapes[0];
  return { ...collapseJob(mesh, structure), warnings: [...panel.warnings, ...densityWarnings(panel)] };
}
