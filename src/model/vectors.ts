// Vectors as values, for set-up code. The hot loops work on flat arrays instead.

export type Vector = readonly [number, number, number];

export const ZERO: Vector = [0, 0, 0];
export const AXES: readonly [Vector, Vector, Vector] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
/** a + factor b */
export const add = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const subtract = (a: Vector, b: Vector): Vector => add(a, b, -1);
export const unit = (a: Vector): Vector => scale(a, 1 / length(a));
/** The part of `a` at right angles to a unit vector. */
export const reject = (a: Vector, normal: Vector): Vector => add(a, normal, -dot(a, normal));

export function vectorAt(array: ArrayLike<number>, index: number): Vector {
  return [array[3 * index], array[3 * index + 1], array[3 * index + 2]];
}

/** Between two vectors of a flat array. */
export function distance(array: ArrayLike<number>, first: number, second: number): number {
  return length(subtract(vectorAt(array, first), vectorAt(array, second)));
}

/** The sum of weights[i] times the i-th vector of a flat array. */
export function combine(weights: readonly number[], array: ArrayLike<number>): Vector {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let index = 0, at = 0; index < weights.length; index++, at += 3) {
    x += weights[index] * array[at];
    y += weights[index] * array[at + 1];
    z += weights[index] * array[at + 2];
  }
  return [x, y, z];
}

const COS_ALMOST_PARALLEL = Math.cos((0.1 * Math.PI) / 180);

/** A surface's local axes: the first is global x projected onto it, or z where x is its normal. */
export function tangentAxes(normal: Vector): [Vector, Vector] {
  const first = unit(reject(Math.abs(normal[0]) > COS_ALMOST_PARALLEL ? AXES[2] : AXES[0], normal));
  return [first, cross(normal, first)];
}

/** The longest side of the box round some points, which are given as three numbers each. */
export function extentOf(coordinates: ArrayLike<number>): number {
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (let at = 0; at < coordinates.length; at++) {
    low[at % 3] = Math.min(low[at % 3], coordinates[at]);
    high[at % 3] = Math.max(high[at % 3], coordinates[at]);
  }
  return Math.max(...high.map((value, axis) => value - low[axis]));
}
