import { LIMITS } from "../../../input/limits.js";
import type { ElementType } from "../../../model/element.js";
import { baysOf, type Panel, widestSpan } from "../panel.js";
import type { Divider } from "./cross-section.js";
import { economyOf, isLeanCell, UP_WEB } from "./economy.js";
import { BAY_SHARE, cellCounts, MOST_ACROSS_BAY, NARROW_BUCKLES, usualAcross } from "./element-counts.js";
import { withEndZones } from "./heat-affected-zone.js";
import { formsHinges, HINGE_SHARE, hasEndHinges, hingeLines, isBentAgainstItsEdges } from "./hinges.js";

// Counts of quadratic elements.
const ALONG_HALF_WAVE = 3;
const FEWEST_ALONG = 8;
const FEWEST_ALONG_STIFFENED = 12;
const FEWEST_GRADED = 4;
const ON_CYLINDER_HALF_WAVE = 2.5;
const FOR_LINEAR_ELEMENTS = 3;
const LEAST_REFINEMENT = 0.7;
const LEAST_FOR_PLAIN_PLATE = 0.5;
const FEWEST_LAYERS = 4;

/** The half-wave of a cylinder's ring buckles is 1.73 sqrt(r t) (Timoshenko and Gere 1961, section 11.1). */
function cylinderHalfWave({ curvature, thickness }: Panel): number {
  return curvature?.direction === "across-load" ? 1.73 * Math.sqrt(curvature.radius * thickness) : Infinity;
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
  const shortfall =
    panel.stiffeners && !isLeanCell(panel) && !panel.mesh.isAuto ? usualAcross(panel) / MOST_ACROSS_BAY : 0;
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
  /** The borders of the cells along the length, as shares of a span. */
  stations: number[];
  divider: Divider;
  /** The lines along the panel, by their y, on which the plating forms hinges. */
  hingeLines: number[];
}

/** Divides a length into `count` cells, which are smaller at the ends of each of its `waves` by the share `grading`. */
function graded(count: number, grading: number, waves: number, from = 0): number[] {
  const offset = (share: number): number => Math.sin(2 * Math.PI * (from + waves * share)) / (2 * Math.PI * waves);
  const strength = count < FEWEST_GRADED * waves ? 0 : grading;
  return Array.from({ length: count + 1 }, (_, cell) =>
    cell % count === 0 ? cell / count : cell / count - strength * offset(cell / count),
  );
}

/** The elements across a sub-panel, those along it as a share of that density, and the fewest in a span. */
function baseCounts(panel: Panel): { across: number; alongShare: number; fewest: number } {
  const { stiffeners, supports } = panel;
  const narrowing = supports.loadedEdges === "clamped" ? NARROW_BUCKLES : 1;
  const fewest = (stiffeners ? FEWEST_ALONG_STIFFENED : FEWEST_ALONG) * narrowing;
  if (isLeanCell(panel)) return { ...cellCounts(panel), fewest };
  return {
    across: Math.min(usualAcross(panel), stiffeners ? MOST_ACROSS_BAY : Infinity),
    alongShare: stiffeners ? BAY_SHARE : 1,
    fewest,
  };
}

/** Repeats one span's stations over a continuous panel's cell, which starts half a span before its first frame. */
function overSpans({ supports, cell }: Panel, stations: readonly number[]): number[] {
  if (supports.loadedEdges !== "continuous") return [...stations];
  const middle = (stations.length - 1) / 2;
  const [rising, falling] = [stations.slice(0, middle), stations.slice(middle, -1)];
  const frames = Array.from({ length: cell.spans }, (_, frame) => frame);
  return [
    ...frames.flatMap((frame) => [...falling.map((at) => frame - 1 + at), ...rising.map((at) => frame + at)]),
    cell.spans - 0.5,
  ];
}

export function meshDensity(panel: Panel, type: ElementType, halfWaves: number): Density {
  const { stiffeners, length } = panel;
  const { refinement } = panel.mesh;
  const economy = economyOf(panel, halfWaves);
  // A refinement below 1 takes away only what the economy has not taken already.
  const scaleOf = (share: number): number =>
    (refinement < 1 && share < 1 ? Math.min(refinement, share) : refinement * share) *
    (type.shape.edges[0].length === 2 ? FOR_LINEAR_ELEMENTS : 1);
  const { across, alongShare, fewest } = baseCounts(panel);
  const wavesAcross = panel.imperfection.halfWavesAcross ?? 1;
  const size = Math.min(
    Math.min(widestSpan(panel), 2 * length) / across,
    widestSpan(panel) / wavesAcross / ALONG_HALF_WAVE,
    cylinderHalfWave(panel) / ON_CYLINDER_HALF_WAVE,
  );
  const along = Math.max(
    scaleOf(economy.along) * Math.max((length / size) * alongShare, fewest),
    scaleOf(1) * halfWaves * ALONG_HALF_WAVE,
  );
  const bays = baysOf(panel);
  const divider: Divider = ({ part, index }, width) => {
    const own = part === "plate" || !stiffeners ? size : stiffeners.height / UP_WEB;
    const count = Math.min(roundUp((scaleOf(economy.across[part]) * width) / own), LIMITS.elements);
    if (part !== "plate") return graded(count, 0, 1);
    // A bay that ends on a line of symmetry is half of a sub-panel.
    const [first, second] = bays[index].held;
    return graded(
      count,
      economy.grading.across,
      wavesAcross * (first && second ? 1 : 0.5),
      first ? 0 : wavesAcross / 2,
    );
  };
  // An even count puts nodes at mid-length.
  const cells = Math.min(2 * roundUp(along / 2), LIMITS.elements);
  const borders = graded(cells, economy.grading.along, halfWaves);
  const stations = hasEndHinges(panel)
    ? [...borders, HINGE_SHARE / cells, 1 - HINGE_SHARE / cells].sort((a, b) => a - b)
    : borders;
  return { stations: overSpans(panel, withEndZones(panel, stations)), divider, hingeLines: hingeLines(panel) };
}
