// What keeps a tie between unlike meshes from locking in shear.
import { extent, sum } from "d3-array";
import { isSurface } from "../../../model/element-traits.js";
import { dot, tangentAxes, unit, type Vector } from "../../../model/vectors.js";
import type { Deck } from "../deck.js";
import { middleOf, nodesOf, quadratureOn } from "../face-points.js";
import type { Face } from "../scope.js";
import { degreeOf, dimensionOf } from "./faces.js";
import { type Nearest, nearestTo, ROUNDING, type Target, targetOf, targetsNear } from "./nearest.js";

function reachOf(nodes: readonly number[], direction: Vector, deck: Deck): number {
  const [least = 0, most = 0] = extent(nodes, (node) => dot(deck.positions[node], direction));
  return most - least;
}

/**
 * The directions in which a node follows its leaders' slopes as well as their chords, which first-order elements need.
 * A force across the joint then acts on those slopes too. That would bend leaders that are finer than the follower, or
 * a curved shell, whose pressure needs no bending. Neither of those locks.
 */
export function bendingNormals(
  { target, tangents, normal }: Nearest,
  own: Face | undefined,
  isCurved: boolean,
  deck: Deck,
): Vector[] {
  const { face, nodes } = target;
  if (!face || [face, own ?? face].every((either) => degreeOf(either, deck) > 1)) return [];
  if (own && dimensionOf(own, deck) === 2) return isCurved ? [] : [normal];
  if (own && dimensionOf(face, deck) === 2) {
    const along = unit(middleOf(own, deck).tangents[0]);
    if (reachOf(nodesOf(own, deck), along, deck) > (1 + ROUNDING) * reachOf(nodes, along, deck)) return [];
  }
  return isSurface(deck.elements[face.element].type) ? [normal] : tangentAxes(unit(tangents[0]));
}

function volumeOf(face: Face, deck: Deck): number {
  return sum(quadratureOn(face, deck), ({ measure, thickness }) => measure * thickness);
}

/**
 * Two unlike meshes that lie on each other cannot both be free of shear as they bend. So the follower hands its
 * transverse shear to the leader, and the two act as one shell of their joint thickness.
 */
export function handOverShear(shell: Face, targets: readonly Target[], deck: Deck): void {
  const { centre, radius } = targetOf(shell, deck);
  const near = targetsNear(centre, radius, targets);
  const { shearLayers = 1 } = deck.elements[shell.element];
  for (const { position, measure, thickness } of quadratureOn(shell, deck)) {
    const { face } = nearestTo(position, near, deck).target;
    const leader = face && deck.elements[face.element];
    // One that follows a third shell would lock in its turn.
    if (!leader || leader.shearLayers === 0) continue;
    leader.shearLayers = (leader.shearLayers ?? 1) + (shearLayers * measure * thickness) / volumeOf(face, deck);
  }
  deck.elements[shell.element].shearLayers = 0;
}
