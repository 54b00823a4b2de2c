import { COMPONENTS, type Material, PLASTIC_STRAIN } from "./material.js";
import {
  BENDING,
  BOTTOM_FACE,
  FACE_PLASTIC_STRAIN,
  FACE_RESULTS,
  FACE_VON_MISES,
  RESULTANTS,
  SHEAR,
  YIELD_ONSET,
} from "./point-results.js";
import { type Fibre, faceFibres, type Section, sectionFibres } from "./section.js";

/** Applied to both the shear strain and its resultant, this gives Reissner's 5/6. */
const SHEAR_SCALE = Math.sqrt(5 / 6);
const IN_PLANE = 3;

interface StoredFibre extends Fibre {
  stateOffset: number;
  /** The inverse of the in-plane elastic matrix, which turns an initial stress into a strain. */
  compliance: Float64Array;
}

function inPlaneCompliance({ elasticModuli }: Material): Float64Array {
  const entry = (i: number, j: number): number => elasticModuli[(i % 3) * COMPONENTS + (j % 3)];
  const cofactor = (i: number, j: number): number =>
    entry(i + 1, j + 1) * entry(i + 2, j + 2) - entry(i + 1, j + 2) * entry(i + 2, j + 1);
  const determinant = entry(0, 0) * cofactor(0, 0) + entry(0, 1) * cofactor(0, 1) + entry(0, 2) * cofactor(0, 2);
  return Float64Array.from({ length: 9 }, (_, index) => cofactor(index % 3, Math.floor(index / 3)) / determinant);
}

/** The bilinear form whose square root is the in-plane von Mises stress. */
function misesProduct(a: Float64Array, i: number, b: Float64Array, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] - 0.5 * (a[i] * b[j + 1] + a[i + 1] * b[j]) + 3 * a[i + 2] * b[j + 2];
}

/** Adds one fibre's 5 x 5 moduli to the section's 8 x 8. */
function addFibreModuli(moduli: Float64Array, { height, weight }: Fibre, tangent: Float64Array): void {
  for (let i = 0; i < IN_PLANE; i++) {
    const membrane = i * RESULTANTS;
    const bending = (BENDING + i) * RESULTANTS;
    for (let j = 0; j < IN_PLANE; j++) {
      const value = weight * tangent[i * COMPONENTS + j];
      moduli[membrane + j] += value;
      moduli[membrane + BENDING + j] += height * value;
      moduli[bending + j] += height * value;
      moduli[bending + BENDING + j] += height * height * value;
    }
    for (let j = 0; j < 2; j++) {
      const value = SHEAR_SCALE * weight * tangent[i * COMPONENTS + IN_PLANE + j];
      moduli[membrane + SHEAR + j] += value;
      moduli[bending + SHEAR + j] += height * value;
      moduli[(SHEAR + j) * RESULTANTS + i] += value;
      moduli[(SHEAR + j) * RESULTANTS + BENDING + i] += height * value;
    }
  }
  for (let i = 0; i < 2; i++) {
    for (let j = 0; j < 2; j++) {
      const value = tangent[(IN_PLANE + i) * COMPONENTS + IN_PLANE + j];
      moduli[(SHEAR + i) * RESULTANTS + SHEAR + j] += SHEAR_SCALE * SHEAR_SCALE * weight * value;
    }
  }
}

/** Integrates a section's fibres into eight resultants and their 8 x 8 tangent. */
export class SectionIntegrator {
  /** Numbers stored for each integration point of the surface. */
  readonly stateSize: number;
  readonly elasticModuli = new Float64Array(RESULTANTS * RESULTANTS);
  /** Input: the increment of the section strains. */
  readonly strains = new Float64Array(RESULTANTS);
  /** Input: an in-plane stress that this increment locks into every fibre. */
  readonly addedStress = new Float64Array(IN_PLANE);
  readonly resultants = new Float64Array(RESULTANTS);
  readonly moduli = new Float64Array(RESULTANTS * RESULTANTS);
  private readonly fibres: StoredFibre[];
  private readonly faces: StoredFibre[];
  private readonly fibreStrain = new Float64Array(COMPONENTS);
  private readonly fibreTangent = new Float64Array(COMPONENTS * COMPONENTS);
  private readonly elasticStep = new Float64Array(IN_PLANE);
  private readonly next: Float64Array;

  constructor(section: Section) {
    let size = 0;
    const store = ({ material, height, weight }: Fibre): StoredFibre => {
      size += material.stateSize;
      return {
        material,
        height,
        weight,
        stateOffset: size - material.stateSize,
        compliance: inPlaneCompliance(material),
      };
    };
    this.fibres = sectionFibres(section).map(store);
    this.faces = faceFibres(section).map(store);
    this.stateSize = size;
    this.next = new Float64Array(Math.max(...section.layers.map((layer) => layer.material.stateSize)));
    for (const fibre of this.fibres) addFibreModuli(this.elasticModuli, fibre, fibre.material.elasticModuli);
  }

  /** Sets `resultants` and, if asked, `moduli`, for a trial increment. Returns whether a fibre yields. */
  integrate(state: Float64Array, at: number, withModuli: boolean): boolean {
    if (withModuli) this.moduli.set(this.elasticModuli);
    return this.sumFibres(state, at, withModuli ? this.fibreTangent : null, false);
  }

  /** Sets `resultants` to the elastic response to the increment alone. */
  integrateElastically(): void {
    for (let i = 0; i < RESULTANTS; i++) {
      let sum = 0;
      for (let j = 0; j < RESULTANTS; j++) sum += this.elasticModuli[i * RESULTANTS + j] * this.strains[j];
      this.resultants[i] = sum;
    }
  }

  /** Makes the increment part of the state, and writes the point's results. */
  commit(state: Float64Array, at: number, results: Float64Array, resultsAt: number): void {
    const { next, fibreStrain } = this;
    this.sumFibres(state, at, null, true);
    for (let i = 0; i < RESULTANTS; i++) results[resultsAt + i] = this.resultants[i];
    let onset = Infinity;
    // Transverse shear stress vanishes on a face.
    fibreStrain[IN_PLANE] = fibreStrain[IN_PLANE + 1] = 0;
    for (let side = 0; side < 2; side++) {
      const face = this.faces[side];
      const stateAt = at + face.stateOffset;
      this.setInPlaneStrain(face);
      if (face.material.update(fibreStrain, state, stateAt, next, null))
        onset = Math.min(onset, this.yieldOnset(face, state, stateAt));
      this.storeNext(face, state, stateAt);
      const out = resultsAt + BOTTOM_FACE + side * FACE_RESULTS;
      for (let i = 0; i < IN_PLANE; i++) results[out + i] = next[i];
      results[out + FACE_VON_MISES] = Math.sqrt(misesProduct(next, 0, next, 0));
      results[out + FACE_PLASTIC_STRAIN] = next[PLASTIC_STRAIN];
    }
    results[resultsAt + YIELD_ONSET] = onset;
  }

  private sumFibres(state: Float64Array, at: number, tangent: Float64Array | null, store: boolean): boolean {
    const { fibres, fibreStrain, next, resultants, strains } = this;
    let yielding = false;
    for (let i = 0; i < RESULTANTS; i++) resultants[i] = 0;
    fibreStrain[IN_PLANE] = SHEAR_SCALE * strains[SHEAR];
    fibreStrain[IN_PLANE + 1] = SHEAR_SCALE * strains[SHEAR + 1];
    for (let index = 0; index < fibres.length; index++) {
      const fibre = fibres[index];
      this.setInPlaneStrain(fibre);
      if (fibre.material.update(fibreStrain, state, at + fibre.stateOffset, next, tangent)) {
        yielding = true;
        if (tangent) this.addLostStiffness(fibre, tangent);
      }
      const { weight } = fibre;
      const lever = weight * fibre.height;
      resultants[0] += weight * next[0];
      resultants[1] += weight * next[1];
      resultants[2] += weight * next[2];
      resultants[BENDING] += lever * next[0];
      resultants[BENDING + 1] += lever * next[1];
      resultants[BENDING + 2] += lever * next[2];
      resultants[SHEAR] += SHEAR_SCALE * weight * next[IN_PLANE];
      resultants[SHEAR + 1] += SHEAR_SCALE * weight * next[IN_PLANE + 1];
      if (store) this.storeNext(fibre, state, at + fibre.stateOffset);
    }
    return yielding;
  }

  private setInPlaneStrain(fibre: StoredFibre): void {
    const { fibreStrain, strains, addedStress } = this;
    fibreStrain[0] = strains[0] + fibre.height * strains[BENDING];
    fibreStrain[1] = strains[1] + fibre.height * strains[BENDING + 1];
    fibreStrain[2] = strains[2] + fibre.height * strains[BENDING + 2];
    if (addedStress[0] !== 0 || addedStress[1] !== 0 || addedStress[2] !== 0) this.addInitialStrain(fibre);
  }

  private addInitialStrain({ compliance }: StoredFibre): void {
    for (let i = 0; i < IN_PLANE; i++) {
      for (let j = 0; j < IN_PLANE; j++) this.fibreStrain[i] += compliance[i * IN_PLANE + j] * this.addedStress[j];
    }
  }

  private addLostStiffness(fibre: StoredFibre, tangent: Float64Array): void {
    const { elasticModuli } = fibre.material;
    for (let entry = 0; entry < COMPONENTS * COMPONENTS; entry++) tangent[entry] -= elasticModuli[entry];
    addFibreModuli(this.moduli, fibre, tangent);
  }

  private storeNext(fibre: StoredFibre, state: Float64Array, at: number): void {
    for (let i = 0; i < fibre.material.stateSize; i++) state[at + i] = this.next[i];
  }

  /** Where the elastic path meets the yield surface. A face that has yielded before does not count. */
  private yieldOnset({ material }: StoredFibre, state: Float64Array, at: number): number {
    if (state[at + PLASTIC_STRAIN] > 0) return Infinity;
    const { elasticStep, fibreStrain } = this;
    for (let i = 0; i < IN_PLANE; i++) {
      elasticStep[i] = 0;
      for (let j = 0; j < IN_PLANE; j++) elasticStep[i] += material.elasticModuli[i * COMPONENTS + j] * fibreStrain[j];
    }
    const a = misesProduct(elasticStep, 0, elasticStep, 0);
    const b = misesProduct(elasticStep, 0, state, at);
    const c = misesProduct(state, at, state, at) - material.yieldStress ** 2;
    const onset = (Math.sqrt(Math.max(b * b - a * c, 0)) - b) / a;
    return Number.isFinite(onset) ? Math.min(Math.max(onset, 0), 1) : Infinity;
  }
}
