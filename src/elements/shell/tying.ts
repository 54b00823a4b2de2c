import { inverse, Matrix } from "ml-matrix";
import type { IntegrationPoint, NaturalPoint } from "../../model/element.js";
import type { AssumedStrain } from "./formulation.js";

/** At `at`, the sum of `direction[i]` times the i-th strain must match that of the displacements. */
export interface TyingPoint {
  at: NaturalPoint;
  direction: readonly number[];
}

export interface AssumedField {
  /** The strains that the field replaces. */
  strains: readonly number[];
  /** A row for each basis function, with its value for each strain. */
  basis(at: NaturalPoint): readonly (readonly number[])[];
  /** As many as there are basis functions. */
  tyingPoints: readonly TyingPoint[];
}

/** Mixed interpolation of tensorial components (Bathe and Dvorkin 1986): fits a field to its tying points. */
export function tieField(
  points: readonly IntegrationPoint[],
  { strains, basis, tyingPoints }: AssumedField,
): AssumedStrain[] {
  const values = (at: NaturalPoint): Matrix => new Matrix(basis(at).map((row) => [...row])).transpose();
  const fit = inverse(
    new Matrix(
      tyingPoints.map(({ at, direction }) =>
        Matrix.rowVector([...direction])
          .mmul(values(at))
          .getRow(0),
      ),
    ),
  );
  return points.flatMap(({ at }, point) => {
    const weights = values(at).mmul(fit);
    return strains.map((strain, row) => ({
      point,
      strain,
      ties: tyingPoints
        .flatMap(({ at, direction }, column) =>
          strains.map((source, k) => ({ at, source, weight: weights.get(row, column) * direction[k] })),
        )
        .filter(({ weight }) => Math.abs(weight) > 1e-13),
    }));
  });
}

/** Replaces a strain by its least-squares fit, over the integration points, to a set of polynomials. */
export function projectStrain(
  points: readonly IntegrationPoint[],
  strain: number,
  basis: (at: NaturalPoint) => number[],
): AssumedStrain[] {
  const values = new Matrix(points.map(({ at }) => basis(at)));
  const weighted = values.transpose().mulRowVector(points.map(({ weight }) => weight));
  const projector = values.mmul(inverse(weighted.mmul(values))).mmul(weighted);
  return points.map((_, point) => ({
    point,
    strain,
    ties: points.map(({ at }, other) => ({ at, source: strain, weight: projector.get(point, other) })),
  }));
}

/** Computes a value on first use, so that loading an unused element costs nothing. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= compute();
    return value;
  };
}
