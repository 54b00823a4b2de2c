import type { Piscina } from "piscina";
import { awaitCase } from "../../design/remote-case.js";
import type { Assessment, CaseRunner, CaseTask } from "../../design/results.js";
import type { Plugins } from "./plugins.js";

/** Worker threads that each take whole load cases of `check`, `capacity` and `size`. They start on first use. */
export class CasePool implements CaseRunner {
  private threads: Promise<Piscina> | undefined;

  /** Each thread loads the `plugins` for itself. */
  constructor(
    readonly capacity: number,
    readonly plugins?: Plugins,
  ) {}

  run(task: CaseTask, signal?: AbortSignal): Promise<Assessment> {
    this.threads ??= this.start();
    return awaitCase(
      task,
      this.threads.then((threads) => threads.run(task, { signal })),
      signal,
    );
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy();
    this.threads = undefined;
  }

  private async start(): Promise<Piscina> {
    const { caseThreads } = await import("./case-threads.js");
    // The build puts this entry beside every bundle.
    return caseThreads(new URL("./check-worker.js", import.meta.url).href, this.capacity, this.plugins?.files);
  }
}
