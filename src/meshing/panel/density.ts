import type { ElementType } from "../../core/element.js";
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

/** A warning where the default mesh of a stiffened panel is held below what its plating needs. */
export function densityWarnings(panel: Panel): string[] {
  const shortfall = neededAcross(panel) / MOST_ACROSS_BAY;
  if (!panel.stiffeners || shortfall <= 1.1 * panel.mesh.refinement) return [];
  return [
    `the plating is slender, and this mesh may overstate the strength by 1 to 5 %. Set mesh.refinement to ${shortfall.toFixed(1)} to check it`,
  ];
}

function roundUp(count: number): number {
  return Math.max(Math.ceil(count - 0.15), 1);
}

export interface Density {
  along: number;
  divider: Divider;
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
  return { along: 2 * roundUp((scale * along) / 2), divider };
}
