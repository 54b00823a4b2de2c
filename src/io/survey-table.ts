// A surveyed shape, from a table.
import { SURVEY_KEY } from "../imperfections/survey-schema.js";
import { squash } from "../input/suggest.js";
import { type ListTable, readListTable } from "./list-table.js";
import type { TableText } from "./table-file.js";

const KEYS = ["x", "y", "z", "w", "dx", "dy", "dz"];

const find = (heading: string): string | undefined => KEYS.find((key) => key === squash(heading));

export function readSurveyTable(source: TableText): ListTable {
  const advice = (heading: string): string =>
    `"${heading}" is not a column of a survey. Its first row names them: x, y and z, and perhaps w, or dx, dy and dz.`;
  const columns = {
    example: "x, y, z",
    find,
    factsOf: () => ({ unit: "mm" }),
    advice,
    isSure: (cell: string) => find(cell) !== undefined,
  };
  return readListTable(source, columns, SURVEY_KEY);
}
