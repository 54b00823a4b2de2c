import { greatest } from "d3-array";
import { nodesOfCoupling } from "../constraints/couplings.js";
import type { Section } from "../materials/section.js";
import { edgeKey } from "../model/edges.js";
import { hasEdges, isSurface } from "../model/element-traits.js";
import type { Job } from "../model/job.js";
import type { Element, Structure, Temperature } from "../model/structure.js";
import { distance } from "../model/vectors.js";

/** Nodes closer than this share of the shortest element edge coincide. */
const COINCIDENT = 1e-4;
/** A direction that no mesh lines up with, so that sorting along it keeps distinct nodes apart. */
const SKEW = [0.7548776662, 0.569840291, 0.3247179572];

function coincidentPairs({ coordinates, elements }: Structure): [number, number][] {
  const reach =
    COINCIDENT *
    elements.reduce(
      (least, { nodes }) => Math.min(least, distance(coordinates, nodes[0], nodes[1] ?? nodes[0]) || Infinity),
      Infinity,
    );
  if (reach === Infinity) return [];
  const along = (node: number): number =>
    SKEW[0] * coordinates[3 * node] + SKEW[1] * coordinates[3 * node + 1] + SKEW[2] * coordinates[3 * node + 2];
  const nodes = [...new Set(elements.flatMap((element) => element.nodes))].sort((a, b) => along(a) - along(b));
  const pairs: [number, number][] = [];
  for (let index = 1; index < nodes.length; index++) {
    for (let other = index - 1; other >= 0 && along(nodes[index]) - along(nodes[other]) <= reach; other--) {
      if (distance(coordinates, nodes[index], nodes[other]) > reach) continue;
      pairs.push([nodes[other], nodes[index]]);
      break;
    }
  }
  return pairs;
}

function unjoinedNodes(structure: Structure): string[] {
  const { equations, rigidBodies, couplings = [], nodeIds, elements } = structure;
  const tied = new Set([
    ...equations.flat().map(({ node }) => node),
    ...rigidBodies.flatMap(({ reference, tied: nodes, pinned }) => [reference, ...nodes, ...pinned]),
    ...couplings.flatMap(nodesOfCoupling),
    ...elements.flatMap(({ type, nodes }) => (!hasEdges(type) && nodes.length > 1 ? nodes : [])),
  ]);
  const pairs = coincidentPairs(structure).filter((pair) => !pair.every((node) => tied.has(node)));
  if (pairs.length === 0) return [];
  const [first, second] = pairs[0].map((node) => nodeIds[node]).sort((a, b) => a - b);
  const others = pairs.length > 1 ? `, as are ${pairs.length - 1} other pairs` : "";
  return [`nodes ${first} and ${second} are coincident but not joined${others}. Merge them, unless a slit is meant`];
}

function mismatchedEdges(structure: Structure): string[] {
  const elements = structure.elements.filter(({ type }) => hasEdges(type));
  if (new Set(elements.map(({ type }) => type.shape.edges[0].length)).size <= 1) return [];
  const seen = new Map<string, { id: number; count: number }>();
  for (const { id, type, nodes } of elements) {
    for (const edge of type.shape.edges) {
      const key = [nodes[edge[0]], nodes[edge[edge.length - 1]]].sort((a, b) => a - b).join();
      const other = seen.get(key) ?? { id, count: edge.length };
      if (other.count !== edge.length)
        return [
          `elements ${other.id} and ${id} share an edge but not its mid-side node, so it can gape. Use elements of one order`,
        ];
      seen.set(key, other);
    }
  }
  return [];
}

/** Shells at different offsets, or beams of different sections, may well share their nodes. */
function isCopy(first: Element, second: Element): boolean {
  const isAlike = isSurface(first.type)
    ? (first.section.offset ?? 0) === (second.section.offset ?? 0)
    : first.section === second.section;
  return isAlike && isSurface(first.type) === isSurface(second.type) && edgeKey(first.nodes) === edgeKey(second.nodes);
}

function duplicates({ elements, nodeIds }: Structure): string[] {
  const seen = new Map<number, Element[]>();
  const pairs: Element[][] = [];
  for (const element of elements.filter(({ type }) => hasEdges(type))) {
    const key = element.nodes.reduce((sum, node) => sum + node) * nodeIds.length + Math.min(...element.nodes);
    const others = seen.get(key) ?? [];
    const copy = others.find((other) => isCopy(other, element));
    if (copy) pairs.push([copy, element]);
    else seen.set(key, [...others, element]);
  }
  if (pairs.length === 0) return [];
  const more = pairs.length > 1 ? `, as have ${pairs.length - 1} other pairs` : "";
  return [
    `elements ${pairs[0][0].id} and ${pairs[0][1].id} have the same nodes${more}, so both carry load. Remove one, unless a doubler is meant`,
  ];
}

/** Neighbours that face alike run along their common edge in opposite directions. `sides` has the sign of what acts along each normal. */
function oppositeFaces({ elements, nodeIds }: Structure, sides: ReadonlyMap<number, number>, what: string): string[] {
  const users = new Map<number, { index: number; sense: number; side: number }[]>();
  for (const [index, side] of sides) {
    const { type, nodes } = elements[index];
    for (const edge of side === 0 || !isSurface(type) ? [] : type.shape.edges) {
      const [start, end] = [nodes[edge[0]], nodes[edge[edge.length - 1]]];
      const key = Math.min(start, end) * nodeIds.length + Math.max(start, end);
      users.set(key, [...(users.get(key) ?? []), { index, sense: Math.sign(end - start), side: Math.sign(side) }]);
    }
  }
  const clashes = new Map<number, number[]>();
  for (const [first, second, third] of users.values()) {
    if (!second || third || first.sense !== second.sense || first.side !== second.side) continue;
    if (edgeKey(elements[first.index].nodes) === edgeKey(elements[second.index].nodes)) continue;
    clashes.set(first.index, [...(clashes.get(first.index) ?? []), second.index]);
    clashes.set(second.index, [...(clashes.get(second.index) ?? []), first.index]);
  }
  const worst = greatest(clashes, ([, neighbours]) => neighbours.length);
  if (!worst) return [];
  return [
    `element ${elements[worst[0]].id} faces the other way from its neighbour ${elements[worst[1][0]].id}, so ${what} on opposite sides. Reverse the order of its nodes, or of any that face as it does`,
  ];
}

/** Zero for layers that are symmetric about the middle. Its sign changes if their order is reversed. */
function lopsidedness({ layers }: Section): number {
  const traits = layers.map(({ thickness, material }) => [
    thickness,
    material.elasticModuli[0],
    material.yieldStress,
    material.density,
  ]);
  const gaps = traits.flatMap((own, index) => own.map((value, k) => value - traits[traits.length - 1 - index][k]));
  return Math.sign(gaps.find((gap) => gap !== 0 && !Number.isNaN(gap)) ?? 0);
}

function gradientsOf({ elements }: Structure, temperatures: readonly Temperature[]): Map<number, number> {
  const [onElements, onNodes] = [0, 1].map(() => new Map<number, number>());
  for (const own of temperatures)
    if (own.gradient) "node" in own ? onNodes.set(own.node, own.gradient) : onElements.set(own.element, own.gradient);
  return new Map(elements.map(({ nodes }, index) => [index, onElements.get(index) ?? onNodes.get(nodes[0]) ?? 0]));
}

function flippedElements({ structure, stages }: Job): string[] {
  const bySection = (sideOf: (section: Section) => number): Map<number, number> =>
    new Map(structure.elements.flatMap(({ section }, index) => (sideOf(section) ? [[index, sideOf(section)]] : [])));
  const pressed = stages.flatMap(({ loads }) => {
    const totals = new Map<number, number>();
    for (const load of loads) if (load.kind === "pressure") totals.set(load.element, load.value);
    return oppositeFaces(structure, totals, "their pressure acts");
  });
  const heated = stages.flatMap(({ temperatures }) =>
    temperatures ? oppositeFaces(structure, gradientsOf(structure, temperatures), "their hotter face lies") : [],
  );
  return [
    ...pressed.slice(0, 1),
    ...heated.slice(0, 1),
    ...oppositeFaces(
      structure,
      bySection(({ offset = 0 }) => offset),
      "their offset lies",
    ),
    ...oppositeFaces(
      structure,
      bySection((section) => (section.layers.length > 1 ? lopsidedness(section) : 0)),
      "their first layer lies",
    ),
  ];
}

/** What is probably a mistake in a mesh, but can be analysed. */
export function meshWarnings(job: Job): string[] {
  const { structure } = job;
  return [
    ...unjoinedNodes(structure),
    ...mismatchedEdges(structure),
    ...duplicates(structure),
    ...flippedElements(job),
  ];
}
