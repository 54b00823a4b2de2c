// The values that a sizing may choose from.

import { InputError } from "../errors.js";
import { isRecord } from "../input/record.js";
import { FieldPaths, partsOf } from "../kinds/field-paths.js";
import { parseModel } from "../kinds/model.js";

export interface SizeChoices {
  /** A key of the model, such as "panel.thickness". */
  vary: string;
  /** The default is 0.5 mm for a thickness, 10 mm for another size of a stiffener, and 50 mm for a length or a spacing. */
  step?: number;
  /** The range. The default is from a quarter of the model's own value to four times it. */
  from?: number;
  to?: number;
  /** In place of steps: the values to choose from, such as sections, with the weakest first. */
  values?: readonly (number | string)[];
}

export interface SizeRange {
  key: string;
  step?: number;
  /** The weakest first. */
  values: readonly (number | string)[];
  /** Where the search starts among them. */
  start: number;
}

const PRACTICAL_STEPS: [RegExp, number][] = [
  [/thickness$|corrosion/i, 0.5],
  [/(height|flangeWidth|openingWidth)$/i, 10],
  [/(length|width|spacing)$/, 50],
  [/yieldStress$/, 5],
  [/count$/, 1],
];
/** More of these makes a panel weaker, so the greatest value that passes is sought. */
const WEAKENS = /^panel\.(length|width|corrosion.*|stiffeners\.spacing)$/;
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

export async function sizeRange(
  input: unknown,
  { vary, step: givenStep, from, to, values }: SizeChoices,
): Promise<SizeRange> {
  const paths = new FieldPaths(input);
  const key = paths.find(String(vary));
  if (key === undefined) throw new InputError(paths.advice(String(vary)));
  if (values?.length) {
    const isNumeric = values.every((value) => typeof value === "number");
    const sorted = isNumeric ? values.toSorted((a, b) => (WEAKENS.test(key) ? b - a : a - b)) : values;
    return { key, values: sorted, start: Math.floor(values.length / 2) };
  }
  const own = partsOf(key).reduce<unknown>(
    (group, part) => (isRecord(group) ? group[part] : undefined),
    await parseModel(input),
  );
  if (typeof own !== "number" || own <= 0)
    throw new InputError({
      key: partsOf(key),
      message:
        "has no size in the model to start from. Give it one, or list the choices with --values, as in --vary panel.stiffeners.section --values HP180x8,HP200x9",
    });
  const step = givenStep ?? PRACTICAL_STEPS.find(([pattern]) => pattern.test(key))?.[1];
  if (step === undefined) throw new InputError(`${key} has no usual step. Give one with --step`);
  const rising = steppedValues(
    step,
    from ?? Math.min(own, to ?? own) / USUAL_REACH,
    to ?? Math.max(own, from ?? own) * USUAL_REACH,
  );
  const ordered = WEAKENS.test(key) ? rising.toReversed() : rising;
  const gaps = ordered.map((value) => Math.abs(value - own));
  return { key, step, values: ordered, start: gaps.indexOf(Math.min(...gaps)) };
}
