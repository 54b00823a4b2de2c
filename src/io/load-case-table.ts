// A model's load cases, from a CSV table.

import { InputError } from "../errors.js";
import { isNote } from "../input/notes.js";
import { squash, suggest } from "../input/suggest.js";
import { STRESS_NAMES } from "../kinds/panel/resolve/load-cases.js";
import { type Columns, readCaseTable } from "./case-table.js";

export const LOAD_CASE_KEYS = ["name", ...STRESS_NAMES, "pressure"];

function keyOf(heading: string): string | undefined {
  const word = squash(heading).replace(/^lateral|stress$/, "");
  return /^(load)?case$/.test(word) ? "name" : LOAD_CASE_KEYS.find((name) => name === word);
}

export const LOAD_CASE_COLUMNS: Columns = {
  example: LOAD_CASE_KEYS.join(", "),
  find: keyOf,
  advice: (heading) =>
    `"${heading}" is not a column of a load case. ${suggest(heading, LOAD_CASE_KEYS).replace(/\w$/, "$&.")} A unit goes in brackets after the heading.`,
  isSure: (heading) => (keyOf(heading) ?? "name") !== "name" || squash(heading) === "name",
  takesNumberedNames: true,
};

export interface LoadCaseTable {
  cases: Record<string, unknown>[];
  /** The same error, with the table's name and line for each problem that lies in it. */
  locate(error: InputError): InputError;
}

export function readLoadCaseTable(file: string, bytes: Uint8Array): LoadCaseTable {
  const { columns, size, row: rowAt, lineOf } = readCaseTable(file, bytes, LOAD_CASE_COLUMNS);
  const repeated = columns.find((name, at) => columns.indexOf(name) < at);
  if (repeated) throw new InputError({ file, message: `has two columns named "${repeated}". Remove one of them` });
  const isUsed = (name: string): boolean => name === "name" || !isNote(name);
  return {
    cases: Array.from({ length: size }, (_, index) => {
      const row = rowAt(index);
      const entries = columns.flatMap((name, at) => (isUsed(name) && row[at] !== undefined ? [[name, row[at]]] : []));
      if (entries.every(([name]) => name === "name"))
        throw new InputError({
          file,
          line: lineOf(index),
          message: "this row has no stress and no pressure, so it is no load case. Remove it",
        });
      return Object.fromEntries(entries);
    }),
    locate: ({ problems }) =>
      new InputError(
        problems.map((problem) => {
          const [group, row, ...key] = problem.key ?? [];
          return group === "loadCases" && typeof row === "number"
            ? { ...problem, file, line: lineOf(row), key }
            : problem;
        }),
      ),
  };
}
