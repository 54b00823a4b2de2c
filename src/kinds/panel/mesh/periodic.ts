// Ties the opposite edges of a repeating cell, so that it fits its neighbours.
import type { Equation, Freedom } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import type { Place } from "./geometry.js";

/** A node, and its image on the opposite edge. */
export type NodePair = readonly [first: number, image: number];

/** Pairs the nodes at the two ends of the range of one coordinate. The first pair lies on the plating's corner. */
export function pairNodes(
  places: readonly Place[],
  axis: "x" | "y",
  [from, to]: readonly [number, number],
): NodePair[] {
  const keyOf = (place: Place): string => `${axis === "x" ? place.y : place.x} ${place.height}`;
  const onEdge = (at: number): number[] =>
    places.flatMap((place, node) => (place[axis] === at && (axis === "x" || place.part === "plate") ? [node] : []));
  const images = new Map(onEdge(to).map((node) => [keyOf(places[node]), node]));
  return onEdge(from)
    .sort((a, b) => places[a].height - places[b].height || places[a].x - places[b].x || places[a].y - places[b].y)
    .map((node) => [node, images.get(keyOf(places[node])) ?? node]);
}

/** A smooth node has no rotation about its normal. */
function rotationAxes({ slope }: Place): readonly Vector[] {
  return slope ? [AXES[0], [0, ...slope]] : AXES;
}

/** Each image moves as its node does. Along `strained` directions, the edges may also move apart or slide as a whole. */
export function periodicTies(
  places: readonly Place[],
  pairs: readonly NodePair[],
  strained: readonly Vector[],
): Equation[] {
  const gap = ([first, image]: NodePair, kind: Freedom["kind"], direction: Vector, sign = 1): Equation => [
    { node: image, kind, direction, coefficient: sign },
    { node: first, kind, direction, coefficient: -sign },
  ];
  const [leading] = pairs;
  return pairs.flatMap((pair) => [
    ...AXES.flatMap((direction) => {
      const own = gap(pair, "translation", direction);
      if (!strained.includes(direction)) return [own];
      return pair === leading ? [] : [[...own, ...gap(leading, "translation", direction, -1)]];
    }),
    ...rotationAxes(places[pair[0]]).map((direction) => gap(pair, "rotation", direction)),
  ]);
}
