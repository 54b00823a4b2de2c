import * as z from "zod";
import {
  analysisType,
  bifurcationRule,
  headerFields,
  layerCount,
  materialSchema,
  modeCount,
  stepCount,
} from "../../input/common-schema.js";
import { positive, quantity, relativeLength } from "../../input/quantities.js";

const MOST_LOAD_CASES = 100_000;

const stiffeners = z.strictObject({
  count: z
    .int()
    .min(0)
    .max(200)
    .optional()
    .describe("Equally spaced, none at the edges. With continuous sides, between two girders"),
  spacing: positive("length").optional().describe("In place of panel.width"),
  positions: z.array(positive("length")).max(200).optional().describe("From the edge y = 0"),
  section: z.string().optional().describe("Such as HP200x9, FB250x18, T400x12+200x20 or L250x90x10x15"),
  profile: z.enum(["flat", "tee", "angle", "bulb", "trapezoid"]).optional(),
  webHeight: positive("length").optional().describe("Clear, as drawn. For a bulb flat, overall"),
  height: positive("length")
    .optional()
    .describe("From the plating's mid-surface to the flange's, or to a flat bar's free edge"),
  webThickness: positive("length").optional(),
  flangeWidth: positive("length").optional(),
  flangeThickness: positive("length").optional(),
  openingWidth: positive("length").optional().describe("Between a closed rib's webs, at the plating"),
  material: materialSchema.optional().describe("What differs from the plating's material"),
});

const loss = quantity("length").pipe(z.number().nonnegative());
const corrosion = z.union([
  loss,
  z.strictObject({ plating: loss.optional(), web: loss.optional(), flange: loss.optional() }),
]);

const loadCase = z.strictObject({
  name: z.union([z.string(), z.number()]).transform(String).optional(),
  axial: quantity("stress").optional().describe("Compression is positive"),
  transverse: quantity("stress").optional().describe("Compression is positive"),
  shear: quantity("stress").optional(),
  pressure: quantity("stress").optional().describe("Positive on the plating's side, towards the stiffeners"),
});

const strainLimit = z
  .number()
  .min(0.001)
  .max(1, "must be at most 1: write 5 % as 0.05")
  .optional()
  .describe("The plastic strain at which the run ends");

const curvature = z.strictObject({
  radius: positive("length"),
  direction: z.enum(["along-load", "across-load"]).optional(),
  side: z.enum(["convex", "concave"]).optional().describe("The side that +z and the stiffeners are on"),
});

export const panelSchema = z.strictObject({
  ...headerFields,
  panel: z.strictObject({
    length: positive("length").describe("a, along the load. With continuous ends, between two frames"),
    width: positive("length").optional().describe("b, overall"),
    thickness: positive("length"),
    corrosion: corrosion.optional().describe("Taken off every thickness"),
    curvature: curvature.optional(),
    stiffeners: stiffeners.optional(),
  }),
  material: materialSchema.extend({ yieldStress: positive("stress") }),
  imperfection: z
    .strictObject({
      preset: z.enum(["tolerances", "en-1993-1-5", "smith-slight", "smith-average", "smith-severe"]).optional(),
      plate: relativeLength.optional(),
      halfWaves: z.int().min(1).max(1000).optional(),
      halfWavesAcross: z.int().min(1).max(1000).optional().describe("Across each sub-panel, beside halfWaves"),
      shape: z
        .union([z.enum(["buckling-mode", "thin-horse"]), z.array(z.number()).min(1).max(100)])
        .optional()
        .describe("The plating's. A list has the weights of 1, 2, 3 and more half-waves"),
      column: relativeLength.optional(),
      stiffener: relativeLength.optional(),
      modes: z
        .array(z.strictObject({ mode: modeCount, amplitude: relativeLength }))
        .min(1)
        .optional(),
      state: z.enum(["after-welding", "stress-free"]).optional(),
    })
    .optional(),
  residualStress: z
    .strictObject({
      compression: z
        .number()
        .min(0)
        .lt(1, "must be below 1: it is a fraction of the yield stress, and tension at the welds has to balance it"),
    })
    .optional(),
  heatAffectedZone: z
    .strictObject({
      width: positive("length").describe("From each weld, in every direction"),
      strength: positive("stress").optional().describe("Its yield or proof stress"),
      ratio: z.number().min(0.05).max(1).optional().describe("In place of strength: the share of it that is left"),
      ends: z.boolean().optional().describe("Whether the ends, or the frames, are welded too"),
    })
    .optional(),
  supports: z
    .strictObject({
      loadedEdges: z.enum(["simple", "clamped", "continuous"]).optional(),
      unloadedEdges: z.enum(["simple", "clamped", "unsupported", "symmetric", "continuous"]).optional(),
      inPlane: z.enum(["free", "straight", "fixed"]).optional(),
    })
    .optional(),
  load: z
    .strictObject({
      axial: z.boolean().optional().describe("False leaves out the axial stress, for pure shear, say"),
      gradient: z.number().min(0).max(4).optional().describe("(s1 - s2) / s1"),
      pressure: quantity("stress").optional(),
      eccentricity: quantity("length").optional(),
      transverse: z.number().optional(),
      shear: z.number().optional(),
    })
    .optional(),
  loadCases: z
    .union([z.array(loadCase).min(1).max(MOST_LOAD_CASES), z.string()])
    .optional()
    .describe("Design stresses in MPa, or the name of a CSV table of them"),
  design: z
    .strictObject({
      materialFactor: z.number().min(0.1).max(10).optional().describe("Multiplies the usage"),
      allowedUsage: z.number().positive().max(10, "must be at most 10: write 85 % as 0.85").optional(),
      strainLimit,
    })
    .optional(),
  analysis: z
    .strictObject({
      type: analysisType.optional(),
      modes: modeCount.optional(),
      stepScale: z.number().min(0.01).max(4).optional().describe("Multiplies the step sizes"),
      maxSteps: stepCount.optional(),
      shortening: positive("length").optional().describe("Follow the curve this far"),
      strainLimit,
      bifurcation: bifurcationRule.optional(),
    })
    .optional(),
  mesh: z
    .strictObject({
      element: z.string().optional(),
      refinement: z
        .union([z.number().min(0.1).max(100), z.literal("auto")])
        .optional()
        .describe("auto refines until the answer moves by under 1 %"),
      layers: layerCount.optional().describe("Gauss points through the thickness"),
      spans: z.int().min(1).max(20).optional().describe("How many spans of a continuous panel to model"),
      bays: z.int().min(1).max(50).optional().describe("How many stiffener spacings of a continuous panel to model"),
    })
    .optional(),
});

/** A panel model as it is written. */
export type PanelInput = z.input<typeof panelSchema>;
/** The same, checked and in N and mm, with its defaults still open. */
export type PanelModel = z.output<typeof panelSchema>;
