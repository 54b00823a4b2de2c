// What a panel's load amounts to.
import type { PlaneStresses } from "../../analysis/results/result.js";
import { meanYieldStress } from "./areas.js";
import { widestSpan } from "./bays.js";
import type { LoadedPanel, Panel, PanelLoad } from "./panel.js";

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
