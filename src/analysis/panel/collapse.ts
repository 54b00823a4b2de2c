import { CONSTANT, RISING } from "../../core/amplitude.js";
import type { Structure } from "../../core/structure.js";
import type { Panel } from "../../description/panel.js";
import type { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import { workControl } from "../../solvers/controls.js";
import type { Equilibrium, SolverContext } from "../../solvers/equilibrium.js";
import { PathFollower, type PathPlan, type PathStep } from "../../solvers/path.js";
import { PEAK_RESOLUTION } from "../job-analysis.js";
import type { AnalyzeOptions } from "../options.js";
import { PeakFinder } from "../peaks.js";
import { applyPressure, hasInitialStress, releaseInitialStress, renewInitialShape } from "../preload.js";
import type { FailureMode, Frame, PathPoint, Solution } from "../result.js";
import { Run, Stop } from "../run.js";
import { shortNumber } from "../short-number.js";
import { curveReader } from "./curve.js";
import { failureMode } from "./failure-mode.js";

// The control counts elastic displacements at nominal yield: for a flat plate, yield strains.
const STEPS = { initial: 0.05, smallest: 1e-5, largest: 0.1 };
const RELATIVE_STEP = 0.05;
/** The curve goes at least this far, and this many times as far as its peak, in case a higher one follows. */
const USUAL_END = 2;
const BEYOND_PEAK = 1.3;
/** It ends sooner once the load has fallen to this share of the peak. */
const COLLAPSED = 0.6;
/** Without a peak it ends here. */
const FURTHEST = 40;
/** The failure mode is read from the movement up to the peak's loss of this share. */
const MECHANISM_DROP = 0.01;

const CANNOT_RESTORE =
  "the imperfection cannot be restored: with this residual stress in place, the wanted shape is not a stable equilibrium, " +
  'since the weld stress alone buckles the plate. Set "imperfection.state: stress-free", or lower residualStress.compression';

function planCollapse(equilibrium: Equilibrium, { analysis: { stepScale, bifurcation } }: Panel): PathPlan {
  return {
    control: workControl(equilibrium),
    arcLength: "fallback",
    steps: { ...STEPS, initial: STEPS.initial * stepScale, largest: STEPS.largest * stepScale },
    relativeStep: RELATIVE_STEP * stepScale,
    stops: [Number.MAX_VALUE],
    curve: { load: () => equilibrium.assembly.trialFactor, resolution: PEAK_RESOLUTION * stepScale ** 2 },
    seekStability: bifurcation === "switch",
  };
}

/** Takes one imperfect panel past its peak. */
class Collapse {
  peaks: PeakFinder | undefined;
  mode: FailureMode | undefined;
  /** The first step that left a branch, or stayed on an unstable one. */
  bifurcation: PathPoint | undefined;
  private readonly positions = [0];
  private mechanism: { peakStep: number; isFinal: boolean } | undefined;

  constructor(
    private readonly run: Run,
    private readonly mesh: PanelMesh,
    private readonly report: (point: PathPoint, fraction: number) => void,
  ) {}

  async follow(): Promise<void> {
    const { run, mesh } = this;
    const { analysis } = mesh.panel;
    const equilibrium = await this.prepare();
    const follower = new PathFollower(equilibrium, planCollapse(equilibrium, mesh.panel));
    const read = curveReader(mesh, equilibrium);
    const peaks = new PeakFinder(run.recorder);
    this.peaks = peaks;
    for (let fraction = 0; fraction < 1; ) {
      run.stopIfCancelled();
      const reached = `a ratio of ${shortNumber(equilibrium.assembly.factor)}`;
      if (run.recorder.path.length === analysis.maxSteps)
        throw new Stop(`the run used up its ${analysis.maxSteps} steps at ${reached}. Raise analysis.maxSteps`);
      const step = follower.advance();
      if (!step)
        throw new Stop(
          `no equilibrium was found beyond ${reached}, even with the smallest step. Try a finer mesh, or a little hardening`,
        );
      const point = this.record(step, read(), peaks);
      fraction = this.progress(point, peaks);
      this.report(point, fraction);
      await run.afterStep();
      if (fraction < 1 && step.position > FURTHEST && analysis.shortening === undefined) {
        throw new Stop(
          `the load was still rising, at a ratio of ${shortNumber(point.factor)}, after ${FURTHEST} times the elastic displacement at yield. The panel has no peak at moderate strain`,
        );
      }
    }
  }

  /** Brings in the weld stress and the pressure, and opens the system that loads the panel in its plane. */
  private async prepare(): Promise<Equilibrium> {
    const { run, mesh } = this;
    const { supports, panel } = mesh;
    const seekStability = panel.analysis.bifurcation === "switch";
    const restores = hasInitialStress(run) && panel.imperfection.state === "after-welding";
    if (restores && !renewInitialShape(run, supports)) throw new Stop(CANNOT_RESTORE);
    if (hasInitialStress(run) && !restores) await releaseInitialStress(run, supports, "finite", seekStability);
    const open = (pressed: boolean): Equilibrium => {
      const equilibrium = run.open(
        { supports, loads: [...mesh.edgeLoads.loads, ...(pressed ? mesh.pressure(CONSTANT) : [])] },
        { kinematics: "finite" },
      );
      equilibrium.start();
      return equilibrium;
    };
    const unpressed = open(false);
    if (restores && unpressed.matrix.negativePivots > 0) throw new Stop(CANNOT_RESTORE);
    if (panel.load.pressure === 0) return unpressed;
    await applyPressure(run, { supports, loads: mesh.pressure(RISING) }, "finite", seekStability);
    return open(true);
  }

  private record(step: PathStep, values: Omit<PathPoint, "step">, peaks: PeakFinder): PathPoint {
    const point = this.run.recorder.record({ ...values, ...(step.unstable && { unstable: true }) });
    this.positions.push(step.position);
    if (step.unstable || step.method === "descent") this.bifurcation ??= point;
    peaks.observe(point, point.factor, true);
    if (peaks.peak) this.nameMechanism(point, peaks.peak.frame);
    return point;
  }

  private nameMechanism(point: PathPoint, peak: Frame): void {
    if (this.mechanism?.peakStep === peak.step && this.mechanism.isFinal) return;
    this.mechanism = { peakStep: peak.step, isFinal: point.factor < (1 - MECHANISM_DROP) * peak.factor };
    this.mode = failureMode(this.mesh, peak.displacements, this.run.state.displacements);
  }

  /** Reaches 1 where the curve should end. */
  private progress(point: PathPoint, { peak, overtaken }: PeakFinder): number {
    const { shortening } = this.mesh.panel.analysis;
    if (shortening !== undefined) return point.factor < 0 ? 1 : Math.min(point.displacement / shortening, 1);
    const position = this.positions[point.step];
    if (!peak || overtaken) return position / Math.max(USUAL_END, BEYOND_PEAK * position);
    if (point.factor < COLLAPSED * peak.height) return 1;
    const done = position / Math.max(USUAL_END, BEYOND_PEAK * this.positions[peak.point.step]);
    const isRising = point.factor > this.run.recorder.path[point.step - 2].factor;
    return Math.min(done, isRising && position < FURTHEST / 4 ? 0.99 : 1);
  }
}

function bifurcationWarning({ factor, unstable }: PathPoint, beforePeak: boolean): string[] {
  const where = `near a ratio of ${shortNumber(factor)}`;
  if (unstable) {
    const meaning = beforePeak
      ? "so the loads beyond it overstate the panel's strength"
      : "after its peak, so a real panel would shed load faster";
    return [
      `the path passed a bifurcation ${where} and stayed on the unstable branch, ${meaning}. Remove analysis.bifurcation to follow the stable one`,
    ];
  }
  if (!beforePeak) return [];
  return [
    `the path met a bifurcation or a snap ${where}, and was followed on along the stable branch. The imperfection lacks the shape of that mode: one that has it may give a lower strength`,
  ];
}

export async function collapsePanel(
  mesh: PanelMesh,
  structure: Structure,
  options: AnalyzeOptions,
  context: SolverContext,
  report: (point: PathPoint, fraction: number) => void,
): Promise<Solution> {
  const run = new Run(structure, options, context);
  const collapse = new Collapse(run, mesh, report);
  const solution = await run.perform(() => collapse.follow());
  const { result } = solution;
  const { peaks, bifurcation, mode } = collapse;
  const peak = peaks?.overtaken ? undefined : peaks?.peak?.point;
  if (bifurcation)
    result.warnings.push(
      ...bifurcationWarning(bifurcation, !peak || bifurcation.step <= peak.step + Number(!bifurcation.unstable)),
    );
  if (!peak) return solution;
  const { step, factor, load, displacement } = peak;
  const { moment } = mesh.edgeLoads;
  const unstable = result.path.slice(0, step).some((point) => point.unstable);
  result.ultimate = {
    load,
    ratio: factor,
    displacement,
    factor,
    step,
    ...(moment !== 0 && { moment: factor * moment }),
    ...(unstable && { unstable }),
  };
  result.failureMode = mode;
  return solution;
}
