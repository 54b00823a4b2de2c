import type { Terms } from "../constraints/unknowns.js";
import { LINK_DOF, LINK_TERM, LINK_UNKNOWN, LINK_WORDS } from "../kernels/assembly-layout.js";
import { triangle } from "../model/element.js";
import type { Lists } from "../model/lists.js";

/** The tangent is a sum of blocks, each a packed lower triangle on a list of unknowns. */
export interface BlockPattern {
  dofs: Lists;
  unknowns: Lists;
  /**
   * The links of kernels/assembly-layout.ts, from a block's dofs to its unknowns. There are none where each dof is an
   * unknown of its own, so that the block is the element's matrix.
   */
  links: Lists;
  valueStart: Int32Array;
}

export function findBlockPattern(dofs: Lists, terms: Terms, unknownCount: number): BlockPattern {
  const { start, unknowns: termUnknowns, coefficients } = terms;
  const blockCount = dofs.start.length - 1;
  let room = 0;
  for (let at = 0; at < dofs.items.length; at++) room += start[dofs.items[at] + 1] - start[dofs.items[at]];
  const [unknownStart, linkStart, valueStart] = [0, 1, 2].map(() => new Int32Array(blockCount + 1));
  const [unknowns, links] = [new Int32Array(room), new Int32Array(LINK_WORDS * room)];
  /** Where each unknown was last listed. */
  const placeOf = new Int32Array(unknownCount).fill(-1);
  let count = 0;
  let linkEnd = 0;
  for (let block = 0; block < blockCount; block++) {
    const first = count;
    let isPlain = true;
    for (let at = dofs.start[block], local = 0; at < dofs.start[block + 1]; at++, local++) {
      const dof = dofs.items[at];
      isPlain &&= start[dof + 1] === start[dof] + 1 && coefficients[start[dof]] === 1;
      for (let term = start[dof]; term < start[dof + 1]; term++, linkEnd += LINK_WORDS) {
        const unknown = termUnknowns[term];
        if (placeOf[unknown] < first) {
          placeOf[unknown] = count;
          unknowns[count++] = unknown;
        }
        links[linkEnd + LINK_DOF] = local;
        links[linkEnd + LINK_UNKNOWN] = placeOf[unknown] - first;
        links[linkEnd + LINK_TERM] = term;
      }
    }
    if (isPlain && count - first === dofs.start[block + 1] - dofs.start[block]) linkEnd = linkStart[block];
    unknownStart[block + 1] = count;
    linkStart[block + 1] = linkEnd;
    valueStart[block + 1] = valueStart[block] + triangle(count - first);
  }
  return {
    dofs,
    unknowns: { start: unknownStart, items: unknowns.subarray(0, count) },
    links: { start: linkStart, items: links.subarray(0, linkEnd) },
    valueStart,
  };
}
