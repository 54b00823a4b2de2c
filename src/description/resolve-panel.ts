import { type Panel, type Stiffeners, widestSpan } from "./panel.js";
import { checkGeometry, checkLoads, refuse } from "./panel-checks.js";
import type { PanelModel } from "./panel-schema.js";
import { likelySlips } from "./panel-slips.js";
import type { RelativeLength } from "./quantities.js";
import { DEFAULT_POISSON, DEFAULT_YOUNGS_MODULUS, resolveSteel } from "./steel.js";

const NONE: RelativeLength = { factor: 0, of: "mm" };
/** As EN 1993-1-5, Annex C, recommends. */
const DEFAULT_STRAIN_LIMIT = 0.05;

/** Fills in defaults, and remembers which it filled. */
class Defaults {
  readonly taken: Panel["defaults"] = {};

  take<Value extends string | number>(key: string, given: Value | undefined, fallback: Value): Value {
    if (given === undefined) this.taken[key] = fallback;
    return given ?? fallback;
  }

  /** A default imperfection takes its harmful sign. */
  fraction(
    key: string,
    given: RelativeLength | undefined,
    of: RelativeLength["of"],
    divisor: number,
    mark = "",
  ): RelativeLength {
    if (given === undefined) this.taken[key] = `${mark}${of}/${divisor}`;
    return given ?? { factor: 1 / divisor, of, eitherSign: true };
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
  const [before, after] = profile === "angle" ? [0, flangeWidth] : [flangeWidth / 2, flangeWidth / 2];
  const overhang = Math.max(before - positions[0], positions[positions.length - 1] + after - panel.width);
  if (overhang > 0)
    refuse(
      `${key}.flangeWidth`,
      `a flange overhangs the panel's edge by ${Number(overhang.toPrecision(4))} mm. Narrow it, move its stiffener, or widen the panel`,
    );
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
    plate: sines ? defaults.fraction("imperfection.plate", given.plate, "min(a, b)", 200) : (given.plate ?? NONE),
    halfWaves: given.halfWaves,
    column:
      sines && stiffened
        ? defaults.fraction("imperfection.column", given.column, "a", 1000, "±")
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

function resolveAnalysis({ analysis = {} }: PanelModel, defaults: Defaults): Panel["analysis"] {
  const { type = "collapse", modes = 3, stepScale = 1, maxSteps = 2000, shortening, bifurcation = "switch" } = analysis;
  const strainLimit = (type === "collapse" ? defaults : new Defaults()).take(
    "analysis.strainLimit",
    analysis.strainLimit,
    DEFAULT_STRAIN_LIMIT,
  );
  return { type, modes, stepScale, maxSteps, shortening, bifurcation, strainLimit };
}

/** Fills in a panel model's defaults, and checks that its parts fit together. */
export function resolvePanel(model: PanelModel): Panel {
  const { panel: geometry, material, supports = {}, load = {}, mesh = {} } = model;
  const defaults = new Defaults();
  const warnings: string[] = [];
  const analysis = resolveAnalysis(model, defaults);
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
      refinement: mesh.refinement === "auto" ? 1 : defaults.take("mesh.refinement", mesh.refinement, 1),
      isAuto: mesh.refinement === "auto",
      layers: defaults.take("mesh.layers", mesh.layers, 5),
    },
    defaults: defaults.taken,
    warnings,
  };
  checkGeometry(panel);
  checkLoads(panel);
  if ("imperfection.plate" in defaults.taken && panel.length >= widestSpan(panel))
    defaults.taken["imperfection.plate"] = "b/200";
  warnings.push(...likelySlips(panel));
  return panel;
}
