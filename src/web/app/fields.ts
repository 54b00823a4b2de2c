import { SECTION_EXAMPLES } from "../../input/section-names.js";
import { CORROSION_FIELD } from "./corrosion.js";
import type { ModelText } from "./model-text.js";
import { KIND_FIELD, NAMED, SECTION_FIELD, stiffenerKind } from "./stiffener-kind.js";

type Condition = (model: ModelText) => boolean;

/** A key of the panel model, as the form shows it. */
export interface Field {
  key: string;
  label: string;
  /** What an empty field means. */
  blank?: string | ((model: ModelText) => string);
  /** Their words, by their values. */
  choices?: Record<string, string>;
  hint?: string;
  /** It is hidden unless this holds, or it has a value. */
  applies?: Condition;
  /** Its value is text, and gets a line of its own. */
  isText?: boolean;
}

const field = (key: string, label: string, more: Omit<Field, "key" | "label"> = {}): Field => ({ key, label, ...more });
const has =
  (key: string): Condition =>
  (model) =>
    model.has(key);
const lacks =
  (...keys: string[]): Condition =>
  (model) =>
    !keys.some((key) => model.has(key));
const all =
  (...conditions: Condition[]): Condition =>
  (model) =>
    conditions.every((holds) => holds(model));
const kindIs =
  (...kinds: string[]): Condition =>
  (model) =>
    kinds.includes(stiffenerKind(model));
const byPreset =
  (usual: string) =>
  (model: ModelText): string =>
    model.has("imperfection.preset") ? "as the preset" : usual;

const isStiffened = has("panel.stiffeners");
const isOpen = kindIs(NAMED, "flat", "tee", "angle", "bulb");
const hasSizes = kindIs("flat", "tee", "angle", "bulb", "trapezoid");
const hasFlange = kindIs("tee", "angle", "trapezoid");
const endsGoOn: Condition = (model) => model.word("supports.loadedEdges") === "continuous";
const sidesGoOn: Condition = (model) => model.word("supports.unloadedEdges") === "continuous";
const isSingle: Condition = (model) => !endsGoOn(model) && !sidesGoOn(model);
const isCurved = has("panel.curvature.radius");
const hasOwnLoad = lacks("loadCases");
const isWelded: Condition = (model) =>
  model.has("residualStress.compression") || model.word("imperfection.preset").startsWith("smith");
const isSoftened = has("heatAffectedZone");

const EDGES = { simple: "simply supported", clamped: "clamped" };

export const FIELD_GROUPS: Record<string, Field[]> = {
  Panel: [
    field("title", "Title", { isText: true }),
    field("panel.length", "Length, or span (mm)"),
    field("panel.width", "Width (mm)", { applies: lacks("panel.stiffeners.spacing") }),
    field("panel.thickness", "Plate thickness (mm)"),
    field(CORROSION_FIELD, "Corrosion (mm)", {
      blank: "0",
      hint: "One loss for all, or plating / web / flange, as in 2/1.5/1",
    }),
    field("material.yieldStress", "Yield stress (MPa)"),
  ],
  Stiffeners: [
    field(KIND_FIELD, "Section", {
      blank: "no stiffeners",
      choices: {
        [NAMED]: "by its name",
        flat: "flat bar",
        tee: "tee",
        angle: "angle",
        bulb: "bulb flat",
        trapezoid: "closed rib",
      },
    }),
    field(SECTION_FIELD, "Name", { applies: kindIs(NAMED), hint: `Such as ${SECTION_EXAMPLES}` }),
    field("panel.stiffeners.webHeight", "Web height (mm)", {
      applies: all(hasSizes, lacks("panel.stiffeners.height")),
    }),
    field("panel.stiffeners.height", "Height (mm)", { applies: () => false }),
    field("panel.stiffeners.webThickness", "Web thickness (mm)", { applies: hasSizes }),
    field("panel.stiffeners.flangeWidth", "Flange width (mm)", { applies: hasFlange }),
    field("panel.stiffeners.flangeThickness", "Flange thickness (mm)", {
      applies: hasFlange,
      blank: (model) => (kindIs("trapezoid")(model) ? "as the web" : ""),
    }),
    field("panel.stiffeners.openingWidth", "Opening width (mm)", {
      applies: kindIs("trapezoid"),
      blank: "half the spacing",
    }),
    field("panel.stiffeners.spacing", "Spacing (mm)", {
      applies: all(isStiffened, lacks("panel.width", "panel.stiffeners.positions")),
    }),
    field("panel.stiffeners.count", "Number", {
      applies: all(isStiffened, lacks("panel.stiffeners.positions")),
      blank: (model) => (sidesGoOn(model) ? "many" : ""),
      hint: "Between the sides or, if these are continuous, two girders",
    }),
    field("panel.stiffeners.material.yieldStress", "Yield stress (MPa)", {
      applies: isStiffened,
      blank: "as the plating",
    }),
  ],
  Supports: [
    field("supports.loadedEdges", "Loaded edges", {
      blank: EDGES.simple,
      choices: { ...EDGES, continuous: "continuous" },
    }),
    field("supports.unloadedEdges", "Sides", {
      blank: EDGES.simple,
      choices: { ...EDGES, continuous: "continuous", unsupported: "unsupported", symmetric: "symmetric" },
    }),
    field("supports.inPlane", "Sides, in their plane", {
      blank: (model) =>
        /continuous|symmetric/.test(model.word("supports.unloadedEdges")) ? "held straight" : "free to pull in",
      choices: { free: "free to pull in", straight: "held straight", fixed: "fixed" },
    }),
  ],
  "Design factors": [
    field("design.materialFactor", "Material factor", { blank: "1", applies: has("loadCases") }),
    field("design.allowedUsage", "Allowed usage", { blank: "1", applies: has("loadCases") }),
  ],
  "Imperfections and welds": [
    field("imperfection.preset", "Preset", {
      blank: "none",
      choices: {
        tolerances: "tolerances",
        "en-1993-1-5": "EN 1993-1-5",
        "smith-slight": "Smith, slight",
        "smith-average": "Smith, average",
        "smith-severe": "Smith, severe",
      },
    }),
    field("imperfection.plate", "Plating's deflection", { blank: byPreset("min(a, b)/200") }),
    field("imperfection.shape", "Its shape", {
      blank: "automatic",
      choices: { "buckling-mode": "buckling mode", "thin-horse": "thin horse" },
      applies: lacks("imperfection.halfWaves"),
    }),
    field("imperfection.halfWaves", "Half-waves along it", {
      blank: "automatic",
      applies: lacks("imperfection.shape"),
    }),
    field("imperfection.halfWavesAcross", "Half-waves across it", {
      blank: "automatic",
      applies: has("imperfection.halfWaves"),
    }),
    field("imperfection.column", "Stiffeners' bow", { blank: byPreset("±a/1000"), applies: isStiffened }),
    field("imperfection.stiffener", "Stiffeners' tilt", { blank: byPreset("a/1000"), applies: isOpen }),
    field("residualStress.compression", "Weld compression / yield", { blank: byPreset("0") }),
    field("imperfection.state", "The shape is measured", {
      blank: "after welding",
      choices: { "after-welding": "after welding", "stress-free": "free of stress" },
      applies: isWelded,
    }),
  ],
  Load: [
    field("load.pressure", "Pressure (MPa)", { blank: "0", applies: hasOwnLoad }),
    field("load.axial", "Axial stress", {
      blank: "acts",
      choices: { true: "acts", false: "is left out" },
      applies: hasOwnLoad,
    }),
    field("load.transverse", "Transverse / axial", { blank: "0", applies: hasOwnLoad }),
    field("load.shear", "Shear / axial", { blank: "0", applies: hasOwnLoad }),
    field("load.gradient", "Stress gradient", {
      blank: "0",
      applies: isSingle,
      hint: "0 is uniform, 1 triangular, and 2 pure bending",
    }),
    field("load.eccentricity", "Eccentricity (mm)", {
      blank: "0",
      applies: (model) => ["", "simple"].includes(model.word("supports.loadedEdges")),
    }),
  ],
  Curvature: [
    field("panel.curvature.radius", "Radius (mm)", { blank: "flat", applies: isSingle }),
    field("panel.curvature.direction", "It is curved", {
      blank: "along the load",
      choices: { "along-load": "along the load", "across-load": "across the load" },
      applies: isCurved,
    }),
    field("panel.curvature.side", "The side of +z is", {
      blank: "convex",
      choices: { convex: "convex", concave: "concave" },
      applies: isCurved,
    }),
  ],
  Material: [
    field("material.youngsModulus", "Young's modulus (MPa)", { blank: "206000" }),
    field("material.poisson", "Poisson's ratio", { blank: "0.3" }),
    field("material.hardening", "Plastic modulus (MPa)", { blank: "0", applies: lacks("material.rambergOsgood") }),
    field("material.rambergOsgood", "Ramberg-Osgood exponent", {
      blank: "sharp yield",
      applies: lacks("material.hardening"),
    }),
    field("heatAffectedZone.width", "Heat-affected width (mm)", { blank: "none" }),
    field("heatAffectedZone.strength", "Strength in it (MPa)", {
      applies: all(isSoftened, lacks("heatAffectedZone.ratio")),
    }),
    field("heatAffectedZone.ends", "The ends are welded too", {
      blank: "no",
      choices: { false: "no", true: "yes" },
      applies: isSoftened,
    }),
  ],
  Analysis: [
    field("analysis.type", "Run finds", {
      blank: "the collapse",
      choices: { collapse: "the collapse", buckling: "buckling modes", linear: "linear response" },
    }),
    field("design.strainLimit", "Plastic strain limit", { blank: "0.05", applies: lacks("analysis.strainLimit") }),
    field("mesh.refinement", "Mesh refinement", { blank: "1", hint: "A multiple of the usual density, or auto" }),
  ],
};
