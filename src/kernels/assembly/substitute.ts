import {
  PANEL_FIRST_COLUMN,
  PANEL_ROW_COUNT,
  PANEL_ROWS_ADDRESS,
  PANEL_VALUES_ADDRESS,
  PANEL_WIDTH,
  PANEL_WORDS,
} from "../factor-layout";
import {
  addressIn,
  doubleAddress,
  doubleAt,
  intAt,
  laneSum,
  multiplyAdd,
  multiplySubtract,
  PAIR,
  setDouble,
} from "./memory";
import { rowStride } from "./records";

// A padding column holds zeros, so whole pairs are safe wherever a row lies below the triangle.

function subtractAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

/** Rows from `limit` on belong to other threads too, so they go to `spill`. */
function rowAddress(rows: usize, row: i32, x: usize, limit: i32, spill: usize): usize {
  return doubleAddress(intAt(rows, row) < limit ? x : spill, intAt(rows, row));
}

function forwardPanel(panel: usize, x: usize, limit: i32, spill: usize): void {
  const width = intAt(panel, PANEL_WIDTH);
  const rows = addressIn(panel, PANEL_ROWS_ADDRESS);
  const rowCount = intAt(panel, PANEL_ROW_COUNT);
  const stride = rowStride(panel);
  const own = doubleAddress(x, intAt(panel, PANEL_FIRST_COLUMN));
  let line = addressIn(panel, PANEL_VALUES_ADDRESS);
  let row = 0;
  for (; row < width; row++, line += stride) {
    let sum: f64 = 0;
    for (let column = 0; column < row; column++) sum += doubleAt(line, column) * doubleAt(own, column);
    subtractAt(doubleAddress(own, row), sum);
  }
  for (; row < rowCount; row += 4, line += 4 * stride) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at: usize = 0; at < stride; at += PAIR) {
      const known = v128.load(own + at);
      sum0 = multiplyAdd(v128.load(line + at), known, sum0);
      sum1 = multiplyAdd(v128.load(line + stride + at), known, sum1);
      sum2 = multiplyAdd(v128.load(line + 2 * stride + at), known, sum2);
      sum3 = multiplyAdd(v128.load(line + 3 * stride + at), known, sum3);
    }
    subtractAt(rowAddress(rows, row, x, limit, spill), laneSum(sum0));
    if (row + 1 < rowCount) subtractAt(rowAddress(rows, row + 1, x, limit, spill), laneSum(sum1));
    if (row + 2 < rowCount) subtractAt(rowAddress(rows, row + 2, x, limit, spill), laneSum(sum2));
    if (row + 3 < rowCount) subtractAt(rowAddress(rows, row + 3, x, limit, spill), laneSum(sum3));
  }
}

/** It works on a copy, `own`, since a padding column would otherwise touch the next panel's entry. */
function backwardPanel(panel: usize, x: usize, pivots: usize, own: usize): void {
  const width = intAt(panel, PANEL_WIDTH);
  const rows = addressIn(panel, PANEL_ROWS_ADDRESS);
  const rowCount = intAt(panel, PANEL_ROW_COUNT);
  const stride = rowStride(panel);
  const values = addressIn(panel, PANEL_VALUES_ADDRESS);
  const first = intAt(panel, PANEL_FIRST_COLUMN);
  for (let column = 0; column < width; column++)
    setDouble(own, column, doubleAt(x, first + column) / doubleAt(pivots, first + column));
  let row = width;
  for (; row + 4 <= rowCount; row += 4) {
    const line = values + <usize>row * stride;
    const x0 = v128.load64_splat(doubleAddress(x, intAt(rows, row)));
    const x1 = v128.load64_splat(doubleAddress(x, intAt(rows, row + 1)));
    const x2 = v128.load64_splat(doubleAddress(x, intAt(rows, row + 2)));
    const x3 = v128.load64_splat(doubleAddress(x, intAt(rows, row + 3)));
    for (let at: usize = 0; at < stride; at += PAIR) {
      const upper = multiplyAdd(v128.load(line + stride + at), x1, f64x2.mul(v128.load(line + at), x0));
      const lower = multiplyAdd(
        v128.load(line + 3 * stride + at),
        x3,
        f64x2.mul(v128.load(line + 2 * stride + at), x2),
      );
      v128.store(own + at, f64x2.sub(v128.load(own + at), f64x2.add(upper, lower)));
    }
  }
  for (; row < rowCount; row++) {
    const line = values + <usize>row * stride;
    const known = v128.load64_splat(doubleAddress(x, intAt(rows, row)));
    for (let at: usize = 0; at < stride; at += PAIR) {
      v128.store(own + at, multiplySubtract(v128.load(line + at), known, v128.load(own + at)));
    }
  }
  for (row = width - 1; row >= 0; row--) {
    const line = values + <usize>row * stride;
    const known = doubleAt(own, row);
    setDouble(x, first + row, known);
    for (let column = 0; column < row; column++) subtractAt(doubleAddress(own, column), doubleAt(line, column) * known);
  }
}

function panelAt(panels: usize, index: i32): usize {
  return panels + <usize>index * PANEL_WORDS * 4;
}

/** Applies the inverse of L's panels [from, to) to x. What falls on rows from `limit` on is added to `spill`. */
export function forwardPanels(panels: usize, from: i32, to: i32, x: usize, limit: i32, spill: usize): void {
  for (let index = from; index < to; index++) forwardPanel(panelAt(panels, index), x, limit, spill);
}

/** Applies the inverse of D L' for panels [from, to) to x, whose later rows must be finished. */
export function backwardPanels(panels: usize, from: i32, to: i32, x: usize, pivots: usize, scratch: usize): void {
  for (let index = to - 1; index >= from; index--) backwardPanel(panelAt(panels, index), x, pivots, scratch);
}
