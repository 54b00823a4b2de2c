import { type Bay, baysOf, equivalentWeb, feetOf, type Panel, type Stiffeners } from "../panel.js";
import { splitAtZone } from "./heat-affected-zone.js";

export type Part = "plate" | "web" | "flange";

/** A place in the cross-section: y across the flattened plating, and the height above its mid-surface. */
export interface Station {
  y: number;
  height: number;
}

/** A strip of the cross-section, one element wide. */
export interface Strip {
  part: Part;
  /** The number of its bay or of its stiffener. */
  index: number;
  from: Station;
  to: Station;
  /** The weld stress at each of its sides, tension positive. */
  stress: [number, number];
  /** Whether it lies in the heat-affected zone. */
  isSoftened?: boolean;
}

/** The borders of the elements across a strip of a given width, as shares of it from 0 to 1. */
export type Divider = (strip: Strip, width: number) => number[];

/** A weld's tension block is spread at a lower stress, if need be, so that no element is narrower than this share of its thickness. */
const MIN_BLOCK_WIDTH = 0.25;

function divide(whole: Strip, divider: Divider): Strip[] {
  const { from, to, stress } = whole;
  const borders = divider(whole, Math.hypot(to.y - from.y, to.height - from.height));
  const count = borders.length - 1;
  const between = (first: number, second: number, at: number): number =>
    at === count ? second : first + (second - first) * borders[at];
  const station = (at: number): Station => ({
    y: between(from.y, to.y, at),
    height: between(from.height, to.height, at),
  });
  return Array.from({ length: count }, (_, at) => ({
    ...whole,
    from: station(at),
    to: station(at + 1),
    stress: [between(...stress, at), between(...stress, at + 1)],
  }));
}

/** Whether a bay is welded at `from` and at `to`. A bare plate is, along both edges, however they are supported. */
function weldedSides({ stiffeners, supports }: Panel, { held }: Bay): readonly boolean[] {
  return stiffeners || supports.unloadedEdges === "continuous" ? held : [true, true];
}

/** Each bay balances by itself: blocks at yield tension along its welds, and uniform compression between them. */
function bayStrips(panel: Panel, bay: Bay, index: number): Strip[] {
  const { from, to } = bay;
  const strip = (start: number, end: number, stress: number): Strip => ({
    part: "plate",
    index,
    from: { y: start, height: 0 },
    to: { y: end, height: 0 },
    stress: [stress, stress],
  });
  const ratio = panel.residualCompression;
  if (ratio === 0) return [strip(from, to, 0)];
  const [first, second] = weldedSides(panel, bay);
  const share = (to - from) / (Number(first) + Number(second));
  const weldStrength = panel.heatAffectedZone?.plating ?? 1;
  const block = Math.max(
    (share * ratio) / (weldStrength + ratio),
    Math.min(MIN_BLOCK_WIDTH * panel.thickness, share / 2),
  );
  const compression = ratio * panel.steel.yieldStress;
  const tension = (compression * (share - block)) / block;
  const [start, end] = [first ? from + block : from, second ? to - block : to];
  return [
    ...(first ? [strip(from, start, tension)] : []),
    strip(start, end, -compression),
    ...(second ? [strip(end, to, tension)] : []),
  ];
}

/**
 * Beside a block of height `block` at the web's foot: the stress at the top, and the block's tension,
 * that leave a stiffener with no force and no moment when the stress is -1 at the block and linear above.
 */
function balanceStiffener(
  { height, webThickness, flangeWidth, flangeThickness }: Stiffeners,
  block: number,
): { top: number; tension: number } {
  const web = (height - block) * webThickness;
  const flange = flangeWidth * flangeThickness;
  // Levers are about the block's middle, so that its tension drops out of the moment.
  const [low, high] = [block / 2, height - block / 2];
  const top = (web * (2 * low + high)) / (web * (low + 2 * high) + 6 * flange * high);
  return { top, tension: ((web * (1 - top)) / 2 - flange * top) / (block * webThickness) };
}

function blockHeight(stiffeners: Stiffeners, ratio: number): number {
  let [low, high] = [0, stiffeners.height];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    if (ratio * balanceStiffener(stiffeners, middle).tension > 1) low = middle;
    else high = middle;
  }
  return Math.max(high, Math.min(MIN_BLOCK_WIDTH * stiffeners.webThickness, stiffeners.height / 2));
}

/** Each web's two ends, by their y at the plating and at the top. */
export function websOf(stiffeners: Stiffeners, position: number): { foot: number; top: number }[] {
  const { openingWidth, flangeWidth } = stiffeners;
  return feetOf(stiffeners, position).map((foot, side) => ({
    foot,
    top: openingWidth > 0 ? position + (side - 0.5) * flangeWidth : position,
  }));
}

function stiffenerStrips(panel: Panel, stiffeners: Stiffeners, y: number, index: number): Strip[] {
  const { residualCompression: ratio, heatAffectedZone: zone } = panel;
  const { height, profile, flangeWidth } = stiffeners;
  const compression = ratio * stiffeners.steel.yieldStress;
  const upright = { ...stiffeners, webThickness: equivalentWeb(stiffeners) };
  const block = blockHeight(upright, ratio / (zone?.stiffeners ?? 1));
  const balance = balanceStiffener(upright, block);
  const [atTop, tension] = [compression * balance.top, compression * balance.tension];
  const webs = websOf(stiffeners, y).flatMap(({ foot, top }) => {
    const station = (up: number): Station => ({
      y: up === height ? top : foot + ((top - foot) * up) / height,
      height: up,
    });
    const web = (from: number, to: number, stress: [number, number]): Strip => ({
      part: "web",
      index,
      from: station(from),
      to: station(to),
      stress,
    });
    return ratio === 0
      ? [web(0, height, [0, 0])]
      : [web(0, block, [tension, tension]), web(block, height, [-compression, atTop])];
  });
  const flange = (from: number, to: number): Strip => ({
    part: "flange",
    index,
    from: { y: y + from, height },
    to: { y: y + to, height },
    stress: [atTop, atTop],
  });
  const flanges = {
    flat: [],
    tee: [flange(-flangeWidth / 2, 0), flange(0, flangeWidth / 2)],
    angle: [flange(0, flangeWidth)],
    trapezoid: [flange(-flangeWidth / 2, flangeWidth / 2)],
  }[profile];
  return [...(zone ? webs.flatMap((web) => splitAtZone(web, "height", [0], zone.width)) : webs), ...flanges];
}

/** The cross-section as strips, with borders on the weld blocks and the heat-affected zone. */
export function crossSection(panel: Panel, divider: Divider): Strip[] {
  const { stiffeners, heatAffectedZone: zone } = panel;
  const plating = baysOf(panel).flatMap((bay, index) => {
    const strips = bayStrips(panel, bay, index);
    const welds = [bay.from, bay.to].filter((_, side) => weldedSides(panel, bay)[side]);
    return zone ? strips.flatMap((strip) => splitAtZone(strip, "y", welds, zone.width)) : strips;
  });
  return [
    ...plating,
    ...(stiffeners?.positions.flatMap((y, index) => stiffenerStrips(panel, stiffeners, y, index)) ?? []),
  ].flatMap((strip) => divide(strip, divider));
}

/** The width of plating, and the height of all webs, that lie in the heat-affected zones along the panel. */
export function softenedWidths(panel: Panel): Record<Part, number> {
  const widths = { plate: 0, web: 0, flange: 0 };
  for (const { part, from, to, isSoftened } of crossSection(panel, () => [0, 1]))
    if (isSoftened) widths[part] += Math.hypot(to.y - from.y, to.height - from.height);
  return widths;
}

/** Splits each strip of plating that borders on one of the lines, at a share of its width from that line. */
export function splitBeside(strips: readonly Strip[], lines: readonly number[], share: number): Strip[] {
  return strips.flatMap((strip) => {
    const { part, from, to } = strip;
    const cuts = [
      ...(lines.includes(from.y) ? [from.y + share * (to.y - from.y)] : []),
      ...(lines.includes(to.y) ? [to.y - share * (to.y - from.y)] : []),
    ];
    if (part !== "plate") return [strip];
    const borders = [from.y, ...cuts, to.y].map((y) => ({ y, height: 0 }));
    return borders.slice(1).map((border, index) => ({ ...strip, from: borders[index], to: border }));
  });
}
