import { Matrix, pseudoInverse } from "ml-matrix";
import type { ElementType, NaturalPoint } from "../core/element.js";
import type { Structure } from "../core/structure.js";
import {
  BENDING,
  BOTTOM_FACE,
  FACE_PLASTIC_STRAIN,
  FACE_VON_MISES,
  POINT_RESULTS,
  SHEAR,
  TOP_FACE,
} from "../materials/point-results.js";
import type { Extremes, Frame } from "./result.js";

/** Where each field lies among a point's results, and its components. All are in the shell's local axes. */
export const FIELDS = {
  membraneForce: { at: 0, components: ["11", "22", "12"] },
  moment: { at: BENDING, components: ["11", "22", "12"] },
  shearForce: { at: SHEAR, components: ["13", "23"] },
  bottomStress: { at: BOTTOM_FACE, components: ["11", "22", "12"] },
  topStress: { at: TOP_FACE, components: ["11", "22", "12"] },
  vonMises: { at: BOTTOM_FACE + FACE_VON_MISES, other: TOP_FACE + FACE_VON_MISES, components: [""] },
  plasticStrain: { at: BOTTOM_FACE + FACE_PLASTIC_STRAIN, other: TOP_FACE + FACE_PLASTIC_STRAIN, components: [""] },
} as const;

export type FieldName = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** One component at the point whose results start at `at`. A scalar is the larger of the two faces'. */
function valueAt(points: ArrayLike<number>, at: number, name: FieldName, component: number): number {
  const field = FIELDS[name];
  return "other" in field
    ? Math.max(points[at + field.at], points[at + field.other])
    : points[at + field.at + component];
}

/** Each element's mean of a field, its components side by side. */
export function elementMeans({ elements }: Structure, { points }: Frame, name: FieldName): Float32Array {
  const width = FIELDS[name].components.length;
  const means = new Float32Array(width * elements.length);
  let at = 0;
  elements.forEach(({ type }, element) => {
    const total = type.points.reduce((sum, { weight }) => sum + weight, 0);
    for (const { weight } of type.points) {
      for (let k = 0; k < width; k++) means[width * element + k] += (weight / total) * valueAt(points, at, name, k);
      at += POINT_RESULTS;
    }
  });
  return means;
}

const extrapolations = new WeakMap<ElementType, number[][]>();

/** The weights of a least-squares fit through the integration points, at each node. */
function extrapolation(type: ElementType): number[][] {
  const terms = type.shape.edges.length === 3 ? 3 : 4;
  const basis = ([r, s]: NaturalPoint): number[] => [1, r, s, r * s].slice(0, type.points.length < terms ? 1 : terms);
  const weights =
    extrapolations.get(type) ??
    new Matrix(type.shape.nodes.map(basis))
      .mmul(pseudoInverse(new Matrix(type.points.map(({ at }) => basis(at)))))
      .to2DArray();
  extrapolations.set(type, weights);
  return weights;
}

/** A field extrapolated to each element's own nodes: `[element][local node][component]`. */
export function valuesAtElementNodes({ elements }: Structure, { points }: Frame, name: FieldName): number[][][] {
  let next = 0;
  return elements.map(({ type }) => {
    const first = next;
    next += POINT_RESULTS * type.points.length;
    return extrapolation(type).map((weights) =>
      FIELDS[name].components.map((_, k) =>
        weights.reduce(
          (sum, weight, point) => sum + weight * valueAt(points, first + POINT_RESULTS * point, name, k),
          0,
        ),
      ),
    );
  });
}

export function findExtremes(displacements: Float64Array, points: Float64Array): Extremes {
  const extremes = { displacement: 0, vonMises: 0, plasticStrain: 0 };
  for (let at = 0; at < displacements.length; at += 3) {
    extremes.displacement = Math.max(
      extremes.displacement,
      Math.hypot(displacements[at], displacements[at + 1], displacements[at + 2]),
    );
  }
  for (let at = 0; at < points.length; at += POINT_RESULTS) {
    extremes.vonMises = Math.max(extremes.vonMises, valueAt(points, at, "vonMises", 0));
    extremes.plasticStrain = Math.max(extremes.plasticStrain, valueAt(points, at, "plasticStrain", 0));
  }
  return extremes;
}
