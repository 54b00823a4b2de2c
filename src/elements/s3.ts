import { length, subtract } from "../core/vectors.js";
import { TRIANGLE_3, TRIANGLE_RULE_3 } from "./shapes.js";
import { Strain } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";
import { once, tieField } from "./shell/tying.js";

/** The alpha of Lyly, Stenberg and Vihinen (1993), who scale the shear stiffness by t^2 / (t^2 + alpha h^2). */
const STABILIZATION = 0.1;

const transverseShear = once(() =>
  tieField(TRIANGLE_RULE_3, {
    strains: [Strain.rt, Strain.st],
    basis: ([r, s]) => [
      [1, 0],
      [0, 1],
      [s, -r],
    ],
    tyingPoints: [
      { at: [0.5, 0], direction: [1, 0] },
      { at: [0, 0.5], direction: [0, 1] },
      { at: [0.5, 0.5], direction: [-1, 1] },
    ],
  }),
);

/** The 3-node shell: MITC3 (Lee and Bathe 2004), with its shear stabilised against locking. */
export const S3 = shellElement({
  name: "S3",
  shape: TRIANGLE_3,
  points: TRIANGLE_RULE_3,
  assumedStrains: ({ baseVectors, thickness }) => {
    const [a1, a2] = baseVectors([0, 0]);
    const longestEdge = Math.max(length(a1), length(a2), length(subtract(a1, a2)));
    const scale = thickness / Math.sqrt(thickness ** 2 + STABILIZATION * longestEdge ** 2);
    return transverseShear().map((assumed) => ({
      ...assumed,
      ties: assumed.ties.map((tie) => ({ ...tie, weight: scale * tie.weight })),
    }));
  },
});
