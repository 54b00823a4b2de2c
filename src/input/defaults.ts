/** What a result says of its model. */
export interface Notes {
  /** The defaults that bear on the result, by key. */
  defaults: Record<string, string | number>;
  warnings: string[];
}

/** Fills in defaults, and remembers which it filled. */
export class Defaults {
  readonly taken: Notes["defaults"] = {};

  take<Value extends string | number>(key: string, given: Value | undefined, fallback: Value): Value {
    if (given === undefined) this.taken[key] = fallback;
    return given ?? fallback;
  }
}
