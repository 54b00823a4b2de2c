// Seeded panels, drawn over every key of a panel model. They are small, so that many can be run.
import type { PanelInput } from "crumple";
import type { Draw } from "./seeded.js";

/** b: the width of a sub-panel. */
const BAY = 600;

export type Kind = "plate" | "curved" | "stiffened";

function drawStiffeners(draw: Draw): NonNullable<PanelInput["panel"]["stiffeners"]> {
  const [profile, height] = [draw.oneOf("flat", "tee", "angle"), draw.between(70, 200)];
  const webThickness = Number((height / (profile === "flat" ? draw.between(8, 14) : draw.between(14, 28))).toFixed(1));
  const flange = { flangeWidth: Math.round(draw.between(0.3, 0.6) * height), flangeThickness: 1.5 * webThickness };
  return { count: draw.oneOf(1, 1, 1, 1, 2), profile, height, webThickness, ...(profile !== "flat" && flange) };
}

/** The pressure that makes a mechanism of a long strip of plating with clamped edges: 4 sy t^2 / b^2. */
function platingLimit(yieldStress: number, slenderness: number): number {
  return (4 * yieldStress) / slenderness ** 2;
}

function drawLoad(draw: Draw, limit: number, isPinned: boolean, inPlane: string): PanelInput["load"] {
  const axial = draw.chance(0.85);
  const shear = draw.chance(0.3) ? draw.between(-0.8, 0.8) : 0;
  const transverse = inPlane !== "fixed" && draw.chance(0.3) ? draw.between(0.05, 0.6) : 0;
  return {
    axial: axial || (shear === 0 && transverse === 0),
    shear,
    transverse,
    pressure: draw.chance(0.4) ? Number((draw.between(-1, 1) * limit).toPrecision(3)) : 0,
    gradient: axial && inPlane === "free" && draw.chance(0.3) ? draw.between(0.2, 2) : 0,
    eccentricity: axial && isPinned && draw.chance(0.15) ? draw.between(-2, 2) : 0,
  };
}

export function drawPanel(draw: Draw, kind: Kind): PanelInput {
  const [yieldStress, slenderness] = [draw.oneOf(235, 355, 460), draw.between(25, kind === "stiffened" ? 55 : 90)];
  const stiffeners = kind === "stiffened" ? drawStiffeners(draw) : undefined;
  const unloadedEdges = stiffeners
    ? draw.oneOf("simple", "clamped", "unsupported", "symmetric", "symmetric")
    : draw.oneOf("simple", "simple", "simple", "clamped", "unsupported", "symmetric");
  const isHeld = unloadedEdges === "simple" || unloadedEdges === "clamped";
  const count = stiffeners?.count ?? 0;
  const width =
    BAY * (isHeld ? count + 1 : stiffeners && unloadedEdges === "unsupported" ? count - 0.4 : Math.max(count, 1));
  const length = Math.round(BAY * (stiffeners ? draw.between(1.2, 2.2) : draw.across(0.5, isHeld ? 2 : 1)));
  const direction = draw.oneOf("along-load", "across-load");
  const radius = Math.round(
    direction === "along-load" ? length / draw.between(0.005, 0.05) : width / draw.between(0.05, 0.5),
  );
  const isCurved = kind === "curved" || (stiffeners !== undefined && draw.chance(0.2));
  const supports = {
    loadedEdges: draw.oneOf("simple", "simple", "clamped"),
    unloadedEdges,
    inPlane:
      unloadedEdges === "symmetric"
        ? "straight"
        : isHeld
          ? draw.oneOf("free", "straight", "straight", "fixed")
          : "free",
  } as const;
  // Sub-panels between lines of symmetry or free edges are evenly spaced if the outer stiffeners stand half a bay in.
  const positions = Array.from({ length: count }, (_, index) => (width - (count - 1) * BAY) / 2 + index * BAY);
  const spansLength = !stiffeners && !isHeld;
  const limit = platingLimit(yieldStress, slenderness) * (spansLength ? 0.4 * (BAY / length) ** 2 : 1);
  return {
    panel: {
      length,
      width,
      thickness: Number((BAY / slenderness).toFixed(2)),
      ...(isCurved && { curvature: { radius, direction, side: draw.oneOf("convex", "concave") } }),
      ...(stiffeners && { stiffeners: { ...stiffeners, positions } }),
    },
    material: { yieldStress, ...(draw.chance(0.2) && { hardening: draw.oneOf(500, 2000) }) },
    ...(draw.chance(0.3) && { residualStress: { compression: draw.between(0.05, 0.3) } }),
    ...(draw.chance(0.15) && { imperfection: { plate: draw.between(-6, 6) } }),
    supports,
    load: drawLoad(draw, limit, supports.loadedEdges === "simple", supports.inPlane),
  };
}
