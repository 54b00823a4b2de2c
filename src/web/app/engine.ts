import { InputError } from "../../errors.js";
import type { Outcomes, Reply, Request, Source, Step } from "./messages.js";

/** A worker that does one task at a time. */
export class Engine {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  /** Resolves to nothing if the task is given up. Bad input rejects with an InputError. */
  perform<Task extends keyof Outcomes>(
    task: Task,
    source: Source,
    onStep?: (step: Step) => void,
  ): Promise<Outcomes[Task] | undefined> {
    this.giveUp();
    this.worker ??= new Worker("worker.js");
    const { worker } = this;
    return new Promise((resolve, reject) => {
      this.abandon = () => resolve(undefined);
      worker.onerror = ({ message = "it could not be loaded" }) => {
        reject(new InputError(`The solver failed: ${message}. Reload the page`));
        this.giveUp();
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("step" in data) return onStep?.(data.step);
        this.abandon = undefined;
        if ("problems" in data) reject(new InputError(data.problems));
        else resolve(data.outcome as Outcomes[Task]);
      };
      worker.postMessage({ task, source } satisfies Request);
    });
  }

  /** Asks a run to stop after its step, and to give what has converged. */
  cancel(): void {
    this.worker?.postMessage({ task: "cancel" } satisfies Request);
  }

  /** Ends any task at once, with the worker. */
  giveUp(): void {
    if (!this.abandon) return;
    this.worker?.terminate();
    this.abandon();
    this.worker = this.abandon = undefined;
  }
}
