// What the theory of beams says of a member. It sizes the increments, and chooses among shapes.
import { greatest, max, range, sum } from "d3-array";
import { type Point, rotated } from "../../plates/profile.js";
import { longest } from "../intervals.js";
import { bracedBays, type Direction, type Member, type MemberLoad, type Patch, steelOf } from "./member.js";
import { websOf } from "./section/mid-line.js";

export interface Forces {
  x: number;
  axialForce: number;
  moments: Point;
  shear: number;
}

const STATIONS = 48;
/** A buckling length over the length, by the ends. */
const BUCKLING_LENGTHS = { simple: 1, pinned: 1, fixed: 0.5, cantilever: 2 };

/** A patch's part before x: its force, and its moment about x, with that integrated along x once and twice. */
function partBefore({ over: [from, to], force }: Patch, x: number): number[] {
  const [first, second] = [Math.max(x - from, 0), Math.max(x - to, 0)];
  return [1, 2, 6, 24].map(
    (factorial, power) => (force * (first ** (power + 1) - second ** (power + 1))) / (factorial * (to - from)),
  );
}

export function forcesAt({ length, ends }: Member, { axialForce, moments, patches }: MemberLoad, x: number): Forces {
  const before = (at: number): number[] =>
    range(4).map((power) => sum(patches, (patch) => partBefore(patch, at)[power]));
  const [[passed, moment], [total, atEnd, slope, deflection]] = [before(x), before(length)];
  // The reaction and the moment at x = 0.
  const fixedReaction = (6 * slope) / length ** 2 - (12 * deflection) / length ** 3;
  const [reaction, held] = {
    simple: [atEnd / length, 0],
    pinned: [atEnd / length, 0],
    fixed: [fixedReaction, slope / length - (fixedReaction * length) / 2],
    cantilever: [total, atEnd - total * length],
  }[ends];
  const [minor, major] = [0, 1].map((axis) => moments[0][axis] + ((moments[1][axis] - moments[0][axis]) * x) / length);
  const shear = reaction - passed + (moments[1][1] - moments[0][1]) / length;
  return { x, axialForce, moments: [minor, major + held + reaction * x - moment], shear };
}

/** At even steps along it, and at the middle and the edges of each load. */
export function forcesAlong(member: Member, load: MemberLoad): Forces[] {
  const ofLoads = load.patches.flatMap(({ over: [from, to] }) => [(from + to) / 2, from, to]);
  const even = range(STATIONS + 1).map((station) => (station * member.length) / STATIONS);
  return [member.length / 2, ...ofLoads, ...even].map((x) => forcesAt(member, load, x));
}

/** The product of inertia, as far as it makes the member bend sideways. Continuous braces take that moment. */
export function freeProduct({ properties, braces }: Member): number {
  return braces === "continuous" ? 0 : properties.productOfInertia;
}

/** Compression is positive. */
export function stressAt(member: Member, { axialForce, moments: [minor, major] }: Forces, [y, z]: Point): number {
  const {
    area,
    centroid,
    inertia: [ofY, ofZ],
  } = member.properties;
  const product = freeProduct(member);
  const bending =
    (minor * ofZ - major * product) * (y - centroid[0]) + (major * ofY - minor * product) * (z - centroid[1]);
  return axialForce / area + bending / (ofY * ofZ - product ** 2);
}

/** The highest stress over the yield stress, after a `measure` such as its size. */
export function directUsage(member: Member, forces: Forces, measure: (stress: number) => number = Math.abs): number {
  const { points, walls } = member.section;
  return Number(
    max(
      walls,
      (wall) =>
        Math.max(...[wall.from, wall.to].map((end) => measure(stressAt(member, forces, points[end])))) /
        steelOf(member, wall).yieldStress,
    ),
  );
}

export function shearStress({ section: { points, walls }, properties }: Member, { shear }: Forces): number {
  const upright = sum(walls, ({ from, to, thickness, part }) =>
    part === "stiffener" ? 0 : thickness * Math.abs(points[to][1] - points[from][1]),
  );
  return Math.abs(shear) / (upright || properties.area);
}

export function shearUsage(member: Member, forces: Forces): number {
  return (Math.sqrt(3) * shearStress(member, forces)) / member.steel.yieldStress;
}

/** A point load is taken to spread over a tenth of the section's height on each side. Without webs, two walls bear it. */
export function bearingUsage(
  { section, steel, properties: { bounds } }: Member,
  { over: [from, to], force }: Patch,
): number {
  const thickness =
    sum(websOf(section), ({ walls }) => section.walls[walls[0]].thickness) || 2 * section.walls[0].thickness;
  return Math.abs(force) / (thickness * steel.yieldStress * (to - from + (bounds[1][1] - bounds[0][1]) / 5));
}

/** The factor on a load at about which the member yields. */
export function yieldFactor(member: Member, load: MemberLoad): number {
  const ofSections = forcesAlong(member, load).map((forces) =>
    Math.max(directUsage(member, forces), shearUsage(member, forces)),
  );
  return 1 / Math.max(...ofSections, ...load.patches.map((patch) => bearingUsage(member, patch)));
}

/** The section with the most compression, or nothing if none has any. Of equal ones, it is that at mid-span. */
export function mostCompressed(member: Member, along: readonly Forces[]): Forces | undefined {
  const usageOf = (forces: Forces): number => Math.fround(directUsage(member, forces, (stress) => stress));
  const found = greatest(along, usageOf);
  return found && usageOf(found) > 0 ? found : undefined;
}

/** A unit vector. Continuous braces leave only z. */
export function directionOf({ properties, braces }: Member, direction: Direction): Point {
  return rotated(direction === "major" ? [0, 1] : [1, 0], braces === "continuous" ? 0 : properties.principalAngle);
}

/** The axial forces at which it bends in each direction, and at which it twists, each by itself. */
export function criticalForces(member: Member): Record<Direction | "twist", number> {
  const {
    properties,
    steel: { youngsModulus, poisson },
    length,
    ends,
    braces,
  } = member;
  const { principalInertia, inertia, torsionConstant, warpingConstant } = properties;
  const euler = (rigidity: number, span: number): number => (youngsModulus * rigidity * Math.PI ** 2) / span ** 2;
  const whole = BUCKLING_LENGTHS[ends] * length;
  if (braces === "continuous") return { major: euler(inertia[1], whole), minor: Infinity, twist: Infinity };
  const sideways =
    braces.length > 0 ? Math.min(longest(bracedBays(member)) * Math.max(BUCKLING_LENGTHS[ends], 1), whole) : whole;
  const torsion = (youngsModulus * torsionConstant) / (2 * (1 + poisson)) + euler(warpingConstant, sideways);
  return {
    major: euler(principalInertia[1], whole),
    minor: euler(principalInertia[0], sideways),
    twist: torsion / polarRadius(member) ** 2,
  };
}

/** About the shear centre. */
export function polarRadius({ properties: { inertia, area, centroid, shearCentre } }: Member): number {
  return Math.hypot(
    Math.sqrt((inertia[0] + inertia[1]) / area),
    centroid[0] - shearCentre[0],
    centroid[1] - shearCentre[1],
  );
}

export function weakerDirection(member: Member): Direction {
  const { major, minor } = criticalForces(member);
  return major < (1 - 1e-6) * minor ? "major" : "minor";
}
