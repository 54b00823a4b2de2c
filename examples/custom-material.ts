// Kinematic hardening by the overlay method: a perfectly plastic part, side by side with an elastic one.
import { analyze, isotropicModuli, type Material, VonMises } from "crumple";

const STRESSES = 5;
const PLASTIC_STRAIN = 5;
/** The state is the total stress and the plastic strain, which every material has, and then the plastic part's own state. */
const PART = 6;

export class Overlay implements Material {
  readonly stateSize = 2 * PART;
  readonly density = 0;
  readonly elasticModuli: Float64Array;
  private readonly plastic: VonMises;
  private readonly part = new Float64Array(PART);

  /** `share` is the slope after yield over that before it. */
  constructor(
    youngsModulus: number,
    poisson: number,
    readonly yieldStress: number,
    private readonly share: number,
  ) {
    this.elasticModuli = isotropicModuli(youngsModulus, poisson);
    this.plastic = new VonMises({
      youngsModulus: (1 - share) * youngsModulus,
      poisson,
      yieldStress: (1 - share) * yieldStress,
    });
  }

  update(
    strain: Float64Array,
    committed: Float64Array,
    at: number,
    next: Float64Array,
    tangent: Float64Array | null,
  ): boolean {
    const { part, share, elasticModuli } = this;
    const yields = this.plastic.update(strain, committed, at + PART, part, tangent);
    for (let i = 0; i < STRESSES; i++) {
      let spring = committed[at + i] - committed[at + PART + i];
      for (let j = 0; j < STRESSES; j++) spring += share * elasticModuli[STRESSES * i + j] * strain[j];
      next[i] = part[i] + spring;
    }
    next[PLASTIC_STRAIN] = part[PLASTIC_STRAIN];
    next.set(part, PART);
    if (yields && tangent)
      for (let entry = 0; entry < tangent.length; entry++) tangent[entry] += share * elasticModuli[entry];
    return yields;
  }
}

// A unit square is sheared to three times its yield strain, and then back to where it began.
const shearYieldStrain = 300 / Math.sqrt(3) / 80_000;
export const result = await analyze(
  {
    mesh: {
      nodes: [
        [1, 0, 0, 0],
        [2, 1, 0, 0],
        [3, 1, 1, 0],
        [4, 0, 1, 0],
      ],
      elements: [{ type: "S4", connectivity: [[1, 1, 2, 3, 4]] }],
      nodeSets: { top: [3, 4] },
    },
    sections: [{ thickness: 1, material: "overlay" }],
    supports: [{ set: [1, 2, 3, 4], fix: "clamped" }],
    steps: [3 * shearYieldStrain, 0].map((ux) => ({ supports: [{ set: "top", move: { ux } }], increments: 6 })),
    analysis: { largeDisplacements: false },
  },
  { materials: { overlay: new Overlay(200_000, 0.25, 300, 0.1) } },
);

console.log(result.path.map(({ sets }) => sets.TOP.reaction[0].toFixed(1)).join(" "));
