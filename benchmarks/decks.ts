import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Result } from "crumple";
import { COMMAND, type Measurement, measure, median, rounded } from "./measure.js";

/** The wall-time ratio to CalculiX that each deck should reach. */
export const DECKS: Record<string, number> = { plate: 8, stiffened: 15, tube: 15, large: 15 };

/** Runs a deck through both programs in turn, on two threads and with their default output, and prints the medians. */
export function benchmarkDeck(name: string, runs: number, folder: string): void {
  copyFileSync(`benchmarks/decks/${name}.inp`, join(folder, `${name}.inp`));
  const pairs = Array.from({ length: runs }, (): Measurement[] => [
    measure([...COMMAND, "run", `${name}.inp`, "--threads", "2", "--timings"], folder),
    measure(["ccx", name], folder),
  ]);
  const [ours, theirs] = [0, 1].map((program) =>
    median(
      pairs.map((pair) => pair[program]),
      ({ seconds }) => seconds,
    ),
  );
  const timings: Record<string, number> = JSON.parse(/^timings: (.*)$/m.exec(ours.stderr)?.[1] ?? "{}");
  const result: Result = JSON.parse(readFileSync(join(folder, `${name}-results/result.json`), "utf8"));
  const forces = [...readFileSync(join(folder, `${name}.dat`), "utf8").matchAll(/total force .*\s+(\S+)/g)].map(
    ([, force]) => -Number(force),
  );
  const row = ({ seconds, megabytes }: Measurement, increments: number, iterations: number, peak: number): object => ({
    seconds: rounded(seconds),
    MB: Math.round(megabytes),
    increments,
    iterations,
    "peak load": Math.round(peak),
  });
  console.log(
    `\n${name}: ${rounded(theirs.seconds / ours.seconds)} x CalculiX (target ${DECKS[name]}), median of ${runs}`,
  );
  console.table({
    Crumple: row(ours, result.path.length, timings.iterations, result.ultimate?.load ?? Number.NaN),
    CalculiX: row(theirs, forces.length, theirs.stdout.match(/^ iteration \d+/gm)?.length ?? 0, Math.max(...forces)),
  });
  const { startTime, assemblyTime, factorTime, solveTime, outputTime, analysisTime, factorizations } = timings;
  const split = {
    "start-up": startTime,
    assembly: assemblyTime,
    [`${factorizations} factorisations`]: factorTime,
    solves: solveTime,
    "set-up and stepping": analysisTime - assemblyTime - factorTime - solveTime,
    report: timings.reportTime,
    "other output": outputTime - timings.reportTime,
  };
  console.log(
    Object.entries(split)
      .map(([part, time]) => `${part} ${Math.round(time)} ms`)
      .join(", "),
  );
}
