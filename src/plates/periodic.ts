// Ties the opposite edges of a repeating cell, so that it fits its neighbours.
import type { Equation, Freedom } from "../model/structure.js";
import { AXES, type Vector } from "../model/vectors.js";
import type { PlateNode, Plates } from "./sweep.js";

/** A smooth node has no rotation about its normal. */
function rotationAxes({ slope }: PlateNode): readonly Vector[] {
  return slope ? [AXES[0], [0, ...slope]] : AXES;
}

/** Each of `images` moves as its node of `edge` does. Along `strained` directions, the two may also move apart or slide as a whole. */
export function periodic(
  { nodes }: Plates,
  edge: readonly number[],
  images: readonly number[],
  strained: readonly Vector[],
): Equation[] {
  const gap = (pair: number, kind: Freedom["kind"], direction: Vector, sign = 1): Equation => [
    { node: images[pair], kind, direction, coefficient: sign },
    { node: edge[pair], kind, direction, coefficient: -sign },
  ];
  return edge.flatMap((node, pair) => [
    ...AXES.flatMap((direction) => {
      const own = gap(pair, "translation", direction);
      if (!strained.includes(direction)) return [own];
      return pair === 0 ? [] : [[...own, ...gap(0, "translation", direction, -1)]];
    }),
    ...rotationAxes(nodes[node]).map((direction) => gap(pair, "rotation", direction)),
  ]);
}
