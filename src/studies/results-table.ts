import { csvTable, textCell } from "../io/tables.js";
import type { StudyRecord } from "../report/study-report.js";
import { cellOf, methodsOf } from "../report/study-rows.js";

const RUN_FIGURES = ["ratio", "load", "displacement", "failureMode", "buckling"] as const;
const CHECK_FIGURES = ["usage", "passed", "governing", "bucklingUsage", "failureMode"] as const;

export function resultsTable({ columns, rows, command }: StudyRecord): string {
  const isCheck = command === "check";
  const methods = methodsOf(rows);
  const others = (["vonMises", "factor"] as const).filter((name) => rows.some((row) => row[name] !== undefined));
  const figures = ["status", ...(isCheck ? CHECK_FIGURES : RUN_FIGURES), ...others] as const;
  return csvTable(
    ["case", ...columns, ...figures, ...methods, ...(isCheck ? [] : ["outOfRange"]), "warnings", "reason"],
    rows.map(({ estimates = [], passed = false, ...row }) =>
      [
        row.number,
        ...row.values,
        ...figures.map((name) => (name === "passed" ? passed : row[name])),
        ...methods.map((name) => estimates.find(({ method }) => method === name)?.ratio),
        ...(isCheck ? [] : [estimates.flatMap(({ method, inRange }) => (inRange ? [] : method)).join(" ")]),
        row.warnings?.join("; "),
        row.reason,
      ]
        .map(cellOf)
        .map((cell) => (typeof cell === "number" ? cell : textCell(cell))),
    ),
  );
}
