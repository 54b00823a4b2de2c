// A worker of the engine's. It takes whole load cases, or a share of one analysis.
import { answerCase } from "../design/remote-case.js";
import type { CaseTask } from "../design/results.js";
import type { WorkOrder } from "../solvers/worker-team.js";
import { serveWork } from "../solvers/workers.js";

addEventListener("message", ({ data }: MessageEvent<CaseTask | WorkOrder>) => {
  if ("work" in data) serveWork(data.work, data.thread);
  else answerCase(data, {}).then((reply) => postMessage(reply), reportError);
});
