import { type ElementArrays, ElementLoop } from "../core/element-loop.js";
import type { ElementGroup } from "../core/state.js";
import type { Structure } from "../core/structure.js";
import { JOB_BACKWARD, JOB_ELEMENTS, JOB_FACTOR, JOB_FORWARD, TaskQueue, type TaskRunner } from "../core/task-queue.js";
import { blockValuesOf, type FactorStorage } from "./sparse/storage.js";
import { SparseTasks } from "./sparse/tasks.js";

/** What a worker thread needs to share one system's work. All its arrays are shared. */
export interface SharedWork {
  queue: Int32Array;
  arrays: ElementArrays;
  storage: FactorStorage;
}

/** Threads that take tasks beside the main one. */
export interface Workers {
  readonly count: number;
  /** Whether they can take this structure, and would speed it up. */
  suits(structure: Structure): boolean;
  /** Hands the work to every worker, which calls `serveWork` with a number of its own from 1 up. */
  share(work: SharedWork, groups: readonly ElementGroup[]): void;
}

/** Works until the system is disposed of. */
export function serveWork(
  { queue, arrays, storage }: SharedWork,
  groups: readonly ElementGroup[],
  thread: number,
): void {
  const runners: TaskRunner[] = [];
  runners[JOB_ELEMENTS] = new ElementLoop(arrays, groups, blockValuesOf(storage)).runTask;
  const sparse = new SparseTasks(storage, thread);
  runners[JOB_FACTOR] = sparse.factor;
  runners[JOB_FORWARD] = sparse.forward;
  runners[JOB_BACKWARD] = sparse.backward;
  new TaskQueue(queue).serve(runners);
}
