import type { ElementType } from "../../core/element.js";
import { baysOf, type Panel, widestSpan } from "../../description/panel.js";
import type { Divider } from "./cross-section.js";

// Quadratic elements for each feature. docs/verification.md shows the error that they leave.
const ACROSS_PLATE = 8;
const ACROSS_BAY = 6;
const ALONG_HALF_WAVE = 6;
const ALONG_STIFFENED_HALF_WAVE = 4;
const MIN_ALONG = 8;
const MIN_ALONG_STIFFENED = 12;
const UP_WEB = 3;
const ON_CYLINDER_HALF_WAVE = 2.5;
/** Under a gradient, shear or clamping, the buckles are narrower. */
const NARROW_BUCKLES = 1.5;
const FOR_LINEAR_ELEMENTS = 3;

/** The half-wave of a cylinder's ring buckles is 1.73 sqrt(r t) (Timoshenko and Gere 1961, section 11.1). */
function cylinderHalfWave({ curvature, thickness }: Panel): number {
  return curvature?.direction === "across-load" ? 1.73 * Math.sqrt(curvature.radius * thickness) : Infinity;
}

function roundUp(count: number): number {
  return Math.max(Math.ceil(count - 0.15), 1);
}

export interface Density {
  along: number;
  divider: Divider;
}

export function meshDensity(panel: Panel, type: ElementType, halfWaves: number): Density {
  const { stiffeners, load, supports } = panel;
  const scale = panel.mesh.refinement * (type.shape.edges[0].length === 2 ? FOR_LINEAR_ELEMENTS : 1);
  const bays = baysOf(panel);
  const gradientInBay = load.gradient / bays.length;
  const narrow = gradientInBay > 0.5 || load.shear !== 0 || supports.unloadedEdges === "clamped" ? NARROW_BUCKLES : 1;
  const cylinderSize = cylinderHalfWave(panel) / ON_CYLINDER_HALF_WAVE;
  // A plate may collapse in shorter waves than those of its imperfection.
  const waves = Math.max(halfWaves, (narrow * panel.length) / widestSpan(panel));
  const along = Math.max(
    waves * (stiffeners ? ALONG_STIFFENED_HALF_WAVE : ALONG_HALF_WAVE),
    (stiffeners ? MIN_ALONG_STIFFENED : MIN_ALONG) * (supports.loadedEdges === "clamped" ? NARROW_BUCKLES : 1),
    panel.length / cylinderSize,
  );
  const divider: Divider = (part, width, index) => {
    if (part !== "plate") return roundUp((scale * width * UP_WEB) / (stiffeners?.height ?? width));
    const span = Math.min(Math.max(bays[index].span, widestSpan(panel) / 2), 2 * panel.length);
    return roundUp(
      (scale * width) / Math.min(span / (narrow * (stiffeners ? ACROSS_BAY : ACROSS_PLATE)), cylinderSize),
    );
  };
  // An even count puts nodes at mid-length.
  return { along: 2 * roundUp((scale * along) / 2), divider };
}
