// The weights that tie nodes to an unlike mesh in an integral sense: the mortar method, with a dual basis (Wohlmuth 2000).
//
// On each of the follower's faces, the leaders' shape functions are projected onto its own, N:
//
//     C = M^-1 integral of N N_leader,  with  M = integral of N N
//
// A node i takes the mean of its faces' rows C_i, each weighted by D_i, the integral of N_i. The gap then vanishes in
// the mean, and a uniform traction reaches the leaders' nodes rightly. The ends and corners of a line keep the weights
// P of their nearest points, since supports meet there and the traction jumps. Their neighbours make up for that.
import { sum } from "d3-array";
import { inverse, Matrix } from "ml-matrix";
import { COS_FOLD_ANGLE } from "../../../model/directors.js";
import type { WeightedNode } from "../../../model/structure.js";
import { dot, unit, type Vector } from "../../../model/vectors.js";
import type { Deck } from "../deck.js";
import {
  type Interval,
  localNodesOf,
  nodesOf,
  pointOn,
  quadratureAlong,
  quadratureInQuarters,
} from "../face-points.js";
import type { Face } from "../scope.js";
import { dimensionOf } from "./faces.js";
import { nearestTo, significant, type Target, targetOf, targetsNear } from "./nearest.js";

/** How often an edge is halved to find where the leaders' shape functions have a kink. */
const HALVINGS = 14;
/** A node that stands for less than this share of its face keeps its nearest point. */
const LEAST_SHARE = 0.01;

type Sums = Map<number, number>;

function addTo(sums: Sums, terms: readonly WeightedNode[], factor: number): void {
  for (const { node, weight } of terms) sums.set(node, (sums.get(node) ?? 0) + factor * weight);
}

function sharesOf(sums: Sums): WeightedNode[] {
  const total = sum(sums.values());
  return [...sums].map(([node, weight]) => ({ node, weight: weight / total }));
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

/** For each of a face's nodes: D, and D times its row of C. */
function project(face: Face, targets: readonly Target[], deck: Deck): (WeightedNode & { leading: Sums })[] {
  const { centre, radius, nodes } = targetOf(face, deck);
  const [near, locals] = [targetsNear(centre, radius, targets), localNodesOf(face, deck)];
  const points =
    dimensionOf(face, deck) === 2
      ? quadratureInQuarters(face, deck)
      : segmentsOf(face, near, deck).flatMap((part) => quadratureAlong(face, deck, part));
  const shapes = new Matrix(locals.map((local) => points.map(({ values }) => values[local])));
  const weighted = shapes.clone().mulRowVector(points.map(({ measure }) => measure));
  const duals = inverse(weighted.mmul(shapes.transpose())).mmul(weighted);
  const leaders = points.map(({ position }) => nearestTo(position, near, deck).leaders);
  return nodes.map((node, row) => {
    const [weight, leading] = [sum(weighted.getRow(row)), new Map<number, number>()];
    for (const [at, own] of leaders.entries()) addTo(leading, own, weight * duals.get(row, at));
    return { node, weight, leading };
  });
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

/** `nearest` has the weights P of every node of the faces. A node that leads itself, being of both meshes, keeps its own. */
export function mortarWeights(
  faces: readonly Face[],
  nearest: ReadonlyMap<number, readonly WeightedNode[]>,
  targets: readonly Target[],
  deck: Deck,
): Map<number, WeightedNode[]> {
  const corners = cornersOf(
    faces.filter((face) => dimensionOf(face, deck) === 1),
    deck,
  );
  const leadersOf = (node: number): readonly WeightedNode[] => nearest.get(node) ?? [];
  const sums = new Map<number, Sums>();
  for (const face of faces) {
    const rows = project(face, targets, deck);
    const size = sum(rows, ({ weight }) => weight);
    // The corners of a quadratic triangle have no D.
    const takers = rows.filter(
      ({ node, weight }) =>
        !corners.has(node) && leadersOf(node)[0].node !== node && Math.abs(weight) > LEAST_SHARE * size,
    );
    const missed: Sums = new Map();
    for (const { node, weight, leading } of rows.filter((row) => !takers.includes(row))) {
      addTo(missed, termsOf(leading), 1);
      addTo(missed, leadersOf(node), -weight);
    }
    for (const { node, weight, leading } of takers) {
      const own = sums.get(node) ?? new Map<number, number>();
      addTo(own, termsOf(leading), 1);
      addTo(own, termsOf(missed), Math.abs(weight) / sum(takers, (taker) => Math.abs(taker.weight)));
      sums.set(node, own);
    }
  }
  return new Map([...sums].map(([node, own]) => [node, significant(sharesOf(own))]));
}
