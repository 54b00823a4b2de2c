// Load cases from the clipboard, as a spreadsheet copies them.

import type { ZodType } from "zod";
import { InputError } from "../errors.js";
import { readCaseTable } from "./case-table.js";
import { type LoadCaseColumns, loadCaseColumns, readLoadCaseTable } from "./load-case-table.js";
import type { TableText } from "./table-file.js";
import { splitHeading } from "./table-units.js";
import { decodeText } from "./text.js";

export interface PastedCases {
  /** With headings, it is a whole table. Without, it fills the cells from the one that it was pasted in. */
  hasHeadings: boolean;
  /** A cell that was empty is undefined. */
  cases: Record<string, unknown>[];
}

const SOURCE = "The pasted table";

function sourceOf(pasted: string): TableText {
  return { file: SOURCE, text: decodeText(new TextEncoder().encode(pasted)) };
}
const NUMERIC = /^\s*[-+\u2212\u2013]?[\d.,]+\s*$/;
const ONE_NUMBER = /^\s*([-+\u2212\u2013]?\d*[.,]?\d+)?\s*$/;

function delimiterOf(lines: readonly string[]): string {
  const candidates = lines.every((line) => ONE_NUMBER.test(line)) ? [] : ["\t", ";", ","];
  return candidates.find((mark) => lines.some((line) => line.includes(mark))) ?? "\t";
}

function isHeadingRow(cells: readonly string[], columns: LoadCaseColumns): boolean {
  return cells.some((cell) => columns.find(splitHeading(cell.trim()).key)) && !cells.some((cell) => NUMERIC.test(cell));
}

function readCells(
  lines: readonly string[],
  delimiter: string,
  keys: readonly string[],
  columns: LoadCaseColumns,
): PastedCases["cases"] {
  // The rows are numbered, so that the table's reader keeps one that is empty, or that has only a name.
  const text = [["note", ...keys].join(delimiter), ...lines.map((line, index) => index + delimiter + line)].join("\n");
  try {
    const { size, row } = readCaseTable(sourceOf(text), columns);
    return Array.from({ length: size }, (_, index) =>
      Object.fromEntries(keys.map((key, at) => [key, row(index)[at + 1]])),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, line: problem.line && problem.line - 1 })));
  }
}

/** `first` is the key of the column that it was pasted in. */
export function readPastedCases(text: string, first: string, schema: ZodType): PastedCases {
  const columns = loadCaseColumns(schema);
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const delimiter = delimiterOf(lines);
  const rows = lines.map((line) =>
    line.replace(/"[^"]*"/g, (cell) => cell.slice(1, -1).replaceAll(delimiter, ".")).split(delimiter),
  );
  const width = Math.max(...rows.map((cells) => cells.findLastIndex((cell) => cell.trim() !== "") + 1));
  if (
    width > 1
      ? rows.some((cells) => isHeadingRow(cells, columns))
      : isHeadingRow(rows[0], columns) && NUMERIC.test(lines.at(-1) ?? "")
  )
    return { hasHeadings: true, cases: readLoadCaseTable(sourceOf(text), schema).rows };
  const keys = columns.keys.slice(columns.keys.indexOf(first));
  const refuse = (message: string): never => {
    throw new InputError({ file: SOURCE, message });
  };
  if (width > keys.length)
    refuse(
      `it has ${width} columns, but from this cell there is room for ${keys.join(", ")}. Paste it further left, or copy its headings too`,
    );
  if (first === "name" && width > 1 && width < keys.length && rows.every(([cell]) => NUMERIC.test(cell)))
    refuse(
      "its first column holds numbers, which would become the names. Paste it under Axial, or copy its headings too",
    );
  return { hasHeadings: false, cases: readCells(lines, delimiter, keys.slice(0, width), columns) };
}
