// The imperfections that a design check chooses among.

import type { RelativeLength } from "../input/quantities.js";
import { holdsWavesAcross, isContinuous, lengthOf, type Panel, widestSpan } from "../kinds/panel/panel.js";
import type { Multipliers } from "../kinds/panel/runs/signs.js";
import {
  bucklesInSines,
  type HalfWaves,
  MAX_HALF_WAVES,
  subPanelHalfWaves,
} from "../kinds/panel/shapes/plating-shape.js";
import type { ChosenImperfection } from "./results.js";

/**
 * A place in the row of sines, or else the shape that a plain run would take. From 1 up, it is the half-waves along a span.
 * From 0 down, it stands for 2, 3 and more across a sub-panel, so that neighbours in the row are alike.
 */
export type Waves = number | "own";

function halfWavesAt(place: number): HalfWaves {
  return { along: Math.max(place, 1), across: Math.max(2 - place, 1) };
}

function placeOf({ along, across }: HalfWaves): number {
  return across > 1 ? 2 - across : along;
}

/** A depth in proportion to the width is a tolerance on the slope. One in mm is a measurement. */
function isTolerance({ imperfection: { plate } }: Panel): boolean {
  return plate.eitherSign === true || plate.of === "b" || plate.of === "min(a, b)";
}

export interface Candidate {
  waves: Waves;
  sizes: Multipliers;
}

/** Half-waves are tried down to this share of the sub-panel's width. */
const SHORTEST_WAVE = 2 / 3;
/** Under this share of the largest stress, as von Mises counts it, shear hardly changes the buckles. */
const MINOR_SHEAR = 0.25;

export function hasMinorShear({ load }: Panel): boolean {
  return Math.sqrt(3) * Math.abs(load.shear) <= MINOR_SHEAR * Math.max(load.axial, load.transverse, 0);
}

/** Whether its own buckling mode is, or is near enough, one of the sines. */
function ownShapeIsSine(panel: Panel): boolean {
  return panel.stiffeners || isContinuous(panel) ? hasMinorShear(panel) : bucklesInSines(panel);
}

export function wavesToTry(panel: Panel): Waves[] {
  const { plate, isShapeGiven } = panel.imperfection;
  if (isShapeGiven || plate.factor === 0) return ["own"];
  const aspect = panel.length / widestSpan(panel);
  const natural = subPanelHalfWaves(panel);
  // A measured depth is not scaled down, so it is not put into half-waves much shorter than they are wide.
  const most = (ratio: number, own: number): number =>
    Math.min(Math.max(Math.ceil(ratio / (isTolerance(panel) ? SHORTEST_WAVE : 1)), own), MAX_HALF_WAVES);
  const [first, last] = [2 - most(1 / aspect, natural.across), most(aspect, natural.along)];
  const places = Array.from({ length: last - first + 1 }, (_, index) => first + index).filter((place) =>
    holdsWavesAcross(panel, halfWavesAt(place).across),
  );
  return ownShapeIsSine(panel) ? places : ["own", ...places];
}

/** Where the search starts: the buckling mode, square buckles, and the single one that tripping, other stresses and pressure favour. */
export function likelyWaves(panel: Panel, all: readonly Waves[]): Waves[] {
  const { transverse, pressure, axial } = panel.load;
  const aspect = panel.length / widestSpan(panel);
  const likely: Waves[] = [
    "own",
    placeOf(subPanelHalfWaves(panel)),
    placeOf({ along: Math.ceil(aspect), across: Math.ceil(1 / aspect) }),
    ...(panel.stiffeners || transverse > 0 || pressure !== 0 || axial <= 0 ? [1] : []),
  ];
  return [...new Set(likely)].filter((waves) => all.includes(waves));
}

/** A half-wave that is shorter than the sub-panel's shorter side is shallower in proportion. */
function depthShare(panel: Panel, waves: Waves): number {
  if (waves === "own" || !isTolerance(panel)) return 1;
  const [{ along, across }, width] = [halfWavesAt(waves), widestSpan(panel)];
  return Math.min(panel.length / along, width / across) / Math.min(panel.length, width);
}

export function withWaves(panel: Panel, waves: Waves): Panel {
  if (waves === "own") return panel;
  const { along, across } = halfWavesAt(waves);
  const isImplied = across === 1 && subPanelHalfWaves(panel, along).across === 1;
  return {
    ...panel,
    imperfection: { ...panel.imperfection, halfWaves: along, halfWavesAcross: isImplied ? undefined : across },
  };
}

/** The panel with nothing left open in its imperfection. */
export function withCandidate(panel: Panel, { waves, sizes }: Candidate): Panel {
  const { imperfection } = withWaves(panel, waves);
  const times = ({ factor, of }: RelativeLength, multiplier: number): RelativeLength => ({
    factor: multiplier * factor,
    of,
  });
  return {
    ...panel,
    imperfection: {
      ...imperfection,
      plate: times(imperfection.plate, sizes.plate * depthShare(panel, waves)),
      column: times(imperfection.column, sizes.column),
      stiffener: times(imperfection.stiffener, sizes.stiffener),
      leadInTurn: [],
    },
  };
}

export function describeImperfection(panel: Panel): ChosenImperfection {
  const { halfWaves, halfWavesAcross, shape = "buckling-mode", plate, column, stiffener } = panel.imperfection;
  // Adding zero turns -0 into 0.
  const size = (length: RelativeLength): number => Number(lengthOf(panel, length).toPrecision(6)) + 0;
  return {
    ...(halfWaves === undefined ? { shape } : { halfWaves }),
    ...(halfWavesAcross !== undefined && { halfWavesAcross }),
    plate: size(plate),
    column: size(column),
    stiffener: size(stiffener),
  };
}
