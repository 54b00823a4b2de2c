import { InputError } from "../errors.js";
import { amplitudeAt } from "../model/amplitude.js";
import type { State } from "../model/state.js";
import { describeDof, type Freedom, type Support, type Term } from "../model/structure.js";
import { dot, vectorAt } from "../model/vectors.js";
import type { Combination } from "./elimination.js";

export function displacementOf(state: State, { node, kind, direction }: Freedom): number {
  return dot(direction, vectorAt(kind === "translation" ? state.displacements : state.rotationSums, node));
}

export function sumOfTerms(state: State, terms: readonly Term[]): number {
  return terms.reduce((sum, term) => sum + term.coefficient * displacementOf(state, term), 0);
}

/** The displacements that the supports prescribe, as the factor changes. */
export class PrescribedDisplacements {
  /** Each support's displacement since the last commit, and its slope with the factor. */
  readonly increments: Float64Array;
  readonly rates: Float64Array;
  private readonly initial: number[];
  private readonly committed: Float64Array;

  constructor(
    private readonly state: State,
    private readonly supports: readonly Support[],
  ) {
    this.initial = supports.map((support) => (support.relative ? 0 : displacementOf(state, support)));
    this.committed = Float64Array.from(this.initial);
    this.increments = new Float64Array(supports.length);
    this.rates = new Float64Array(supports.length);
  }

  evaluate(factor: number): void {
    for (let index = 0; index < this.supports.length; index++) {
      const { value, amplitude } = this.supports[index];
      if (value === undefined) continue;
      const start = amplitude ? 0 : this.initial[index];
      let share = factor;
      let slope = 1;
      if (amplitude) [share, slope] = amplitudeAt(amplitude, factor);
      this.increments[index] = start + (value - start) * share - this.committed[index];
      this.rates[index] = (value - start) * slope;
    }
  }

  commit(): void {
    for (let index = 0; index < this.committed.length; index++) this.committed[index] += this.increments[index];
  }

  /** Supports that hold the same dof, directly or through equations, must agree on it. */
  checkAgreement(repeats: readonly Combination[]): void {
    for (const factor of [0.5, 1]) {
      this.evaluate(factor);
      for (const repeat of repeats) {
        const parts = [...repeat].map(([index, coefficient]) => coefficient * this.increments[index]);
        const miss = Math.abs(parts.reduce((sum, part) => sum + part, 0));
        if (miss <= 1e-9 * Math.max(this.state.lengthScale, ...parts.map(Math.abs))) continue;
        const places = [...repeat.keys()].map((index) => describeDof(this.state.structure, this.supports[index]));
        throw new InputError(
          `these supports prescribe different values for one movement: ${places.join("; ")}. Remove one of them`,
        );
      }
    }
  }
}
