import { AXES, type Vector } from "../../../model/vectors.js";
import type { PlateNode } from "../../../plates/sweep.js";
import type { Panel } from "../panel.js";
import type { Part } from "./cross-section.js";

/** A node's place on the flattened panel. A node on two parts belongs to the one nearer the plating. */
export interface Place extends PlateNode {
  part: Part;
  /** The number of its bay or of its stiffener. */
  index: number;
}

/** The plating's own directions at a point. */
export interface SurfaceAxes {
  along: Vector;
  across: Vector;
  normal: Vector;
}

/** +1 if the panel bulges towards +z. */
export function bulge({ curvature }: Panel): number {
  return curvature?.side === "concave" ? -1 : 1;
}

/** Bends the flattened panel round its cylinder. Its straight edges stay at z = 0. */
export function placeInSpace(panel: Panel, x: number, y: number, height: number): Vector {
  const { curvature } = panel;
  if (!curvature) return [x, y, height];
  const { radius } = curvature;
  const [arc, at] = curvature.direction === "along-load" ? [panel.length, x] : [panel.width, y];
  const [half, angle] = [arc / (2 * radius), (at - arc / 2) / radius];
  const chordwise = radius * Math.sin(half) + (radius + bulge(panel) * height) * Math.sin(angle);
  // As a product, the rise keeps its digits when the radius is huge.
  const z =
    2 * bulge(panel) * radius * Math.sin((half + angle) / 2) * Math.sin((half - angle) / 2) + height * Math.cos(angle);
  return curvature.direction === "along-load" ? [chordwise, y, z] : [x, chordwise, z];
}

export function surfaceAxes(panel: Panel, { x, y }: Pick<Place, "x" | "y">): SurfaceAxes {
  const { curvature } = panel;
  const [along, across, normal] = AXES;
  if (!curvature) return { along, across, normal };
  const angle =
    (bulge(panel) * (curvature.direction === "along-load" ? x - panel.length / 2 : y - panel.width / 2)) /
    curvature.radius;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  if (curvature.direction === "along-load") return { along: [cos, 0, -sin], across, normal: [sin, 0, cos] };
  return { along, across: [0, cos, -sin], normal: [0, sin, cos] };
}

/** The direction along z of a positive imperfection of the plating: it adds to an arch's rise, and flattens a cylinder. */
export function surfaceSense(panel: Panel): number {
  return bulge(panel) * (panel.curvature?.direction === "across-load" ? -1 : 1);
}
