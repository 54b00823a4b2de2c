// npm run bench [-- scaling studies plate stiffened tube large] [--runs N]. Let nothing else run meanwhile.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { benchmarkDeck, DECKS } from "./decks.js";
import { benchmarkScaling } from "./scaling.js";
import { benchmarkStudies } from "./studies.js";

const PARTS = ["scaling", "studies", ...Object.keys(DECKS)];
const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});
if (positionals.some((part) => !PARTS.includes(part))) throw new Error(`choose from: ${PARTS.join(", ")}`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), "crumple-bench-"));
try {
  for (const part of positionals.length > 0 ? positionals : PARTS) {
    if (part === "scaling") benchmarkScaling(folder);
    else if (part === "studies") benchmarkStudies(folder);
    else benchmarkDeck(part, Number(values.runs), folder);
  }
} finally {
  rmSync(folder, { recursive: true });
}
