import type { Result } from "../analysis/results/result.js";
import { leadRows, otherRows, panelAxes, unitsFor } from "../report/facts.js";
import { plotCurve } from "./curve.js";
import { printable } from "./terminal.js";

const WIDTH = 96;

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

function curve(result: Result, isPanel: boolean): string[] {
  const { path } = result;
  const axes = panelAxes(result);
  if (path.length < 2) return [];
  return plotCurve(
    {
      label: isPanel ? axes.displacement.toLowerCase() : "displacement",
      values: path.map(({ displacement }) => displacement),
    },
    {
      label: isPanel ? axes.factor.toLowerCase() : "load",
      values: path.map(({ factor, load }) => (isPanel ? factor : load)),
    },
  );
}

export function summarize(result: Result, isPanel: boolean, folder: string): string {
  const units = unitsFor(isPanel);
  const rows = [...leadRows(result, units), ...otherRows(result, units)];
  return joinParagraphs([
    result.title === undefined ? [] : [result.title],
    result.status === "stopped" ? [`STOPPED: ${result.reason}`] : [],
    rows.map(([label, text]) => `  ${label.padEnd(18)}${text}`),
    curve(result, isPanel).map((line) => `  ${line}`),
    defaultsParagraph(result.defaults),
    [`Results are in ${folder}`],
  ]);
}
