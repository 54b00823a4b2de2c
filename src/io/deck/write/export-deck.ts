import { isJob, resolveModel } from "../../../analysis/analyze.js";
import { imperfectStructure, solveJob } from "../../../analysis/job-analysis.js";
import type { AnalyzeOptions } from "../../../analysis/options.js";
import { panelJob } from "../../../analysis/panel/panel-job.js";
import type { Job } from "../../../core/job.js";
import type { ModelInput } from "../../../description/model.js";
import { DeckText } from "./deck-text.js";
import { writeModel } from "./model.js";
import { writeSteps } from "./steps.js";

export interface ExportedDeck {
  text: string;
  /** Why CalculiX cannot run it. Empty if it can. */
  obstacles: string[];
  warnings: string[];
}

/** A deck cannot turn to arc length by itself, so the job is run to see whether it has to. */
async function needsArcLength(job: Job, options: AnalyzeOptions): Promise<boolean> {
  if (!job.stages.some((stage) => stage.type === "static" && stage.control === "auto")) return false;
  const stages = job.stages.map((stage) =>
    stage.type === "static" && stage.control === "auto" ? { ...stage, control: "load" as const } : stage,
  );
  return (await solveJob({ ...job, stages }, options)).result.status === "stopped";
}

/** Writes any model as a keyword deck, with its imperfections in the nodes' coordinates. */
export async function exportDeck(input: ModelInput | Job, options: AnalyzeOptions = {}): Promise<ExportedDeck> {
  const model = await resolveModel(input, options);
  const job = isJob(model) ? model : await panelJob(model, options);
  const text = new DeckText(await imperfectStructure(job, options));
  writeModel(text, job);
  writeSteps(text, job, await needsArcLength(job, options));
  return { text: String(text), obstacles: [...text.obstacles], warnings: [...job.warnings] };
}
