// A result in words, for the terminal and the pages alike.
import type { FailureMode, Result, Ultimate } from "../analysis/result.js";
import { shortNumber } from "../analysis/short-number.js";
import type { MethodEstimate } from "../methods/estimate-panel.js";

const FAILURE_MODES: Record<FailureMode, string> = {
  plate: "plate",
  "overall-towards-stiffeners": "overall, towards the stiffeners (the plating is crushed)",
  "overall-towards-plating": "overall, towards the plating (the stiffeners are crushed)",
  "stiffener-tripping": "stiffener tripping",
  "stiffener-local": "local buckling of the stiffeners",
};

type Row = [label: string, text: string];

/** A panel is in N and mm. A deck is in whatever units it was written in. */
export interface Units {
  force(value: number): string;
  length(value: number): string;
  stress(value: number): string;
}

const PANEL_UNITS: Units = {
  force: (value) => `${shortNumber(value / 1e3)} kN`,
  length: (value) => `${shortNumber(value)} mm`,
  stress: (value) => `${shortNumber(value)} MPa`,
};
const OWN_UNITS: Units = { force: shortNumber, length: shortNumber, stress: shortNumber };

export function unitsFor(isPanel: boolean): Units {
  return isPanel ? PANEL_UNITS : OWN_UNITS;
}

const UNSTABLE = "NOT the strength: it lies past a bifurcation, on an unstable branch";
const COARSE = "MAY NOT be the strength: the fixed increments may have missed a higher peak";

/** Why the headline figure cannot be taken for the strength, if it cannot. */
export function doubtAbout({ ultimate, path, status }: Pick<Result, "path"> & Partial<Result>): string | undefined {
  if (ultimate ? ultimate.unstable : path.some(({ unstable }) => unstable)) return UNSTABLE;
  if (path.some(({ coarse }) => coarse)) return COARSE;
  return ultimate && !ultimate.limit && status !== "completed" ? "the highest peak before the stop" : undefined;
}

function peakRows(ultimate: Ultimate, result: Result, units: Units): Row[] {
  const { load, moment, ratio, factor, limit } = ultimate;
  const { failureMode, path } = result;
  const isOvertaken = ratio === null && path.some((point) => point.step > ultimate.step && point.load > load);
  const remark = doubtAbout(result) ?? (isOvertaken ? "the load later rose above it" : undefined);
  const caveat = remark ? `  (${remark})` : "";
  const withMoment = moment === undefined ? "" : ` with a moment of ${shortNumber(moment / 1e6)} kN m`;
  const rows: Row[] = [
    [
      limit ? "Limit load" : ratio === null ? "Peak load" : "Collapse load",
      `${units.force(load)}${withMoment}${caveat}`,
    ],
    ratio === null ? ["At a factor of", shortNumber(factor)] : ["Ratio", `${ratio.toFixed(3)} of the yield stress`],
  ];
  return failureMode ? [...rows, ["Failure mode", FAILURE_MODES[failureMode]]] : rows;
}

function bucklingRows({ buckling: { stresses, factors } }: Result, units: Units): Row[] {
  if (stresses.length > 0) return [["Elastic buckling", stresses.map(units.stress).join(", ")]];
  return factors.length > 0 ? [["Buckling factors", factors.map(shortNumber).join(", ")]] : [];
}

/** The answer: the peak, or else the last state, or else the buckling loads. */
export function leadRows(result: Result, units: Units): Row[] {
  const { ultimate, path, extremes } = result;
  const last = path.at(-1);
  if (ultimate) return peakRows(ultimate, result, units);
  if (!last) return bucklingRows(result, units);
  return [
    [
      "Last load",
      `${units.force(last.load)} at a factor of ${shortNumber(last.factor)} (${doubtAbout(result) ?? "no peak was passed"})`,
    ],
    [
      "Largest",
      `displacement ${units.length(extremes.displacement)}, von Mises stress ${units.stress(extremes.vonMises)}`,
    ],
  ];
}

export function otherRows(result: Result, units: Units): Row[] {
  const { ultimate, columnBows, firstYield, path, size } = result;
  const rows: Row[] = [];
  if (ultimate)
    rows.push([ultimate.ratio === null ? "Displacement" : "Shortening", units.length(ultimate.displacement)]);
  if (columnBows)
    rows.push([
      "Column bows",
      columnBows.map(({ bow, ratio }) => `${units.length(bow)} gives ${ratio?.toFixed(3) ?? "no peak"}`).join("; "),
    ]);
  if (firstYield)
    rows.push(["First yield", `${units.force(firstYield.load)} at a factor of ${shortNumber(firstYield.factor)}`]);
  if (path.length > 0) rows.push(...bucklingRows(result, units));
  return [...rows, ["Mesh", `${size.elements} elements, ${size.unknowns} unknowns`]];
}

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
