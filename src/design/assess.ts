// One load case: its usage factor, and what governs it.

import type { AnalyzeOptions } from "../analysis/options.js";
import type { Result } from "../analysis/results/result.js";
import {
  isLoadedInPlane,
  type LoadCase,
  mayBuckle,
  nominalYieldFactor,
  type Panel,
  type PanelStresses,
  stressesAt,
} from "../kinds/panel/panel.js";
import { likelySlips } from "../kinds/panel/resolve/likely-mistakes.js";
import { loadOf, STRESS_NAMES } from "../kinds/panel/resolve/load-cases.js";
import { runPanel } from "../kinds/panel/runs/panel-analysis.js";
import { describeImperfection } from "./candidates.js";
import { pressureWarnings } from "./pressure-margin.js";
import type { Assessment, CaseResult, CaseTask } from "./results.js";
import { findWeakest, type Weakest } from "./search.js";
import { squashFactor } from "./squash.js";

/** The share of nominal yield under which a strength is only what the pressure has left over. */
const LITTLE_LEFT = 0.1;
const NEAR_COLLAPSE =
  "the pressure all but collapses the panel, so the little that is left turns on the mesh, and the usage may be " +
  "several times too low. Strengthen the panel against the pressure";
const NO_STRESS: PanelStresses = { axial: 0, transverse: 0, shear: 0 };

/** The warnings that hold whatever the load. */
export function ownWarnings(panel: Panel): string[] {
  const ofLoad = likelySlips(panel);
  const unloaded = likelySlips({ ...panel, load: { ...panel.load, transverse: 0, shear: 0, pressure: 0 } });
  return [...panel.warnings.filter((warning) => !ofLoad.includes(warning)), ...unloaded];
}

function underCase(panel: Panel, loadCase: LoadCase): Panel {
  const loaded: Panel = {
    ...panel,
    load: loadOf(loadCase, panel.load),
    analysis: { ...panel.analysis, shortening: undefined, endsAtFirstPeak: true },
    defaults: { ...panel.defaults, load: `in the proportions of the load case "${loadCase.name}"` },
  };
  return { ...loaded, warnings: [...new Set([...ownWarnings(panel), ...likelySlips(loaded)])] };
}

/** The panel's factor at which its load is that of the case. */
function designFactor(panel: Panel, loadCase: LoadCase): number {
  const size = (stresses: PanelStresses): number => Math.hypot(...STRESS_NAMES.map((name) => stresses[name]));
  return isLoadedInPlane(panel) ? size(loadCase) / size(stressesAt(panel, 1)) : 1;
}

/** Infinity if the stresses cannot buckle it, and nothing if that was not found out. */
async function bucklingFactor(panel: Panel, options: AnalyzeOptions): Promise<number | undefined> {
  if (!mayBuckle(panel)) return Infinity;
  const { solution, stop } = await runPanel(
    {
      ...panel,
      load: { ...panel.load, pressure: 0 },
      residualCompression: 0,
      analysis: { ...panel.analysis, type: "buckling", modes: 1 },
      mesh: { ...panel.mesh, isAuto: false },
    },
    options,
  );
  return stop?.cannotBuckle ? Infinity : solution.result.buckling.factors[0];
}

function isNearCollapse(panel: Panel, { run }: Weakest): boolean {
  const { ultimate, yieldedByPressure } = run.solution.result;
  return Boolean(yieldedByPressure && ultimate && ultimate.factor < LITTLE_LEFT * nominalYieldFactor(panel));
}

/** What a pressure leaves over is smaller than the error of the search's coarser mesh, so every candidate is then run in full. */
async function weakestUnder(panel: Panel, task: CaseTask, demand: number, options: AnalyzeOptions): Promise<Weakest> {
  const found = await findWeakest(panel, options, task.exhaustive);
  if (task.exhaustive || found.candidates === 1 || !isNearCollapse(panel, found)) return found;
  const hasFailed = demand > panel.design.allowedUsage * (found.run.solution.result.ultimate?.factor ?? Infinity);
  return task.needsOnlyVerdict && hasFailed ? found : findWeakest(panel, options, true);
}

type Answer = Pick<CaseResult, "status" | "reason" | "usage" | "capacity" | "limit">;

/** `demand` is the factor that the panel must carry for a usage of 1. */
function answerOf(panel: Panel, result: Result, demand: number): Answer {
  const { status, ultimate, collapsePressure } = result;
  const { materialFactor } = panel.design;
  const onPressure = collapsePressure !== undefined && { pressure: collapsePressure };
  if (status === "completed" && ultimate?.stresses && !ultimate.unstable) {
    const squash = squashFactor(panel);
    if (squash < ultimate.factor)
      return { status, usage: demand / squash, capacity: stressesAt(panel, squash), limit: "yield" };
    const limit = ultimate.strainLimit === undefined ? "peak" : "strain";
    return { status, usage: demand / ultimate.factor, capacity: { ...ultimate.stresses, ...onPressure }, limit };
  }
  if (collapsePressure)
    return {
      status: "completed",
      usage: (materialFactor * panel.load.pressure) / collapsePressure,
      capacity: { ...NO_STRESS, ...onPressure },
      limit: "pressure",
    };
  const reason =
    result.reason ?? "the peak lies past a bifurcation, so it is not the strength. Set analysis.bifurcation to switch";
  return { status: "stopped", reason, usage: null, capacity: null };
}

/** A case that was not run, or whose run failed. */
export function withoutAnswer({ name, ...load }: LoadCase, reason: string): Assessment {
  const unknown = { usage: null, bucklingUsage: null, load, capacity: null, imperfection: {} };
  return { result: { name, status: "stopped", reason, passed: false, ...unknown, warnings: [] } };
}

export async function assessCase(task: CaseTask, given: AnalyzeOptions = {}): Promise<Assessment> {
  const { name, ...load } = task.loadCase;
  const options = { ...given, precision: task.precision };
  const panel = underCase(task.panel, task.loadCase);
  if (!isLoadedInPlane(panel) && load.pressure === 0) {
    const unloaded = { usage: 0, bucklingUsage: 0, load, capacity: null, imperfection: {} };
    return { result: { name, status: "completed", passed: true, ...unloaded, warnings: ["the case has no load"] } };
  }
  const { materialFactor, allowedUsage } = panel.design;
  const demand = materialFactor * designFactor(panel, task.loadCase);
  const weakest = await weakestUnder(panel, task, demand, options);
  const { panel: governing, run, candidates, tried } = weakest;
  const { result } = run.solution;
  const { status, reason, usage, capacity, limit } = answerOf(panel, result, demand);
  const buckling = task.needsOnlyCapacity ? undefined : await bucklingFactor(panel, options);
  const passed = usage !== null && usage <= allowedUsage && limit !== "pressure";
  const ofPressure = passed && !task.needsOnlyCapacity ? await pressureWarnings(governing, result, options) : [];
  const common = ownWarnings(task.panel);
  return {
    governing,
    solution: run.solution,
    result: {
      name,
      status,
      reason,
      passed,
      usage,
      bucklingUsage: buckling === undefined ? null : demand / buckling,
      load,
      capacity,
      limit,
      failureMode: limit === "yield" ? limit : result.failureMode,
      mixedModes: limit === "yield" ? undefined : result.mixedModes,
      imperfection: describeImperfection(governing),
      search: { candidates, tried },
      cell: result.defaults.cell as string | undefined,
      warnings: [
        ...(isNearCollapse(panel, weakest) ? [NEAR_COLLAPSE] : []),
        ...result.warnings.filter((warning) => !common.includes(warning)),
        ...ofPressure,
      ],
    },
  };
}
