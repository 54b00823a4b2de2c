import { holdsSides } from "../../bays.js";
import { stiffenerSection } from "../mechanics.js";
import { type Method, needsFlat, needsOpenSection, stiffenerSpacing, stiffenersOf, unevenBays } from "../method.js";
import { type EffectiveBreadth, type YamabeBeam, yamabeBreadth, yamabeDeflection } from "./breadth.js";

export interface YamabeFigures extends EffectiveBreadth {
  ratio: null;
  effectiveBreadth: number;
  /** A stiffener's bending deflection under the panel's pressure, if it has one. */
  deflection?: number;
}

/** On a shorter span than this many depths, the shear that it leaves out adds about a tenth. */
const SLENDER_WEB = 12;

export const yamabe: Method<YamabeFigures> = {
  name: "yamabe",
  bars: (panel) => [
    needsFlat(panel),
    needsOpenSection(panel),
    [panel.stiffeners === undefined, "it is for stiffened panels"],
  ],
  evaluate: (panel) => {
    const { length, thickness, steel, supports, load } = panel;
    const stiffeners = stiffenersOf(panel);
    const breadth = stiffenerSpacing(panel);
    const isAlone = stiffeners.positions.length === 1 && supports.unloadedEdges === "unsupported" && !supports.farSide;
    const beam: YamabeBeam = {
      flange: isAlone ? "single-web" : "multiple-webs",
      span: length,
      breadth,
      thickness,
      poisson: steel.poisson,
      web: stiffenerSection(stiffeners),
    };
    const effective = yamabeBreadth(beam, "uniform");
    const deflection =
      load.pressure === 0
        ? undefined
        : yamabeDeflection(beam, steel.youngsModulus, "uniform", load.pressure * breadth * length);
    return {
      figures: { ratio: null, effectiveBreadth: effective.breadthRatio * breadth, ...effective, deflection },
      doubts: [
        [supports.loadedEdges !== "simple", "it is for simply supported ends"],
        [holdsSides(panel) && panel.width < length, "it leaves out the help of the supported sides"],
        [length < SLENDER_WEB * stiffeners.height, "the web is deep, and its shear deflection is left out"],
        [stiffeners.profile === "angle", "an angle also bends sideways"],
        unevenBays(panel),
      ],
    };
  },
};
