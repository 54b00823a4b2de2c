import type { KeyPath } from "../errors.js";
import { isRecord } from "./record.js";

export function partsOf(path: string): KeyPath {
  return path
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".")
    .map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : part.trim()));
}

export function valueAt(data: unknown, key: KeyPath): unknown {
  return key.reduce(
    (group: unknown, part) => (typeof group === "object" && group ? Reflect.get(group, part) : undefined),
    data,
  );
}

/** A copy with one value replaced. What is not on the path is shared. */
export function withValue(data: unknown, [part, ...rest]: KeyPath, value: unknown): unknown {
  if (part === undefined) return value;
  if (typeof part === "number") {
    const list: unknown[] = Array.isArray(data) ? data : [];
    return Object.assign([...list], { [part]: withValue(list[part], rest, value) });
  }
  const group = isRecord(data) ? data : {};
  return { ...group, [part]: withValue(group[part], rest, value) };
}
