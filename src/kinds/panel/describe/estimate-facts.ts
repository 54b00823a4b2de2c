// A reduced method's figures in words.
import { shortNumber } from "../../../writing/short-number.js";
import type { MethodEstimate } from "../methods/estimate-panel.js";

export function figuresOf(found: MethodEstimate): string {
  const figure = (name: string, value: number | undefined, unit = ""): string[] =>
    value === undefined ? [] : [`${name} ${shortNumber(value)}${unit}`];
  if ("failures" in found) {
    const open = found.failures.filter(({ prevented }) => !prevented).map(({ type }) => type);
    const flange =
      found.requiredFlangeWidth === null
        ? "no flange of this thickness will do"
        : `needs a flange of ${shortNumber(found.requiredFlangeWidth)} mm`;
    return `the tee ${open.length > 0 ? `may fail early by ${open.join(", ")}` : `reaches ${shortNumber(found.targetStress)} MPa`}; ${flange}`;
  }
  if ("effectiveBreadth" in found)
    return [
      ...figure("effective breadth", found.effectiveBreadth, " mm"),
      ...figure("deflection", found.deflection, " mm"),
    ].join(", ");
  if ("rigidity" in found)
    return [
      ...figure("R", found.slenderness),
      ...(found.rigidity > 0
        ? [...figure("gamma", found.rigidity), ...figure("required", found.requiredRigidity)]
        : []),
    ].join(", ");
  if ("effectiveWidth" in found)
    return [
      ...figure("plating's effective width", found.effectiveWidth),
      ...figure("crushing", "crushingRatio" in found ? found.crushingRatio : undefined),
    ].join(", ");
  return figure("R", found.slenderness).join();
}
