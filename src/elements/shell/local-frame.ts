import { cross, dot, length, tangentAxes, unit, type Vector } from "../../core/vectors.js";
import { BENDING, RESULTANTS, SHEAR } from "../../materials/point-results.js";

// What each integration point stores, ahead of its section's state.
/** J[i][alpha]: the change of natural coordinate alpha along local axis i, at the last commit. */
const JACOBIAN = 0;
/** The first area that the point stands for, times the thickness scale. Stress is Kirchhoff's. */
export const WEIGHT = 4;
/** The point's thickness over its section's. */
export const THICKNESS_SCALE = 5;
/** Multiplies the transverse shear strains: see `shearStabilization`. */
export const SHEAR_SCALE = 6;
export const COMMITTED_MEASURES = 7;
export const INITIAL_STRESS = COMMITTED_MEASURES + RESULTANTS;
export const SECTION_STATE = INITIAL_STRESS + 3;

/** Stores the first local axes, and returns the area for a unit of natural area. */
export function initializeFrame(a1: Vector, a2: Vector, history: Float64Array, at: number): number {
  const normal = cross(a1, a2);
  const area = length(normal);
  const [e1, e2] = tangentAxes(unit(normal));
  history[at + JACOBIAN] = dot(a2, e2) / area;
  history[at + JACOBIAN + 1] = -dot(a1, e2) / area;
  history[at + JACOBIAN + 2] = -dot(a2, e1) / area;
  history[at + JACOBIAN + 3] = dot(a1, e1) / area;
  return area;
}

/** Writes the 3 x 3 that takes a covariant tensor [rr, ss, 2 rs] to [11, 22, 2 x 12], into an 8 x 8. */
function setTensorMap(map: Float64Array, first: number, j: Float64Array, at: number): void {
  const r1 = j[at];
  const s1 = j[at + 1];
  const r2 = j[at + 2];
  const s2 = j[at + 3];
  const second = first + RESULTANTS;
  const third = second + RESULTANTS;
  map[first] = r1 * r1;
  map[first + 1] = s1 * s1;
  map[first + 2] = r1 * s1;
  map[second] = r2 * r2;
  map[second + 1] = s2 * s2;
  map[second + 2] = r2 * s2;
  map[third] = 2 * r1 * r2;
  map[third + 1] = 2 * s1 * s2;
  map[third + 2] = r1 * s2 + s1 * r2;
}

/** out = S J for a symmetric 2 x 2 S, given as [11, 22, 12]. It may work in place. */
function stretchJacobian(s: Float64Array, j: Float64Array, at: number, out: Float64Array, outAt: number): void {
  for (let alpha = 0; alpha < 2; alpha++) {
    const first = j[at + alpha];
    const second = j[at + 2 + alpha];
    out[outAt + alpha] = s[0] * first + s[2] * second;
    out[outAt + 2 + alpha] = s[2] * first + s[1] * second;
  }
}

const BENDING_BLOCK = BENDING * (RESULTANTS + 1);
const SHEAR_BLOCK = SHEAR * (RESULTANTS + 1);

/**
 * The updated-Lagrangian step at one point: it takes the Green strain since the last commit into
 * that commit's local axes, and at the next commit carries those axes on.
 *
 * The membrane increment E becomes I - (I + E)^-1, which is the logarithmic strain to second order.
 * The force then does not jump when the reference moves on, and large steps stay accurate.
 */
export class LocalFrame {
  /** The membrane Green strain increment, as the tensor's [11, 22, 12]. */
  private readonly green = new Float64Array(3);
  private readonly inverse = new Float64Array(3);
  private readonly jacobian = new Float64Array(4);

  /** Sets the local `strains` from the covariant ones, and the 8 x 8 `map` between their variations. */
  localize(
    covariant: Float64Array,
    from: number,
    history: Float64Array,
    at: number,
    strains: Float64Array,
    map: Float64Array,
    mapAt: number,
  ): void {
    const scale = history[at + THICKNESS_SCALE];
    setTensorMap(map, mapAt, history, at + JACOBIAN);
    for (let i = 0; i < 3; i++) {
      const row = mapAt + i * RESULTANTS;
      strains[i] = strains[BENDING + i] = 0;
      for (let k = 0; k < 3; k++) {
        map[row + BENDING_BLOCK + k] = scale * map[row + k];
        strains[i] += map[row + k] * covariant[from + k];
        strains[BENDING + i] += scale * map[row + k] * covariant[from + BENDING + k];
      }
    }
    for (let i = 0; i < 2; i++) {
      const row = mapAt + SHEAR_BLOCK + i * RESULTANTS;
      map[row] = history[at + SHEAR_SCALE] * history[at + JACOBIAN + 2 * i];
      map[row + 1] = history[at + SHEAR_SCALE] * history[at + JACOBIAN + 2 * i + 1];
      strains[SHEAR + i] = map[row] * covariant[from + SHEAR] + map[row + 1] * covariant[from + SHEAR + 1];
    }
  }

  /** After `localize`, for finite kinematics: corrects the membrane strains and their map. */
  makeLogarithmic(history: Float64Array, at: number, strains: Float64Array, map: Float64Array, mapAt: number): void {
    const { green, inverse } = this;
    green[0] = strains[0];
    green[1] = strains[1];
    green[2] = 0.5 * strains[2];
    const minor = green[0] * green[1] - green[2] * green[2];
    const reciprocal = 1 / (1 + green[0] + green[1] + minor);
    strains[0] = (green[0] + minor) * reciprocal;
    strains[1] = (green[1] + minor) * reciprocal;
    strains[2] *= reciprocal;
    inverse[0] = 1 - strains[0];
    inverse[1] = 1 - strains[1];
    inverse[2] = -0.5 * strains[2];
    stretchJacobian(inverse, history, at + JACOBIAN, this.jacobian, 0);
    setTensorMap(map, mapAt, this.jacobian, 0);
  }

  /** Adds the second variation of that correction, -2 tr(n de (I + E) de), to the membrane moduli. */
  addLogarithmicStiffness(n: Float64Array, moduli: Float64Array): void {
    const v11 = 1 + this.green[0];
    const v22 = 1 + this.green[1];
    const v12 = this.green[2];
    const second = RESULTANTS;
    const third = 2 * RESULTANTS;
    moduli[0] -= 2 * n[0] * v11;
    moduli[second + 1] -= 2 * n[1] * v22;
    moduli[third + 2] -= 0.5 * (n[0] * v22 + n[1] * v11) + n[2] * v12;
    moduli[second] = moduli[1] -= 2 * n[2] * v12;
    moduli[third] = moduli[2] -= v11 * n[2] + v12 * n[0];
    moduli[third + 1] = moduli[second + 2] -= v22 * n[2] + v12 * n[1];
  }

  /** After `makeLogarithmic`: J becomes U^-1 J, with U the root of I + 2E. The axes so follow the polar rotation. */
  advance(history: Float64Array, at: number): void {
    const { green, inverse } = this;
    const c11 = 1 + 2 * green[0];
    const c22 = 1 + 2 * green[1];
    const c12 = 2 * green[2];
    const root = Math.sqrt(c11 * c22 - c12 * c12);
    const divisor = root * Math.sqrt(c11 + c22 + 2 * root);
    inverse[0] = (c22 + root) / divisor;
    inverse[1] = (c11 + root) / divisor;
    inverse[2] = -c12 / divisor;
    stretchJacobian(inverse, history, at + JACOBIAN, history, at + JACOBIAN);
  }
}

/** out = weight M' resultants, for a map M with three blocks on its diagonal. */
export function pullBack(
  map: Float64Array,
  mapAt: number,
  resultants: Float64Array,
  weight: number,
  out: Float64Array,
  outAt: number,
): void {
  for (let k = 0; k < RESULTANTS; k++) {
    const first = k < BENDING ? 0 : k < SHEAR ? BENDING : SHEAR;
    const at = mapAt + first * RESULTANTS + k;
    let sum = map[at] * resultants[first] + map[at + RESULTANTS] * resultants[first + 1];
    if (first < SHEAR) sum += map[at + 2 * RESULTANTS] * resultants[first + 2];
    out[outAt + k] = weight * sum;
  }
}
