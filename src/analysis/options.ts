import type { Extensions } from "../input/registry.js";
import type { BifurcationRule } from "../model/job.js";
import type { Precision } from "../solvers/precision.js";
import type { Workers } from "../solvers/workers.js";
import type { PathPoint } from "./results/result.js";

export interface Progress {
  /** Counts from 1. A panel is run more than once when an imperfection may have either sign. */
  run: number;
  runs: number;
  /** An estimate from 0 to 1, over all runs. */
  fraction: number;
}

export interface AnalyzeOptions extends Extensions {
  /** Called after each converged increment. */
  onStep?: (point: PathPoint, progress: Progress) => void;
  /** Takes the place of the model's own `analysis.bifurcation`, and gives a deck one. */
  bifurcation?: BifurcationRule;
  /** "double" keeps every tangent in double precision, which is slower. The default is "mixed". */
  precision?: Precision;
  /** Aborting resolves the analysis as stopped, with the path so far. */
  signal?: AbortSignal;
  /** Threads to share the work with. In Node, `threads` makes them. */
  helpers?: Workers;
}
