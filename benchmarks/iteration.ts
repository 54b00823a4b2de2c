// Times one Newton iteration of a square plate, in a process of its own: iteration.js UNKNOWNS THREADS.
import { Run } from "../src/analysis/run.js";
import { ThreadPool } from "../src/io/node/threads.js";
import { parseModel } from "../src/kinds/model.js";
import { PanelMesh } from "../src/kinds/panel/mesh/mesh-panel.js";
import { resolvePanel } from "../src/kinds/panel/resolve/resolve-panel.js";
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
// This plate has 12 x 12 elements at a refinement of 1, and each brings 15 unknowns.
const model = await parseModel({
  panel: { length: 1000, width: 1000, thickness: 10 },
  material: { yieldStress: 355 },
  mesh: { refinement: Math.sqrt(wanted / 15) / 12 },
});
if (!("panel" in model)) throw new Error("the benchmark's model is a panel");
const mesh = new PanelMesh(resolvePanel(model), 1);
const run = new Run(mesh.imperfect(0), { helpers: new ThreadPool(threads) });
const equilibrium = run.open({ supports: mesh.supports, loads: mesh.edgeLoads.loads }, { kinematics: "finite" });
equilibrium.start();
// At this load the plate has begun to yield.
const increment = equilibrium.response.map((value) => 0.6 * value);
const correction = equilibrium.newIncrement();
const repeats = wanted > 200_000 ? 5 : 11;
const times: IterationTimes = {
  unknowns: equilibrium.size,
  elements: mesh.grid.elements.length,
  tangent: time(() => equilibrium.evaluate(increment, "full"), repeats),
  force: time(() => equilibrium.evaluate(increment), repeats),
  factor: time(() => equilibrium.factorize(), repeats),
  solve: time(() => equilibrium.solve(equilibrium.residual, correction), repeats),
  operations: equilibrium.matrix.operations,
};
equilibrium.dispose();
console.log(JSON.stringify(times));
