// Integrals over an element's surface or line. Those of a pressure, which follows the surface, are in the kernels.
import type { SurfaceRule } from "../kernels/workspace.js";
import type { ElementType, Shape, ShapeValues } from "./element.js";
import { combine, cross, length } from "./vectors.js";

const samplesOfShapes = new WeakMap<Shape, (ShapeValues & { weight: number })[]>();

function samplesOf(shape: Shape): (ShapeValues & { weight: number })[] {
  const samples =
    samplesOfShapes.get(shape) ?? shape.quadrature.map(({ at, weight }) => ({ ...shape.evaluate(at), weight }));
  samplesOfShapes.set(shape, samples);
  return samples;
}

/** N, dN/dxi and dN/deta for each node at each sample, as the kernels take them. */
export function packShapes(samples: readonly ShapeValues[]): number[] {
  const packed: number[] = [];
  for (const { values, dXi, dEta } of samples)
    for (let node = 0; node < values.length; node++) packed.push(values[node], dXi[node], dEta[node]);
  return packed;
}

export function surfaceRule(shape: Shape): SurfaceRule {
  const samples = samplesOf(shape);
  return { weights: samples.map(({ weight }) => weight), shapes: packShapes(samples) };
}

/** The area or the length that a unit of natural area or length stands for at a sample. */
export function measureAt({ topology }: ElementType, { dXi, dEta }: ShapeValues, positions: Float64Array): number {
  if (topology === "point") return 1;
  const tangent = combine(dXi, positions);
  return length(topology === "line" ? tangent : cross(tangent, combine(dEta, positions)));
}

/** Each node's share of the integral of a density that is given at the nodes. */
export function nodalShares(type: ElementType, positions: Float64Array, density: readonly number[]): number[] {
  const shares = density.map(() => 0);
  for (const sample of samplesOf(type.shape)) {
    const { values, weight } = sample;
    const local = values.reduce((sum, value, node) => sum + value * density[node], 0);
    const area = weight * measureAt(type, sample, positions);
    for (let node = 0; node < shares.length; node++) shares[node] += local * area * values[node];
  }
  return shares;
}
