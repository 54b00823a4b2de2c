// The buckling of a tee's web, simply supported at its toe: Windenburg (1938), Eq. 10.
import { bisect } from "../../../../solvers/bisect.js";

/** A flange beside its web, of depth b, thickness h and rigidity D. Either rigidity may be Infinity. */
export interface FlangeRestraint {
  /** E I / (b D), for bending across the web. */
  bending: number;
  /** C / (b D). */
  torsion: number;
  /** A / (b h). */
  area: number;
}

/** His special cases I, II and V. Case III has no torsion, and case IV infinite bending. */
export const FLANGE_LIMITS = {
  simplySupported: { bending: Infinity, torsion: 0, area: 0 },
  free: { bending: 0, torsion: 0, area: 0 },
  clamped: { bending: Infinity, torsion: Infinity, area: 0 },
} as const;

const SCAN_STEPS = 400;

/** A number as a fraction, so that Infinity is 1 / 0. */
const numerator = (value: number): number => (value === Infinity ? 1 : value);
const denominator = (value: number): number => (value === Infinity ? 0 : 1);

/** Eq. 10, with 2 phi^(5/2) for its misprinted power, times sin(beta) / beta to clear the cotangent's poles. */
function determinant(flange: FlangeRestraint, poisson: number, phi: number, psi: number): number {
  const alpha = Math.sqrt(phi * (psi + phi));
  const beta = Math.sqrt(phi * Math.abs(psi - phi));
  // Below the web's own Euler stress, beta is imaginary.
  const sine = beta === 0 ? 1 : (psi > phi ? Math.sin(beta) : Math.tanh(beta)) / beta;
  const coth = alpha / Math.tanh(alpha) / Math.sqrt(phi);
  const cot = (psi > phi ? Math.cos(beta) : 1) / Math.sqrt(phi);
  const bending = flange.bending - (flange.area * psi ** 2) / phi ** 2;
  const theta = numerator(bending);
  const perTheta = denominator(bending);
  const free = cot * (psi + (1 - poisson) * phi) ** 2 - coth * sine * (psi - (1 - poisson) * phi) ** 2;
  return (
    denominator(flange.torsion) * (perTheta * free + 2 * phi ** 2.5 * psi * theta * sine) +
    numerator(flange.torsion) * (perTheta * 2 * phi ** 1.5 * psi * coth * cot + phi ** 4 * theta * (coth * sine - cot))
  );
}

/** The least stress factor psi = b sqrt(stress h / D) for an aspect factor phi = m pi b / a. The buckling coefficient is (psi / pi)^2. */
export function webStressFactor(flange: FlangeRestraint, poisson: number, phi: number): number {
  const miss = (psi: number): number => determinant(flange, poisson, phi, psi);
  // No flange holds the web better than a clamp, whose beta is under 1.5 pi.
  const [low, high] = [0.02 * phi, phi + (1.5 * Math.PI) ** 2 / phi];
  const at = (step: number): number => low * (high / low) ** (step / SCAN_STEPS);
  const startsPositive = miss(low) > 0;
  let step = 1;
  while (step < SCAN_STEPS && miss(at(step)) > 0 === startsPositive) step++;
  return bisect(miss, at(step - 1), at(step));
}

/** The least stress factor over whole numbers of half-waves, for a web `aspect` = a / b long. */
export function webBuckling(
  flange: FlangeRestraint,
  poisson: number,
  aspect: number,
): { stressFactor: number; halfWaves: number } {
  const factors = Array.from({ length: Math.min(Math.ceil(1.5 * aspect) + 1, 1000) }, (_, index) =>
    webStressFactor(flange, poisson, ((index + 1) * Math.PI) / aspect),
  );
  const stressFactor = Math.min(...factors);
  return { stressFactor, halfWaves: factors.indexOf(stressFactor) + 1 };
}

/** The least stress factor of a long web whose flange does not bend: Eq. 16, and Table II. */
export function fullWebStressFactor(torsion: number, poisson: number): number {
  // Between a hinge and a clamp, the best phi lies from pi to 1.26 pi.
  return Math.min(
    ...Array.from({ length: 14 }, (_, step) =>
      webStressFactor({ bending: Infinity, torsion, area: 0 }, poisson, Math.PI * (1 + step / 50)),
    ),
  );
}
