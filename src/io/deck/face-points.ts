// Points on an element's face or along one of its edges, for integrals and for searches.

import { lineRule } from "../../elements/shapes.js";
import { sectionThickness } from "../../materials/section.js";
import type { IntegrationPoint, NaturalPoint } from "../../model/element.js";
import { isSurface } from "../../model/element-traits.js";
import { add, combine, cross, length, scale, unit, type Vector, ZERO } from "../../model/vectors.js";
import type { Deck } from "./deck.js";
import type { Face } from "./scope.js";

export interface FacePoint {
  /** Each node's shape function. */
  values: number[];
  position: Vector;
  /** The slopes of the position with the face's own coordinates: two, or one along an edge or a line. */
  tangents: Vector[];
  /** Of a shell. */
  normal: Vector;
  thickness: number;
}

/** The local nodes of a face. */
export function localNodesOf({ element, edge }: Face, deck: Deck): readonly number[] {
  const { nodes, type } = deck.elements[element];
  return edge === undefined ? [...nodes.keys()] : type.shape.edges[edge];
}

export function nodesOf(face: Face, deck: Deck): number[] {
  return localNodesOf(face, deck).map((local) => deck.elements[face.element].nodes[local]);
}

export function isTriangle({ element, edge }: Face, deck: Deck): boolean {
  return edge === undefined && deck.elements[element].type.shape.edges.length === 3;
}

/** Of the first natural coordinate. */
export type Interval = readonly [number, number];

/** On an edge, the first coordinate runs from -1 to 1 in the order of the element's nodes. */
export function pointOn({ element, edge }: Face, at: NaturalPoint, deck: Deck): FacePoint {
  const { type, nodes, section, thickness } = deck.elements[element];
  const { shape } = type;
  const locals = edge === undefined ? undefined : shape.edges[edge];
  const [start, end] = locals ? [shape.nodes[locals[0]], shape.nodes[locals[locals.length - 1]]] : [at, at];
  const along = [0, 1].map((k) => (end[k] - start[k]) / 2);
  const { values, dXi, dEta } = shape.evaluate([start[0] + (1 + at[0]) * along[0], start[1] + (1 + at[0]) * along[1]]);
  const positions = nodes.flatMap((node) => deck.positions[node]);
  const [first, second] = [combine(dXi, positions), combine(dEta, positions)];
  return {
    values,
    position: combine(values, positions),
    tangents: locals ? [add(scale(first, along[0]), second, along[1])] : isSurface(type) ? [first, second] : [first],
    normal: isSurface(type) ? unit(cross(first, second)) : ZERO,
    thickness:
      thickness?.reduce((sum, own, local) => sum + own * values[local], 0) ?? (section ? sectionThickness(section) : 0),
  };
}

type WeightedPoint = FacePoint & { measure: number };

function pointsOf(rule: readonly IntegrationPoint[], face: Face, deck: Deck): WeightedPoint[] {
  return rule.map(({ at, weight }) => {
    const point = pointOn(face, at, deck);
    const [first, second] = point.tangents;
    return { ...point, measure: weight * length(second ? cross(first, second) : first) };
  });
}

/** The points of a rule that integrates along a part of an edge or a line, each with the length that it stands for. */
export function quadratureAlong(face: Face, deck: Deck, [from, to]: Interval): WeightedPoint[] {
  const half = (to - from) / 2;
  const rule = lineRule(localNodesOf(face, deck).length + 1);
  return pointsOf(
    rule.map(({ at, weight }) => ({ at: [from + half * (1 + at[0]), 0], weight: half * weight })),
    face,
    deck,
  );
}

/** The same over a whole face, of any kind. */
export function quadratureOn(face: Face, deck: Deck): WeightedPoint[] {
  const { shape } = deck.elements[face.element].type;
  return face.edge === undefined ? pointsOf(shape.quadrature, face, deck) : quadratureAlong(face, deck, [-1, 1]);
}

/** The same over a shell in four quarters, for what has kinks within it. */
export function quadratureInQuarters(face: Face, deck: Deck): WeightedPoint[] {
  const { shape } = deck.elements[face.element].type;
  // Each quarter is the whole at half its size, towards a corner. A triangle's fourth lies upside down in its middle.
  const towardsCorners = shape.edges.map(([corner]) => ({ origin: shape.nodes[corner], sign: 1 }));
  const quarters = isTriangle(face, deck) ? [...towardsCorners, { origin: [1, 1], sign: -1 }] : towardsCorners;
  const rule = quarters.flatMap(({ origin, sign }) =>
    shape.quadrature.map(
      ({ at, weight }): IntegrationPoint => ({
        at: [(origin[0] + sign * at[0]) / 2, (origin[1] + sign * at[1]) / 2],
        weight: weight / 4,
      }),
    ),
  );
  return pointsOf(rule, face, deck);
}

export function middleOf(face: Face, deck: Deck): FacePoint {
  return pointOn(face, isTriangle(face, deck) ? [1 / 3, 1 / 3] : [0, 0], deck);
}
