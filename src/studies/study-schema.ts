import * as z from "zod";
import { headerFields } from "../input/common-schema.js";
import { LIMITS } from "../input/limits.js";

const count = z.int().min(1).max(LIMITS.cases);
/** Written after each number: "in", say, or "b" for a fraction of the width. */
const unit = z.string().optional();

const range = z.strictObject({ from: z.number(), to: z.number(), count: count.min(2), unit });

const distribution = z.strictObject({
  distribution: z.enum(["normal", "lognormal", "uniform"]),
  mean: z.number().optional(),
  deviation: z.number().positive().optional(),
  from: z.number().optional(),
  to: z.number().optional(),
  unit,
});

export const studySchema = z.strictObject({
  ...headerFields,
  model: z.union([z.string(), z.record(z.string(), z.unknown())]),
  command: z.enum(["run", "check"]).optional(),
  vary: z.record(z.string(), z.union([z.array(z.unknown()).min(1), range])).optional(),
  cases: z.string().optional(),
  samples: z
    .strictObject({
      count,
      seed: z.int().default(1),
      method: z.enum(["latin-hypercube", "random"]).default("latin-hypercube"),
      fields: z.record(z.string(), distribution),
    })
    .optional(),
  /** In seconds. The most is what a timer can hold. */
  timeout: z.number().positive().max(2e6).default(1800),
});

export type StudyFile = z.output<typeof studySchema>;
export type Samples = NonNullable<StudyFile["samples"]>;
export type Distribution = z.output<typeof distribution>;

/** One source of variation: each row has a value for each column. A study takes every combination of its tables' rows. */
export interface Table {
  columns: string[];
  size: number;
  /** It is made when it is asked for, so that a shard pays only for its own. */
  row(index: number): unknown[];
}

export type Command = NonNullable<StudyFile["command"]>;

export function withUnit(value: number, unit: string | undefined): number | string {
  // Rounding drops the noise of the arithmetic, so that 3 x 0.1 is 0.3.
  const rounded = Number(value.toPrecision(12));
  return unit === undefined ? rounded : `${rounded} ${unit}`;
}
