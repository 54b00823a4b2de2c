/** A point and its weight on [-1, 1]. */
export interface LinePoint {
  at: number;
  weight: number;
}

/** Legendre's polynomial of a degree, and its slope, by the three-term recurrence. */
function legendre(degree: number, x: number): [number, number] {
  let previous = 1;
  let value = x;
  for (let n = 2; n <= degree; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
  return [value, (degree * (x * value - previous)) / (x * x - 1)];
}

export function gaussRule(count: number): LinePoint[] {
  return Array.from({ length: count }, (_, index) => {
    let at = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < 8; iteration++) {
      const [value, slope] = legendre(count, at);
      at -= value / slope;
    }
    return { at, weight: 2 / ((1 - at * at) * legendre(count, at)[1] ** 2) };
  });
}

/** Simpson's rule needs an odd count of three or more. */
export function simpsonRule(count: number): LinePoint[] {
  const spacing = 2 / (count - 1);
  return Array.from({ length: count }, (_, index) => {
    const share = index === 0 || index === count - 1 ? 1 : 2 + 2 * (index % 2);
    return { at: index * spacing - 1, weight: (share * spacing) / 3 };
  });
}

/** The value and slope at x of the polynomial that is 1 at `node` and 0 at the other stations. */
export function lagrange(stations: readonly number[], node: number, x: number): [number, number] {
  let value = 1;
  let slope = 0;
  for (const other of stations) {
    if (other === node) continue;
    slope = (slope * (x - other) + value) / (node - other);
    value *= (x - other) / (node - other);
  }
  return [value, slope];
}
