// The shape that the plating's imperfection takes when the model leaves it open: that of its buckling mode.

import type { Result, Solution } from "../../../analysis/results/result.js";
import type { Extensions } from "../../../input/registry.js";
import { dot, vectorAt } from "../../../model/vectors.js";
import type { BucklingMode } from "../../../solvers/buckling.js";
import { smallestCell } from "../mesh/cell.js";
import { surfaceAxes } from "../mesh/geometry.js";
import { PanelMesh } from "../mesh/mesh-panel.js";
import { holdsSides, isContinuous, mayBuckle, type Panel } from "../panel.js";
import {
  bucklesInSines,
  givenTerms,
  type HalfWaves,
  type PlatingShape,
  type SineTerm,
  shearSense,
  sineModes,
  sineShape,
  stressRatio,
  subPanelHalfWaves,
  subPanelMode,
} from "../shapes/plating-shape.js";

/** A mode that correlates this well with one sine is taken to be that sine, whose crest needs no node under it. */
const SINE_CORRELATION = 0.995;
/** A mode that deflects by less than this share of its largest displacement bends the panel in its plane. */
const IN_PLANE_MODE = 0.1;
/** A mode with more half-waves rivals the lowest if its stress is within this margin, divided by the half-waves. */
const RIVAL = { margin: 0.15, mostHalfWaves: 3 };

/** A term of a given shape with less weight than this need not set the mesh. */
const MINOR_TERM = 0.05;

export interface ShapedMesh {
  mesh: PanelMesh;
  plating: PlatingShape;
  /** What was chosen, by key. */
  defaults: Result["defaults"];
  /** The perfect panel's buckling, where the shape needed it. */
  buckled?: Solution;
  /** The same from a closed form. */
  buckling?: Result["buckling"];
  warnings?: string[];
}

/** Between clamped sides, a plate's buckles are two thirds as long (Timoshenko and Gere 1961, section 9.4). */
const CLAMPED_WAVES = 1.5;

/** The terms of the plating's shape, as far as they can be told without an analysis. The largest comes first. */
export function platingTerms(panel: Panel): SineTerm[] {
  const { halfWaves, halfWavesAcross, shape } = panel.imperfection;
  const { unloadedEdges } = panel.supports;
  const sine = (term: HalfWaves): SineTerm[] => [{ ...term, weight: 1 }];
  if (shape) return givenTerms(panel, shape);
  if (!panel.stiffeners && !holdsSides(panel) && unloadedEdges !== "continuous")
    return sine({ along: halfWaves ?? 1, across: 1 });
  if (halfWavesAcross !== undefined) return sine({ along: halfWaves ?? 1, across: halfWavesAcross });
  if (halfWaves !== undefined) return sine(subPanelHalfWaves(panel, halfWaves));
  const isClampedCell = isContinuous(panel) && !panel.stiffeners && unloadedEdges === "clamped";
  return subPanelMode(isClampedCell ? { ...panel, length: CLAMPED_WAVES * panel.length } : panel);
}

function firstGuess(panel: Panel): HalfWaves {
  return platingTerms(panel)[0];
}

/** A mesh that suits those terms. Its own `panel` is the cell that is modelled. */
export function firstMesh(panel: Panel, extensions: Extensions): PanelMesh {
  const terms = platingTerms(panel);
  const isSum = Array.isArray(panel.imperfection.shape);
  const halfWaves = isSum
    ? Math.max(...terms.filter(({ weight }) => Math.abs(weight) > MINOR_TERM).map(({ along }) => along), 1)
    : terms[0].along;
  return new PanelMesh(smallestCell(panel, terms), halfWaves, extensions);
}

function deflections({ panel, grid }: PanelMesh, mode: BucklingMode | undefined): number[] | undefined {
  const values =
    mode && grid.places.map((place, node) => dot(surfaceAxes(panel, place).normal, vectorAt(mode.displacements, node)));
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

/**
 * Shorter buckles of the same depth do more harm, so a mode with more half-waves is worth a warning if it buckles
 * at nearly the same stress. The more half-waves there are already, the less one more matters.
 */
function rivalWarnings(halfWaves: number, stressRatio: number, advice: string): string[] {
  if (halfWaves > RIVAL.mostHalfWaves || !(stressRatio > 0 && stressRatio < 1 + RIVAL.margin / halfWaves)) return [];
  return [
    `the imperfection follows the lowest buckling mode, but one with shorter half-waves buckles at a stress only ${Math.ceil(100 * (stressRatio - 1))} % higher. In that shape it can lower the strength by 5 to 25 %. Check it with ${advice}`,
  ];
}

/** A stiffened panel's lowest mode may be an overall one, so its plating takes that of a sub-panel. So does a continuous plate. */
function shapeSubPanels(mesh: PanelMesh): ShapedMesh {
  const { panel } = mesh;
  const terms = platingTerms(panel);
  const [leading] = terms;
  const rival = { ...leading, along: leading.along + 1 };
  return {
    mesh,
    plating: sineShape(panel, terms),
    defaults: described(leading, terms.length > 1),
    warnings: rivalWarnings(
      leading.along,
      stressRatio(panel, rival, leading),
      `imperfection.halfWaves: ${rival.along}`,
    ),
  };
}

function secondModeWarnings(first: HalfWaves, second: HalfWaves, stressRatio: number): string[] {
  const [count, rivalCount] = [first, second].map(({ along, across }) => along * across);
  const advice = 'imperfection.modes: [{ mode: 2, amplitude: "min(a, b)/200" }]';
  return rivalCount > count ? rivalWarnings(count, stressRatio, advice) : [];
}

/** A plate whose modes are known needs no buckling analysis. */
function shapeSimplePlate(panel: Panel, extensions: Extensions): ShapedMesh {
  const [lowest, second = lowest] = sineModes(panel);
  return {
    ...withSine(new PanelMesh(panel, lowest.along, extensions), lowest),
    buckling: { factors: [lowest.factor], stresses: [lowest.factor * panel.steel.yieldStress] },
    warnings: secondModeWarnings(lowest, second, second.factor / lowest.factor),
  };
}

type Buckle = (mesh: PanelMesh, count: number) => Promise<Solution>;

async function shapeBarePanel(first: PanelMesh, extensions: Extensions, buckle: Buckle): Promise<ShapedMesh> {
  const { panel } = first;
  const buckled = await buckle(first, 2);
  const lowest = deflections(first, buckled.modes[0]);
  if (!lowest) return { ...withSine(first, firstGuess(panel)), buckled };
  const found = dominantHalfWaves(first, lowest);
  const second = deflections(first, buckled.modes[1]);
  const warnings = second
    ? secondModeWarnings(found, dominantHalfWaves(first, second), buckled.modes[1].factor / buckled.modes[0].factor)
    : [];
  const mesh = found.along > first.halfWaves ? new PanelMesh(panel, found.along, extensions) : first;
  if (Math.abs(correlation(first, lowest, found)) > SINE_CORRELATION)
    return { ...withSine(mesh, found), buckled, warnings };
  const mode = mesh.grid.along === first.grid.along ? lowest : deflections(mesh, (await buckle(mesh, 1)).modes[0]);
  if (!mode) return { ...withSine(mesh, found), buckled, warnings };
  const crest = mode.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const sign = (correlation(mesh, mode, found) < 0 ? -1 : 1) * shearSense(panel, found);
  return {
    mesh,
    plating: (_, node) => (sign * mode[node]) / crest,
    defaults: described(found, true),
    buckled,
    warnings,
  };
}

/** `buckle` gives a mesh's lowest modes. */
export async function shapePlating(panel: Panel, extensions: Extensions, buckle: Buckle): Promise<ShapedMesh> {
  const { halfWaves, shape, plate } = panel.imperfection;
  const isOpen = halfWaves === undefined && shape === undefined && plate.factor !== 0;
  if (isOpen && bucklesInSines(panel)) return shapeSimplePlate(panel, extensions);
  const mesh = firstMesh(panel, extensions);
  if (!isOpen)
    return {
      mesh,
      plating: sineShape(mesh.panel, platingTerms(panel)),
      defaults: {},
    };
  // Tension and pressure have no buckling mode.
  return panel.stiffeners || isContinuous(panel) || !mayBuckle(panel)
    ? shapeSubPanels(mesh)
    : shapeBarePanel(mesh, extensions, buckle);
}
