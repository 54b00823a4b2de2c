// The shape that the plating's imperfection takes when the model leaves it open: that of its buckling mode.
import { interpolate } from "../../../imperfections/scattered.js";
import type { Notes } from "../../../input/defaults.js";
import { dot, vectorAt } from "../../../model/vectors.js";
import type { BucklingMode } from "../../../solvers/buckling.js";
import { holdsSides, isContinuous } from "../bays.js";
import { isLoadedInPlane, mayBuckle } from "../loading.js";
import { type Place, surfaceAxes } from "../mesh/geometry.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import type { LoadedPanel } from "../panel.js";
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
} from "./plating-shape.js";

/** A mode that correlates this well with one sine is taken to be that sine, whose crest needs no node under it. */
const SINE_CORRELATION = 0.995;
/** A mode that deflects by less than this share of its largest displacement bends the panel in its plane. */
const IN_PLANE_MODE = 0.1;
/** A mode with more half-waves rivals the lowest if its stress is within this margin, divided by the half-waves. */
const RIVAL = { margin: 0.15, mostHalfWaves: 3 };

/** Between clamped sides, a plate's buckles are two thirds as long (Timoshenko and Gere 1961, section 9.4). */
const CLAMPED_WAVES = 1.5;

export interface Shape extends Partial<Notes> {
  /** The largest comes first. */
  terms: SineTerm[];
  /** For a buckling mode that is no sum of those terms: its shape on a mesh. */
  onMesh?(mesh: PanelMesh): PlatingShape;
  /** The lowest buckling factor, where the shape needed it. */
  factor?: number;
}

const sine = (term: HalfWaves): SineTerm[] => [{ ...term, weight: 1 }];

/** The terms of the plating's shape, as far as they can be told without an analysis. The largest comes first. */
export function platingTerms(panel: LoadedPanel): SineTerm[] {
  const { halfWaves, halfWavesAcross, shape } = panel.imperfection;
  const { unloadedEdges } = panel.supports;
  if (shape) return givenTerms(panel, shape);
  if (!panel.stiffeners && !holdsSides(panel) && unloadedEdges !== "continuous")
    return sine({ along: halfWaves ?? 1, across: 1 });
  if (halfWavesAcross !== undefined) return sine({ along: halfWaves ?? 1, across: halfWavesAcross });
  if (halfWaves !== undefined) return sine(subPanelHalfWaves(panel, halfWaves));
  const isClampedCell = isContinuous(panel) && !panel.stiffeners && unloadedEdges === "clamped";
  return subPanelMode(isClampedCell ? { ...panel, length: CLAMPED_WAVES * panel.length } : panel);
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
  const wave = grid.places.map(sineShape(panel, sine(halfWaves)));
  const product = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, node) => sum + value * b[node], 0);
  return product(wave, mode) / Math.sqrt(product(wave, wave) * product(mode, mode));
}

/** The sine that holds most of a mode's deflection. */
function dominantHalfWaves(mesh: PanelMesh, mode: readonly number[]): HalfWaves {
  const { panel, grid } = mesh;
  // A half-wave takes four nodes to show.
  const along = bestOf(grid.sides[0].length / 4, (waves) => {
    const lines = new Map<number, number>();
    grid.places.forEach(({ x, y }, node) => {
      lines.set(y, (lines.get(y) ?? 0) + mode[node] * Math.sin((waves * Math.PI * x) / panel.length));
    });
    return [...lines.values()].reduce((sum, amplitude) => sum + amplitude ** 2, 0);
  });
  const most = holdsSides(panel) ? grid.midSpan.length / 4 : 1;
  return { along, across: bestOf(most, (across) => Math.abs(correlation(mesh, mode, { along, across }))) };
}

function described({ along, across }: HalfWaves, isMode: boolean): Notes["defaults"] {
  const shape = isMode ? "the buckling mode" : across > 1 ? `${across} half-waves across` : undefined;
  return { "imperfection.halfWaves": along, ...(shape && { "imperfection.shape": shape }) };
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
function subPanelShape(panel: LoadedPanel): Shape {
  const terms = platingTerms(panel);
  const [leading] = terms;
  const rival = { ...leading, along: leading.along + 1 };
  return {
    terms,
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
  const advice = `imperfection.halfWaves: ${second.along}${second.across > 1 ? ` and halfWavesAcross: ${second.across}` : ""}`;
  return rivalCount > count ? rivalWarnings(count, stressRatio, advice) : [];
}

/** A plate whose modes are known needs no buckling analysis. */
function simplePlateShape(panel: LoadedPanel): Shape {
  const [lowest, second = lowest] = sineModes(panel);
  return {
    terms: sine(lowest),
    factor: lowest.factor,
    defaults: described(lowest, false),
    warnings: secondModeWarnings(lowest, second, second.factor / lowest.factor),
  };
}

/** A mode of one mesh on any other. Another mesh's own lowest mode may be a different one, where two are close. */
function carriedOver(first: PanelMesh, mode: readonly number[], sign: number): NonNullable<Shape["onMesh"]> {
  const onPlating = first.grid.places.flatMap(({ x, y, part }, node) =>
    part === "plate" ? [{ x, y, value: mode[node] }] : [],
  );
  const crest = onPlating.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const known = onPlating.map(({ x, y, value }) => ({ at: [x, y, 0] as const, value: (sign * value) / crest }));
  const shapes = new Map(first.panel.stiffeners ? [] : [[first, known.map(({ value }) => value)]]);
  return (mesh) => {
    const { stiffeners } = mesh.panel;
    const footOf = ({ y, part, index }: Place): number =>
      part !== "plate" && stiffeners?.openingWidth === 0 ? stiffeners.positions[index] : y;
    const values =
      shapes.get(mesh) ??
      mesh.grid.places.map((place) => interpolate(known, ({ value }) => value, [place.x, footOf(place), 0]));
    shapes.set(mesh, values);
    return (_, node) => values[node];
  };
}

/** The shapes in which a pressure buckles a curved panel. */
export function pressureShapes(panel: LoadedPanel, first: PanelMesh, modes: readonly BucklingMode[]): Shape[] {
  return modes.flatMap((mode) => {
    const values = deflections(first, mode);
    if (!values) return [];
    const found = dominantHalfWaves(first, values);
    const factor = isLoadedInPlane(panel) ? undefined : mode.factor;
    return [{ terms: sine(found), onMesh: carriedOver(first, values, 1), factor, defaults: described(found, true) }];
  });
}

function barePlateShape(panel: LoadedPanel, first: PanelMesh, modes: readonly BucklingMode[]): Shape {
  const [lowest, second] = modes.map((mode) => deflections(first, mode));
  const factor = modes[0]?.factor;
  if (!lowest)
    return { terms: sine(platingTerms(panel)[0]), factor, defaults: described(platingTerms(panel)[0], false) };
  const found = dominantHalfWaves(first, lowest);
  const likeness = correlation(first, lowest, found);
  const isSine = Math.abs(likeness) > SINE_CORRELATION;
  return {
    terms: sine(found),
    onMesh: isSine ? undefined : carriedOver(first, lowest, (likeness < 0 ? -1 : 1) * shearSense(panel, found)),
    factor,
    defaults: described(found, !isSine),
    warnings: second ? secondModeWarnings(found, dominantHalfWaves(first, second), modes[1].factor / factor) : [],
  };
}

/** The shape that the model gives, or else the default. `buckle` gives a mesh and its two lowest modes, if those are needed. */
export async function ownShape(panel: LoadedPanel, buckle: () => Promise<[PanelMesh, BucklingMode[]]>): Promise<Shape> {
  const { halfWaves, shape, plate } = panel.imperfection;
  if (halfWaves !== undefined || shape !== undefined || plate.factor === 0) return { terms: platingTerms(panel) };
  if (bucklesInSines(panel)) return simplePlateShape(panel);
  // Tension and pressure have no buckling mode.
  return panel.stiffeners || isContinuous(panel) || !mayBuckle(panel)
    ? subPanelShape(panel)
    : barePlateShape(panel, ...(await buckle()));
}
