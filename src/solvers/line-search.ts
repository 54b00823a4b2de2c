import type { Equilibrium } from "./equilibrium.js";
import { addMultiple, inner } from "./vector-math.js";

const MAX_EVALUATIONS = 8;
/** The search ends once the slope is this small beside the steepest descent met. */
const FLAT_ENOUGH = 0.3;
const GROWTH = 2.5;

/**
 * Moves to where the energy is least along a step, that is, where step . residual changes sign.
 * The increment must already include the whole step, and be evaluated. It is left evaluated.
 * Returns the share of the step that was taken, which is at most `reach`.
 */
export function searchLine(
  equilibrium: Equilibrium,
  increment: Float64Array,
  step: Float64Array,
  firstSlope: number,
  reach: number,
): number {
  let [low, lowSlope, high, highSlope] = [0, firstSlope, Infinity, 0];
  let steepest = firstSlope;
  let share = 1;
  for (let evaluation = 0; evaluation < MAX_EVALUATIONS; evaluation++) {
    const slope = inner(equilibrium.residual, step);
    if (Math.abs(slope) <= FLAT_ENOUGH * steepest || (slope > 0 && share >= reach)) break;
    if (slope > 0) [low, lowSlope, steepest] = [share, slope, Math.max(steepest, slope)];
    else [high, highSlope] = [share, slope];
    // False position, kept off the ends, since unloading puts corners in the slope.
    const between = Math.min(Math.max(lowSlope / (lowSlope - highSlope) || 0, 0.2), 0.8);
    const next = high === Infinity ? Math.min(GROWTH * share, reach) : low + between * (high - low);
    addMultiple(step, next - share, increment);
    share = next;
    equilibrium.evaluate(increment);
  }
  return share;
}
