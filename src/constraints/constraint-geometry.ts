// The values and the derivatives of the nonlinear constraints. Each is a sum of products a . b, where a turns with the
// reference node. A unit of a rotational dof spins its node about an axis s, and so changes a by s x a.

import { triangle } from "../model/element.js";
import { crossAt, dotAt, transform } from "../model/flat-vectors.js";
import type { Configuration } from "./configuration.js";
import type { ConstraintGroup, Product } from "./couplings.js";
import type { DofHandler } from "./dof-handler.js";

export type Geometry = Omit<Configuration, "record">;

/** Places in the work array: the two vectors, their first values, and room for cross products. */
const [A, B, FIRST_A, FIRST_B, ACROSS, OTHER] = [0, 3, 6, 9, 12, 15];

function packedAt(row: number, column: number): number {
  return triangle(Math.max(row, column)) + Math.min(row, column);
}

export interface PlacedGroup extends ConstraintGroup {
  /** The reference node's dofs, and then those of the other nodes. */
  dofs: number[];
  /** Where each node's dofs start among them. */
  startOf: Map<number, number>;
  /** The number of its first constraint, and where the gradient of that starts. */
  first: number;
  gradientsAt: number;
}

export class ConstraintGeometry {
  readonly groups: PlacedGroup[];
  /** By how much each constraint is broken. */
  readonly gaps: Float64Array;
  /** Each constraint's slope with the dofs of its group. After the last comes a 1. */
  readonly gradients: Float64Array;
  private readonly work = new Float64Array(OTHER + 3);

  constructor(
    groups: readonly ConstraintGroup[],
    private readonly dofs: DofHandler,
    private readonly coordinates: Float64Array,
  ) {
    let [count, size] = [0, 0];
    this.groups = groups.map((group) => {
      const placed = {
        ...group,
        dofs: [] as number[],
        startOf: new Map<number, number>(),
        first: count,
        gradientsAt: size,
      };
      for (const node of new Set([
        group.reference,
        ...group.sums.flat().flatMap(({ node, from = node }) => [node, from]),
      ])) {
        placed.startOf.set(node, placed.dofs.length);
        for (let dof = dofs.start[node]; dof < dofs.start[node + 1]; dof++) placed.dofs.push(dof);
      }
      count += group.sums.length;
      size += group.sums.length * placed.dofs.length;
      return placed;
    });
    this.gaps = new Float64Array(count);
    this.gradients = new Float64Array(size + 1).fill(1);
  }

  /** The places, among a group's dofs, on which one of its sums depends. */
  dofsOfSum({ reference, startOf }: PlacedGroup, sum: readonly Product[]): Set<number> {
    const places = new Set<number>();
    const addRange = (first: number, count: number): void => {
      for (let place = first; place < first + count; place++) places.add(place);
    };
    for (const { node, direction, from = reference } of sum) {
      const [start, base] = [startOf.get(node) ?? 0, startOf.get(from) ?? 0];
      addRange(base + 3, this.dofs.axisCount(from));
      if (direction) addRange(start + 3, this.dofs.axisCount(node));
      else for (const first of [base, start]) addRange(first, 3);
    }
    return places;
  }

  evaluate(geometry: Geometry): void {
    const { gaps, gradients, work } = this;
    gaps.fill(0);
    gradients.fill(0, 0, -1);
    for (const { reference, sums, dofs, startOf, first, gradientsAt } of this.groups) {
      for (let sum = 0, at = gradientsAt; sum < sums.length; sum++, at += dofs.length) {
        for (const product of sums[sum]) {
          const from = product.from ?? reference;
          const own = at + (startOf.get(product.node) ?? 0);
          const base = at + (startOf.get(from) ?? 0);
          gaps[first + sum] += this.setVectors(geometry, from, product);
          crossAt(work, A, work, B, work, ACROSS);
          this.addSpins(geometry, from, 1, base);
          if (product.direction) this.addSpins(geometry, product.node, -1, own);
          else
            for (let k = 0; k < 3; k++) {
              gradients[own + k] += work[A + k];
              gradients[base + k] -= work[A + k];
            }
        }
      }
    }
  }

  /** Sets a group's packed stiffness: minus each constraint's force times its second derivatives. */
  stiffness(group: PlacedGroup, geometry: Geometry, forces: Float64Array, forcesAt: number, out: Float64Array): void {
    const { reference, sums, startOf, first, dofs } = group;
    out.fill(0, 0, triangle(dofs.length));
    for (let sum = 0; sum < sums.length; sum++) {
      const factor = -forces[forcesAt + first + sum];
      for (const product of sums[sum]) {
        const from = product.from ?? reference;
        const own = startOf.get(product.node) ?? 0;
        const base = startOf.get(from) ?? 0;
        this.setVectors(geometry, from, product);
        this.addOwnSpins(geometry, from, factor, base, out);
        if (product.direction) this.addOwnSpins(geometry, product.node, factor, own, out);
        for (let axis = 0; axis < this.dofs.axisCount(from); axis++) {
          crossAt(geometry.axes, 9 * from + 3 * axis, this.work, A, this.work, ACROSS);
          this.addMixed(geometry, product, factor, base, axis, own, out);
        }
      }
    }
  }

  /** Returns the change of a . b, summed in a way that loses no digits to the first values. */
  private setVectors({ displacements, rotations }: Geometry, reference: number, product: Product): number {
    const { work, coordinates } = this;
    const { axis, node, direction } = product;
    for (let k = 0; k < 3; k++) {
      work[FIRST_A + k] = axis[k];
      work[FIRST_B + k] = direction ? direction[k] : coordinates[3 * node + k] - coordinates[3 * reference + k];
    }
    transform(rotations, 9 * reference, work, FIRST_A, work, A);
    if (direction) transform(rotations, 9 * node, work, FIRST_B, work, B);
    let change = 0;
    for (let k = 0; k < 3; k++) {
      const moved = direction
        ? work[B + k] - work[FIRST_B + k]
        : displacements[3 * node + k] - displacements[3 * reference + k];
      work[B + k] = work[FIRST_B + k] + moved;
      change += work[A + k] * moved + (work[A + k] - work[FIRST_A + k]) * work[FIRST_B + k];
    }
    return change;
  }

  private addSpins({ axes }: Geometry, node: number, sign: number, at: number): void {
    for (let axis = 0; axis < this.dofs.axisCount(node); axis++)
      this.gradients[at + 3 + axis] += sign * dotAt(axes, 9 * node + 3 * axis, this.work, ACROSS);
  }

  /** The second variation of a . b as either turns, which is the same for both. */
  private addOwnSpins({ axes }: Geometry, node: number, factor: number, start: number, out: Float64Array): void {
    const { work } = this;
    for (let i = 0, s = 9 * node; i < this.dofs.axisCount(node); i++, s += 3) {
      for (let j = 0, t = 9 * node; j <= i; j++, t += 3) {
        const crossed =
          dotAt(axes, s, work, A) * dotAt(axes, t, work, B) + dotAt(axes, t, work, A) * dotAt(axes, s, work, B);
        out[triangle(start + 3 + i) + start + 3 + j] +=
          factor * (crossed / 2 - dotAt(axes, s, axes, t) * dotAt(work, A, work, B));
      }
    }
  }

  /** Between one spin of the reference node, whose change of a is in ACROSS, and the dofs that change b. */
  private addMixed(
    { axes }: Geometry,
    product: Product,
    factor: number,
    base: number,
    axis: number,
    own: number,
    out: Float64Array,
  ): void {
    const { work } = this;
    const { node, direction } = product;
    const spin = base + 3 + axis;
    for (let k = 0; k < (direction ? this.dofs.axisCount(node) : 3); k++) {
      if (direction) {
        crossAt(axes, 9 * node + 3 * k, work, B, work, OTHER);
        out[packedAt(own + 3 + k, spin)] += factor * dotAt(work, ACROSS, work, OTHER);
      } else {
        out[packedAt(own + k, spin)] += factor * work[ACROSS + k];
        out[packedAt(spin, base + k)] -= factor * work[ACROSS + k];
      }
    }
  }
}
