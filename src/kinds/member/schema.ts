// The keys of a member's model file.
import * as z from "zod";
import { surveySchema } from "../../imperfections/survey-schema.js";
import { caseName, headerFields, mainMaterial, materialSchema } from "../../input/common-schema.js";
import { type FieldFacts, share } from "../../input/fields.js";
import { LIMITS } from "../../input/limits.js";
import { lengthRelativeTo, positive, quantity } from "../../input/quantities.js";
import { analysisFields, densityFields, designSchema } from "../../input/settings.js";
import { holeFields } from "../../plates/hole-keys.js";

/** Of the points, the strips, the stiffeners and the like. */
const MOST = 200;

const length = quantity("length");
const fromZero = length.pipe(z.number().nonnegative());
const size = (label: string, step: number, more: FieldFacts = {}): typeof length =>
  positive("length").meta({ label, step, ...more });
const places = z.array(fromZero).max(MOST);
const pointNumber = z.int().min(1);
const AS_THE_TOP = { blank: "as the top" };
const PLACES_HINT = "From the start, as in 1500, 3000";
const WELDS = "Imperfections and welds";

const section = z.strictObject({
  profile: z.enum(["I", "box", "pipe", "tee", "angle", "channel", "zed", "hat"]).optional().meta({
    label: "Profile",
    hint: "Sizes are overall",
    description:
      "An I has no fillets. A tee's flange is at the top, an angle is like the letter L, a channel's or a zed's top flange points to the right, and a hat is open at the bottom",
  }),
  height: size("Height", 10).optional(),
  width: size("Width", 10).optional(),
  diameter: size("Diameter", 10).optional().describe("A pipe's, outside"),
  thickness: size("Wall thickness", 0.5).optional().describe("Of every wall"),
  webThickness: size("Web thickness", 1).optional(),
  flangeThickness: size("Flange thickness", 1).optional(),
  bottomWidth: size("Bottom flange's width", 10, AS_THE_TOP).optional(),
  bottomThickness: size("Bottom flange's thickness", 1, AS_THE_TOP).optional(),
  lip: size("Lip", 1, { blank: "none" }).optional().describe("Its overall length. On a hat, that of each brim"),
  lipAngle: quantity("angle")
    .optional()
    .meta({ label: "Lip's angle", blank: "90" })
    .describe("Through which a lip is bent. The default is 90 deg"),
  innerRadius: fromZero.optional().meta({ label: "Inner radius", blank: "sharp", description: "Of the corners" }),
  points: z
    .array(z.tuple([length, length]))
    .min(2)
    .max(MOST)
    .optional()
    .describe("[y, z] on the mid-line, with z upwards"),
  strips: z
    .array(z.tuple([pointNumber, pointNumber, positive("length")]))
    .min(1)
    .max(MOST)
    .optional()
    .describe("[point, point, thickness]. Points count from 1"),
});

const side = z
  .enum(["both", "left", "right"])
  .optional()
  .meta({ label: "Side", description: "Of a single web. Right is towards +y" });

const transverseStiffeners = z.strictObject({
  spacing: size("Spacing", 50, { weakens: true, blank: "none" })
    .optional()
    .describe("The most that they may be apart. Each end has one"),
  positions: places.min(1).optional().meta({ label: "Positions", blank: "none", hint: PLACES_HINT }),
  width: size("Width", 5, { blank: "to the flange's edge" }).optional().describe("Of each plate, from the web's face"),
  thickness: size("Thickness", 1),
  side: side
    .meta({ blank: "automatic" })
    .describe("Of a single web. Right is towards +y. By default, each side that has a flange"),
});

const longitudinalStiffener = z.strictObject({
  at: positive("length")
    .meta({ label: "Place" })
    .describe("Its height above the bottom or, on a box's flange, its distance from the left side"),
  section: z.string().meta({ label: "Section", isSectionName: true, description: "Such as FB100x10" }),
  on: z.enum(["web", "top", "bottom"]).optional().meta({ label: "On", blank: "web" }),
  side: side.meta({ blank: "right" }),
});

const hole = z.strictObject({
  ...holeFields,
  height: positive("length")
    .optional()
    .meta({ label: "Centre, above the bottom", blank: "middle" })
    .describe("Of its centre, above the bottom"),
});

function byDirection<Schema extends z.ZodType>(
  one: Schema,
): z.ZodUnion<[Schema, z.ZodObject<Record<"major" | "minor", z.ZodOptional<Schema>>, z.core.$strict>]> {
  return z.union([one, z.strictObject({ major: one.optional(), minor: one.optional() })]);
}

const moment = quantity("moment");
const endMoments = z
  .union([moment, z.tuple([moment, moment])])
  .optional()
  .meta({ weakens: true });
const loadHeight = z
  .union([z.enum(["top", "centre", "bottom"]), length])
  .optional()
  .describe(
    "Where it acts: top, centre, bottom, or a height above the bottom. The default is the top or, on a pipe, the centre",
  );

const loadCase = z.strictObject({
  name: caseName,
  axialForce: quantity("force").optional().meta({ label: "Axial force", isCompression: true, weakens: true }),
  eccentricity: byDirection(length)
    .optional()
    .meta({ label: "Eccentricity", weakens: true, description: "Of the axial force, in the weaker direction" }),
  moment: endMoments.meta({ label: "Moment" }).describe("Positive compresses the top. A pair gives that at each end"),
  minorMoment: endMoments.meta({ label: "Minor moment" }).describe("Positive compresses the side towards +y"),
  lineLoad: quantity("force per length")
    .optional()
    .meta({ label: "Line load", weakens: true, description: "Downwards" }),
  height: loadHeight.meta({ label: "Load height", blank: "top, or a pipe's centre" }),
  pointLoads: z
    .array(
      z.strictObject({
        force: quantity("force").meta({ label: "Point loads" }).describe("Downwards"),
        at: fromZero.meta({ label: "At", blank: "" }).describe("From x = 0 to its middle"),
        length: positive("length")
          .optional()
          .meta({ label: "Over", blank: "" })
          .describe("That it is spread over. By default, a tenth of the section's height"),
        height: loadHeight,
      }),
    )
    .max(MOST)
    .optional()
    .meta({ unit: "N", description: "Downwards, each over a length of the flange" }),
});

const depth = lengthRelativeTo(["b", "t"], "b/200 or 0.1 t").optional().meta({ weakens: true });

export const memberSchema = z.strictObject({
  ...headerFields,
  member: z.strictObject({
    section: section.meta({ group: "Section" }),
    length: size("Length", 100, { weakens: true }).describe("Between the supports"),
    transverseStiffeners: transverseStiffeners.optional().meta({
      group: "Transverse stiffeners",
      description:
        "Plates between the flanges or, between two webs, diaphragms. Longitudinal stiffeners pass through them",
    }),
    longitudinalStiffeners: z.array(longitudinalStiffener).max(MOST).optional().meta({
      label: "Longitudinal stiffeners",
      hint: "A place is above the bottom or, on a box's flange, from the left side. A section is such as FB100x10",
    }),
    holes: z.array(hole).max(MOST).optional().meta({ label: "Holes", description: "Through every web" }),
    flangeMaterial: materialSchema
      .extend({
        yieldStress: materialSchema.shape.yieldStress.meta({
          label: "Flanges' yield stress",
          group: "Material",
          blank: "as the web",
        }),
      })
      .optional()
      .describe(
        "The keys of material that differ, for a hybrid girder. On a mid-line, a flange is a strip that is flatter than 45 degrees",
      ),
  }),
  material: mainMaterial.extend({ yieldStress: positive("stress").meta({ label: "Yield stress", step: 5 }) }),
  supports: z
    .strictObject({
      ends: z
        .enum(["simple", "pinned", "fixed", "cantilever"])
        .optional()
        .meta({
          label: "Ends",
          blank: "in forks",
          choices: { simple: "in forks", pinned: "pinned", fixed: "fixed", cantilever: "cantilever" },
        }),
      braces: z
        .union([places, z.literal("continuous")])
        .optional()
        .meta({ label: "Braces", blank: "none", hint: `${PLACES_HINT}, or continuous` })
        .describe("Against moving sideways and twisting"),
    })
    .optional()
    .meta({ group: "Supports" }),
  imperfection: z
    .strictObject({
      preset: z
        .enum(["en-1993-1-5"])
        .optional()
        .meta({ label: "Preset", choices: { "en-1993-1-5": "EN 1993-1-5" } }),
      curve: z
        .enum(["a0", "a", "b", "c", "d"])
        .optional()
        .meta({ label: "Column curve", blank: "by the section" })
        .describe(
          "The column curve of the preset's bow and of EN 1993-1-1. A welded I has b and c, or c and d with flanges over 40 mm. A sharp box and an angle have b, and all else has c",
        ),
      bow: byDirection(lengthRelativeTo(["L"], "L/1000"))
        .optional()
        .meta({
          label: "Bow",
          hint: "A length, or a fraction such as L/1000",
          weakens: true,
          description:
            "L/1000 or a length, in the weaker direction. Or major and minor, which act together. Sideways, L is the length between the braces",
        }),
      twist: quantity("angle").optional().meta({
        label: "Twist",
        blank: "0",
        weakens: true,
        description: "An angle. Where a column may buckle by twisting, the preset has the twist that matches its bow",
      }),
      local: depth.meta({
        label: "Local buckles",
        hint: "A length, or a fraction such as b/200",
        description:
          "b/200, 0.1 t or a length. b is each plate's width, twice an outstand's, or 4 sqrt(r t) on a pipe. A length is the depth in the widest plate",
      }),
      distortional: depth.meta({
        label: "Distortional buckles",
        description:
          "As local. In the preset, a stiffener bows by 1/400 of its span or of the section's depth, and a lipped flange turns by 1/50",
      }),
      measured: surveySchema.optional(),
      state: z
        .enum(["after-welding", "stress-free"])
        .optional()
        .describe("Whether the shape is that with the residual stress in place, which is the default"),
    })
    .optional()
    .meta({ group: WELDS }),
  residualStress: z
    .strictObject({
      pattern: z.enum(["welded", "rolled", "none"]).optional().meta({
        label: "Residual stress",
        description:
          "welded has tension blocks at the junctions of flat plates. rolled runs in straight lines across a plain I (ECCS 1984)",
      }),
      compression: share(z.number().min(0).max(0.9)).optional().meta({
        label: "Its compression / yield",
        blank: "as the pattern",
        weakens: true,
        description:
          "The largest, over the yield stress. A weld's default is 0.25, or less where a block would be over 3 thicknesses wide (Faulkner 1975). A rolled I's is 0.5 of 235 MPa, or 0.3 if it is over 1.2 widths high",
      }),
    })
    .optional()
    .meta({ group: WELDS }),
  loadCases: z
    .union([z.array(loadCase).min(1).max(LIMITS.loadCases), z.string()])
    .optional()
    .meta({
      label: "Load cases",
      hint: "A positive force or moment compresses the top, and loads act downwards. Part two end moments, or several point loads, as in 200, -100",
    })
    .describe("Design loads, or the name of a .csv or .xlsx table of them"),
  design: designSchema,
  analysis: z
    .strictObject({
      ...analysisFields,
      shortening: positive("length").optional().describe("Follow the curve this far"),
    })
    .optional(),
  mesh: z.strictObject(densityFields).optional(),
});

/** A member, as a file or a program writes it. */
export type MemberInput = z.input<typeof memberSchema>;
export type MemberModel = z.output<typeof memberSchema>;
export type GivenSection = z.output<typeof section>;
export type GivenCase = z.output<typeof loadCase>;
