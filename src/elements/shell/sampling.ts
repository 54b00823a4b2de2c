import type { NaturalPoint, ShapeFunctions } from "../../core/element.js";
import { combine } from "../../core/vectors.js";
import { RESULTANTS } from "../../materials/point-results.js";
import type { ElementGeometry, ShellFormulation } from "./formulation.js";

/** A shape table holds N, dN/dxi and dN/deta for each node at each sample. */
export const SHAPE_ENTRY = 3;

export function elementGeometry(evaluate: ShapeFunctions, positions: Float64Array): ElementGeometry {
  return {
    positions,
    baseVectors: (at) => {
      const { dXi, dEta } = evaluate(at);
      return [combine(dXi, positions), combine(dEta, positions)];
    },
  };
}

/**
 * Where a formulation samples its strains, and how the samples make the strains at its integration
 * points. The integration points are the first samples. A slot is `8 * sample + strain`.
 */
export class Sampling {
  readonly samples: NaturalPoint[];
  readonly pointCount: number;
  readonly nodeCount: number;
  readonly defaultTable: Float64Array;
  readonly tieCount: number;
  private readonly assumedSlots: Int32Array;
  private readonly tieStart: Int32Array;
  private readonly tieSlots: Int32Array;
  /** The slots that keep their own sample. */
  private readonly plainSlots: Int32Array;

  constructor({ shape, points, assumedStrains }: ShellFormulation) {
    const master = Float64Array.from(shape.nodes.flatMap(([xi, eta]) => [xi, eta, 0]));
    const assumed = assumedStrains?.(elementGeometry(shape.evaluate, master)) ?? [];
    this.samples = points.map(({ at }) => at);
    this.pointCount = points.length;
    this.nodeCount = shape.nodes.length;
    this.assumedSlots = Int32Array.from(assumed, ({ point, strain }) => point * RESULTANTS + strain);
    this.tieSlots = Int32Array.from(
      assumed.flatMap(({ ties }) => ties.map(({ at, source }) => this.sampleAt(at) * RESULTANTS + source)),
    );
    this.tieCount = this.tieSlots.length;
    this.tieStart = new Int32Array(assumed.length + 1);
    assumed.forEach(({ ties }, row) => {
      this.tieStart[row + 1] = this.tieStart[row] + ties.length;
    });
    const slots = Int32Array.from({ length: points.length * RESULTANTS }, (_, slot) => slot);
    this.plainSlots = slots.filter((slot) => !this.assumedSlots.includes(slot));
    this.defaultTable = this.table(shape.evaluate);
  }

  table(evaluate: ShapeFunctions): Float64Array {
    const rows = this.samples.map(evaluate);
    return Float64Array.from(
      rows.flatMap(({ values, dXi, dEta }) => values.flatMap((value, node) => [value, dXi[node], dEta[node]])),
    );
  }

  /** From strains at the samples to strains at the points. The ties' weights start at `weights[weightsAt]`. */
  tie(
    weights: Float64Array,
    weightsAt: number,
    from: Float64Array,
    fromAt: number,
    to: Float64Array,
    toAt: number,
  ): void {
    const { assumedSlots, tieStart, tieSlots, plainSlots } = this;
    for (let row = 0; row < plainSlots.length; row++) to[toAt + plainSlots[row]] = from[fromAt + plainSlots[row]];
    for (let row = 0; row < assumedSlots.length; row++) {
      let sum = 0;
      for (let tie = tieStart[row]; tie < tieStart[row + 1]; tie++)
        sum += weights[weightsAt + tie] * from[fromAt + tieSlots[tie]];
      to[toAt + assumedSlots[row]] = sum;
    }
  }

  /** The transpose of `tie`: from resultants at the points to those that do the same work at the samples. */
  untie(weights: Float64Array, weightsAt: number, from: Float64Array, to: Float64Array): void {
    const { assumedSlots, tieStart, tieSlots, plainSlots } = this;
    to.fill(0);
    for (let row = 0; row < plainSlots.length; row++) to[plainSlots[row]] = from[plainSlots[row]];
    for (let row = 0; row < assumedSlots.length; row++) {
      for (let tie = tieStart[row]; tie < tieStart[row + 1]; tie++)
        to[tieSlots[tie]] += weights[weightsAt + tie] * from[assumedSlots[row]];
    }
  }

  private sampleAt(at: NaturalPoint): number {
    const known = this.samples.findIndex(([xi, eta]) => Math.hypot(xi - at[0], eta - at[1]) < 1e-12);
    return known >= 0 ? known : this.samples.push(at) - 1;
  }
}
