// The steel in a panel's cross-section.
import { flangeOnWeb } from "../../plates/profile.js";
import type { Panel, StiffenerShape } from "./panel.js";

/** Along the slope of one web. */
export function webWidth({ height, flangeWidth, openingWidth }: StiffenerShape): number {
  return openingWidth === 0 ? height : Math.hypot(height, (openingWidth - flangeWidth) / 2);
}

/** The thickness of one upright web with the area of a stiffener's own. A closed rib has two, and they slope. */
export function equivalentWeb(shape: StiffenerShape): number {
  const { height, webThickness, openingWidth } = shape;
  return openingWidth === 0 ? webThickness : (2 * webThickness * webWidth(shape)) / height;
}

/** The shape that the shells have. The web reaches the flange's mid-surface, so the flange gives up the steel that they share. */
export function meshedShape<Shape extends StiffenerShape>(shape: Shape): Shape {
  const { profile, height, webThickness, flangeWidth, flangeThickness } = shape;
  // A folded rib's corners lack as much as they share.
  if (profile === "flat" || profile === "trapezoid") return shape;
  const { steel, rise } = flangeOnWeb(flangeWidth, flangeThickness, webThickness);
  const flange =
    profile === "angle" ? { flangeWidth: steel / flangeThickness } : { flangeThickness: steel / flangeWidth };
  return { ...shape, ...flange, height: height + rise };
}

/** The steel that stands clear of plating of this thickness. */
export function stiffenerArea(shape: StiffenerShape, plating: number): number {
  const meshed = meshedShape(shape);
  return (meshed.height - plating / 2) * equivalentWeb(meshed) + meshed.flangeWidth * meshed.flangeThickness;
}

export function sectionArea({ width, thickness, stiffeners }: Panel): number {
  return width * thickness + (stiffeners ? stiffeners.positions.length * stiffenerArea(stiffeners, thickness) : 0);
}

/** The area-weighted yield stress. */
export function meanYieldStress(panel: Panel): number {
  const plateShare = (panel.width * panel.thickness) / sectionArea(panel);
  return plateShare * panel.steel.yieldStress + (1 - plateShare) * (panel.stiffeners?.steel.yieldStress ?? 0);
}
