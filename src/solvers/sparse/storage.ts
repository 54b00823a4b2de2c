// Lays a matrix and its factor out in the kernels' memory, with the records of kernels/factor-layout.ts.

import * as layout from "../../kernels/factor-layout.js";
import type { MemoryPlan } from "../../kernels/memory.js";
import { triangle } from "../../model/element.js";
import type { Lists } from "../../model/lists.js";
import { type Panel, rowCount, type Symbolic } from "./symbolic.js";

/** Addresses and counts. */
export interface FactorStorage {
  record: number;
  blockValues: number;
  blockValueCount: number;
  /** With the prescribed ones. */
  unknownCount: number;
  taskCount: number;
  subtreeCount: number;
  /** One for each thread. */
  scratch: number[];
}

/** A tile reads up to three rows past the end of a panel. */
const OVERRUN_BYTES = 4 * 8 * layout.MAX_PANEL_WIDTH;
/** Vectors are read and written whole, past the end of an array of numbers. */
const VECTOR_OVERRUN = 4;

/** Gathers, for each panel, the runs of other things' rows that are its columns. */
class Spans {
  readonly ofPanel: number[][];
  private readonly owner: Int32Array;

  constructor(panels: readonly Panel[], size: number) {
    this.ofPanel = panels.map(() => []);
    this.owner = new Int32Array(size);
    panels.forEach(({ firstColumn, width }, index) => {
      this.owner.fill(index, firstColumn, firstColumn + width);
    });
  }

  /** The source's rows are `rows[origin]` up to `rows[end]`. Those from `from` on are spanned. */
  add(source: number, rows: Int32Array, origin: number, from: number, end: number): void {
    const { owner } = this;
    for (let start = from, row = from; start < end; start = row) {
      const panel = owner[rows[start]];
      while (row < end && owner[rows[row]] === panel) row++;
      this.ofPanel[panel].push(source, start - origin, row - origin);
    }
  }
}

/**
 * Writes a block's rows in the factor, ascending, and then the local index of each, from twice the block's own start
 * on. Returns their count. `localOf` is scratch for every row.
 */
function sortRows(
  { start, items }: Lists,
  block: number,
  position: Int32Array,
  localOf: Int32Array,
  out: Int32Array,
): number {
  const first = 2 * start[block];
  let count = 0;
  for (let at = start[block]; at < start[block + 1]; at++) {
    if (items[at] >= position.length) continue;
    out[first + count++] = position[items[at]];
    localOf[position[items[at]]] = at - start[block];
  }
  out.subarray(first, first + count).sort();
  for (let index = first; index < first + count; index++) out[index + count] = localOf[out[index]];
  return count;
}

function placeBlocks(
  plan: MemoryPlan,
  spans: Spans,
  blocks: Lists,
  position: Int32Array,
): { address: number; valueCount: number } {
  const { start, items } = blocks;
  const records = new Uint32Array(layout.BLOCK_WORDS * (start.length - 1));
  const rows = new Int32Array(2 * items.length);
  const localOf = new Int32Array(position.length);
  const [address, rowsAddress, unknownsAddress] = [records, rows, items].map((words) => plan.placeWords(words));
  let valueCount = 0;
  for (let block = 0, at = 0; block + 1 < start.length; block++, at += layout.BLOCK_WORDS) {
    const size = start[block + 1] - start[block];
    const count = sortRows(blocks, block, position, localOf, rows);
    const first = 2 * start[block];
    records[at + layout.BLOCK_SIZE] = size;
    records[at + layout.BLOCK_UNKNOWNS_ADDRESS] = unknownsAddress + 4 * start[block];
    records[at + layout.BLOCK_FIRST_VALUE] = valueCount;
    records[at + layout.BLOCK_ROW_COUNT] = count;
    records[at + layout.BLOCK_ROWS_ADDRESS] = rowsAddress + 4 * first;
    spans.add(address + 4 * at, rows, first, first, first + count);
    valueCount += triangle(size);
  }
  return { address, valueCount };
}

/** A panel's values, with each row padded to whole vectors of 16 bytes. */
function panelBytes(panel: Panel, numberBytes: number): number {
  return rowCount(panel) * 16 * Math.ceil((panel.width * numberBytes) / 16);
}

/** Returns the address of their records. */
function placePanels(plan: MemoryPlan, spans: Spans, panels: readonly Panel[]): number {
  const records = new Uint32Array(layout.PANEL_WORDS * panels.length);
  const address = plan.placeWords(records);
  const blockSpanWords = spans.ofPanel.map((words) => words.length);
  let doubles = plan.reserveScratch(panels.reduce((sum, panel) => sum + panelBytes(panel, 8), OVERRUN_BYTES));
  let singles = doubles;
  let rowsAddress = 0;
  panels.forEach((panel, index) => {
    const { firstColumn, width, rows, firstRow } = panel;
    const at = layout.PANEL_WORDS * index;
    // Every earlier panel has added its spans by now.
    const spansAddress = plan.placeWords(spans.ofPanel[index]);
    if (firstRow === 0) rowsAddress = plan.placeWords(rows);
    records[at + layout.PANEL_FIRST_COLUMN] = firstColumn;
    records[at + layout.PANEL_WIDTH] = width;
    records[at + layout.PANEL_ROW_COUNT] = rowCount(panel);
    records[at + layout.PANEL_ROWS_ADDRESS] = rowsAddress + 4 * firstRow;
    records[at + layout.PANEL_DOUBLES_ADDRESS] = doubles;
    records[at + layout.PANEL_SINGLES_ADDRESS] = singles;
    records[at + layout.PANEL_BLOCK_SPANS_ADDRESS] = spansAddress;
    records[at + layout.PANEL_UPDATE_SPANS_ADDRESS] = spansAddress + 4 * blockSpanWords[index];
    records[at + layout.PANEL_SPANS_END_ADDRESS] = spansAddress + 4 * spans.ofPanel[index].length;
    spans.add(address + 4 * at, rows, firstRow, firstRow + width, rows.length);
    doubles += panelBytes(panel, 8);
    singles += panelBytes(panel, 4);
  });
  return address;
}

function placeTasks(plan: MemoryPlan, { panels, tasks, subtreeCount }: Symbolic, panelsAddress: number): number {
  const records = new Uint32Array((layout.TASK_WORDS * tasks.length) / 2);
  for (let task = 0, at = 0; 2 * task < tasks.length; task++, at += layout.TASK_WORDS) {
    const last = tasks[2 * task + 1] - 1;
    records[at + layout.TASK_FIRST_PANEL_ADDRESS] = panelsAddress + 4 * layout.PANEL_WORDS * tasks[2 * task];
    records[at + layout.TASK_LAST_PANEL_ADDRESS] = panelsAddress + 4 * layout.PANEL_WORDS * last;
    if (task < subtreeCount) records[at + layout.TASK_OUTFLOW_ADDRESS] = plan.reserveDoubles(rowCount(panels[last]));
  }
  return plan.placeWords(records);
}

export function placeStorage(plan: MemoryPlan, blocks: Lists, symbolic: Symbolic, threads: number): FactorStorage {
  const { position, panels, tasks, subtreeCount } = symbolic;
  const size = position.length;
  let unknownCount = size;
  for (let at = 0; at < blocks.items.length; at++) unknownCount = Math.max(unknownCount, blocks.items[at] + 1);
  const spans = new Spans(panels, size);
  const { address, valueCount } = placeBlocks(plan, spans, blocks, position);
  const blockValues = plan.reserveScratch(8 * valueCount);
  const taskCount = tasks.length / 2;
  const record = plan.placeRecord(layout.MATRIX_WORDS, {
    [layout.MATRIX_SIZE]: size,
    [layout.MATRIX_UNKNOWN_COUNT]: unknownCount,
    [layout.MATRIX_BLOCK_COUNT]: blocks.start.length - 1,
    [layout.MATRIX_TASK_COUNT]: taskCount,
    [layout.MATRIX_SUBTREE_COUNT]: subtreeCount,
    [layout.MATRIX_BLOCKS]: address,
    [layout.MATRIX_TASKS]: placeTasks(plan, symbolic, placePanels(plan, spans, panels)),
    [layout.MATRIX_POSITIONS]: plan.placeWords(position),
    [layout.MATRIX_VALUES]: blockValues,
    [layout.MATRIX_PIVOTS]: plan.reserveDoubles(size + VECTOR_OVERRUN),
    [layout.MATRIX_VECTOR]: plan.reserveDoubles(size + VECTOR_OVERRUN),
    [layout.MATRIX_DIAGONAL]: plan.reserveDoubles(size),
    [layout.MATRIX_SHIFT]: plan.reserveDoubles(1),
    [layout.MATRIX_INPUT]: plan.reserveDoubles(unknownCount),
    [layout.MATRIX_OUTPUT]: plan.reserveDoubles(unknownCount),
  });
  const scratch = Array.from({ length: threads }, () =>
    plan.reserve(layout.SCRATCH_ROW_MAP + layout.SCRATCH_BYTES_PER_ROW * size),
  );
  return { record, blockValues, blockValueCount: valueCount, unknownCount, taskCount, subtreeCount, scratch };
}
