import { MAX_PANEL_WIDTH } from "../../kernels/factor-layout.js";
import type { Lists } from "../../model/lists.js";
import { dissect, type Supernode } from "./dissection.js";
import { buildGraph } from "./graph.js";

/** Consecutive columns of L. Its rows are `rows[firstRow]` onwards, its own columns first. */
export interface Panel {
  firstColumn: number;
  width: number;
  /** Shared by the panels of one supernode. */
  rows: Int32Array;
  firstRow: number;
}

/** What the sparsity alone decides. */
export interface Symbolic {
  /** Each unknown's place in the elimination order. */
  position: Int32Array;
  panels: Panel[];
  /** Pairs [from, to) of panels. A task needs only the tasks before it. */
  tasks: number[];
  /** The first so many tasks are whole subtrees, which need no other task. */
  subtreeCount: number;
  /** Floating-point operations in one factorisation. */
  operations: number;
}

/** Subtrees are cut off as single tasks once they hold less than this share of the work. */
const SUBTREE_SHARE = 1 / 16;

export function rowCount({ rows, firstRow }: Panel): number {
  return rows.length - firstRow;
}

function panelOperations(panel: Panel): number {
  let operations = 0;
  for (let column = 0; column < panel.width; column++) operations += (rowCount(panel) - column) ** 2;
  return operations;
}

function splitIntoPanels(rows: Int32Array, width: number): Panel[] {
  const step = 4 * Math.ceil(width / Math.ceil(width / MAX_PANEL_WIDTH) / 4);
  const panels: Panel[] = [];
  for (let firstRow = 0; firstRow < width; firstRow += step) {
    panels.push({ firstColumn: rows[firstRow], width: Math.min(step, width - firstRow), rows, firstRow });
  }
  return panels;
}

/** Whole subtrees first, the largest leading. Then the panels above them, lowest first, so that neighbours are independent. */
function schedule(
  supernodes: readonly Supernode[],
  panelStart: readonly number[],
  workBefore: readonly number[],
): Pick<Symbolic, "tasks" | "subtreeCount"> {
  const subtreeWork = (index: number): number => workBefore[index + 1] - workBefore[supernodes[index].firstDescendant];
  const subtrees: number[] = [];
  const tops: { panel: number; rank: number }[] = [];
  const visit = (from: number, to: number): number => {
    let rank = 0;
    for (let index = to - 1; index >= from; index = supernodes[index].firstDescendant - 1) {
      if (subtreeWork(index) <= SUBTREE_SHARE * workBefore[supernodes.length]) {
        subtrees.push(index);
        continue;
      }
      let own = visit(supernodes[index].firstDescendant, index);
      for (let panel = panelStart[index]; panel < panelStart[index + 1]; panel++) tops.push({ panel, rank: ++own });
      rank = Math.max(rank, own);
    }
    return rank;
  };
  visit(0, supernodes.length);
  const tasks = [
    ...subtrees
      .sort((a, b) => subtreeWork(b) - subtreeWork(a))
      .flatMap((index) => [panelStart[supernodes[index].firstDescendant], panelStart[index + 1]]),
    ...tops.sort((a, b) => a.rank - b.rank).flatMap(({ panel }) => [panel, panel + 1]),
  ];
  return { tasks, subtreeCount: subtrees.length };
}

export function analyzeSparsity(blocks: Lists, size: number, centres?: Float64Array): Symbolic {
  const graph = buildGraph(blocks, size);
  const { groupStart } = graph;
  const supernodes = dissect(graph, centres);
  const position = new Int32Array(size);
  let next = 0;
  for (const { groups } of supernodes) {
    for (const group of groups)
      for (let unknown = groupStart[group]; unknown < groupStart[group + 1]; unknown++) position[unknown] = next++;
  }
  const rowsOf = (groups: readonly number[]): number[] => {
    const rows: number[] = [];
    for (const group of groups)
      for (let unknown = groupStart[group]; unknown < groupStart[group + 1]; unknown++) rows.push(position[unknown]);
    return rows;
  };
  const panels: Panel[] = [];
  const panelStart = [0];
  const workBefore = [0];
  for (const { groups, boundary } of supernodes) {
    const own = rowsOf(groups);
    const parts = splitIntoPanels(new Int32Array(own.concat(rowsOf(boundary))).sort(), own.length);
    panelStart.push(panels.push(...parts));
    workBefore.push(parts.reduce((sum, panel) => sum + panelOperations(panel), workBefore[workBefore.length - 1]));
  }
  return {
    position,
    panels,
    ...schedule(supernodes, panelStart, workBefore),
    operations: workBefore[supernodes.length],
  };
}
