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

/** The characters that Windows-1252 has from 0x80 to 0x9f. Node 20 decodes them as Latin-1's controls. */
const WINDOWS_SIGNS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Nothing, if it is neither UTF-8 nor UTF-16. */
function asUnicode(bytes: Uint8Array): string | undefined {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Keys and numbers are ASCII, so a wrong guess of the code page can spoil only names, titles and comments. */
function asWestern(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (control) => WINDOWS_SIGNS[control.charCodeAt(0) - 0x80]);
}

function decode(bytes: Uint8Array): string {
  return asUnicode(bytes) ?? asWestern(bytes);
}

/** The first word that shows a text to be in another code page, if one does. No Western word has three signs in a row beyond ASCII. */
export function garbledWord(bytes: Uint8Array): string | undefined {
  return asUnicode(bytes) === undefined ? /[^\p{ASCII}\s]{3,20}/u.exec(asWestern(bytes))?.[0] : undefined;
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
