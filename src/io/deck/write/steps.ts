import { InputError } from "../../../errors.js";
import { type Amplitude, amplitudeAt } from "../../../model/amplitude.js";
import type { Kinematics } from "../../../model/element.js";
import type { Job, Stage, StaticStage } from "../../../model/job.js";
import { type Action, dofKey, type Load } from "../../../model/structure.js";
import { cross, length, unit } from "../../../model/vectors.js";
import { sizeOf } from "../load-changes.js";
import { type Cell, DeckText, quoted } from "./deck-text.js";
import { temperatureRows } from "./temperatures.js";

/** A deck has no force on an arm, so it gets the force and its moment. */
function atNodes(load: Load): Load[] {
  if (!("vector" in load && "node" in load && load.arm)) return [load];
  const moment = cross(load.arm, load.vector);
  return length(moment) > 0 ? [load, { ...load, kind: "moment", vector: moment }] : [load];
}

/** Writes one stage as a step. It restates all loads under OP=NEW, but supports only where they change: CalculiX fails on a rotation that is held anew. */
class StepWriter {
  private readonly names = new Map<Amplitude, string>();
  private readonly period: number;
  /** Whether the step leaves a state behind it. Any other lists only what its factor multiplies. */
  private readonly isGeneral: boolean;

  /** `needsArc` says that load control alone did not reach the stage's end. `earlierKinematics` are the last general step's. */
  constructor(
    private readonly text: DeckText,
    private readonly stage: Stage,
    private readonly number: number,
    private readonly needsArc: boolean,
    private readonly earlierKinematics: Kinematics | undefined,
  ) {
    this.period = stage.type === "static" ? stage.duration : 1;
    this.isGeneral = stage.type === "static" && !stage.isPerturbation;
  }

  /** `held` holds the supports that the steps before leave in place. */
  write(reportedSets: Job["reportedSets"], held: Set<string>): void {
    const { text, stage } = this;
    const landings = stage.type === "static" && stage.landings?.length ? `TIMES${this.number}` : undefined;
    this.writeAmplitudes();
    if (stage.type === "static" && landings)
      text.card(
        `*TIME POINTS, NAME=${landings}`,
        DeckText.wrap(
          (stage.landings ?? []).map((factor) => factor * this.period),
          8,
        ),
      );
    if (stage.type === "static" && stage.isPerturbation) {
      text.card("*STEP, PERTURBATION");
      if (stage.countsStress || this.earlierKinematics === "small")
        text.needs.set(stage.countsStress ? "calculix" : "abaqus", "a PERTURBATION step after a linear one");
      text.card("*STATIC", [[this.period, this.period]]);
    } else if (stage.type === "static") this.writeStatic(stage);
    else {
      text.card(this.number > 1 && !stage.isFromRest ? "*STEP, PERTURBATION" : "*STEP");
      if (stage.isFromRest) text.needs.set("calculix", "a *BUCKLE step that starts from rest");
      text.card("*BUCKLE", [[stage.modes]]);
    }
    this.writeSupports(held);
    this.writeLoads();
    this.writeTemperatures();
    for (const name of reportedSets.keys())
      text.card(`*NODE PRINT, NSET=${quoted(name)}, TOTALS=YES${landings ? `, TIME POINTS=${landings}` : ""}`, [
        ["U", "RF"],
      ]);
    text.card("*NODE FILE", [["U"]]);
    text.card("*END STEP");
  }

  /** A deck ramps to a new value by itself. Only tables, and loads that are applied at once, need an amplitude. */
  private writeAmplitudes(): void {
    const { stage, text } = this;
    if (stage.type !== "static") return;
    const isTimed = stage.loads.some(({ amplitude }) => "table" in amplitude);
    const heating = (stage.temperatures ?? []).filter(({ amplitude }) => "table" in amplitude);
    for (const { amplitude } of [...stage.supports, ...(isTimed ? stage.loads : []), ...heating]) {
      if (!amplitude || this.names.has(amplitude)) continue;
      const name = `AMPLITUDE${this.number}_${this.names.size + 1}`;
      const rows =
        "table" in amplitude ? amplitude.table : [0, 1].map((factor) => [factor, amplitudeAt(amplitude, factor)[0]]);
      this.names.set(amplitude, name);
      text.card(
        `*AMPLITUDE, NAME=${name}`,
        rows.map(([factor, value]) => [factor * this.period, value]),
      );
    }
  }

  private writeStatic({ kinematics, control, increments, maxSteps, endFactor, until }: StaticStage): void {
    const { text, period } = this;
    const sizes = [increments.initial * period, period, increments.smallest * period, increments.largest * period];
    const turnsOff = kinematics === "small" && this.earlierKinematics === "finite";
    if (turnsOff) text.needs.set("calculix", "a linear step after one with NLGEOM");
    text.card(`*STEP${kinematics === "finite" ? ", NLGEOM" : turnsOff ? ", NLGEOM=NO" : ""}, INC=${maxSteps}`);
    if (this.number > 1 && kinematics === "finite" && this.stage.supports.some(({ kind }) => kind === "rotation")) {
      text.obstacles.add("it can diverge at the start of a later NLGEOM step when rotations are held");
    }
    if (control !== "arc-length" && !this.needsArc) {
      text.card(increments.fixed ? "*STATIC, DIRECT" : "*STATIC", [sizes]);
      return;
    }
    // A ceiling on the load's increments is none on the arc's.
    const longestArc = control === "arc-length" ? sizes[3] : "";
    const [limit] = until ? text.components(until, until.value) : [[]];
    text.card("*STATIC, RIKS", [[...sizes.slice(0, 3), longestArc, endFactor < Infinity ? endFactor : "", ...limit]]);
    text.obstacles.add("it has no arc-length control (*STATIC, RIKS)");
  }

  private cards(keyword: string, rowsByParameter: ReadonlyMap<string, Cell[][]>, renews: boolean): void {
    if (renews && rowsByParameter.size === 0) this.text.card(`${keyword}, OP=NEW`);
    for (const [parameters, rows] of rowsByParameter)
      this.text.card(`${keyword}${renews ? ", OP=NEW" : ""}${parameters}`, rows);
  }

  private amplitudeParameter(amplitude: Amplitude | undefined): string {
    const name = amplitude && this.names.get(amplitude);
    return name ? `, AMPLITUDE=${name}` : "";
  }

  private writeSupports(held: Set<string>): void {
    const { supports } = this.stage;
    const keys = new Set(supports.map(dofKey));
    const renews = [...held].some((key) => !keys.has(key));
    const groups = new Map<string, Cell[][]>();
    for (const support of supports) {
      const stays = support.value === undefined;
      if (stays && !renews && held.has(dofKey(support))) continue;
      const [[id, freedom, value]] = this.text.components(support, support.value ?? 0);
      const parameter =
        stays && this.number > 1 && this.isGeneral ? ", FIXED" : this.amplitudeParameter(support.amplitude);
      append(groups, parameter, [[id, freedom, freedom, ...(value ? [value] : [])]]);
    }
    this.cards("*BOUNDARY", groups, renews);
    if (!this.isGeneral) return;
    held.clear();
    for (const key of keys) held.add(key);
  }

  private writeLoads(): void {
    const groups = { "*CLOAD": new Map<string, Cell[][]>(), "*DLOAD": new Map<string, Cell[][]>() };
    for (const load of this.stage.loads.flatMap(atNodes)) {
      const parameter = this.amplitudeParameter(load.amplitude);
      const size = parameter ? 1 : this.finalSize(load);
      if (size !== 0) append(groups["node" in load ? "*CLOAD" : "*DLOAD"], parameter, this.loadRows(load, size));
    }
    for (const [keyword, rows] of Object.entries(groups)) this.cards(keyword, rows, this.number > 1);
  }

  private finalSize({ amplitude }: Action): number {
    return amplitudeAt(amplitude, 1)[this.isGeneral ? 0 : 1];
  }

  private writeTemperatures(): void {
    const { text } = this;
    const { temperatures = [] } = this.stage;
    const tables = new Set(
      temperatures.flatMap(({ amplitude }) => ("table" in amplitude && amplitude.table.length > 1 ? [amplitude] : [])),
    );
    const [table] = tables;
    if (table && temperatures.some((own) => own.amplitude !== table && sizeOf(own) > 0))
      throw new InputError(
        "temperatures that follow an amplitude can be exported only if all follow the same one, from 0",
      );
    const rows = temperatureRows(text, temperatures, (own) => (table ? 1 : this.finalSize(own)));
    if (rows.length > 0 && this.stage.type === "buckling")
      text.obstacles.add("it takes no temperature in a *BUCKLE step");
    if (temperatures.length > 0) text.card(`*TEMPERATURE${this.amplitudeParameter(table)}`, rows);
  }

  private loadRows(load: Load, size: number): Cell[][] {
    const { text } = this;
    if (load.kind === "pressure") return [[text.structure.elements[load.element].id, "P", size * load.value]];
    if (length(load.vector) === 0) return [];
    if (load.kind === "gravity")
      return [[text.structure.elements[load.element].id, "GRAV", size * length(load.vector), ...unit(load.vector)]];
    return text.components(
      { node: load.node, kind: load.kind === "force" ? "translation" : "rotation", direction: unit(load.vector) },
      size * length(load.vector),
    );
  }
}

function append(groups: Map<string, Cell[][]>, key: string, rows: readonly Cell[][]): void {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key)?.push(...rows);
}

/** `needsArc` says that the last stage passes a limit point, which a deck's load control cannot. */
export function writeSteps(text: DeckText, { stages, reportedSets }: Job, needsArc: boolean): void {
  const held = new Set<string>();
  let kinematics: Kinematics | undefined;
  for (const [index, stage] of stages.entries()) {
    new StepWriter(text, stage, index + 1, needsArc && index === stages.length - 1, kinematics).write(
      reportedSets,
      held,
    );
    if (stage.type === "static" && !stage.isPerturbation) kinematics = stage.kinematics;
  }
}
