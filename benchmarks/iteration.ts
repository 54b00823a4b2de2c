// Times one Newton iteration of a square plate, in a process of its own: iteration.js UNKNOWNS THREADS.

import { Run } from "../src/analysis/run.js";
import { Trials } from "../src/design/trials.js";
import { ThreadPool } from "../src/io/node/threads.js";
import { resolveModel } from "../src/kinds/index.js";
import { median } from "./measure.js";

/** Times are in milliseconds. */
export interface IterationTimes {
  unknowns: number;
  elements: number;
  tangent: number;
  force: number;
  factor: number;
  solve: number;
  operations: number;
}

function time(work: () => void, repeats: number): number {
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return median(times, (value) => value);
}

const [wanted, threads] = process.argv.slice(2).map(Number);
// This plate has about 10.8 x 10.8 elements at a refinement of 1, and each brings 15 unknowns.
const plate = {
  panel: { length: 1000, width: 1000, thickness: 10 },
  material: { yieldStress: 355 },
  mesh: { refinement: Math.sqrt(wanted / 15) / 10.8 },
};
const trials = new Trials(await resolveModel(plate, "run"), "run", {});
const [candidate] = await trials.candidates(trials.model.load);
const { job, loads } = await trials.jobOf(candidate, { analysis: "collapse", refinement: trials.refinement });
const run = new Run(job.structure, { helpers: new ThreadPool(threads) });
const equilibrium = run.open(loads.growing, { kinematics: "finite" });
equilibrium.start();
// At this load the plate has begun to yield.
const increment = equilibrium.response.map((value) => 0.6 * value);
const correction = equilibrium.newIncrement();
const repeats = wanted > 200_000 ? 5 : 11;
const times: IterationTimes = {
  unknowns: equilibrium.size,
  elements: job.structure.elements.length,
  tangent: time(() => equilibrium.evaluate(increment, "full"), repeats),
  force: time(() => equilibrium.evaluate(increment), repeats),
  factor: time(() => equilibrium.factorize(), repeats),
  solve: time(() => equilibrium.solve(equilibrium.residual, correction), repeats),
  operations: equilibrium.matrix.operations,
};
equilibrium.dispose();
console.log(JSON.stringify(times));
