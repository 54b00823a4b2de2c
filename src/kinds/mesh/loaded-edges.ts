// Which edges a line load acts on.

import type { KeyPath } from "../../errors.js";
import { refuse } from "../../errors.js";
import { type Edge, edgeKey, findEdges } from "../../model/edges.js";
import type { Structure } from "../../model/structure.js";
import type { NamedMesh } from "./named-mesh.js";
import type { Target } from "./schema.js";

function endsOf({ nodes }: Edge): number[] {
  return [nodes[0], nodes[nodes.length - 1]];
}

/** How many of the edges end at each node. */
function valences(edges: readonly Edge[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const node of edges.flatMap(endsOf)) counts.set(node, (counts.get(node) ?? 0) + 1);
  return counts;
}

/** An inner edge between two nodes of the loaded border only cuts across it, as a triangle's does at a corner. */
function withoutChords(edges: readonly Edge[]): Edge[] {
  const border = valences(edges.filter(({ isShared }) => !isShared));
  const all = valences(edges);
  const isChord = (edge: Edge): boolean =>
    edge.isShared &&
    endsOf(edge).every((node) => border.has(node)) &&
    endsOf(edge).some((node) => Number(all.get(node)) > 2);
  return edges.filter((edge) => !isChord(edge));
}

export function loadedEdges(
  set: Target | undefined,
  key: KeyPath,
  mesh: NamedMesh,
  structure: Structure,
  warnings: string[],
): Edge[] {
  const members = new Set(mesh.nodes(set, key));
  const found = findEdges(structure.elements, (node) => members.has(node));
  const named = mesh.edges(set);
  if (named) {
    const byKey = new Map(found.map((edge) => [edgeKey(edge.nodes), edge]));
    const find = (nodes: readonly number[]): Edge =>
      byKey.get(edgeKey(nodes)) ??
      refuse(
        key,
        `the line through the nodes ${nodes.map((node) => mesh.nodeIds[node]).join(", ")} is no beam, and no whole edge of a shell`,
      );
    return [...new Set(named.map(find))];
  }
  if (found.length === 0) refuse(key, "holds no whole edge of an element. Include the mid-side nodes too");
  const edges = withoutChords(found);
  const [fork] = [...valences(edges)].find(([, count]) => count > 2) ?? [];
  if (fork !== undefined)
    warnings.push(
      `the edges through the loaded set fork at node ${mesh.nodeIds[fork]}, and all ${edges.length} of them take the line load. To choose among them, load a set of beams or one of mesh.edgeSets`,
    );
  return edges;
}
