// The lines of a CSV text. Each is split into cells when they are asked for, so that a shard pays only for its own.
import { CsvError, type Options, parse } from "csv-parse/sync";
import { InputError } from "../errors.js";
import { withPlainMinus } from "../input/spellings.js";

export interface Line {
  readonly cells: string[];
  /** Its number in the file, from 1. */
  readonly line: number;
}

interface Dialect {
  file: string;
  delimiter: string;
  /** A row that starts as "# 1" does, and has a number in another cell, is then no comment. */
  keepsNumbered?: boolean;
}

const COMMENT = /^\s*"?#(\s|[,;"]|$)/;
const NUMBERED = /^\s*"?#\s+\d.*[,;\t]\s*"?[-+\u2212\u2013]?[\d.]/;

function isComment(row: string, { keepsNumbered }: Dialect): boolean {
  return COMMENT.test(row) && !(keepsNumbered && NUMBERED.test(row));
}

function tidy(cells: readonly string[]): string[] {
  return cells.map((cell) => withPlainMinus(cell.trim()));
}

function records(text: string, { file, delimiter }: Dialect, options?: Options): string[][] {
  try {
    return parse(text, { delimiter, relax_column_count: true, relax_quotes: true, ...options });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError({ file, message: `is not valid CSV. ${error.message}` });
  }
}

class UnsplitLine implements Line {
  constructor(
    private readonly text: string,
    readonly line: number,
    private readonly dialect: Dialect,
  ) {}

  get cells(): string[] {
    const { text, dialect } = this;
    return tidy(text.includes('"') ? records(text, dialect)[0] : text.split(dialect.delimiter));
  }
}

function hasOpenQuote(text: string): boolean {
  let isOpen = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) isOpen = !isOpen;
  return isOpen;
}

/** For a table in which a quoted cell may run over several lines. */
function splitAtOnce(text: string, dialect: Dialect, most: number): Line[] {
  const lines: Line[] = [];
  records(text, dialect, {
    to: most,
    skip_records_with_empty_values: true,
    on_record: (cells, { lines: line }) => {
      if (!isComment(cells.join(), dialect)) lines.push({ cells: tidy(cells), line });
      return [];
    },
  });
  return lines;
}

/** Without their "#". */
export function commentsOf(text: string, dialect: Dialect): Line[] {
  return (text.includes("#") ? text.split(/\r\n?|\n/) : []).flatMap((row, index) =>
    isComment(row, dialect) ? [{ cells: [row.replace(/^\s*"?#\s*|["\s,;]*$/g, "")], line: index + 1 }] : [],
  );
}

/** The first `most` lines that are neither empty nor comments. */
export function linesOf(text: string, dialect: Dialect, most: number): Line[] {
  const content = new RegExp(`[^\\s"${dialect.delimiter}]`);
  const lines: Line[] = [];
  let line = 0;
  for (const [, row] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    if (hasOpenQuote(row)) return splitAtOnce(text, dialect, most);
    if (content.test(row) && !isComment(row, dialect)) lines.push(new UnsplitLine(row, line, dialect));
    if (lines.length === most) break;
  }
  return lines;
}
