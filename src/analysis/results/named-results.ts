// Reads the results that element types have named for themselves, such as a beam's moments.
import type { ElementType } from "../../model/element.js";
import type { Structure } from "../../model/structure.js";
import { weightsOf } from "./fields.js";
import type { Frame } from "./result.js";

/** Every name that some element reports. The onset of yield only serves to find the first yield. */
export function resultNames({ elements }: Structure): string[] {
  const types = new Set(elements.map(({ type }) => type));
  return [...new Set([...types].flatMap(({ results = [] }) => results))].filter((name) => name !== "yieldOnset");
}

function weighted(
  { elements }: Structure,
  { named = new Float32Array(0) }: Frame,
  name: string,
  weightsFor: (type: ElementType) => number[][],
): number[][] {
  let next = 0;
  return elements.map(({ type }) => {
    const { results = [], points } = type;
    const [first, own] = [next, results.indexOf(name)];
    next += results.length * points.length;
    if (own < 0) return [];
    return weightsFor(type).map((weights) =>
      weights.reduce((sum, weight, point) => sum + weight * named[first + point * results.length + own], 0),
    );
  });
}

/** A named result, extrapolated to each element's own nodes: `[element][local node]`. The list is empty for an element without it. */
export function namedResults(structure: Structure, frame: Frame, name: string): number[][] {
  return weighted(structure, frame, name, (type) => weightsOf(type).atNodes);
}

/** Each element's mean of a named result, or NaN. */
export function namedMeans(structure: Structure, frame: Frame, name: string): Float32Array {
  return Float32Array.from(
    weighted(structure, frame, name, (type) => [weightsOf(type).mean]),
    ([mean = Number.NaN]) => mean,
  );
}
