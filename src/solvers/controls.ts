// Load control, displacement control and arc length each hold one linear measure of the increment.
import type { Equilibrium } from "./equilibrium.js";
import { inner, scaleBy, weightedInner } from "./vector-math.js";

export function loadControl(equilibrium: Equilibrium): Float64Array {
  const control = equilibrium.newIncrement();
  control[equilibrium.size] = 1;
  return control;
}

/** Holds the displacement on which the loads work, scaled to grow like the factor along the factorised tangent. */
export function workControl(equilibrium: Equilibrium): Float64Array {
  const control = equilibrium.newIncrement();
  control.set(equilibrium.rate);
  return scaleBy(control, 1 / inner(control, equilibrium.response));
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

  /** Riks's plane, normal to the last step. Every point on it lies ahead, so the path cannot double back. */
  control(lastStep: Float64Array): Float64Array {
    const length = this.length(lastStep);
    return lastStep.map((value, i) => (this.metric[i] * value) / length);
  }
}
