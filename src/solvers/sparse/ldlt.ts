import type { Lists } from "../../core/blocks.js";
import { Allocator } from "../../core/shared-arrays.js";
import { JOB_BACKWARD, JOB_FACTOR, JOB_FORWARD, TaskQueue } from "../../core/task-queue.js";
import { inner, scatteredVector } from "../vector-math.js";
import { blockValuesOf, createStorage, type FactorStorage } from "./storage.js";
import { analyzeSparsity, type Symbolic } from "./symbolic.js";
import { SparseTasks } from "./tasks.js";

export interface SparseOptions {
  /** Three coordinates for each block, to guide the ordering. */
  centres?: Float64Array;
  /** How many threads may take tasks from the queue. */
  threads?: number;
  board?: TaskQueue;
}

/** An eigenvalue this small beside the diagonal is round-off. */
const SINGULAR = 2e-15;

/**
 * Supernodal L D L' of a symmetric matrix that is given as a sum of dense blocks. The order is fixed
 * beforehand, so the matrix may be indefinite as long as no leading minor vanishes.
 */
export class SparseLdlt {
  /** Each block's packed lower triangle, end to end. Factorising leaves them as they are. */
  readonly values: Float64Array;
  readonly storage: FactorStorage;
  /** Floating-point operations in one factorisation. */
  readonly operations: number;
  /** After `factorize`: the number of negative eigenvalues, by Sylvester's law of inertia. */
  negativePivots = 0;
  private readonly position: Symbolic["position"];

  private readonly queue: TaskQueue;
  private readonly tasks: SparseTasks;
  private readonly pivots: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly vector: Float64Array;

  /** `blocks` lists each block's unknowns. Those from `size` on are prescribed, and are not factorised. */
  constructor(
    private readonly blocks: Lists,
    readonly size: number,
    { centres, threads = 1, board: queue = TaskQueue.create(new Allocator(false)) }: SparseOptions = {},
  ) {
    const symbolic = analyzeSparsity(blocks, size, centres);
    const storage = createStorage(blocks, symbolic, threads);
    const view = (address: number, length: number): Float64Array =>
      new Float64Array(storage.memory.buffer, address, length);
    this.storage = storage;
    this.queue = queue;
    this.position = symbolic.position;
    this.operations = symbolic.operations;
    this.tasks = new SparseTasks(storage, 0);
    this.values = blockValuesOf(storage);
    this.pivots = view(storage.pivots, size);
    this.diagonal = view(storage.diagonal, size);
    this.vector = view(storage.vector, size + 1);
  }

  /** Factorises the matrix plus `shift` times the size of its diagonal. */
  factorize(shift = 0): void {
    const { pivots } = this;
    this.tasks.request(shift);
    this.queue.run(JOB_FACTOR, this.storage.tasks.length / 2, this.tasks.factor);
    let negative = 0;
    for (let row = 0; row < pivots.length; row++) if (!(pivots[row] > 0)) negative++;
    this.negativePivots = negative;
  }

  /**
   * The unknown that moves most in a mode with no stiffness, or -1 if the factorised matrix has none.
   * Round-off can leave such a mode a sizeable pivot, so a step of inverse iteration looks for it.
   */
  singularUnknown(): number {
    const scales = Float64Array.from(this.position, (row) => Math.sqrt(this.diagonal[row]));
    if (scales.includes(0)) return scales.indexOf(0);
    const push = scatteredVector(this.size, 0);
    const mode = push.map((value, unknown) => value * scales[unknown]);
    this.solve(mode, mode);
    const scaled = mode.map((value, unknown) => value * scales[unknown]);
    if (this.size === 0 || Math.abs(inner(push, scaled)) > SINGULAR * inner(scaled, scaled)) return -1;
    return mode.reduce((best, value, unknown) => (Math.abs(value) > Math.abs(mode[best]) ? unknown : best), 0);
  }

  /** The size of an unknown's diagonal entry at the last factorisation. */
  diagonalOf(unknown: number): number {
    return this.diagonal[this.position[unknown]];
  }

  /** Reads and writes the first `size` entries. The two arrays may be the same. */
  solve(rightSide: Float64Array, out: Float64Array): void {
    const { position, vector, size, storage } = this;
    for (let unknown = 0; unknown < size; unknown++) vector[position[unknown]] = rightSide[unknown];
    vector[size] = 0;
    this.queue.run(JOB_FORWARD, storage.subtrees.length, this.tasks.forward);
    this.tasks.solveTop();
    this.queue.run(JOB_BACKWARD, storage.subtrees.length, this.tasks.backward);
    for (let unknown = 0; unknown < size; unknown++) out[unknown] = vector[position[unknown]];
  }

  /** out = A x, with `values` as they are now. Both arrays cover the prescribed unknowns too. */
  multiply(x: Float64Array, out: Float64Array, values: Float64Array = this.values): void {
    const { start, items } = this.blocks;
    out.fill(0);
    for (let block = 0, entry = 0; block + 1 < start.length; block++) {
      const first = start[block];
      const end = start[block + 1];
      let moves = false;
      for (let at = first; at < end && !moves; at++) moves = x[items[at]] !== 0;
      if (!moves) {
        entry += ((end - first) * (end - first + 1)) / 2;
        continue;
      }
      for (let row = first; row < end; row++) {
        const own = x[items[row]];
        let sum = 0;
        for (let column = first; column < row; column++, entry++) {
          sum += values[entry] * x[items[column]];
          out[items[column]] += values[entry] * own;
        }
        out[items[row]] += sum + values[entry++] * own;
      }
    }
  }
}
