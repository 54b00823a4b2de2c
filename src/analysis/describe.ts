import type { Job } from "../core/job.js";
import { parseModel } from "../description/model.js";
import type { Panel } from "../description/panel.js";
import { resolvePanel } from "../description/resolve-panel.js";
import { buildJob } from "../meshing/general/build-job.js";
import type { Extensions } from "../meshing/parts.js";

/** Checks a model, and fills in its defaults. */
export async function describeModel(input: unknown, extensions: Extensions): Promise<Panel | Job> {
  const model = await parseModel(input);
  return "panel" in model ? resolvePanel(model) : buildJob(model, extensions);
}
