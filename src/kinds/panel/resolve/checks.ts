// Refuses a panel whose parts do not fit together.
import { refuse } from "../../../errors.js";
import { baysOf, isContinuous, shorterSide, widestSpan } from "../bays.js";
import { imperfectionDepth } from "../depths.js";
import type { LoadedPanel, Panel } from "../panel.js";

/** The angles that a panel may subtend, in radians. Along the load, its supports assume a shallow arch. */
const MAX_ANGLE = { "along-load": 1, "across-load": Math.PI };
/** Width over thickness: below the first a plate is no shell, and beyond the second round-off takes over. */
const MIN_SLENDERNESS = 2;
const MAX_SLENDERNESS = 20_000;
const THICK_SLENDERNESS = 10;

export function checkGeometry(panel: Panel, warnings: string[]): void {
  const { length, thickness, curvature, stiffeners } = panel;
  const side = Math.min(length, widestSpan(panel));
  if (side < MIN_SLENDERNESS * thickness)
    refuse(
      "panel.thickness",
      `${thickness} mm is too thick for a plate ${side} mm across. Check the units: a plain number is in mm`,
    );
  if (side > MAX_SLENDERNESS * thickness)
    refuse(
      "panel.thickness",
      `${thickness} mm is too thin for a plate ${side} mm across. Check the units: a plain number is in mm`,
    );
  if (side < THICK_SLENDERNESS * thickness)
    warnings.push(
      `the plating is only ${(side / thickness).toPrecision(2)} thicknesses across, which is thick for shell theory`,
    );
  if (baysOf(panel).some(({ from, to }) => to - from < thickness / 2))
    refuse("panel.stiffeners", "one lies within half the plating's thickness of an edge or of the next. Move it");
  for (const name of ["plate", "column", "stiffener"] as const) {
    const size = Math.abs(imperfectionDepth(panel, name));
    const limit = { plate: shorterSide(panel), column: length, stiffener: 3 * (stiffeners?.height ?? 0) }[name] / 5;
    if (size > limit)
      refuse(
        `imperfection.${name}`,
        `${size} mm is too large to be an imperfection here: the limit is ${limit} mm. Check the units`,
      );
  }
  if (!curvature) return;
  const arc = curvature.direction === "along-load" ? length : panel.width;
  const smallest = Math.max(arc / MAX_ANGLE[curvature.direction], 5 * thickness, 2 * (stiffeners?.height ?? 0));
  if (curvature.radius < smallest) {
    refuse(
      "panel.curvature.radius",
      `${curvature.radius} mm is too tight for this panel: the least is ${smallest.toPrecision(4)} mm. Check the units, or give a mesh of your own`,
    );
  }
}

export function checkContinuity(panel: LoadedPanel): void {
  const { supports, curvature, load, mesh } = panel;
  if (mesh.spans !== undefined && supports.loadedEdges !== "continuous")
    refuse("mesh.spans", "applies only where supports.loadedEdges is continuous");
  if (mesh.bays !== undefined && supports.unloadedEdges !== "continuous")
    refuse("mesh.bays", "applies only where supports.unloadedEdges is continuous");
  if (!isContinuous(panel)) return;
  if (curvature)
    refuse(
      "panel.curvature",
      "cannot be used with continuous supports, which are for flat panels. Make them simple or clamped",
    );
  if (load.eccentricity !== 0 && supports.loadedEdges === "continuous")
    refuse("load.eccentricity", "has no meaning with continuous ends. Remove it, or make supports.loadedEdges simple");
  if (supports.unloadedEdges === "continuous" && supports.inPlane === "free")
    refuse("supports.inPlane", "cannot be free where the plating goes on sideways. Make it straight or fixed");
}

export function checkLoads(panel: LoadedPanel): void {
  const { load, supports } = panel;
  if (load.transverse !== 0 && supports.inPlane === "fixed")
    refuse(
      "load.transverse",
      "cannot act on edges that are fixed in their plane. Set supports.inPlane to straight or free",
    );
  if (load.eccentricity !== 0 && supports.loadedEdges === "clamped")
    refuse(
      "load.eccentricity",
      "has no meaning with clamped ends, which take any moment. Remove it, or make supports.loadedEdges simple",
    );
  if (!load.axial && (load.gradient !== 0 || load.eccentricity !== 0))
    refuse("load.axial", "must be true for a gradient or an eccentricity");
}
