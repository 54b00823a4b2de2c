import { HardeningCurve, type HardeningTable } from "./hardening.js";
import { COMPONENTS, isotropicModuli, type Material, PLASTIC_STRAIN, setIsotropicModuli } from "./material.js";

export interface VonMisesProperties {
  youngsModulus: number;
  poisson: number;
  /** Leave it out for a material that stays elastic. */
  yieldStress?: number;
  /** A plastic modulus, or the rows after [0, yieldStress]. A table is flat past its end. */
  hardening?: number | HardeningTable;
  density?: number;
}

/** A point that sits on the yield surface to round-off has not yielded again. */
const YIELD_MARGIN = 1 + 1e-10;
const RETURN_TOLERANCE = 1e-12;
const MAX_RETURN_ITERATIONS = 80;

/**
 * Von Mises yield with Prandtl-Reuss flow and isotropic hardening, by backward Euler.
 *
 * The elastic matrix and the yield form are both diagonal in (s11 + s22, s11 - s22, s12, s13, s23).
 * With the multiplier m = (plastic strain increment) / (yield stress), the return divides the
 * first of these by 1 + m k, k = E / (2 (1 - nu)), and the others by 1 + 3 G m.
 */
export class VonMises implements Material {
  readonly stateSize = COMPONENTS + 1;
  readonly elasticModuli: Float64Array;
  readonly yieldStress: number;
  readonly density: number;
  private readonly areaModulus: number;
  private readonly shearModulus: number;
  private readonly curve: HardeningCurve;
  private readonly flow = new Float64Array(COMPONENTS);

  constructor(readonly properties: VonMisesProperties) {
    const { youngsModulus, poisson, yieldStress = Infinity, hardening = 0, density = 0 } = properties;
    this.elasticModuli = isotropicModuli(youngsModulus, poisson);
    this.yieldStress = yieldStress;
    this.density = density;
    this.areaModulus = youngsModulus / (2 * (1 - poisson));
    this.shearModulus = youngsModulus / (2 * (1 + poisson));
    this.curve =
      typeof hardening === "number"
        ? new HardeningCurve([[0, yieldStress]], hardening)
        : new HardeningCurve([[0, yieldStress], ...hardening], 0);
  }

  update(
    strain: Float64Array,
    committed: Float64Array,
    at: number,
    next: Float64Array,
    tangent: Float64Array | null,
  ): boolean {
    const { areaModulus, shearModulus, curve } = this;
    const mean = 0.5 * (committed[at] + committed[at + 1]) + areaModulus * (strain[0] + strain[1]);
    const half = 0.5 * (committed[at] - committed[at + 1]) + shearModulus * (strain[0] - strain[1]);
    const s12 = committed[at + 2] + shearModulus * strain[2];
    const s13 = committed[at + 3] + shearModulus * strain[3];
    const s23 = committed[at + 4] + shearModulus * strain[4];
    const plasticStrain = committed[at + PLASTIC_STRAIN];
    next[0] = mean + half;
    next[1] = mean - half;
    next[2] = s12;
    next[3] = s13;
    next[4] = s23;
    next[PLASTIC_STRAIN] = plasticStrain;
    const limit = YIELD_MARGIN * curve.stress(curve.rowAt(plasticStrain), plasticStrain);
    if (!(mean * mean + 3 * (half * half + s12 * s12 + s13 * s13 + s23 * s23) > limit * limit)) return false;
    this.returnToSurface(next, tangent);
    return true;
  }

  /** Solves (yield stress) / (von Mises stress) = 1 for m. That ratio is nearly linear in m. */
  private returnToSurface(state: Float64Array, tangent: Float64Array | null): void {
    const { areaModulus, shearModulus, curve } = this;
    const mean = 0.5 * (state[0] + state[1]);
    const half = 0.5 * (state[0] - state[1]);
    const deviatoric = 3 * (half * half + state[2] * state[2] + state[3] * state[3] + state[4] * state[4]);
    const startStrain = state[PLASTIC_STRAIN];
    let multiplier = 0;
    let low = 0;
    let high = Infinity;
    let meanScale = 1;
    let shearScale = 1;
    let stress = 0;
    let slope = 0;
    for (let iteration = 0; iteration < MAX_RETURN_ITERATIONS; iteration++) {
      meanScale = 1 / (1 + areaModulus * multiplier);
      shearScale = 1 / (1 + 3 * shearModulus * multiplier);
      const meanPart = mean * mean * meanScale * meanScale;
      const shearPart = deviatoric * shearScale * shearScale;
      stress = Math.sqrt(meanPart + shearPart);
      const plasticStrain = startStrain + multiplier * stress;
      const row = curve.rowAt(plasticStrain);
      const strength = curve.stress(row, plasticStrain);
      slope = curve.slope(row);
      if (Math.abs(strength - stress) < RETURN_TOLERANCE * stress) break;
      if (strength < stress) low = multiplier;
      else high = multiplier;
      const decay = (meanPart * areaModulus * meanScale + shearPart * 3 * shearModulus * shearScale) / stress;
      multiplier +=
        ((stress - strength) * stress) / (slope * stress * (stress - multiplier * decay) + strength * decay);
      // Newton's method can cycle round a corner of a table.
      if (!(multiplier > low && multiplier < high))
        multiplier = high < Infinity ? 0.5 * (low + high) : 2 * low + 1 / shearModulus;
    }
    state[0] = mean * meanScale + half * shearScale;
    state[1] = mean * meanScale - half * shearScale;
    for (let shear = 2; shear < COMPONENTS; shear++) state[shear] *= shearScale;
    state[PLASTIC_STRAIN] = startStrain + multiplier * stress;
    if (!tangent) return;
    setIsotropicModuli(tangent, areaModulus * meanScale, shearModulus * shearScale);
    this.subtractFlow(state, (slope * stress * stress) / (1 - slope * multiplier), tangent);
  }

  /** The consistent tangent X - (X n)(X n)' / (n' X n + hardening), with n the flow direction. */
  private subtractFlow(stress: Float64Array, hardening: number, tangent: Float64Array): void {
    const { flow } = this;
    const n11 = stress[0] - 0.5 * stress[1];
    const n22 = stress[1] - 0.5 * stress[0];
    flow[0] = tangent[0] * n11 + tangent[1] * n22;
    flow[1] = tangent[1] * n11 + tangent[0] * n22;
    let denominator = hardening + n11 * flow[0] + n22 * flow[1];
    for (let shear = 2; shear < COMPONENTS; shear++) {
      flow[shear] = 3 * stress[shear] * tangent[shear * (COMPONENTS + 1)];
      denominator += 3 * stress[shear] * flow[shear];
    }
    for (let i = 0; i < COMPONENTS; i++) {
      const scaled = flow[i] / denominator;
      for (let j = 0; j < COMPONENTS; j++) tangent[i * COMPONENTS + j] -= scaled * flow[j];
    }
  }
}
