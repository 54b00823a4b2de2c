/** Rows of [equivalent plastic strain, yield stress], from a strain of zero upwards. */
export type HardeningTable = readonly (readonly [number, number])[];

/** A piecewise linear yield stress, which goes on at `finalSlope` past its last row. */
export class HardeningCurve {
  private readonly strains: Float64Array;
  private readonly stresses: Float64Array;
  private readonly slopes: Float64Array;

  constructor(table: HardeningTable, finalSlope: number) {
    this.strains = Float64Array.from(table, ([strain]) => strain);
    this.stresses = Float64Array.from(table, ([, stress]) => stress);
    this.slopes = Float64Array.from(table, ([strain, stress], row) =>
      row + 1 < table.length ? (table[row + 1][1] - stress) / (table[row + 1][0] - strain) : finalSlope,
    );
  }

  rowAt(plasticStrain: number): number {
    let row = 0;
    while (row + 1 < this.strains.length && this.strains[row + 1] <= plasticStrain) row++;
    return row;
  }

  stress(row: number, plasticStrain: number): number {
    return this.stresses[row] + this.slopes[row] * (plasticStrain - this.strains[row]);
  }

  slope(row: number): number {
    return this.slopes[row];
  }
}
