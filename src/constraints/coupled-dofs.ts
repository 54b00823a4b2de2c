// The dofs that nonlinear constraints eliminate. Their terms hold for one geometry only, so they are worked out anew at
// each evaluation. Each constraint has a prescribed unknown, its gap: that moves the dofs back on to the constraint, and
// its force is the constraint's multiplier.
import type { MemoryPlan } from "../kernels/memory.js";
import { triangle } from "../model/element.js";
import type { Geometry } from "./constraint-geometry.js";
import type { Unknowns } from "./unknowns.js";

/** Newton's method squares a correction of this share of an element's size to nothing. */
const LAST_CORRECTION = 1e-8;
const MAX_CORRECTIONS = 12;
/** The kernels may read a whole vector beyond a matrix's end. */
const PADDING = 4;

export class CoupledDofs {
  /** The terms whose coefficients change, each with its dof, and its factor on the elimination's value. */
  private readonly varying: { term: number; dof: number; factor: number }[] = [];
  private readonly committed: Float64Array;
  private readonly firstGap: number;
  /** It lies in the kernels' memory. */
  private readonly work = { stiffness: new Float64Array(0) };

  constructor(
    private readonly unknowns: Unknowns,
    private readonly lengthScale: number,
    plan: MemoryPlan,
    hasStiffness: boolean,
  ) {
    const { terms, elimination, geometry } = unknowns;
    for (let dof = 0; geometry.groups.length > 0 && dof + 1 < terms.start.length; dof++)
      for (let term = terms.start[dof]; term < terms.start[dof + 1]; term++)
        if (terms.slots[term] >= 0) this.varying.push({ term, dof, factor: terms.coefficients[term] });
    this.committed = elimination.values.slice();
    this.firstGap = unknowns.count - geometry.gaps.length;
    const widest = geometry.groups.reduce((most, { dofs }) => Math.max(most, dofs.length), 0);
    plan.allot(this.work, "stiffness", hasStiffness ? triangle(widest) + PADDING : 0);
  }

  /** Gives the terms their coefficients as of the last commit, so that no trial depends on the one before. */
  restore(): void {
    this.setCoefficients(this.committed);
  }

  commit(): void {
    this.committed.set(this.unknowns.elimination.values);
  }

  /**
   * Corrects the increments until the constraints hold, and leaves the terms linearised there. `move` puts the geometry
   * where the increments take it. Returns whether that succeeded.
   */
  close(geometry: Geometry, increments: Float64Array, dofLengths: Float64Array, move: () => void): boolean {
    if (this.varying.length === 0) return true;
    this.linearize(geometry);
    for (let count = 0; count < MAX_CORRECTIONS; count++) {
      const correction = this.correct(increments, dofLengths);
      move();
      this.linearize(geometry);
      if (correction <= LAST_CORRECTION * this.lengthScale) return true;
    }
    return false;
  }

  /** One group's packed stiffness due to its multipliers, which are among the residuals. */
  stressStiffness(group: number, geometry: Geometry, residual: Float64Array): Float64Array {
    const constraints = this.unknowns.geometry;
    constraints.stiffness(constraints.groups[group], geometry, residual, this.firstGap, this.work.stiffness);
    return this.work.stiffness;
  }

  private correct(increments: Float64Array, dofLengths: Float64Array): number {
    const { terms, geometry } = this.unknowns;
    let largest = 0;
    for (const { term, dof } of this.varying) {
      if (terms.unknowns[term] < this.firstGap) continue;
      const change = terms.coefficients[term] * geometry.gaps[terms.unknowns[term] - this.firstGap];
      increments[dof] -= change;
      largest = Math.max(largest, Math.abs(change) * dofLengths[dof]);
    }
    return largest;
  }

  private linearize(geometry: Geometry): void {
    const { geometry: constraints, elimination } = this.unknowns;
    constraints.evaluate(geometry);
    elimination.replay(constraints.gradients);
    this.setCoefficients(elimination.values);
  }

  private setCoefficients(values: Float64Array): void {
    const { coefficients, slots } = this.unknowns.terms;
    for (const { term, factor } of this.varying) coefficients[term] = factor * values[slots[term]];
  }
}
