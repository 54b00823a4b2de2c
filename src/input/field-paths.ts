import type { ZodType } from "zod";
import { formatKey } from "../errors.js";
import { type FieldFacts, fieldAt, fieldsOf, type JsonSchema, toJsonSchema } from "./fields.js";
import { partsOf } from "./key-paths.js";
import { LIMITS } from "./limits.js";
import { squash, suggest } from "./suggest.js";

/** The loads of a case that are plain quantities, and so can be the columns of a table. */
export function caseFields(schema: ZodType): Map<string, FieldFacts> {
  const fields = fieldsOf(fieldAt(toJsonSchema(schema), ["loadCases", 0]) ?? {});
  return new Map(fields.flatMap(([[name], facts]) => (facts.unit ? [[String(name), facts]] : [])));
}

/** The keys that a model of one kind can have. */
export class FieldPaths {
  /** One of them, for a message. */
  readonly example: string;
  private readonly schema: JsonSchema;
  /** By themselves, these are the keys of the first load case. */
  private readonly caseKeys: string[];

  constructor(schema: ZodType) {
    this.schema = toJsonSchema(schema);
    this.caseKeys = [...caseFields(schema).keys()];
    this.example = formatKey(fieldsOf(this.schema).find(([, { step, weakens }]) => step && !weakens)?.[0] ?? ["title"]);
  }

  /** The path as the model spells it, whatever the letter case and spaces. */
  find(path: string): string | undefined {
    const ofCase = this.caseKey(path);
    if (ofCase) return `loadCases[0].${ofCase}`;
    const key: (string | number)[] = [];
    for (const part of partsOf(path)) {
      const names = Object.keys(fieldAt(this.schema, key)?.properties ?? {});
      key.push(names.find((name) => squash(name) === squash(String(part))) ?? part);
      // An inherited name, such as "constructor", is no key.
      if (part in Object.prototype || Number(part) > LIMITS.nodes || !fieldAt(this.schema, key)) return undefined;
    }
    return formatKey(key);
  }

  factsOf(path: string): FieldFacts {
    return fieldAt(this.schema, partsOf(path)) ?? {};
  }

  isSure(path: string): boolean {
    return (path.includes(".") || this.caseKey(path) !== undefined) && this.find(path) !== undefined;
  }

  advice(path: string): string {
    const known = fieldsOf(this.schema)
      .map(([key]) => formatKey(key))
      .filter((name) => name !== "$schema");
    const ending = known.find((name) => squash(name).endsWith(`.${squash(path)}`));
    return `"${path}" is not a key of the model. ${ending ? `Did you mean "${ending}"?` : suggest(path, known)}`;
  }

  private caseKey(path: string): string | undefined {
    return this.caseKeys.find((name) => squash(name) === squash(path));
  }
}
