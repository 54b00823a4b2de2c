import { holdsSides, sidesOf } from "../../bays.js";
import { platingDepth } from "../../depths.js";
import type { LoadedPanel } from "../../panel.js";
import { eccentricLoad, type Method, otherLoads } from "../method.js";
import { type YabukiStrength, yabukiStrength } from "./formula.js";

/** Table 1's range of b/t at gradients 0, 1 and 2, for E / yield = 875. Eq. 30 takes the first down to R = 0.2. */
const LEAST = [11.2, 40, 60];
const MOST = [80, 110, 160];
/** The paper also covers E / yield = 656. */
const STRONGER_STEEL = Math.sqrt(875 / 656);
/** Inputs that are rounded from the paper's own stay in range. */
const SLACK = 1.01;

function atGradient(values: readonly number[], gradient: number): number {
  const low = Math.min(Math.floor(gradient), 1);
  return values[low] + (gradient - low) * (values[low + 1] - values[low]);
}

function angleOf({ curvature, length }: LoadedPanel): number {
  return curvature ? length / curvature.radius : 0;
}

export const yabuki: Method<YabukiStrength> = {
  name: "yabuki",
  bars: (panel) => [
    [panel.stiffeners !== undefined, "it is for bare panels"],
    [panel.curvature?.direction === "across-load", "it is for panels that are flat or curved along the load"],
    [!holdsSides(panel) || panel.load.axial <= 0, "it is for axial load on a panel with four supported edges"],
    [angleOf(panel) > 0.3, "its critical slenderness vanishes at this curvature"],
  ],
  evaluate: (panel) => {
    const { length, width, thickness, steel, supports, load } = panel;
    const scaled = (width / thickness) * Math.sqrt((875 * steel.yieldStress) / steel.youngsModulus);
    const [least, most] = [atGradient(LEAST, load.gradient), STRONGER_STEEL * atGradient(MOST, load.gradient)];
    return {
      figures: yabukiStrength({ ...steel, width, thickness, curvature: angleOf(panel), gradient: load.gradient }),
      doubts: [
        [scaled * SLACK < least || scaled > SLACK * most, "the slenderness is outside that of the paper's Table 1"],
        [angleOf(panel) > SLACK * 0.05, "a/r is above 0.05"],
        [load.gradient > 2, "the gradient is above 2"],
        [length * SLACK < 0.5 * width, "a/b is below 0.5"],
        [supports.loadedEdges !== "simple" || sidesOf(panel).includes("clamped"), "it is for simply supported edges"],
        [Math.abs(platingDepth(panel)) > (SLACK * width) / 150, "the imperfection is above the b/150 that it assumes"],
        [panel.residualCompression > 0.5, "the residual compression is above 0.5, where it assumes 0.4"],
        otherLoads(panel),
        eccentricLoad(panel),
      ],
    };
  },
};
