import {
  PANEL_FIRST_COLUMN,
  PANEL_ROW_COUNT,
  PANEL_ROWS_ADDRESS,
  PANEL_VALUES_ADDRESS,
  SCRATCH_OFFSETS,
  SCRATCH_ROW_MAP,
  SCRATCH_SPARE_ROW,
} from "../factor-layout";
import { addressIn, DOUBLE, doubleAddress, intAt, PAIR, QUAD } from "./memory";
import { rowStride } from "./records";
import { tile } from "./tile";

/** Packs two rows of L, times D, as a pair of columns. An absent row has the address 0. */
function packPair(even: usize, odd: usize, pivots: usize, depth: i32, out: usize): void {
  const evenRow = even === 0 ? odd : even;
  const oddRow = odd === 0 ? even : odd;
  const present = i64x2(even === 0 ? 0 : -1, odd === 0 ? 0 : -1);
  for (let k: usize = 0; k < <usize>depth; k++) {
    const pair = v128.load64_lane(oddRow + k * DOUBLE, v128.load64_zero(evenRow + k * DOUBLE), 1);
    const scaled = f64x2.mul(pair, v128.load64_splat(pivots + k * DOUBLE));
    v128.store(out + k * QUAD, v128.and(scaled, present));
  }
}

/**
 * Packs rows [start, end) of the source by the column pairs that they meet in the target, so that
 * every tile is subtracted in place. Returns the number of tiles across.
 */
function packColumns(
  source: usize,
  start: i32,
  end: i32,
  depth: i32,
  firstColumn: i32,
  pivots: usize,
  scratch: usize,
): i32 {
  const rows = addressIn(source, PANEL_ROWS_ADDRESS);
  const values = addressIn(source, PANEL_VALUES_ADDRESS);
  const stride = rowStride(source);
  const ownPivots = doubleAddress(pivots, intAt(source, PANEL_FIRST_COLUMN));
  const offsets = scratch + SCRATCH_OFFSETS;
  const tileBytes = <usize>depth * QUAD;
  let pairs: usize = 0;
  let row = start;
  while (row < end) {
    const column = (intAt(rows, row) - firstColumn) & ~1;
    const even = intAt(rows, row) - firstColumn === column ? values + <usize>row * stride : 0;
    if (even !== 0) row++;
    const odd = row < end && intAt(rows, row) - firstColumn === column + 1 ? values + <usize>row * stride : 0;
    if (odd !== 0) row++;
    packPair(even, odd, ownPivots, depth, scratch + (pairs >> 1) * tileBytes + (pairs & 1) * PAIR);
    store<i32>(offsets + pairs * 4, column * <i32>DOUBLE);
    pairs++;
  }
  if (pairs & 1) {
    // The last tile's empty half subtracts zeros from the pair beside it.
    const empty = scratch + (pairs >> 1) * tileBytes + PAIR;
    for (let k: usize = 0; k < <usize>depth; k++) v128.store(empty + k * QUAD, f64x2.splat(0));
    store<i32>(offsets + pairs * 4, load<i32>(offsets + pairs * 4 - 4));
  }
  return <i32>((pairs + 1) >> 1);
}

/** Where a source row lies in the target. Rows past the end go to a spare row. */
function targetRow(rows: usize, row: i32, rowCount: i32, scratch: usize): usize {
  if (row >= rowCount) return scratch + SCRATCH_SPARE_ROW;
  return addressIn(scratch + SCRATCH_ROW_MAP, intAt(rows, row));
}

/** target -= L[start:, :depth] D L[start:end, :depth]', where L is the source panel. */
export function subtractUpdate(
  target: usize,
  source: usize,
  start: i32,
  end: i32,
  depth: i32,
  pivots: usize,
  scratch: usize,
): void {
  const firstColumn = intAt(target, PANEL_FIRST_COLUMN);
  const tiles = packColumns(source, start, end, depth, firstColumn, pivots, scratch);
  const rows = addressIn(source, PANEL_ROWS_ADDRESS);
  const rowCount = intAt(source, PANEL_ROW_COUNT);
  const stride = rowStride(source);
  const offsets = scratch + SCRATCH_OFFSETS;
  for (let row = start; row < rowCount; row += 4) {
    const a = addressIn(source, PANEL_VALUES_ADDRESS) + <usize>row * stride;
    const row0 = targetRow(rows, row, rowCount, scratch);
    const row1 = targetRow(rows, row + 1, rowCount, scratch);
    const row2 = targetRow(rows, row + 2, rowCount, scratch);
    const row3 = targetRow(rows, row + 3, rowCount, scratch);
    const diagonal = <usize>(intAt(rows, min(row + 3, rowCount - 1)) - firstColumn) * DOUBLE;
    for (let across = 0; across < tiles; across++) {
      const left = addressIn(offsets, 2 * across);
      if (left > diagonal) break;
      const packed = scratch + <usize>(across * depth) * QUAD;
      inline.always(
        tile(a, stride, depth, packed, row0, row1, row2, row3, left, addressIn(offsets, 2 * across + 1), true),
      );
    }
  }
}
