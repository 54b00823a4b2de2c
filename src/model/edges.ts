import { gaussRule, type LinePoint, lagrange } from "../materials/quadrature.js";
import { hasEdges } from "./element-traits.js";
import { type Element, elementCoordinates, type Structure } from "./structure.js";
import { combine, length } from "./vectors.js";

const edgeRules: LinePoint[][] = [];

function edgeRule(nodeCount: number): LinePoint[] {
  edgeRules[nodeCount] ??= gaussRule(nodeCount + 1);
  return edgeRules[nodeCount];
}

export interface Edge<Owner = Element> {
  element: Owner;
  /** In order along the edge. */
  nodes: number[];
  isShared: boolean;
}

/** The same text for the same edge, in either direction. */
export function edgeKey(nodes: readonly number[]): string {
  return nodes.toSorted((a, b) => a - b).join();
}

/** The element edges whose nodes all pass a test. One that two elements share is listed once. */
export function findEdges<Owner extends Pick<Element, "type" | "nodes">>(
  elements: readonly Owner[],
  includes: (node: number) => boolean,
): Edge<Owner>[] {
  const edges = new Map<string, Edge<Owner>>();
  for (const element of elements) {
    if (!hasEdges(element.type)) continue;
    for (const locals of element.type.shape.edges) {
      if (!locals.every((local) => includes(element.nodes[local]))) continue;
      const nodes = locals.map((local) => element.nodes[local]);
      edges.set(edgeKey(nodes), { element, nodes, isShared: edges.has(edgeKey(nodes)) });
    }
  }
  return [...edges.values()];
}

/** Each node's share of the integral, along an edge, of a density that is given at the nodes. */
export function edgeShares(
  { coordinates }: Pick<Structure, "coordinates">,
  nodes: readonly number[],
  density: (node: number) => number,
): number[] {
  const positions = elementCoordinates(coordinates, nodes);
  const stations = nodes.map((_, index) => (2 * index) / (nodes.length - 1) - 1);
  const shares = nodes.map(() => 0);
  for (const { at, weight } of edgeRule(nodes.length)) {
    const functions = stations.map((station) => lagrange(stations, station, at));
    const stretch = length(
      combine(
        functions.map(([, slope]) => slope),
        positions,
      ),
    );
    const local = functions.reduce((sum, [value], index) => sum + value * density(nodes[index]), 0);
    functions.forEach(([value], index) => {
      shares[index] += weight * stretch * local * value;
    });
  }
  return shares;
}
