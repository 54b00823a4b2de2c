// The entry of a pool's thread: one model in, its outcome out.

import { max } from "d3-array";
import type { Result } from "../analysis/results/result.js";
import { analyze } from "../design/analyze.js";
import { check } from "../design/check.js";
import { estimate } from "../design/estimate.js";
import { InputError, isMemoryShortage, MemoryShortage } from "../errors.js";
import type { Extensions } from "../input/registry.js";
import { squash } from "../input/suggest.js";
import { threadPlugins } from "../io/node/thread-plugins.js";
import { kindOfInput, type ModelInput } from "../kinds/index.js";
import { caseWarnings } from "../report/design-facts.js";
import type { Outcome } from "../report/study-rows.js";

function outcomeOf(
  { status, reason, ultimate, multipliesLoads, failureMode, buckling, warnings, extremes, path }: Result,
  isLinear: boolean,
): Outcome {
  if (status === "stopped") return { status, reason, warnings };
  if (ultimate?.unstable)
    return {
      status: "unstable",
      reason: "the peak lies past a bifurcation, so it is not the strength. Add an imperfection",
      warnings,
    };
  if (!ultimate && path.length > 0 && (isLinear || buckling.factors.length === 0)) {
    const { displacement, vonMises } = extremes;
    const own = isLinear ? { load: path[path.length - 1].load } : { reason: "no peak was passed" };
    return { status, ...own, displacement, vonMises, warnings };
  }
  const { ratio, load, displacement } = ultimate ?? {};
  return {
    status,
    ratio: ratio ?? undefined,
    factor: multipliesLoads && ultimate?.factor,
    load,
    displacement,
    failureMode,
    buckling: buckling.stresses[0] ?? buckling.factors[0],
    warnings,
  };
}

/** A shortage of memory is no fault of the case, so that is tried again. */
async function attempt(work: (plugins: Extensions) => Promise<Outcome>): Promise<Outcome> {
  const plugins = await threadPlugins();
  try {
    return await work(plugins);
  } catch (error) {
    if (isMemoryShortage(error)) return { status: "failed", reason: new MemoryShortage().message };
    if (!(error instanceof InputError)) throw error;
    return { status: "invalid", reason: error.message.replaceAll("\n", "; ") };
  }
}

export default function runCase(model: ModelInput): Promise<Outcome> {
  return attempt(async (plugins) => {
    const result = await analyze(model, plugins);
    const { estimates } = kindOfInput(model).estimate ? await estimate(model, plugins) : { estimates: [] };
    return {
      ...outcomeOf(result, squash(model.analysis?.type ?? "") === "linear"),
      estimates: estimates.flatMap(({ method, ratio, inRange }) =>
        ratio === null ? [] : [{ method, ratio, inRange }],
      ),
    };
  });
}

/** The figures are those of the governing load case, but for the buckling usage, which is the highest of any. */
export function checkCase(model: ModelInput): Promise<Outcome> {
  return attempt(async (plugins) => {
    const { cases, governing, passed, warnings: common } = await check(model, plugins);
    const warnings = [...common, ...caseWarnings(cases)];
    const unanswered = cases.find(({ usage }) => usage === null);
    if (unanswered)
      return { status: "stopped", passed: false, reason: `${unanswered.name}: ${unanswered.reason}`, warnings };
    const { usage, failureMode } = cases.find(({ name }) => name === governing) ?? cases[0];
    const bucklingUsage = max(cases, (own) => own.bucklingUsage ?? undefined);
    return { status: "completed", usage: usage ?? undefined, passed, governing, bucklingUsage, failureMode, warnings };
  });
}
