import { betweenWelds, fibreState, flatBar } from "./weld-pattern.js";

export interface FukumotoStiffener {
  height: number;
  webThickness: number;
  /** A tee has both. */
  flangeWidth?: number;
  flangeThickness?: number;
  /** The defaults are the plating's. */
  yieldStress?: number;
  residualCompression?: number;
}

/** The terms of Eq. 10, with the twist about the stiffener's foot as Eq. 12 has it. */
export interface StiffenerState {
  /** B_y, of the parts that are still elastic, about the plating. */
  bending: number;
  /** C_w + B_z (d + z0)^2. */
  warping: number;
  /** C_T, with Bijlaard's shear modulus where it has yielded. */
  torsion: number;
  force: number;
  /** The integral of stress times the squared distance from the foot. */
  polarForce: number;
}

const FIBRES = 200;

/** A function from the applied strain to the stiffener's rigidities and forces. */
export function stiffenerStates(
  stiffener: Required<FukumotoStiffener>,
  youngsModulus: number,
  poisson: number,
): (strain: number) => StiffenerState {
  const { height, webThickness, flangeWidth, flangeThickness, yieldStress, residualCompression } = stiffener;
  // A tee's web is welded at both edges, and its flange down the middle.
  const welded = betweenWelds(residualCompression);
  const inWeb = flangeWidth > 0 ? welded : flatBar(residualCompression);
  const fibres = Array.from({ length: FIBRES }, (_, index) => (index + 0.5) / FIBRES).flatMap((share) => [
    {
      z: share * height,
      ySquared: webThickness ** 2 / 12,
      area: (height * webThickness) / FIBRES,
      wall: webThickness,
      residual: inWeb(share),
    },
    {
      z: height,
      ySquared: ((share * flangeWidth) / 2) ** 2,
      area: (flangeWidth * flangeThickness) / FIBRES,
      wall: flangeThickness,
      residual: welded(share / 2),
    },
  ]);
  return (strain) => {
    const state = { bending: 0, warping: 0, torsion: 0, force: 0, polarForce: 0 };
    for (const { z, ySquared, area, wall, residual } of fibres) {
      const { stress, flow } = fibreState(strain, residual, youngsModulus, yieldStress);
      const elastic = flow === 0 ? youngsModulus * area * z * z : 0;
      state.bending += elastic;
      state.warping += elastic * ySquared;
      state.torsion += ((youngsModulus / (2 * (1 + poisson) + 3 * flow)) * area * wall ** 2) / 3;
      state.force += stress * area;
      state.polarForce += stress * area * (z * z + ySquared);
    }
    return state;
  };
}
