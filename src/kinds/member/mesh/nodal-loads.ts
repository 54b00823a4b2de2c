// A member's loads, as forces on the nodes of its mesh.
import { greatest, mean, sum } from "d3-array";
import { Matrix, solve } from "ml-matrix";
import { RISING } from "../../../model/amplitude.js";
import type { StageMonitor } from "../../../model/job.js";
import type { Load, Structure, Term } from "../../../model/structure.js";
import { length, unit, type Vector } from "../../../model/vectors.js";
import { Border } from "../../../plates/border.js";
import { nearest } from "../../../plates/cells.js";
import type { Point } from "../../../plates/profile.js";
import type { Plates } from "../../../plates/sweep.js";
import type { Bearing, Member, MemberLoad, Patch } from "../member.js";
import { depthOf, isPipe, type MidLine, type Web, websOf } from "../section/mid-line.js";

interface Force {
  node: number;
  vector: Vector;
  arm?: Vector;
}

/** A rigid arm with a node at its head. */
export interface Post {
  foot: number;
  head: number;
  z: number;
}

export interface LoadedPlates {
  member: Member;
  plates: Plates;
  structure: Structure;
  /** The x of each of the plates' cross-sections. */
  marks: readonly number[];
  posts: readonly Post[];
}

/** The plane of stress on an end that has the axial force and the moments as its resultants, on the mesh as it is. */
function endForces(
  { member, plates: { nodes, crossSections, strips }, structure }: LoadedPlates,
  axialForce: number,
  moments: Point,
  end: number,
): Force[] {
  const [[y, z], depth] = [member.properties.centroid, depthOf(member.section)];
  // A stiffener at the end shares the walls' edges, but is no part of the cut face.
  const walls = strips.flat().map((element) => structure.elements[element]);
  const border = new Border({ ...structure, elements: walls }, crossSections[end * (crossSections.length - 1)]);
  const planes = [
    () => 1,
    (node: number) => (nodes[node].y - y) / depth,
    (node: number) => (nodes[node].z - z) / depth,
  ];
  const products = new Matrix(planes.map((first) => planes.map((second) => border.integral(first, second))));
  const multiples = solve(
    products,
    Matrix.columnVector([axialForce, moments[0] / depth, moments[1] / depth]),
    true,
  ).to1DArray();
  const forces = border.forces((node) => sum(planes, (plane, index) => multiples[index] * plane(node)));
  return [...forces].map(([node, force]) => ({ node, vector: [end === 0 ? force : -force, 0, 0] }));
}

/**
 * The bottom and the top of each run of wall that bears loads at a level. A pipe's two lead from its sides to its crown, or
 * to its invert. Any other section without a web is loaded at its sides.
 */
function bearingRuns(section: MidLine, z: number): Pick<Web, "bottom" | "top">[] {
  const { points } = section;
  const webs = websOf(section);
  if (webs.length > 0) return webs;
  const furthest = (axis: number, sign: number): number =>
    Number(greatest(points.keys(), (point: number) => sign * points[point][axis]));
  return [-1, 1].map((sign) => {
    const side = furthest(0, sign);
    if (!isPipe(section)) return { bottom: side, top: side };
    return z > points[side][1] ? { bottom: side, top: furthest(1, 1) } : { bottom: furthest(1, -1), top: side };
  });
}

/**
 * The points that bear a load at a level, each with its share, and its arm if the load is above or below it. Between a web's
 * top and its bottom, the two share the load as a lever does, so that it twists the member as much.
 */
export function bearingPoints({ section }: Member, z: number): { point: number; share: number; arm: number }[] {
  const { points } = section;
  const runs = bearingRuns(section, z);
  return runs.flatMap(({ bottom, top }) => {
    const [low, high] = [points[bottom][1], points[top][1]];
    const within = Math.min(Math.max(z, low), high);
    const ofTop = high > low ? (within - low) / (high - low) : 1;
    return [
      { point: top, share: ofTop },
      { point: bottom, share: 1 - ofTop },
    ]
      .filter(({ share }) => share > 0)
      .map(({ point, share }) => ({ point, share: share / runs.length, arm: z - within }));
  });
}

/** The same, with the nodes of each point that lie under the load. */
export function bearingLines(
  { member, plates: { nodes, lines }, marks }: Pick<LoadedPlates, "member" | "plates" | "marks">,
  { over, z }: Bearing,
): { line: number[]; share: number; arm: number }[] {
  const [from, to] = over.map((x) => marks[nearest(marks, x)]);
  const near = 1e-9 * member.length;
  return bearingPoints(member, z).map(({ point, ...own }) => ({
    ...own,
    line: [...lines[point].values()].filter((node) => nodes[node].x > from - near && nodes[node].x < to + near),
  }));
}

/** Each node's share of an even load along a line of them. */
function sharesAlong(structure: Structure, line: readonly number[]): [node: number, share: number][] {
  const weights = line.length > 1 ? new Border(structure, line).forces(() => 1) : new Map([[line[0], 1]]);
  const total = sum(weights.values());
  return [...weights].map(([node, weight]) => [node, weight / total]);
}

/**
 * The shares of a point load that bear on the edges of transverse stiffeners, at one level. The part of the load that lies
 * evenly about a stiffener presses on it and on the webs alike. Only its width on both sides counts, so that nothing twists.
 * At a cantilever's tip it is the part that touches the stiffener, within half a depth.
 */
function stiffenerShares(
  mesh: LoadedPlates,
  { over: [from, to], isLocal }: Patch,
  level: number,
): [node: number, share: number][] {
  const { member, plates, structure, marks } = mesh;
  const [{ transverse, section }, webs] = [member, websOf(member.section)];
  if (!transverse || !isLocal) return [];
  const middle = Number(mean(webs, ({ top }) => section.points[top][0]));
  const reach = Math.min(middle - transverse.corners[0][0], transverse.corners[1][0] - middle);
  const [ofWebs, near] = [sum(webs, ({ walls }) => section.walls[walls[0]].thickness), transverse.thickness / 4];
  const isAtTip = (x: number): boolean => member.ends === "cantilever" && x === member.length && to === x;
  const covered = transverse.positions.filter((x) => from < x && (x < to || isAtTip(x)) && reach > near);
  return covered.flatMap((x, index) => {
    const gaps = [covered[index - 1], covered[index + 1]].map((other) =>
      other === undefined ? Infinity : Math.abs(other - x),
    );
    const about = isAtTip(x) ? [x - from, depthOf(section) / 2] : [2 * (x - from), 2 * (to - x)];
    const [even, area] = [Math.min(...about, ...gaps), 2 * reach * transverse.thickness];
    const edge = plates.crossSections[nearest(marks, x)].filter(
      (node) => Math.abs(plates.nodes[node].z - level) < near && Math.abs(plates.nodes[node].y - middle) < reach + near,
    );
    const taken = (even / (to - from)) * (area / (area + even * ofWebs));
    return sharesAlong(structure, edge).map(([node, share]): [number, number] => [node, taken * share]);
  });
}

function patchForces(mesh: LoadedPlates, patch: Patch): Force[] {
  const { structure, posts, plates } = mesh;
  const heads = new Map(posts.flatMap(({ foot, head, z }) => (z === patch.z ? [[foot, head]] : [])));
  return bearingLines(mesh, patch).flatMap(({ line, share, arm }) => {
    // Posts stand only on the webs.
    const onStiffeners = heads.size > 0 ? [] : stiffenerShares(mesh, patch, plates.nodes[line[0]].z);
    const left = 1 - sum(onStiffeners, ([, own]) => own);
    return [...sharesAlong(structure, line).map(([node, own]) => [node, left * own]), ...onStiffeners].map(
      ([node, own]): Force => ({
        node: heads.get(node) ?? node,
        vector: [0, 0, -patch.force * share * own],
        arm: arm === 0 || heads.has(node) ? undefined : [0, 0, arm],
      }),
    );
  });
}

/** A stiffener draws a load to itself. On a cantilever, a moment at the tip gives back the lever that is gained so. */
function endMoments(
  { member, structure }: LoadedPlates,
  load: MemberLoad,
  across: readonly Force[],
  end: number,
): Point {
  const [minor, major] = load.moments[end];
  if (member.ends !== "cantilever" || !member.transverse) return [minor, major];
  const applied = -sum(across, ({ node, vector }) => vector[2] * structure.coordinates[3 * node]);
  return [minor, major + applied - sum(load.patches, ({ over: [from, to], force }) => (force * (from + to)) / 2)];
}

/** What a curve has as its load: the axial force or, without one, the loads across the member, or else the largest moment. */
export function leadingLoad({ axialForce, moments, patches }: MemberLoad): { size: number; isMoment: boolean } {
  const force = Math.abs(axialForce) || sum(patches, (patch) => Math.abs(patch.force));
  return { size: force || Math.max(...moments.map((moment) => Math.hypot(...moment))), isMoment: force === 0 };
}

/** The curve's displacement is that on which its load would do the work of them all. */
export function nodalLoads(mesh: LoadedPlates, load: MemberLoad): { loads: Load[]; monitor: StageMonitor } {
  const { ends } = mesh.member;
  const loadedEnds = ends === "fixed" || ends === "cantilever" ? [1] : [0, 1];
  const across = load.patches.flatMap((patch) => patchForces(mesh, patch));
  const forces = [
    ...loadedEnds.flatMap((end) => endForces(mesh, load.axialForce, endMoments(mesh, load, across, end), end)),
    ...across,
  ].filter(({ vector }) => length(vector) > 0);
  const { size } = leadingLoad(load);
  const displacement = forces.map(
    ({ node, vector }): Term => ({
      node,
      kind: "translation",
      direction: unit(vector),
      coefficient: length(vector) / size,
    }),
  );
  return {
    loads: forces.map((force) => ({ kind: "force", ...force, amplitude: RISING })),
    monitor: { load: size, displacement, platenForces: {} },
  };
}
