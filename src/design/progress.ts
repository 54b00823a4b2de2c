import type { AnalyzeOptions } from "../analysis/options.js";

/** Tells of several runs as one piece of work. How many it will take is not known, so the first few make up the whole. */
export class RunProgress {
  /** How many runs are certain. */
  planned = 1;
  private count = 0;

  constructor(private readonly onStep: AnalyzeOptions["onStep"]) {}

  /** The listener for the next run. */
  next(): AnalyzeOptions["onStep"] {
    const { onStep, planned } = this;
    const run = ++this.count;
    return (
      onStep &&
      ((point, { fraction }) =>
        onStep(point, { run, runs: Math.max(run, planned), fraction: Math.min((run - 1 + fraction) / planned, 1) }))
    );
  }
}
