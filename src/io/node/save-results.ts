import { join } from "node:path";
import type { Solution } from "../../analysis/results/result.js";
import { displacementTable, namedResultTable, pathTable, reactionTable, stressLines } from "../tables.js";
import { filesInCollection, vtkFiles } from "../vtu.js";
import { type FileText, removeFile } from "./files.js";
import { headOf, isOwnFile, REPORT, removeEarlierReport, writeResults } from "./results-folder.js";

/** The names that a run may write. */
export const RESULT_NAMES =
  /^((step|mode)-\d{4,}\.vtu|(result|modes)\.pvd|(displacements|reactions|stresses|element-results|path)\.csv|result\.json|report\.html)$/;

const COLLECTION_BYTES = 2 ** 16;
const NAMED_RESULTS = "element-results.csv";

function* resultFiles(solution: Solution, report?: FileText): Generator<[string, FileText]> {
  if (report !== undefined) yield [REPORT, report];
  yield* vtkFiles(solution, (bytes) => Buffer.from(bytes.buffer).toString("base64"));
  yield ["displacements.csv", displacementTable(solution)];
  yield ["reactions.csv", reactionTable(solution)];
  yield ["stresses.csv", stressLines(solution)];
  const named = namedResultTable(solution);
  if (named) yield [NAMED_RESULTS, named];
  yield ["path.csv", pathTable(solution.result)];
  yield ["result.json", `${JSON.stringify(solution.result, null, 2)}\n`];
}

/** The files of an earlier run that this one may not replace. Its collections are the record of its frames. */
function earlierFiles(folder: string): string[] {
  const frames = ["result.pvd", "modes.pvd"].flatMap((name) => {
    const listed = filesInCollection(headOf(join(folder, name), COLLECTION_BYTES));
    return listed.length > 0 ? [name, ...listed] : [];
  });
  return [...frames, ...(isOwnFile(folder, NAMED_RESULTS) ? [NAMED_RESULTS] : [])];
}

/**
 * Writes a solution's files into a folder, and then clears out the frames and the report of an earlier run. It returns a
 * warning for each of the user's own files that had one of their names, and was kept under another.
 */
export function saveResults(solution: Solution, folder: string, report?: FileText): string[] {
  const stale = new Set(earlierFiles(folder));
  function* replacing(): Generator<[string, FileText]> {
    for (const file of resultFiles(solution, report)) {
      stale.delete(file[0]);
      yield file;
    }
  }
  const warnings = writeResults(folder, replacing());
  for (const name of stale) removeFile(join(folder, name));
  if (report === undefined) removeEarlierReport(folder);
  return warnings;
}
