// A linear perturbation step: the elastic response to its own loads, about the state reached so far. It changes nothing.
import type { Job } from "../../model/job.js";
import type { Equilibrium } from "../../solvers/equilibrium.js";
import { SetReader } from "../results/reactions.js";
import type { PathPoint } from "../results/result.js";
import { chooseMonitor } from "./monitor.js";

export function factorizeBaseState(equilibrium: Equilibrium, countsStress = false): void {
  equilibrium.evaluate(
    equilibrium.newIncrement(),
    countsStress || equilibrium.state.deformed ? "preloaded" : "material",
  );
  equilibrium.factorize();
  equilibrium.refuseMechanism();
}

/** The base state must be factorised. */
export function perturbation(equilibrium: Equilibrium, sets: Job["reportedSets"]): Omit<PathPoint, "step" | "factor"> {
  const { state, assembly } = equilibrium;
  const monitor = chooseMonitor(equilibrium);
  const [load, reactions] = [monitor?.slope() ?? 0, equilibrium.reactionRates()];
  equilibrium.evaluate(equilibrium.response.slice());
  // The readers look at the state, so it holds the response for a moment.
  const base = [state.displacements, state.rotationSums].map((values) => values.slice());
  state.displacements.fill(0);
  state.rotationSums.fill(0);
  assembly.arrays.increments.forEach((value, index) => {
    const { node, kind, direction } = assembly.dofs.describe(index);
    const values = kind === "translation" ? state.displacements : state.rotationSums;
    for (let k = 0; k < 3; k++) values[3 * node + k] += value * direction[k];
  });
  const point = {
    load,
    displacement: monitor?.read().displacement ?? 0,
    sets: new SetReader(equilibrium, sets).read(reactions),
  };
  state.displacements.set(base[0]);
  state.rotationSums.set(base[1]);
  return point;
}
