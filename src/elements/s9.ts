import type { NaturalPoint } from "../model/element.js";
import { cross, length } from "../model/vectors.js";
import { QUADRILATERAL_9, squareRule } from "./shapes.js";
import { type AssumedStrain, Strain } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";
import { once, projectStrain } from "./shell/tying.js";

const points = squareRule(3);

/** Linear along the strain's own direction and quadratic across it. It ties only points of one line. */
function lineFit(strain: number, along: 0 | 1): AssumedStrain[] {
  const basis = (at: NaturalPoint): number[] =>
    [0, 1, 2].flatMap((power) => [at[1 - along] ** power, at[along] * at[1 - along] ** power]);
  return projectStrain(points, strain, basis).map((assumed) => ({
    ...assumed,
    ties: assumed.ties.filter(({ weight }) => Math.abs(weight) > 1e-12),
  }));
}

const lineFits = once(() => [
  ...lineFit(Strain.rr, 0),
  ...lineFit(Strain.rt, 0),
  ...lineFit(Strain.ss, 1),
  ...lineFit(Strain.st, 1),
]);

/** The 9-node shell with the assumed strains of MITC9 (Bucalem and Bathe 1993). */
export const S9 = shellElement({
  name: "S9",
  shape: QUADRILATERAL_9,
  points,
  assumedStrains: ({ baseVectors }) => {
    // A uniform stress works on e_rs through (bilinear) / (area scale). With that weight in the
    // fit, what the fit drops does no work, and a distorted mesh passes the patch test.
    const weighted = points.map(({ at, weight }) => ({ at, weight: weight / length(cross(...baseVectors(at))) }));
    return [...lineFits(), ...projectStrain(weighted, Strain.rs, ([r, s]) => [1, r, s, r * s])];
  },
});
