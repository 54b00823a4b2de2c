import type { PlaneStresses } from "../../analysis/results/result.js";
import type { RelativeLength } from "../../input/quantities.js";
import type { Steel } from "../../input/steel.js";
import { flangeOnWeb } from "../../plates/profile.js";

/** A stiffener's cross-section, by its mid-surfaces. A bulb flat has become an angle. */
export interface StiffenerShape {
  profile: "flat" | "tee" | "angle" | "trapezoid";
  height: number;
  webThickness: number;
  /** Both are zero for a flat bar. */
  flangeWidth: number;
  flangeThickness: number;
  /** Between a closed rib's two webs, at the plating. Zero for the other profiles. */
  openingWidth: number;
  /** The section's name, if it was given by one. */
  name?: string;
  /** The overall height of the bulb flat that the angle stands for. */
  bulbHeight?: number;
}

export interface Stiffeners extends StiffenerShape {
  /** Of their centre lines, ascending from the edge y = 0. */
  positions: number[];
  steel: Steel;
  /** That of one stiffener as built, before any corrosion. */
  grossArea: number;
  /** How many lie between two girders, if the sides are continuous and that is known. */
  betweenGirders?: number;
}

export const IMPERFECTION_SIZES = ["plate", "column", "stiffener"] as const;
export type ImperfectionSize = (typeof IMPERFECTION_SIZES)[number];

/** Smith et al. (1987): the plating's deflection over beta^2 t, the bow over the span, and the weld compression. */
export const SMITH = {
  "smith-slight": [0.025, 0.00025, 0.05],
  "smith-average": [0.1, 0.0015, 0.15],
  "smith-severe": [0.3, 0.0046, 0.3],
} as const;

/**
 * The part of a continuous panel that is modelled. Along the load it runs from mid-span to mid-span, and across it from
 * the middle of a bay to the middle of another. Each pair of edges is periodic, or else they are lines of symmetry.
 */
export interface Cell {
  spans: number;
  bays: number;
  periodicEnds: boolean;
  periodicSides: boolean;
  /** The bow's half-waves across the cell. Without them, all stiffeners bow alike. */
  bowHalfWaves?: number;
}

/** The stresses that grow in their proportions, and the pressure that is held. With no stress, the pressure grows. */
export interface PanelLoad {
  /** 1 for compression, -1 for tension, or 0. The other two stresses are multiples of its size. */
  axial: number;
  transverse: number;
  shear: number;
  gradient: number;
  eccentricity: number;
  pressure: number;
  /** Where it is a load case's: the stress in MPa that those multiply. */
  size?: number;
  /** Makes the pressure grow with the stresses, in the case's proportions. */
  isPressureGrowing?: boolean;
}

export type Side = "simple" | "clamped" | "unsupported" | "symmetric" | "continuous";

/** A panel with every default filled in, in N and mm. x runs along the load, y across it, z towards the stiffeners. */
export interface Panel {
  /** One span, where the ends are continuous. */
  length: number;
  /** That of the cell, where the sides are continuous. */
  width: number;
  thickness: number;
  /** What has been taken off each thickness. */
  corrosion: { plating: number; web: number; flange: number };
  curvature?: { radius: number; direction: "along-load" | "across-load"; side: "convex" | "concave" };
  stiffeners?: Stiffeners;
  steel: Steel;
  imperfection: {
    /** With `eitherSign`, which the defaults have, the harmful sign is sought. */
    plate: RelativeLength;
    /** Left open, it is that of the lowest buckling mode. */
    halfWaves?: number;
    halfWavesAcross?: number;
    /** A list has the weights of 1, 2, 3 and more half-waves. */
    shape?: "thin-horse" | number[];
    isShapeGiven: boolean;
    preset?: "tolerances" | "en-1993-1-5" | "smith-slight" | "smith-average" | "smith-severe";
    /** The sizes that the model leaves to its preset, or to the defaults. */
    open: ImperfectionSize[];
    /** Whether a survey adds to these shapes. */
    isMeasured: boolean;
    /** Whether neighbouring stiffeners tilt in opposite senses. */
    tiltAlternates: boolean;
    column: RelativeLength;
    stiffener: RelativeLength;
    modes: { mode: number; amplitude: RelativeLength }[];
    state: "after-welding" | "stress-free";
    isStateGiven: boolean;
  };
  /** As a fraction of the yield stress. */
  residualCompression: number;
  /** Within `width` of a weld, the plating and the stiffeners keep these shares of their strength. */
  heatAffectedZone?: { width: number; plating: number; stiffeners: number; ends: boolean };
  supports: {
    loadedEdges: "simple" | "clamped" | "continuous";
    unloadedEdges: Side;
    /** The side at y = width, where it differs from the other. */
    farSide?: Side;
    inPlane: "free" | "straight" | "fixed";
  };
  /** The deflection that a pressure may leave in the plating. It may be Infinity. */
  permanentSet: number;
  cell: Cell;
  /** What a load case takes from the model's own `load`. */
  commonLoad: Pick<PanelLoad, "gradient" | "eccentricity" | "pressure">;
  /** For stiffeners that go on sideways, each of which has a uniform stress: the gradient across them all. */
  gradientAcross?: number;
  mesh: { element: string; layers: number; spans?: number; bays?: number };
}

export interface LoadedPanel extends Panel {
  load: PanelLoad;
}

/** The plating between two stiffeners or edges. */
export interface Bay {
  from: number;
  to: number;
  /** Whether each side, at `from` and at `to`, is held against deflection. */
  held: [boolean, boolean];
  /** The width b of the sub-panel that it is, or that it is half of at a line of symmetry. */
  span: number;
  /** The width of a plate on two supports that is as easily dented. It is Infinity for plating that only its ends hold. */
  reach: number;
}

/** An outstand of width c counts as a plate of this many times c. Then b/200 is the twist of 1/50 in EN 1993-1-5, Annex C. */
const OUTSTAND_REACH = 4;

/** What the layout of the plating depends on. */
type Layout = Pick<Panel, "width" | "stiffeners" | "supports" | "cell" | "curvature">;

/** At y = 0, and at y = width. */
export function sidesOf({ supports: { unloadedEdges, farSide = unloadedEdges } }: Layout): Side[] {
  return [unloadedEdges, farSide];
}

export function heldSides(panel: Layout): boolean[] {
  return sidesOf(panel).map((side) => side === "simple" || side === "clamped");
}

export function holdsSides(panel: Layout): boolean {
  return heldSides(panel).every(Boolean);
}

/** Whether it is a sector of a whole cylinder, between two planes through the axis. */
export function isCylinder({ curvature, supports }: Layout): boolean {
  return curvature?.direction === "across-load" && supports.unloadedEdges === "symmetric";
}

export function isContinuous({ supports }: Layout): boolean {
  return supports.loadedEdges === "continuous" || supports.unloadedEdges === "continuous";
}

/** Whether the plating goes on beyond the sides, which then lie in the middle of a bay. */
export function cutsBays({ supports }: Layout): boolean {
  return supports.unloadedEdges === "symmetric" || supports.unloadedEdges === "continuous";
}

/** Where a stiffener's one or two webs meet the plating. */
export function feetOf({ openingWidth }: StiffenerShape, position: number): number[] {
  return openingWidth > 0 ? [position - openingWidth / 2, position + openingWidth / 2] : [position];
}

/** The middle of each spacing in a cell whose sides are continuous. */
export function cellLines({ width, cell }: Layout): number[] {
  return Array.from({ length: cell.bays }, (_, index) => (width * (index + 0.5)) / cell.bays);
}

/** The lines inside the panel on which the plating rests: the stiffeners' webs, or a continuous bare plate's supports. */
export function supportLines(panel: Layout): number[] {
  const { stiffeners, supports } = panel;
  if (stiffeners) return stiffeners.positions.flatMap((position) => feetOf(stiffeners, position));
  return supports.unloadedEdges === "continuous" ? cellLines(panel) : [];
}

export function baysOf(panel: Layout): Bay[] {
  const lines = [0, ...supportLines(panel), panel.width];
  const [first, last] = heldSides(panel);
  const unheldReach = isCylinder(panel) ? Number(panel.curvature?.radius) : Infinity;
  return lines.slice(1).map((to, index) => {
    const from = lines[index];
    const held: [boolean, boolean] = [index > 0 || first, index < lines.length - 2 || last];
    const isHeldOnce = held[0] !== held[1];
    const span = (to - from) * (isHeldOnce && cutsBays(panel) ? 2 : 1);
    const reach = isHeldOnce && !cutsBays(panel) ? OUTSTAND_REACH * span : held.includes(true) ? span : unheldReach;
    return { from, to, held, span, reach };
  });
}

export function widestBay(panel: Layout): Bay {
  return baysOf(panel).reduce((widest, bay) => (bay.span > widest.span ? bay : widest));
}

/** min(a, b) of the plating that is most easily dented, with b as the supports make it. */
export function shorterSide(panel: Layout & Pick<Panel, "length">): number {
  return Math.min(panel.length, Math.max(...baysOf(panel).map(({ reach }) => reach)));
}

/** The width of the plating's largest buckles. An outstand holds half of one, and plating with no held side buckles as a strut. */
export function buckleWidth(panel: Layout & Pick<Panel, "length">): number {
  return Math.max(
    ...baysOf(panel).map(({ held, span, reach }) => (held.includes(true) ? Math.min(reach, 2 * span) : panel.length)),
  );
}

export function widestSpan(panel: Layout): number {
  return widestBay(panel).span;
}

/** A line of symmetry lies on a crest, and plating with a free edge has no waves across it. */
export function holdsWavesAcross(panel: Layout, count: number): boolean {
  const isHeld = cutsBays(panel) || baysOf(panel).some(({ held }) => held[0] && held[1]);
  return count === 1 || (isHeld && (count % 2 === 1 || panel.supports.unloadedEdges !== "symmetric"));
}

/** beta = (b / t) sqrt(yield / E) */
export function slendernessOf(panel: Layout & Pick<Panel, "thickness" | "steel">): number {
  return (widestSpan(panel) / panel.thickness) * Math.sqrt(panel.steel.yieldStress / panel.steel.youngsModulus);
}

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

export function stressesAt(panel: LoadedPanel, factor: number): PlaneStresses {
  const { axial, transverse, shear } = panel.load;
  const stress = factor * meanYieldStress(panel);
  return { axial: axial * stress, transverse: transverse * stress, shear: shear * stress };
}

export function isLoadedInPlane({ load }: { load: PanelLoad }): boolean {
  return load.axial !== 0 || load.transverse !== 0 || load.shear !== 0;
}

/** The factor at which the loads are those of the case. Without one, it is that of the mean yield stress. */
export function givenFactor(panel: LoadedPanel): number {
  const { size } = panel.load;
  return size !== undefined && isLoadedInPlane(panel) ? size / meanYieldStress(panel) : 1;
}

/** Whether the stresses compress any part of it, in any direction. */
export function mayBuckle({ load }: { load: PanelLoad }): boolean {
  return load.axial > 0 || load.transverse > 0 || load.shear !== 0 || load.gradient > 1;
}

/** Whether the pressure acts on the convex side of a curved panel, and so compresses it. */
export function isPressedIn({ curvature, load }: LoadedPanel): boolean {
  return curvature !== undefined && (curvature.side === "convex" ? load.pressure < 0 : load.pressure > 0);
}

/** The pressure that makes a mechanism of a long, clamped strip of the plating: 4 sy t^2 / b^2. */
export function platingLimitPressure(panel: Panel): number {
  return 4 * panel.steel.yieldStress * (panel.thickness / Math.min(panel.length, widestSpan(panel))) ** 2;
}

/** The factor at which the leading stress alone would yield the panel or, with none, the pressure its plating. */
export function nominalYieldFactor(panel: LoadedPanel): number {
  const { axial, transverse, shear, pressure } = panel.load;
  if (!isLoadedInPlane(panel)) return platingLimitPressure(panel) / Math.abs(pressure);
  return 1 / Math.max(Math.abs(axial), Math.abs(transverse), Math.sqrt(3) * Math.abs(shear));
}
