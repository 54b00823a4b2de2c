import { createHash } from "node:crypto";
import { partsOf, withValue } from "../input/key-paths.js";
import { isNote } from "../input/notes.js";
import { isRecord } from "../input/record.js";
import { BUILD } from "../version.js";
import type { Command, Table } from "./study-schema.js";

export interface Case {
  /** Counts from 1. */
  number: number;
  /** One for each of the study's columns. */
  values: unknown[];
  model: unknown;
  /** A digest of the whole model, the build, the plug-ins and the command, under which the outcome is kept. */
  key: string;
}

function inKeyOrder(_: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** A model, and every combination of some tables' rows. Cases are made on demand; the last table varies fastest. */
export class Study {
  readonly columns: string[];
  readonly size: number;

  constructor(
    private readonly model: unknown,
    private readonly tables: readonly Table[],
    readonly about: { title: string; isRandom: boolean; timeout: number; command: Command },
    private readonly pluginDigest = "",
    /** By the name that a case gives as its `loadCases`. */
    private readonly loadCaseTables: ReadonlyMap<unknown, unknown> = new Map(),
  ) {
    this.columns = tables.flatMap(({ columns }) => columns);
    this.size = tables.reduce((product, { size }) => product * size, 1);
  }

  case(number: number): Case {
    let stride = this.size;
    const values = this.tables.flatMap(({ size, row }) => {
      stride /= size;
      return row(Math.floor((number - 1) / stride) % size);
    });
    const model = this.columns.reduce((data, column, at) => {
      const value = (column === "loadCases" && this.loadCaseTables.get(values[at])) || values[at];
      return value === undefined || isNote(column) ? data : withValue(data, partsOf(column), value);
    }, this.model);
    const key = createHash("sha256")
      .update(BUILD + this.pluginDigest + this.about.command)
      .update(JSON.stringify(model, inKeyOrder))
      .digest("hex")
      .slice(0, 32);
    return { number, values, model, key };
  }

  /** Every `stride`th case, from the `first`. */
  *cases(first = 1, stride = 1): Generator<Case> {
    for (let number = first; number <= this.size; number += stride) yield this.case(number);
  }
}
