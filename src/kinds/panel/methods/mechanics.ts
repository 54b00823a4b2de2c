// Textbook formulas that several methods use.

/** pi^2 D / (b^2 t): a plate's buckling stress for a coefficient of 1. */
export function eulerStress(
  { youngsModulus, poisson }: { youngsModulus: number; poisson: number },
  width: number,
  thickness: number,
): number {
  return ((Math.PI ** 2 * youngsModulus) / (12 * (1 - poisson ** 2))) * (thickness / width) ** 2;
}

/** A long plate's buckling coefficient under a stress gradient (EN 1993-1-5, Table 4.1). It is 4, 7.81 and 23.9 at 0, 1 and 2. */
export function bucklingCoefficient(gradient: number): number {
  const psi = 1 - gradient;
  if (psi > 0) return 8.2 / (1.05 + psi);
  return psi >= -1 ? 7.81 - 6.29 * psi + 9.78 * psi ** 2 : 5.98 * gradient ** 2;
}

export interface StiffenerSection {
  area: number;
  /** The centroid's height above the plating, and the second moment about it. */
  distance: number;
  inertia: number;
}

export function stiffenerSection({
  height,
  webThickness,
  flangeWidth = 0,
  flangeThickness = 0,
}: {
  height: number;
  webThickness: number;
  flangeWidth?: number;
  flangeThickness?: number;
}): StiffenerSection {
  const [web, flange] = [height * webThickness, flangeWidth * flangeThickness];
  const distance = (height * (web / 2 + flange)) / (web + flange);
  return { area: web + flange, distance, inertia: height ** 2 * (web / 3 + flange) - (web + flange) * distance ** 2 };
}

/** The second moment of a stiffener with an area of plating, about their common centroid. */
export function inertiaWithPlating({ area, distance, inertia }: StiffenerSection, plating: number): number {
  return inertia + (area * plating * distance ** 2) / (area + plating);
}
