// What an interaction diagram shows: two stresses against each other.
import type { CapacityResult, CaseResult } from "../design/results.js";
import type { Panel, PanelStresses } from "../kinds/panel/panel.js";
import { STRESS_NAMES, type StressName } from "../kinds/panel/resolve/load-cases.js";

export interface Interaction {
  axes: [StressName, StressName];
  yieldStress: number;
  curve: PanelStresses[];
  cases: Pick<CaseResult, "name" | "load" | "usage" | "passed">[];
}

/** The two stresses that are largest among the cases, in their usual order. */
function leadingAxes(cases: readonly CaseResult[]): Interaction["axes"] {
  const size = (name: StressName): number => cases.reduce((most, { load }) => Math.max(most, Math.abs(load[name])), 0);
  const least = STRESS_NAMES.reduce((smallest, name) => (size(name) <= size(smallest) ? name : smallest));
  const [first, second] = STRESS_NAMES.filter((name) => name !== least);
  return [first, second];
}

/** A case of pressure alone has no place among the stresses. */
function hasStress({ load }: CaseResult): boolean {
  return STRESS_NAMES.some((name) => load[name] !== 0);
}

export function interactionOf(
  { steel }: Panel,
  cases: readonly CaseResult[],
  curve?: Pick<CapacityResult, "axes" | "points">,
): Interaction {
  return {
    axes: curve?.axes ?? leadingAxes(cases),
    yieldStress: steel.yieldStress,
    curve: curve?.points ?? [],
    cases: cases.filter(hasStress).map(({ name, load, usage, passed, limit }) => ({
      name,
      load,
      usage: limit === "pressure" ? null : usage,
      passed,
    })),
  };
}

export function interactionNote({ curve, cases }: Interaction): string {
  return [
    curve.length > 0 && "The line has a usage of 1.",
    cases.length > 0 &&
      "Each dot is a load case with a stress in the plane, and the ring on its ray is where its own usage would be 1.",
    "The dashed curve is von Mises's yield condition, and is not the panel's capacity.",
  ]
    .filter(Boolean)
    .join(" ");
}
