// The weights that tie a line of nodes to an unlike mesh in an integral sense.
//
// A node i that follows its nearest point has the leaders' shape functions there, P_i, as its weights. A uniform
// traction on an edge of the line then reaches the leaders' nodes wrongly, by
//
//     E = integral of (N_leader - sum of N_i P_i) along that edge.
//
// The edge's nodes share E between them: W_i = P_i + share_i E / D_i, where D_i is the integral of N_i along the line.
// The gap then vanishes in the mean, as in a mortar method, and the patch test is passed. The line's ends and corners
// take no share: supports meet there, and the traction jumps (Wohlmuth 2000).
import { COS_FOLD_ANGLE } from "../../../model/directors.js";
import type { WeightedNode } from "../../../model/structure.js";
import { dot, unit, type Vector } from "../../../model/vectors.js";
import type { Deck } from "../deck.js";
import { type Interval, localNodesOf, nodesOf, pointOn, quadratureAlong } from "../face-points.js";
import type { Face } from "../scope.js";
import { nearestTo, significant, type Target, targetOf, targetsNear } from "./nearest.js";

/** How often an edge is halved to find where the leaders' shape functions have a kink. */
const HALVINGS = 14;

type Sums = Map<number, number>;

function addTo(sums: Sums, terms: readonly WeightedNode[], factor: number): void {
  for (const { node, weight } of terms) sums.set(node, (sums.get(node) ?? 0) + factor * weight);
}

function termsOf(sums: Sums): WeightedNode[] {
  return [...sums].map(([node, weight]) => ({ node, weight }));
}

/** The parts of an edge that each lie on one target. */
function segmentsOf(face: Face, targets: readonly Target[], deck: Deck): Interval[] {
  const leadersAt = (at: number): WeightedNode[] =>
    nearestTo(pointOn(face, [at, 0], deck).position, targets, deck).leaders;
  const split = ([from, to]: Interval, halvings: number): Interval[] => {
    const leaders = [from, to].flatMap(leadersAt);
    if (halvings === 0 || targets.some(({ nodes }) => leaders.every(({ node }) => nodes.includes(node))))
      return [[from, to]];
    return [...split([from, (from + to) / 2], halvings - 1), ...split([(from + to) / 2, to], halvings - 1)];
  };
  return split([-1, 1], HALVINGS);
}

/** The integrals along an edge of its own nodes' shape functions, and of the leaders'. */
function integrate(face: Face, targets: readonly Target[], deck: Deck): { own: WeightedNode[]; leading: Sums } {
  const { centre, radius, nodes } = targetOf(face, deck);
  const near = targetsNear(centre, radius, targets);
  const own = nodes.map((node) => ({ node, weight: 0 }));
  const leading: Sums = new Map();
  for (const part of segmentsOf(face, near, deck))
    for (const { position, values, measure } of quadratureAlong(face, deck, part)) {
      addTo(leading, nearestTo(position, near, deck).leaders, measure);
      for (const [at, local] of localNodesOf(face, deck).entries()) own[at].weight += measure * values[local];
    }
  return { own, leading };
}

function cornersOf(faces: readonly Face[], deck: Deck): Set<number> {
  const corners = new Set<number>();
  const directions = new Map<number, Vector[]>();
  for (const face of faces) {
    const nodes = nodesOf(face, deck);
    for (const [end, node] of [nodes[0], nodes[nodes.length - 1]].entries())
      directions.set(node, [...(directions.get(node) ?? []), unit(pointOn(face, [2 * end - 1, 0], deck).tangents[0])]);
  }
  for (const [node, [first, second, third]] of directions)
    if (!second || third || Math.abs(dot(first, second)) < COS_FOLD_ANGLE) corners.add(node);
  return corners;
}

/** `nearest` has the weights P of every node of the edges. A node that leads itself, being of both meshes, keeps its own. */
export function mortarWeights(
  faces: readonly Face[],
  nearest: ReadonlyMap<number, readonly WeightedNode[]>,
  targets: readonly Target[],
  deck: Deck,
): Map<number, WeightedNode[]> {
  const corners = cornersOf(faces, deck);
  const leadersOf = (node: number): readonly WeightedNode[] => nearest.get(node) ?? [];
  const measures: Sums = new Map();
  const shares = new Map([...nearest.keys()].map((node): [number, Sums] => [node, new Map()]));
  for (const face of faces) {
    const { own, leading: error } = integrate(face, targets, deck);
    addTo(measures, own, 1);
    for (const { node, weight } of own) addTo(error, leadersOf(node), -weight);
    const takers = own.filter(({ node }) => !corners.has(node) && leadersOf(node)[0].node !== node);
    const total = takers.reduce((sum, { weight }) => sum + weight, 0);
    for (const { node, weight } of takers) addTo(shares.get(node) ?? new Map(), termsOf(error), weight / total);
  }
  return new Map(
    [...shares].map(([node, share]) => {
      const weights: Sums = new Map();
      addTo(weights, leadersOf(node), 1);
      addTo(weights, termsOf(share), 1 / (measures.get(node) ?? 1));
      return [node, significant(termsOf(weights))];
    }),
  );
}
