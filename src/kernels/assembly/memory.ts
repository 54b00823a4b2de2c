// Every pointer is a byte address in the imported memory. The kernels keep no data of their own.

export const DOUBLE: usize = 8;
export const PAIR: usize = 16;
export const QUAD: usize = 32;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function doubleAddress(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

export function doubleAt(array: usize, index: i32): f64 {
  return load<f64>(doubleAddress(array, index));
}

export function multiplyAdd(a: v128, b: v128, sum: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function multiplySubtract(a: v128, b: v128, sum: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
