// What a spreadsheet's cell may hold, a model may hold too: 15 %, a Unicode minus, a quoted number, a word in capitals.
import type * as z from "zod";
import type { KeyPath } from "../errors.js";
import { fieldAt, type JsonSchema } from "./fields.js";
import { valueAt } from "./key-paths.js";
import { squash } from "./suggest.js";

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(%?)$/;

/** A typeset minus, and the en dash that a word processor puts before a number. */
export function withPlainMinus(text: string): string {
  return text.replace(/\u2212|^\u2013(?=[.,]?\d)/g, "-");
}

export function readNumber(text: string): { value: number; isPercentage: boolean } | undefined {
  const [, digits, percent] = NUMBER.exec(withPlainMinus(text.trim())) ?? [];
  if (digits === undefined) return undefined;
  return {
    value: percent ? Number((Number(digits) / 100).toPrecision(14)) : Number(digits),
    isPercentage: percent !== "",
  };
}

/** What the text at a key was meant to be, given the schema's complaint about it. */
function meaning(issue: z.core.$ZodIssue, text: string, isShare = false): unknown {
  if (issue.code === "invalid_value") return issue.values.find((value) => squash(String(value)) === squash(text));
  if (issue.code !== "invalid_type") return undefined;
  if (issue.expected === "boolean") return { true: true, false: false }[text.trim().toLowerCase()];
  const number = ["number", "int"].includes(issue.expected) ? readNumber(text) : undefined;
  return number && (!number.isPercentage || isShare) ? number.value : undefined;
}

/** The values that would mend the issues, by their keys. */
export function mendedValues(
  schema: JsonSchema,
  data: unknown,
  issues: readonly z.core.$ZodIssue[],
  prefix: KeyPath = [],
): [KeyPath, unknown][] {
  return issues.flatMap((issue): [KeyPath, unknown][] => {
    const key = [...prefix, ...(issue.path as KeyPath)];
    if (issue.code === "invalid_union") return mendedValues(schema, data, issue.errors.flat(), key);
    const text = valueAt(data, key);
    const value = typeof text === "string" ? meaning(issue, text, fieldAt(schema, key)?.isShare) : undefined;
    return value === undefined ? [] : [[key, value]];
  });
}

/** A copy of the data with those values. Each group on the way is copied once. */
export function withValues(data: unknown, changes: readonly [KeyPath, unknown][]): unknown {
  const copies = new Set<unknown>();
  const own = (group: unknown): object => {
    const copy = copies.has(group) ? (group as object) : Array.isArray(group) ? [...group] : { ...(group as object) };
    copies.add(copy);
    return copy;
  };
  const root = own(data);
  for (const [key, value] of changes) {
    const group = key.slice(0, -1).reduce((parent: object, part) => {
      Reflect.set(parent, part, own(Reflect.get(parent, part)));
      return Reflect.get(parent, part);
    }, root);
    Reflect.set(group, key[key.length - 1], value);
  }
  return root;
}
