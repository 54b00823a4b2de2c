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

export function addressIn(record: usize, field: i32): usize {
  return <usize>intAt(record, field);
}

export function setDouble(array: usize, index: i32, value: f64): void {
  store<f64>(doubleAddress(array, index), value);
}

export function addDouble(array: usize, index: i32, value: f64): void {
  setDouble(array, index, doubleAt(array, index) + value);
}

export function dot(a: usize, b: usize): f64 {
  return doubleAt(a, 0) * doubleAt(b, 0) + doubleAt(a, 1) * doubleAt(b, 1) + doubleAt(a, 2) * doubleAt(b, 2);
}

// These take an even count. memory.fill and memory.copy call out of WebAssembly, and on shared memory go a byte at a time.

export function zeroDoubles(array: usize, count: i32): void {
  for (let at = array, end = doubleAddress(array, count); at < end; at += PAIR) v128.store(at, f64x2.splat(0));
}

export function copyDoubles(from: usize, to: usize, count: i32): void {
  for (let at: usize = 0, end = <usize>count * DOUBLE; at < end; at += PAIR) v128.store(to + at, v128.load(from + at));
}
