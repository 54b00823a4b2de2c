// Whether a cantilever's tip is bare, or keeps its shape.
//
// An axial force or a moment would buckle a bare tip as a free edge, which the plate that brings it in prevents. But a tip
// that keeps its shape cannot cripple. So it is bare wherever the loads beside it come near to crippling it.
import { sum } from "d3-array";
import { yieldFactor } from "./beam-theory.js";
import type { Member, MemberLoad } from "./member.js";
import { depthOf, isPipe, radiusOf, rangeOf, type Wall, wallsAt, websOf } from "./section/mid-line.js";

/** The share of its crippling load that a tip which keeps its shape may carry when the member yields. */
const FAR_FROM_CRIPPLING = 0.5;

/** A load on a curved wall bends it, with a lever of its radius. */
function ofCurved({ section, steel }: Member, wall: Wall, bearing: number): number {
  const radius = radiusOf(section, wall);
  return radius ? steel.yieldStress * wall.thickness ** 2 * (1 + bearing / radius) : Infinity;
}

/** A web's is 0.5 sqrt(Fy Fcr), with Fcr = 1.8 E t^3 / h, as at the unstiffened end of EN 1993-1-5, section 6. */
function cripplingLoad(member: Member, bearing: number): number {
  const { section, steel } = member;
  if (isPipe(section)) return ofCurved(member, section.walls[0], bearing);
  const [low, high] = rangeOf(section, 1);
  return sum(websOf(section), ({ walls, top }) => {
    const { thickness } = section.walls[walls[0]];
    const yielding = steel.yieldStress * thickness * bearing;
    const critical = (1.8 * steel.youngsModulus * thickness ** 3) / (high - low);
    const ofCorners = wallsAt(section, top).map((wall) => ofCurved(member, section.walls[wall], bearing));
    return Math.min(yielding, 0.5 * Math.sqrt(yielding * critical), ...ofCorners);
  });
}

/** The loads within one depth of the tip count. */
export function isTipBare(member: Member, load: MemberLoad): boolean {
  const { ends, length, section } = member;
  if (ends !== "cantilever") return false;
  const usage = sum(load.patches, ({ over: [from, to], force }) => {
    const bearing = to - Math.max(from, length - depthOf(section));
    return bearing > 0 ? (Math.abs(force) * bearing) / (to - from) / cripplingLoad(member, bearing) : 0;
  });
  return usage * yieldFactor(member, load) > FAR_FROM_CRIPPLING;
}
