import { Matrix, pseudoInverse } from "ml-matrix";
import {
  BENDING,
  BOTTOM_FACE,
  FACE_PLASTIC_STRAIN,
  FACE_VON_MISES,
  POINT_RESULTS,
  SHEAR,
  TOP_FACE,
} from "../../kernels/point-results.js";
import type { ElementType, NaturalPoint } from "../../model/element.js";
import { isSurface } from "../../model/element-traits.js";
import type { Element, Structure } from "../../model/structure.js";
import type { Extremes, Frame } from "./result.js";

export interface Field {
  /** Where it starts among a point's results. A scalar is the larger of the values at `at` and at `other`. */
  at: number;
  other: number;
  components: readonly string[];
}

const TENSOR = ["11", "22", "12"];
const field = (at: number, components: readonly string[]): Field => ({ at, other: at, components });
const ofEitherFace = (offset: number): Field => ({
  at: BOTTOM_FACE + offset,
  other: TOP_FACE + offset,
  components: [""],
});

/** All are in the shell's local axes. */
export const FIELDS = {
  membraneForce: field(0, TENSOR),
  moment: field(BENDING, TENSOR),
  shearForce: field(SHEAR, ["13", "23"]),
  bottomStress: field(BOTTOM_FACE, TENSOR),
  topStress: field(TOP_FACE, TENSOR),
  vonMises: ofEitherFace(FACE_VON_MISES),
  plasticStrain: ofEitherFace(FACE_PLASTIC_STRAIN),
};

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** One component, summed with weights over the points whose results start at `first`. */
function weightedValue(
  points: Float32Array,
  first: number,
  weights: readonly number[],
  { at, other }: Field,
  component: number,
): number {
  let sum = 0;
  for (let point = 0, base = first + component; point < weights.length; point++, base += POINT_RESULTS) {
    sum += weights[point] * Math.max(points[base + at], points[base + other]);
  }
  return sum;
}

/** Of a shell's fields, a type that names its results shares only these. */
function hasField({ results }: ElementType, name: FieldName): boolean {
  return results === undefined || name === "vonMises" || name === "plasticStrain";
}

/** Each element's mean of a field, its components side by side. It is NaN for an element that has no such field. */
export function elementMeans({ elements }: Structure, { points }: Frame, name: FieldName): Float32Array {
  const width = FIELDS[name].components.length;
  const means = new Float32Array(width * elements.length);
  for (let element = 0, first = 0; element < elements.length; element++) {
    const { type } = elements[element];
    const { mean } = weightsOf(type);
    for (let k = 0; k < width; k++)
      means[width * element + k] = hasField(type, name)
        ? weightedValue(points, first, mean, FIELDS[name], k)
        : Number.NaN;
    first += POINT_RESULTS * mean.length;
  }
  return means;
}

/** The integration points' weights in an element's mean, and in a least-squares fit at each of its nodes. */
interface PointWeights {
  mean: number[];
  atNodes: number[][];
}

const pointWeights = new WeakMap<ElementType, PointWeights>();

export function weightsOf(type: ElementType): PointWeights {
  const known = pointWeights.get(type);
  if (known) return known;
  const { shape, points } = type;
  const terms = shape.edges.length === 3 ? 3 : 4;
  const basis = ([r, s]: NaturalPoint): number[] =>
    isSurface(type)
      ? [1, r, s, r * s].slice(0, points.length < terms ? 1 : terms)
      : [1, r, r * r].slice(0, points.length);
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  const fit = pseudoInverse(new Matrix(points.map(({ at }) => basis(at))));
  const weights = {
    mean: points.map(({ weight }) => weight / total),
    atNodes: new Matrix(shape.nodes.map(basis)).mmul(fit).to2DArray(),
  };
  pointWeights.set(type, weights);
  return weights;
}

/** A field extrapolated to each element's own nodes: `[element][local node][component]`. */
export function valuesAtElementNodes({ elements }: Structure, { points }: Frame, name: FieldName): number[][][] {
  let next = 0;
  return elements.map(({ type }) => {
    const first = next;
    next += POINT_RESULTS * type.points.length;
    return weightsOf(type).atNodes.map((weights) =>
      FIELDS[name].components.map((_, k) =>
        hasField(type, name) ? weightedValue(points, first, weights, FIELDS[name], k) : Number.NaN,
      ),
    );
  });
}

/** Every component of every field, extrapolated to one node of the element whose points' results start at `first`. */
export function allFieldsAtNode(
  type: ElementType,
  points: Float32Array,
  first: number,
  node: number,
  out: Float64Array,
): void {
  const weights = weightsOf(type).atNodes[node];
  let next = 0;
  for (const name of FIELD_NAMES) {
    const field = FIELDS[name];
    for (let k = 0; k < field.components.length; k++) out[next++] = weightedValue(points, first, weights, field, k);
  }
}

/**
 * A field's first component at each node of each element in turn, for drawing. It is extrapolated, but
 * kept within the range of the structure's integration points, so that no stress seems to pass yield.
 */
export function fieldAtElementNodes(
  { elements }: Structure,
  { points }: Frame,
  name: FieldName,
  scale: (element: Element) => number = () => 1,
): Float64Array {
  const { at, other } = FIELDS[name];
  const values = new Float64Array(elements.reduce((sum, { nodes }) => sum + nodes.length, 0));
  const range = Float64Array.of(Infinity, -Infinity);
  let [first, next] = [0, 0];
  for (let index = 0; index < elements.length; index++) {
    const factor = scale(elements[index]);
    const { mean, atNodes } = weightsOf(elements[index].type);
    for (let point = 0; point < mean.length; point++, first += POINT_RESULTS) {
      const value = factor * Math.max(points[first + at], points[first + other]);
      if (value < range[0]) range[0] = value;
      if (value > range[1]) range[1] = value;
      for (let node = 0; node < atNodes.length; node++) values[next + node] += atNodes[node][point] * value;
    }
    next += atNodes.length;
  }
  const [low, high] = range;
  for (let index = 0; index < values.length; index++) values[index] = Math.min(Math.max(values[index], low), high);
  return values;
}

export function findExtremes(displacements: ArrayLike<number>, points: ArrayLike<number>): Extremes {
  let [squared, vonMises, plasticStrain] = [0, 0, 0];
  for (let at = 0; at < displacements.length; at += 3)
    squared = Math.max(squared, displacements[at] ** 2 + displacements[at + 1] ** 2 + displacements[at + 2] ** 2);
  for (let at = 0; at < points.length; at += POINT_RESULTS) {
    vonMises = Math.max(vonMises, points[at + FIELDS.vonMises.at], points[at + FIELDS.vonMises.other]);
    plasticStrain = Math.max(
      plasticStrain,
      points[at + FIELDS.plasticStrain.at],
      points[at + FIELDS.plasticStrain.other],
    );
  }
  return { displacement: Math.sqrt(squared), vonMises, plasticStrain };
}
