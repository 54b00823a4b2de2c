// A table of cases, as spreadsheets save it.

import { InputError } from "../errors.js";
import type { FieldFacts } from "../input/fields.js";
import { LIMITS } from "../input/limits.js";
import { isNote } from "../input/notes.js";
import { readNumber } from "../input/spellings.js";
import type { TableText } from "./table-file.js";
import { commentsOf, type Line, linesOf } from "./table-lines.js";
import { conflictWithTitle, type TitledColumn } from "./table-titles.js";
import { endsInSummary, type NumberedRow } from "./table-totals.js";
import { splitHeading, suffixFor, unitsIn } from "./table-units.js";

/** The columns that a table may have. */
export interface Columns {
  /** Some of them, for a message. */
  example: string;
  /** A heading's own spelling. */
  find(heading: string): string | undefined;
  factsOf(name: string): FieldFacts;
  /** Why a heading is none of them. */
  advice(heading: string): string;
  /** Whether a cell could be nothing but a heading. */
  isSure(cell: string): boolean;
  /** Whether a row such as "# 1 Hog,120" is a case, where the first column is the name. Leaving out a load case is unsafe. */
  takesNumberedNames?: boolean;
}

export interface CaseTable {
  columns: string[];
  size: number;
  /** Throws if the row is faulty. */
  row(at: number): unknown[];
  /** A row's line in the file. */
  lineOf(at: number): number;
}

/** A longer table's other rows are checked when they are first used. */
const ROWS_CHECKED_AT_ONCE = 10_000;
/** The first wins a tie, so that a single column may have decimal commas. */
const DELIMITERS = [";", "\t", ","];
/** The header is looked for within so many rows. */
const TITLE_ROWS = 20;
/** A number with a point or a comma, perhaps with a unit. */
const FRACTIONAL = /^[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?(?![\d.,])/;
/** The same, where the mark could also part thousands. */
const TWO_READINGS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|[eE][-+\d])/;
const TOTAL = /^((grand |sub-?)?totals?|sum):?$/i;
const FOOTNOTE = /^(\*|(notes?|sources?|remarks?)\b)/i;
const SENTENCE = /: |([a-z]{2,}\W+){3}[a-z]/i;

/** The header is the row that names the most keys, with the delimiter that shows them. */
function findHeader(
  { file, text, delimiter: known }: TableText,
  paths: Columns,
): { delimiter: string; row: number } | undefined {
  const worth = (cell: string): number => (paths.isSure(splitHeading(cell).key) ? 100 : Number(cell !== ""));
  const candidates = (known ? [known] : DELIMITERS).flatMap((delimiter) =>
    linesOf(text, { file, delimiter }, TITLE_ROWS).map(({ cells }, row) => ({
      delimiter,
      row,
      score: cells.reduce((sum, cell) => sum + worth(cell), 0),
    })),
  );
  return candidates.sort((a, b) => b.score - a.score || a.row - b.row)[0];
}

/** The decimal marks that the cells use beyond doubt. */
function decimalMarks(cells: readonly string[], delimiter: string): Set<string> {
  const marks = new Set(cells.flatMap((cell) => (TWO_READINGS.test(cell) ? [] : (FRACTIONAL.exec(cell)?.[1] ?? []))));
  return marks.size === 0 && delimiter === "," ? new Set(["."]) : marks;
}

interface Column extends TitledColumn {
  /** Its place among a line's cells. */
  at: number;
  isText: boolean;
  /** What its plain numbers get after them. */
  suffix: string;
}

function cellValue(
  cell: string,
  { facts, suffix }: Column,
  marks: () => Set<string>,
  refuse: (message: string) => never,
): unknown {
  const mark = FRACTIONAL.exec(cell)?.[1];
  if (mark && TWO_READINGS.test(cell) && !(marks().size === 1 && marks().has(mark)))
    refuse(
      `in "${cell}", the "${mark}" could be a decimal mark or part the thousands. Add a 0 at its end, or remove the "${mark}"`,
    );
  if (/^[-+]?\d+([., ']\d+){2}|^\d+[ ']\d{3}/.test(cell)) refuse(`"${cell}" has a thousands separator. Remove it`);
  const text = mark ? cell.replace(mark, ".") : cell;
  const whole = /^(±|\+-|\+\/-)?\s*[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? text + suffix : text;
  const number = readNumber(whole);
  if (number?.isPercentage && !facts.isShare)
    refuse(
      `"${whole}" is a percentage, and does not say of what. Give the value itself${facts.isRelative ? ", or a fraction such as b/200" : ""}`,
    );
  if (number) return number.value;
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : whole;
}

function readLines(table: TableText, paths: Columns): { titles: Line[]; lines: Line[]; delimiter: string } {
  const { file, text } = table;
  const { delimiter, row } = findHeader(table, paths) ?? { delimiter: ",", row: 0 };
  const top = linesOf(text, { file, delimiter }, row + 1);
  const header = top.at(row);
  const keepsNumbered = paths.takesNumberedNames && paths.find(header?.cells[0] ?? "") === "name";
  const lines = linesOf(text, { file, delimiter, keepsNumbered }, row + LIMITS.cases + 3);
  const own = lines.filter(({ line }) => line >= (header?.line ?? 0));
  const comments = commentsOf(text, { file, delimiter, keepsNumbered });
  return { delimiter, titles: [...top.slice(0, row), ...comments], lines: own };
}

type Refuse = (line: number | undefined, message: string) => never;

/** Takes a row of units, if there is one, off the body. */
function readColumns(header: Line, body: Line[], paths: Columns, refuse: Refuse): Column[] {
  const named = header.cells.flatMap((cell, at) => {
    if (cell === "") return [];
    const { key, unit } = splitHeading(cell);
    const name = isNote(cell) ? cell.toLowerCase() : paths.find(key);
    if (name === undefined)
      return refuse(header.line, `${paths.advice(key)} To keep a column as a note, name it "note.${cell}"`);
    const facts = paths.factsOf(name);
    return [{ name, at, unit, facts, isText: isNote(name) || facts.isText === true }];
  });
  const below = unitsIn(named.map(({ at, isText }) => (isText ? "" : (body[0]?.cells[at] ?? ""))));
  const [row] = below ? body.splice(0, 1) : [];
  return named.map(({ unit, ...column }, index) => {
    const other = below?.[index];
    if (unit && other && unit !== other)
      refuse(row.line, `${column.name}: its heading says ${unit}, and this row ${other}. Keep one`);
    return { ...column, unit: unit ?? other, suffix: suffixFor(column.facts, unit ?? other) };
  });
}

/** A case with no values of its own is the model itself. But one that lacks the other cells, or reads as a sentence, is a remark. */
function isFootnote(cells: readonly string[], headings: readonly string[], columns: readonly Column[]): boolean {
  const [first, ...others] = cells.filter(Boolean);
  if (columns.some(({ at, isText }) => !isText && /^[-+±]?\s*[\d.]/.test(cells[at] ?? ""))) return false;
  const isAlone = others.length === 0 && cells.indexOf(first) === headings.findIndex(Boolean);
  return FOOTNOTE.test(first) || (isAlone && (cells.length < headings.length || SENTENCE.test(first)));
}

function numbered({ cells }: Line, columns: readonly Column[]): NumberedRow {
  const numberIn = (cell = ""): number => Number.parseFloat(cell.replace(",", "."));
  const labels = columns.filter(({ at, isText }) => cells[at] && (isText || Number.isNaN(numberIn(cells[at]))));
  return {
    label: labels.map(({ at }) => cells[at]).join(" "),
    numbers: columns.map(({ at, isText }) => (isText ? Number.NaN : numberIn(cells[at]))),
  };
}

/** An empty cell leaves the model's own value. */
export function readCaseTable(table: TableText, paths: Columns): CaseTable {
  const { file } = table;
  const {
    titles,
    lines: [header, ...body],
    delimiter,
  } = readLines(table, paths);
  const refuse: Refuse = (line, message) => {
    throw new InputError({ file, line, message });
  };
  const refuseEmpty = (): never =>
    refuse(undefined, `has no cases. Give a row of keys, such as ${paths.example}, and then a row for each case`);
  if (body.length === 0) refuseEmpty();
  const columns = readColumns(header, body, paths, refuse);
  if (body.length === 0) refuseEmpty();
  for (const { cells, line } of titles)
    for (const title of [...cells, cells.join(" ")]) {
      const conflict = conflictWithTitle(title, columns);
      if (conflict) refuse(line, conflict);
    }
  let knownMarks: Set<string> | undefined;
  const marks = (): Set<string> => {
    knownMarks ??= decimalMarks(
      body.flatMap(({ cells }) => columns.flatMap(({ at, isText }) => (isText ? [] : (cells[at] ?? [])))),
      delimiter,
    );
    return knownMarks;
  };
  const headings = header.cells;
  const row = (index: number): unknown[] => {
    const { cells, line } = body[index];
    if (isFootnote(cells, headings, columns))
      refuse(
        line,
        'this row has only text, so it seems to be a footnote. Remove it, or start it with "# ". If it is a case, give it a value',
      );
    if (cells.some((cell, at) => cell !== "" && !headings[at]))
      refuse(
        line,
        "a cell has no heading. If it is the end of a decimal comma, write a point, or part the cells with semicolons",
      );
    if (cells.some((cell) => TOTAL.test(cell))) refuse(line, "this row is a total, and no case. Remove it");
    return columns.map((column) => {
      const cell = cells[column.at];
      if (!cell || column.isText) return cell || undefined;
      return cellValue(cell, column, marks, (message) => refuse(line, `${column.name}: ${message}`));
    });
  };
  for (let index = 0; index < Math.min(body.length, ROWS_CHECKED_AT_ONCE); index++) row(index);
  if (body.length <= ROWS_CHECKED_AT_ONCE && endsInSummary(body.map((line) => numbered(line, columns))))
    refuse(
      body[body.length - 1].line,
      "this row is the total or the mean of the others, and no case. Remove it. If it is a case, move it up",
    );
  return { columns: columns.map(({ name }) => name), size: body.length, row, lineOf: (index) => body[index].line };
}
