// How a sweep's pace grows with its workers, and its memory with its cases.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { COMMAND, measure, rounded } from "./measure.js";

const PLATE = {
  panel: { length: 800, width: 800, thickness: 16 },
  material: { yieldStress: 355 },
  residualStress: { compression: 0.15 },
};

export function benchmarkStudies(folder: string): void {
  const sweep = (count: number, workers: number, refinement: number): number => {
    const name = `study-${count}-${workers}.json`;
    writeFileSync(
      join(folder, name),
      JSON.stringify({
        model: { ...PLATE, mesh: { refinement } },
        vary: { "panel.thickness": { from: 12, to: 24, count } },
      }),
    );
    const { seconds, megabytes } = measure([...COMMAND, "sweep", name, "--workers", String(workers)], folder);
    console.log(
      `  ${count} cases at refinement ${refinement}, ${workers} at a time: ${rounded((60 * count) / seconds)} cases a minute, ${rounded(megabytes)} MB`,
    );
    return seconds;
  };
  console.log("\nstudies");
  // A coarse mesh keeps a thousand collapses short.
  for (const count of [100, 1000]) sweep(count, 2, 0.5);
  console.log(`  two workers over one: ${rounded(sweep(150, 1, 1) / sweep(150, 2, 1))} (target 1.7)`);
}
