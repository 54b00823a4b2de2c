import { InputError } from "../errors.js";
import type { ModeImperfection } from "../model/job.js";
import type { Structure } from "../model/structure.js";
import type { Solution } from "./results/result.js";

/** Each node's move by a weighted sum of a buckling analysis's modes. Nodes are matched by id. */
export function modeOffsets(
  structure: Structure,
  buckled: Solution,
  { weights, nodes }: Omit<ModeImperfection, "source">,
): Float64Array {
  const offsets = new Float64Array(structure.coordinates.length);
  const indices = new Map(buckled.structure.nodeIds.map((id, node) => [id, node]));
  for (const { mode, amplitude } of weights) {
    const shape = buckled.modes[mode - 1]?.displacements;
    if (!shape) {
      const why = buckled.result.reason ?? `the buckling analysis gives only ${buckled.modes.length}`;
      throw new InputError(`the imperfection needs buckling mode ${mode}, but ${why}`);
    }
    if (amplitude !== 0 && shape.every((value) => value === 0))
      throw new InputError(
        `the imperfection needs buckling mode ${mode}, but that only rotates the nodes. If a beam bends between its nodes, divide it further. If it only twists, choose another mode, or model it with shells, since a beam has no warping stiffness`,
      );
    for (const node of nodes ?? structure.nodeIds.keys()) {
      const source = indices.get(structure.nodeIds[node]);
      if (source !== undefined) for (let k = 0; k < 3; k++) offsets[3 * node + k] += amplitude * shape[3 * source + k];
    }
  }
  return offsets;
}
