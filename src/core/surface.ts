import { type ElementView, type Shape, type ShapeValues, triangle } from "./element.js";
import { crossAt } from "./rotations.js";

/** Integrals over an element's surface, for pressure and weight. */
export class SurfaceIntegrals {
  /** After `unitPressure`: the force on each node, three numbers each. */
  readonly forces: Float64Array;
  private readonly samples: (ShapeValues & { weight: number })[];
  /** The two base vectors, then their cross product. */
  private readonly base = new Float64Array(9);

  constructor(shape: Shape) {
    this.samples = shape.quadrature.map(({ at, weight }) => ({ ...shape.evaluate(at), weight }));
    this.forces = new Float64Array(3 * shape.nodes.length);
  }

  unitPressure(positions: Float64Array): void {
    const { forces, base } = this;
    forces.fill(0);
    for (const sample of this.samples) {
      this.setBase(sample, positions);
      for (let node = 0; node < sample.values.length; node++) {
        for (let k = 0; k < 3; k++) forces[3 * node + k] += sample.weight * sample.values[node] * base[6 + k];
      }
    }
  }

  /** Each node's share of the integral of a density that is given at the nodes. */
  nodalShares(positions: Float64Array, density: readonly number[]): number[] {
    const shares = density.map(() => 0);
    for (const sample of this.samples) {
      this.setBase(sample, positions);
      const local = sample.values.reduce((sum, value, node) => sum + value * density[node], 0);
      const area = sample.weight * Math.hypot(this.base[6], this.base[7], this.base[8]);
      for (let node = 0; node < shares.length; node++) shares[node] += local * area * sample.values[node];
    }
    return shares;
  }

  /** Adds the symmetric part of a following pressure's stiffness. It is all of it unless a loaded edge is free. */
  addPressureStiffness({ positions, freedomStart }: ElementView, pressure: number, tangent: Float64Array): void {
    const { base } = this;
    for (const sample of this.samples) {
      this.setBase(sample, positions);
      const { values, dXi, dEta } = sample;
      const factor = 0.5 * pressure * sample.weight;
      for (let a = 1; a < values.length; a++) {
        for (let b = 0; b < a; b++) {
          const first = factor * (values[a] * dEta[b] - values[b] * dEta[a]);
          const second = factor * (values[a] * dXi[b] - values[b] * dXi[a]);
          for (let k = 0; k < 3; k++) {
            const skew = first * base[k] - second * base[3 + k];
            const i = (k + 1) % 3;
            const j = (k + 2) % 3;
            tangent[triangle(freedomStart[a] + i) + freedomStart[b] + j] += skew;
            tangent[triangle(freedomStart[a] + j) + freedomStart[b] + i] -= skew;
          }
        }
      }
    }
  }

  private setBase({ dXi, dEta }: ShapeValues, positions: Float64Array): void {
    const { base } = this;
    for (let k = 0; k < 3; k++) {
      base[k] = base[3 + k] = 0;
      for (let node = 0; node < dXi.length; node++) {
        base[k] += dXi[node] * positions[3 * node + k];
        base[3 + k] += dEta[node] * positions[3 * node + k];
      }
    }
    crossAt(base, 0, base, 3, base, 6);
  }
}
