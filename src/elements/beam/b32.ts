import * as vectors from "../../model/vectors.js";
import { LINE_3, lineRule } from "../shapes.js";
import type { MovingVector } from "../structural/expressions.js";
import { beamElement, relativeRotation } from "./beam.js";

function interpolate(weights: readonly number[], atNodes: readonly MovingVector[]): MovingVector {
  return atNodes.reduce((sum, vector, node) => sum.plus(vector, weights[node]), atNodes[0].times(0));
}

/** The 3-node beam. It interpolates its line and its axes as the shells do their surface and director, so it fits their edges. */
export const B32 = beamElement("B32", LINE_3, (frames, { shearStiffness }) =>
  lineRule(2).map(({ at, weight }) => {
    const { values, dXi } = LINE_3.evaluate(at);
    const centres = frames.map(({ centre }) => centre);
    const stretch = vectors.length(interpolate(dXi, centres).initial);
    const slopes = dXi.map((slope) => slope / stretch);
    const [axes, turning] = [values, slopes].map((weights) =>
      [0, 1, 2].map((axis) =>
        interpolate(
          weights,
          frames.map((frame) => frame.axes[axis]),
        ),
      ),
    );
    const tangent = interpolate(slopes, centres);
    return {
      xi: at[0],
      length: weight * stretch,
      axial: tangent.length(),
      curvatures: relativeRotation(axes, turning),
      shears: [tangent.dot(axes[1]), tangent.dot(axes[2])],
      shearStiffness,
    };
  }),
);
