// Checks a section's properties against the form that its element type declares, and converts their units.
import * as z from "zod";
import { InputError, type KeyPath } from "../../errors.js";
import { quantityIn } from "../../input/quantities.js";
import { validate } from "../../input/validate.js";
import type { Property, Section } from "../../materials/section.js";
import type { PropertyForm, SectionForm } from "../../model/section-form.js";
import { direction } from "./schema.js";

const table = z
  .array(z.tuple([z.number(), z.number()]))
  .min(1)
  .refine(
    (rows) => rows.every(([first], row) => row === 0 || first > rows[row - 1][0]),
    "its first column must rise from row to row",
  );

function schemaOf(
  { kind = "positive", unit }: PropertyForm,
  given: Readonly<Record<string, unknown>>,
): z.ZodType<Property> {
  if (typeof kind !== "string") return z.enum(kind);
  const number = unit === undefined ? z.number() : quantityIn(typeof unit === "string" ? unit : unit(given));
  return { positive: number.pipe(z.number().positive()), number, pair: z.tuple([number, number]), direction, table }[
    kind
  ];
}

export async function readProperties(
  { properties }: SectionForm,
  given: Readonly<Record<string, unknown>>,
  key: KeyPath,
): Promise<Section["properties"]> {
  const fields = Object.entries(properties).map(([name, form]) => {
    const schema = schemaOf(form, given);
    return [name, form.optional ? schema.optional() : schema] as const;
  });
  try {
    return await validate(z.strictObject(Object.fromEntries(fields)), given);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, key: [...key, ...(problem.key ?? [])] })));
  }
}
