import type { BifurcationRule } from "../../core/job.js";
import { LIMITS } from "../../description/limits.js";
import { InputError } from "../../errors.js";
import { decodeText, type FileSource } from "../text.js";
import { Card, canonical, DataLine, fail, type Source, splitFields } from "./card.js";
import { readBifurcationRule } from "./directives.js";

/** Whether a keyword takes a parameter, which tells a continued keyword line from its data. */
export type ParameterTest = (keyword: string, parameter: string) => boolean;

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

/** Turns text into cards, with included files in their place. */
class CardReader {
  readonly cards: Card[] = [];
  bifurcation: BifurcationRule | undefined;
  private readonly open: string[] = [];
  private includes = 0;
  private bytes = 0;

  constructor(
    private readonly files: FileSource,
    private readonly takesParameter: ParameterTest,
  ) {}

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
      if (text.startsWith("**"))
        this.bifurcation = readBifurcationRule(text, { file, line: index + 1 }) ?? this.bifurcation;
      else if (text.startsWith("*")) index = this.readKeyword(lines, index, file);
      else this.addData(new DataLine(text, file, index + 1));
    }
    this.open.pop();
  }

  private addData(line: DataLine): void {
    const card = this.cards.at(-1) ?? fail(line, "a deck starts with a keyword line, such as *HEADING or *NODE");
    if (line.fields.length > 0) card.data.push(line);
  }

  /** Returns the index of the keyword's last line. */
  private readKeyword(lines: readonly string[], first: number, file: string): number {
    const [spelling = "", ...fields] = splitFields(lines[first].slice(1));
    const card = new Card(spelling, file, first + 1);
    card.addParameters(fields);
    let last = first;
    for (let next = first + 1; lines[last].endsWith(",") && next < lines.length; next++) {
      if (lines[next] === "" || lines[next].startsWith("**")) continue;
      const more = splitFields(lines[next]);
      const [name = ""] = more;
      if (
        name.startsWith("*") ||
        card.keyword === "HEADING" ||
        !(name.includes("=") || this.takesParameter(card.keyword, canonical(name)))
      )
        break;
      card.addParameters(more);
      last = next;
    }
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
  takesParameter: ParameterTest,
): { cards: Card[]; bifurcation?: BifurcationRule } {
  const reader = new CardReader(files, takesParameter);
  reader.readFile(path, bytes);
  return reader;
}
