// The values that a sizing may choose from.

import { InputError } from "../errors.js";
import { FieldPaths } from "../input/field-paths.js";
import { partsOf, valueAt } from "../input/key-paths.js";
import { quantityIn } from "../input/quantities.js";
import { readNumber } from "../input/spellings.js";
import { kindOfInput } from "../kinds/index.js";
import { isJob } from "../model/job.js";

/** One key, and the values that it may take. */
export interface SizeChoices {
  /** A key of the model, such as "panel.thickness". */
  vary: string;
  /** The default is the key's practical step, such as 0.5 mm for a thickness. */
  step?: number;
  /** The range. The default is from a quarter of the model's own value to four times it. */
  from?: number;
  to?: number;
  /** In place of steps: the values to choose from, such as sections. Among those of one mass, the weakest comes first. */
  values?: readonly (number | string)[];
}

/** Several keys, each by its name alone or with its own values. */
export interface SeveralSizes {
  vary: readonly (string | SizeChoices)[];
}

export interface SizeRange {
  key: string;
  unit?: string;
  step?: number;
  /** Whether it acts only through the kind's scantlings. */
  isSize: boolean;
  /** Those that are likely to be the weakest come first. */
  values: readonly (number | string)[];
}

const USUAL_REACH = 4;
const MOST_VALUES = 10_000;
const MOST_COMBINATIONS = 100_000;

function steppedValues(step: number, from: number, to: number): number[] {
  const [first, last] = [Math.max(Math.ceil(from / step - 1e-9), 1), Math.floor(to / step + 1e-9)];
  if (!(step > 0)) throw new InputError(`--step must be above zero, and not ${step}`);
  if (from > to) throw new InputError(`--from is ${from}, which is above the --to of ${to}. Give the lesser first`);
  if (first > last)
    throw new InputError(
      `no multiple of ${step} lies from ${from} to ${to}. Widen that range, or give a smaller --step`,
    );
  if (!(last - first < MOST_VALUES))
    throw new InputError(
      `steps of ${step} from ${from} to ${to} give over ${MOST_VALUES} values. Change --step, --from or --to`,
    );
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** A value as it is written, in the unit of a plain number. */
async function plainNumber(value: unknown, unit: string | undefined): Promise<number | undefined> {
  if (typeof value !== "string") return typeof value === "number" ? value : undefined;
  return unit ? (await quantityIn(unit).safeParseAsync(value)).data : readNumber(value)?.value;
}

async function sizeRange(input: unknown, { vary, step: givenStep, from, to, values }: SizeChoices): Promise<SizeRange> {
  if (isJob(input)) throw new InputError("a deck has no keys to vary. Give a .yaml or .json model");
  const paths = new FieldPaths(kindOfInput(input).schema);
  const key = paths.find(String(vary));
  if (key === undefined) throw new InputError(paths.advice(String(vary)));
  const { unit, weakens, step: usualStep, isSize = false } = paths.factsOf(key);
  if (values?.length) {
    const isNumeric = values.every((value) => typeof value === "number");
    const sorted = isNumeric ? values.toSorted((a, b) => (weakens ? b - a : a - b)) : values;
    return { key, unit, isSize, values: [...new Set(sorted)] };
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
  return { key, unit, step, isSize, values: weakens ? rising.toReversed() : rising };
}

export async function sizeRanges(input: unknown, choices: SizeChoices | SeveralSizes): Promise<SizeRange[]> {
  const { vary, step, from, to, values } = choices as Omit<SizeChoices, "vary"> & (SizeChoices | SeveralSizes);
  if (!Array.isArray(vary)) return [await sizeRange(input, choices as SizeChoices)];
  if (vary.length === 0 || (step ?? from ?? to ?? values) !== undefined)
    throw new InputError(
      'list at least one key to vary, each with its own range, as in vary: [{ vary: "panel.thickness", from: 8, to: 20 }]',
    );
  const ranges = await Promise.all(vary.map((own) => sizeRange(input, typeof own === "string" ? { vary: own } : own)));
  const repeated = ranges.find(({ key }, index) => ranges.findIndex((other) => other.key === key) < index);
  if (repeated) throw new InputError(`${repeated.key} is varied twice. Give it once`);
  const count = ranges.reduce((product, range) => product * range.values.length, 1);
  if (count > MOST_COMBINATIONS)
    throw new InputError(
      `these keys have ${count} combinations, and the most is ${MOST_COMBINATIONS}. Narrow each with --from and --to, after its --vary`,
    );
  return ranges;
}
