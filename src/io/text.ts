/** Where a model's files come from: a disk, or what was dropped on a page. */
export interface FileSource {
  /** Throws an InputError if the file cannot be read. */
  read(path: string): Uint8Array;
  /** The path of a file that another names. */
  resolve(from: string, name: string): string;
}

/** Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length < 4) return undefined;
  if (bytes[0] !== 0 && bytes[1] === 0 && bytes[3] === 0) return "utf-16le";
  return bytes[0] === 0 && bytes[2] === 0 && bytes[1] !== 0 ? "utf-16be" : undefined;
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Keys and numbers are ASCII, so a wrong guess of the code page can spoil only titles and comments.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Text as people save it, with plain line ends and spaces, and without DOS's end-of-file mark. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes)
    .replace(/\r\r\n|\r\n?/g, "\n")
    .replace(/[\u00a0\u202f]/g, " ");
  return text.endsWith("\u001a") ? text.slice(0, -1) : text;
}

export function extensionOf(path: string): string {
  return /\.[^./\\]+$/.exec(path)?.[0].toLowerCase() ?? "";
}
