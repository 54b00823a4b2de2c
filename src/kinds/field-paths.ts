import { formatKey, type KeyPath } from "../errors.js";
import { LIMITS } from "../input/limits.js";
import { isRecord } from "../input/record.js";
import { squash, suggest } from "../input/suggest.js";
import { type JsonSchema, keyPaths, schemaAt } from "../input/validate.js";
import { modelJsonSchema } from "./model.js";

export function partsOf(path: string): KeyPath {
  return path
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".")
    .map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : part.trim()));
}

/** By themselves, these are the keys of a panel's first load case. */
const CASE_KEYS = ["axial", "transverse", "shear", "pressure"];

/** The keys that a model of one kind can have. */
export class FieldPaths {
  readonly example = "panel.thickness";
  private readonly isPanel: boolean;
  private readonly schema: JsonSchema | undefined;

  constructor(model: unknown) {
    const [panel, mesh] = (modelJsonSchema() as JsonSchema).anyOf ?? [];
    this.isPanel = !(isRecord(model) && "sections" in model);
    this.schema = this.isPanel ? panel : mesh;
  }

  /** The path as the model spells it, whatever the letter case and spaces. */
  find(path: string): string | undefined {
    if (this.isPanel && CASE_KEYS.includes(squash(path))) return `loadCases[0].${squash(path)}`;
    const key: (string | number)[] = [];
    for (const part of partsOf(path)) {
      const names = Object.keys(schemaAt(this.schema, key)?.properties ?? {});
      key.push(names.find((name) => squash(name) === squash(String(part))) ?? part);
      // An inherited name, such as "constructor", is no key.
      if (part in Object.prototype || Number(part) > LIMITS.nodes || !schemaAt(this.schema, key)) return undefined;
    }
    return formatKey(key);
  }

  isSure(path: string): boolean {
    return (path.includes(".") || CASE_KEYS.includes(squash(path))) && this.find(path) !== undefined;
  }

  advice(path: string): string {
    const known = keyPaths(this.schema ?? {})
      .map(formatKey)
      .filter((name) => name !== "$schema");
    const ending = known.find((name) => squash(name).endsWith(`.${squash(path)}`));
    return `"${path}" is not a key of the model. ${ending ? `Did you mean "${ending}"?` : suggest(path, known)}`;
  }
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
