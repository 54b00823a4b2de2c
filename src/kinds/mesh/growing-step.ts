// A job's steps as a check takes them: the last one's loads grow, and those before it are held.
import { InputError } from "../../errors.js";
import { type Amplitude, amplitudeAt, RISING } from "../../model/amplitude.js";
import { type Job, preloadStage, type Stage, type StaticStage } from "../../model/job.js";
import { type Action, dofKey, type Loading, loadingOf, type Support } from "../../model/structure.js";
import { unit } from "../../model/vectors.js";

export interface SplitSteps {
  held: StaticStage[];
  growing: Loading;
  /** Whether supports move, in place of loads that grow. */
  isDriven: boolean;
}

function actionsOf({ loads, temperatures = [] }: Loading): Action[] {
  return [...loads, ...temperatures];
}

/** The last factor within a step at which one of its amplitudes changes slope, or else zero. */
function lastCorner(stage: Stage): number {
  const tables = new Set([...stage.supports, ...actionsOf(stage)].map(({ amplitude }) => amplitude));
  const corners = [...tables].flatMap((table) =>
    table && "table" in table ? table.table.map(([factor]) => factor) : [],
  );
  return Math.max(0, ...corners.filter((factor) => factor < 1 - 1e-9));
}

/** The straight line from an amplitude's value at a corner to that at the end of its step. */
function lineFrom(corner: number, amplitude: Amplitude): { start: number; slope: number } {
  const [start, end] = [corner, 1].map((factor) => amplitudeAt(amplitude, factor)[0]);
  return { start, slope: end - start };
}

/** The same text for loads that act in one line at one place. */
function placeOf(action: Action): string {
  const line = "vector" in action ? unit(action.vector) : [];
  const sense = Math.sign(line.find((part) => Math.abs(part) > 1e-6) ?? 1);
  const where = "node" in action ? `node ${action.node}` : `element ${action.element}`;
  return [action.kind, where, ...line.map((part) => Math.round(1e6 * sense * part) + 0)].join();
}

/** A load that the last step gives again changes from its old size to its new one. One that it does not give again is held. */
function growingActions(stage: Stage, corner: number): Action[] {
  const lines = actionsOf(stage).map((action) => ({ ...action, amplitude: lineFrom(corner, action.amplitude) }));
  const isFading = ({ amplitude: { start, slope } }: (typeof lines)[number]): boolean => start * slope < 0;
  const renewed = new Set(lines.filter((action) => action.amplitude.slope !== 0 && !isFading(action)).map(placeOf));
  return lines.map((action) =>
    isFading(action) && !renewed.has(placeOf(action))
      ? { ...action, amplitude: { ...action.amplitude, slope: 0 } }
      : action,
  );
}

/** Where a support stands at a factor of its step, if that step moves it. */
function placeAt({ value, amplitude }: Support, factor: number): number | undefined {
  return value === undefined ? undefined : value * (amplitude ? amplitudeAt(amplitude, factor)[0] : factor);
}

/** Each support's own move in the last step, counted from where the steps before leave it. */
function growingSupports(last: Stage, held: readonly StaticStage[]): Support[] {
  const reached = new Map<string, number>();
  for (const { supports, endFactor } of held)
    for (const support of supports) {
      const place = placeAt(support, support.amplitude ? endFactor : 1);
      if (place !== undefined) reached.set(dofKey(support), place);
    }
  return last.supports.map((support) => {
    const { node, kind, direction, relative } = support;
    const end = placeAt(support, 1);
    const value = end === undefined ? 0 : end - (relative ? 0 : (reached.get(dofKey(support)) ?? 0));
    return { node, kind, direction, ...(value !== 0 && { value, relative: true, amplitude: RISING }) };
  });
}

function heldStage(stage: StaticStage, number: number): StaticStage {
  const preload = `the load of step ${number + 1}`;
  const findsItsOwnEnd = stage.control === "arc-length" || stage.until !== undefined;
  return findsItsOwnEnd ? { ...stage, kinematics: "finite", preload } : preloadStage(stage, "finite", preload);
}

/** Whether the loads that fade and those that rise leave any change. */
function changesLoads(actions: readonly Action[]): boolean {
  const changes = new Map<string, { sum: number; size: number }>();
  for (const action of actions) {
    const size =
      "vector" in action
        ? (action.vector.find((part) => part !== 0) ?? 0)
        : action.value || Number("gradient" in action && action.gradient);
    const change = (size || 0) * amplitudeAt(action.amplitude, 0)[1];
    const before = changes.get(placeOf(action)) ?? { sum: 0, size: 0 };
    changes.set(placeOf(action), { sum: before.sum + change, size: before.size + Math.abs(change) });
  }
  return [...changes.values()].some(({ sum, size }) => Math.abs(sum) > 1e-9 * size);
}

function refuseLastStep(fault: string): never {
  throw new InputError(`the last step's loads are the ones that grow until it collapses, but that step ${fault}`);
}

/** Where the last step follows amplitudes, its last straight piece grows, and the rest of it is held. */
export function splitSteps({ stages, designReaction }: Job): SplitSteps {
  const last = stages[stages.length - 1];
  const corner = lastCorner(last);
  const startsFromRest = last.type === "buckling" && last.isFromRest;
  const held = (startsFromRest ? [] : stages.slice(0, -1)).flatMap((stage, number) =>
    stage.type === "static" && !stage.isPerturbation ? [heldStage(stage, number)] : [],
  );
  if (corner > 0) {
    // Where the moving supports stand for a force, that force is not there yet.
    const standing = last.supports.filter(({ value }) => designReaction === undefined || !value);
    const firstPart = preloadStage({ ...last, supports: standing }, "finite", "the first part of the last step");
    held.push({ ...firstPart, endFactor: corner, landings: [] });
  }
  const [supports, actions] = [growingSupports(last, held), growingActions(last, corner)];
  const kept = new Set(supports.map(dofKey));
  if (held.at(-1)?.supports.some((support) => !kept.has(dofKey(support))))
    refuseLastStep("takes a support away. Do that in a step of its own, before it");
  const [isDriven, isLoaded] = [supports.some(({ value }) => value), changesLoads(actions)];
  if (isDriven && isLoaded)
    refuseLastStep(
      "both moves supports and adds loads, which no one factor measures. Put those that are to be held in a step before it",
    );
  if (!isDriven && !isLoaded)
    refuseLastStep("ends with no load that rises. Give it one, and ramp that straight to its end");
  return { held, growing: loadingOf(supports, actions), isDriven };
}
