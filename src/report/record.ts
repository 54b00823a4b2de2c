import type { Result } from "../analysis/results/result.js";
import type { Estimates } from "../design/estimate.js";
import type { Panel } from "../kinds/panel/panel.js";
import type { InputFile } from "./inputs.js";
import type { Scene } from "./scene.js";

/** What a page's script draws of a run. */
export interface RunView {
  isPanel: boolean;
  result: Result;
  estimates?: Estimates;
  scene: Scene;
}

export interface RunRecord extends RunView {
  /** The model comes first. */
  inputs: InputFile[];
  panel?: Panel;
}

/** A page draws none of the sets' results. */
export function withoutSets(result: Result): Result {
  return { ...result, path: result.path.map((point) => ({ ...point, sets: {} })) };
}
