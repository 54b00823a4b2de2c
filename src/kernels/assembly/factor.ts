import {
  BLOCK_ROW_COUNT,
  BLOCK_ROWS_ADDRESS,
  BLOCK_VALUES_ADDRESS,
  PANEL_BLOCK_SPANS_ADDRESS,
  PANEL_FIRST_COLUMN,
  PANEL_ROW_COUNT,
  PANEL_ROWS_ADDRESS,
  PANEL_SPANS_END_ADDRESS,
  PANEL_STAMP,
  PANEL_UPDATE_SPANS_ADDRESS,
  PANEL_VALUES_ADDRESS,
  PANEL_WIDTH,
  PANEL_WORDS,
  SCRATCH_ROW_MAP,
  SPAN_END,
  SPAN_SOURCE_ADDRESS,
  SPAN_START,
  SPAN_WORDS,
} from "../factor-layout";
import { addressIn, DOUBLE, doubleAddress, doubleAt, intAt, multiplySubtract, PAIR, zeroDoubles } from "./memory";
import { rowStride } from "./records";
import { subtractUpdate } from "./update";

/** A pivot this small beside its diagonal is round-off. It is replaced, and the caller sees it. */
const PIVOT_FLOOR: f64 = 1e-15;

/** Zeroes the panel and records the address of each of its rows. */
function openPanel(panel: usize, rowMap: usize): void {
  const rows = addressIn(panel, PANEL_ROWS_ADDRESS);
  const values = addressIn(panel, PANEL_VALUES_ADDRESS);
  const rowCount = intAt(panel, PANEL_ROW_COUNT);
  const stride = rowStride(panel);
  for (let row = 0; row < rowCount; row++) {
    store<usize>(rowMap + <usize>intAt(rows, row) * 4, values + <usize>row * stride);
  }
  zeroDoubles(values, rowCount * <i32>(stride / DOUBLE));
}

function addBlock(span: usize, firstColumn: i32, rowMap: usize): void {
  const block = addressIn(span, SPAN_SOURCE_ADDRESS);
  const rowCount = intAt(block, BLOCK_ROW_COUNT);
  const rows = addressIn(block, BLOCK_ROWS_ADDRESS);
  const locals = rows + <usize>rowCount * 4;
  const values = addressIn(block, BLOCK_VALUES_ADDRESS);
  const start = intAt(span, SPAN_START);
  const end = intAt(span, SPAN_END);
  for (let row = start; row < rowCount; row++) {
    const target = addressIn(rowMap, intAt(rows, row));
    const i = intAt(locals, row);
    const last = min(row + 1, end);
    for (let column = start; column < last; column++) {
      const j = intAt(locals, column);
      const high = max(i, j);
      const at = doubleAddress(target, intAt(rows, column) - firstColumn);
      store<f64>(at, load<f64>(at) + doubleAt(values, ((high * (high - 1)) >> 1) + i + j));
    }
  }
}

function shiftDiagonal(panel: usize, diagonal: usize, shift: f64): void {
  const firstColumn = intAt(panel, PANEL_FIRST_COLUMN);
  const step = rowStride(panel) + DOUBLE;
  for (let column = 0; column < intAt(panel, PANEL_WIDTH); column++) {
    const at = addressIn(panel, PANEL_VALUES_ADDRESS) + <usize>column * step;
    const value = load<f64>(at);
    store<f64>(doubleAddress(diagonal, firstColumn + column), abs(value));
    store<f64>(at, value + shift * abs(value));
  }
}

/** Stores a column's pivot and returns its reciprocal. */
function takePivot(value: f64, column: i32, pivots: usize, diagonal: usize): f64 {
  const floor = max(PIVOT_FLOOR * doubleAt(diagonal, column), 1e-150);
  const pivot = abs(value) < floor ? floor : value;
  store<f64>(doubleAddress(pivots, column), pivot);
  return 1 / pivot;
}

/** Finishes columns `column` and `column + 1`, and applies them to the rest of their group of four. */
function eliminatePair(panel: usize, column: i32, pivots: usize, diagonal: usize): void {
  const width = intAt(panel, PANEL_WIDTH);
  const stride = rowStride(panel);
  const values = doubleAddress(addressIn(panel, PANEL_VALUES_ADDRESS), column);
  const end = values + <usize>intAt(panel, PANEL_ROW_COUNT) * stride;
  const global = intAt(panel, PANEL_FIRST_COLUMN) + column;
  let at = values + <usize>column * stride;
  const inverse0 = takePivot(load<f64>(at), global, pivots, diagonal);
  let inverse1: f64 = 0;
  let coupling: f64 = 0;
  at += stride;
  if (column + 1 < width) {
    coupling = load<f64>(at) * inverse0;
    inverse1 = takePivot(load<f64>(at, DOUBLE) - load<f64>(at) * coupling, global + 1, pivots, diagonal);
    store<f64>(at, coupling);
    at += stride;
  }
  const feedsNextPair = (column & 2) === 0 && column + 2 < width;
  let next0 = f64x2.splat(0);
  let next1 = next0;
  if (feedsNextPair) {
    const hasFourth = column + 3 < width;
    const first = f64x2(load<f64>(at), hasFourth ? load<f64>(at + stride) : 0);
    const second = f64x2(load<f64>(at, DOUBLE), hasFourth ? load<f64>(at + stride, DOUBLE) : 0);
    next0 = f64x2.mul(first, f64x2.splat(inverse0));
    next1 = f64x2.mul(multiplySubtract(first, f64x2.splat(coupling), second), f64x2.splat(inverse1));
  }
  const couplings = f64x2(0, coupling);
  const inverses = f64x2(inverse0, inverse1);
  for (; at < end; at += stride) {
    const first = v128.load64_splat(at);
    const pair = multiplySubtract(first, couplings, v128.load(at));
    v128.store(at, f64x2.mul(pair, inverses));
    if (!feedsNextPair) continue;
    const second = v128.shuffle<f64>(pair, pair, 1, 1);
    v128.store(at, multiplySubtract(second, next1, multiplySubtract(first, next0, v128.load(at, PAIR))), PAIR);
  }
}

function factorPanel(panel: usize, pivots: usize, diagonal: usize, shift: f64, stamp: i32, scratch: usize): void {
  const rowMap = scratch + SCRATCH_ROW_MAP;
  const updates = addressIn(panel, PANEL_UPDATE_SPANS_ADDRESS);
  const width = intAt(panel, PANEL_WIDTH);
  openPanel(panel, rowMap);
  for (let span = addressIn(panel, PANEL_BLOCK_SPANS_ADDRESS); span < updates; span += SPAN_WORDS * 4) {
    addBlock(span, intAt(panel, PANEL_FIRST_COLUMN), rowMap);
  }
  shiftDiagonal(panel, diagonal, shift);
  for (let span = updates; span < addressIn(panel, PANEL_SPANS_END_ADDRESS); span += SPAN_WORDS * 4) {
    const source = addressIn(span, SPAN_SOURCE_ADDRESS);
    // Another thread may still hold the source. Waiting keeps the order of sums fixed.
    while (atomic.load<i32>(source + PANEL_STAMP * 4) !== stamp) {}
    subtractUpdate(
      panel,
      source,
      intAt(span, SPAN_START),
      intAt(span, SPAN_END),
      intAt(source, PANEL_WIDTH),
      pivots,
      scratch,
    );
  }
  for (let column = 0; column < width; column += 2) {
    if (column > 0 && (column & 2) === 0) {
      subtractUpdate(panel, panel, column, min(column + 4, width), column, pivots, scratch);
    }
    eliminatePair(panel, column, pivots, diagonal);
  }
  atomic.store<i32>(panel + PANEL_STAMP * 4, stamp);
}

/** Left-looking LDL' of panels [from, to) of A + shift |diag A|, assembled from its blocks on the way. */
export function factorPanels(
  panels: usize,
  from: i32,
  to: i32,
  pivots: usize,
  diagonal: usize,
  shift: f64,
  stamp: i32,
  scratch: usize,
): void {
  for (let index = from; index < to; index++) {
    factorPanel(panels + <usize>index * PANEL_WORDS * 4, pivots, diagonal, shift, stamp, scratch);
  }
}
