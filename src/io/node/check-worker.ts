// The entry of a CasePool's thread.
import { answerCase, type CaseReply } from "../../design/remote-case.js";
import type { CaseTask } from "../../design/results.js";
import { threadPlugins } from "./thread-plugins.js";

export default function runTask(task: CaseTask): Promise<CaseReply> {
  return answerCase(task, threadPlugins());
}
