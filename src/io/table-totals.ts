// A spreadsheet often ends in a row that sums up the others. It must not be run as a case.
import { sum } from "d3-array";

/** In the languages in which ships and bridges are most often designed. */
const SUMMARY_WORD =
  /^(sum\p{L}*|som(me|ma|a)?|tota\p{L}*|gesamt\p{L}*|razem|toplam|yhteensä|celkem|σύνολο|итого|всего|сумма|[合总總小][计計]|합계|average|mean|avg|mittel\p{L}*|moyenne|media|gemiddeld\p{L}*|среднее|平均.?|평균):?$/iu;
/** A total is shown to a few digits. */
const ROUNDING = 1e-3;
/** Among fewer numbers than this, a sum is too easily met by chance. */
const FEWEST_TERMS = 3;

export interface NumberedRow {
  /** Its text, if it has any. */
  label: string;
  /** By column. An empty cell is NaN. */
  numbers: number[];
}

/** Whether the last row's numbers are the sums or the means of their columns, and its label is none of a case. */
export function endsInSummary(rows: readonly NumberedRow[]): boolean {
  const [others, { label, numbers }] = [rows.slice(0, -1), rows[rows.length - 1]];
  const columns = numbers.flatMap((value, at) => {
    const terms = others.map((row) => row.numbers[at]).filter(Number.isFinite);
    return value ? [{ value, total: sum(terms), count: terms.length }] : [];
  });
  const matches = (expected: (total: number, count: number) => number): boolean =>
    columns.every(({ value, total, count }) => Math.abs(expected(total, count) / value - 1) < ROUNDING);
  const [isSum, isMean] = [matches((total) => total), matches((total, count) => total / count)];
  if (others.length < 2 || columns.length === 0 || !(isSum || isMean)) return false;
  if (label === "") return others.every((row) => row.label !== "");
  const terms = sum(columns, ({ count }) => (count > 1 ? count : 0));
  return SUMMARY_WORD.test(label) || (isSum && terms >= FEWEST_TERMS && !/\d/.test(label));
}
