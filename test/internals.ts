// Models at the stages between their text and their results.
import { summarize } from "../src/cli/summary.js";
import { Trials } from "../src/design/trials.js";
import { validate } from "../src/input/validate.js";
import { kindOfInput, resolveModel } from "../src/kinds/index.js";
import { portraitOf } from "../src/report/portrait.js";

/** Checked, and in N and mm. */
export const parseModel = (input) => validate(kindOfInput(input).schema, input);

/** With its defaults filled in, its own load, and its notes. */
export async function panelOf(input) {
  const { data, load, loadCases, defaults, warnings } = await resolveModel(input, "run");
  return { ...data, load, loadCases, defaults, warnings };
}

/** The job of its first candidate. */
export async function firstJob(input) {
  const trials = new Trials(await resolveModel(input, "run"), "run", {});
  const [candidate] = await trials.candidates(trials.model.load);
  return (await trials.jobOf(candidate, { analysis: "collapse", refinement: trials.refinement })).job;
}

const { style } = portraitOf(
  await resolveModel({ panel: { length: 500, width: 500, thickness: 10 }, material: { yieldStress: 355 } }, "run"),
);

/** What the command prints of a panel's result. */
export const panelSummary = (result) => summarize(result, style, "");
