import type { Lists } from "../../model/lists.js";

/**
 * Blocks and the groups of unknowns that join them. Consecutive unknowns that lie in the same
 * blocks, as a node's do, form one group.
 */
export interface BlockGraph {
  blockCount: number;
  groupsOfBlock: Lists;
  blocksOfGroup: Lists;
  /** Each group's first unknown, and after the last group, the number of unknowns. */
  groupStart: Int32Array;
}

/** For each item below `count`, the lists that hold it. */
function transpose({ start, items }: Lists, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < items.length; at++) if (items[at] < count) starts[items[at] + 1]++;
  for (let item = 0; item < count; item++) starts[item + 1] += starts[item];
  const next = starts.slice();
  const holders = new Int32Array(starts[count]);
  for (let list = 0; list + 1 < start.length; list++) {
    for (let at = start[list]; at < start[list + 1]; at++) if (items[at] < count) holders[next[items[at]]++] = list;
  }
  return { start: starts, items: holders };
}

function repeatsPrevious({ start, items }: Lists, index: number): boolean {
  const length = start[index + 1] - start[index];
  if (index === 0 || length !== start[index] - start[index - 1]) return false;
  for (let at = start[index]; at < start[index + 1]; at++) if (items[at] !== items[at - length]) return false;
  return true;
}

/** Unknowns from `size` on are left out. */
export function buildGraph(blocks: Lists, size: number): BlockGraph {
  const blockCount = blocks.start.length - 1;
  const holders = transpose(blocks, size);
  const [firsts, start, items]: number[][] = [[], [0], []];
  for (let unknown = 0; unknown < size; unknown++) {
    if (holders.start[unknown] === holders.start[unknown + 1]) throw new Error(`unknown ${unknown} lies in no block`);
    if (repeatsPrevious(holders, unknown)) continue;
    firsts.push(unknown);
    for (let at = holders.start[unknown]; at < holders.start[unknown + 1]; at++) items.push(holders.items[at]);
    start.push(items.length);
  }
  const blocksOfGroup = { start: Int32Array.from(start), items: Int32Array.from(items) };
  return {
    blockCount,
    blocksOfGroup,
    groupsOfBlock: transpose(blocksOfGroup, blockCount),
    groupStart: Int32Array.from([...firsts, size]),
  };
}
