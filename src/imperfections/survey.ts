// A surveyed shape on a mesh. Each point is one or more readings of how far the surface has moved in some direction.
import { group, mean } from "d3-array";
import { refuse } from "../errors.js";
import { elementCoordinates, type Structure } from "../model/structure.js";
import {
  AXES,
  add,
  combine,
  cross,
  dot,
  extentOf,
  length,
  reject,
  scale,
  subtract,
  unit,
  type Vector,
  vectorAt,
  ZERO,
} from "../model/vectors.js";
import { shortNumber } from "../writing/short-number.js";
import { type Facet, facetsOf } from "./facets.js";
import { interpolate, nearest } from "./scattered.js";

export interface SurveyPoint {
  /** On the real surface or, where a deviation is given, on the perfect one. */
  at: Vector;
  /** The deviation along the normal. */
  w?: number;
  /** The deviations along those of x, y and z that were measured. */
  move?: readonly (number | undefined)[];
}

export type Survey = readonly SurveyPoint[];

interface Reading {
  /** On the perfect surface. */
  at: Vector;
  direction: Vector;
  value: number;
}

const KEY = "imperfection.measured";
/** Directions are alike within 45 degrees. */
const ALIKE = Math.SQRT1_2;
/** A survey must reach over this share of the model's longest side. */
const LEAST_COVER = 0.5;
/** No imperfection is deeper than this share of it. */
export const LARGEST_DEVIATION = 0.05;
/** Beyond the last points, the shape stays within this many times the largest reading. */
const OVERSHOOT = 1.25;

/** Walks from a facet to the foot of the perpendicular from a point, on the facet's element. */
function footOn(
  { type, nodes, natural }: Facet,
  { coordinates }: Structure,
  point: Vector,
): { foot: Vector; normal: Vector } {
  const positions = elementCoordinates(coordinates, nodes);
  let [xi, eta] = natural;
  for (let step = 0; ; step++) {
    const { values, dXi, dEta } = type.shape.evaluate([xi, eta]);
    const [foot, first, second] = [values, dXi, dEta].map((weights) => combine(weights, positions));
    const normal = cross(first, second);
    if (step === 3) return { foot, normal: unit(normal) };
    const gap = scale(subtract(point, foot), 1 / dot(normal, normal));
    xi += dot(cross(gap, second), normal);
    eta += dot(cross(first, gap), normal);
  }
}

/** Near a fold, the nearest facet may be of the other plate. So the point goes to that of several whose surface is nearest. */
function readingsOf({ at, w, move }: SurveyPoint, structure: Structure, facets: readonly Facet[]): Reading[] {
  if (move) return move.flatMap((value, axis) => (value === undefined ? [] : [{ at, direction: AXES[axis], value }]));
  if (facets.length === 0) refuse(KEY, "the model has no shells to measure from. Give each point its dx, dy and dz");
  const height = (facet: Facet): number => Math.abs(dot(subtract(at, facet.at), facet.normal));
  const [first, ...others] = nearest(facets, at, 8);
  const facet =
    others.find((other) => Math.abs(dot(other.normal, first.normal)) < ALIKE && height(other) < height(first)) ?? first;
  const { foot, normal } = footOn(facet, structure, at);
  return [{ at: foot, direction: normal, value: w ?? dot(subtract(at, foot), normal) }];
}

/** A scan has far more points than the mesh can follow. Those in one small box are averaged, which also calms their noise. */
function thinned(readings: readonly Reading[], size: number): Reading[] {
  const boxes = group(readings, ({ at, direction }) => [...scale(at, 1 / size), ...direction].map(Math.round).join());
  return [...boxes.values()].map((members) => ({
    at: scale(
      members.reduce((sum, { at }) => add(sum, at), ZERO),
      1 / members.length,
    ),
    direction: members[0].direction,
    value: mean(members, ({ value }) => value) ?? 0,
  }));
}

function checkFit(survey: Survey, readings: readonly Reading[], structure: Structure, facets: readonly Facet[]): void {
  const [size, covered] = [extentOf(structure.coordinates), extentOf(survey.flatMap(({ at }) => at))];
  const advice = "Give the points in the model's own axes and units";
  if (covered < LEAST_COVER * size)
    refuse(
      KEY,
      `the points reach over ${shortNumber(covered)}, but the model over ${shortNumber(size)}. ${advice}, and over all of it`,
    );
  const isOff = ({ at, value }: Reading): boolean => {
    const [facet] = nearest(facets, at, 1);
    return (
      Math.abs(value) > LARGEST_DEVIATION * size ||
      (facet && length(subtract(at, facet.at)) > 2 * Math.sqrt(facet.area) + LARGEST_DEVIATION * size)
    );
  };
  const stray = readings.find(isOff);
  if (stray)
    refuse(
      KEY,
      `the point at (${stray.at.map(shortNumber).join(", ")}) lies too far from the model to be an imperfection. ${advice}`,
    );
}

/** Each direction is taken from the readings that face that way, so that one plate's deflection is not blended with another's. */
function moveAt(readings: readonly Reading[], at: Vector, largest: number): Vector {
  const directions: Vector[] = [];
  let [move, left] = [ZERO, readings];
  while (left.length > 0 && directions.length < 3) {
    const [{ direction }] = nearest(left, at, 1);
    const isAlike = (reading: Reading): boolean => Math.abs(dot(reading.direction, direction)) > ALIKE;
    const value = interpolate(
      left.filter(isAlike),
      (reading) => Math.sign(dot(reading.direction, direction)) * reading.value,
      at,
    );
    const own = unit(directions.reduce(reject, direction));
    const bounded = Math.max(Math.min(value, largest), -largest);
    if (dot(own, direction) > ALIKE / 2) move = add(move, own, (bounded - dot(move, direction)) / dot(own, direction));
    directions.push(own);
    left = left.filter((reading) => !isAlike(reading));
  }
  return move;
}

/** Each node's move from the perfect shape. A part that was not surveyed follows the nearest part that was. */
export function surveyOffsets(survey: Survey, structure: Structure): Float64Array {
  const { coordinates, nodeIds } = structure;
  const facets = facetsOf(structure);
  const spacing = Math.sqrt(mean(facets, ({ area }) => area) ?? 0) || Number.EPSILON * extentOf(coordinates);
  const readings = thinned(
    survey.flatMap((point) => readingsOf(point, structure, facets)),
    spacing / 2,
  );
  checkFit(survey, readings, structure, facets);
  const largest = OVERSHOOT * readings.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  return Float64Array.from(nodeIds.flatMap((_, node) => moveAt(readings, vectorAt(coordinates, node), largest)));
}
