// What a case's usage does not say about its pressure.

import type { AnalyzeOptions } from "../analysis/options.js";
import type { Result } from "../analysis/results/result.js";
import { isLoadedInPlane, type Panel } from "../kinds/panel/panel.js";
import { loadOf } from "../kinds/panel/resolve/load-cases.js";
import { runPanel } from "../kinds/panel/runs/panel-analysis.js";
import { shortNumber } from "../writing/short-number.js";

const ADVICE = "Add a case with the pressure alone";
const NO_MARGIN = `the usage is that of the stresses in the plane, and leaves no margin on the pressure. ${ADVICE}`;

/** Between the path's points, at the case's own pressure. */
function designDeflection({ path }: Result): number | undefined {
  const at = path.findIndex(({ factor }) => factor >= 1);
  if (at < 0) return undefined;
  const [from, to] = [path[at - 1] ?? { factor: 0, displacement: 0 }, path[at]];
  return from.displacement + ((to.displacement - from.displacement) * (1 - from.factor)) / (to.factor - from.factor);
}

/** Plating that is held in its plane stretches as a membrane, so it may pass with a deep dent. */
function permanentSet(result: Result): string[] {
  const deflection = designDeflection(result);
  if (deflection === undefined || !result.firstYield || result.firstYield.factor >= 1) return [];
  return [
    `the pressure yields the panel, and deflects its plating by about ${Number(deflection.toPrecision(2))} mm. It leaves a permanent set, which the usage does not limit`,
  ];
}

/** The pressure under which the panel collapses with no stress in its plane, if that is too little for a case of the pressure alone. */
async function failingPressure(panel: Panel, options: AnalyzeOptions): Promise<number | undefined> {
  const enough = panel.design.materialFactor / panel.design.allowedUsage;
  // It has already carried the pressure itself.
  if (enough <= 1) return undefined;
  const { solution } = await runPanel(
    {
      ...panel,
      load: loadOf({ axial: 0, transverse: 0, shear: 0, pressure: panel.load.pressure }, panel.load),
      // With no stress in its plane, it has no buckling modes.
      imperfection: { ...panel.imperfection, modes: [] },
      analysis: { ...panel.analysis, enough },
      mesh: { ...panel.mesh, isAuto: false },
    },
    options,
  );
  const { collapsePressure } = solution.result;
  return collapsePressure !== undefined && collapsePressure / panel.load.pressure < enough
    ? collapsePressure
    : undefined;
}

/** For a case that passes. `panel` has the imperfection that governs it, and `result` is its collapse. */
export async function pressureWarnings(panel: Panel, result: Result, options: AnalyzeOptions): Promise<string[]> {
  const { load, design } = panel;
  if (load.pressure === 0) return [];
  if (!isLoadedInPlane(panel)) return permanentSet(result);
  const collapse = await failingPressure(panel, options);
  if (collapse === undefined) return result.yieldedByPressure ? [NO_MARGIN] : [];
  const usage = (design.materialFactor * load.pressure) / collapse;
  return [
    `the case passes only because its pressure is not factored. The pressure alone would FAIL: it collapses the panel at ${shortNumber(collapse)} MPa, which is a usage of ${shortNumber(usage)}. ${ADVICE}`,
  ];
}
