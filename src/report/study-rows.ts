import { shortNumber } from "../analysis/short-number.js";

/** What a study keeps of one case. Only a completed case has figures of the shell analysis. */
export interface Outcome {
  /** "failed" is a crash or a timeout, and is tried again. "missing" has not been run. */
  status: "completed" | "stopped" | "unstable" | "invalid" | "failed" | "missing";
  ratio?: number;
  load?: number;
  displacement?: number;
  failureMode?: string;
  /** The lowest buckling stress of a panel, or the lowest factor of a mesh. */
  buckling?: number;
  estimates?: { method: string; ratio: number; inRange: boolean }[];
  warnings?: string[];
  reason?: string;
}

export interface StudyRow extends Outcome {
  number: number;
  values: unknown[];
}

export type Measure = "ratio" | "load" | "buckling";

export const MEASURE_LABELS: Record<Measure, string> = {
  ratio: "Strength / yield stress",
  load: "Peak load",
  buckling: "Elastic buckling",
};

/** The figure that a study is about: the first that any of its cases has. */
export function measureOf(rows: readonly Outcome[]): Measure {
  return (
    (["ratio", "load", "buckling"] as const).find((name) => rows.some((row) => row[name] !== undefined)) ?? "ratio"
  );
}

export function methodsOf(rows: readonly Outcome[]): string[] {
  return [...new Set(rows.flatMap(({ estimates = [] }) => estimates.map(({ method }) => method)))];
}

/** A varied value as a cell. */
export function cellOf(value: unknown): string | number {
  return typeof value === "number" || typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

export function shortCell(value: unknown): string {
  return typeof value === "number" ? shortNumber(value) : String(cellOf(value));
}
