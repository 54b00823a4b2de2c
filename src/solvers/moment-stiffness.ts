// A moment that keeps its direction is not conservative, so it adds a skew part to the tangent: |M| (p q' - q p') / 2,
// where p and q are the rotations at right angles to it. Without that part, Newton's method fails once a beam under such
// a moment has turned far. The factorisation is symmetric, so each solve is corrected by Woodbury's formula:
//
//     (K + U C U')^-1 = K^-1 - Z (I + C U' Z)^-1 C U' K^-1,    Z = K^-1 U
import { LuDecomposition, Matrix } from "ml-matrix";
import type { Assembly } from "../assembly/assembly.js";
import { length, tangentAxes, unit, type Vector } from "../model/vectors.js";
import { addMultiple } from "./vector-math.js";

/** Each node takes two solves at every factorisation. A moment that is spread over more has little stiffness at any. */
const MOST_NODES = 16;

/** A rotation, as pairs of [free unknown, coefficient]. */
type Column = [number, number][];

function productOf(column: Column, vector: Float64Array): number {
  return column.reduce((sum, [unknown, coefficient]) => sum + coefficient * vector[unknown], 0);
}

export class MomentStiffness {
  /** The rows of C U', and the columns of Z. */
  private rows: Column[] = [];
  private responses: Float64Array[] = [];
  private coupling: LuDecomposition | undefined;

  constructor(private readonly assembly: Assembly) {}

  /** Call it after each factorisation. `solve` is that of the symmetric part. */
  update(solve: (force: Float64Array, out: Float64Array) => void): void {
    const { dofs, loads, trialFactor, unknowns } = this.assembly;
    const moments = [...loads.momentsAt(trialFactor)].filter(
      ([node, moment]) => dofs.axisCount(node) === 3 && length(moment) > 0,
    );
    const pairs = (moments.length > MOST_NODES ? [] : moments)
      .map(([node, moment]) => ({
        half: length(moment) / 2,
        columns: tangentAxes(unit(moment)).map((axis) => this.columnOf(node, axis)),
      }))
      .filter(({ columns }) => columns.every((column) => column.length > 0));
    const scaled = (column: Column, factor: number): Column =>
      column.map(([unknown, value]) => [unknown, factor * value]);
    this.rows = pairs.flatMap(({ half, columns: [p, q] }) => [scaled(q, half), scaled(p, -half)]);
    this.responses = pairs
      .flatMap(({ columns }) => columns)
      .map((column) => {
        const response = new Float64Array(unknowns.freeCount);
        for (const [unknown, coefficient] of column) response[unknown] += coefficient;
        solve(response, response);
        return response;
      });
    const entries = this.rows.map((row, i) =>
      this.responses.map((response, j) => Number(i === j) + productOf(row, response)),
    );
    const coupling = entries.length > 0 ? new LuDecomposition(entries) : undefined;
    this.coupling = coupling?.isSingular() ? undefined : coupling;
  }

  /** Turns a solution with the symmetric part into one with the whole tangent. */
  correct(solution: Float64Array): void {
    if (!this.coupling) return;
    const weights = this.coupling.solve(Matrix.columnVector(this.rows.map((row) => productOf(row, solution))));
    for (const [index, response] of this.responses.entries()) addMultiple(response, -weights.get(index, 0), solution);
  }

  private columnOf(node: number, direction: Vector): Column {
    const { dofs, unknowns } = this.assembly;
    const { start, unknowns: numbers, coefficients } = unknowns.terms;
    const column: Column = [];
    for (const [dof, cosine] of dofs.resolve({ node, kind: "rotation", direction }))
      for (let term = start[dof]; term < start[dof + 1]; term++)
        if (cosine !== 0 && numbers[term] < unknowns.freeCount)
          column.push([numbers[term], cosine * coefficients[term]]);
    return column;
  }
}
