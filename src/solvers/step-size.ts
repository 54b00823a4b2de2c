export interface StepLimits {
  initial: number;
  smallest: number;
  largest: number;
}

/** Factorisations in a step that call for a longer or a shorter one. */
const EASY = 2;
const HARD = 6;
const MAX_GROWTH = 1.6;

/** What a step showed about the path, as a multiple of what is allowed. Both grow like the step. */
export interface StepReport {
  factorizations: number;
  /** Above 1, the step was too long for the curve. */
  roughness: number;
}

/** The factor by which the next step should be longer. */
export function growthAfter({ factorizations, roughness }: StepReport): number {
  const forIterations = factorizations <= EASY ? MAX_GROWTH : factorizations >= HARD ? 0.6 : 1;
  return Math.max(Math.min(forIterations, 0.7 / roughness), 0.5);
}

/** Past a peak the curve may be this many times coarser. */
const FALLING_SLACK = 8;
/** Far below a peak, a step may lose this share of the rise that was expected. */
const RISE_SHARE = 0.3;
/** The step in which yielding starts must be straighter, since the first yield is interpolated along it. */
const FIRST_YIELD_SHARE = 0.05;

/**
 * How far a step's load fell short of the straight line from the step before. Where the curve is
 * concave, no peak inside the step is higher than that line, so this bounds what sampling can miss.
 */
export function loadRoughness(
  load: number,
  expectedRise: number,
  rise: number,
  resolution: number,
  startsToYield: boolean,
): number {
  const allowed = resolution * Math.abs(load + Math.max(rise, 0));
  if (expectedRise <= 0) return Math.sqrt(Math.abs(expectedRise - rise) / (FALLING_SLACK * allowed));
  const shortfall = Math.abs(expectedRise - rise);
  const nearPeak = Math.min(
    Math.sqrt(shortfall / allowed),
    Math.max(expectedRise / allowed, Math.sqrt(shortfall / (FALLING_SLACK * allowed))),
  );
  return Math.min(nearPeak, shortfall / ((startsToYield ? FIRST_YIELD_SHARE : RISE_SHARE) * expectedRise));
}

/** The next place, after `position`, where a step must end. */
export function nextStop(position: number, stops: readonly number[], slack: number): number {
  return stops.find((stop) => stop > position + slack) ?? Infinity;
}

/** Shortens a step to end on a stop, and splits what is left evenly rather than leave a sliver. */
export function fitToStop(size: number, remaining: number): number {
  if (remaining <= size * (1 + 1e-9)) return remaining;
  return remaining < 1.2 * size ? remaining / 2 : size;
}
