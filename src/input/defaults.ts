import type { Panel } from "../kinds/panel/panel.js";

/** Fills in defaults, and remembers which it filled. */
export class Defaults {
  readonly taken: Panel["defaults"] = {};

  take<Value extends string | number>(key: string, given: Value | undefined, fallback: Value): Value {
    if (given === undefined) this.taken[key] = fallback;
    return given ?? fallback;
  }
}
