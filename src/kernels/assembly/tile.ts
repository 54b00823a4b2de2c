import { DOUBLE, multiplyAdd, PAIR, QUAD } from "./memory";

function put(address: usize, value: v128, subtract: bool): void {
  v128.store(address, subtract ? f64x2.sub(v128.load(address), value) : value);
}

/**
 * The one 4 x 4 product behind all dense work: four rows of A, `stride` bytes apart, times a
 * `depth` x 4 packed B. The result is stored in, or subtracted from, the column pairs at byte
 * offsets `left` and `right` of four target rows, in row order.
 */
export function tile(
  a: usize,
  stride: usize,
  depth: i32,
  packed: usize,
  row0: usize,
  row1: usize,
  row2: usize,
  row3: usize,
  left: usize,
  right: usize,
  subtract: bool,
): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = packed + <usize>depth * QUAD;
  let from = a;
  let b = packed;
  do {
    const bLeft = v128.load(b);
    const bRight = v128.load(b, PAIR);
    const a0 = v128.load64_splat(from);
    left0 = multiplyAdd(a0, bLeft, left0);
    right0 = multiplyAdd(a0, bRight, right0);
    const a1 = v128.load64_splat(from + stride);
    left1 = multiplyAdd(a1, bLeft, left1);
    right1 = multiplyAdd(a1, bRight, right1);
    const a2 = v128.load64_splat(from + 2 * stride);
    left2 = multiplyAdd(a2, bLeft, left2);
    right2 = multiplyAdd(a2, bRight, right2);
    const a3 = v128.load64_splat(from + 3 * stride);
    left3 = multiplyAdd(a3, bLeft, left3);
    right3 = multiplyAdd(a3, bRight, right3);
    from += DOUBLE;
    b += QUAD;
  } while (b < end);
  put(row0 + left, left0, subtract);
  put(row0 + right, right0, subtract);
  put(row1 + left, left1, subtract);
  put(row1 + right, right1, subtract);
  put(row2 + left, left2, subtract);
  put(row2 + right, right2, subtract);
  put(row3 + left, left3, subtract);
  put(row3 + right, right3, subtract);
}
