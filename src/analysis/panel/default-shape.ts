// The shape that the plating's imperfection takes when the model leaves it open: that of its buckling mode.
import { dot, vectorAt } from "../../core/vectors.js";
import { holdsSides, type Panel } from "../../description/panel.js";
import { surfaceAxes } from "../../meshing/panel/geometry.js";
import { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import {
  type HalfWaves,
  type PlatingShape,
  shearSense,
  sineShape,
  subPanelHalfWaves,
  subPanelMode,
} from "../../meshing/panel/plating-shape.js";
import type { Extensions } from "../../meshing/parts.js";
import type { Result, Solution } from "../result.js";

/** A mode that correlates this well with one sine is taken to be that sine, whose crest needs no node under it. */
const SINE_CORRELATION = 0.995;
/** A mode that deflects by less than this share of its largest displacement bends the panel in its plane. */
const IN_PLANE_MODE = 0.1;

export interface ShapedMesh {
  mesh: PanelMesh;
  plating: PlatingShape;
  /** What was chosen, by key. */
  defaults: Result["defaults"];
  /** The perfect panel's buckling, where the shape needed it. */
  buckled?: Solution;
}

function firstGuess(panel: Panel): HalfWaves {
  const { halfWaves } = panel.imperfection;
  if (!panel.stiffeners && !holdsSides(panel)) return { along: halfWaves ?? 1, across: 1 };
  return halfWaves === undefined ? subPanelMode(panel)[0] : subPanelHalfWaves(panel, halfWaves);
}

/** A mesh that suits the half-waves that can be told without an analysis. */
export function firstMesh(panel: Panel, extensions: Extensions): PanelMesh {
  return new PanelMesh(panel, firstGuess(panel).along, extensions);
}

function deflections({ panel, grid }: PanelMesh, { modes }: Solution): number[] | undefined {
  const values =
    modes[0] &&
    grid.places.map((place, node) => dot(surfaceAxes(panel, place).normal, vectorAt(modes[0].displacements, node)));
  return values?.some((value) => Math.abs(value) > IN_PLANE_MODE) ? values : undefined;
}

function bestOf(count: number, score: (halfWaves: number) => number): number {
  const scores = Array.from({ length: Math.max(Math.floor(count), 1) }, (_, index) => score(index + 1));
  return scores.indexOf(Math.max(...scores)) + 1;
}

function correlation({ panel, grid }: PanelMesh, mode: readonly number[], halfWaves: HalfWaves): number {
  const sine = grid.places.map(sineShape(panel, [{ ...halfWaves, weight: 1 }]));
  const product = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, node) => sum + value * b[node], 0);
  return product(sine, mode) / Math.sqrt(product(sine, sine) * product(mode, mode));
}

/** The sine that holds most of a mode's deflection. */
function dominantHalfWaves(mesh: PanelMesh, mode: readonly number[]): HalfWaves {
  const { panel, grid } = mesh;
  const along = bestOf(grid.along / 2, (waves) => {
    const lines = new Map<number, number>();
    grid.places.forEach(({ x, y }, node) => {
      lines.set(y, (lines.get(y) ?? 0) + mode[node] * Math.sin((waves * Math.PI * x) / panel.length));
    });
    return [...lines.values()].reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  });
  const most = holdsSides(panel) ? grid.across / 2 : 1;
  return { along, across: bestOf(most, (across) => Math.abs(correlation(mesh, mode, { along, across }))) };
}

function described({ along, across }: HalfWaves, isMode: boolean): Result["defaults"] {
  const shape = isMode ? "the buckling mode" : across > 1 ? `${across} half-waves across` : undefined;
  return { "imperfection.halfWaves": along, ...(shape && { "imperfection.shape": shape }) };
}

function withSine(mesh: PanelMesh, halfWaves: HalfWaves): ShapedMesh {
  return { mesh, plating: sineShape(mesh.panel, [{ ...halfWaves, weight: 1 }]), defaults: described(halfWaves, false) };
}

/** `buckle` gives a mesh's lowest mode. */
export async function shapePlating(
  panel: Panel,
  extensions: Extensions,
  buckle: (mesh: PanelMesh) => Promise<Solution>,
): Promise<ShapedMesh> {
  const { halfWaves, plate } = panel.imperfection;
  const guess = firstGuess(panel);
  let mesh = new PanelMesh(panel, guess.along, extensions);
  if (halfWaves !== undefined || plate.factor === 0) return { ...withSine(mesh, guess), defaults: {} };
  // A stiffened panel's lowest mode may be an overall one, so its plating takes that of a sub-panel.
  if (panel.stiffeners)
    return { mesh, plating: sineShape(panel, subPanelMode(panel)), defaults: described(guess, panel.load.shear !== 0) };

  let buckled = await buckle(mesh);
  let mode = deflections(mesh, buckled);
  if (!mode) return { ...withSine(mesh, guess), buckled };
  const found = dominantHalfWaves(mesh, mode);
  const isSine = Math.abs(correlation(mesh, mode, found)) > SINE_CORRELATION;
  const refitted = found.along > guess.along ? new PanelMesh(panel, found.along, extensions) : mesh;
  if (isSine) return { ...withSine(refitted, found), buckled };
  if (refitted.grid.along !== mesh.grid.along) {
    mesh = refitted;
    buckled = await buckle(mesh);
    mode = deflections(mesh, buckled) ?? [];
  }
  const crest = mode.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const sign = (correlation(mesh, mode, found) < 0 ? -1 : 1) * shearSense(panel, found);
  const values = mode.map((value) => (sign * value) / crest);
  return { mesh, plating: (_, node) => values[node], defaults: described(found, true), buckled };
}
