import { readFileSync } from "node:fs";
import type { Result } from "crumple";
import { parse } from "csv-parse/sync";

/** A computed figure beside its reference. Without a tolerance it is only reported. */
export interface Check {
  name: string;
  value: number;
  reference: number;
  tolerance?: number;
  /** Makes the reference a floor, which the value may exceed. */
  atLeast?: boolean;
  note?: string;
  /** Why it is known to miss. It is then always shown as a miss, but does not fail the run. */
  knownMiss?: string;
  /** The docs sum up a series in one row and one line of a plot, and list only its cases that are `listed`. */
  series?: string;
  listed?: boolean;
}

export interface Suite {
  name: string;
  /** Where the references come from. */
  source: string;
  /** What the value and the reference are. The default is computed and reference. */
  columns?: [string, string];
  run(): AsyncIterable<Check>;
}

export function relative(name: string, value: number, reference: number, share: number): Check {
  return { name, value, reference, tolerance: share * Math.abs(reference) };
}

export function misses({ value, reference, tolerance, atLeast }: Check): boolean {
  return tolerance !== undefined && !((atLeast ? reference - value : Math.abs(value - reference)) <= tolerance);
}

/** The mean of value over reference, and its coefficient of variation. */
export function scatterOf(checks: readonly Check[]): { mean: number; variation: number } {
  const ratios = checks.map(({ value, reference }) => value / reference);
  const mean = ratios.reduce((sum, ratio) => sum + ratio) / ratios.length;
  return {
    mean,
    variation: Math.sqrt(ratios.reduce((sum, ratio) => sum + (ratio - mean) ** 2, 0) / (ratios.length - 1)) / mean,
  };
}

/** A table of data/, with each row's first cell as its name. An empty cell is NaN. */
export function readNamedTable(name: string): [string, Record<string, number>][] {
  const rows: Record<string, string>[] = parse(readFileSync(new URL(`data/${name}.csv`, import.meta.url)), {
    columns: true,
  });
  return rows.map((row) => [
    Object.values(row)[0],
    Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, Number.parseFloat(cell)])),
  ]);
}

export function readTable(name: string): Record<string, number>[] {
  return readNamedTable(name).map(([, row]) => row);
}

/** NaN, which misses every reference, unless the run was completed past a peak. */
export function ratioOf({ status, ultimate }: Result): number {
  return (status === "completed" ? ultimate?.ratio : undefined) ?? Number.NaN;
}

/** A set's displacement at the end of a completed run. */
export function finalDisplacement({ status, path }: Result, set: string): number[] {
  return status === "completed" ? path[path.length - 1].sets[set].displacement : [Number.NaN, Number.NaN, Number.NaN];
}

/** The value of `ys` where `xs` first passes `x`, by straight lines. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const next = xs.findIndex((value, index) => index > 0 && (value - x) * (xs[index - 1] - x) <= 0);
  return next < 0
    ? Number.NaN
    : ys[next - 1] + ((ys[next] - ys[next - 1]) * (x - xs[next - 1])) / (xs[next] - xs[next - 1]);
}
