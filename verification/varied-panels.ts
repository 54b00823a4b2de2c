// Seeded panels of every family, each with one load case.
import type { PanelInput } from "crumple";
import { CONTINUOUS } from "./continuous-panels.js";
import { Draw } from "./seeded.js";

const SEED = 1976;

type Stiffeners = NonNullable<PanelInput["panel"]["stiffeners"]>;
type LoadCase = Exclude<NonNullable<PanelInput["loadCases"]>, string>[number];
type Sizes = { length: number; width: number; thickness: number };
type Family = (draw: Draw) => Omit<PanelInput, "material">;

function drawSizes(draw: Draw, slenderness: [number, number], aspect: [number, number]): Sizes {
  const width = draw.between(600, 900);
  const thickness = Math.round((2 * width) / draw.between(...slenderness)) / 2;
  return { length: Math.round(width * draw.between(...aspect)), width, thickness };
}

function drawSection(draw: Draw, length: number): Stiffeners {
  const profile = draw.oneOf("flat", "tee", "tee", "angle", "bulb");
  const webHeight = Math.max(Math.round(length / draw.between(9, 16)), 100);
  const slenderness = profile === "flat" ? draw.between(10, 15) : draw.between(18, 28);
  const web = { profile, webHeight, webThickness: Math.round((2 * webHeight) / slenderness) / 2 };
  if (profile === "flat" || profile === "bulb") return web;
  return {
    ...web,
    flangeWidth: Math.round(webHeight * draw.between(0.3, 0.5)),
    flangeThickness: 1.5 * web.webThickness,
  };
}

/** The pressure is up to a share of that which makes a mechanism of the plating. */
function drawCase(draw: Draw, { width, thickness }: Sizes, pressureShare: number): LoadCase {
  const limit = Math.min(1000 * (thickness / width) ** 2, 0.3);
  return {
    axial: draw.between(60, 200),
    transverse: draw.chance(0.4) ? draw.between(5, 50) : 0,
    shear: draw.chance(0.2) ? draw.between(-50, 50) : 0,
    pressure: draw.chance(0.4) ? Number((draw.between(-0.5, 1) * pressureShare * limit).toPrecision(2)) : 0,
  };
}

function drawWelding(draw: Draw): Pick<PanelInput, "imperfection" | "residualStress"> {
  return draw.oneOf<Pick<PanelInput, "imperfection" | "residualStress">>(
    {},
    {},
    {},
    { residualStress: { compression: draw.between(0.05, 0.15) } },
    { imperfection: { preset: "smith-average" } },
    { imperfection: { preset: "en-1993-1-5" } },
  );
}

function singleSpan(draw: Draw, slenderness: [number, number]): ReturnType<Family> {
  const sizes = drawSizes(draw, slenderness, [1.5, 3]);
  const { length, width: spacing, thickness } = sizes;
  const unloadedEdges = draw.oneOf("simple", "symmetric");
  const count = unloadedEdges === "simple" ? draw.oneOf(1, 2) : 1;
  return {
    panel: { length, thickness, stiffeners: { spacing, count, ...drawSection(draw, length) } },
    supports: { unloadedEdges, inPlane: "straight" },
    ...drawWelding(draw),
    loadCases: [{ ...drawCase(draw, sizes, 0.4), ...(unloadedEdges === "symmetric" && { shear: 0 }) }],
  };
}

const FAMILIES: Record<string, Family> = {
  "Plates under two stresses": (draw) => ({
    panel: drawSizes(draw, [40, 100], [1, 4]),
    supports: draw.oneOf<PanelInput["supports"]>({ inPlane: "straight" }, CONTINUOUS),
    loadCases: [{ axial: draw.between(120, 220), transverse: draw.across(3, 80) }],
  }),
  "Plates with any edges and loads": (draw) => {
    const panel = drawSizes(draw, [30, 120], [0.6, 3]);
    const supports = {
      loadedEdges: draw.oneOf("simple", "simple", "clamped"),
      unloadedEdges: draw.oneOf("simple", "simple", "clamped"),
      inPlane: draw.oneOf("free", "straight"),
    };
    const loadCase = { ...drawCase(draw, panel, 0.5), ...(supports.inPlane === "free" && { transverse: 0 }) };
    return { panel, supports, ...drawWelding(draw), loadCases: [loadCase] };
  },
  "Single spans": (draw) => singleSpan(draw, [35, 65]),
  "Slender single spans": (draw) => singleSpan(draw, [65, 110]),
  "Continuous panels": (draw) => {
    const sizes = drawSizes(draw, [32, 75], [2, 4.5]);
    const { length, width: spacing, thickness } = sizes;
    return {
      panel: { length, thickness, stiffeners: { spacing, ...drawSection(draw, length) } },
      supports: CONTINUOUS,
      ...drawWelding(draw),
      loadCases: [drawCase(draw, sizes, 0.7)],
    };
  },
  "Slender flat bars": (draw) => {
    const { length, width: spacing, thickness } = drawSizes(draw, [35, 60], [2.5, 4.5]);
    const webHeight = Math.round(length / draw.between(8, 13));
    const webThickness = Math.round((2 * webHeight) / draw.between(20, 32)) / 2;
    return {
      panel: { length, thickness, stiffeners: { spacing, profile: "flat", webHeight, webThickness } },
      supports: CONTINUOUS,
      loadCases: [{ axial: draw.between(120, 220) }],
    };
  },
  "Curved plates, and gradients": (draw) => {
    const sizes = drawSizes(draw, [40, 100], [0.8, 2]);
    const loadCases = [{ axial: draw.between(100, 200) }];
    if (draw.chance(0.4)) return { panel: sizes, load: { gradient: draw.between(0.5, 2) }, loadCases };
    const direction = draw.oneOf("along-load", "across-load");
    const radius = direction === "along-load" ? sizes.length * draw.between(20, 80) : sizes.width * draw.between(3, 12);
    return { panel: { ...sizes, curvature: { radius: Math.round(radius), direction } }, loadCases };
  },
};

/** The families take turns. Numbers count from 1. */
export function variedPanel(number: number): { family: string; model: PanelInput } {
  const entries = Object.entries(FAMILIES);
  const [family, make] = entries[(number - 1) % entries.length];
  const draw = new Draw(SEED, number);
  return { family, model: { material: { yieldStress: draw.oneOf(235, 315, 355) }, ...make(draw) } };
}
