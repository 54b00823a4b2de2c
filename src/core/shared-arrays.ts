/** Makes the arrays that worker thread may have to see. */
export class Allocator {
  constructor(readonly shared: boolean) {}

  private buffer(bytes: number): ArrayBufferLike {
    return this.shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
  }

  doubles(size: number | ArrayLike<number>): Float64Array {
    const array = new Float64Array(this.buffer(8 * (typeof size === "number" ? size : size.length)));
    if (typeof size !== "number") array.set(size);
    return array;
  }

  integers(size: number | ArrayLike<number>): Int32Array {
    const array = new Int32Array(this.buffer(4 * (typeof size === "number" ? size : size.length)));
    if (typeof size !== "number") array.set(size);
    return array;
  }

  /** Where each of a row of lists starts, and after the last, their total length. */
  starts(lengths: readonly number[]): Int32Array {
    const starts = this.integers(lengths.length + 1);
    for (let index = 0; index < lengths.length; index++) starts[index + 1] = starts[index] + lengths[index];
    return starts;
  }
}
