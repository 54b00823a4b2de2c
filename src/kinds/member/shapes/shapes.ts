// The shapes of a member's imperfections. Each gives a node's move in the plane of the section.
import { greatest, max, sum } from "d3-array";
import type { RelativeLength } from "../../../input/quantities.js";
import { NONE, type PlateNode } from "../../../plates/grid.js";
import { type Point, slopeOn, widthOf } from "../../../plates/profile.js";
import { type Interval, longest, type Waves, waveAt } from "../../intervals.js";
import { bracedBays, type Direction, isFreeAtTip, type Member, type MemberLoad, stiffenedBays } from "../member.js";
import type { OverallMode } from "../overall-buckling.js";
import { Facets } from "../section/facets.js";
import { depthOf, heldEdges, isPipe, type MidLine, radiusOf, spanOf, type Wall } from "../section/mid-line.js";
import { largestMove, type NamedMode } from "../strips/signature.js";
import { isTipBare } from "../tip.js";

export type Shape = (node: PlateNode) => Point;

/** EN 1993-1-5, Table C.2: a plate's depth over its width, a stiffener's over its span, and the twist of an outstand. */
const STANDARD = { plate: 1 / 200, stiffener: 1 / 400, twist: 1 / 50 };

function scaled([y, z]: Point, factor: number): Point {
  return [factor * y, factor * z];
}

/**
 * The waves in some zones, between the stiffeners. Under a point load, the count is that which puts a crest nearest to it.
 * At a free edge, they may end in a crest.
 */
export function wavesIn(member: Member, load: MemberLoad, zones: readonly Interval[], halfWave: number): Waves {
  const { length, transverse } = member;
  const hasFreeEdge = isTipBare(member, load) && !transverse?.positions.includes(length);
  const parts = zones.flatMap(([start, end]) =>
    stiffenedBays(member).map(([from, to]): Interval => [Math.max(from, start), Math.min(to, end)]),
  );
  return parts
    .filter(([from, to]) => to > from)
    .map((over) => {
      const fitting = (over[1] - over[0]) / halfWave;
      const underLoads = (count: number): number =>
        sum(load.patches, ({ over: [from, to], isLocal }) =>
          Math.fround(Number(isLocal) * Math.abs(waveAt([{ over, count }], (from + to) / 2))),
        );
      const counts = [Math.round, Math.floor, Math.ceil].map((whole) => Math.max(whole(fitting), 1));
      if (hasFreeEdge && over[1] === length) counts.push(Math.floor(fitting) + 0.5);
      return { over, count: Number(greatest(counts, underLoads)) };
    });
}

/** The lowest mode of a column between the places where it is held in a direction. Its largest value is 1. */
function columnMode(member: Member, direction: Direction): (x: number) => number {
  const { length, ends } = member;
  const bays = direction === "minor" ? bracedBays(member) : [];
  if (bays.length <= 1 && ends === "fixed") return (x) => (1 - Math.cos((2 * Math.PI * x) / length)) / 2;
  const isFree = isFreeAtTip(member, direction);
  const all = bays.length > 0 ? bays : [[0, length] as const];
  return (x) => {
    const index = Math.max(
      all.findIndex(([, to]) => x <= to * (1 + 1e-12)),
      0,
    );
    const [from, to] = all[index];
    const angle = (Math.PI * (x - from)) / (to - from);
    const own = isFree && index === all.length - 1 ? 1 - Math.cos(angle / 2) : Math.sin(angle);
    return ((-1) ** index * own * (to - from)) / longest(all);
  };
}

export function bowShape(member: Member, direction: Direction, along: Point, depth: number): Shape {
  const mode = columnMode(member, direction);
  return ({ x }) => scaled(along, depth * mode(x));
}

export function modeShape({ moveAt }: OverallMode, depth: number): Shape {
  return ({ x, y, z }) => scaled(moveAt(x, [y, z]), depth);
}

export function twistShape(member: Member, angle: number): Shape {
  const [mode, [centreY, centreZ]] = [columnMode(member, "minor"), member.properties.shearCentre];
  return ({ x, y, z }) => scaled([centreZ - z, y - centreY], angle * mode(x));
}

/** The b of a wall's imperfection. A pipe's is the gauge 4 sqrt(r t) by which EN 1993-1-6 measures dimples. */
function gaugeOf(section: MidLine, wall: Wall): number {
  if (!wall.turn) return spanOf(section, wall);
  return isPipe(section) ? 4 * Math.sqrt(Number(radiusOf(section, wall)) * wall.thickness) : 0;
}

/** Each wall's. A depth in mm is that of the widest, and the others have theirs in proportion to their widths. */
export function localDepths({ section, imperfection: { local } }: Member): number[] {
  const widest = Number(max(section.walls, (wall) => gaugeOf(section, wall)));
  return section.walls.map((wall) => {
    const gauge = gaugeOf(section, wall);
    if (local !== "standard") {
      const like = section.walls.filter((other) => other.thickness === wall.thickness);
      const ofThickness = wall.thickness / Number(max(like, (other) => gaugeOf(section, other)) || 1);
      return Math.abs(local.factor) * gauge * { b: 1, t: ofThickness, mm: 1 / widest }[local.of];
    }
    return heldEdges(section, wall).includes(false) ? STANDARD.twist * widthOf(section, wall) : STANDARD.plate * gauge;
  });
}

/** `depths` have the signs of the walls' sides. A plate bulges, an outstand turns about its root, and a pipe swells all round. */
export function localShape({ section }: Member, waves: Waves, depths: readonly number[]): Shape {
  const held = section.walls.map((wall) => heldEdges(section, wall));
  return ({ x, strip, share }) => {
    if (strip === NONE) return [0, 0];
    const [wall, [first, second]] = [section.walls[strip], held[strip]];
    const [dy, dz] = slopeOn(section, wall, share);
    const across = wall.turn ? 1 : first && second ? Math.sin(Math.PI * share) : first ? share : second ? 1 - share : 0;
    return scaled([-dz, dy], depths[strip] * across * waveAt(waves, x));
  };
}

/** The standard's is that of a longitudinal stiffener or, without one, that at which a flange turns as an outstand does. */
export function distortionDepth(
  member: Member,
  mode: NamedMode,
  given: RelativeLength<"b" | "t"> | "standard",
): number {
  const { section } = member;
  const { walls } = section;
  const [, y, z] = mode.moves;
  if (given !== "standard")
    return Math.abs(given.factor) * { b: depthOf(section), t: walls[0].thickness, mm: 1 }[given.of];
  if (walls.some(({ part }) => part === "stiffener"))
    return STANDARD.stiffener * Math.min(longest(stiffenedBays(member)), depthOf(section));
  const turn = max(
    walls,
    (wall) => Math.hypot(y[wall.to] - y[wall.from], z[wall.to] - z[wall.from]) / widthOf(section, wall),
  );
  return (STANDARD.twist * largestMove(mode)) / Number(turn);
}

export function distortionShape({ section }: Member, mode: NamedMode, waves: Waves, depth: number): Shape {
  const [facets, factor, [, y, z]] = [new Facets(section), depth / largestMove(mode), mode.moves];
  return ({ x, strip, share }) =>
    strip === NONE
      ? [0, 0]
      : scaled([facets.valueAt(y, strip, share), facets.valueAt(z, strip, share)], factor * waveAt(waves, x));
}
