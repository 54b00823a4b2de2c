import { RESULT_FORMAT_VERSION } from "../analysis/results/result.js";
import { InputError } from "../errors.js";
import type { Extensions } from "../input/registry.js";
import type { Panel, PanelStresses } from "../kinds/panel/panel.js";
import { refuse } from "../kinds/panel/resolve/checks.js";
import { girderDefaults } from "../kinds/panel/runs/overall-mode.js";
import type { PanelInput } from "../kinds/panel/schema.js";
import { isJob } from "./analyze.js";
import { ownWarnings } from "./assess.js";
import { CaseQueue, governingOf } from "./case-queue.js";
import { describeModel } from "./describe.js";
import type { Assessment, CapacityResult, CheckResult, DesignOptions } from "./results.js";

const UNUSED_LOAD =
  'load.transverse and load.shear are for "crumple run", and are not used here. Give those stresses in each load case';

/** A result, with what lies behind it. */
export interface DesignOutcome<Result> {
  result: Result;
  panel: Panel;
  /** The case whose collapse is shown. */
  shown?: Assessment;
}

/** For a page that shows the work as it goes. */
export interface Watcher {
  onLoadCase?: (assessment: Assessment) => void;
  /** A point of a capacity curve. They do not come in order. */
  onPoint?: (point: PanelStresses) => void;
}

/** A model's panel, for collapse analyses whatever its own `analysis.type`. */
export async function designPanel(input: unknown, extensions: Extensions = {}): Promise<Panel> {
  const model = isJob(input) ? input : await describeModel(input, extensions, "collapse");
  if (isJob(model))
    throw new InputError('a design check needs a model with a "panel". Analyse a mesh or a deck with "crumple run"');
  return model;
}

export function requireLoadCases({ loadCases }: Panel): void {
  if (loadCases.length === 0)
    refuse(
      "loadCases",
      'is required, but missing. List the design stresses in MPa, as in [{ axial: 120, pressure: 0.1 }]: see "crumple init check"',
    );
}

export function commonFields(panel: Panel): Pick<CapacityResult, "materialFactor" | "defaults" | "warnings"> {
  const { load, ...defaults } = panel.defaults;
  const hasOwnStresses = load === undefined && (panel.load.transverse !== 0 || panel.load.shear !== 0);
  return {
    materialFactor: panel.design.materialFactor,
    defaults: { ...defaults, ...girderDefaults(panel) },
    warnings: [...ownWarnings(panel), ...(hasOwnStresses ? [UNUSED_LOAD] : [])],
  };
}

export function checkOutcome(panel: Panel, assessments: readonly Assessment[]): DesignOutcome<CheckResult> {
  const shown = governingOf(assessments);
  const cases = assessments.map(({ result }) => result);
  const result: CheckResult = {
    formatVersion: RESULT_FORMAT_VERSION,
    title: panel.title,
    passed: cases.every(({ passed }) => passed),
    governing: shown.result.name,
    allowedUsage: panel.design.allowedUsage,
    cases,
    ...commonFields(panel),
  };
  return { result, panel, shown };
}

export async function runCheck(input: unknown, options: DesignOptions & Watcher): Promise<DesignOutcome<CheckResult>> {
  const panel = await designPanel(input, options);
  requireLoadCases(panel);
  return checkOutcome(panel, await new CaseQueue(options).run(panel, panel.loadCases, {}, options.onLoadCase));
}

/** Finds the usage factor of each of a panel's `loadCases`. Bad input rejects with an InputError. */
export async function check(model: PanelInput, options: DesignOptions = {}): Promise<CheckResult> {
  return (await runCheck(model, options)).result;
}
