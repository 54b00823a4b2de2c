import { type Amplitude, amplitudeAt, CONSTANT, FALLING, RISING } from "../../core/amplitude.js";
import type { Stage, StaticStage } from "../../core/job.js";
import { dofKey, type Load, type Loading, type Support } from "../../core/structure.js";
import { scale } from "../../core/vectors.js";
import { type Card, fail } from "./card.js";
import type { TimeTable } from "./deck.js";

export type Table = TimeTable<[number, number]>;

/** A load or a support, with the amplitude that its card names. */
export interface Timed<Value> {
  value: Value;
  table?: Table;
}

export type Procedure = Omit<StaticStage, keyof Loading> | { type: "buckling"; modes: number };

/** A step that is being read. */
export interface OpenStep {
  card: Card;
  procedure?: Procedure;
  /** The keywords whose OP=NEW has dropped what earlier steps gave. */
  renewed: Set<string>;
  /** By keyword and place. Loads at one place in one step add up. */
  loads: Map<string, Timed<Load>[]>;
  supports: Map<string, Timed<Support>>;
  /** The freedoms that LOAD CASE=2 holds in the buckling modes, if it is used. */
  modeSupports?: Set<string>;
  timePoints: TimeTable<number>[];
}

function scaled(load: Load, factor: number, amplitude: Amplitude): Load {
  return load.kind === "pressure"
    ? { ...load, value: factor * load.value, amplitude }
    : { ...load, vector: scale(load.vector, factor), amplitude };
}

/** What carries from step to step, and how each step ramps from there. */
export class History {
  readonly stages: Stage[] = [];
  step: OpenStep | undefined;
  /** Supports given before the first step. */
  readonly initialSupports = new Map<string, Timed<Support>>();
  /** NLGEOM stays on once a step has turned it on. */
  isFinite = false;
  private time = 0;
  private loads = new Map<string, Timed<Load>[]>();
  private supports: Map<string, Timed<Support>> = this.initialSupports;

  open(card: Card): void {
    this.step = { card, renewed: new Set(), loads: new Map(), supports: new Map(), timePoints: [] };
  }

  /** `isLinear` says that the structure's answer is linear, so that only the end of the step matters. */
  close(step: OpenStep, isLinear: boolean): void {
    const procedure = step.procedure ?? fail(step.card, "this step has no procedure. Add *STATIC or *BUCKLE");
    this.stages.push(
      procedure.type === "buckling"
        ? { ...procedure, ...this.perturbation(step) }
        : this.staticStage(step, procedure, isLinear),
    );
    this.step = undefined;
  }

  private supportsIn(step: OpenStep): Map<string, Timed<Support>> {
    return new Map([...(step.renewed.has("BOUNDARY") ? [] : this.supports), ...step.supports]);
  }

  /** A buckling step's own loads and movements are the ones that its factor multiplies. They do not carry on. */
  private perturbation(step: OpenStep): Loading {
    const supports = [...this.supportsIn(step)].map(([key, { value: support }]): Support => {
      const isNew = step.supports.has(key) || this.stages.length === 0;
      return { ...support, value: isNew ? support.value : undefined, relative: true };
    });
    const { modeSupports } = step;
    if (
      modeSupports &&
      (modeSupports.size !== supports.length || supports.some((support) => !modeSupports.has(dofKey(support))))
    ) {
      fail(
        step.card,
        "buckling modes with other supports than the load's (LOAD CASE=2) are not supported. Give both cases the same freedoms",
      );
    }
    const held = [...this.loads.values()].flat().map((load) => this.present(load, CONSTANT));
    return { supports, loads: [...held, ...[...step.loads.values()].flat().map(({ value }) => value)] };
  }

  /** A carried load at the size that it has now. */
  private present({ value, table }: Timed<Load>, amplitude: Amplitude): Load {
    return scaled(value, table ? amplitudeAt({ table: table.rows }, this.time)[0] : 1, amplitude);
  }

  private staticStage(step: OpenStep, procedure: Omit<StaticStage, keyof Loading>, isLinear: boolean): StaticStage {
    const clock = new StepClock(this.time, procedure, isLinear, step.card);
    const isSudden = step.card.choice("AMPLITUDE") === "STEP" && !isLinear;
    const loads: Load[] = [];
    const carried = new Map(step.loads);
    for (const [key, before] of this.loads) {
      const own = step.loads.get(key);
      if (!own && !step.renewed.has(key.split(" ")[0])) {
        carried.set(key, before);
        for (const { value, table } of before)
          loads.push({ ...value, amplitude: table ? clock.amplitude(table) : CONSTANT });
      } else if (!isSudden && !own?.some(({ table }) => table)) {
        for (const load of before) loads.push(this.present(load, FALLING));
      }
    }
    for (const { value, table } of [...step.loads.values()].flat())
      loads.push({ ...value, amplitude: table ? clock.amplitude(table) : isSudden ? CONSTANT : RISING });
    const supports = this.supportsIn(step);
    const stage: StaticStage = {
      ...procedure,
      loads,
      supports: [...supports.values()].map((support) => clock.support(support)),
      landings: isLinear
        ? []
        : step.timePoints
            .flatMap(({ rows, total }) => rows.map((time) => clock.factorAt(time, total)))
            .filter((factor) => factor > 0 && factor < 1),
    };
    // An amplitude in step time stops at its last value. One in total time runs on.
    this.loads = new Map(
      [...carried].map(([key, list]) => [
        key,
        list.map((load) =>
          load.table && !load.table.total ? { value: scaled(load.value, clock.finalValue(load.table), RISING) } : load,
        ),
      ]),
    );
    this.supports = new Map(
      [...supports].map(([key, support]) => [
        key,
        support.table?.total ? support : { value: { ...support.value, value: undefined } },
      ]),
    );
    this.time += procedure.duration;
    return stage;
  }
}

/** Turns a deck's times into one step's factor. */
class StepClock {
  private readonly amplitudes = new Map<Table, Amplitude>();

  constructor(
    private readonly start: number,
    private readonly procedure: Omit<StaticStage, keyof Loading>,
    private readonly isLinear: boolean,
    private readonly card: Card,
  ) {}

  factorAt(time: number, total: boolean): number {
    return (time - (total ? this.start : 0)) / this.procedure.duration;
  }

  finalValue(table: Table): number {
    return amplitudeAt({ table: table.rows }, this.procedure.duration + (table.total ? this.start : 0))[0];
  }

  amplitude(table: Table): Amplitude {
    if (this.procedure.control === "arc-length")
      fail(
        this.card,
        "a RIKS step has no time for an amplitude to follow. Remove AMPLITUDE= from its loads and supports",
      );
    const amplitude =
      this.amplitudes.get(table) ??
      (this.isLinear
        ? { start: 0, slope: this.finalValue(table) }
        : { table: table.rows.map(([time, value]) => [this.factorAt(time, table.total), value] as const) });
    this.amplitudes.set(table, amplitude);
    return amplitude;
  }

  support({ value: support, table }: Timed<Support>): Support {
    return table && support.value !== undefined ? { ...support, amplitude: this.amplitude(table) } : support;
  }
}
