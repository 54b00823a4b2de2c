// The nearest point of a surface.
import { sectionThickness } from "../../../materials/section.js";
import type { NaturalPoint } from "../../../model/element.js";
import type { WeightedNode } from "../../../model/structure.js";
import { dot, length, subtract, type Vector, ZERO } from "../../../model/vectors.js";
import type { Deck } from "../deck.js";
import { type FacePoint, isTriangle, localNodesOf, middleOf, nodesOf, pointOn } from "../face-points.js";
import type { Face, Surface } from "../scope.js";

/** A gap or a weight under this share comes from the rounding of coordinates. */
export const ROUNDING = 1e-6;
const PROJECTIONS = 12;
const LAST_STEP = 1e-10;
/** A curved face may bulge this far beyond the sphere through its nodes. */
const BULGE = 1.2;

/** A face or a lone node, within a sphere. */
export interface Target {
  face?: Face;
  nodes: readonly number[];
  centre: Vector;
  radius: number;
  /** How far the metal reaches from its nodes. */
  depth: number;
}

export interface Nearest extends Pick<FacePoint, "position" | "tangents" | "normal"> {
  target: Target;
  leaders: WeightedNode[];
  gap: number;
}

export function depthOf(element: number, deck: Deck): number {
  const { section, thickness } = deck.elements[element];
  return section
    ? (0.5 + Math.abs(section.offset ?? 0)) * (thickness ? Math.max(...thickness) : sectionThickness(section))
    : 0;
}

export function targetOf(face: Face, deck: Deck): Target {
  const [nodes, centre] = [nodesOf(face, deck), middleOf(face, deck).position];
  const radius = Math.max(...nodes.map((node) => length(subtract(deck.positions[node], centre))));
  return { face, nodes, centre, radius, depth: depthOf(face.element, deck) };
}

export function targetsOf({ faces, nodes }: Surface, deck: Deck): Target[] {
  if (faces.length > 0) return faces.map((face) => targetOf(face, deck));
  return [...nodes.keys()].map((node) => ({ nodes: [node], centre: deck.positions[node], radius: 0, depth: 0 }));
}

/** Without the weights that are only round-off, and adding up to 1. */
export function significant(weights: readonly WeightedNode[]): WeightedNode[] {
  const kept = weights.filter(({ weight }) => Math.abs(weight) > ROUNDING);
  const total = kept.reduce((sum, { weight }) => sum + weight, 0);
  return kept.map(({ node, weight }) => ({ node, weight: weight / total }));
}

function within([r, s]: NaturalPoint, hasThreeSides: boolean): NaturalPoint {
  const clamp = (value: number, low: number): number => Math.min(Math.max(value, low), 1);
  if (!hasThreeSides) return [clamp(r, -1), clamp(s, -1)];
  const excess = Math.max(r + s - 1, 0) / 2;
  return [clamp(r - excess, 0), clamp(s - excess, 0)];
}

/** By Gauss and Newton's method, kept within the face. */
function project(point: Vector, face: Face, deck: Deck): FacePoint {
  const hasThreeSides = isTriangle(face, deck);
  let at: NaturalPoint = hasThreeSides ? [1 / 3, 1 / 3] : [0, 0];
  for (let count = 0; ; count++) {
    const found = pointOn(face, at, deck);
    const [first, second] = found.tangents;
    const miss = subtract(point, found.position);
    const [a, b, c] = [dot(first, first), second ? dot(first, second) : 0, second ? dot(second, second) : 1];
    const [p, q] = [dot(first, miss), second ? dot(second, miss) : 0];
    const [r, s] = at;
    at = within([r + (c * p - b * q) / (a * c - b * b), s + (a * q - b * p) / (a * c - b * b)], hasThreeSides);
    if (count === PROJECTIONS || Math.abs(at[0] - r) + Math.abs(at[1] - s) < LAST_STEP) return found;
  }
}

function nearestOn(target: Target, point: Vector, deck: Deck): Nearest {
  const { face, nodes, centre } = target;
  if (!face) {
    const gap = length(subtract(point, centre));
    return { target, position: centre, tangents: [], normal: ZERO, leaders: [{ node: nodes[0], weight: 1 }], gap };
  }
  const { position, values, tangents, normal } = project(point, face, deck);
  const weights = localNodesOf(face, deck).map((local, at) => ({ node: nodes[at], weight: values[local] }));
  return { target, position, tangents, normal, leaders: significant(weights), gap: length(subtract(point, position)) };
}

function distanceTo({ centre }: Target, point: Vector): number {
  return Math.sqrt((point[0] - centre[0]) ** 2 + (point[1] - centre[1]) ** 2 + (point[2] - centre[2]) ** 2);
}

/** The targets that may be the nearest to any point within `radius` of this one. */
export function targetsNear(point: Vector, radius: number, targets: readonly Target[]): Target[] {
  const furthest = targets.reduce((least, target) => Math.min(least, distanceTo(target, point)), Infinity) + 2 * radius;
  return targets.filter((target) => distanceTo(target, point) - BULGE * target.radius <= furthest);
}

export function nearestTo(point: Vector, targets: readonly Target[], deck: Deck): Nearest {
  const [first, ...others] = targetsNear(point, 0, targets).sort((a, b) => distanceTo(a, point) - distanceTo(b, point));
  let best = nearestOn(first, point, deck);
  for (const target of others) {
    const toBeat = best.gap - ROUNDING * target.radius;
    if (toBeat <= Math.max(0, distanceTo(target, point) - BULGE * target.radius)) continue;
    const found = nearestOn(target, point, deck);
    if (found.gap < toBeat) best = found;
  }
  return best;
}
