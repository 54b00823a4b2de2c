import { ArcLength } from "./controls.js";
import { Descent } from "./descent.js";
import type { Equilibrium } from "./equilibrium.js";
import { type Convergence, Newton } from "./newton.js";
import { Predictor } from "./predictor.js";
import { fitToStop, growthAfter, loadRoughness, nextStop, type StepLimits } from "./step-size.js";
import { inner, weightedInner, weightedNorm } from "./vector-math.js";

export interface PathPlan {
  /** What grows from zero along the path: see controls.ts. Step sizes and stops are in its units. */
  control: Float64Array;
  /** "always" follows arc length throughout, and "fallback" only while the control itself cannot go on. */
  arcLength: "never" | "fallback" | "always";
  steps: StepLimits;
  /** Ascending values of the control that steps must land on. The last ends the path. */
  stops: readonly number[];
  /** Stops where the loading changes slope, so that the steps behind say nothing of the next. */
  corners?: readonly number[];
  /** Every step has the initial size, and one that fails ends the path. */
  fixedSteps?: boolean;
  /** Lets steps outgrow their limit, up to this share of the distance come. */
  relativeStep?: number;
  /** The load of the evaluated state, and the share of it within which peaks are located. */
  curve?: { load(): number; resolution: number };
  /** Whether to leave an unstable branch for a stable one. The control must suit `Descent`. */
  seekStability: boolean;
  /** Whether to jump to the next stable state where no step converges. `seekStability` implies it. */
  jumpsSnaps?: boolean;
}

export interface PathStep {
  /** The control's value. */
  position: number;
  /** The step's length, in the control or along the arc. */
  size: number;
  /** Whether the state has a mode of negative stiffness that the control does not restrain. */
  unstable: boolean;
  /** How it was reached: by the control, by arc length, or by descent from a bifurcation or a snap. */
  method: "control" | "arc-length" | "descent";
}

interface Trial extends Convergence {
  increment: Float64Array;
  unstableModes: number;
  load: number;
  roughness: number;
}

/** Corners are real, so steps this much below the largest are taken however rough they are. */
const FINE_STEP = 1 / 128;
/** A bifurcation is located to a step this much below the largest. */
const BIFURCATION_STEP = 1 / 12;
/** The control is given up for arc length at a step this much below the largest. */
const FALLBACK_STEP = 1 / 32;
const MAX_TURN_RADIANS = 0.4;
const MAX_FALLBACK_STEPS = 40;
/** A correction this many times its prediction has jumped to another branch. */
const JUMP = 2;
/** A root-mean-square correction below this share of an element is no jump, however small the prediction. */
const SMALLEST_JUMP = 1e-4;
const SUDDEN_IMBALANCE = 1e-3;

/** Follows the equilibrium path from the committed state, whose tangent must be factorised. */
export class PathFollower {
  private readonly newton: Newton;
  private readonly arc: ArcLength | undefined;
  private descent: Descent | undefined;
  private predictor: Predictor;
  private position = 0;
  private size: number;
  private load: number;
  /** The load's change over the predictor's direction, where it is known. */
  private lastRise: number | undefined;
  private unstableModes: number;
  private yielding = false;
  /** Whether the loading starts with a jump, which the first step takes whole and which says nothing of the next. */
  private isSudden: boolean;
  /** Steps taken since arc length took over, and the size to which they are compared. */
  private onArc: { steps: number; largest: number } | undefined;

  constructor(
    private readonly equilibrium: Equilibrium,
    private readonly plan: PathPlan,
  ) {
    this.newton = new Newton(equilibrium);
    this.predictor = new Predictor(equilibrium.response);
    this.arc = plan.arcLength === "never" ? undefined : new ArcLength(equilibrium);
    this.size = plan.steps.initial;
    this.load = plan.curve?.load() ?? 0;
    this.unstableModes = plan.seekStability ? 0 : equilibrium.unstableModes(plan.control);
    this.isSudden = equilibrium.error > SUDDEN_IMBALANCE;
    this.lastRise = this.isSudden ? undefined : this.tangentRise();
    if (plan.arcLength === "always") this.onArc = { steps: 0, largest: plan.steps.largest };
  }

  get finished(): boolean {
    return this.nextStop() === Infinity;
  }

  /** Takes and commits one step. Returns nothing if no step, however short, converges. */
  advance(): PathStep | undefined {
    const { plan } = this;
    for (;;) {
      const { control, size } = this.nextAttempt();
      const trial = this.attempt(control, size);
      const method = control === plan.control ? "control" : "arc-length";
      const share = Math.min(size, this.size) / this.largestStep();
      const newlyUnstable = trial.unstableModes > 0 && (plan.seekStability || this.unstableModes === 0);
      if (!trial.converged) {
        if (plan.fixedSteps) return undefined;
        if (share < FALLBACK_STEP && plan.arcLength === "fallback" && !this.onArc) this.startArc();
        else if ((share < FALLBACK_STEP || this.size <= plan.steps.smallest) && (plan.seekStability || plan.jumpsSnaps))
          return this.descend(undefined);
        else if (this.size <= plan.steps.smallest) return undefined;
        else this.cut(size, 0.35);
      } else if (plan.fixedSteps || this.size <= plan.steps.smallest) {
        return newlyUnstable && plan.seekStability ? this.descend(trial) : this.accept(trial, method);
      } else if (newlyUnstable && share > BIFURCATION_STEP && !this.isFalling()) {
        this.cut(size, 0.4);
      } else if (newlyUnstable && plan.seekStability) {
        return this.descend(trial);
      } else if (trial.roughness > 1 && share > FINE_STEP) {
        this.cut(size, Math.max(0.6 / trial.roughness, 0.25));
      } else {
        return this.accept(trial, method);
      }
    }
  }

  private nextStop(): number {
    return nextStop(this.position, this.plan.stops, 1e-9 * this.plan.steps.largest);
  }

  private largestStep(): number {
    return this.onArc?.largest ?? Math.max(this.plan.steps.largest, (this.plan.relativeStep ?? 0) * this.position);
  }

  private isFalling(): boolean {
    return this.lastRise !== undefined && this.lastRise < 0;
  }

  private cut(size: number, factor: number): void {
    this.size = Math.max(Math.min(size, this.size) * factor, this.plan.steps.smallest);
  }

  /** An arc that would pass a stop gives way to a step of the control that ends on it. */
  private nextAttempt(): { control: Float64Array; size: number } {
    const { plan, arc, predictor, size } = this;
    const remaining = this.nextStop() - this.position;
    if (!arc || !this.onArc)
      return { control: plan.control, size: plan.fixedSteps ? Math.min(size, remaining) : fitToStop(size, remaining) };
    const control = arc.control(predictor.direction);
    const passesStop =
      inner(plan.control, predictor.predict(control, size)) > 0.9 * remaining &&
      inner(plan.control, predictor.direction) > 0;
    return passesStop ? { control: plan.control, size: remaining } : { control, size };
  }

  private attempt(control: Float64Array, size: number): Trial {
    const { equilibrium, predictor, plan } = this;
    const predicted = predictor.predict(control, size);
    const increment = predicted.slice();
    const trial: Trial = {
      ...this.newton.iterate(increment, control),
      increment,
      unstableModes: 0,
      load: 0,
      roughness: 0,
    };
    if (!trial.converged) return trial;
    // The last tangent is from a little before convergence, so a change of stability needs a fresh one.
    if (equilibrium.unstableModes(control) > 0 !== this.unstableModes > 0 && trial.errors.length > 1)
      equilibrium.linearize(increment);
    trial.unstableModes = equilibrium.unstableModes(control);
    trial.load = plan.curve?.load() ?? 0;
    trial.converged = !this.leftThePath(trial, predicted, control);
    if (plan.curve && this.lastRise !== undefined) {
      const expectedRise = (this.lastRise * size) / inner(control, predictor.direction);
      trial.roughness = loadRoughness(
        this.load,
        expectedRise,
        trial.load - this.load,
        plan.curve.resolution,
        !this.yielding && equilibrium.assembly.yielding,
      );
    }
    if (this.arc && control !== plan.control) {
      trial.roughness = Math.max(
        trial.roughness,
        Math.acos(Math.min(size / this.arc.length(increment), 1)) / MAX_TURN_RADIANS,
      );
    }
    return trial;
  }

  private leftThePath({ increment, metInstability }: Trial, predicted: Float64Array, control: Float64Array): boolean {
    const { equilibrium, plan } = this;
    const { metric, size } = equilibrium;
    if (control !== plan.control) {
      const unloadsElastically = this.yielding && !equilibrium.assembly.yielding && increment[size] < 0;
      return unloadsElastically || inner(plan.control, increment) > this.nextStop() - this.position;
    }
    if (plan.fixedSteps || plan.seekStability || this.isSudden) return false;
    const correction = increment.map((value, i) => value - predicted[i]);
    if (
      weightedNorm(metric, correction) <=
      JUMP * weightedNorm(metric, predicted) + SMALLEST_JUMP * equilibrium.state.lengthScale * Math.sqrt(size)
    )
      return false;
    // Only yielding softens a structure so abruptly on its own branch.
    return metInstability || !equilibrium.assembly.yielding || weightedInner(metric, increment, predicted) < 0;
  }

  private startArc(): void {
    const { arc, predictor, plan } = this;
    const isLoad = plan.control[this.equilibrium.size] !== 0;
    const lengthPerUnit =
      isLoad || !arc ? 1 : arc.length(predictor.direction) / Math.abs(inner(plan.control, predictor.direction));
    const largest = lengthPerUnit * this.largestStep();
    this.onArc = { steps: 0, largest };
    this.size = largest / 8;
  }

  private leaveArc(): void {
    // Load control could jump between the branches that a snap leaves at one load, so only a displacement takes over again.
    if (!this.onArc || this.plan.control[this.equilibrium.size] !== 0) return;
    this.onArc = undefined;
    this.size = this.largestStep() / 8;
  }

  /** Goes downhill from an unstable trial or, without one, from a short step of the control. */
  private descend(trial: Trial | undefined): PathStep | undefined {
    const { equilibrium, plan } = this;
    const wasOnArc = this.onArc !== undefined;
    this.leaveArc();
    this.descent ??= new Descent(equilibrium);
    let increment = trial?.increment;
    if (!increment || wasOnArc) {
      equilibrium.linearize(equilibrium.newIncrement());
      const size = Math.min(this.largestStep() / 8, this.nextStop() - this.position);
      increment = new Predictor(equilibrium.response).predict(plan.control, size);
    }
    if (!this.descent.settle(increment, plan.control)) return undefined;
    const load = plan.curve?.load() ?? 0;
    const tangent = new Predictor(equilibrium.response);
    const step = this.commit(increment, load, 0, "descent");
    this.predictor = tangent;
    this.lastRise = undefined;
    this.size = Math.max(this.size, this.largestStep() / 8);
    return step;
  }

  private accept(trial: Trial, method: PathStep["method"]): PathStep {
    const { plan, equilibrium } = this;
    const { increment } = trial;
    const controlHolds =
      method === "control" || (inner(plan.control, increment) > 0 && equilibrium.unstableModes(plan.control) === 0);
    const becameUnstable = trial.unstableModes > 0 && this.unstableModes === 0;
    this.lastRise = trial.load - this.load;
    const step = this.commit(increment, trial.load, trial.unstableModes, method);
    this.predictor.record(increment);
    if (!plan.fixedSteps)
      this.size = Math.min(this.size * (becameUnstable ? 4 : growthAfter(trial)), this.largestStep());
    if (this.onArc && (++this.onArc.steps > MAX_FALLBACK_STEPS || (controlHolds && this.onArc.steps > 2)))
      this.leaveArc();
    if (this.isSudden || plan.corners?.some((corner) => Math.abs(corner - this.position) <= 1e-9 * plan.steps.largest))
      this.restart();
    return step;
  }

  private restart(): void {
    const { equilibrium } = this;
    const justPast = equilibrium.newIncrement();
    justPast[equilibrium.size] = 1e-12;
    this.isSudden = false;
    equilibrium.linearize(justPast);
    this.predictor = new Predictor(equilibrium.response);
    this.lastRise = this.tangentRise();
  }

  /** The load's change along the tangent of the evaluated, committed state, by a tiny step. */
  private tangentRise(): number | undefined {
    const { equilibrium, plan } = this;
    if (!plan.curve) return undefined;
    const before = plan.curve.load();
    const share = plan.steps.smallest;
    equilibrium.evaluate(equilibrium.response.map((value) => share * value));
    return (plan.curve.load() - before) / share;
  }

  private commit(increment: Float64Array, load: number, unstableModes: number, method: PathStep["method"]): PathStep {
    this.yielding = this.equilibrium.assembly.yielding;
    this.equilibrium.commit();
    this.position += inner(this.plan.control, increment);
    this.load = load;
    this.unstableModes = unstableModes;
    return { position: this.position, size: this.size, unstable: unstableModes > 0, method };
  }
}
