// What a design check takes and gives. Stresses are in MPa, and lengths in mm.

import type { AnalyzeOptions } from "../analysis/options.js";
import type { FailureMode, RESULT_FORMAT_VERSION, Result, Solution } from "../analysis/results/result.js";
import type { Extensions } from "../input/registry.js";
import type { LoadCase, Panel, PanelStresses } from "../kinds/panel/panel.js";

/** An imperfection, as the keys of a model that give it. */
export interface ChosenImperfection {
  halfWaves?: number;
  halfWavesAcross?: number;
  shape?: "buckling-mode" | "thin-horse" | number[];
  plate: number;
  column: number;
  stiffener: number;
}

export interface CaseResult {
  name: string;
  /** "stopped" means that the case has no answer. */
  status: "completed" | "stopped";
  reason?: string;
  passed: boolean;
  /** The material factor, over the factor by which the load can grow. */
  usage: number | null;
  /** The same for elastic buckling of the perfect panel, under the stresses in its plane alone. */
  bucklingUsage: number | null;
  load: Omit<LoadCase, "name">;
  /** The stresses at collapse. It has a `pressure` where that is what collapses the panel. */
  capacity: (PanelStresses & { pressure?: number }) | null;
  /** What ends the growth of the load. "pressure": the panel cannot carry the case's pressure, even with no stress in its plane. */
  limit?: "peak" | "strain" | "yield" | "pressure";
  failureMode?: FailureMode;
  mixedModes?: FailureMode[];
  /** The one that governs. */
  imperfection: Partial<ChosenImperfection>;
  /** How many imperfections were plausible, and how many of them were run. */
  search?: { candidates: number; tried: number };
  /** The part of a continuous panel that was modelled. */
  cell?: string;
  warnings: string[];
}

interface Common extends Pick<Result, "title" | "defaults" | "warnings"> {
  formatVersion: typeof RESULT_FORMAT_VERSION;
  materialFactor: number;
}

export interface CheckResult extends Common {
  /** Whether every case has an answer, and a usage of at most `allowedUsage`. */
  passed: boolean;
  allowedUsage: number;
  /** The name of the case that is furthest from passing. */
  governing: string;
  cases: CaseResult[];
}

export interface CapacityResult extends Common, Pick<Result, "status" | "reason"> {
  axes: [keyof PanelStresses, keyof PanelStresses];
  /** The pressure under which the curve holds. */
  pressure: number;
  /** In order along the curve. Each has a usage of 1. */
  points: PanelStresses[];
  /** The model's load cases, each checked with its own pressure and all its stresses. */
  cases: CaseResult[];
}

export interface SizeTrial {
  value: number | string;
  /** The highest among the cases that were run, or null if one had no answer. */
  usage: number | null;
  governing?: string;
  passed: boolean;
  reason?: string;
}

export interface SizeResult extends Pick<Result, "formatVersion" | "title" | "status" | "reason" | "warnings"> {
  key: string;
  /** Null if no value in the range passes. */
  value: number | string | null;
  step?: number;
  passed: boolean;
  /** The weakest first. */
  trials: SizeTrial[];
  /** Every case at `value` or, with none, at the strongest value tried. */
  check: CheckResult | null;
}

/** One load case of one panel. It is plain data, so that another thread can take it. */
export interface CaseTask {
  panel: Panel;
  loadCase: LoadCase;
  exhaustive?: boolean;
  precision?: AnalyzeOptions["precision"];
  /** Leaves out `bucklingUsage`, and the warnings about the pressure. */
  needsOnlyCapacity?: boolean;
  /** Spends no more time on the usage of a case that has been seen to fail. */
  needsOnlyVerdict?: boolean;
}

export interface Assessment {
  result: CaseResult;
  /** The panel with the load and the imperfection that govern. */
  governing?: Panel;
  /** Its collapse, unless that was run on another thread. */
  solution?: Solution;
}

/** Threads that each take whole cases. In Node, `CasePool` makes them. */
export interface CaseRunner {
  readonly capacity: number;
  /** The parts that its threads have. Cases that are given others stay on the main thread. */
  readonly plugins?: Extensions;
  run(task: CaseTask, signal?: AbortSignal): Promise<Assessment>;
}

export interface DesignOptions extends Omit<AnalyzeOptions, "onStep" | "bifurcation"> {
  /** Runs every plausible imperfection on the full mesh, in place of searching among them. */
  exhaustive?: boolean;
  pool?: CaseRunner;
  /** Called as each case, or each point of a curve, is finished. `total` counts those that are known so far. */
  onCase?: (result: CaseResult, progress: { done: number; total: number }) => void;
}
