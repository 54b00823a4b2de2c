// What a cylinder's sector hides: the modes whose waves do not fit between its sides, and the bow of the whole tube.
//
// By Rankine's rule, such a mode with the buckling factor f adds 1 / f to the inverse of the collapse factor, less what
// the sector's own lowest mode has added already. An imperfect shell reaches only a share of f.
import { max, range } from "d3-array";
import type { Warning } from "../../../analysis/results/findings.js";
import { shortNumber } from "../../../writing/short-number.js";
import { sectionArea } from "../areas.js";
import { isCylinder } from "../bays.js";
import { isPressedIn, stressesAt } from "../loading.js";
import { plateRigidity, stiffenedRigidity } from "../mesh/overall-mode.js";
import type { LoadedPanel } from "../panel.js";

/** A smaller doubt is within the error of the mesh. */
const NEGLIGIBLE = 0.02;
/** A sector that is within this share of half a cylinder holds every mode. */
const HALF_CYLINDER = 0.01;
/** Modes are sought down to half-waves of this many times sqrt(r t), which is shorter than any that governs. */
const SHORTEST = 1;
/** That share, for waves round a cylinder of the lowest quality class: EN 1993-1-6:2007, annex D. */
const KNOCKDOWN = 0.5;

/** The compressive forces on a unit of length, along the axis and round it. */
function membraneForces(panel: LoadedPanel, radius: number, given: number): [number, number] {
  const { axial, transverse } = stressesAt(panel, given);
  const hoop = transverse * panel.thickness + (isPressedIn(panel) ? Math.abs(panel.load.pressure) * radius : 0);
  const atWorseSide = Math.max(axial, axial * (1 - panel.load.gradient), 0);
  return [(atWorseSide * sectionArea(panel)) / panel.width, Math.max(hoop, 0)];
}

/** 1 / f for a number of waves round the cylinder, by Donnell's equations with the stiffeners smeared. */
function inverseFactor(panel: LoadedPanel, radius: number, [axial, hoop]: readonly number[], waves: number): number {
  const { length, thickness, steel } = panel;
  const plate = plateRigidity(panel);
  const along = panel.stiffeners ? stiffenedRigidity(panel, panel.stiffeners) : plate;
  const beta = (waves / radius) ** 2;
  const inverses = range(1, length / (SHORTEST * Math.sqrt(radius * thickness)) + 2).map((halfWaves) => {
    const alpha = ((halfWaves * Math.PI) / length) ** 2;
    const stretching = steel.youngsModulus * thickness * (alpha / (radius * (alpha + beta))) ** 2;
    return (axial * alpha + hoop * beta) / (along * alpha ** 2 + plate * beta * (2 * alpha + beta) + stretching);
  });
  return max(inverses) ?? 0;
}

/** 1 / f for the tube as Euler's column. Its radius of gyration is r / sqrt(2). */
function inverseEuler({ length, steel, supports }: LoadedPanel, radius: number, stress: number): number {
  const effective = supports.loadedEdges === "clamped" ? length / 2 : length;
  return stress / ((steel.youngsModulus * ((Math.PI * radius) / effective) ** 2) / 2);
}

/** `given` is the factor at which the loads are those of the case, and `factor` that at collapse. */
export function sectorWarnings(panel: LoadedPanel, given: number, factor: number): Warning[] {
  const { width, thickness, curvature } = panel;
  if (!curvature || !isCylinder(panel)) return [];
  const { radius } = curvature;
  const fitting = (Math.PI * radius) / width;
  if (fitting < 1 + HALF_CYLINDER) return [];
  const forces = membraneForces(panel, radius, given);
  const most = (Math.PI * Math.sqrt(radius / thickness)) / SHORTEST;
  const inverseOf = (waves: number): number => inverseFactor(panel, radius, forces, waves);
  const lowest = range(2, most + 1).reduce((best, waves) => (inverseOf(waves) > inverseOf(best) ? waves : best), 0);
  const ofWaves = Math.max(inverseOf(lowest) - Math.max(...range(0, most, fitting).map(inverseOf)), 0) / KNOCKDOWN;
  const ofColumn = inverseEuler(panel, radius, (forces[0] * width) / sectionArea(panel));
  const doubt = ((ofWaves + ofColumn) * factor) / given;
  if (doubt < NEGLIGIBLE) return [];
  const [mode, waves] = ofColumn > ofWaves ? ["as a column", 1] : [`in ${lowest} waves round it`, lowest];
  const text = `the cylinder can buckle ${mode}, which this sector cannot show. Its strength may be ${Math.round((100 * doubt) / (1 + doubt))} % lower. Make the panel's width ${waves > 1 ? "a multiple of " : ""}${shortNumber((Math.PI * radius) / waves)} mm`;
  return [{ code: "narrow-sector", text, doubt }];
}
