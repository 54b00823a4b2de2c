// The values that a sizing may choose from.

import { InputError } from "../errors.js";
import { FieldPaths } from "../input/field-paths.js";
import { partsOf, valueAt } from "../input/key-paths.js";
import { quantityIn } from "../input/quantities.js";
import { readNumber } from "../input/spellings.js";
import { kindOfInput } from "../kinds/index.js";
import { isJob } from "../model/job.js";

export interface SizeChoices {
  /** A key of the model, such as "panel.thickness". */
  vary: string;
  /** The default is the key's practical step, such as 0.5 mm for a thickness. */
  step?: number;
  /** The range. The default is from a quarter of the model's own value to four times it. */
  from?: number;
  to?: number;
  /** In place of steps: the values to choose from, such as sections, with the weakest first. */
  values?: readonly (number | string)[];
}

export interface SizeRange {
  key: string;
  unit?: string;
  step?: number;
  /** The weakest first. */
  values: readonly (number | string)[];
  /** Where the search starts among them. */
  start: number;
}

const USUAL_REACH = 4;
const MOST_VALUES = 10_000;

function steppedValues(step: number, from: number, to: number): number[] {
  const [first, last] = [Math.max(Math.ceil(from / step - 1e-9), 1), Math.floor(to / step + 1e-9)];
  if (!(step > 0 && first <= last && last - first < MOST_VALUES))
    throw new InputError(
      `steps of ${step} from ${from} to ${to} must give from 1 to ${MOST_VALUES} values. Change --step, --from or --to`,
    );
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** A value as it is written, in the unit of a plain number. */
async function plainNumber(value: unknown, unit: string | undefined): Promise<number | undefined> {
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  return unit ? (await quantityIn(unit).safeParseAsync(value)).data : readNumber(value)?.value;
}

export async function sizeRange(
  input: unknown,
  { vary, step: givenStep, from, to, values }: SizeChoices,
): Promise<SizeRange> {
  if (isJob(input)) throw new InputError("a deck has no keys to vary. Give a .yaml or .json model");
  const paths = new FieldPaths(kindOfInput(input).schema);
  const key = paths.find(String(vary));
  if (key === undefined) throw new InputError(paths.advice(String(vary)));
  const { unit, weakens, step: usualStep } = paths.factsOf(key);
  if (values?.length) {
    const isNumeric = values.every((value) => typeof value === "number");
    const sorted = isNumeric ? values.toSorted((a, b) => (weakens ? b - a : a - b)) : values;
    return { key, unit, values: sorted, start: Math.floor(values.length / 2) };
  }
  const own = await plainNumber(valueAt(input, partsOf(key)), unit);
  if (typeof own !== "number" || own <= 0)
    throw new InputError({
      key: partsOf(key),
      message:
        "has no size in the model to start from. Give it one, or list the choices with --values, as in --vary panel.stiffeners.section --values HP180x8,HP200x9",
    });
  const step = givenStep ?? usualStep;
  if (step === undefined) throw new InputError(`${key} has no usual step. Give one with --step`);
  const rising = steppedValues(
    step,
    from ?? Math.min(own, to ?? own) / USUAL_REACH,
    to ?? Math.max(own, from ?? own) * USUAL_REACH,
  );
  const ordered = weakens ? rising.toReversed() : rising;
  const gaps = ordered.map((value) => Math.abs(value - own));
  return { key, unit, step, values: ordered, start: gaps.indexOf(Math.min(...gaps)) };
}
