// Chooses the jobs that answer a panel model.

import type { AnalyzeOptions } from "../../../analysis/options.js";
import type { Result, Solution } from "../../../analysis/results/result.js";
import { annotate } from "../../../analysis/run.js";
import type { Job } from "../../../model/job.js";
import { createContext, type SolverContext } from "../../../solvers/equilibrium.js";
import { densityWarnings } from "../mesh/density.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { bucklingJob, linearJob } from "../mesh/panel-job.js";
import { isContinuous, isLoadedInPlane, type Panel, widestSpan } from "../panel.js";
import { refuse } from "../resolve/checks.js";
import { refineUntilConverged } from "./auto-mesh.js";
import { firstMesh } from "./default-shape.js";
import { cellDefaults, widenedFor } from "./overall-mode.js";
import { type PanelRun, runPanelJob } from "./panel-runs.js";
import { runWeakestShape } from "./weakest-shape.js";

/** The imperfection that stands in for none, in thicknesses. */
const TRACE_IMPERFECTION = 1e-3;

/** Beyond this b/t, plating wrinkles and snaps many times before its peak, and the last digits may choose the branch. */
const WRINKLING_SLENDERNESS = 400;

const WENT_ON_STRESS_FREE =
  "the weld stress alone buckles the plating, so no stable shape has the wanted imperfection once it is in place. The imperfection " +
  "was taken as stress-free, and the weld stress adds to it. Set imperfection.state to choose";
const TOOK_A_TRACE =
  "the perfect panel yields before it meets a bifurcation, and would then buckle only as round-off grows. " +
  "It was given an imperfection of t/1000, in the shape of its buckling mode";
const BOW_IS_A_TOLERANCE =
  "the panel fails overall, with the default bow of a/1000 and no weld stress. That bow is a fabrication tolerance, and makes no " +
  "allowance for welding. Give residualStress.compression, or an equivalent bow such as the min(a, width)/400 of EN 1993-1-5, Annex C, " +
  "which can lower the strength by a quarter";

const BUCKLES_OVERALL =
  "the stiffeners are so light that they buckle in waves across the panel before it collapses. Its strength then turns on their " +
  "wavelength, and may be 5 % lower with another. Try mesh.bays from 5 to 9, or heavier stiffeners";

function elasticJob(mesh: PanelMesh): Job {
  const { type, modes } = mesh.panel.analysis;
  return type === "linear" ? linearJob(mesh) : bucklingJob(mesh, modes);
}

/** The same panel with other imperfections, and a warning that says so. */
function amended(
  panel: Panel,
  changes: Partial<Panel["imperfection"]>,
  warning: string,
  defaults: Panel["defaults"] = {},
): Panel {
  return {
    ...panel,
    imperfection: { ...panel.imperfection, ...changes },
    defaults: { ...panel.defaults, ...defaults },
    warnings: [...panel.warnings, warning],
  };
}

/** Whether nothing in the model would bend the panel out of its plane. */
function isPerfect({ imperfection: { plate, column, stiffener, modes }, curvature, load }: Panel): boolean {
  const sizes = [plate, column, stiffener, ...modes.map(({ amplitude }) => amplitude)];
  return sizes.every(({ factor }) => factor === 0) && !curvature && load.pressure === 0 && load.eccentricity === 0;
}

function bowWarnings({ defaults, residualCompression, imperfection }: Panel, { failureMode }: Result): string[] {
  const isOverall = failureMode?.startsWith("overall");
  return isOverall && "imperfection.column" in defaults && residualCompression === 0 && !imperfection.preset
    ? [BOW_IS_A_TOLERANCE]
    : [];
}

function withNotes(run: PanelRun, panel: Panel, defaults: Result["defaults"]): PanelRun {
  const warnings = [...panel.warnings, ...densityWarnings(panel), ...bowWarnings(panel, run.solution.result)];
  return {
    ...run,
    solution: annotate(run.solution, {
      title: panel.title,
      defaults: { ...defaults, ...cellDefaults(run.modelled) },
      warnings,
    }),
    job: { ...run.job, warnings },
  };
}

async function runCollapse(panel: Panel, options: AnalyzeOptions, context: SolverContext): Promise<PanelRun> {
  const run = await runWeakestShape(panel, options, context);
  const { result } = run.solution;
  if (run.stop?.cannotRestore && "imperfection.state" in panel.defaults) {
    const state = "stress-free";
    return runCollapse(
      amended(panel, { state }, WENT_ON_STRESS_FREE, { "imperfection.state": state }),
      options,
      context,
    );
  }
  // By the flow theory of plasticity, a plate that hardens can stay stable far beyond yield, but ever more sensitive.
  const switches = (options.bifurcation ?? panel.analysis.bifurcation) === "switch";
  if (result.ultimate && switches && isPerfect(panel) && !run.hasBifurcated)
    return runCollapse(
      amended(panel, { plate: { factor: TRACE_IMPERFECTION, of: "t" } }, TOOK_A_TRACE),
      options,
      context,
    );
  return withNotes(run, panel, result.defaults);
}

export async function runOnOneCell(panel: Panel, options: AnalyzeOptions, context: SolverContext): Promise<PanelRun> {
  if (panel.analysis.type === "collapse") return runCollapse(panel, options, context);
  const mesh = firstMesh(panel, options);
  return withNotes(await runPanelJob(mesh, elasticJob(mesh), options, context), panel, panel.defaults);
}

/** A cell of one or two stiffeners cannot show them buckling overall in waves across the panel. Where that is near, a wider one is run. */
async function runOnOneMesh(panel: Panel, options: AnalyzeOptions, context: SolverContext): Promise<PanelRun> {
  let weakest = await runOnOneCell(panel, options, context);
  const wider = widenedFor(panel, carriedFactor(weakest) ?? 0);
  for (const widened of wider) {
    const enough = carriedFactor(weakest) ?? Infinity;
    const wide = await runOnOneCell({ ...widened, analysis: { ...panel.analysis, enough } }, options, context);
    if (wide.stop) return wide;
    if ((leastFactor(wide) ?? Infinity) < enough) weakest = wide;
  }
  if (wider.length > 1) weakest.solution.result.warnings.push(BUCKLES_OVERALL);
  return weakest;
}

function leastFactor({ solution: { result }, modelled }: PanelRun): number | undefined {
  if (result.status !== "completed") return undefined;
  return modelled.analysis.type === "buckling" ? result.buckling.factors[0] : result.ultimate?.factor;
}

/** A run that was ended for being strong enough has no peak, but a wider cell may still be weaker than that. */
function carriedFactor(run: PanelRun): number | undefined {
  return leastFactor(run) ?? (run.stop ? undefined : run.modelled.analysis.enough);
}

export function contextFor(panel: Panel, { precision }: AnalyzeOptions): SolverContext {
  return createContext(widestSpan(panel) > WRINKLING_SLENDERNESS * panel.thickness ? "double" : precision);
}

export function runPanel(panel: Panel, options: AnalyzeOptions): Promise<PanelRun> {
  if (!isLoadedInPlane(panel) && (panel.load.pressure === 0 || panel.analysis.type === "buckling"))
    refuse(
      "loadCases",
      "the first load case, which this analysis follows, has no stress in the plane. Put another first",
    );
  const context = contextFor(panel, options);
  if (!panel.mesh.isAuto) return runOnOneMesh(panel, options, context);
  return refineUntilConverged(panel, (refined, pass) => {
    // How many meshes it will take is not known, so each gets half of what is left.
    const onStep: AnalyzeOptions["onStep"] = (point, progress) =>
      options.onStep?.(point, { ...progress, fraction: 1 - (2 - progress.fraction) / 2 ** (pass + 1) });
    return runOnOneMesh(refined, { ...options, onStep }, context);
  });
}

export async function solvePanel(panel: Panel, options: AnalyzeOptions = {}): Promise<Solution> {
  return (await runPanel(panel, options)).solution;
}

/** The job whose result `solvePanel` reports. Where that takes a search, the search is run. */
export async function governingJob(panel: Panel, options: AnalyzeOptions = {}): Promise<Job> {
  if (panel.analysis.type !== "collapse" && !panel.mesh.isAuto && !isContinuous(panel))
    return elasticJob(firstMesh(panel, options));
  return (await runPanel(panel, options)).job;
}
