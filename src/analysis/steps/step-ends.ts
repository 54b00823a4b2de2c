// The rules that end a static step before its last stop.
import type { StaticStage } from "../../model/job.js";
import type { State } from "../../model/state.js";
import type { Increment } from "../../solvers/path/plan.js";
import { findExtremes } from "../results/fields.js";
import type { PathPoint } from "../results/result.js";
import type { PeakFinder } from "./peaks.js";

/** A program that sizes increments by its iterations alone lets them grow this fast. */
const USUAL_GROWTH = 1.5;
/** However short the structure makes them, the increments may outnumber the limit only this many times, plus a margin. */
const MOST_PER_ALLOWED = 10;
const MARGIN = 1000;

/** Counts increments against a step's limit. That is meant for increments of the size asked for, so shorter ones count for less. */
export class IncrementBudget {
  private spent = 0;
  private count = 0;
  private position = 0;

  constructor(private readonly step: StaticStage) {}

  get share(): number {
    return this.spent / this.step.maxSteps;
  }

  get isExhausted(): boolean {
    return this.share > 1 - 1e-9 || this.count >= MOST_PER_ALLOWED * this.step.maxSteps + MARGIN;
  }

  spend(increment: Increment): void {
    this.spent += this.costOf(increment);
    this.count++;
    this.position = Math.max(this.position, increment.position);
  }

  private costOf({ size, position }: Increment): number {
    const { control, increments } = this.step;
    if (increments.fixed || control === "displacement") return 1;
    if (control === "arc-length") return Math.min(Math.max(size / increments.initial, 1 / MOST_PER_ALLOWED), 1);
    const asked = Math.min(increments.initial * USUAL_GROWTH ** this.spent, increments.largest);
    return Math.min(Math.max(position - this.position, 0) / asked, 1);
  }
}

/** A load that passes its former best by this share is rising again. */
const RECOVERY = 0.005;
/** A structure has collapsed if, with no such rise, it takes this much more plastic strain, or this many increments. */
const COLLAPSE_STRAIN = 0.05;
const COLLAPSE_INCREMENTS = 400;

/** Watches a step that arc length has taken over, or that yields under forces, to tell a snap-through from a collapse. */
export class Recovery {
  private best = { position: 0, strain: 0 };
  private incrementsSince = 0;
  private strain = 0;
  private wasWatched = false;
  /** The highest position so far. */
  highest = 0;

  constructor(private readonly state: State) {}

  observe({ position, onArc }: Increment, yieldsUnderForces: boolean): void {
    const isWatched = onArc || yieldsUnderForces;
    this.highest = Math.max(this.highest, position);
    if (isWatched) this.strain = findExtremes(this.state.displacements, this.state.mesh.results).plasticStrain;
    const isRising = !isWatched || !this.wasWatched || position > (1 + RECOVERY) * this.best.position;
    if (isRising) this.best = { position: this.highest, strain: this.strain };
    this.incrementsSince = !onArc ? 0 : isRising ? 1 : this.incrementsSince + 1;
    this.wasWatched = isWatched;
  }

  /** Whether the load has stopped rising. */
  get isStalled(): boolean {
    return this.incrementsSince > 1;
  }

  get isHopeless(): boolean {
    return this.strain > this.best.strain + COLLAPSE_STRAIN || this.incrementsSince > COLLAPSE_INCREMENTS;
  }
}

// Positions count elastic displacements at nominal yield: for a flat plate, yield strains.

/** The curve goes at least this far, and this many times as far as its peak, in case a higher one follows. */
const USUAL_END = 2;
const BEYOND_PEAK = 1.3;
/** It ends sooner once the load has fallen to this share of the peak. */
const COLLAPSED = 0.6;
/** A load that rises again after a peak is followed this far. */
const SECOND_RISE = 10;

/** How near a step that runs until collapse is to its end, which is 1. */
export function collapseProgress(
  { displacement: wanted, factor: enough = Infinity, firstPeak }: NonNullable<StaticStage["untilCollapse"]>,
  point: PathPoint,
  position: number,
  { peak, overtaken, isRising }: PeakFinder,
  isFlowing: boolean,
): number {
  if (point.factor > enough) return 1;
  const hasFallen =
    peak && firstPeak && !overtaken && !isRising && point.factor < (1 - firstPeak.drop) * peak.point.factor;
  if (hasFallen && (isFlowing || !firstPeak.byYielding)) return 1;
  if (wanted !== undefined) return point.factor < 0 ? 1 : Math.min(point.displacement / wanted, 1);
  if (!peak || overtaken) return position / Math.max(USUAL_END, BEYOND_PEAK * position);
  if (point.factor < COLLAPSED * peak.point.factor) return 1;
  const done = position / Math.max(USUAL_END, BEYOND_PEAK * peak.position);
  return Math.min(done, isRising && position < SECOND_RISE ? 0.99 : 1);
}
