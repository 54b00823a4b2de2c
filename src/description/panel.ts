import type { AnalysisType } from "./common-schema.js";
import type { RelativeLength } from "./quantities.js";
import type { Steel } from "./steel.js";

export interface Stiffeners {
  /** Ascending, from the edge y = 0. */
  positions: number[];
  profile: "flat" | "tee" | "angle";
  height: number;
  webThickness: number;
  /** Both are zero for a flat bar. */
  flangeWidth: number;
  flangeThickness: number;
  steel: Steel;
}

/** A panel with every default filled in, in N and mm. x runs along the load, y across it, z towards the stiffeners. */
export interface Panel {
  title?: string;
  length: number;
  width: number;
  thickness: number;
  curvature?: { radius: number; direction: "along-load" | "across-load"; side: "convex" | "concave" };
  stiffeners?: Stiffeners;
  steel: Steel;
  imperfection: {
    /** With `eitherSign`, which the defaults have, the harmful sign is sought. */
    plate: RelativeLength;
    /** Left open, it is that of the lowest buckling mode. */
    halfWaves?: number;
    column: RelativeLength;
    stiffener: RelativeLength;
    modes: { mode: number; amplitude: RelativeLength }[];
    state: "after-welding" | "stress-free";
  };
  /** As a fraction of the yield stress. */
  residualCompression: number;
  supports: {
    loadedEdges: "simple" | "clamped";
    unloadedEdges: "simple" | "clamped" | "unsupported" | "symmetric";
    inPlane: "free" | "straight" | "fixed";
  };
  load: { axial: boolean; gradient: number; pressure: number; eccentricity: number; transverse: number; shear: number };
  analysis: {
    type: AnalysisType;
    modes: number;
    stepScale: number;
    maxSteps: number;
    shortening?: number;
    bifurcation: "switch" | "warn";
    strainLimit: number;
  };
  mesh: { element: string; refinement: number; isAuto: boolean; layers: number };
  /** The defaults that bear on the result, by key. */
  defaults: Record<string, string | number>;
  warnings: string[];
}

/** The plating between two stiffeners or edges. */
export interface Bay {
  from: number;
  to: number;
  /** Whether each side, at `from` and at `to`, is held against deflection. */
  held: [boolean, boolean];
  /** The width b of the sub-panel that it is, or that it is half of at a line of symmetry. */
  span: number;
}

export function holdsSides({ supports }: Panel): boolean {
  return supports.unloadedEdges === "simple" || supports.unloadedEdges === "clamped";
}

export function baysOf(panel: Panel): Bay[] {
  const lines = [0, ...(panel.stiffeners?.positions ?? []), panel.width];
  return lines.slice(1).map((to, index) => {
    const from = lines[index];
    const held: [boolean, boolean] = [index > 0 || holdsSides(panel), index < lines.length - 2 || holdsSides(panel)];
    const halved = panel.supports.unloadedEdges === "symmetric" && held[0] !== held[1];
    return { from, to, held, span: (to - from) * (halved ? 2 : 1) };
  });
}

export function widestSpan(panel: Panel): number {
  return Math.max(...baysOf(panel).map(({ span }) => span));
}

export function lengthOf(panel: Panel, { factor, of }: RelativeLength, span: number = widestSpan(panel)): number {
  return (
    factor * { a: panel.length, b: span, t: panel.thickness, "min(a, b)": Math.min(panel.length, span), mm: 1 }[of]
  );
}

export function stiffenerArea({ height, webThickness, flangeWidth, flangeThickness }: Stiffeners): number {
  return height * webThickness + flangeWidth * flangeThickness;
}

export function sectionArea({ width, thickness, stiffeners }: Panel): number {
  return width * thickness + (stiffeners ? stiffeners.positions.length * stiffenerArea(stiffeners) : 0);
}

/** The area-weighted yield stress. */
export function meanYieldStress(panel: Panel): number {
  const plateShare = (panel.width * panel.thickness) / sectionArea(panel);
  return plateShare * panel.steel.yieldStress + (1 - plateShare) * (panel.stiffeners?.steel.yieldStress ?? 0);
}

/** Compression is positive. Under a gradient, the axial stress is that at the most compressed edge. */
export interface PanelStresses {
  axial: number;
  transverse: number;
  shear: number;
}

export function stressesAt(panel: Panel, factor: number): PanelStresses {
  const { axial, transverse, shear } = panel.load;
  const stress = factor * meanYieldStress(panel);
  return { axial: axial ? stress : 0, transverse: transverse * stress, shear: shear * stress };
}

/** The factor at which the leading stress alone would yield the panel. */
export function nominalYieldFactor({ load }: Panel): number {
  return 1 / Math.max(Number(load.axial), Math.abs(load.transverse), Math.sqrt(3) * Math.abs(load.shear));
}
