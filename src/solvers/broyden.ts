import { addMultiple, scaleBy, weightedInner } from "./vector-math.js";

/**
 * Broyden's update of an old factorisation, kept as the steps taken since (Kelley 1995, section 7.3).
 * It needs no symmetry or definiteness, so it serves every path control.
 */
export class Broyden {
  private readonly steps: Float64Array[] = [];
  private readonly squaredNorms: number[] = [];
  /** Steps taken with the present factorisation. */
  count = 0;

  constructor(private readonly metric: Float64Array) {}

  reset(): void {
    this.count = 0;
  }

  /** Turns the old factorisation's correction into the updated one, in place, and records it as taken. */
  improve(correction: Float64Array): void {
    const { steps, squaredNorms, metric, count } = this;
    for (let j = 0; j + 1 < count; j++)
      addMultiple(steps[j + 1], weightedInner(metric, steps[j], correction) / squaredNorms[j], correction);
    if (count > 0)
      scaleBy(correction, 1 / (1 - weightedInner(metric, steps[count - 1], correction) / squaredNorms[count - 1]));
    steps[count] ??= new Float64Array(correction.length);
    steps[count].set(correction);
    squaredNorms[count] = weightedInner(metric, correction, correction);
    this.count++;
  }

  /** The length of the newest step over that of the one before. */
  get contraction(): number {
    return this.count < 2 ? 0 : Math.sqrt(this.squaredNorms[this.count - 1] / this.squaredNorms[this.count - 2]);
  }
}
