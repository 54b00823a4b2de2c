import {
  PANEL_FIRST_COLUMN,
  PANEL_ROW_COUNT,
  PANEL_ROWS_ADDRESS,
  PANEL_VALUES_ADDRESS,
  PANEL_WIDTH,
  PANEL_WORDS,
} from "../factor-layout";
import { addressIn, doubleAddress, doubleAt, intAt, laneSum, multiplyAdd, multiplySubtract, PAIR } from "./memory";
import { rowStride } from "./records";

// A padding column holds zeros, so whole pairs are safe wherever a row lies below the triangle.

function subtractAt(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) - value);
}

function forwardPanel(panel: usize, x: usize): void {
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
    subtractAt(doubleAddress(x, intAt(rows, row)), laneSum(sum0));
    if (row + 1 < rowCount) subtractAt(doubleAddress(x, intAt(rows, row + 1)), laneSum(sum1));
    if (row + 2 < rowCount) subtractAt(doubleAddress(x, intAt(rows, row + 2)), laneSum(sum2));
    if (row + 3 < rowCount) subtractAt(doubleAddress(x, intAt(rows, row + 3)), laneSum(sum3));
  }
}

function backwardPanel(panel: usize, x: usize): void {
  const width = intAt(panel, PANEL_WIDTH);
  const rows = addressIn(panel, PANEL_ROWS_ADDRESS);
  const rowCount = intAt(panel, PANEL_ROW_COUNT);
  const stride = rowStride(panel);
  const values = addressIn(panel, PANEL_VALUES_ADDRESS);
  const own = doubleAddress(x, intAt(panel, PANEL_FIRST_COLUMN));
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
  for (row = width - 1; row > 0; row--) {
    const line = values + <usize>row * stride;
    const known = doubleAt(own, row);
    for (let column = 0; column < row; column++) subtractAt(doubleAddress(own, column), doubleAt(line, column) * known);
  }
}

/** Overwrites x with the solution of L D L' y = x. */
export function substitute(panels: usize, panelCount: i32, pivots: usize, size: i32, x: usize): void {
  for (let index = 0; index < panelCount; index++) forwardPanel(panels + <usize>index * PANEL_WORDS * 4, x);
  for (let row = 0; row < size; row++) store<f64>(doubleAddress(x, row), doubleAt(x, row) / doubleAt(pivots, row));
  for (let index = panelCount - 1; index >= 0; index--) backwardPanel(panels + <usize>index * PANEL_WORDS * 4, x);
}
