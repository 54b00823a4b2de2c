// The load cases in a model's text.
import { isMap, isSeq, type YAMLMap, type YAMLSeq } from "yaml";
import { loadCaseColumns } from "../../io/load-case-table.js";
import type { PastedCases } from "../../io/pasted-cases.js";
import type { ModelText } from "./model-text.js";

const KEY = "loadCases";

function keysOf({ kind }: ModelText): string[] {
  return kind ? loadCaseColumns(kind.schema).keys : [];
}

/** Each case's cells, as they were typed. Nothing, if a table of their own holds them. */
export function typedCases(model: ModelText): string[][] | undefined {
  const cases = model.get(KEY);
  if (typeof cases === "string") return undefined;
  const keys = keysOf(model);
  return (isSeq(cases) ? cases.items : []).map((item) =>
    keys.map((key) => String((isMap(item) ? item.get(key) : undefined) ?? "")),
  );
}

function caseAt(model: ModelText, row: number): YAMLMap {
  const { document } = model;
  if (!isSeq(model.get(KEY))) model.set(KEY, document.createNode([]));
  const { items } = model.get(KEY) as YAMLSeq;
  for (let at = Math.min(items.length, row); at <= row; at++)
    if (!isMap(items[at])) items[at] = document.createNode({}, { flow: true });
  return items[row] as YAMLMap;
}

function setCells(model: ModelText, row: number, cells: Record<string, unknown>): void {
  const [own, keys] = [caseAt(model, row), keysOf(model)];
  for (const [key, value] of Object.entries(cells))
    if (value === undefined) own.delete(key);
    else own.set(key, value);
  own.items.sort((a, b) => keys.indexOf(String(a.key)) - keys.indexOf(String(b.key)));
}

/** A list with no case is no valid model, and an empty row at its end is no case. */
function trim(model: ModelText): void {
  const cases = model.get(KEY);
  if (!isSeq(cases)) return;
  cases.items.length = cases.items.findLastIndex((item) => !isMap(item) || item.items.length > 0) + 1;
  if (cases.items.length === 0) model.remove(KEY);
}

/** Writes cells from the row `first` down. A table with headings takes the place of all the cases. */
export function writeCases(model: ModelText, first: number, { hasHeadings, cases }: PastedCases): void {
  const old = model.get(KEY);
  if (hasHeadings && isSeq(old)) old.items.length = 0;
  cases.forEach((cells, index) => {
    setCells(model, index + (hasHeadings ? 0 : first), cells);
  });
  trim(model);
}

export function removeCase(model: ModelText, row: number): void {
  model.document.deleteIn([KEY, row]);
  trim(model);
}
