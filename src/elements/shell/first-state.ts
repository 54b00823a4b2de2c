// What a shell element stores before any load, as kernels/shell-layout.ts lays it out.

import { INITIAL_STRESS, JACOBIAN, SHEAR_SCALE, THICKNESS_SCALE, WEIGHT } from "../../kernels/shell-layout.js";
import type { ElementSetup, ElementView } from "../../model/element.js";
import { combine, cross, distance, dot, length, tangentAxes, unit, type Vector } from "../../model/vectors.js";
import type { ShellFormulation } from "./formulation.js";
import { elementGeometry, type Sampling } from "./sampling.js";

/** Stores the first local axes, and returns the area for a unit of natural area. */
function initializeFrame(a1: Vector, a2: Vector, history: Float64Array, at: number): number {
  const normal = cross(a1, a2);
  const area = length(normal);
  const [e1, e2] = tangentAxes(unit(normal));
  history[at + JACOBIAN] = dot(a2, e2) / area;
  history[at + JACOBIAN + 1] = -dot(a1, e2) / area;
  history[at + JACOBIAN + 2] = -dot(a2, e1) / area;
  history[at + JACOBIAN + 3] = dot(a1, e1) / area;
  return area;
}

export interface SectionSizes {
  sectionThickness: number;
  /** The transverse shear stiffness, over that of the layers. */
  shearShare: number;
  /** The length of a point's record. */
  pointSize: number;
}

/** Writes all of the history but the committed measures. */
export function writeFirstState(
  formulation: ShellFormulation,
  sampling: Sampling,
  { sectionThickness, shearShare, pointSize }: SectionSizes,
  { history, historyAt, positions }: ElementView,
  { thickness, initialStress, shearLayers = 1 }: ElementSetup,
): void {
  const { shape, points, shearStabilization = 0 } = formulation;
  const geometry = elementGeometry(shape.evaluate, positions);
  const adapted = formulation.adaptShape?.(geometry);
  const { samples, packed } = adapted ? sampling.table(adapted) : sampling.defaultTable;
  const weights: number[] = [];
  for (const { ties } of formulation.assumedStrains?.(geometry) ?? [])
    for (const { weight } of ties) weights.push(weight);
  if (weights.length !== sampling.pattern.tieSlots.length)
    throw new Error(`${formulation.name}: assumedStrains must give the same ties for every element`);
  history.set(packed, historyAt);
  history.set(weights, historyAt + packed.length);
  let shortestEdge = Infinity;
  for (const edge of shape.edges)
    shortestEdge = Math.min(shortestEdge, distance(positions, edge[0], edge[edge.length - 1]));
  const stresses = initialStress && ([] as number[]).concat(...initialStress);
  for (let point = 0, at = historyAt + sampling.shapesSize; point < points.length; point++, at += pointSize) {
    const { values, dXi, dEta } = samples[point];
    const depth = thickness ? values.reduce((sum, value, node) => sum + value * thickness[node], 0) : sectionThickness;
    const area = points[point].weight * initializeFrame(combine(dXi, positions), combine(dEta, positions), history, at);
    history[at + THICKNESS_SCALE] = depth / sectionThickness;
    history[at + WEIGHT] = area * history[at + THICKNESS_SCALE];
    const slenderness = shortestEdge / (depth * (shearLayers || 1));
    history[at + SHEAR_SCALE] = Math.sqrt(shearLayers / (1 / shearShare + shearStabilization * slenderness ** 2));
    if (stresses) history.set(combine(values, stresses), at + INITIAL_STRESS);
  }
}
