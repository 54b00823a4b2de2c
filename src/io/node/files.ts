import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../input/limits.js";
import type { FileSource } from "../text.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is a file, not a folder",
  EBUSY: "another program has it open",
  EEXIST: "a file has that name",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EBADF: "it is not open for writing",
};

export function causeOf(code = "", otherwise: string = code): string {
  return CAUSES[code] ?? otherwise;
}

/** Turns the system's refusal into advice. */
function onDisk<Value>(file: string, failure: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError({ file, message: failure.replace("%", causeOf(code, message)) });
  }
}

/** A file written on Windows may name another in any letter case. That is taken where only one file can be meant. */
function inAnyCase(path: string): string {
  if (existsSync(path) || path === dirname(path)) return path;
  const folder = inAnyCase(dirname(path));
  try {
    const names = readdirSync(folder).filter((name) => name.toLowerCase() === basename(path).toLowerCase());
    return names.length === 1 ? join(folder, names[0]) : path;
  } catch {
    return path;
  }
}

export const diskFiles: FileSource = {
  read: (path) =>
    onDisk(path, "cannot be read: %. Check the path", () => {
      const stats = statSync(path);
      if (stats.isCharacterDevice()) throw new InputError({ file: path, message: "is a device, not a file" });
      if (stats.size > LIMITS.fileBytes)
        throw new InputError({ file: path, message: `is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB` });
      return readFileSync(path);
    }),
  resolve: (from, name) => {
    // A deck written on Windows names its files with backslashes.
    const path = name.replaceAll("\\", "/");
    return inAnyCase(isAbsolute(path) ? path : join(dirname(from), path));
  },
};

const UNWRITABLE = "cannot be written: %. Choose another place with --out";

/** A file's text, whole or in parts. */
export type FileText = string | Iterable<string>;

function writeParts(path: string, text: FileText): void {
  const file = openSync(path, "w");
  try {
    for (const part of typeof text === "string" ? [text] : text) writeFileSync(file, part);
  } finally {
    closeSync(file);
  }
}

/** Makes all the moves or, if one fails, none. */
function moveAll(moves: readonly { from: string; to: string; file: string }[]): void {
  const made: (typeof moves)[number][] = [];
  try {
    for (const move of moves) {
      onDisk(move.file, UNWRITABLE, () => renameSync(move.from, move.to));
      made.push(move);
    }
  } catch (error) {
    for (const { from, to } of made.toReversed()) renameSync(to, from);
    throw error;
  }
}

/**
 * Writes all the files under other names first, so that each appears whole and a failure replaces none. `outdated` is
 * asked after that, and the files that it names go at the same time.
 */
export function writeWhole(files: Iterable<readonly [string, FileText]>, outdated: () => string[] = () => []): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, text] of files) {
      const draft = `${path}.${process.pid}.part`;
      drafts.set(path, draft);
      onDisk(path, UNWRITABLE, () => writeParts(draft, text));
    }
    const all = new Set([...drafts.keys(), ...outdated()]);
    // Of several files, one may be held open by another program. So all are first moved aside, which can be undone.
    const earlier = [...all].filter(
      (path) => (all.size > 1 || drafts.size === 0) && statSync(path, { throwIfNoEntry: false })?.isFile(),
    );
    const aside = earlier.map((file) => ({ file, from: file, to: `${file}.${process.pid}.old` }));
    moveAll([...aside, ...[...drafts].map(([file, from]) => ({ file, from, to: file }))]);
    for (const { to } of aside) rmSync(to, { force: true });
  } finally {
    for (const draft of drafts.values()) if (existsSync(draft)) rmSync(draft);
  }
}

/** Copies a file to a name beside it that is free, and returns that path. */
export function backUp(path: string): string {
  let copy = `${path}.bak`;
  for (let count = 2; existsSync(copy); count++) copy = `${path}.${count}.bak`;
  onDisk(copy, UNWRITABLE, () => copyFileSync(path, copy));
  return copy;
}

export function removeFile(path: string): void {
  onDisk(path, UNWRITABLE, () => rmSync(path, { force: true }));
}

/** Returns the folders that it had to make, innermost first. Node's own recursive mkdir can hang on a virtual file system. */
export function makeFolder(folder: string): string[] {
  const missing: string[] = [];
  for (let path = folder; !existsSync(path) && path !== dirname(path); path = dirname(path)) missing.push(path);
  for (const path of missing.toReversed()) onDisk(folder, UNWRITABLE, () => existsSync(path) || mkdirSync(path));
  return missing;
}

/** Fails now, and not after the analysis, if results could not be saved. It leaves no trace. */
export function checkWritable(folder: string): void {
  const made = makeFolder(folder);
  const probe = join(folder, `.${process.pid}.part`);
  onDisk(folder, UNWRITABLE, () => {
    try {
      writeFileSync(probe, "");
    } finally {
      if (existsSync(probe)) rmSync(probe);
      for (const path of made) rmdirSync(path);
    }
  });
}
