import type { Lists } from "../../model/lists.js";
import type { Structure } from "../../model/structure.js";
import { blockCentres } from "../size-check.js";
import { analyzeSparsity, type Symbolic } from "./symbolic.js";

function isSame(first: Int32Array, second: Int32Array): boolean {
  if (first.length !== second.length) return false;
  for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  return true;
}

/**
 * Remembers the last analysis of a sparsity, which the next step or the next imperfection usually shares. It lasts
 * for one analysis only: the order depends on the geometry too, and no result may depend on what ran before it.
 */
export class Orderings {
  private last: { blocks: Lists; symbolic: Symbolic } | undefined;

  of(blocks: Lists, size: number, structure: Structure): Symbolic {
    const { last } = this;
    const isKnown = last?.symbolic.position.length === size && isSame(last.blocks.start, blocks.start);
    if (isKnown && isSame(last.blocks.items, blocks.items)) return last.symbolic;
    this.last = { blocks, symbolic: analyzeSparsity(blocks, size, blockCentres(structure)) };
    return this.last.symbolic;
  }
}
