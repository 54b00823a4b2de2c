import { type Amplitude, CONSTANT, FALLING, RISING } from "../../model/amplitude.js";
import { linearStage, type Stage, type StaticStage } from "../../model/job.js";
import { type Action, dofKey, type Loading, loadingOf, type Support } from "../../model/structure.js";
import { scale } from "../../model/vectors.js";
import { type Card, fail } from "./card.js";
import type { Dialect } from "./dialect.js";
import { type GivenLoad, LoadChanges, sizeOf } from "./load-changes.js";
import { StepClock, type Table, type TimeTable, valueAt } from "./time-table.js";

/** A support, with the amplitude that its card names. */
interface GivenSupport {
  value: Support;
  table?: Table;
}

type StaticProcedure = Omit<StaticStage, keyof Loading>;
export type Procedure = StaticProcedure | { type: "buckling"; modes: number };

/** A step that is being read. */
export interface OpenStep {
  card: Card;
  procedure?: Procedure;
  changes: LoadChanges;
  supports: Map<string, GivenSupport>;
  /** Whether OP=NEW has dropped the supports of earlier steps. It is not set until a *BOUNDARY has been read. */
  renewsSupports?: boolean;
  /** The dofs that LOAD CASE=2 holds in the buckling modes, if it is used. */
  modeSupports?: Set<string>;
  timePoints: TimeTable<number>[];
}

function scaled(action: Action, factor: number, amplitude: Amplitude): Action {
  if ("vector" in action) return { ...action, vector: scale(action.vector, factor), amplitude };
  const gradient = action.kind === "temperature" && action.gradient ? { gradient: factor * action.gradient } : {};
  return { ...action, value: factor * action.value, ...gradient, amplitude };
}

/** What carries from step to step, and how each step ramps from there. */
export class History {
  readonly stages: Stage[] = [];
  step: OpenStep | undefined;
  /** Supports given before the first step. */
  readonly initialSupports = new Map<string, GivenSupport>();
  /** NLGEOM carries on from step to step. */
  isFinite = false;
  private time = 0;
  private loads: GivenLoad[] = [];
  private supports: Map<string, GivenSupport> = this.initialSupports;
  private hasBuckled = false;

  constructor(
    private readonly dialect: Dialect,
    private readonly warnings: string[],
  ) {}

  /** Whether a step has left the structure otherwise than at rest. */
  get hasMoved(): boolean {
    return this.stages.some((stage) => stage.type === "static" && !stage.isPerturbation);
  }

  open(card: Card): void {
    const changes = new LoadChanges(this.dialect, card, this.hasBuckled);
    this.step = { card, changes, supports: new Map(), timePoints: [] };
  }

  /** `isLinear` says that the structure's answer is linear, so that only the end of the step matters. */
  close(step: OpenStep, isLinear: boolean): void {
    const procedure = step.procedure ?? fail(step.card, "this step has no procedure. Add *STATIC or *BUCKLE");
    this.hasBuckled = procedure.type === "buckling" || (this.hasBuckled && step.card.has("PERTURBATION"));
    if (procedure.type === "buckling") {
      const isFromRest = this.startsFromRest(step.card);
      this.stages.push({ ...procedure, ...this.perturbation(step, isFromRest), ...(isFromRest && { isFromRest }) });
    } else if (procedure.isPerturbation) this.stages.push({ ...procedure, ...this.perturbation(step, false) });
    else this.stages.push(this.staticStage(step, procedure, isLinear));
    this.step = undefined;
  }

  /** For the last step of a linear structure, a perturbation is the same as its loads by themselves, whose stresses can be kept. */
  closeAlone(step: OpenStep, duration: number): void {
    const { supports, loads, temperatures } = this.perturbation(step, true);
    const absolute = supports.map(({ relative: _, ...support }) => ({ ...support, value: support.value ?? 0 }));
    this.stages.push({ ...linearStage({ supports: absolute, loads, temperatures }), duration });
    this.step = undefined;
  }

  private startsFromRest(card: Card): boolean {
    return (
      this.hasMoved &&
      !card.has("PERTURBATION") &&
      this.dialect.choose(card, "this *BUCKLE step has no PERTURBATION", {
        abaqus: "the steps before it preload the structure",
        calculix: "it starts from rest",
      })
    );
  }

  private supportsIn(step: OpenStep): Map<string, GivenSupport> {
    return new Map([...(step.renewsSupports ? [] : this.supports), ...step.supports]);
  }

  /** Such a step's own loads and displacements are the ones that its factor multiplies. They do not carry on. */
  private perturbation(step: OpenStep, isFromRest: boolean): Loading {
    const supports = [...this.supportsIn(step)].map(([key, { value: support }]): Support => {
      const isNew = step.supports.has(key) || !this.hasMoved;
      return { ...support, value: isNew ? support.value : undefined, relative: true };
    });
    const { modeSupports, changes, card } = step;
    if (
      modeSupports &&
      (modeSupports.size !== supports.length || supports.some((support) => !modeSupports.has(dofKey(support))))
    ) {
      fail(
        card,
        "buckling modes with other supports than the load's (LOAD CASE=2) are not supported. Give both cases the same freedoms",
      );
    }
    if ([...changes.loads, ...step.supports.values()].some(({ table }) => table))
      this.warnings.push(
        `${card.file}:${card.line}: this step has no time for an amplitude to follow, so its loads act at their full size`,
      );
    const held = isFromRest ? [] : this.loads.map((load) => this.present(load, CONSTANT));
    return loadingOf(supports, [...held, ...changes.loads.map(({ value }) => value)]);
  }

  /** A carried load at the size that it has now. */
  private present({ value, table }: GivenLoad, amplitude: Amplitude): Action {
    return scaled(value, table ? valueAt(table, this.time) : 1, amplitude);
  }

  private staticStage(step: OpenStep, procedure: StaticProcedure, isLinear: boolean): StaticStage {
    const { changes } = step;
    const clock = new StepClock(this.time, procedure, isLinear, step);
    const isSudden = step.card.choice("AMPLITUDE") === "STEP" && !isLinear;
    const actions: Action[] = [];
    const carried: GivenLoad[] = [];
    for (const load of this.loads.filter(({ value }) => sizeOf(value) > 0)) {
      if (!changes.drops(load)) {
        carried.push(load);
        actions.push({ ...load.value, amplitude: load.table ? clock.amplitude(load.table) : CONSTANT });
      } else if (!isSudden && !changes.replacesAtOnce(load)) actions.push(this.present(load, FALLING));
    }
    for (const { value, table } of changes.loads)
      actions.push({ ...value, amplitude: table ? clock.amplitude(table) : isSudden ? CONSTANT : RISING });
    const supports = this.supportsIn(step);
    const earlier = this.stages.findLast((own) => own.type === "static" && !own.isPerturbation);
    // CalculiX measures its strains from the first shape, so a linear step forgets the large displacements before it.
    const isFromRest = earlier?.type === "static" && earlier.kinematics === "finite" && !this.isFinite;
    const stage: StaticStage = {
      ...procedure,
      ...(isFromRest && { isFromRest }),
      ...loadingOf(
        [...supports.values()].map(({ value, table }) => clock.support(value, table)),
        actions,
      ),
      landings: clock.landings,
    };
    // An amplitude in step time stops at its last value. One in total time runs on.
    this.loads = [...carried, ...changes.loads].map((load) =>
      load.table && !load.table.total
        ? { ...load, value: scaled(load.value, clock.finalValue(load.table), RISING), table: undefined }
        : load,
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
