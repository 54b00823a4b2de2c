import { InputError } from "../../errors.js";
import { LIMITS } from "../../input/limits.js";
import { decodeText, type FileSource } from "../text.js";
import { fullKeyword, fullParameter, spellOut } from "./abbreviations.js";
import { Card, canonical, DataLine, fail, isNumber, type Source, splitFields } from "./card.js";
import { type Directives, readDirective } from "./directives.js";

/** Includes that fan out could otherwise read one small file without end. */
const MAX_INCLUDES = 10_000;
const MAX_LINE_LENGTH = 100_000;

/** Reads a file that a card names. A failure is that card's. */
export function readNamed(files: FileSource, path: string, source: Source): Uint8Array {
  try {
    return files.read(path);
  } catch (error) {
    if (error instanceof InputError) fail(source, error.message);
    throw error;
  }
}

/** A parameter with no value, which goes on from the keyword line. One that is cut short must stand alone, or it may be a set's name. */
function isBareParameter({ keyword }: Card, [first, ...others]: readonly string[]): boolean {
  const name = canonical(first ?? "");
  const full = fullParameter(keyword, name);
  return full === name || (full !== undefined && name.length > 3 && others.length === 0);
}

/** Turns text into cards, with included files in their place. */
class CardReader {
  readonly cards: Card[] = [];
  readonly directives: Directives = { offsets: [] };
  /** The first line of any text before the first keyword. */
  preamble: DataLine | undefined;
  private readonly open: string[] = [];
  private includes = 0;
  private bytes = 0;

  constructor(private readonly files: FileSource) {}

  readFile(file: string, bytes: Uint8Array): void {
    const lines = decodeText(bytes)
      .split("\n")
      .map((line) => line.trim());
    const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
    if (long >= 0)
      fail({ file, line: long + 1 }, `this line is longer than the limit of ${MAX_LINE_LENGTH} characters`);
    this.open.push(file);
    for (let index = 0; index < lines.length; index++) {
      const text = lines[index];
      if (text === "") continue;
      if (text.startsWith("**")) readDirective(this.directives, text, { file, line: index + 1 });
      else if (text.startsWith("*")) index = this.readKeyword(lines, index, file);
      else this.addData(new DataLine(text, file, index + 1));
    }
    this.open.pop();
  }

  private addData(line: DataLine): void {
    const card = this.cards.at(-1);
    if (!card) this.preamble ??= line;
    else if (line.fields.length > 0) card.data.push(line);
  }

  /** Returns the index of the keyword's last line. */
  private readKeyword(lines: readonly string[], first: number, file: string): number {
    const [spelling = "", ...fields] = splitFields(lines[first].slice(1));
    const card = new Card(spelling, file, first + 1, fullKeyword(spelling));
    card.addParameters(fields);
    let last = first;
    for (let next = first + 1; lines[last].endsWith(",") && next < lines.length; next++) {
      if (lines[next] === "" || lines[next].startsWith("**")) continue;
      const more = splitFields(lines[next]);
      const [name = ""] = more;
      if (name.startsWith("*") || card.keyword === "HEADING" || !(name.includes("=") || isBareParameter(card, more)))
        break;
      card.addParameters(more);
      last = next;
    }
    spellOut(card);
    if (card.keyword !== "INCLUDE") this.cards.push(card);
    // Other keywords take their data lines from the file that INPUT names.
    if (card.keyword === "INCLUDE" || card.has("INPUT")) this.include(card);
    return last;
  }

  private include(card: Card): void {
    const path = this.files.resolve(card.file, card.required("INPUT"));
    if (this.open.includes(path))
      fail(card, `${path} includes itself, in a cycle: ${[...this.open, path].join(" -> ")}`);
    if (this.open.length >= LIMITS.nesting)
      fail(card, `includes are nested deeper than the limit of ${LIMITS.nesting}. Check for a cycle`);
    const bytes = readNamed(this.files, path, card);
    this.bytes += bytes.length;
    if (++this.includes > MAX_INCLUDES || this.bytes > LIMITS.fileBytes) {
      fail(card, `the includes pass the limit of ${MAX_INCLUDES} files or ${LIMITS.fileBytes / 2 ** 20} MiB in all`);
    }
    this.readFile(path, bytes);
  }
}

export function readCards(
  path: string,
  bytes: Uint8Array,
  files: FileSource,
): { cards: Card[]; directives: Directives; notes: string[] } {
  const reader = new CardReader(files);
  reader.readFile(path, bytes);
  const { cards, directives, preamble } = reader;
  // Numbers there are more likely data that has lost its keyword.
  if (preamble && (cards.length === 0 || (preamble.fields.length > 1 && preamble.fields.every(isNumber))))
    fail(preamble, "a deck starts with a keyword line, such as *HEADING or *NODE");
  const notes = preamble
    ? [`${preamble.file}:${preamble.line}: the text before the first keyword was passed over`]
    : [];
  return { cards, directives, notes };
}
