import { TRIANGLE_3, TRIANGLE_RULE_3 } from "./shapes.js";
import { Strain } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";
import { once, tieField } from "./shell/tying.js";

/** The 3-node shell: MITC3 (Lee and Bathe 2004), with its shear stabilised against locking. */
export const S3 = shellElement({
  name: "S3",
  shape: TRIANGLE_3,
  points: TRIANGLE_RULE_3,
  // The usual 0.1 of the longest edge, for a right triangle.
  shearStabilization: 0.2,
  assumedStrains: once(() =>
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
  ),
});
