// How a sweep's pace grows with its workers, and its memory with its cases.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, measure, rounded } from "./measure.js";

/** A coarse mesh keeps a thousand collapses short. */
const MODEL = {
  panel: { length: 800, width: 800, thickness: 16 },
  material: { yieldStress: 355 },
  mesh: { refinement: 0.5 },
};

export function benchmarkStudies(folder: string): void {
  const sweep = (count: number, workers: number): number => {
    const name = `study-${count}-${workers}.json`;
    writeFileSync(
      join(folder, name),
      JSON.stringify({ model: MODEL, vary: { "panel.thickness": { from: 12, to: 24, count } } }),
    );
    const { seconds, megabytes } = measure([...COMMAND, "sweep", name, "--workers", String(workers)], folder);
    console.log(
      `  ${count} cases, ${workers} at a time: ${rounded((60 * count) / seconds)} cases a minute, ${rounded(megabytes)} MB`,
    );
    return seconds;
  };
  console.log("\nstudies");
  for (const count of [100, 1000]) sweep(count, 2);
  console.log(`  two workers over one: ${rounded(sweep(300, 1) / sweep(300, 2))} (target 1.7)`);
}
