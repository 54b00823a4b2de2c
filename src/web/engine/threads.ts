// The engine's own workers. Those that share one analysis need a page that is isolated, and those for whole cases do not.
import { awaitCase, type CaseReply } from "../../design/remote-case.js";
import type { Assessment, CaseRunner, CaseTask } from "../../design/results.js";
import { MIN_WARM_ELEMENTS, MOST_USEFUL_THREADS, WorkerTeam } from "../../solvers/worker-team.js";

/** Each worker reserves gigabytes of addresses, of which a browser gives a page only so many. */
const MOST_CASE_WORKERS = 16;

function startWorker(): Worker {
  return new Worker("thread.js");
}

class CaseWorkers implements CaseRunner {
  private readonly idle: Worker[] = [];

  constructor(readonly capacity: number) {}

  run(task: CaseTask, signal?: AbortSignal): Promise<Assessment> {
    return awaitCase(task, this.ask(task, signal), signal);
  }

  private async ask(task: CaseTask, signal?: AbortSignal): Promise<CaseReply> {
    const worker = this.idle.pop() ?? startWorker();
    const done = new AbortController();
    try {
      const reply = await new Promise<CaseReply>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<CaseReply>) => resolve(data);
        worker.onerror = (event) => {
          // The other cases go on, so the page need not hear of it.
          event.preventDefault();
          reject(event.message ?? "it could not be loaded");
        };
        signal?.addEventListener("abort", reject, { signal: done.signal });
        worker.postMessage(task);
      });
      this.idle.push(worker);
      return reply;
    } catch (error) {
      worker.terminate();
      throw error;
    } finally {
      done.abort();
    }
  }
}

/** Some browsers do not let a worker start another. */
const cores = typeof Worker === "undefined" ? 1 : navigator.hardwareConcurrency || 1;

export const helpers = new WorkerTeam(startWorker, Math.min(cores, MOST_USEFUL_THREADS), MIN_WARM_ELEMENTS);
export const pool: CaseRunner | undefined = cores > 1 ? new CaseWorkers(Math.min(cores, MOST_CASE_WORKERS)) : undefined;
