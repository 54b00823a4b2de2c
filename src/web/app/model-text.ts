// A model's text, read and changed key by key. Its comments, and the keys that the form lacks, stay.
import { type Document, isMap, isScalar, parseDocument } from "yaml";
import { type Draft, KINDS, type Kind } from "../../kinds/index.js";

/** A plain number is kept as one. Anything else, such as a number with a unit, is left for the model's reader. */
export function typedValue(text: string): string | number {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

export class ModelText implements Draft {
  readonly document: Document;

  constructor(text: string) {
    this.document = parseDocument(text);
  }

  /** Its kind, if that has a form and the text can be read. */
  get kind(): Kind | undefined {
    return this.document.errors.length > 0
      ? undefined
      : KINDS.find(({ name, form }) => form && isMap(this.document.get(name)));
  }

  get(key: string): unknown {
    return this.document.getIn(key.split(".")) ?? undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** A value such as `clamped`, which may be in any letter case. */
  word(key: string): string {
    return String(this.get(key) ?? "").toLowerCase();
  }

  set(key: string, value: unknown): void {
    const { document } = this;
    const parts = key.split(".");
    // A group that was left with no value cannot take a key.
    for (let depth = 1; depth < parts.length; depth++)
      if (document.hasIn(parts.slice(0, depth)) && !isMap(document.getIn(parts.slice(0, depth))))
        document.deleteIn(parts.slice(0, depth));
    const old = document.getIn(parts, true);
    if (isScalar(old) && typeof value === "object") document.deleteIn(parts);
    document.setIn(parts, value);
  }

  type(key: string, text: string): void {
    this.set(key, typedValue(text));
  }

  remove(key: string): void {
    const parts = key.split(".");
    if (this.document.hasIn(parts)) this.document.deleteIn(parts);
    const parentKey = parts.slice(0, -1).join(".");
    const parent = this.get(parentKey);
    if (!["", ...(this.kind?.form?.kept ?? [])].includes(parentKey) && isMap(parent) && parent.items.length === 0)
      this.remove(parentKey);
  }

  toString(): string {
    return this.document.toString({ lineWidth: 0 });
  }
}

/** Makes a change to the model, and tells the rest of the page. */
export type Edit = (change: (model: ModelText) => void) => void;
