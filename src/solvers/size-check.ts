import { triangle } from "../model/element.js";
import { startsOf } from "../model/lists.js";
import { refuseIfTooLarge } from "../model/memory-limit.js";
import type { Structure } from "../model/structure.js";
import { analyzeSparsity, rowCount } from "./sparse/symbolic.js";

const UNKNOWNS_PER_NODE = 5;
/** Below this many nodes, setting up is quick enough for the exact count to do. */
const CHECKED_NODES = 150_000;

/** The mean of each element's nodes, and then each rigid body's reference node. */
export function blockCentres(structure: Structure): Float64Array {
  const { elements, rigidBodies, perfectCoordinates: coordinates = structure.coordinates } = structure;
  const members = [...elements.map(({ nodes }) => nodes), ...rigidBodies.map(({ reference }) => [reference])];
  const centres = new Float64Array(3 * members.length);
  members.forEach((nodes, block) => {
    for (const node of nodes)
      for (let k = 0; k < 3; k++) centres[3 * block + k] += coordinates[3 * node + k] / nodes.length;
  });
  return centres;
}

/** Refuses a structure that cannot be factorised, from its nodes alone, before any memory is spent on its state. */
export function checkSize(structure: Structure): void {
  const { elements, nodeIds } = structure;
  if (nodeIds.length < CHECKED_NODES) return;
  const numbers = new Int32Array(nodeIds.length).fill(-1);
  let count = 0;
  const items = Int32Array.from(
    elements.flatMap(({ nodes }) => nodes),
    (node) => {
      if (numbers[node] < 0) numbers[node] = count++;
      return numbers[node];
    },
  );
  const start = startsOf(elements.map(({ nodes }) => nodes.length));
  const { panels } = analyzeSparsity({ start, items }, count, blockCentres(structure));
  const factor =
    panels.reduce((sum, panel) => sum + panel.width * (rowCount(panel) - panel.width / 2), 0) * UNKNOWNS_PER_NODE ** 2;
  const blocks = elements.reduce((sum, { nodes }) => sum + triangle(UNKNOWNS_PER_NODE * nodes.length), 0);
  refuseIfTooLarge(8 * (factor + blocks), UNKNOWNS_PER_NODE * count);
}
