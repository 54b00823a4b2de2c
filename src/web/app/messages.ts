// What the page and its workers say to each other.

import type { PathPoint } from "../../analysis/results/result.js";
import type { DesignOutcome } from "../../design/check.js";
import type { AnyTerms, Assessment, CapacityResult, CheckResult, Replay } from "../../design/results.js";
import type { Problem } from "../../errors.js";
import type { LoadValues, Model } from "../../kinds/index.js";
import type { InputFile } from "../../report/inputs.js";
import type { Portrait, RunRecord, RunView } from "../../report/record.js";
import type { Scene } from "../../report/scene.js";

/** A model's name and text, with any other files that it names. */
export interface Source {
  name: string;
  text: string;
  others: Map<string, Uint8Array>;
}

export interface Preview {
  scene: Scene;
  /** Left out where its kind has no form, since it may then hold a whole mesh. */
  model?: Model;
  portrait: Portrait;
  warnings: readonly string[];
}

export interface CurveChoices extends Pick<CapacityResult<AnyTerms>, "axes"> {
  pressure?: number;
}

export interface DesignRecord<Result> extends DesignOutcome<Result> {
  inputs: InputFile[];
  /** The collapse of the case that is shown, unless that was run on another thread. */
  run?: RunView;
}

export interface Questions {
  preview: Source;
  run: Source;
  check: Source;
  capacity: { source: Source; choices: CurveChoices };
  collapse: { model: Model; replay: Replay };
}

export interface Outcomes {
  preview: Preview;
  run: RunRecord;
  check: DesignRecord<CheckResult<AnyTerms>>;
  capacity: DesignRecord<CapacityResult<AnyTerms>>;
  collapse: RunView;
}

/** What a task tells as it goes. */
export interface News {
  fraction?: number;
  step?: { point: PathPoint; run: number };
  assessment?: Assessment;
  point?: LoadValues;
}

export type Request = { task: keyof Questions; question: Questions[keyof Questions] } | "cancel";

export type Reply = { news: News } | { outcome: Outcomes[keyof Outcomes] } | { problems: readonly Problem[] };
