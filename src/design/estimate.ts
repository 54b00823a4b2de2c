import { RESULT_FORMAT_VERSION, type Result } from "../analysis/results/result.js";
import { InputError } from "../errors.js";
import type { Extensions } from "../input/registry.js";
import type { ModelInput } from "../kinds/model.js";
import { estimatePanel, type PanelEstimates } from "../kinds/panel/methods/estimate-panel.js";
import { isJob, resolveModel } from "./analyze.js";

export interface Estimates extends PanelEstimates, Pick<Result, "formatVersion" | "defaults" | "warnings"> {}

/** Every reduced method that applies to a panel model, and why the others do not. */
export async function estimate(input: ModelInput, extensions: Extensions = {}): Promise<Estimates> {
  const panel = isJob(input) ? input : await resolveModel(input, extensions);
  if (isJob(panel))
    throw new InputError(
      'the reduced methods need a model with a "panel". Analyse a mesh or a deck with "crumple run"',
    );
  const defaults = Object.fromEntries(Object.entries(panel.defaults).filter(([key]) => !key.startsWith("mesh.")));
  return { formatVersion: RESULT_FORMAT_VERSION, ...estimatePanel(panel), defaults, warnings: panel.warnings };
}
