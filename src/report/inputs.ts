import { decodeText, type FileSource, garbledWord } from "../io/text.js";

/** A file that a run read. A large or a binary one has no text. */
export interface InputFile {
  name: string;
  bytes: number;
  text?: string;
}

const MOST_TEXT = 512 * 1024;

/** A source of files that keeps what was read from it, for the report. */
export class RecordedFiles implements FileSource {
  readonly inputs: InputFile[] = [];
  readonly paths: string[] = [];
  /** Of the files whose encoding is in doubt. */
  readonly warnings: string[] = [];

  constructor(private readonly files: FileSource) {}

  read(path: string): Uint8Array {
    const bytes = this.files.read(path);
    const text = bytes.length <= MOST_TEXT ? decodeText(bytes) : undefined;
    const garbled = text?.includes("\0") === false && garbledWord(bytes);
    if (garbled)
      this.warnings.push(
        `${path} is not UTF-8, and was read as Windows-1252. Its names may be garbled, as "${garbled}" seems to be. Save it as UTF-8`,
      );
    this.paths.push(path);
    this.inputs.push({
      name: path.replace(/^.*[/\\]/, ""),
      bytes: bytes.length,
      text: text?.includes("\0") ? undefined : text,
    });
    return bytes;
  }

  resolve(from: string, name: string): string {
    return this.files.resolve(from, name);
  }
}
