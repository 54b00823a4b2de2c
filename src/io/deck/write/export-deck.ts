import { runJob } from "../../../analysis/driver.js";
import { imperfectStructure } from "../../../analysis/job-analysis.js";
import type { AnalyzeOptions } from "../../../analysis/options.js";
import { isJob, resolveModel } from "../../../design/analyze.js";
import { Registry } from "../../../input/registry.js";
import type { ModelInput } from "../../../kinds/model.js";
import { governingJob } from "../../../kinds/panel/runs/panel-analysis.js";
import type { Job, Stage, StaticStage } from "../../../model/job.js";
import { directiveText } from "../directives.js";
import { withFindableModes } from "./buckling-load.js";
import { DeckText } from "./deck-text.js";
import { driverForce, withPrescribedDriver } from "./displacement-control.js";
import { writeModel } from "./model.js";
import { SolvedConstraints } from "./solved-constraints.js";
import { writeSteps } from "./steps.js";

export interface ExportedDeck {
  text: string;
  /** Why CalculiX cannot run it. Empty if it can. */
  obstacles: string[];
  warnings: string[];
}

/** Other programs do not turn to arc length by themselves, so the job is run to see whether it has to. */
async function needsArcLength(job: Job, options: AnalyzeOptions): Promise<boolean> {
  const mayTurn = (stage: Stage): boolean =>
    stage.type === "static" && stage.control === "auto" && !stage.jumpsSnapBack;
  if (!job.stages.some(mayTurn)) return false;
  const stages = job.stages.map((stage) => (mayTurn(stage) ? { ...stage, control: "load" as const } : stage));
  return (await runJob({ ...job, stages }, options)).solution.result.status === "stopped";
}

/** For a job whose stages all have the same, fixed supports. */
function withSolvedConstraints(job: Job): Job {
  const { supports, equations } = new SolvedConstraints(job.structure, job.stages[0].supports);
  const stages = job.stages.map((stage) => ({ ...stage, supports }));
  return { ...job, structure: { ...job.structure, equations }, stages };
}

function isDriven(stage: Stage): stage is StaticStage {
  return stage.type === "static" && stage.control === "displacement";
}

/** Writes any model as a keyword deck, with its imperfections in the nodes' coordinates. */
export async function exportDeck(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<ExportedDeck> {
  const model = await resolveModel(input, options);
  const analysed = isJob(model)
    ? { ...model, structure: await imperfectStructure(model, options) }
    : await governingJob(model, options);
  const driven = analysed.stages.find(isDriven);
  const written = driven
    ? await withPrescribedDriver(analysed, driven, options)
    : isJob(model)
      ? analysed
      : withSolvedConstraints(analysed);
  const { job, notes } = await withFindableModes(written, options);
  const text = new DeckText(job.structure);
  const isNonlinear = job.stages.some((stage) => stage.type === "static" && stage.kinematics === "finite");
  writeModel(text, job, new Registry(options));
  if (isNonlinear && (options.bifurcation ?? job.bifurcation) === "switch")
    text.card(directiveText("bifurcation", "switch"));
  if (driven) text.card(`** The load is the panel's factor times ${driverForce(driven) / driven.duration}`);
  for (const note of notes) text.card(`** ${note}`);
  writeSteps(text, job, await needsArcLength(job, options));
  return { text: String(text), obstacles: [...text.obstacles], warnings: [...job.warnings, ...notes] };
}
