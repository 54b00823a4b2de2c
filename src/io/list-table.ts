// A list in a model that a table gives, with a row for each entry.
import { InputError, type KeyPath } from "../errors.js";
import { isNote } from "../input/notes.js";
import { type Columns, readCaseTable } from "./case-table.js";
import type { TableText } from "./table-file.js";

export interface ListTable {
  rows: Record<string, unknown>[];
  /** The same error, with the table's name and line for each problem that lies in it. */
  locate(error: InputError): InputError;
}

/** `list` is the list's key in the model. */
export function readListTable(table: TableText, known: Columns, list: KeyPath): ListTable {
  const { file } = table;
  const { columns, size, row: rowAt, lineOf } = readCaseTable(table, known);
  const repeated = columns.find((name, at) => columns.indexOf(name) < at);
  if (repeated) throw new InputError({ file, message: `has two columns named "${repeated}". Remove one of them` });
  const isUsed = (name: string): boolean => known.find(name) !== undefined || !isNote(name);
  return {
    rows: Array.from({ length: size }, (_, index) => {
      const row = rowAt(index);
      return Object.fromEntries(
        columns.flatMap((name, at) => (isUsed(name) && row[at] !== undefined ? [[name, row[at]]] : [])),
      );
    }),
    locate: ({ problems }) =>
      new InputError(
        problems.map((problem) => {
          const [row, ...key] = problem.key?.slice(list.length) ?? [];
          const isOwn = list.every((part, at) => problem.key?.[at] === part) && typeof row === "number";
          return isOwn ? { ...problem, file, line: lineOf(row), key } : problem;
        }),
      ),
  };
}
