// A member as plates to be swept.
import { max, sort } from "d3-array";
import type { Steel } from "../../../input/steel.js";
import type { Section } from "../../../materials/section.js";
import { apart, nearest } from "../../../plates/cells.js";
import { type Stretch, type Strip, widthOf } from "../../../plates/profile.js";
import type { Layout } from "../../../plates/sweep.js";
import { type StressBand, weldBlocks } from "../../../plates/weld-blocks.js";
import { longest } from "../../intervals.js";
import { type Member, steelOf, stiffenedBays } from "../member.js";
import { heldEdges, radiusOf, steelShare, type Wall } from "../section/mid-line.js";
import type { MemberVariant } from "../shapes/buckles.js";
import { bearingPoints } from "./nodal-loads.js";

/** `share` scales the strength. */
export type SectionMaker = (steel: Steel, thickness: number, share: number) => Section;

/** Rolling leaves the same stress in every grade. It is given as a share of this yield stress (ECCS 1984). */
export const ROLLED_YIELD_STRESS = 235;

/** Each wall balances by itself. A rolled one is in tension where it meets another, and in compression furthest from there. */
function residualStress(member: Member, wall: Wall): StressBand[] {
  const {
    section,
    residualStress: { pattern, compression, widestBlock },
  } = member;
  const yieldStress = steelOf(member, wall).yieldStress * steelShare(section, wall);
  const held = heldEdges(section, wall);
  if (pattern === "none" || wall.part === "stiffener") return [{ end: 1 }];
  if (pattern === "welded") {
    const [width, { thickness }] = [widthOf(section, wall), wall];
    const blocks = (widestBlock ?? Infinity) * thickness * held.filter(Boolean).length;
    const ratio = blocks < width ? Math.min(compression, blocks / (width - blocks)) : compression;
    return weldBlocks({ width, thickness, yieldStress }, held, ratio);
  }
  const peak = compression * Math.min(yieldStress, ROLLED_YIELD_STRESS);
  if (held[0] !== held[1]) return [{ end: 1, stress: held[0] ? [peak, -peak] : [-peak, peak] }];
  return [
    { end: 0.5, stress: [peak, -peak] },
    { end: 1, stress: [-peak, peak] },
  ];
}

/** A web is meshed up to the middle of its flanges. Its strength is lowered, so that it carries what its own steel would. */
function stripOf(member: Member, wall: Wall, sectionOf: SectionMaker): Strip {
  const { from, to, thickness, turn } = wall;
  const [steel, held] = [steelOf(member, wall), heldEdges(member.section, wall)];
  const section = sectionOf(steel, thickness, steelShare(member.section, wall));
  return {
    from,
    to,
    turn,
    radius: radiusOf(member.section, wall),
    held,
    isOutstand: held[0] !== held[1],
    thickness,
    yieldStrain: steel.yieldStress / steel.youngsModulus,
    bands: residualStress(member, wall).map((band) => ({ ...band, section })),
  };
}

/** The x of each end of a stretch. Places that lie within a thickness of each other become one. */
function marksOf(member: Member, { bearings, zones }: MemberVariant): { marks: number[]; stiff: number[] } {
  const { length, transverse, braces, section } = member;
  const gap = Number(max(section.walls, ({ thickness }) => thickness)) / 2;
  const stiff = apart([0, length], [...(transverse?.positions ?? []), ...bearings], gap);
  const held = apart(stiff, braces === "continuous" ? [] : braces, gap);
  return { marks: sort(apart(held, zones.flat(), gap)), stiff };
}

export function layoutOf(
  member: Member,
  variant: MemberVariant,
  sectionOf: SectionMaker,
): Layout & { marks: number[] } {
  const { section, transverse, holes, steel } = member;
  const { marks, stiff } = marksOf(member, variant);
  const stretches = marks.slice(1).map((to, index): Stretch => {
    const from = marks[index];
    const isInZone = variant.zones.some(([start, end]) => start < (from + to) / 2 && (from + to) / 2 < end);
    return {
      length: to - from,
      held: [stiff.includes(from), stiff.includes(to)],
      longest: isInZone ? undefined : variant.longest,
    };
  });
  return {
    marks,
    profile: { points: section.points, strips: section.walls.map((wall) => stripOf(member, wall, sectionOf)) },
    start: 0,
    stretches,
    span: longest(stiffenedBays(member)),
    halfWave: variant.halfWave,
    holes,
    bearings: variant.crushing.flatMap(({ over, z }) => bearingPoints(member, z).map(({ point }) => ({ point, over }))),
    transverse: transverse && {
      ...transverse,
      ends: [...new Set(transverse.positions.map((x) => nearest(marks, x)))],
      section: sectionOf(steel, transverse.thickness, 1),
    },
  };
}
