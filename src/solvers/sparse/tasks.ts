import type { TaskRunner } from "../../core/task-queue.js";
import { type Kernels, loadKernels } from "../../kernels/loader.js";
import type { FactorStorage } from "./storage.js";

const SHIFT = 0;
const STAMP = 1;

/** One thread's share in factorisations and solves. No sum's order depends on which thread takes a task. */
export class SparseTasks {
  private readonly kernels: Kernels;
  /** The whole memory. An address over 8 is an index of it. */
  private readonly doubles: Float64Array;

  constructor(
    private readonly storage: FactorStorage,
    private readonly thread: number,
  ) {
    this.kernels = loadKernels(storage.memory);
    this.doubles = new Float64Array(storage.memory.buffer);
  }

  /** Sets up the next factorisation for all threads. */
  request(shift: number): void {
    this.doubles[this.storage.request / 8 + SHIFT] = shift;
    this.doubles[this.storage.request / 8 + STAMP]++;
  }

  readonly factor: TaskRunner = (task) => {
    const { panels, tasks, pivots, diagonal, scratch, request } = this.storage;
    const { doubles } = this;
    this.kernels.factorPanels(
      panels,
      tasks[2 * task],
      tasks[2 * task + 1],
      pivots,
      diagonal,
      doubles[request / 8 + SHIFT],
      doubles[request / 8 + STAMP],
      scratch[this.thread],
    );
  };

  readonly forward: TaskRunner = (task) => {
    const { panels, tasks, vector, spills, subtrees } = this.storage;
    const { endColumn, outerRows, outflow } = subtrees[task];
    const { doubles } = this;
    const spill = spills[this.thread];
    this.kernels.forwardPanels(panels, tasks[2 * task], tasks[2 * task + 1], vector, endColumn, spill);
    for (let index = 0; index < outerRows.length; index++) {
      doubles[outflow / 8 + index] = doubles[spill / 8 + outerRows[index]];
      doubles[spill / 8 + outerRows[index]] = 0;
    }
  };

  readonly backward: TaskRunner = (task) => {
    const { panels, tasks, vector, pivots, scratch } = this.storage;
    this.kernels.backwardPanels(panels, tasks[2 * task], tasks[2 * task + 1], vector, pivots, scratch[this.thread]);
  };

  /** Between the subtrees' forward and backward substitutions: both, for the panels above them. */
  solveTop(): void {
    const { panels, tasks, vector, subtrees } = this.storage;
    const { doubles } = this;
    for (const { outerRows, outflow } of subtrees) {
      for (let index = 0; index < outerRows.length; index++)
        doubles[vector / 8 + outerRows[index]] += doubles[outflow / 8 + index];
    }
    for (let task = subtrees.length; 2 * task < tasks.length; task++)
      this.kernels.forwardPanels(panels, tasks[2 * task], tasks[2 * task + 1], vector, 0, vector);
    for (let task = tasks.length / 2 - 1; task >= subtrees.length; task--) this.backward(task);
  }
}
