// Interpolation between scattered points, by cubic radial basis functions over the nearest of them.
import { Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { add, dot, length, scale, subtract, type Vector, ZERO } from "../model/vectors.js";

const NEIGHBOURS = 24;
/** Points whose spread in a direction is under this share of their largest lie in a plane, or on a line. */
const FLAT = 0.15;
/** Keeps the equations regular where two points all but coincide. */
const SMOOTHING = 1e-7;

export interface Located {
  at: Vector;
}

/** The items that lie nearest to a place, the nearest first. */
export function nearest<Item extends Located>(items: readonly Item[], [x, y, z]: Vector, count: number): Item[] {
  const found: { item: Item; gap: number }[] = [];
  for (const item of items) {
    const gap = (item.at[0] - x) ** 2 + (item.at[1] - y) ** 2 + (item.at[2] - z) ** 2;
    if (found.length === count && gap >= found[count - 1].gap) continue;
    found.splice(found.findLastIndex((other) => other.gap <= gap) + 1, 0, { item, gap });
    found.length = Math.min(found.length, count);
  }
  return found.map(({ item }) => item);
}

/** The points' own axes, without those in which they have no spread, and scaled to that spread. */
function ownAxes(offsets: readonly Vector[]): Vector[] {
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(
    offsets.map((offset) => [...offset]),
    { autoTranspose: true },
  );
  return diagonal.flatMap((spread, axis) => {
    const [x, y, z] = rightSingularVectors.getColumn(axis);
    return spread > FLAT * diagonal[0] ? [scale([x, y, z], 1 / diagonal[0])] : [];
  });
}

/** The value at a place. One that lies off the points' plane takes the value at its foot on that plane. */
export function interpolate<Item extends Located>(
  items: readonly Item[],
  read: (item: Item) => number,
  at: Vector,
): number {
  const near = nearest(items, at, NEIGHBOURS);
  const centre = scale(
    near.reduce((sum, item) => add(sum, item.at), ZERO),
    1 / near.length,
  );
  const offsets = near.map((item) => subtract(item.at, centre));
  if (offsets.every((offset) => length(offset) === 0)) return read(near[0]);
  const axes = ownAxes(offsets);
  const places = offsets.map((offset) => axes.map((axis) => dot(axis, offset)));
  const basisAt = (place: readonly number[]): number[] => [
    ...places.map((other) => Math.hypot(...other.map((value, axis) => value - place[axis])) ** 3),
    1,
    ...place,
  ];
  const rows = places.map((place, row) => basisAt(place).with(row, SMOOTHING));
  const linear = Array.from({ length: axes.length + 1 }, (_, term) => [
    ...rows.map((row) => row[near.length + term]),
    ...Array.from({ length: axes.length + 1 }, () => 0),
  ]);
  const values = Matrix.columnVector([...near.map(read), ...linear.map(() => 0)]);
  const weights = solve(new Matrix([...rows, ...linear]), values).to1DArray();
  return basisAt(axes.map((axis) => dot(axis, subtract(at, centre)))).reduce(
    (sum, value, term) => sum + value * weights[term],
    0,
  );
}
