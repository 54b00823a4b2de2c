import { AddressPlan, createMemory, type Kernels, loadKernels } from "./loader.js";

const STRAINS = 8;
const MATRIX = STRAINS * STRAINS;

/** Forms an element's material stiffness, the sum over its points of (M B)' D (M B), in SIMD. */
export class StrainProducts {
  private static readonly cache = new Map<string, StrainProducts>();

  /** B, a column at a time: `columns[(column * points + point) * 8 + strain]`. */
  readonly columns: Float64Array;
  /** M, 8 x 8 for each point, by rows: from the strains of B to those of D. */
  readonly maps: Float64Array;
  /** D, 8 x 8 for each point, with the point's weight in it. `multiply` overwrites it. */
  readonly moduli: Float64Array;
  /** The result, as a packed lower triangle. */
  readonly stiffness: Float64Array;
  private readonly kernels: Kernels;
  private readonly scratch: number;

  /** The buffers are scratch, shared by all callers of one size: each has a memory of its own. */
  static sized(points: number, maxColumns: number): StrainProducts {
    const key = `${points} ${maxColumns}`;
    const products = StrainProducts.cache.get(key) ?? new StrainProducts(points, maxColumns);
    StrainProducts.cache.set(key, products);
    return products;
  }

  private constructor(
    private readonly points: number,
    maxColumns: number,
  ) {
    const padded = maxColumns + 4;
    const lengths = [padded * points * STRAINS, points * MATRIX, points * MATRIX, (padded * (padded + 1)) / 2];
    const plan = new AddressPlan();
    const addresses = lengths.map((length) => plan.reserve(8 * length));
    this.scratch = plan.reserve(8 * (MATRIX + 4 * points * STRAINS));
    const memory = createMemory(plan.bytes, false);
    [this.columns, this.maps, this.moduli, this.stiffness] = lengths.map(
      (length, index) => new Float64Array(memory.buffer, addresses[index], length),
    );
    this.kernels = loadKernels(memory);
  }

  multiply(size: number): void {
    const { columns, maps, moduli, stiffness } = this;
    this.kernels.strainProducts(
      this.points,
      size,
      columns.byteOffset,
      maps.byteOffset,
      moduli.byteOffset,
      this.scratch,
      stiffness.byteOffset,
    );
  }
}
