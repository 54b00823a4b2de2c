// Which nodes of one surface lie on another.
import { COS_FOLD_ANGLE } from "../../../model/directors.js";
import { cross, dot, length, reject, scale, subtract, unit, type Vector, ZERO } from "../../../model/vectors.js";
import type { Card } from "../card.js";
import type { Deck } from "../deck.js";
import { middleOf, nodesOf } from "../face-points.js";
import type { Face, Surface } from "../scope.js";
import { facesAmong } from "./faces.js";
import { depthOf, type Nearest, nearestTo, type Target } from "./nearest.js";

/** The default tolerance, as a share of a face's size, beyond the shells' half thicknesses. */
export const TOLERANCE = 0.1;
/** Over a ridge between the facets of a smooth shell, a node lies beside both by this share of its gap. */
const RIDGE = Math.sqrt((1 - COS_FOLD_ANGLE) / 2);
/** Up to a rise of this share of their joint thickness, the nearest points leave two shells a false stress of about 2 %. */
const FLAT_RISE = 0.05;

export interface NodeOn extends Nearest {
  /** Of the node's own elements. */
  size: number;
}

/** The part of a vector that lies along a line or a face. */
function along(tangents: readonly Vector[], vector: Vector): Vector {
  const [first, second] = tangents;
  if (second) return reject(vector, unit(cross(first, second)));
  return first ? scale(first, dot(vector, first) / dot(first, first)) : ZERO;
}

/** Leaves out the nodes where a surface runs on past the other's edge, unless the two only abut. */
function withinEdges(found: Map<number, NodeOn>, surface: Surface, deck: Deck): Map<number, NodeOn> {
  const within = new Map(found);
  for (const face of surface.faces.length > 0 ? surface.faces : facesAmong(surface.nodes, deck))
    for (const node of nodesOf(face, deck)) {
      const on = within.get(node);
      if (!on) continue;
      const beside = along(on.tangents, subtract(deck.positions[node], on.position));
      const beyond = length(along(middleOf(face, deck).tangents, beside));
      if (beyond > TOLERANCE * on.size + RIDGE * on.gap) within.delete(node);
    }
  return within.size > 0 ? within : found;
}

export function nodesOn(surface: Surface, targets: readonly Target[], card: Card, deck: Deck): Map<number, NodeOn> {
  const [given, hasThickness] = [card.number("POSITION TOLERANCE", 0), !card.has("NO THICKNESS")];
  const own = new Map<number, { size: number; depth: number }>();
  deck.elements.forEach(({ nodes }, element) => {
    const size = length(subtract(deck.positions[nodes[0]], deck.positions[nodes[1] ?? nodes[0]]));
    for (const node of nodes) if (surface.nodes.has(node)) own.set(node, { size, depth: depthOf(element, deck) });
  });
  const found = new Map<number, NodeOn>();
  for (const node of surface.nodes.keys()) {
    const { size = 0, depth = 0 } = own.get(node) ?? {};
    const nearest = nearestTo(deck.positions[node], targets, deck);
    // The tolerance is between the shells' faces, which lie off their nodes.
    const tolerance = given || TOLERANCE * (2 * nearest.target.radius || size);
    if (nearest.gap <= tolerance + (hasThickness ? depth + nearest.target.depth : 0))
      found.set(node, { ...nearest, size });
  }
  return withinEdges(found, surface, deck);
}

/** Whether the leader rises over a face by enough for its membrane stress to press the two together. */
export function liesOnCurve(face: Face, tied: ReadonlyMap<number, NodeOn>, deck: Deck): boolean {
  const [first, ...others] = nodesOf(face, deck).flatMap((node) => tied.get(node) ?? []);
  const { radius, depth } = first.target;
  const thickness = 2 * (depth + depthOf(face.element, deck));
  // An arc's rise is an eighth of its length times its angle.
  return others.some(({ normal }) => (length(cross(normal, first.normal)) * radius) / 4 > FLAT_RISE * thickness);
}
