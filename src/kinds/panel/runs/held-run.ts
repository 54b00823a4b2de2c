import type { RunOptions } from "../../../analysis/run.js";
import type { PanelRun } from "./panel-runs.js";

/** A run that has either ended, or waits just past its first peak. */
export interface HeldRun {
  /** The factor at that peak, if it waits there. */
  firstPeak?: number;
  /** Ends it where it is, or lets it go on to its own end. */
  finish(goesOn: boolean): Promise<PanelRun>;
}

/** Starts a run, and returns as soon as it has passed a peak or has ended. */
export function runToFirstPeak(run: (atPeak: RunOptions["atPeak"]) => Promise<PanelRun>): Promise<HeldRun> {
  return new Promise((hold, fail) => {
    const ended: Promise<PanelRun> = run(
      (firstPeak) =>
        new Promise((answer) => {
          const finish = (goesOn: boolean): Promise<PanelRun> => {
            answer(goesOn);
            return ended;
          };
          hold({ firstPeak, finish });
        }),
    );
    ended.then(() => hold({ finish: () => ended }), fail);
  });
}
