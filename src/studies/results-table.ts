import { csvTable, textCell } from "../io/tables.js";
import type { StudyRecord } from "../report/study-report.js";
import { cellOf, methodsOf } from "../report/study-rows.js";

const FIGURES = ["status", "ratio", "load", "displacement", "failureMode", "buckling"] as const;

export function resultsTable({ columns, rows }: StudyRecord): string {
  const methods = methodsOf(rows);
  return csvTable(
    ["case", ...columns, ...FIGURES, ...methods, "outOfRange", "warnings", "reason"],
    rows.map(({ estimates = [], ...row }) =>
      [
        row.number,
        ...row.values,
        ...FIGURES.map((name) => row[name]),
        ...methods.map((name) => estimates.find(({ method }) => method === name)?.ratio),
        estimates.flatMap(({ method, inRange }) => (inRange ? [] : method)).join(" "),
        row.warnings?.join("; "),
        row.reason,
      ]
        .map(cellOf)
        .map((cell) => (typeof cell === "number" ? cell : textCell(cell))),
    ),
  );
}
