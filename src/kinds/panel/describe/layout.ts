// The part of a panel that a sketch shows, and the words on it.
import { shortNumber } from "../../../writing/short-number.js";
import { sidesOf } from "../bays.js";
import type { Panel, Side } from "../panel.js";

/** A panel that goes on sideways is drawn with this many stiffeners. */
const REPEATS = 3;

export interface Layout {
  /** In mm. */
  width: number;
  /** The stiffeners' places, from y = 0. */
  positions: number[];
  /** Two neighbours, if the stiffeners are equally spaced, or else the side and the first. */
  gap?: { from: number; to: number; text: string };
  /** Whether the sides that are drawn are only where the drawing ends. */
  isCutOut: boolean;
}

export function sized(name: string, length: number): string {
  return `${name} ${shortNumber(length)}`;
}

/** As it is drawn, less what corrosion takes. */
export function thicknessText(name: string, net: number, loss: number): string {
  return loss > 0 ? `${sized(name, net + loss)} − ${shortNumber(loss)}` : sized(name, net);
}

function gapOf(positions: readonly number[]): Layout["gap"] {
  const [first, second] = positions;
  if (first === undefined) return undefined;
  const isEven = positions
    .slice(1)
    .every((at, index) => Math.abs((at - positions[index]) / (second - first) - 1) < 1e-6);
  return second !== undefined && isEven
    ? { from: first, to: second, text: sized("spacing", second - first) }
    : { from: 0, to: first, text: sized("first at", first) };
}

export function layoutOf({ width, stiffeners, supports }: Panel): Layout {
  const isCutOut = stiffeners !== undefined && supports.unloadedEdges === "continuous";
  const positions = isCutOut
    ? Array.from({ length: REPEATS }, (_, index) => width * (index + 0.5))
    : (stiffeners?.positions ?? []);
  return { width: isCutOut ? REPEATS * width : width, positions, gap: gapOf(positions), isCutOut };
}

export const SUPPORT_WORDS: Record<Side, string> = {
  simple: "simply supported",
  clamped: "clamped",
  unsupported: "unsupported",
  symmetric: "symmetric",
  continuous: "continuous",
};

export function sideWords(panel: Panel): string {
  const [first, last] = sidesOf(panel).map((side) => SUPPORT_WORDS[side]);
  return first === last ? first : `${first} and ${last}`;
}
