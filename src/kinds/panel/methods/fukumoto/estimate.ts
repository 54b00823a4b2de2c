import { holdsSides } from "../../bays.js";
import {
  eccentricLoad,
  type Method,
  needsFlat,
  needsOpenSection,
  needsUniformLoad,
  otherLoads,
  unevenBays,
} from "../method.js";
import { type FukumotoParameters, fukumotoParameters } from "./parameters.js";
import { type FukumotoPlate, fukumotoBuckling, type InelasticBuckling } from "./strips.js";

/** Beyond this R, the strength after buckling is no longer small. */
const MOST_SLENDER = 0.9;
/** The paper's limit for a flat bar, b/t = 13 at 235 MPa, as a multiple of sqrt(E / yield). */
const FLAT_BAR_LIMIT = 0.44;
/** The paper takes 0.3, and measured more. */
const LEAST_RESIDUAL = 0.2;

export const fukumoto: Method<InelasticBuckling & FukumotoParameters> = {
  name: "fukumoto",
  bars: (panel) => [
    needsFlat(panel),
    needsUniformLoad(panel),
    [!holdsSides(panel), "it is for panels with four supported edges"],
    [panel.supports.farSide !== undefined, "it is for sides that are supported alike"],
    [panel.stiffeners?.profile === "angle", "it is for flat bars and tees"],
    needsOpenSection(panel),
    unevenBays(panel),
  ],
  evaluate: (panel) => {
    const { length, width, thickness, steel, stiffeners, residualCompression, supports } = panel;
    const clamped = supports.unloadedEdges === "clamped";
    const plate: FukumotoPlate = {
      ...steel,
      length,
      width,
      thickness,
      residualCompression,
      subPanels: (stiffeners?.positions.length ?? 0) + 1,
      stiffener: stiffeners && { ...stiffeners, yieldStress: stiffeners.steel.yieldStress },
      clampedSides: [clamped, clamped],
    };
    const figures = { ...fukumotoBuckling(plate), ...fukumotoParameters(plate) };
    const slenderBar =
      stiffeners?.profile === "flat" &&
      stiffeners.height / stiffeners.webThickness >
        FLAT_BAR_LIMIT * Math.sqrt(steel.youngsModulus / stiffeners.steel.yieldStress);
    return {
      figures,
      doubts: [
        [
          figures.slenderness > MOST_SLENDER,
          `R is above ${MOST_SLENDER}, where a panel carries more than its buckling load`,
        ],
        [
          residualCompression < LEAST_RESIDUAL,
          "it has no imperfections, and so overstates the strength unless the residual stress is high",
        ],
        [slenderBar, "the flat bars are slender enough to buckle by themselves"],
        [supports.loadedEdges !== "simple", "it is for simply supported ends"],
        otherLoads(panel),
        eccentricLoad(panel),
      ],
    };
  },
};
