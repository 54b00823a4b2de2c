export const JOB_ELEMENTS = 0;
export const JOB_FACTOR = 1;
export const JOB_FORWARD = 2;
export const JOB_BACKWARD = 3;

export const ELEMENTS_PER_TASK = 8;

export type TaskRunner = (task: number) => void;

const UNCLAIMED = 0;
const FINISHED = 1;
const JOB = 2;
const TASK_COUNT = 3;
const CLOSED = 4;
const WORDS = 5;

/** Polls before a worker sleeps. Jobs follow each other faster than a thread wakes. */
const POLLS_BEFORE_SLEEP = 2000;
const SLEEP_MS = 50;

/**
 * Shares out the tasks of one job at a time. The main thread works too and waits only for tasks
 * that were claimed, so a worker may join late or never. Tasks are claimed in order.
 */
export class TaskQueue {
  /** How many tasks workers have done for this side of the queue. */
  helpedTasks = 0;

  constructor(private words: Int32Array = new Int32Array(WORDS)) {}

  /** Starts afresh, with words that other threads can serve. */
  open(): Int32Array {
    this.words = new Int32Array(new SharedArrayBuffer(4 * WORDS));
    return this.words;
  }

  /** `first` is work that only this thread can do. The workers start on the tasks meanwhile. */
  run(job: number, taskCount: number, runner: TaskRunner, first?: () => void): void {
    const { words } = this;
    words[JOB] = job;
    words[TASK_COUNT] = taskCount;
    Atomics.store(words, FINISHED, 0);
    Atomics.store(words, UNCLAIMED, taskCount);
    Atomics.notify(words, UNCLAIMED);
    first?.();
    this.helpedTasks += taskCount;
    for (let task = this.claim(); task >= 0; task = this.claim()) {
      runner(task);
      this.helpedTasks--;
      Atomics.add(words, FINISHED, 1);
    }
    while (Atomics.load(words, FINISHED) < taskCount) {
      if (Atomics.load(words, CLOSED)) throw new Error("a worker thread failed");
    }
  }

  /** A worker's loop, with a runner for each job. It returns once the queue is closed. */
  serve(runners: readonly TaskRunner[]): void {
    const { words } = this;
    let polls = 0;
    try {
      while (!Atomics.load(words, CLOSED)) {
        const task = this.claim();
        if (task >= 0) {
          runners[words[JOB]](task);
          Atomics.add(words, FINISHED, 1);
          polls = 0;
        } else if (++polls > POLLS_BEFORE_SLEEP) {
          Atomics.wait(words, UNCLAIMED, 0, SLEEP_MS);
        }
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    Atomics.store(this.words, CLOSED, 1);
    Atomics.notify(this.words, UNCLAIMED);
  }

  /** The next task, or -1. The job cannot change while a claimed task is unfinished. */
  private claim(): number {
    const { words } = this;
    for (let left = Atomics.load(words, UNCLAIMED); left > 0; left = Atomics.load(words, UNCLAIMED)) {
      if (Atomics.compareExchange(words, UNCLAIMED, left, left - 1) === left) return words[TASK_COUNT] - left;
    }
    return -1;
  }
}
