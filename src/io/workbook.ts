// One sheet of an Excel workbook, as the text of a table whose lines are the sheet's rows.
import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../errors.js";
import { LIMITS } from "../input/limits.js";
import { suggest } from "../input/suggest.js";
import type { TableText } from "./table-file.js";
import { asShown, FAULT, numberFormatsOf } from "./workbook-cells.js";

const UNREADABLE = "is no workbook that can be read. Remove any password, and save it again as .xlsx or .csv";

function unpack(file: string, bytes: Uint8Array): Unzipped {
  let size = 0;
  // A part is never unpacked beyond the size that it declares.
  const filter = (part: { name: string; size: number; originalSize: number }): boolean => {
    if (!/\.(xml|rels)$/i.test(part.name)) return false;
    size += Math.max(part.size, part.originalSize);
    if (size <= LIMITS.workbookBytes) return true;
    const message = `unpacks to more than the limit of ${LIMITS.workbookBytes / 2 ** 20} MiB. Save the sheet alone, or as .csv`;
    throw new InputError({ file, message });
  };
  return unzipSync(bytes, { filter });
}

async function sheetsOf(file: string, bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = unpack(file, bytes);
    const formats = numberFormatsOf(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
    for (const name of Object.keys(parts).filter((own) => /worksheets\/[^/]+$/i.test(own)))
      parts[name] = strToU8(asShown(strFromU8(parts[name]), formats));
    return await readWorkbook(zipSync(parts, { level: 0 }).slice().buffer);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError({ file, message: UNREADABLE });
  }
}

function cellText(value: unknown): string {
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  // Excel shows 15 digits, and keeps a sum's round-off beyond them.
  const text =
    typeof value === "number" ? String(Number(value.toPrecision(15))) : String(value ?? "").replace(/\s+/g, " ");
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Without a name, the workbook must have only one sheet with anything on it. */
export async function readSheet(path: string, bytes: Uint8Array, name?: string): Promise<TableText> {
  const sheets = await sheetsOf(path, bytes);
  const used = sheets.filter(({ data }) => data.length > 0);
  const names = used.map(({ sheet }) => sheet);
  if (name === undefined && used.length > 1)
    throw new InputError({
      file: path,
      message: `has the sheets ${names.join(", ")}. Name one after a "#", as in ${path.replace(/^.*[/\\]/, "")}#${names[0]}`,
    });
  const chosen =
    name === undefined
      ? (used[0] ?? sheets[0])
      : sheets.find(({ sheet }) => sheet.toLowerCase() === name.toLowerCase());
  if (!chosen) throw new InputError({ file: path, message: `has no sheet "${name}". ${suggest(name ?? "", names)}` });
  const file = `${path}#${chosen.sheet}`;
  const lines = chosen.data.map((row, index) => {
    const fault = row.find((cell) => typeof cell === "string" && cell.startsWith(FAULT));
    if (fault) throw new InputError({ file, line: index + 1, message: String(fault).slice(FAULT.length) });
    return row.map(cellText).join();
  });
  return { file, text: lines.join("\n"), delimiter: "," };
}
