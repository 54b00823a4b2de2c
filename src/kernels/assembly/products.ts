import { DOUBLE, multiplyAdd, PAIR, QUAD } from "./memory";
import { tile } from "./tile";

const STRAINS: usize = 8;
const ROW: usize = STRAINS * DOUBLE;
const MATRIX: usize = STRAINS * ROW;

/** out = a b for 8 x 8 matrices, where a[i][k] lies at i * rowStep + k * columnStep. */
function multiply8(a: usize, rowStep: usize, columnStep: usize, b: usize, out: usize): void {
  for (let i: usize = 0; i < STRAINS; i++) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let k: usize = 0; k < STRAINS; k++) {
      const factor = v128.load64_splat(a + i * rowStep + k * columnStep);
      const row = b + k * ROW;
      sum0 = multiplyAdd(factor, v128.load(row), sum0);
      sum1 = multiplyAdd(factor, v128.load(row, PAIR), sum1);
      sum2 = multiplyAdd(factor, v128.load(row, 2 * PAIR), sum2);
      sum3 = multiplyAdd(factor, v128.load(row, 3 * PAIR), sum3);
    }
    const target = out + i * ROW;
    v128.store(target, sum0);
    v128.store(target, sum1, PAIR);
    v128.store(target, sum2, 2 * PAIR);
    v128.store(target, sum3, 3 * PAIR);
  }
}

/** Packs D B for four columns of B at one point. `transposed` is scratch for 8 x 4 numbers. */
function packStresses(moduli: usize, columns: usize, stride: usize, transposed: usize, out: usize): void {
  for (let k: usize = 0; k < STRAINS; k++) {
    const from = columns + k * DOUBLE;
    const to = transposed + k * QUAD;
    v128.store(to, v128.load64_lane(from + stride, v128.load64_zero(from), 1));
    v128.store(to, v128.load64_lane(from + 3 * stride, v128.load64_zero(from + 2 * stride), 1), PAIR);
  }
  for (let half: usize = 0; half < 2; half++) {
    const rows = out + half * 4 * QUAD;
    const a = moduli + half * 4 * ROW;
    inline.always(tile(a, ROW, 8, transposed, rows, rows + QUAD, rows + 2 * QUAD, rows + 3 * QUAD, 0, PAIR, false));
  }
}

export function packedRow(triangle: usize, row: usize): usize {
  return triangle + ((row * (row + 1)) >> 1) * DOUBLE;
}

/**
 * out = the packed lower triangle of the sum over points of (M B)' D (M B). B is stored a column
 * at a time, eight strains to a point. D is overwritten.
 */
export function strainProducts(
  points: usize,
  size: usize,
  columns: usize,
  maps: usize,
  moduli: usize,
  scratch: usize,
  out: usize,
): void {
  const stride = points * ROW;
  const packed = scratch + MATRIX;
  for (let point: usize = 0; point < points; point++) {
    const map = maps + point * MATRIX;
    const d = moduli + point * MATRIX;
    multiply8(d, ROW, DOUBLE, map, scratch);
    multiply8(map, DOUBLE, ROW, scratch, d);
  }
  // A tile on the diagonal spills into the first columns of the rows below it, so those come last.
  for (let column = <isize>((size - 1) & ~3); column >= 0; column -= 4) {
    const first = <usize>column;
    for (let point: usize = 0; point < points; point++) {
      const from = columns + first * stride + point * ROW;
      packStresses(moduli + point * MATRIX, from, stride, scratch, packed + point * STRAINS * QUAD);
    }
    const left = first * DOUBLE;
    for (let row = first; row < size; row += 4) {
      inline.always(
        tile(
          columns + row * stride,
          stride,
          <i32>(points * STRAINS),
          packed,
          packedRow(out, row),
          packedRow(out, row + 1),
          packedRow(out, row + 2),
          packedRow(out, row + 3),
          left,
          left + PAIR,
          false,
        ),
      );
    }
  }
}
