// A panel's relative lengths and imperfections, in mm.
import type { RelativeLength } from "../../input/quantities.js";
import { type Bay, type Layout, shorterSide, widestSpan } from "./bays.js";
import { type ImperfectionSize, type Panel, SMITH } from "./panel.js";

export function lengthOf(
  panel: Layout & Pick<Panel, "length" | "thickness">,
  { factor, of }: RelativeLength,
  span: number = widestSpan(panel),
): number {
  return (
    factor * { a: panel.length, b: span, t: panel.thickness, "min(a, b)": Math.min(panel.length, span), mm: 1 }[of]
  );
}

/** The initial deflection of one sub-panel or, without one, the largest. A preset's goes with its supports, and a given one with its width. */
export function platingDepth(panel: Panel, bay?: Pick<Bay, "span" | "reach">): number {
  const { plate, open, preset } = panel.imperfection;
  if (!open.includes("plate")) return lengthOf(panel, plate, bay?.span);
  const side = Math.min(panel.length, bay?.reach ?? shorterSide(panel));
  // Smith's depth goes with the square of the slenderness.
  return plate.factor * side * (preset && preset in SMITH ? side / shorterSide(panel) : 1);
}

/** The size of each imperfection, in mm. */
export function imperfectionDepth(panel: Panel, name: ImperfectionSize): number {
  return name === "plate" ? platingDepth(panel) : lengthOf(panel, panel.imperfection[name]);
}
