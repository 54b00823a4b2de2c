import { type ElementArrays, ElementLoop } from "../core/element-loop.js";
import type { ElementGroup } from "../core/state.js";
import type { Structure } from "../core/structure.js";
import { JOB_ELEMENTS, JOB_FACTOR, TaskBoard, type TaskRunner } from "../core/task-board.js";
import { blockValuesOf, factorRunner } from "./sparse/ldlt.js";
import type { FactorStorage } from "./sparse/storage.js";

/** What a helper thread needs to share one system's work. All its arrays are shared. */
export interface SharedWork {
  board: Int32Array;
  arrays: ElementArrays;
  storage: FactorStorage;
}

/** Threads that take tasks beside the main one. */
export interface Helpers {
  readonly count: number;
  /** Whether they can take this structure, and would speed it up. */
  suits(structure: Structure): boolean;
  /** Hands the work to every helper, which calls `serveWork` with a number of its own from 1 up. */
  share(work: SharedWork, groups: readonly ElementGroup[]): void;
}

/** Works until the system is disposed of. */
export function serveWork(
  { board, arrays, storage }: SharedWork,
  groups: readonly ElementGroup[],
  thread: number,
): void {
  const runners: TaskRunner[] = [];
  runners[JOB_ELEMENTS] = new ElementLoop(arrays, groups, blockValuesOf(storage)).runTask;
  runners[JOB_FACTOR] = factorRunner(storage, thread);
  new TaskBoard(board).serve(runners);
}
