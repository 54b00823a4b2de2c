import type { ElementType } from "../../core/element.js";
import { LIMITS } from "../../description/limits.js";
import { baysOf, type Panel, widestSpan } from "../../description/panel.js";
import type { Divider } from "./cross-section.js";

// Counts of quadratic elements. docs/verification.md shows the error that they leave.
const FEWEST_ACROSS = 7;
const MOST_ACROSS = 18;
const ELASTIC_ACROSS = 8;
/** A stiffened panel has many bays, and its plating carries only a part of the load. */
const BAY_SHARE = 0.8;
const FEWEST_ACROSS_BAY = 5;
const MOST_ACROSS_BAY = 10;
const ALONG_HALF_WAVE = 3;
const FEWEST_ALONG = 8;
const FEWEST_ALONG_STIFFENED = 12;
const UP_WEB = 3;
const ON_CYLINDER_HALF_WAVE = 2.5;
/** Under a gradient, shear or clamping, the buckles are narrower. */
const NARROW_BUCKLES = 1.25;
const FOR_LINEAR_ELEMENTS = 3;
const LEAST_REFINEMENT = 0.7;
const LEAST_FOR_PLAIN_PLATE = 0.5;
const FEWEST_LAYERS = 4;
/** The element beside a plastic hinge is split at this share of its width, since a hinge is narrower than any element. */
export const HINGE_SHARE = 0.25;

/** The half-wave of a cylinder's ring buckles is 1.73 sqrt(r t) (Timoshenko and Gere 1961, section 11.1). */
function cylinderHalfWave({ curvature, thickness }: Panel): number {
  return curvature?.direction === "across-load" ? 1.73 * Math.sqrt(curvature.radius * thickness) : Infinity;
}

/**
 * Elements that a sub-panel needs across its width. The more slender it is, and the greater its weld
 * stress, the later its peak comes, and the sharper the folds that have formed by then.
 */
function neededAcross(panel: Panel): number {
  const { steel, load, supports, analysis } = panel;
  const narrow = load.gradient / baysOf(panel).length > 0.5 || load.shear !== 0 || supports.unloadedEdges === "clamped";
  const slenderness = (widestSpan(panel) / panel.thickness) * Math.sqrt(steel.yieldStress / steel.youngsModulus);
  const count =
    analysis.type === "collapse" ? (3.3 + 2.1 * slenderness) * (1 + 1.1 * panel.residualCompression) : ELASTIC_ACROSS;
  const fewest = panel.stiffeners ? FEWEST_ACROSS_BAY : FEWEST_ACROSS;
  return (
    Math.min(Math.max(count, fewest) * (narrow ? NARROW_BUCKLES : 1), MOST_ACROSS) * (panel.stiffeners ? BAY_SHARE : 1)
  );
}

/** Whether the pressure is over a third of what makes a mechanism of a long, clamped strip of the plating, 4 sy t^2 / b^2. */
function formsHinges(panel: Panel): boolean {
  const { steel, thickness, length, load, analysis } = panel;
  const limit = 4 * steel.yieldStress * (thickness / Math.min(length, widestSpan(panel))) ** 2;
  return analysis.type === "collapse" && Math.abs(load.pressure) > limit / 3;
}

/** The least refinement that keeps the answer within about 2 %. */
function leastRefinement(panel: Panel): number {
  const { stiffeners, curvature, load, supports, residualCompression } = panel;
  if (formsHinges(panel) || isBentAgainstItsEdges(panel)) return 1;
  const isSimple = supports.loadedEdges === "simple" && supports.unloadedEdges === "simple";
  const others = [load.gradient, load.shear, load.transverse, load.pressure, residualCompression];
  return isSimple && !stiffeners && !curvature && others.every((value) => value === 0)
    ? LEAST_FOR_PLAIN_PLATE
    : LEAST_REFINEMENT;
}

/** A warning where the mesh is coarser than the panel needs. */
export function densityWarnings(panel: Panel): string[] {
  const { refinement, layers } = panel.mesh;
  const shortfall = panel.stiffeners && !panel.mesh.isAuto ? neededAcross(panel) / MOST_ACROSS_BAY : 0;
  const isCoarse = refinement < leastRefinement(panel);
  return [
    isCoarse &&
      `a mesh.refinement of ${refinement} is coarser than this panel needs, so the answer may be too high. Set it to ${Math.max(shortfall, 1).toFixed(1)} or more, or to auto`,
    !isCoarse &&
      shortfall > 1.1 * Math.max(refinement, 1) &&
      `the plating is slender, and this mesh may overstate the strength by 1 to 5 %. Set mesh.refinement to ${shortfall.toFixed(1)} or to auto to check it`,
    panel.analysis.type === "collapse" &&
      layers < FEWEST_LAYERS &&
      `${layers} points through the thickness miss the plating's plastic moment by about 15 %. Set mesh.layers to 5 or more`,
  ].filter((warning) => warning !== false);
}

function roundUp(count: number): number {
  return Math.max(Math.ceil(count - 0.15), 1);
}

export interface Density {
  /** The borders of the cells along the length, as shares of it. */
  stations: number[];
  divider: Divider;
  /** The lines along the panel, by their y, on which the plating forms hinges. */
  hingeLines: number[];
}

/** A transverse load bends a panel that is curved across it, while its ends stay on their radius. It yields along all four edges. */
function isBentAgainstItsEdges({ curvature, load, analysis }: Panel): boolean {
  return analysis.type === "collapse" && curvature?.direction === "across-load" && load.transverse !== 0;
}

function hingeLines(panel: Panel): number[] {
  const isPressed = formsHinges(panel);
  const onSides = isBentAgainstItsEdges(panel) || (isPressed && panel.supports.unloadedEdges === "clamped");
  return [...(isPressed ? (panel.stiffeners?.positions ?? []) : []), ...(onSides ? [0, panel.width] : [])];
}

function hasEndHinges(panel: Panel): boolean {
  const { supports, analysis, load } = panel;
  return (
    isBentAgainstItsEdges(panel) ||
    (supports.loadedEdges === "clamped" && analysis.type === "collapse" && load.pressure !== 0)
  );
}

export function meshDensity(panel: Panel, type: ElementType, halfWaves: number): Density {
  const { stiffeners, supports, length } = panel;
  const scale = panel.mesh.refinement * (type.shape.edges[0].length === 2 ? FOR_LINEAR_ELEMENTS : 1);
  const across = Math.min(neededAcross(panel), stiffeners ? MOST_ACROSS_BAY : Infinity);
  const widest = widestSpan(panel);
  const size = Math.min(Math.min(widest, 2 * length) / across, cylinderHalfWave(panel) / ON_CYLINDER_HALF_WAVE);
  const fewest =
    (stiffeners ? FEWEST_ALONG_STIFFENED : FEWEST_ALONG) * (supports.loadedEdges === "clamped" ? NARROW_BUCKLES : 1);
  const along = Math.max((length / size) * (stiffeners ? BAY_SHARE : 1), halfWaves * ALONG_HALF_WAVE, fewest);
  const divider: Divider = (part, width) =>
    roundUp((scale * width) / (part === "plate" || !stiffeners ? size : stiffeners.height / UP_WEB));
  // An even count puts nodes at mid-length.
  const cells = Math.min(2 * roundUp((scale * along) / 2), LIMITS.elements);
  const even = Array.from({ length: cells + 1 }, (_, cell) => cell / cells);
  const stations = hasEndHinges(panel)
    ? [...even, HINGE_SHARE / cells, 1 - HINGE_SHARE / cells].sort((a, b) => a - b)
    : even;
  return { stations, divider, hingeLines: hingeLines(panel) };
}
