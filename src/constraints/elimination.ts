/** A linear combination: variable -> coefficient. */
export type Combination = Map<number, number>;

/** A sum this small beside its own terms has cancelled. */
const NEGLIGIBLE = 1e-11;
/** The first variable of a row is eliminated unless its coefficient is below this share of the largest. */
const PIVOT_THRESHOLD = 0.1;

function addTo(sum: Combination, variable: number, coefficient: number): void {
  sum.set(variable, (sum.get(variable) ?? 0) + coefficient);
}

/**
 * Sparse Gaussian elimination of linear constraints. Variables below `dofCount` are dofs and
 * may be eliminated. The others stand for prescribed values, and never are.
 */
export class Elimination {
  private readonly solved = new Map<number, Combination>();

  constructor(private readonly dofCount: number) {}

  /** Imposes that the terms sum to zero. If no dof is left in them, returns what is. */
  impose(terms: Iterable<readonly [number, number]>): Combination | undefined {
    const row = this.substitute(terms);
    const candidates = [...row].filter(([variable]) => variable < this.dofCount);
    if (candidates.length === 0) return row;
    const largest = candidates.reduce((most, [, coefficient]) => Math.max(most, Math.abs(coefficient)), 0);
    const [pivot, divisor] =
      candidates.find(([, coefficient]) => Math.abs(coefficient) >= PIVOT_THRESHOLD * largest) ?? candidates[0];
    row.delete(pivot);
    for (const [variable, coefficient] of row) row.set(variable, -coefficient / divisor);
    this.solved.set(pivot, row);
    return undefined;
  }

  /** Each eliminated dof in terms of variables that were not. */
  finish(): ReadonlyMap<number, Combination> {
    // A row names only variables eliminated after it, so going backwards substitutes one level deep.
    for (const [pivot, row] of [...this.solved].reverse()) this.solved.set(pivot, this.substitute(row));
    return this.solved;
  }

  private substitute(terms: Iterable<readonly [number, number]>): Combination {
    const sum: Combination = new Map();
    const sizes: Combination = new Map();
    for (const [variable, coefficient] of terms) {
      addTo(sum, variable, coefficient);
      addTo(sizes, variable, Math.abs(coefficient));
    }
    // A Map's iterator also visits the entries that are added on the way.
    for (const [variable, coefficient] of sum) {
      const row = this.solved.get(variable);
      if (!row) continue;
      sum.delete(variable);
      for (const [other, factor] of row) {
        addTo(sum, other, coefficient * factor);
        addTo(sizes, other, Math.abs(coefficient * factor));
      }
    }
    for (const [variable, coefficient] of sum) {
      if (Math.abs(coefficient) <= NEGLIGIBLE * (sizes.get(variable) ?? 0)) sum.delete(variable);
    }
    return sum;
  }
}
