// The interaction curve of two stresses. Each point is a design check along a ray from the origin.

import { RESULT_FORMAT_VERSION } from "../analysis/results/result.js";
import { InputError } from "../errors.js";
import type { LoadCase, Panel, PanelStresses } from "../kinds/panel/panel.js";
import { STRESS_NAMES, type StressName } from "../kinds/panel/resolve/load-cases.js";
import type { PanelInput } from "../kinds/panel/schema.js";
import { shortNumber } from "../writing/short-number.js";
import { CaseQueue, governingOf } from "./case-queue.js";
import { commonFields, type DesignOutcome, designPanel, type Watcher } from "./check.js";
import type { Assessment, CapacityResult, CaseResult, DesignOptions } from "./results.js";

export interface CapacityOptions extends DesignOptions {
  /** The default is axial and transverse. */
  axes?: readonly string[];
  /** In each quadrant, its two ends included. The default is 9. */
  points?: number;
  /** In MPa. The default is the model's `load.pressure`, or none. */
  pressure?: number;
  /** Draws the quadrants of tension too. Without it, they are drawn as far as the load cases need. */
  tension?: boolean;
}

type Axes = CapacityResult["axes"];

const MOST_POINTS = 100;
/** The ends of the quadrants, anticlockwise from the first axis. */
const QUARTERS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function checkAxes(axes: readonly string[], { supports }: Panel): Axes {
  const [first, second] = axes.map((axis) => STRESS_NAMES.find((name) => name === axis.trim().toLowerCase()));
  if (axes.length !== 2 || !first || !second || first === second)
    throw new InputError(`the axes must be two of ${STRESS_NAMES.join(", ")}, and not "${axes.join()}"`);
  if ([first, second].includes("transverse") && supports.inPlane === "fixed")
    throw new InputError({
      key: ["supports", "inPlane"],
      message: "is fixed, so no transverse stress can act. Make it straight",
    });
  return [first, second];
}

/** The first and the last end of the quadrants to draw, counted anticlockwise. Shear needs only one sign. */
function reachOf(axes: Axes, { loadCases }: Panel, tension = false): [number, number] {
  const [left, below] = axes.map(
    (axis) => axis !== "shear" && (tension || loadCases.some((loadCase) => loadCase[axis] < 0)),
  );
  return left && below ? [0, 4] : [below ? -1 : 0, left ? 2 : 1];
}

function ray(axes: Axes, [first, second]: readonly number[], pressure: number): LoadCase {
  const stresses = { axial: 0, transverse: 0, shear: 0, [axes[0]]: first, [axes[1]]: second };
  const size = Math.max(Math.abs(first), Math.abs(second));
  return {
    name: `${axes.join(" : ")} = ${shortNumber(first / size)} : ${shortNumber(second / size)}`,
    ...stresses,
    pressure,
  };
}

function pointOf({ load, usage, limit }: CaseResult): PanelStresses | undefined {
  if (!usage || limit === "pressure") return undefined;
  return { axial: load.axial / usage, transverse: load.transverse / usage, shear: load.shear / usage };
}

/** The rays within a quadrant are evenly spaced once each stress is measured by its own strength. */
function innerRays(axes: Axes, ends: readonly PanelStresses[], count: number, pressure: number): LoadCase[] {
  return Array.from({ length: count }, (_, index) => {
    const angle = ((Math.PI / 2) * (index + 1)) / (count + 1);
    const between = (axis: StressName): number => Math.cos(angle) * ends[0][axis] + Math.sin(angle) * ends[1][axis];
    return ray(axes, axes.map(between), pressure);
  });
}

async function traceCurve(
  panel: Panel,
  axes: Axes,
  pressure: number,
  options: CapacityOptions & Watcher,
  queue: CaseQueue,
): Promise<Assessment[]> {
  const { points = 9, tension } = options;
  if (!Number.isInteger(points) || points < 2 || points > MOST_POINTS)
    throw new InputError(`the points in a quadrant must be a whole number from 2 to ${MOST_POINTS}, and not ${points}`);
  const [first, last] = reachOf(axes, panel, tension);
  const quarters = Array.from(
    { length: Math.min(last - first + 1, 4) },
    (_, index) => QUARTERS[(first + index + 4) % 4],
  );
  const follow = (rays: LoadCase[]): Promise<Assessment[]> =>
    queue.run(panel, rays, { needsOnlyCapacity: true }, ({ result }) => {
      const point = pointOf(result);
      if (point) options.onPoint?.(point);
    });
  const ends = await follow(quarters.map((quarter) => ray(axes, quarter, pressure)));
  if (last - first === 4) ends.push(ends[0]);
  const strengths = ends.flatMap(({ result }) => pointOf(result) ?? []);
  if (strengths.length < ends.length) return ends;
  const rays = strengths
    .slice(1)
    .flatMap((end, index) => innerRays(axes, [strengths[index], end], points - 2, pressure));
  const inner = await follow(rays);
  return ends.flatMap((end, index) => [end, ...inner.slice(index * (points - 2), (index + 1) * (points - 2))]);
}

function offCurveWarnings({ loadCases }: Panel, axes: Axes, pressure: number): string[] {
  const [third] = STRESS_NAMES.filter((name) => !axes.includes(name));
  const count = loadCases.filter((loadCase) => loadCase.pressure !== pressure || loadCase[third] !== 0).length;
  if (count === 0) return [];
  return [
    `the curve is for a pressure of ${shortNumber(pressure)} MPa and no ${third} stress, but ${count} of the ${loadCases.length} load cases differ from that. Judge them by their own usage, and not by their place inside the curve`,
  ];
}

export async function runCapacity(
  input: unknown,
  options: CapacityOptions & Watcher,
): Promise<DesignOutcome<CapacityResult>> {
  const panel = await designPanel(input, options);
  const axes = checkAxes(options.axes ?? ["axial", "transverse"], panel);
  const pressure = options.pressure ?? panel.design.pressure;
  const queue = new CaseQueue(options);
  const curve = await traceCurve(panel, axes, pressure, options, queue);
  const cases = await queue.run(panel, panel.loadCases, {}, options.onLoadCase);
  const [failure] = [
    ...curve.filter(({ result }) => !pointOf(result)),
    ...cases.filter(({ result }) => result.usage === null),
  ];
  const common = commonFields(panel);
  const result: CapacityResult = {
    formatVersion: RESULT_FORMAT_VERSION,
    title: panel.title,
    status: failure ? "stopped" : "completed",
    reason:
      failure &&
      `${failure.result.name} has no answer: ${failure.result.reason ?? "the pressure alone collapses the panel"}`,
    axes,
    pressure,
    points: curve.flatMap(({ result }) => pointOf(result) ?? []),
    cases: cases.map(({ result }) => result),
    ...common,
    warnings: [...new Set([...common.warnings, ...offCurveWarnings(panel, axes, pressure), ...curveWarnings(curve)])],
  };
  return { result, panel, shown: cases.length > 0 ? governingOf(cases) : curve[0] };
}

/** Warnings that differ only in their figures are given once. */
function curveWarnings(curve: readonly Assessment[]): string[] {
  const byKind = new Map<string, string>();
  for (const { result } of curve.toReversed())
    for (const warning of result.warnings)
      byKind.set(warning.replace(/[\d.]+/g, ""), `on the curve, first at ${result.name}: ${warning}`);
  return [...byKind.values()];
}

/** Finds the pairs of two stresses at which a panel's usage is 1. */
export async function capacity(model: PanelInput, options: CapacityOptions = {}): Promise<CapacityResult> {
  return (await runCapacity(model, options)).result;
}
