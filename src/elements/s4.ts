import { inverse, Matrix } from "ml-matrix";
import type { NaturalPoint } from "../model/element.js";
import { dot } from "../model/vectors.js";
import { QUADRILATERAL_4, squareRule } from "./shapes.js";
import { type AssumedStrain, type ElementGeometry, Strain } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";
import { once, tieField } from "./shell/tying.js";

const points = squareRule(2);
const MEMBRANE = [Strain.rr, Strain.ss, Strain.rs];

const transverseShear = once(() =>
  tieField(points, {
    strains: [Strain.rt, Strain.st],
    basis: ([r, s]) => [
      [1, 0],
      [s, 0],
      [0, 1],
      [0, r],
    ],
    tyingPoints: [
      { at: [0, -1], direction: [1, 0] },
      { at: [0, 1], direction: [1, 0] },
      { at: [-1, 0], direction: [0, 1] },
      { at: [1, 0], direction: [0, 1] },
    ],
  }),
);

/** The map from strains along the centre's base vectors to those along a point's, and their ratio of areas. */
function fromCentre({ baseVectors }: ElementGeometry, at: NaturalPoint): { map: Matrix; area: number } {
  const centre = baseVectors([0, 0]);
  const onCentre = (vectors: typeof centre): Matrix =>
    new Matrix(vectors.map((vector) => centre.map((base) => dot(vector, base))));
  const [[a, b], [c, d]] = onCentre(baseVectors(at))
    .mmul(inverse(onCentre(centre)))
    .to2DArray();
  return {
    map: new Matrix([
      [a * a, b * b, a * b],
      [c * c, d * d, c * d],
      [2 * a * c, 2 * b * d, a * d + b * c],
    ]),
    area: a * d - b * c,
  };
}

/**
 * The mean strain, plus the two in-plane bending modes (e_rr linear in s, e_ss linear in r), all along
 * the centre's base vectors. Dropping the bilinear field's false shear cures its locking in in-plane bending.
 */
function membrane(geometry: ElementGeometry): AssumedStrain[] {
  const frames = points.map(({ at }) => fromCentre(geometry, at));
  const means = frames.map(({ map, area }) => inverse(map).mul(area / points.length));
  const mean = new Matrix(MEMBRANE.map((row) => means.flatMap((block) => block.getRow(row))));
  const bendingMode = (strain: number, across: number): Matrix => {
    // The mean square of a Gauss point's coordinate is 1/3.
    const moment = means.flatMap((block, point) =>
      block.getRow(strain).map((value) => 3 * points[point].at[across] * value),
    );
    const areaMoment = frames.reduce(
      (sum, { area }, point) => sum + (3 * points[point].at[across] * area) / points.length,
      0,
    );
    return Matrix.rowVector(moment).sub(mean.getRowVector(strain).mul(areaMoment));
  };
  const [modeRR, modeSS] = [bendingMode(Strain.rr, 1), bendingMode(Strain.ss, 0)];
  return points.flatMap(({ at: [r, s] }, point) => {
    const { map, area } = frames[point];
    const bending = Matrix.columnVector([s / area, 0, 0])
      .mmul(modeRR)
      .add(Matrix.columnVector([0, r / area, 0]).mmul(modeSS));
    const weights = map.mmul(bending.add(mean));
    return MEMBRANE.map((strain) => ({
      point,
      strain,
      ties: points.flatMap(({ at }, other) =>
        MEMBRANE.map((source) => ({ at, source, weight: weights.get(strain, 3 * other + source) })),
      ),
    }));
  });
}

/** The 4-node shell: the transverse shear of MITC4 (Dvorkin and Bathe 1984), and an assumed membrane strain. */
export const S4 = shellElement({
  name: "S4",
  shape: QUADRILATERAL_4,
  points,
  assumedStrains: (geometry) => [...transverseShear(), ...membrane(geometry)],
});
