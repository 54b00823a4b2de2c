import { bisect } from "../../../solvers/bisect.js";
import { weldedSides } from "../mesh/weld-stress.js";
import {
  baysOf,
  equivalentWeb,
  isLoadedInPlane,
  type LoadedPanel,
  nominalYieldFactor,
  sectionArea,
  stressesAt,
} from "../panel.js";

/** Each part of the weakest cross-section, with its yield stress. */
function partsOf(panel: LoadedPanel): Record<"plating" | "stiffeners", { area: number; strength: number }[]> {
  const { steel, stiffeners, width, thickness, heatAffectedZone: zone } = panel;
  const reach = zone?.width ?? 0;
  const plate = baysOf(panel).reduce(
    (sum, bay) => sum + Math.min(reach * weldedSides(panel, bay).filter(Boolean).length, bay.to - bay.from),
    0,
  );
  const web = stiffeners
    ? Math.max(Math.min(reach, stiffeners.height) - thickness / 2, 0) * stiffeners.positions.length
    : 0;
  const split = (area: number, softened: number, strength = 0, ratio = 1): { area: number; strength: number }[] =>
    [
      { area: zone?.ends ? 0 : area - softened, strength },
      { area: zone?.ends ? area : softened, strength: ratio * strength },
    ].filter((part) => part.area > 0);
  return {
    plating: split(width * thickness, plate * thickness, steel.yieldStress, zone?.plating),
    stiffeners: split(
      sectionArea(panel) - width * thickness,
      stiffeners ? web * equivalentWeb(stiffeners) : 0,
      stiffeners?.steel.yieldStress,
      zone?.stiffeners,
    ),
  };
}

/**
 * The factor at which the whole section yields, by von Mises. A stocky panel thickens as it is squashed, and so carries
 * a few per cent more by its strain limit, which a design should not count on. It is Infinity where hardening, bending
 * or restraint gives a real reserve.
 */
export function squashFactor(panel: LoadedPanel): number {
  const { steel, stiffeners, width, thickness, load, supports } = panel;
  const hardens = [steel, stiffeners?.steel].some((own) => own?.hardening || own?.kinematicHardening);
  if (hardens || load.gradient !== 0 || supports.inPlane === "fixed" || !isLoadedInPlane(panel)) return Infinity;
  const parts = partsOf(panel);
  const ofStiffeners = parts.stiffeners.reduce((sum, { area, strength }) => sum + area * strength, 0);
  const reserve = (factor: number): number => {
    const { axial, transverse, shear } = stressesAt(panel, factor);
    // The plating's axial stress may lie this far either side of half its transverse stress.
    const ranges = parts.plating.map(
      ({ area, strength }) => area * Math.sqrt(strength ** 2 - 0.75 * transverse ** 2 - 3 * shear ** 2),
    );
    const capacity = ranges.reduce((sum, range) => sum + range, ofStiffeners);
    return Number.isNaN(capacity)
      ? -1
      : capacity - Math.abs(axial * sectionArea(panel) - (width * thickness * transverse) / 2);
  };
  return bisect(reserve, 0, 4 * nominalYieldFactor(panel));
}
