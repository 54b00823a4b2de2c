import type { Extensions } from "../input/registry.js";
import type { BifurcationRule } from "../model/job.js";
import type { Precision } from "../solvers/precision.js";
import type { Workers } from "../solvers/workers.js";
import type { PathPoint } from "./results/result.js";

export interface Progress {
  /** Counts from 1. A model is run more than once when it leaves its imperfection open, or its mesh is refined. */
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
  /** For a mesh or a deck: the amplitude of the buckling modes that are searched. 0 says that it is imperfect already. */
  imperfection?: number;
  /** For a mesh or a deck: lets the last step's loads grow until it collapses. */
  until?: "collapse";
  /** "double" keeps every tangent in double precision, which is slower. The default is "mixed". */
  precision?: Precision;
  /** Aborting resolves the analysis as stopped, with the path so far. */
  signal?: AbortSignal;
  /** Threads to share the work with. In Node, `threads` makes them. */
  helpers?: Workers;
}
