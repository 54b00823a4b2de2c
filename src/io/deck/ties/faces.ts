// The faces of a tied surface. A face is a shell, one of its edges, or a beam.
import { edgeKey } from "../../../model/edges.js";
import { hasEdges, isSurface } from "../../../model/element-traits.js";
import type { Deck } from "../deck.js";
import { nodesOf } from "../face-points.js";
import type { Face } from "../scope.js";

export function dimensionOf({ element, edge }: Face, deck: Deck): 1 | 2 {
  return edge === undefined && isSurface(deck.elements[element].type) ? 2 : 1;
}

/** Of the polynomial along its edges. */
export function degreeOf({ element }: Face, deck: Deck): number {
  const { type, nodes } = deck.elements[element];
  return (hasEdges(type) ? type.shape.edges[0].length : nodes.length) - 1;
}

/** What lies between some nodes: the shells that have no others, and elsewhere the edges and the beams. */
export function facesAmong(
  nodes: { has(node: number): boolean },
  deck: Deck,
  accepts: (face: Face) => boolean = () => true,
): Face[] {
  const isAmong = (face: Face): boolean => nodesOf(face, deck).every((node) => nodes.has(node)) && accepts(face);
  const edgesOf = (element: number): Face[] => {
    const { type } = deck.elements[element];
    if (isSurface(type)) return type.shape.edges.map((_, edge) => ({ element, side: 0, edge }));
    return type.topology === "line" ? [{ element, side: 0 }] : [];
  };
  const keyOf = (face: Face): string => edgeKey(nodesOf(face, deck));
  const touched = [...deck.elements.keys()].filter((at) => deck.elements[at].nodes.some((node) => nodes.has(node)));
  const shells = touched
    .map((element): Face => ({ element, side: 0 }))
    .filter((face) => dimensionOf(face, deck) === 2 && isAmong(face));
  const covered = new Set(shells.flatMap(({ element }) => edgesOf(element).map(keyOf)));
  const lines = touched.flatMap(edgesOf).filter((face) => !covered.has(keyOf(face)) && isAmong(face));
  return [...shells, ...new Map(lines.map((face) => [keyOf(face), face])).values()];
}
