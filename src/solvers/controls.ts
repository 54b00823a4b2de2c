// A path control is a vector c over the unknowns q and the factor f. An increment of size s obeys c . (dq, df) = s.
import type { Equilibrium } from "./equilibrium.js";
import { inner, scaleBy, weightedInner } from "./vector-math.js";

/** df = s. It drives prescribed displacements as well as forces. */
export function loadControl(equilibrium: Equilibrium): Float64Array {
  const control = equilibrium.newIncrement();
  control[equilibrium.size] = 1;
  return control;
}

/** P . dq / unitWork = s, for the loads P at a factor of 1: the displacement on which they work. */
export function workControl(equilibrium: Equilibrium, unitWork: number): Float64Array {
  const control = equilibrium.newIncrement();
  control.set(equilibrium.rate);
  return scaleBy(control, 1 / unitWork);
}

/** The loads' own displacement, scaled to grow like the factor along the factorised tangent. */
export function displacementControl(equilibrium: Equilibrium): Float64Array {
  return workControl(equilibrium, inner(equilibrium.rate, equilibrium.response));
}

/** Measures length along the path. On the first tangent, displacements and the factor count equally, and it grows like the factor. */
export class ArcLength {
  private readonly metric: Float64Array;

  constructor(equilibrium: Equilibrium) {
    const { metric, response, size } = equilibrium;
    this.metric = equilibrium.newIncrement();
    this.metric.set(metric);
    scaleBy(this.metric, 0.5 / (weightedInner(metric, response, response) || 1));
    this.metric[size] = 0.5;
  }

  length(increment: Float64Array): number {
    return Math.sqrt(weightedInner(this.metric, increment, increment));
  }

  /** Riks's plane, normal to the last increment t: t . (dq, df) / |t| = s. Every point on it lies ahead, so the path cannot double back. */
  control(last: Float64Array): Float64Array {
    const length = this.length(last);
    return last.map((value, i) => (this.metric[i] * value) / length);
  }
}
