import type { State } from "../../model/state.js";
import type { Increment } from "../../solvers/path/plan.js";
import { findExtremes } from "../results/fields.js";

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
