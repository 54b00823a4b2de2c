// Where a table comes from: a CSV file, or a sheet of a workbook.
import { InputError } from "../errors.js";
import { decodeText, extensionOf, type FileSource } from "./text.js";

export interface TableText {
  /** Its name in messages. */
  file: string;
  text: string;
  /** Known only for a sheet. */
  delimiter?: string;
}

const WORKBOOKS = [".xlsx", ".xlsm"];
const WITH_SHEET = /^(.*?\.xls[xm])#(.+)$/i;

export function isTableFile(name: string): boolean {
  return WITH_SHEET.test(name) || [".csv", ...WORKBOOKS].includes(extensionOf(name));
}

/** `name` is as the file `from` gives it. "loads.xlsx#ULS" names a sheet. */
export async function openTable(name: string, from: string, files: FileSource): Promise<TableText> {
  const [, own = name, sheet] = WITH_SHEET.exec(name) ?? [];
  const file = files.resolve(from, own);
  const bytes = files.read(file);
  if (WORKBOOKS.includes(extensionOf(own))) return (await import("./workbook.js")).readSheet(file, bytes, sheet);
  const text = decodeText(bytes);
  if (text.includes("\0")) throw new InputError({ file, message: "is not text. Save the sheet as .csv or .xlsx" });
  return { file, text };
}
