import type { Kinematics } from "./element.js";
import type { Freedom, Loading, Structure } from "./structure.js";

/** A stretch of the path, over which the factor runs from 0 to `endFactor`. Sizes are in units of the factor. */
export interface StaticStage extends Loading {
  type: "static";
  kinematics: Kinematics;
  /** "auto" is load control that turns to arc length at a limit point. */
  control: "load" | "arc-length" | "auto";
  increments: { initial: number; smallest: number; largest: number; fixed?: boolean };
  /** Under arc length it may be Infinity. */
  endFactor: number;
  maxSteps: number;
  /** The stage's length on the reported path, for a unit of its factor. */
  duration: number;
  /** Where it starts on the reported path. The default is where the stage before it ended. */
  origin?: number;
  /** Factors that a step must land on. */
  landings?: readonly number[];
  /** Ends the stage once this displacement is reached. */
  until?: Freedom & { value: number };
  /** Whether steps are shortened to locate a peak. */
  locatePeaks?: boolean;
}

/** Buckling about the state reached so far. The factor multiplies whatever in the loading varies with it. */
export interface BucklingStage extends Loading {
  type: "buckling";
  modes: number;
}

export type Stage = StaticStage | BucklingStage;

/** Moves the nodes by a weighted sum of buckling modes, each scaled to a largest displacement of 1. */
export interface ModeImperfection {
  /** The job whose last stage gives the modes. Its nodes are matched by id. */
  source: Job;
  weights: readonly { mode: number; amplitude: number }[];
  /** The nodes that move. The default is all. */
  nodes?: readonly number[];
}

/** A meshed structure, and all that is done to it. */
export interface Job {
  title?: string;
  structure: Structure;
  stages: readonly Stage[];
  imperfections?: readonly ModeImperfection[];
  /** The node sets whose reaction and displacement the path reports. */
  reportedSets: ReadonlyMap<string, readonly number[]>;
  defaults: Record<string, string | number>;
  warnings: readonly string[];
}

/** One step to the full load, without large displacements. */
export function linearStage(loading: Loading): StaticStage {
  return {
    ...loading,
    type: "static",
    kinematics: "small",
    control: "load",
    increments: { initial: 1, smallest: 1, largest: 1 },
    endFactor: 1,
    maxSteps: 1,
    duration: 1,
  };
}
