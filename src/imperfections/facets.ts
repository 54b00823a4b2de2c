// A mesh's shells as small flat pieces, one at each integration point.
import type { ElementType, NaturalPoint } from "../model/element.js";
import { isSurface } from "../model/element-traits.js";
import { elementCoordinates, type Structure } from "../model/structure.js";
import { combine, cross, length, scale, type Vector } from "../model/vectors.js";

export interface Facet {
  at: Vector;
  type: ElementType;
  /** Its place in its element. */
  natural: NaturalPoint;
  normal: Vector;
  area: number;
  nodes: readonly number[];
  /** Each node's weight in a value there. */
  weights: readonly number[];
}

export function facetsOf({ elements, coordinates }: Structure): Facet[] {
  return elements.flatMap(({ type, nodes }) => {
    if (!isSurface(type)) return [];
    const positions = elementCoordinates(coordinates, nodes);
    return type.points.map(({ at: natural, weight }): Facet => {
      const { values, dXi, dEta } = type.shape.evaluate(natural);
      const normal = cross(combine(dXi, positions), combine(dEta, positions));
      const size = length(normal);
      return {
        at: combine(values, positions),
        type,
        natural,
        normal: scale(normal, 1 / size),
        area: weight * size,
        nodes,
        weights: values,
      };
    });
  });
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
