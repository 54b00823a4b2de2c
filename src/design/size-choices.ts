// Every combination of the values that a sizing may choose from, the lightest first.
import { sum } from "d3-array";
import type { AnalyzeOptions } from "../analysis/options.js";
import { InputError } from "../errors.js";
import { partsOf, withValue } from "../input/key-paths.js";
import { kindOf, resolveModel, type Scantlings } from "../kinds/index.js";
import type { SizeRange } from "./size-range.js";

/** No strength grows faster than this power of one size. A stiffener's second moment goes with the cube of its height. */
const STEEPEST_POWER = 3;
/** Masses that agree to so many digits are the same. */
const MASS_DIGITS = 10;

export interface Choice extends Partial<Scantlings> {
  /** By key. */
  values: Record<string, number | string>;
  /** Each value's place in its range. */
  places: number[];
}

export function inputWith(input: unknown, { values }: Pick<Choice, "values">): unknown {
  return Object.entries(values).reduce((changed, [key, value]) => withValue(changed, partsOf(key), value), input);
}

/** The most by which one choice can be stronger than another, as a ratio. It is Infinity if their sizes do not tell. */
export function greatestGain(ranges: readonly SizeRange[], from: Choice, { sizes, form, places }: Choice): number {
  const isAlike = ranges.every(({ isSize }, key) => isSize || places[key] === from.places[key]);
  if (!sizes || form !== from.form || !isAlike) return Infinity;
  return Math.exp(STEEPEST_POWER * sum(sizes, (size, index) => Math.abs(Math.log(size / Number(from.sizes?.[index])))));
}

/** A combination that makes a bad model is left out. But a value that was listed is meant to work with some of the others. */
export async function choicesOf(
  input: unknown,
  ranges: readonly SizeRange[],
  options: AnalyzeOptions,
): Promise<Choice[]> {
  const combinations = ranges.reduce<number[][]>(
    (earlier, { values }) => earlier.flatMap((places) => values.map((_, place) => [...places, place])),
    [[]],
  );
  const choices: Choice[] = [];
  const refused: { places: number[]; error: InputError }[] = [];
  for (const places of combinations) {
    const values = Object.fromEntries(ranges.map(({ key, values: all }, index) => [key, all[places[index]]]));
    try {
      const model = await resolveModel(inputWith(input, { values }), "check", options);
      const scantlings = await kindOf(model).scantlings?.(model, options);
      choices.push({
        values,
        places,
        ...scantlings,
        mass: scantlings && Number(scantlings.mass.toPrecision(MASS_DIGITS)),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push({ places, error });
    }
  }
  const isUseless = (place: number, key: number): boolean =>
    ranges[key].step === undefined && !choices.some(({ places }) => places[key] === place);
  const fault = refused.find(({ places }) => choices.length === 0 || places.some(isUseless));
  if (fault) throw fault.error;
  return choices.sort((a, b) => (a.mass ?? 0) - (b.mass ?? 0) || sum(a.places) - sum(b.places));
}
