import * as z from "zod";
import {
  analysisType,
  bifurcationRule,
  headerFields,
  layerCount,
  materialSchema,
  modeCount,
  stepCount,
} from "./common-schema.js";
import { positive, quantity, relativeLength } from "./quantities.js";

const stiffeners = z.strictObject({
  count: z.int().min(0).max(200).optional().describe("Equally spaced, none at the edges"),
  positions: z.array(positive("length")).max(200).optional().describe("From the edge y = 0"),
  profile: z.enum(["flat", "tee", "angle"]).optional(),
  height: positive("length").describe("From the plating's mid-surface to the flange's, or to a flat bar's free edge"),
  webThickness: positive("length"),
  flangeWidth: positive("length").optional(),
  flangeThickness: positive("length").optional(),
  material: materialSchema.optional().describe("What differs from the plating's material"),
});

const curvature = z.strictObject({
  radius: positive("length"),
  direction: z.enum(["along-load", "across-load"]).optional(),
  side: z.enum(["convex", "concave"]).optional().describe("The side that +z and the stiffeners are on"),
});

export const panelSchema = z.strictObject({
  ...headerFields,
  panel: z.strictObject({
    length: positive("length").describe("a, along the load"),
    width: positive("length").describe("b, overall"),
    thickness: positive("length"),
    curvature: curvature.optional(),
    stiffeners: stiffeners.optional(),
  }),
  material: materialSchema.extend({ yieldStress: positive("stress") }),
  imperfection: z
    .strictObject({
      plate: relativeLength.optional(),
      halfWaves: z.int().min(1).max(1000).optional(),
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
  supports: z
    .strictObject({
      loadedEdges: z.enum(["simple", "clamped"]).optional(),
      unloadedEdges: z.enum(["simple", "clamped", "unsupported", "symmetric"]).optional(),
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
  analysis: z
    .strictObject({
      type: analysisType.optional(),
      modes: modeCount.optional(),
      stepScale: z.number().min(0.01).max(4).optional().describe("Multiplies the step sizes"),
      maxSteps: stepCount.optional(),
      shortening: positive("length").optional().describe("Follow the curve this far"),
      strainLimit: z
        .number()
        .min(0.001)
        .max(1, "must be at most 1: write 5 % as 0.05")
        .optional()
        .describe("The plastic strain at which the run ends"),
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
    })
    .optional(),
});

/** A panel model as it is written. */
export type PanelInput = z.input<typeof panelSchema>;
/** The same, checked and in N and mm, with its defaults still open. */
export type PanelModel = z.output<typeof panelSchema>;
