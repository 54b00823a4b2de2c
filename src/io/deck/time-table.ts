import { type Amplitude, amplitudeAt } from "../../model/amplitude.js";
import type { StaticStage } from "../../model/job.js";
import type { Support } from "../../model/structure.js";
import { type Card, fail } from "./card.js";

/** Values against the step's time or, if `total`, the time since the start. */
export interface TimeTable<Row> {
  rows: Row[];
  total: boolean;
}

/** An amplitude. A smooth one goes from row to row with no slope or curvature at either. */
export type Table = TimeTable<[number, number]> & { isSmooth?: boolean };

/** A smooth step is followed in this many straight pieces, which keeps within 0.1 % of it. */
const SMOOTH_PIECES = 32;

export function valueAt({ rows, isSmooth }: Table, time: number): number {
  const next = rows.findIndex(([at]) => at > time);
  if (!isSmooth || next <= 0) return amplitudeAt({ table: rows }, time)[0];
  const [[from, low], [to, high]] = [rows[next - 1], rows[next]];
  const share = (time - from) / (to - from);
  return low + (high - low) * share ** 3 * (10 - 15 * share + 6 * share ** 2);
}

/** Turns a deck's times into one step's factor. */
export class StepClock {
  /** The factors at which output is asked for. */
  readonly landings: number[];
  private readonly amplitudes = new Map<Table, Amplitude>();

  constructor(
    private readonly start: number,
    private readonly procedure: Pick<StaticStage, "duration" | "control">,
    private readonly isLinear: boolean,
    private readonly step: { card: Card; timePoints: readonly TimeTable<number>[] },
  ) {
    this.landings = (isLinear ? [] : step.timePoints)
      .flatMap(({ rows, total }) => rows.map((time) => this.factorAt(time, total)))
      .filter((factor) => factor > 0 && factor < 1);
  }

  finalValue(table: Table): number {
    return valueAt(table, this.timeAt(1, table.total));
  }

  amplitude(table: Table): Amplitude {
    if (this.procedure.control === "arc-length")
      fail(
        this.step.card,
        "a RIKS step has no time for an amplitude to follow. Remove AMPLITUDE= from its loads and supports",
      );
    const amplitude =
      this.amplitudes.get(table) ??
      (this.isLinear ? { start: 0, slope: this.finalValue(table) } : { table: this.straightPieces(table) });
    this.amplitudes.set(table, amplitude);
    return amplitude;
  }

  support(support: Support, table: Table | undefined): Support {
    return table && support.value !== undefined ? { ...support, amplitude: this.amplitude(table) } : support;
  }

  private factorAt(time: number, total: boolean): number {
    return (time - (total ? this.start : 0)) / this.procedure.duration;
  }

  private timeAt(factor: number, total: boolean): number {
    return factor * this.procedure.duration + (total ? this.start : 0);
  }

  /** A smooth table is met exactly where the step starts, ends and reports. */
  private straightPieces(table: Table): [number, number][] {
    const rows = table.rows.map(([time, value]): [number, number] => [this.factorAt(time, table.total), value]);
    if (!table.isSmooth) return rows;
    const between = rows.slice(1).flatMap(([end, value], row) => {
      const count = value === rows[row][1] ? 1 : SMOOTH_PIECES;
      return Array.from({ length: count + 1 }, (_, piece) => rows[row][0] + ((end - rows[row][0]) * piece) / count);
    });
    const factors = [0, 1, ...this.landings, ...between].map((factor) => Number(factor.toFixed(12)));
    return [...new Set(factors)]
      .sort((a, b) => a - b)
      .map((factor) => [factor, valueAt(table, this.timeAt(factor, table.total))]);
  }
}
