import { InputError } from "../errors.js";
import { baysOf, lengthOf, type Panel, type Stiffeners, widestSpan } from "./panel.js";
import type { PanelModel } from "./panel-schema.js";
import type { RelativeLength } from "./quantities.js";
import { DEFAULT_POISSON, DEFAULT_YOUNGS_MODULUS, resolveSteel } from "./steel.js";

const NONE: RelativeLength = { factor: 0, of: "mm" };
/** The angles that a panel may subtend, in radians. Along the load, its supports assume a shallow arch. */
const MAX_ANGLE = { "along-load": 1, "across-load": Math.PI };
/** Width over thickness: below the first a plate is no shell, and beyond the second round-off takes over. */
const MIN_SLENDERNESS = 2;
const MAX_SLENDERNESS = 20_000;
const THICK_SLENDERNESS = 10;

function refuse(key: string, message: string): never {
  throw new InputError({ key: key.split("."), message });
}

/** Fills in defaults, and remembers which it filled. */
class Defaults {
  readonly taken: Panel["defaults"] = {};

  take<Value extends string | number>(key: string, given: Value | undefined, fallback: Value): Value {
    if (given === undefined) this.taken[key] = fallback;
    return given ?? fallback;
  }

  fraction(
    key: string,
    given: RelativeLength | undefined,
    of: "a" | "b",
    divisor: number,
    eitherSign = false,
  ): RelativeLength {
    if (given === undefined) this.taken[key] = `${eitherSign ? "±" : ""}${of}/${divisor}`;
    return given ?? { factor: 1 / divisor, of, eitherSign };
  }
}

function resolveStiffeners(
  { panel, material }: PanelModel,
  defaults: Defaults,
  warnings: string[],
): Stiffeners | undefined {
  if (!panel.stiffeners) return undefined;
  const { count, height, webThickness, flangeWidth = 0, flangeThickness = 0, material: own } = panel.stiffeners;
  const key = "panel.stiffeners";
  const spaced =
    count === undefined
      ? undefined
      : Array.from({ length: count }, (_, index) => (panel.width * (index + 1)) / (count + 1));
  const positions =
    panel.stiffeners.positions?.toSorted((a, b) => a - b) ??
    spaced ??
    refuse(key, "needs a count, or a list of positions");
  if (spaced && spaced.length !== positions.length)
    refuse(`${key}.count`, `is ${count}, but ${positions.length} positions are listed. Give one or the other`);
  if (positions.length === 0) return undefined;
  if (positions[positions.length - 1] >= panel.width)
    refuse(`${key}.positions`, `must lie inside the panel's width, ${panel.width} mm`);
  const profile = defaults.take(
    `${key}.profile`,
    panel.stiffeners.profile,
    flangeWidth || flangeThickness ? "tee" : "flat",
  );
  for (const [name, value] of Object.entries({ flangeWidth, flangeThickness })) {
    if (profile === "flat" && value > 0)
      refuse(`${key}.${name}`, "a flat bar has no flange. Remove this, or choose the profile tee or angle");
    if (profile !== "flat" && value === 0) refuse(`${key}.${name}`, `is required for the profile ${profile}`);
  }
  const room = Math.max(flangeWidth, webThickness);
  if (positions.some((at, index) => index > 0 && at - positions[index - 1] <= room))
    refuse(key, `they overlap: each takes ${room} mm. Space them further apart`);
  if (height <= panel.thickness / 2)
    refuse(
      `${key}.height`,
      "is measured from the plating's mid-surface, so it must be more than half the plating's thickness",
    );
  if (own?.yieldStress !== undefined && own.hardening === undefined && Array.isArray(material.hardening)) {
    refuse(
      `${key}.material`,
      "needs a hardening of its own, since the plating's table belongs to another yield stress",
    );
  }
  const steel = resolveSteel({ ...material, ...own }, [...key.split("."), "material"], own ? warnings : []);
  return { positions, profile, height, webThickness, flangeWidth, flangeThickness, steel };
}

function resolveImperfection(
  { imperfection: given = {}, residualStress }: PanelModel,
  stiffened: boolean,
  defaults: Defaults,
): Panel["imperfection"] {
  for (const name of ["column", "stiffener"] as const) {
    if (!stiffened && given[name]?.factor)
      refuse(`imperfection.${name}`, "applies only to a stiffened panel. Remove it, or add panel.stiffeners");
  }
  const signed = [given.plate, given.stiffener, ...(given.modes ?? []).map(({ amplitude }) => amplitude)];
  if (signed.some((length) => length?.eitherSign)) refuse("imperfection", "only the column bow can take both signs");
  // Buckling modes take the place of the default shapes.
  const sines = given.modes === undefined;
  return {
    plate: sines ? defaults.fraction("imperfection.plate", given.plate, "b", 200) : (given.plate ?? NONE),
    halfWaves: given.halfWaves,
    column:
      sines && stiffened
        ? defaults.fraction("imperfection.column", given.column, "a", 1000, true)
        : (given.column ?? NONE),
    stiffener:
      sines && stiffened
        ? defaults.fraction("imperfection.stiffener", given.stiffener, "a", 1000)
        : (given.stiffener ?? NONE),
    modes: given.modes ?? [],
    state: residualStress?.compression
      ? defaults.take("imperfection.state", given.state, "after-welding")
      : "stress-free",
  };
}

function checkGeometry(panel: Panel): void {
  const { length, thickness, curvature, stiffeners, imperfection } = panel;
  const side = Math.min(length, widestSpan(panel));
  if (side < MIN_SLENDERNESS * thickness)
    refuse(
      "panel.thickness",
      `${thickness} mm is too thick for a plate ${side} mm across. Check the units: a plain number is in mm`,
    );
  if (side > MAX_SLENDERNESS * thickness)
    refuse(
      "panel.thickness",
      `${thickness} mm is too thin for a plate ${side} mm across. Check the units: a plain number is in mm`,
    );
  if (side < THICK_SLENDERNESS * thickness)
    panel.warnings.push(
      `the plating is only ${(side / thickness).toPrecision(2)} thicknesses across, which is thick for shell theory`,
    );
  if (baysOf(panel).some(({ from, to }) => to - from < thickness / 2))
    refuse("panel.stiffeners", "one lies within half the plating's thickness of an edge or of the next. Move it");
  for (const name of ["plate", "column", "stiffener"] as const) {
    const size = Math.abs(lengthOf(panel, imperfection[name]));
    const limit = { plate: side, column: length, stiffener: 3 * (stiffeners?.height ?? 0) }[name] / 5;
    if (size > limit)
      refuse(
        `imperfection.${name}`,
        `${size} mm is too large to be an imperfection here: the limit is ${limit} mm. Check the units`,
      );
  }
  if (!curvature) return;
  const arc = curvature.direction === "along-load" ? length : panel.width;
  const smallest = Math.max(arc / MAX_ANGLE[curvature.direction], 5 * thickness, 2 * (stiffeners?.height ?? 0));
  if (curvature.radius < smallest) {
    refuse(
      "panel.curvature.radius",
      `${curvature.radius} mm is too tight for this panel: the least is ${smallest.toPrecision(4)} mm. Check the units, or give a mesh of your own`,
    );
  }
}

function checkLoads({ load, supports, analysis, warnings }: Panel): void {
  if (load.transverse !== 0 && supports.inPlane === "fixed")
    refuse(
      "load.transverse",
      "cannot act on edges that are fixed in their plane. Set supports.inPlane to straight or free",
    );
  if (load.eccentricity !== 0 && supports.loadedEdges === "clamped")
    refuse(
      "load.eccentricity",
      "has no meaning with clamped ends, which take any moment. Remove it, or make supports.loadedEdges simple",
    );
  const inPlane = load.axial || load.transverse !== 0 || load.shear !== 0;
  if (!inPlane && (analysis.type !== "linear" || load.pressure === 0))
    refuse("load.axial", "the panel has no load in its plane. Give load.shear or load.transverse, or remove this key");
  if (!load.axial && (load.gradient !== 0 || load.eccentricity !== 0))
    refuse("load.axial", "must be true for a gradient or an eccentricity");
  if (load.gradient !== 0 && supports.inPlane !== "free") {
    warnings.push(
      "straight or fixed unloaded edges stop the panel from curving in its plane, so they carry part of the stress gradient's moment",
    );
  }
}

function resolveCurvature(
  { panel: { curvature }, load }: PanelModel,
  isStiffened: boolean,
  defaults: Defaults,
): Panel["curvature"] {
  if (!curvature) return undefined;
  const sideMatters = isStiffened || Boolean(load?.pressure);
  return {
    radius: curvature.radius,
    direction: defaults.take("panel.curvature.direction", curvature.direction, "along-load"),
    side: sideMatters ? defaults.take("panel.curvature.side", curvature.side, "convex") : (curvature.side ?? "convex"),
  };
}

function resolveLoad({ load = {} }: PanelModel, pressureAlone: boolean): Panel["load"] {
  const { axial = !pressureAlone, gradient = 0, pressure = 0, eccentricity = 0, transverse = 0, shear = 0 } = load;
  return { axial, gradient, pressure, eccentricity, transverse, shear };
}

function resolveAnalysis({ analysis = {} }: PanelModel): Panel["analysis"] {
  const { type = "collapse", modes = 3, stepScale = 1, maxSteps = 2000, shortening, bifurcation = "switch" } = analysis;
  return { type, modes, stepScale, maxSteps, shortening, bifurcation };
}

/** Fills in a panel model's defaults, and checks that its parts fit together. */
export function resolvePanel(model: PanelModel): Panel {
  const { panel: geometry, material, supports = {}, load = {}, mesh = {} } = model;
  const defaults = new Defaults();
  const warnings: string[] = [];
  const analysis = resolveAnalysis(model);
  const { type } = analysis;
  defaults.take("material.youngsModulus", material.youngsModulus, DEFAULT_YOUNGS_MODULUS);
  defaults.take("material.poisson", material.poisson, DEFAULT_POISSON);
  if (type === "collapse" && material.hardening === undefined) defaults.take("material.hardening", undefined, 0);
  const stiffeners = resolveStiffeners(model, defaults, warnings);
  const unloadedEdges = defaults.take("supports.unloadedEdges", supports.unloadedEdges, "simple");
  const pressureAlone = type === "linear" && Boolean(load.pressure);
  if (pressureAlone && load.axial === undefined) defaults.take("load.axial", undefined, "false");
  if (type !== "collapse" && model.imperfection)
    warnings.push(`a ${type} analysis uses the perfect shape, so the imperfection is left out`);
  const panel: Panel = {
    title: model.title,
    length: geometry.length,
    width: geometry.width,
    thickness: geometry.thickness,
    curvature: resolveCurvature(model, stiffeners !== undefined, defaults),
    stiffeners,
    steel: resolveSteel(material, ["material"], warnings),
    imperfection: resolveImperfection(model, stiffeners !== undefined, type === "collapse" ? defaults : new Defaults()),
    residualCompression: defaults.take("residualStress.compression", model.residualStress?.compression, 0),
    supports: {
      loadedEdges: defaults.take("supports.loadedEdges", supports.loadedEdges, "simple"),
      unloadedEdges,
      inPlane: defaults.take("supports.inPlane", supports.inPlane, unloadedEdges === "symmetric" ? "straight" : "free"),
    },
    load: resolveLoad(model, pressureAlone),
    analysis,
    mesh: {
      element: defaults.take("mesh.element", mesh.element, "S8R"),
      refinement: defaults.take("mesh.refinement", mesh.refinement, 1),
      layers: defaults.take("mesh.layers", mesh.layers, 5),
    },
    defaults: defaults.taken,
    warnings,
  };
  checkGeometry(panel);
  checkLoads(panel);
  return panel;
}
