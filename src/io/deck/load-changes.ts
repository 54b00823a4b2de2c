// Which loads of earlier steps a step's own replace or drop. The two programs differ here, so both answers are kept.
import type { Action } from "../../model/structure.js";
import { length } from "../../model/vectors.js";
import type { Card } from "./card.js";
import type { Dialect } from "./dialect.js";
import type { DialectName } from "./directives.js";
import type { Table } from "./time-table.js";

export interface GivenLoad {
  value: Action;
  /** The amplitude that its card names. */
  table?: Table;
  keyword: string;
  /** A later step's load at the same place replaces it. Loads at one place in one step add up. */
  places: Record<DialectName, string>;
}

const DIALECTS: readonly DialectName[] = ["abaqus", "calculix"];

export function sizeOf(action: Action): number {
  if ("vector" in action) return length(action.vector);
  return Math.abs(action.value) + Math.abs((action.kind === "temperature" && action.gradient) || 0);
}

/** CalculiX has one list for both kinds of distributed load. */
function familyOf(keyword: string, dialect: DialectName): string {
  return dialect === "calculix" && keyword === "DSLOAD" ? "DLOAD" : keyword;
}

function keyOf({ keyword, places }: GivenLoad, dialect: DialectName): string {
  return `${familyOf(keyword, dialect)} ${places[dialect]}`;
}

export class LoadChanges {
  loads: GivenLoad[] = [];
  /** For each family of keywords that the step has, whether it has OP=NEW. */
  private readonly renews = { abaqus: new Map<string, boolean>(), calculix: new Map<string, boolean>() };
  /** For each place that the step loads, whether it does so with an amplitude. */
  private readonly places = { abaqus: new Map<string, boolean>(), calculix: new Map<string, boolean>() };

  constructor(
    private readonly dialect: Dialect,
    private readonly step: Card,
    private readonly followsBuckling: boolean,
  ) {}

  add(card: Card, loads: readonly GivenLoad[]): void {
    const isNew = card.choice("OP") === "NEW";
    for (const dialect of DIALECTS) {
      const [renews, places, family] = [this.renews[dialect], this.places[dialect], familyOf(card.keyword, dialect)];
      // In CalculiX only the first card of a step counts.
      if (!renews.has(family) || (isNew && dialect === "abaqus")) renews.set(family, isNew);
      for (const load of loads)
        places.set(keyOf(load, dialect), places.get(keyOf(load, dialect)) || Boolean(load.table));
    }
    // A node has one temperature, so the last that is given holds.
    const last = new Set(card.keyword === "TEMPERATURE" ? loads.map((load) => keyOf(load, "abaqus")) : []);
    this.loads = this.loads.filter((load) => last.size === 0 || !last.has(keyOf(load, "abaqus"))).concat(loads);
  }

  /** Whether a load of an earlier step ends in this one. */
  drops(load: GivenLoad): boolean {
    const [isRenewed, isReplaced] = [
      DIALECTS.map((dialect) => Boolean(this.renews[dialect].get(familyOf(load.keyword, dialect)))),
      DIALECTS.map((dialect) => this.places[dialect].has(keyOf(load, dialect))),
    ];
    const inAbaqus = isRenewed[0] || isReplaced[0];
    const inCalculix = isRenewed[1] || isReplaced[1] || this.followsBuckling;
    if (inAbaqus === inCalculix) return inAbaqus;
    const earlier = load.value.kind === "gravity" ? "gravity" : `*${load.keyword}`;
    const matter =
      isRenewed[0] !== isRenewed[1]
        ? "this step has OP=NEW on only some of its loads"
        : isReplaced[0] !== isReplaced[1]
          ? "this step loads elements that an earlier one has loaded in another way"
          : "this step follows a *BUCKLE step";
    const reading = (ends: boolean): string => `the earlier ${earlier} ${ends ? "ends" : "stays"}`;
    return this.dialect.choose(this.step, matter, { abaqus: reading(inAbaqus), calculix: reading(inCalculix) })
      ? inCalculix
      : inAbaqus;
  }

  /** A load with an amplitude takes over at once. Under any other, the earlier one fades. */
  replacesAtOnce(load: GivenLoad): boolean {
    return this.places[this.dialect.name].get(keyOf(load, this.dialect.name)) ?? false;
  }
}
