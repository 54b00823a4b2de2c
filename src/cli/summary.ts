import type { FailureMode, Result } from "../analysis/result.js";
import { shortNumber } from "../analysis/run.js";
import { plotCurve } from "./curve.js";
import { printable } from "./terminal.js";

const WIDTH = 96;

const FAILURE_MODES: Record<FailureMode, string> = {
  plate: "plate",
  "overall-towards-stiffeners": "overall, towards the stiffeners (the plating is crushed)",
  "overall-towards-plating": "overall, towards the plating (the stiffeners are crushed)",
  "stiffener-tripping": "stiffener tripping",
  "stiffener-local": "local buckling of the stiffeners",
};

type Row = [label: string, text: string];

/** A panel is in N and mm. A deck is in whatever units it was written in. */
interface Units {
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

function peakRows({ ultimate, failureMode, columnBows, status }: Result, units: Units): Row[] {
  if (!ultimate) return [];
  const caveat = ultimate.unstable
    ? "  (NOT the strength: it lies on an unstable branch)"
    : status === "stopped"
      ? "  (the highest peak before the stop)"
      : "";
  const moment = ultimate.moment === undefined ? "" : ` with a moment of ${shortNumber(ultimate.moment / 1e6)} kN m`;
  const rows: Row[] = [
    [ultimate.ratio === null ? "Peak load" : "Collapse load", `${units.force(ultimate.load)}${moment}${caveat}`],
  ];
  rows.push(
    ultimate.ratio === null
      ? ["At a factor of", shortNumber(ultimate.factor)]
      : ["Ratio", `${ultimate.ratio.toFixed(3)} of the yield stress`],
  );
  rows.push([ultimate.ratio === null ? "Displacement" : "Shortening", units.length(ultimate.displacement)]);
  if (failureMode) rows.push(["Failure mode", FAILURE_MODES[failureMode]]);
  if (columnBows)
    rows.push([
      "Column bows",
      columnBows.map(({ bow, ratio }) => `${units.length(bow)} gives ${ratio?.toFixed(3) ?? "no peak"}`).join("; "),
    ]);
  return rows;
}

function otherRows({ ultimate, firstYield, buckling, path, extremes, size }: Result, units: Units): Row[] {
  const rows: Row[] = [];
  const last = path.at(-1);
  if (last && !ultimate) {
    rows.push([
      "Last load",
      `${units.force(last.load)} at a factor of ${shortNumber(last.factor)} (no peak was passed)`,
    ]);
    rows.push([
      "Largest",
      `displacement ${units.length(extremes.displacement)}, von Mises stress ${units.stress(extremes.vonMises)}`,
    ]);
  }
  if (firstYield)
    rows.push(["First yield", `${units.force(firstYield.load)} at a factor of ${shortNumber(firstYield.factor)}`]);
  if (buckling.stresses.length > 0) rows.push(["Elastic buckling", buckling.stresses.map(units.stress).join(", ")]);
  else if (buckling.factors.length > 0) rows.push(["Buckling factors", buckling.factors.map(shortNumber).join(", ")]);
  rows.push(["Mesh", `${size.elements} elements, ${size.unknowns} unknowns`]);
  return rows;
}

export function defaultsParagraph(defaults: Result["defaults"]): string[] {
  const items = Object.entries(defaults).map(([key, value]) => `${key}: ${value}`);
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length > 0 && lines[lines.length - 1].length + item.length + 2 <= WIDTH)
      lines[lines.length - 1] += `, ${item}`;
    else lines.push(`  ${item}`);
  }
  return lines.length > 0 ? ["Defaults assumed", ...lines] : [];
}

export function joinParagraphs(paragraphs: readonly (readonly string[])[]): string {
  return printable(`${paragraphs.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n")}\n`);
}

function curve({ path }: Result, isPanel: boolean): string[] {
  if (path.length < 2) return [];
  return plotCurve(
    { label: isPanel ? "shortening (mm)" : "displacement", values: path.map(({ displacement }) => displacement) },
    {
      label: isPanel ? "stress / yield stress" : "load",
      values: path.map(({ factor, load }) => (isPanel ? factor : load)),
    },
  );
}

export function summarize(result: Result, isPanel: boolean, folder: string): string {
  const units = isPanel ? PANEL_UNITS : OWN_UNITS;
  const rows = [...peakRows(result, units), ...otherRows(result, units)];
  return joinParagraphs([
    result.title === undefined ? [] : [result.title],
    result.status === "stopped" ? [`STOPPED: ${result.reason}`] : [],
    rows.map(([label, text]) => `  ${label.padEnd(18)}${text}`),
    curve(result, isPanel).map((line) => `  ${line}`),
    defaultsParagraph(result.defaults),
    [`Results are in ${folder}`],
  ]);
}
