import { JOB_BACKWARD, JOB_FACTOR, JOB_FORWARD, TaskQueue, type TaskRunner } from "../../assembly/task-queue.js";
import * as layout from "../../kernels/factor-layout.js";
import type { Kernels } from "../../kernels/kernels.js";
import { KernelMemory, MemoryPlan } from "../../kernels/memory.js";
import type { Lists } from "../../model/lists.js";
import { refuseIfTooLarge } from "../../model/memory-limit.js";
import { scatteredVector } from "../vector-math.js";
import { type FactorStorage, placeStorage } from "./storage.js";
import { analyzeSparsity, type Symbolic } from "./symbolic.js";

export interface SparseOptions {
  /** Three coordinates for each block, to guide the ordering. */
  centres?: Float64Array;
  /** How many threads may take tasks from the queue. */
  threads?: number;
  board?: TaskQueue;
  /** What else is to lie in the matrix's memory. The matrix adds itself, and creates that memory. */
  plan?: MemoryPlan;
  /** The analysis of the same blocks, where that has been made before. */
  symbolic?: Symbolic;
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
  protected readonly record: Uint32Array;
  private readonly position: Symbolic["position"];
  private readonly queue: TaskQueue;
  private readonly kernels: Kernels;
  private readonly diagonal: Float64Array;
  private readonly shift: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly push: Float64Array;
  /** It has room for the factor of a bordered solve. */
  private readonly mode: Float64Array;

  /** `blocks` lists each block's unknowns. Those from `size` on are prescribed, and are not factorised. */
  constructor(
    blocks: Lists,
    readonly size: number,
    options: SparseOptions = {},
  ) {
    const { threads = 1, board: queue = new TaskQueue(), plan = new MemoryPlan() } = options;
    const symbolic = options.symbolic ?? analyzeSparsity(blocks, size, options.centres);
    const storage = placeStorage(plan, blocks, symbolic, threads);
    refuseIfTooLarge(plan.bytes, size);
    const memory = options.plan ? plan.create(threads > 1) : plan.carryOut(new KernelMemory(plan.bytes, threads > 1));
    const record = memory.record(storage.record, layout.MATRIX_WORDS);
    this.storage = storage;
    this.record = record;
    this.queue = queue;
    this.kernels = memory.kernels;
    this.position = symbolic.position;
    this.operations = symbolic.operations;
    this.values = memory.doubles(storage.blockValues, storage.blockValueCount);
    this.diagonal = memory.doubles(record[layout.MATRIX_DIAGONAL], size);
    this.shift = memory.doubles(record[layout.MATRIX_SHIFT], 1);
    this.input = memory.doubles(record[layout.MATRIX_INPUT], storage.unknownCount);
    this.output = memory.doubles(record[layout.MATRIX_OUTPUT], storage.unknownCount);
    this.push = scatteredVector(size, 0);
    this.mode = new Float64Array(size + 1);
  }

  /** Factorises the matrix plus `shift` times the size of its diagonal. */
  factorize(shift = 0): void {
    this.shift[0] = shift;
    this.record[layout.MATRIX_STAMP]++;
    this.queue.run(JOB_FACTOR, this.storage.taskCount, this.factorTask);
    this.negativePivots = this.kernels.countNegativePivots(this.storage.record);
  }

  /**
   * The unknown that moves most in a mode with no stiffness, or -1 if the factorised matrix has none.
   * Round-off can leave such a mode a sizeable pivot, so a step of inverse iteration looks for it.
   */
  singularUnknown(): number {
    const unheld = this.position.findIndex((row) => this.diagonal[row] === 0);
    if (unheld >= 0 || this.size === 0) return unheld;
    if (this.leastStiffness((force, out) => this.solve(force, out)) > SINGULAR) return -1;
    const mode = this.mode.subarray(0, this.size);
    return mode.reduce((best, value, unknown) => (Math.abs(value) > Math.abs(mode[best]) ? unknown : best), 0);
  }

  /** The size of an unknown's diagonal entry at the last factorisation. */
  diagonalOf(unknown: number): number {
    return this.diagonal[this.position[unknown]];
  }

  /** Reads and writes the first `size` entries. The two arrays may be the same. */
  solve(rightSide: Float64Array, out: Float64Array): void {
    const { kernels, queue, size } = this;
    const { record, subtreeCount, scratch } = this.storage;
    this.input.set(rightSide.subarray(0, size));
    kernels.loadInput(record);
    queue.run(JOB_FORWARD, subtreeCount, this.forwardTask);
    kernels.solveTop(record, scratch[0]);
    queue.run(JOB_BACKWARD, subtreeCount, this.backwardTask);
    kernels.storeOutput(record);
    out.set(this.output.subarray(0, size));
  }

  /** out = A x, with `values` as they are now. Both arrays cover the prescribed unknowns too. */
  multiply(x: Float64Array, out: Float64Array, values: Float64Array = this.values): void {
    const own = values === this.values ? undefined : this.values.slice();
    if (own) this.values.set(values);
    this.input.fill(0, x.length).set(x.subarray(0, this.input.length));
    this.kernels.multiplyBlocks(this.storage.record);
    out.fill(0, this.output.length).set(this.output.subarray(0, out.length));
    if (own) this.values.set(own);
  }

  /**
   * The size of the factorised matrix's least eigenvalue beside its diagonal, from above, by one step of inverse
   * iteration with the given solver.
   */
  leastStiffness(solve: (force: Float64Array, out: Float64Array) => void): number {
    const { size, diagonal, position, push, mode } = this;
    for (let unknown = 0; unknown < size; unknown++)
      mode[unknown] = push[unknown] * Math.sqrt(diagonal[position[unknown]]);
    solve(mode, mode);
    let [work, squares] = [0, 0];
    for (let unknown = 0; unknown < size; unknown++) {
      const scaled = mode[unknown] * Math.sqrt(diagonal[position[unknown]]);
      work += push[unknown] * scaled;
      squares += scaled * scaled;
    }
    return Math.abs(work) / squares;
  }

  private readonly factorTask: TaskRunner = (task) =>
    this.kernels.factorTask(this.storage.record, task, this.storage.scratch[0]);
  private readonly forwardTask: TaskRunner = (task) =>
    this.kernels.forwardSubtree(this.storage.record, task, this.storage.scratch[0]);
  private readonly backwardTask: TaskRunner = (task) =>
    this.kernels.backwardSubtree(this.storage.record, task, this.storage.scratch[0]);
}
