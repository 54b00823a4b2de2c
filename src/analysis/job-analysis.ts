import { FALLING } from "../core/amplitude.js";
import type { Job, StaticStage } from "../core/job.js";
import { displacementOf } from "../core/prescribed.js";
import { dofKey, type Load, type Structure, type Support } from "../core/structure.js";
import { scale } from "../core/vectors.js";
import { InputError } from "../errors.js";
import { loadControl } from "../solvers/controls.js";
import type { Equilibrium } from "../solvers/equilibrium.js";
import { PathFollower, type PathPlan } from "../solvers/path.js";
import { meshWarnings } from "./mesh-checks.js";
import { addModes } from "./mode-imperfection.js";
import { chooseGauge, type Gauge } from "./monitor.js";
import type { AnalyzeOptions } from "./options.js";
import { PeakFinder } from "./peaks.js";
import { hasInitialStress, releaseInitialStress } from "./preload.js";
import { setResults, supportForces } from "./reactions.js";
import type { PathPoint, Solution } from "./result.js";
import { annotate, Run, Stop } from "./run.js";
import { shortNumber } from "./short-number.js";

/** The share of the load within which a peak is located. */
export const PEAK_RESOLUTION = 1e-3;

const COARSE_PEAK = 0.005;

const ARC_LENGTH = { load: "never", auto: "fallback", "arc-length": "always" } as const;
const STANDING_STILL: Gauge = { load: () => 0, displacement: () => 0 };

function amplitudeCorners({ supports, loads, endFactor }: StaticStage): number[] {
  const tables = new Set(
    [...supports, ...loads].flatMap(({ amplitude }) => (amplitude && "table" in amplitude ? [amplitude.table] : [])),
  );
  return [...tables]
    .flatMap((table) => table.map(([factor]) => factor))
    .filter((factor) => factor > 0 && factor < endFactor);
}

/** Load control keeps to multiples of its largest increment, so that a cut-back does not shift the later points. */
function incrementGrid({ control, increments: { initial, largest }, endFactor }: StaticStage): number[] {
  if (control !== "load" || initial !== largest) return [];
  return Array.from(
    { length: Math.min(Math.ceil(endFactor / largest - 1e-6) - 1, 1e5) },
    (_, index) => (index + 1) * largest,
  );
}

function planStage(equilibrium: Equilibrium, stage: StaticStage, gauge: Gauge): PathPlan {
  const corners = amplitudeCorners(stage);
  return {
    control: loadControl(equilibrium),
    arcLength: ARC_LENGTH[stage.control],
    steps: stage.increments,
    fixedSteps: stage.increments.fixed,
    stops: [
      ...corners,
      ...incrementGrid(stage),
      ...(stage.landings ?? []),
      Math.min(stage.endFactor, Number.MAX_VALUE),
    ].sort((a, b) => a - b),
    corners,
    curve:
      stage.locatePeaks && gauge !== STANDING_STILL ? { load: gauge.load, resolution: PEAK_RESOLUTION } : undefined,
    seekStability: false,
    // A structure that snaps back against a moving support drops to a lower load there. Under a force it would run away.
    jumpsSnaps: stage.control === "load" && gauge.isMovement,
  };
}

/** Takes a job's stages in turn. */
class JobRun {
  peaks: PeakFinder | undefined;
  private time = 0;
  private gauge = STANDING_STILL;
  private hasBifurcated = false;
  private hasLoad = false;
  /** The supports of the last static stage, with their forces at its end. */
  private held: [Support, number][] = [];

  constructor(
    private readonly run: Run,
    private readonly job: Job,
  ) {}

  async runStages(): Promise<void> {
    const { run, job } = this;
    const [first] = job.stages;
    if (hasInitialStress(run))
      await releaseInitialStress(run, first.supports, first.type === "static" ? first.kinematics : "small", false);
    this.peaks = new PeakFinder(run.recorder);
    for (const [index, stage] of job.stages.entries()) {
      if (stage.type === "buckling") run.buckle(stage, stage.modes);
      else await this.follow(stage, index, this.peaks);
    }
  }

  /** A support that a stage drops hands its force over to a load, which fades. */
  private releasedForces({ supports }: StaticStage): Load[] {
    const kept = new Set(supports.map(dofKey));
    return this.held
      .filter(([support, force]) => force !== 0 && !kept.has(dofKey(support)))
      .map(([{ node, kind, direction }, force]) => ({
        kind: kind === "translation" ? "force" : "moment",
        node,
        vector: scale(direction, force),
        amplitude: FALLING,
      }));
  }

  private begin(stage: StaticStage, index: number): Equilibrium {
    const { run, job } = this;
    const equilibrium = run.open(
      { supports: stage.supports, loads: [...stage.loads, ...this.releasedForces(stage)] },
      { kinematics: stage.kinematics },
    );
    equilibrium.start();
    const gauge = chooseGauge(equilibrium);
    this.hasLoad ||= gauge !== undefined || stage.loads.length > 0 || hasInitialStress(run);
    if (!this.hasLoad && index === job.stages.length - 1)
      throw new InputError("the model has no load. Give it a force, a pressure, gravity or a prescribed displacement");
    const last = run.recorder.path.at(-1);
    this.gauge = gauge ?? (last ? { load: () => last.load, displacement: () => last.displacement } : STANDING_STILL);
    return equilibrium;
  }

  private async follow(stage: StaticStage, index: number, peaks: PeakFinder): Promise<void> {
    const { run, job } = this;
    const equilibrium = this.begin(stage, index);
    const { gauge } = this;
    const follower = new PathFollower(equilibrium, planStage(equilibrium, stage, gauge));
    const startGap = stage.until && stage.until.value - displacementOf(run.state, stage.until);
    let displacement = gauge.displacement();
    this.time = stage.origin ?? this.time;
    for (let steps = 0; !follower.finished; ) {
      run.stopIfCancelled();
      if (steps >= stage.maxSteps) {
        if (stage.endFactor === Infinity && !stage.until && peaks.peak) break;
        throw new Stop(
          `step ${index + 1} used up its ${stage.maxSteps} increments at a factor of ${shortNumber(equilibrium.assembly.factor)}. Allow more, or make them larger`,
        );
      }
      const step = follower.advance();
      if (!step) throw new Stop(this.describeFailure(stage, index, equilibrium));
      // The limit is meant for increments of the size asked for, not for the short ones that trace a peak.
      steps += stage.locatePeaks ? Math.min(Math.max(step.size / stage.increments.initial, 0.1), 1) : 1;
      // Sums of increments would end at 0.9999999999999999.
      const factor = Number((this.time + stage.duration * step.position).toPrecision(13));
      if (step.method === "descent")
        run.warnings.push(
          `no nearby equilibrium was found at a factor of ${shortNumber(factor)}, so the path jumps to the next stable state. Arc length would trace the snap`,
        );
      if (step.unstable) this.noteBifurcation(factor, gauge.load());
      const point = run.recorder.record({
        factor,
        load: gauge.load(),
        displacement: gauge.displacement(),
        sets: setResults(equilibrium, job.reportedSets),
        ...(step.unstable && { unstable: true }),
      });
      peaks.observe(point, point.load, step.method === "arc-length" || point.displacement > displacement);
      displacement = point.displacement;
      const done = stage.endFactor === Infinity ? steps / stage.maxSteps : step.position / stage.endFactor;
      run.options.onStep?.(point, {
        run: 1,
        runs: 1,
        fraction: (index + Math.min(Math.max(done, 0), 1)) / job.stages.length,
      });
      await run.afterStep();
      if (stage.until && (stage.until.value - displacementOf(run.state, stage.until)) * (startGap ?? 0) <= 0) break;
    }
    this.time += stage.duration * equilibrium.assembly.factor;
    const forces = supportForces(equilibrium);
    this.held = stage.supports.map((support, number) => [support, forces[number]]);
  }

  private noteBifurcation(factor: number, load: number): void {
    if (this.hasBifurcated) return;
    this.hasBifurcated = true;
    const { path } = this.run.recorder;
    const before = path.at(-1)?.factor ?? 0;
    const meaning = path.some((point) => point.load > load)
      ? "That is after the peak, but a real structure would shed load faster"
      : "A real structure would buckle there, so the loads beyond it overstate its strength";
    this.run.warnings.push(
      `the path passed a bifurcation between factors ${shortNumber(before)} and ${shortNumber(factor)}, and went on along an unstable branch. ${meaning}. Add an imperfection in the shape of the buckling mode`,
    );
  }

  private describeFailure(stage: StaticStage, index: number, equilibrium: Equilibrium): string {
    const where = `step ${index + 1} did not converge beyond a factor of ${shortNumber(this.time + stage.duration * equilibrium.assembly.factor)}`;
    if (stage.increments.fixed)
      return `${where}, and its fixed increments may not be cut. Make them smaller, or automatic`;
    if (stage.control === "load")
      return `${where}, even with the smallest increment. The structure has probably reached a limit load or a snap: use arc length to go on`;
    return `${where}, even with the smallest increment. The structure may have become a plastic mechanism, or the mesh may be too coarse there`;
  }
}

export async function imperfectStructure(job: Job, { helpers }: AnalyzeOptions): Promise<Structure> {
  let { structure } = job;
  for (const imperfection of job.imperfections ?? [])
    structure = addModes(structure, await solveJob(imperfection.source, { helpers }), imperfection);
  return structure;
}

/** A parabola through the highest point and its neighbours shows how much higher the true peak may be. */
function samplingWarning(path: readonly PathPoint[], step: number): string[] {
  const [before = { factor: 0, load: 0 }, peak, after] = [path[step - 2], path[step - 1], path[step]];
  const [left, right] = [peak.factor - before.factor, after.factor - peak.factor];
  const bend = ((peak.load - before.load) / left + (peak.load - after.load) / right) / (left + right);
  if (!(left > 0 && right > 0 && (bend * Math.max(left, right) ** 2) / 4 > COARSE_PEAK * peak.load)) return [];
  return [
    "the increments are coarse near the peak, so the true peak may be higher than the one reported. Lower the largest increment",
  ];
}

/** Analyses a meshed structure. */
export async function solveJob(job: Job, options: AnalyzeOptions = {}): Promise<Solution> {
  if (job.stages.length === 0) throw new InputError("the model has no step, and so no load. Add one");
  const run = new Run(await imperfectStructure(job, options), options);
  const jobRun = new JobRun(run, job);
  const solution = await run.perform(() => jobRun.runStages());
  const { result } = solution;
  const peak = jobRun.peaks?.peak?.point;
  if (peak) {
    const { step, factor, load, displacement } = peak;
    const unstable = result.path.slice(0, step).some((point) => point.unstable);
    result.ultimate = { load, ratio: null, displacement, factor, step, ...(unstable && { unstable }) };
    if (job.stages.some((stage) => stage.type === "static" && !stage.locatePeaks))
      result.warnings.push(...samplingWarning(result.path, step));
  }
  return annotate(solution, { ...job, warnings: [...job.warnings, ...meshWarnings(job.structure)] });
}
