import { InputError } from "../../errors.js";

const NEWLINE = 10;
const SPACE = 32;

/** Reads a Gmsh file's numbers, which within a section are either text or binary. */
export class Scanner {
  binary = false;
  littleEndian = true;
  /** The bytes of a `size_t`. */
  sizeBytes = 8;
  section = "";
  private at = 0;
  private readonly view: DataView;
  private readonly decoder = new TextDecoder();

  constructor(
    private readonly file: string,
    private readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  fail(message: string): never {
    const line = this.bytes.subarray(0, this.at).reduce((count, byte) => count + Number(byte === NEWLINE), 1);
    const where = [this.section && `in $${this.section}`, this.binary && `at byte ${this.at}`]
      .filter(Boolean)
      .join(", ");
    throw new InputError({
      file: this.file,
      line: this.binary ? undefined : line,
      message: where ? `${where}: ${message}` : message,
    });
  }

  /** Skips white space, and says whether anything is left. */
  hasMore(): boolean {
    while (this.at < this.bytes.length && this.bytes[this.at] <= SPACE) this.at++;
    return this.at < this.bytes.length;
  }

  /** The next line that is not empty. */
  line(): string {
    if (!this.hasMore()) this.fail("the file ends too soon");
    const end = this.bytes.indexOf(NEWLINE, this.at);
    const text = this.decoder.decode(this.bytes.subarray(this.at, end < 0 ? undefined : end));
    this.at = end < 0 ? this.bytes.length : end + 1;
    return text.trim();
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.advance(4), this.littleEndian) : this.whole();
  }

  size(): number {
    if (!this.binary || this.sizeBytes === 4) return this.int();
    return Number(this.view.getBigUint64(this.advance(8), this.littleEndian));
  }

  double(): number {
    const value = this.binary ? this.view.getFloat64(this.advance(8), this.littleEndian) : this.word();
    return Number.isFinite(value) ? value : this.fail("a number is not finite");
  }

  /** Reads `count` things. Each takes a byte at least, so a count beyond what is left is damage. */
  list<Item>(count: number, read: () => Item): Item[] {
    if (!(Number.isInteger(count) && count >= 0 && count <= this.bytes.length - this.at))
      this.fail(`a count of ${count} does not fit the file, which is damaged or cut short`);
    return Array.from({ length: count }, read);
  }

  private advance(length: number): number {
    if (this.at + length > this.bytes.length) this.fail("the file ends too soon");
    this.at += length;
    return this.at - length;
  }

  private word(): number {
    if (!this.hasMore()) this.fail("the file ends too soon");
    let text = "";
    while (this.bytes[this.at] > SPACE && text.length < 64) text += String.fromCharCode(this.bytes[this.at++]);
    const value = Number(text);
    return Number.isNaN(value) ? this.fail(`a number was expected, not "${text}"`) : value;
  }

  private whole(): number {
    const value = this.word();
    return Number.isSafeInteger(value) ? value : this.fail(`a whole number was expected, not ${value}`);
  }
}
