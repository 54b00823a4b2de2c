// *TIE: each node of one surface follows the nearest point of the other.
import { least } from "d3-array";
import { sectionThickness } from "../../../materials/section.js";
import type { NaturalPoint } from "../../../model/element.js";
import { isSurface } from "../../../model/element-traits.js";
import type { WeightedNode } from "../../../model/structure.js";
import { dot, length, subtract, type Vector } from "../../../model/vectors.js";
import { type Card, type DataLine, fail } from "../card.js";
import type { Deck } from "../deck.js";
import { type FacePoint, middleOf, pointOn } from "../face-points.js";
import type { Face, Scope, Surface } from "../scope.js";
import type { Keyword } from "./keyword.js";
import { localNodesOf } from "./surfaces.js";

/** The default tolerance, as a share of a face's size, beyond the shells' half thicknesses. */
const TOLERANCE = 0.1;
/** A gap or a weight under this share comes from the rounding of coordinates. */
const ROUNDING = 1e-6;
const PROJECTIONS = 12;

/** A face or a node that others may follow, within a sphere. */
interface Target {
  centre: Vector;
  radius: number;
  /** How far the metal reaches from its nodes. */
  depth: number;
  nearest(point: Vector): { position: Vector; leaders: WeightedNode[] };
}

function depthOf(element: number, deck: Deck): number {
  const { section, thickness } = deck.elements[element];
  return section
    ? (0.5 + Math.abs(section.offset ?? 0)) * (thickness ? Math.max(...thickness) : sectionThickness(section))
    : 0;
}

function within([r, s]: NaturalPoint, isTriangle: boolean): NaturalPoint {
  const clamp = (value: number, low: number): number => Math.min(Math.max(value, low), 1);
  if (!isTriangle) return [clamp(r, -1), clamp(s, -1)];
  const excess = Math.max(r + s - 1, 0) / 2;
  return [clamp(r - excess, 0), clamp(s - excess, 0)];
}

/** By Gauss and Newton's method, kept within the face. */
function project(point: Vector, face: Face, deck: Deck): FacePoint {
  const isTriangle = face.edge === undefined && deck.elements[face.element].type.shape.edges.length === 3;
  let at: NaturalPoint = isTriangle ? [1 / 3, 1 / 3] : [0, 0];
  for (let count = 0; count < PROJECTIONS; count++) {
    const { position, tangents } = pointOn(face, at, deck);
    const [first, second] = tangents;
    const miss = subtract(point, position);
    const [a, b, c] = [dot(first, first), second ? dot(first, second) : 0, second ? dot(second, second) : 1];
    const [p, q] = [dot(first, miss), second ? dot(second, miss) : 0];
    at = within([at[0] + (c * p - b * q) / (a * c - b * b), at[1] + (a * q - b * p) / (a * c - b * b)], isTriangle);
  }
  return pointOn(face, at, deck);
}

function targetsOf({ faces, nodes }: Surface, deck: Deck): Target[] {
  if (faces.length === 0)
    return [...nodes.keys()].map((node) => {
      const position = deck.positions[node];
      return { centre: position, radius: 0, depth: 0, nearest: () => ({ position, leaders: [{ node, weight: 1 }] }) };
    });
  return faces.map((face) => {
    const own = deck.elements[face.element].nodes;
    const locals = localNodesOf(face, deck);
    const centre = middleOf(face, deck).position;
    return {
      centre,
      radius: Math.max(...locals.map((local) => length(subtract(deck.positions[own[local]], centre)))),
      depth: depthOf(face.element, deck),
      nearest: (point) => {
        const { position, values } = project(point, face, deck);
        const leaders = locals.filter((local) => Math.abs(values[local]) > ROUNDING);
        const total = leaders.reduce((sum, local) => sum + values[local], 0);
        return { position, leaders: leaders.map((local) => ({ node: own[local], weight: values[local] / total })) };
      },
    };
  });
}

/** Nodes follow edges, and edges faces. Between two of a kind the finer follows, or the coarser would leave nodes loose. */
function inRoles(first: Surface, second: Surface, deck: Deck): [Surface, Surface] {
  const [rank, otherRank] = [first, second].map(({ faces }) =>
    faces.length === 0
      ? 0
      : faces.some(({ element, edge }) => edge === undefined && isSurface(deck.elements[element].type))
        ? 2
        : 1,
  );
  const spacing = (surface: Surface): number => {
    const targets = targetsOf(surface, deck);
    const perFace = localNodesOf(surface.faces[0], deck).length ** (1 / rank) - 1;
    return targets.reduce((sum, { radius }) => sum + radius, 0) / targets.length / perFace;
  };
  const swaps = rank === otherRank ? rank > 0 && spacing(first) > 1.05 * spacing(second) : rank > otherRank;
  return swaps ? [second, first] : [first, second];
}

function tiePair(card: Card, line: DataLine, deck: Deck, scope: Scope): void {
  const [first, second] = [0, 1].map((at) => scope.surface(line.atMost(2).field(at, "the surface"), line));
  const [follower, leader] = inRoles(first, second, deck);
  const targets = targetsOf(leader, deck);
  // The size and the depth of the elements at each node.
  const sizes = new Map<number, { size: number; depth: number }>();
  deck.elements.forEach(({ nodes }, element) => {
    const size = length(subtract(deck.positions[nodes[0]], deck.positions[nodes[1] ?? nodes[0]]));
    for (const node of nodes) if (follower.nodes.has(node)) sizes.set(node, { size, depth: depthOf(element, deck) });
  });
  const loose: number[] = [];
  for (const node of [...follower.nodes.keys()].filter((own) => !leader.nodes.has(own))) {
    const point = deck.positions[node];
    const { size = 0, depth = 0 } = sizes.get(node) ?? {};
    const toleranceOf = (target: Target): number =>
      card.number("POSITION TOLERANCE", 0) ||
      TOLERANCE * (2 * target.radius || size) + (card.has("NO THICKNESS") ? 0 : depth + target.depth);
    const near = targets
      .filter(
        (target) =>
          length(subtract(point, target.centre)) <= 1.2 * target.radius + toleranceOf(target) + depth + target.depth,
      )
      .map((target) => ({ target, ...target.nearest(point) }))
      .map((found) => ({ ...found, gap: length(subtract(point, found.position)) }));
    // A given tolerance is between the shells' faces, which lie off their nodes.
    const clearance = card.has("POSITION TOLERANCE") && !card.has("NO THICKNESS") ? depth : Number.NaN;
    const best = least(near, ({ gap }) => gap);
    if (!best || best.gap > toleranceOf(best.target) + (clearance + best.target.depth || 0)) loose.push(node);
    else deck.addTie(node, best.leaders, best.gap <= ROUNDING * size, !card.has("NO ROTATION"));
  }
  if (loose.length === 0) return;
  const advice = `as node ${deck.nodeIds[loose[0]]} is. Check the surfaces, or give a larger POSITION TOLERANCE`;
  if (loose.length === follower.nodes.size)
    fail(line, `this tie joins nothing: every node is too far from the other surface, ${advice}`);
  deck.warnings.push(
    `${line.file}:${line.line}: ${loose.length} of ${follower.nodes.size} nodes are not tied, being too far from the other surface, ${advice}`,
  );
}

export const TIE: Keyword = {
  name: "TIE",
  phase: "conditions",
  parameters: {
    NAME: "any",
    ADJUST: ["YES", "NO"],
    "POSITION TOLERANCE": "any",
    "NO ROTATION": "any",
    "NO THICKNESS": "any",
    TYPE: ["SURFACE TO SURFACE", "NODE TO SURFACE"],
    "CONSTRAINT RATIO": "any",
  },
  read: (card, deck, scope) => {
    card.firstLine();
    for (const line of card.data) tiePair(card, line, deck, scope);
  },
};
