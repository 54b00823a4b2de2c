// Finite rotations on flat arrays. A matrix is nine numbers, by rows.

/** Below this squared angle, the series are exact to round-off and the closed forms are not. */
const SMALL_ANGLE_SQUARED = 1e-4;

/** out = I + linear [v] + quadratic [v]^2, where [v] is the matrix of a cross product with v. */
function setPolynomial(out: Float64Array, v: Float64Array, linear: number, quadratic: number): void {
  const x = v[0];
  const y = v[1];
  const z = v[2];
  out[0] = 1 - quadratic * (y * y + z * z);
  out[1] = quadratic * x * y - linear * z;
  out[2] = quadratic * x * z + linear * y;
  out[3] = quadratic * x * y + linear * z;
  out[4] = 1 - quadratic * (x * x + z * z);
  out[5] = quadratic * y * z - linear * x;
  out[6] = quadratic * x * z - linear * y;
  out[7] = quadratic * y * z + linear * x;
  out[8] = 1 - quadratic * (x * x + y * y);
}

/** Rodrigues's matrix of a rotation vector, and the matrix that maps a change of that vector to a spin. */
export function exponentiate(vector: Float64Array, rotation: Float64Array, spin: Float64Array): void {
  const squared = vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2];
  let second = 1 / 2 - (squared / 24) * (1 - squared / 30);
  let third = 1 / 6 - (squared / 120) * (1 - squared / 42);
  if (squared > SMALL_ANGLE_SQUARED) {
    const angle = Math.sqrt(squared);
    second = (2 * Math.sin(angle / 2) ** 2) / squared;
    third = (angle - Math.sin(angle)) / (squared * angle);
  }
  setPolynomial(rotation, vector, 1 - squared * third, second);
  setPolynomial(spin, vector, second, third);
}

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

/** The matrix at `to[at]` becomes `first` times the one at `from[at]`. */
export function compose(first: Float64Array, from: Float64Array, to: Float64Array, at: number): void {
  for (let column = at; column < at + 3; column++) {
    const x = from[column];
    const y = from[column + 3];
    const z = from[column + 6];
    to[column] = first[0] * x + first[1] * y + first[2] * z;
    to[column + 3] = first[3] * x + first[4] * y + first[5] * z;
    to[column + 6] = first[6] * x + first[7] * y + first[8] * z;
  }
}

export function dotAt(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

export function crossAt(a: Float64Array, i: number, b: Float64Array, j: number, out: Float64Array, at: number): void {
  out[at] = a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
  out[at + 1] = a[i + 2] * b[j] - a[i] * b[j + 2];
  out[at + 2] = a[i] * b[j + 1] - a[i + 1] * b[j];
}

/**
 * The stiffness, between rotations about the axes at `first` and `second`, of a force p on the tip of an
 * arm d. It is the second variation p . (a x (b x d) + b x (a x d)) / 2. Both vectors lie at `at`.
 */
export function rotationalStiffness(
  axes: Float64Array,
  first: number,
  second: number,
  arms: Float64Array,
  forces: Float64Array,
  at: number,
): number {
  const mixed =
    dotAt(axes, first, forces, at) * dotAt(axes, second, arms, at) +
    dotAt(axes, second, forces, at) * dotAt(axes, first, arms, at);
  return 0.5 * mixed - dotAt(axes, first, axes, second) * dotAt(arms, at, forces, at);
}
