import { type Method, needsFlat, otherLoads, stiffenerSpacing, stiffenersOf } from "../method.js";
import { checkTee, type TeeCheck } from "./tee.js";

/** His Table I ends here. */
const DEEPEST_WEB = 100;

export const windenburg: Method<TeeCheck & { ratio: null }> = {
  name: "windenburg",
  bars: (panel) => [
    [panel.stiffeners?.profile !== "tee", "it is for tee stiffeners"],
    [panel.load.axial <= 0, "it is for axial compression"],
  ],
  evaluate: (panel) => {
    const { length, thickness } = panel;
    const stiffeners = stiffenersOf(panel);
    return {
      figures: {
        ratio: null,
        ...checkTee({ ...stiffeners, ...stiffeners.steel, length, platingArea: stiffenerSpacing(panel) * thickness }),
      },
      doubts: [
        [stiffeners.height > DEEPEST_WEB * stiffeners.webThickness, `the web is over ${DEEPEST_WEB} thicknesses deep`],
        needsFlat(panel),
        otherLoads(panel),
      ],
    };
  },
};
