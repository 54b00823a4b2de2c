// What check, capacity and size print.
import type { CapacityResult, CaseResult, CheckResult, SizeResult } from "../design/results.js";
import {
  capacityHeading,
  caseRows,
  caseTable,
  checkVerdict,
  pointTable,
  sizeVerdict,
  type TextTable,
  trialTable,
} from "../report/design-facts.js";
import { defaultsParagraph } from "./summary.js";

type Paragraphs = string[][];

function tableLines({ header, rows }: TextTable): string[] {
  if (rows.length === 0) return [];
  const widths = header.map((title, at) => rows.reduce((most, row) => Math.max(most, row[at].length), title.length));
  return [header, ...rows].map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at])).join("  ")}`.trimEnd());
}

function governingLines(cases: readonly CaseResult[], governing: string): string[] {
  const rows = cases.filter(({ name }) => name === governing).flatMap(caseRows);
  return rows.length === 0
    ? []
    : [`The governing case, ${governing}`, ...rows.map(([label, text]) => `  ${label.padEnd(14)}${text}`)];
}

export function checkSummary(result: CheckResult): Paragraphs {
  const { cases, governing, defaults } = result;
  return [
    [checkVerdict(result)],
    tableLines(caseTable(cases)),
    governingLines(cases, governing),
    defaultsParagraph(defaults),
  ];
}

export function capacitySummary(result: CapacityResult): Paragraphs {
  return [
    result.reason === undefined ? [] : [`INCOMPLETE: ${result.reason}`],
    [capacityHeading(result), ...tableLines(pointTable(result))],
    tableLines(caseTable(result.cases)),
    defaultsParagraph(result.defaults),
  ];
}

export function sizeSummary(result: SizeResult): Paragraphs {
  return [
    [sizeVerdict(result)],
    tableLines(trialTable(result)),
    ...(result.check ? checkSummary(result.check).slice(1) : []),
  ];
}
