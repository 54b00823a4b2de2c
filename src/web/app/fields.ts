// A kind's form, from the labelled fields of its schema.
import { formatKey } from "../../errors.js";
import { type FieldFacts, fieldsOf, toJsonSchema } from "../../input/fields.js";
import type { FieldRule, Kind } from "../../kinds/index.js";

export interface Field extends Pick<FieldFacts, "choices" | "hint" | "isText">, FieldRule {
  key: string;
  /** With its unit. */
  label: string;
}

/** By group, in their order on the page. A field with no group goes in the first. */
export function formFields({ schema, form }: Kind): Map<string, Field[]> {
  const { groups = [], rules = {} } = form ?? {};
  const byGroup = new Map(groups.map((group): [string, Field[]] => [group, []]));
  for (const [path, facts] of fieldsOf(toJsonSchema(schema))) {
    const { label, unit, isRelative, group = groups[0], blank = "", choices, hint, isText } = facts;
    const key = formatKey(path);
    if (label === undefined) continue;
    const text = unit && !isRelative ? `${label} (${unit})` : label;
    byGroup.get(group)?.push({ key, label: text, choices, hint, isText, blank: () => blank, ...rules[key] });
  }
  return byGroup;
}
