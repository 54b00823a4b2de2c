import { addMultiple, inner } from "../vector-math.js";

/** A parabola is trusted only this many times as far as the two increments behind it. */
const PARABOLA_REACH = 1.5;

/** A move along the path: the change of the unknowns and the factor, and that of the monitored load. */
export interface Chord {
  vector: Float64Array;
  rise: number;
}

/** Guesses the next increment from the last two. */
export class Predictor {
  private before: Chord | undefined;
  private isTangent = true;

  /** `last` is the last increment or, at a start, the tangent. */
  constructor(public last: Chord) {}

  record(increment: Chord): void {
    this.before = this.isTangent ? undefined : this.last;
    this.last = increment;
    this.isTangent = false;
  }

  /** The straight line on from the last increment, as far as makes its product with the control `size`. */
  line(control: Float64Array, size: number): Chord {
    const share = size / inner(control, this.last.vector);
    return { vector: this.last.vector.map((value) => share * value), rise: share * this.last.rise };
  }

  /** The same on the parabola through the last three states, where that can be trusted. */
  parabola(control: Float64Array, size: number): Chord {
    const { last, before } = this;
    const guess = this.line(control, size);
    const [lastSize, earlierSize] = [inner(control, last.vector), before ? inner(control, before.vector) : 0];
    if (!before || earlierSize <= 0 || lastSize <= 0 || size > PARABOLA_REACH * (lastSize + earlierSize)) return guess;
    // Newton's form: the line, plus the second divided difference times size (size + lastSize).
    const bend = (size * (size + lastSize)) / (lastSize + earlierSize);
    addMultiple(last.vector, bend / lastSize, guess.vector);
    addMultiple(before.vector, -bend / earlierSize, guess.vector);
    guess.rise += bend * (last.rise / lastSize - before.rise / earlierSize);
    return guess;
  }
}
