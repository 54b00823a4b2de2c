import type { Lists } from "../../core/blocks.js";
import { triangle } from "../../core/element.js";
import { refuseIfTooLarge } from "../../core/memory-limit.js";
import * as layout from "../../kernels/factor-layout.js";
import { AddressPlan, createMemory } from "../../kernels/loader.js";
import { type Panel, rowCount, type Symbolic } from "./symbolic.js";

/** What a subtree hands up in a forward substitution: a value, at the address `outflow`, for each of its outer rows. */
export interface Subtree {
  endColumn: number;
  outerRows: Int32Array;
  outflow: number;
}

/** The kernels' memory, and the addresses in it that a thread needs. */
export interface FactorStorage {
  memory: WebAssembly.Memory;
  panels: number;
  pivots: number;
  diagonal: number;
  vector: number;
  /** The shift and the stamp of the factorisation under way. */
  request: number;
  blockValues: number;
  blockValueCount: number;
  /** One for each thread. */
  scratch: number[];
  spills: number[];
  tasks: number[];
  subtrees: Subtree[];
}

/** A tile reads up to three rows past the end of a panel. */
const OVERRUN_BYTES = 4 * 8 * layout.MAX_PANEL_WIDTH;
/** A block's entries are sorted as row * LOCAL_RANGE + local index. */
const LOCAL_RANGE = 2 ** 20;

/** A block's rows in the factor, ascending, followed by the local index of each. */
function sortedRows({ start, items }: Lists, block: number, position: Int32Array): Int32Array {
  const keys: number[] = [];
  for (let at = start[block]; at < start[block + 1]; at++) {
    if (items[at] < position.length) keys.push(position[items[at]] * LOCAL_RANGE + at - start[block]);
  }
  const sorted = new Float64Array(keys).sort();
  const rows = new Int32Array(2 * keys.length);
  for (let index = 0; index < keys.length; index++) {
    rows[index] = sorted[index] / LOCAL_RANGE;
    rows[keys.length + index] = sorted[index] - rows[index] * LOCAL_RANGE;
  }
  return rows;
}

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
    for (let start = from, row = from; start < end; start = row) {
      const panel = this.owner[rows[start]];
      while (row < end && this.owner[rows[row]] === panel) row++;
      this.ofPanel[panel].push(source, start - origin, row - origin);
    }
  }
}

/** Records and their address. They are filled in after they have been placed. */
interface Records {
  words: Uint32Array;
  address: number;
}

/** The memory as it is being laid out, with what is to be written into it. */
class MemoryPlan extends AddressPlan {
  readonly writes: [number, ArrayLike<number>][] = [];

  place(words: ArrayLike<number>): number {
    const address = this.reserve(4 * words.length);
    this.writes.push([address, words]);
    return address;
  }

  records(wordCount: number): Records {
    const words = new Uint32Array(wordCount);
    return { words, address: this.place(words) };
  }
}

function planBlocks(
  plan: MemoryPlan,
  spans: Spans,
  blocks: Lists,
  position: Int32Array,
): Pick<FactorStorage, "blockValues" | "blockValueCount"> {
  const blockCount = blocks.start.length - 1;
  const { words: blockRecords, address: blocksAddress } = plan.records(layout.BLOCK_WORDS * blockCount);
  let blockValueCount = 0;
  const blockValues = plan.bytes;
  for (let block = 0; block < blockCount; block++) {
    blockRecords[layout.BLOCK_WORDS * block + layout.BLOCK_VALUES_ADDRESS] = blockValues + 8 * blockValueCount;
    blockValueCount += triangle(blocks.start[block + 1] - blocks.start[block]);
  }
  plan.reserve(8 * blockValueCount);
  for (let block = 0, at = 0; block < blockCount; block++, at += layout.BLOCK_WORDS) {
    const rows = sortedRows(blocks, block, position);
    blockRecords[at + layout.BLOCK_ROW_COUNT] = rows.length / 2;
    blockRecords[at + layout.BLOCK_ROWS_ADDRESS] = plan.place(rows);
    spans.add(blocksAddress + 4 * at, rows, 0, 0, rows.length / 2);
  }
  return { blockValues, blockValueCount };
}

function planPanels(
  plan: MemoryPlan,
  spans: Spans,
  panels: Symbolic["panels"],
  { words: panelRecords, address: panelsAddress }: Records,
): void {
  const blockSpanWords = spans.ofPanel.map((words) => words.length);
  let rowsAddress = 0;
  panels.forEach((panel, index) => {
    const { firstColumn, width, rows, firstRow } = panel;
    const at = layout.PANEL_WORDS * index;
    // Every earlier panel has added its spans by now.
    const spansAddress = plan.place(spans.ofPanel[index]);
    if (firstRow === 0) rowsAddress = plan.place(rows);
    panelRecords[at + layout.PANEL_FIRST_COLUMN] = firstColumn;
    panelRecords[at + layout.PANEL_WIDTH] = width;
    panelRecords[at + layout.PANEL_ROW_COUNT] = rowCount(panel);
    panelRecords[at + layout.PANEL_ROWS_ADDRESS] = rowsAddress + 4 * firstRow;
    panelRecords[at + layout.PANEL_VALUES_ADDRESS] = plan.reserve(8 * rowCount(panel) * (width + (width % 2)));
    panelRecords[at + layout.PANEL_BLOCK_SPANS_ADDRESS] = spansAddress;
    panelRecords[at + layout.PANEL_UPDATE_SPANS_ADDRESS] = spansAddress + 4 * blockSpanWords[index];
    panelRecords[at + layout.PANEL_SPANS_END_ADDRESS] = spansAddress + 4 * spans.ofPanel[index].length;
    spans.add(panelsAddress + 4 * at, rows, firstRow, firstRow + width, rows.length);
  });
  plan.reserve(OVERRUN_BYTES);
}

/** Plans the whole factorisation's memory, then creates it and writes the records of kernels/factor-layout.ts. */
export function createStorage(
  blocks: Lists,
  { position, panels, tasks, subtreeCount }: Symbolic,
  threads: number,
): FactorStorage {
  const size = position.length;
  const plan = new MemoryPlan();
  const spans = new Spans(panels, size);
  const panelRecords = plan.records(layout.PANEL_WORDS * panels.length);
  const blockPlaces = planBlocks(plan, spans, blocks, position);
  planPanels(plan, spans, panels, panelRecords);
  const [pivots, diagonal, vector, request] = [size, size, size + 1, 2].map((count) => plan.reserve(8 * count));
  const scratch = Array.from({ length: threads }, () => plan.reserve(layout.SCRATCH_ROW_MAP + 4 * size));
  const spills = scratch.map(() => plan.reserve(8 * size));
  const subtrees = Array.from({ length: subtreeCount }, (_, task): Subtree => {
    const { firstColumn, width, rows, firstRow } = panels[tasks[2 * task + 1] - 1];
    const outerRows = rows.slice(firstRow + width);
    return { endColumn: firstColumn + width, outerRows, outflow: plan.reserve(8 * outerRows.length) };
  });
  refuseIfTooLarge(plan.bytes, size);
  const memory = createMemory(plan.bytes, threads > 1);
  const words = new Uint32Array(memory.buffer);
  for (const [address, values] of plan.writes) words.set(values, address / 4);
  return {
    memory,
    ...blockPlaces,
    panels: panelRecords.address,
    pivots,
    diagonal,
    vector,
    request,
    scratch,
    spills,
    tasks,
    subtrees,
  };
}

export function blockValuesOf({ memory, blockValues, blockValueCount }: FactorStorage): Float64Array {
  return new Float64Array(memory.buffer, blockValues, blockValueCount);
}
