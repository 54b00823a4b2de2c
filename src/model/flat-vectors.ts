// Vectors and matrices in flat arrays. A matrix is nine numbers, by rows.

/** Multiplies the vector at `from[fromAt]` by the matrix at `matrix[matrixAt]`. It may work in place. */
export function transform(
  matrix: Float64Array,
  matrixAt: number,
  from: Float64Array,
  fromAt: number,
  to: Float64Array,
  toAt: number,
): void {
  const x = from[fromAt];
  const y = from[fromAt + 1];
  const z = from[fromAt + 2];
  to[toAt] = matrix[matrixAt] * x + matrix[matrixAt + 1] * y + matrix[matrixAt + 2] * z;
  to[toAt + 1] = matrix[matrixAt + 3] * x + matrix[matrixAt + 4] * y + matrix[matrixAt + 5] * z;
  to[toAt + 2] = matrix[matrixAt + 6] * x + matrix[matrixAt + 7] * y + matrix[matrixAt + 8] * z;
}

export function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

export function crossAt(a: Float64Array, i: number, b: Float64Array, j: number, out: Float64Array, at: number): void {
  out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
}
