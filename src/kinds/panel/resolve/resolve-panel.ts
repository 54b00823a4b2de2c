import { Defaults } from "../../../input/defaults.js";
import { DEFAULT_POISSON, DEFAULT_YOUNGS_MODULUS, resolveSteel } from "../../../input/steel.js";
import type { LoadCase, Panel } from "../panel.js";
import type { PanelModel } from "../schema.js";
import { checkContinuity, checkGeometry, checkLoads, refuse } from "./checks.js";
import { type PerfectPanel, resolveImperfection } from "./imperfection.js";
import { likelySlips } from "./likely-mistakes.js";
import { loadOf, resolveLoadCases } from "./load-cases.js";
import { corrosionOf, netThickness } from "./section.js";
import { resolveStiffeners } from "./stiffeners.js";

/** As EN 1993-1-5, Annex C, recommends. */
const DEFAULT_STRAIN_LIMIT = 0.05;

function resolveCurvature(
  { panel: { curvature }, load, loadCases }: PanelModel,
  isStiffened: boolean,
  defaults: Defaults,
): Panel["curvature"] {
  if (!curvature) return undefined;
  const sideMatters = isStiffened || Boolean(load?.pressure) || loadCases !== undefined;
  return {
    radius: curvature.radius,
    direction: defaults.take("panel.curvature.direction", curvature.direction, "along-load"),
    side: sideMatters ? defaults.take("panel.curvature.side", curvature.side, "convex") : (curvature.side ?? "convex"),
  };
}

/** A model that gives its stresses only as load cases is run with the first. */
function resolveLoad(
  { load = {} }: PanelModel,
  type: Panel["analysis"]["type"],
  [first]: readonly LoadCase[],
  defaults: Defaults,
): Panel["load"] {
  const pressureAlone = type === "linear" && Boolean(load.pressure);
  const { axial = !pressureAlone, gradient = 0, pressure = 0, eccentricity = 0, transverse = 0, shear = 0 } = load;
  const own = { axial: Number(axial), gradient, pressure, eccentricity, transverse, shear };
  if (first && [load.axial, load.transverse, load.shear].every((value) => value === undefined)) {
    defaults.take("load", undefined, `in the proportions of the load case "${first.name}"`);
    return loadOf(first, own);
  }
  if (pressureAlone && load.axial === undefined) defaults.take("load.axial", undefined, "false");
  return own;
}

function resolveAnalysis({ analysis = {}, design = {} }: PanelModel, defaults: Defaults): Panel["analysis"] {
  const { type = "collapse", modes = 3, stepScale = 1, maxSteps = 2000, shortening, bifurcation = "switch" } = analysis;
  const given = design.strainLimit ?? analysis.strainLimit;
  if (analysis.strainLimit !== undefined && given !== analysis.strainLimit)
    refuse("design.strainLimit", "differs from analysis.strainLimit. They are one limit: remove either");
  const strainLimit = (type === "collapse" ? defaults : new Defaults()).take(
    "analysis.strainLimit",
    given,
    DEFAULT_STRAIN_LIMIT,
  );
  return { type, modes, stepScale, maxSteps, shortening, bifurcation, strainLimit };
}

function resolveSupports({ supports = {} }: PanelModel, defaults: Defaults): Panel["supports"] {
  const unloadedEdges = defaults.take("supports.unloadedEdges", supports.unloadedEdges, "simple");
  const goesOn = unloadedEdges === "symmetric" || unloadedEdges === "continuous";
  return {
    loadedEdges: defaults.take("supports.loadedEdges", supports.loadedEdges, "simple"),
    unloadedEdges,
    inPlane: defaults.take("supports.inPlane", supports.inPlane, goesOn ? "straight" : "free"),
  };
}

function resolveMesh({ mesh = {} }: PanelModel, defaults: Defaults): Panel["mesh"] {
  return {
    element: defaults.take("mesh.element", mesh.element, "S8R"),
    refinement: mesh.refinement === "auto" ? 1 : defaults.take("mesh.refinement", mesh.refinement, 1),
    isAuto: mesh.refinement === "auto",
    layers: defaults.take("mesh.layers", mesh.layers, 5),
    spans: mesh.spans,
    bays: mesh.bays,
  };
}

/** No weld leaves less of the strength than this, so a smaller figure is in other units. */
const LEAST_SOFTENED = 0.05;

function resolveSoftening(model: PanelModel, stiffeners: Panel["stiffeners"]): Panel["heatAffectedZone"] {
  if (!model.heatAffectedZone) return undefined;
  const { width, strength, ratio, ends = false } = model.heatAffectedZone;
  const { yieldStress } = model.material;
  const shareOf = (own: number): number => ratio ?? Math.min((strength ?? own) / own, 1);
  if ((strength === undefined) === (ratio === undefined))
    refuse("heatAffectedZone", "needs either a strength, or the ratio of that to the yield stress");
  if (strength !== undefined && (strength > yieldStress || strength < LEAST_SOFTENED * yieldStress))
    refuse(
      "heatAffectedZone.strength",
      `is a stress, which should lie somewhat below the yield stress of ${yieldStress} MPa. For a share of that, give heatAffectedZone.ratio`,
    );
  return {
    width,
    plating: shareOf(yieldStress),
    stiffeners: shareOf(stiffeners?.steel.yieldStress ?? yieldStress),
    ends,
  };
}

/** Fills in a panel model's defaults, and checks that its parts fit together. */
export function resolvePanel(model: PanelModel): Panel {
  const { material, design = {} } = model;
  const defaults = new Defaults();
  const warnings: string[] = [];
  const analysis = resolveAnalysis(model, defaults);
  const { type } = analysis;
  defaults.take("material.youngsModulus", material.youngsModulus, DEFAULT_YOUNGS_MODULUS);
  defaults.take("material.poisson", material.poisson, DEFAULT_POISSON);
  const { hardening, kinematicHardening, rambergOsgood, name } = material;
  if (type === "collapse" && (hardening ?? kinematicHardening ?? rambergOsgood ?? name) === undefined)
    defaults.take("material.hardening", undefined, 0);
  if (type !== "collapse" && model.imperfection)
    warnings.push(`a ${type} analysis uses the perfect shape, so the imperfection is left out`);
  if (type === "buckling" && model.load?.pressure)
    warnings.push(
      "a buckling analysis counts the stresses in the plane that the pressure causes, but not its deflection, so it has no effect on a flat, bare plate. A collapse analysis counts both",
    );
  const thickness = netThickness(model, "plating", model.panel.thickness);
  const { width, stiffeners } = resolveStiffeners(model, thickness, defaults, warnings);
  const loadCases = resolveLoadCases(model);
  const perfect: PerfectPanel = {
    title: model.title,
    length: model.panel.length,
    width,
    thickness,
    corrosion: corrosionOf(model),
    curvature: resolveCurvature(model, stiffeners !== undefined, defaults),
    stiffeners,
    steel: resolveSteel(material, ["material"], warnings),
    heatAffectedZone: resolveSoftening(model, stiffeners),
    supports: resolveSupports(model, defaults),
    cell: { spans: 1, bays: 1, periodicEnds: false, periodicSides: false },
    load: resolveLoad(model, type, loadCases, defaults),
    loadCases,
    design: {
      materialFactor: design.materialFactor ?? 1,
      allowedUsage: design.allowedUsage ?? 1,
      pressure: model.load?.pressure ?? 0,
    },
    analysis,
    mesh: resolveMesh(model, defaults),
    defaults: defaults.taken,
    warnings,
  };
  const panel = {
    ...perfect,
    ...resolveImperfection(model, perfect, type === "collapse" ? defaults : new Defaults(), defaults),
  };
  checkContinuity(panel);
  checkGeometry(panel);
  checkLoads(panel);
  warnings.push(...likelySlips(panel));
  return panel;
}
