// How a member is held: at its ends, and by its braces.
import { greatest, least, sum } from "d3-array";
import type { Equation, Freedom, RigidBody, Support } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import { nearest } from "../../../plates/cells.js";
import { confined } from "../../../plates/confined.js";
import { slopeOn } from "../../../plates/profile.js";
import type { PlateNode, Plates } from "../../../plates/sweep.js";
import type { Member } from "../member.js";
import { Facets, type Field } from "../section/facets.js";
import { depthOf, foldsOf, isPipe, rangeOf } from "../section/mid-line.js";
import type { MemberVariant } from "../shapes/buckles.js";

export interface Restraints {
  supports: Support[];
  equations: Equation[];
  rigidBodies: RigidBody[];
  /** The nodes that the rigid end plates add, after those of the plates. */
  references: Vector[];
}

const [X, Y, Z] = [0, 1, 2];
/** Two folds make a couple against twisting if they are this share of the section's height apart. */
const LEVER = 0.25;

const move = (node: number, axis: number): Freedom => ({ node, kind: "translation", direction: AXES[axis] });
const turn = (node: number, axis: number): Freedom => ({ node, kind: "rotation", direction: AXES[axis] });

/**
 * An end keeps its shape, but perhaps for Poisson's effect: it `swells` under a force, and curls under a moment. Where walls
 * run along both y and z, it may swell in each by itself, as it seems to when it tilts. One that `isFree` always may, since
 * a finite twist moves it by (cos(phi) - 1) (y, z) + sin(phi) (-z, y). Without the first term, it would have to stretch.
 */
function keepsShape(
  { section, properties: { centroid } }: Member,
  { nodes }: Plates,
  end: readonly number[],
  { isFree, swells }: { isFree: boolean; swells: boolean },
): Equation[] {
  const depth = depthOf(section);
  const pattern = (of: (y: number, z: number) => number[]): number[] =>
    end.flatMap((node) => of((nodes[node].y - centroid[0]) / depth, (nodes[node].z - centroid[1]) / depth));
  const isSquare = [0, 1].every((axis) =>
    section.walls.some((wall) => !wall.turn && slopeOn(section, wall, 0)[axis] === 0),
  );
  const swelling = isSquare ? [pattern((y) => [y, 0]), pattern((_, z) => [0, z])] : [pattern((y, z) => [y, z])];
  const curling = [pattern((y, z) => [y * z, (z * z - y * y) / 2]), pattern((y, z) => [(y * y - z * z) / 2, y * z])];
  const rigid = isFree ? [pattern(() => [1, 0]), pattern(() => [0, 1]), pattern((y, z) => [-z, y])] : [];
  return confined(
    end.flatMap((node) => [move(node, Y), move(node, Z)]),
    swells || isFree ? [...rigid, ...swelling, ...curling] : [],
  );
}

/** The first three fields are the planes, which the mesh's own nodes give exactly. */
function keepsEdgesStraight(
  { section }: Member,
  { nodes }: Plates,
  end: readonly number[],
  fields: readonly Field[],
  isBraced: boolean,
): Equation[] {
  const [facets, depth] = [new Facets(section), depthOf(section)];
  const planes = [() => 1, ({ y }: PlateNode) => y / depth, ({ z }: PlateNode) => z / depth];
  const [torsion, ...distortions] = fields.slice(planes.length);
  const sizeOf = (field: Field): number => Math.sqrt(facets.integral(field, field) / sum(facets.areas));
  // A pipe, an angle or a square box does not warp in torsion.
  const warpings = [...(!isBraced && sizeOf(torsion) > 1e-3 * depth ** 2 ? [torsion] : []), ...distortions].map(
    (field) =>
      ({ strip, share }: PlateNode) =>
        facets.valueAt(field, strip, share) / sizeOf(field),
  );
  return confined(
    end.map((node) => move(node, X)),
    [...(isBraced ? planes.toSpliced(1, 1) : planes), ...warpings].map((of) => end.map((node) => of(nodes[node]))),
  );
}

/** The highest and the lowest fold or, where there is no lever between them, one fold that is held against turning too. */
export function bracedPoints({ section, properties: { shearCentre } }: Member): number[] {
  const { points } = section;
  const folds = isPipe(section) || foldsOf(section).length === 0 ? [...points.keys()] : foldsOf(section);
  const main = folds.filter((point) =>
    section.walls.some(({ from, to, part }) => part !== "stiffener" && (from === point || to === point)),
  );
  const byNearness = main.toSorted(
    (a, b) => Math.abs(points[a][0] - shearCentre[0]) - Math.abs(points[b][0] - shearCentre[0]),
  );
  const [low = 0, high = 0] = [least, greatest].map((pick) => pick(byNearness, (point: number) => points[point][1]));
  const [bottom, top] = rangeOf(section, 1);
  return points[high][1] - points[low][1] > LEVER * (top - bottom) ? [low, high] : [high];
}

function bracing(member: Member, { lines, crossSections }: Plates, marks: readonly number[]): Support[] {
  const { braces, ends } = member;
  const points = bracedPoints(member);
  const onEnds = new Set([...crossSections[0], ...(ends === "cantilever" ? [] : crossSections[marks.length - 1])]);
  const braced = braces !== "continuous" && new Set(braces.flatMap((x) => crossSections[nearest(marks, x)]));
  return points
    .flatMap((point) => [...lines[point].values()])
    .filter((node) => !onEnds.has(node) && (!braced || braced.has(node)))
    .flatMap((node) => [move(node, Y), ...(points.length === 1 ? [turn(node, X)] : [])]);
}

export function restrain(
  member: Member,
  { warping, braced, swelling, isTipBare }: MemberVariant,
  plates: Plates,
  marks: readonly number[],
): Restraints {
  const {
    ends,
    length,
    properties: { centroid },
  } = member;
  const { nodes, crossSections, lines } = plates;
  const faces = [crossSections[0], crossSections[marks.length - 1]];
  const rigidCount = { simple: 0, cantilever: 1, pinned: 2, fixed: 2 }[ends];
  const [first, second] = [nodes.length, nodes.length + 1];
  const every = (node: number): Freedom[] => [X, Y, Z].flatMap((axis) => [move(node, axis), turn(node, axis)]);
  const sliding = (node: number): Freedom[] => [move(node, Y), move(node, Z), turn(node, X)];
  const line = [...lines[bracedPoints(member)[0]].values()];
  const ofEnds = {
    // The loads along x balance each other, so this one carries nothing.
    simple: [move(line[Math.floor(line.length / 2)], X), ...faces.flat().map((node) => turn(node, X))],
    pinned: [move(first, X), ...sliding(first), ...sliding(second)],
    fixed: [...every(first), ...every(second).slice(1)],
    cantilever: every(first),
  }[ends];
  const equations = faces.flatMap((face, end) => {
    if (end < rigidCount) return [];
    const fields = warping[end];
    return [
      ...(isTipBare ? [] : keepsShape(member, plates, face, { isFree: ends === "cantilever", swells: swelling[end] })),
      ...(fields ? keepsEdgesStraight(member, plates, face, fields, braced[end]) : []),
    ];
  });
  return {
    supports: [...ofEnds, ...bracing(member, plates, marks)],
    equations,
    rigidBodies: faces.slice(0, rigidCount).map((tied, end) => ({ reference: first + end, tied, pinned: [] })),
    references: [0, length].slice(0, rigidCount).map((x) => [x, ...centroid]),
  };
}
