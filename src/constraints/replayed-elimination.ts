// Gaussian elimination of constraints whose coefficients change as the structure moves. The pivots are chosen once, and
// the arithmetic is recorded, so that it can be done again at each iteration with the same pattern.
import { greatest } from "d3-array";
import type { Combination } from "./elimination.js";

/** A coefficient this small beside its constraint's largest has cancelled, or comes from the rounding of coordinates. */
export const NEGLIGIBLE_SHARE = 1e-6;
/** A preferred variable is eliminated unless its coefficient is below this share of the largest. */
const PIVOT_THRESHOLD = 1e-3;
/** In place of a step's last slot, it makes that step a division. */
const DIVIDE = -1;

/** For each variable, the slot that holds its coefficient. */
export type SlotRow = Map<number, number>;

export interface VaryingConstraint {
  /** Each adds `factor` times a source to a variable's coefficient. */
  terms: { variable: number; source: number; factor: number }[];
  prefers(variable: number): boolean;
  /** It is dropped if no dof is left in it with a coefficient above this share of its largest. */
  slack?: number;
}

export interface Variables {
  /** Those below it are dofs, and may be eliminated. */
  dofCount: number;
  /** The distance that a unit of a variable stands for, or Infinity if its coefficient says nothing of a row's size. */
  lengthOf(variable: number): number;
}

export class ReplayedElimination {
  /** Each eliminated dof in terms of variables that were not. */
  readonly solved = new Map<number, SlotRow>();
  /** What is left of the constraints that others imply. */
  readonly repeats: Combination[] = [];
  readonly values: Float64Array;
  /** Triples of [slot, source, factor], and then of [slot, first slot, second slot] for slot += first x second. */
  private readonly inputs: number[] = [];
  private readonly steps: number[] = [];
  private readonly numbers: number[] = [];

  constructor(
    constraints: readonly VaryingConstraint[],
    sources: Float64Array,
    private readonly variables: Variables,
  ) {
    for (const constraint of constraints) this.impose(constraint, sources);
    for (const row of [...this.solved.values()].reverse()) this.substitute(row);
    this.values = Float64Array.from(this.numbers);
  }

  replay(sources: Float64Array): void {
    const { inputs, steps, values } = this;
    values.fill(0);
    for (let at = 0; at < inputs.length; at += 3) values[inputs[at]] += sources[inputs[at + 1]] * inputs[at + 2];
    for (let at = 0; at < steps.length; at += 3) take(values, steps[at], steps[at + 1], steps[at + 2]);
  }

  private impose({ terms, prefers, slack = 0 }: VaryingConstraint, sources: Float64Array): void {
    const { numbers, steps, variables } = this;
    const row: SlotRow = new Map();
    let size = 0;
    for (const { variable, source, factor } of terms) {
      const slot = this.slotOf(row, variable);
      this.inputs.push(slot, source, factor);
      numbers[slot] += factor * sources[source];
      size = Math.max(size, Math.abs(factor * sources[source]) / variables.lengthOf(variable));
    }
    const stepCount = steps.length;
    this.substitute(row);
    const weightOf = ([variable, slot]: [number, number]): number =>
      Math.abs(numbers[slot]) / variables.lengthOf(variable);
    const left = [...row].filter((entry) => weightOf(entry) > NEGLIGIBLE_SHARE * size);
    const dofs = left.filter(([variable]) => variable < variables.dofCount);
    const largest = greatest(dofs, weightOf);
    if (!largest || weightOf(largest) < slack * size) {
      steps.length = stepCount;
      if (!largest && left.length > 0)
        this.repeats.push(new Map(left.map(([variable, slot]) => [variable, numbers[slot]])));
      return;
    }
    const preferred = greatest(
      dofs.filter(([variable]) => prefers(variable)),
      weightOf,
    );
    const [pivot, divisor] =
      preferred && weightOf(preferred) >= PIVOT_THRESHOLD * weightOf(largest) ? preferred : largest;
    row.delete(pivot);
    for (const slot of row.values()) this.record(slot, divisor, DIVIDE);
    this.solved.set(pivot, row);
  }

  /** A Map's iterator also visits the entries that are added on the way. */
  private substitute(row: SlotRow): void {
    for (const [variable, slot] of row) {
      const other = this.solved.get(variable);
      if (!other) continue;
      row.delete(variable);
      for (const [next, factor] of other) this.record(this.slotOf(row, next), slot, factor);
    }
  }

  private slotOf(row: SlotRow, variable: number): number {
    const slot = row.get(variable) ?? this.numbers.push(0) - 1;
    row.set(variable, slot);
    return slot;
  }

  private record(slot: number, first: number, second: number): void {
    this.steps.push(slot, first, second);
    take(this.numbers, slot, first, second);
  }
}

function take(values: number[] | Float64Array, slot: number, first: number, second: number): void {
  if (second === DIVIDE) values[slot] /= -values[first];
  else values[slot] += values[first] * values[second];
}
