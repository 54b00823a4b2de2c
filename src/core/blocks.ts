import { triangle } from "./element.js";
import type { Allocator } from "./shared-arrays.js";
import type { Terms } from "./unknowns.js";

/** Lists of numbers, end to end. List i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** The tangent is a sum of blocks, each a packed lower triangle on a list of unknowns. */
export interface BlockPattern {
  dofs: Lists;
  unknowns: Lists;
  /** 1 where each dof is an unknown of its own, so that the block is the element's matrix. */
  direct: Int32Array;
  valueStart: Int32Array;
}

function lists(allocator: Allocator, rows: readonly (readonly number[])[]): Lists {
  const start = allocator.starts(rows.map((row) => row.length));
  const items = allocator.integers(start[rows.length]);
  for (let index = 0; index < rows.length; index++) items.set(rows[index], start[index]);
  return { start, items };
}

export function findBlockPattern(
  allocator: Allocator,
  dofLists: readonly (readonly number[])[],
  terms: Terms,
  unknownCount: number,
): BlockPattern {
  const direct = allocator.integers(dofLists.length);
  const lastSeenIn = new Int32Array(unknownCount).fill(-1);
  const unknownLists = dofLists.map((dofs, block) => {
    const unknowns: number[] = [];
    let plain = true;
    for (const dof of dofs) {
      const first = terms.start[dof];
      plain &&= terms.start[dof + 1] === first + 1 && terms.coefficients[first] === 1;
      for (let term = first; term < terms.start[dof + 1]; term++) {
        if (lastSeenIn[terms.unknowns[term]] !== block) unknowns.push(terms.unknowns[term]);
        lastSeenIn[terms.unknowns[term]] = block;
      }
    }
    direct[block] = Number(plain && unknowns.length === dofs.length);
    return unknowns;
  });
  return {
    dofs: lists(allocator, dofLists),
    unknowns: lists(allocator, unknownLists),
    direct,
    valueStart: allocator.starts(unknownLists.map((unknowns) => triangle(unknowns.length))),
  };
}

/** Stores matrices on dofs as blocks on unknowns: T' K T. */
export class BlockWriter {
  private readonly localOf: Int32Array;
  /** Views of a source's first entries, by size, so that a copy allocates nothing. */
  private readonly heads = new Map<Float64Array, Float64Array[]>();

  constructor(
    private readonly pattern: BlockPattern,
    private readonly terms: Terms,
    private readonly values: Float64Array,
    unknownCount: number,
  ) {
    this.localOf = new Int32Array(unknownCount);
  }

  write(block: number, matrix: Float64Array): void {
    const { dofs, direct, valueStart } = this.pattern;
    const size = dofs.start[block + 1] - dofs.start[block];
    if (!direct[block]) {
      this.writeTransformed(block, size, matrix);
      return;
    }
    let heads = this.heads.get(matrix);
    if (!heads) {
      heads = [];
      this.heads.set(matrix, heads);
    }
    heads[size] ??= matrix.subarray(0, triangle(size));
    this.values.set(heads[size], valueStart[block]);
  }

  private writeTransformed(block: number, size: number, matrix: Float64Array): void {
    const { localOf, values } = this;
    const { dofs, unknowns, valueStart } = this.pattern;
    const { start, unknowns: termUnknowns, coefficients } = this.terms;
    const base = valueStart[block];
    const first = dofs.start[block];
    values.fill(0, base, valueStart[block + 1]);
    for (let at = unknowns.start[block]; at < unknowns.start[block + 1]; at++)
      localOf[unknowns.items[at]] = at - unknowns.start[block];
    for (let i = 0; i < size; i++) {
      const rowDof = dofs.items[first + i];
      for (let rowTerm = start[rowDof]; rowTerm < start[rowDof + 1]; rowTerm++) {
        const row = localOf[termUnknowns[rowTerm]];
        for (let j = 0; j <= i; j++) {
          const dof = dofs.items[first + j];
          // An entry below the diagonal stands for its mirror image too.
          const entry = (i === j ? 0.5 : 1) * coefficients[rowTerm] * matrix[triangle(i) + j];
          for (let term = start[dof]; term < start[dof + 1]; term++) {
            const column = localOf[termUnknowns[term]];
            const at = row > column ? triangle(row) + column : triangle(column) + row;
            values[base + at] += (row === column ? 2 : 1) * entry * coefficients[term];
          }
        }
      }
    }
  }
}
