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

/** Normals that differ by less than this angle are those of one plane. */
const SAME_PLANE = 1e-3;

/** Whether it is a flat plate, and nothing else. */
export function isOnePlate(structure: Structure): boolean {
  const facets = facetsOf(structure);
  return (
    structure.elements.every(({ type }) => isSurface(type) || !type.section?.needsMaterial) &&
    facets.every(({ normal }) => length(cross(normal, facets[0].normal)) < SAME_PLANE)
  );
}
