import { addMultiple, inner } from "./vector-math.js";

/** A parabola is trusted only this many times as far as the two steps behind it. */
const PARABOLA_REACH = 1.5;

/** Guesses the next increment from the last two. */
export class Predictor {
  private before: Float64Array | undefined;
  private isTangent = true;
  /** The last step, or at a start, the tangent. */
  direction: Float64Array;

  constructor(tangent: Float64Array) {
    this.direction = tangent.slice();
  }

  record(step: Float64Array): void {
    this.before = this.isTangent ? undefined : this.direction;
    this.direction = step;
    this.isTangent = false;
  }

  /** An increment whose product with the control is `size`. */
  predict(control: Float64Array, size: number): Float64Array {
    const { direction, before } = this;
    const last = inner(control, direction);
    const earlier = before ? inner(control, before) : 0;
    const increment = new Float64Array(direction.length);
    addMultiple(direction, size / last, increment);
    if (before && earlier > 0 && last > 0 && size <= PARABOLA_REACH * (last + earlier)) {
      const bend = (size * (size + last)) / (last + earlier);
      addMultiple(direction, bend / last, increment);
      addMultiple(before, -bend / earlier, increment);
    }
    return increment;
  }
}
