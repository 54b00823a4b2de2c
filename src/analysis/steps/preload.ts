// Bringing in the initial stress, before the first step.
import type { Kinematics } from "../../model/element.js";
import { preloadStage, type StaticStage } from "../../model/job.js";
import type { Structure, Support } from "../../model/structure.js";
import { loadControl } from "../../solvers/controls.js";
import type { Equilibrium } from "../../solvers/equilibrium.js";
import { Newton } from "../../solvers/newton.js";
import { weightedNorm } from "../../solvers/vector-math.js";
import type { Run } from "../run.js";
import { factorMonitor } from "./monitor.js";
import { StaticStep } from "./static-step.js";

/** A load is slight if it moves the nodes by less than this share of an element, in the mean. */
const SLIGHT_MOVE = 1e-3;

export function hasInitialStress({ elements }: Structure): boolean {
  return elements.some(({ initialStress }) => initialStress !== undefined);
}

/**
 * A weld's tension blocks lie on the yield surface. Under a slight preload, whether they flow or unload outweighs the
 * load itself, and the path seems to turn at random. So such a load goes on in one increment, which is not judged.
 */
export function inOneIfSlight(step: StaticStage, equilibrium: Equilibrium): StaticStage {
  const { state, metric, size } = equilibrium;
  if (step.preload === undefined || !hasInitialStress(state.structure)) return step;
  const move = (step.endFactor * weightedNorm(metric, equilibrium.response)) / Math.sqrt(size);
  if (move > SLIGHT_MOVE * state.lengthScale) return step;
  const whole = step.endFactor;
  return { ...step, control: "load", increments: { initial: whole, smallest: whole, largest: whole, fixed: true } };
}

function standingStill(supports: readonly Support[]): Support[] {
  return supports.map(({ node, kind, direction }) => ({ node, kind, direction }));
}

/** Lets the initial stress deform the structure, with the supports standing still. */
export async function releaseInitialStress(
  run: Run,
  supports: readonly Support[],
  kinematics: Kinematics,
  switchesBranch: boolean,
): Promise<void> {
  const loading = { supports: standingStill(supports), loads: [] };
  const equilibrium = run.startPath(loading, { kinematics, initialStress: "moves" });
  const step = { ...preloadStage(loading, kinematics, "its initial stress"), control: "load" } as const;
  const monitor = factorMonitor(equilibrium, () => ({ load: 0, displacement: 0 }));
  await new StaticStep(run, equilibrium, step, monitor).follow(switchesBranch ? "switch" : "warn");
}

/**
 * Renews the stress-free shape until, with the initial stress in equilibrium, the mesh's own shape
 * remains (Yabuki et al. 1993, Eq. 22). Their update repeats a forward analysis, and diverges beyond
 * half the critical stress. Here the final shape is held, and Newton's method finds the stress-free one.
 * Returns the displacements from that shape to the mesh's, three for each node, or nothing if none is found.
 */
export function renewInitialShape(run: Run, supports: readonly Support[]): Float64Array | undefined {
  const equilibrium = run.open(
    { supports: standingStill(supports), loads: [] },
    { kinematics: "finite", initialStress: "renews" },
  );
  const increment = equilibrium.newIncrement();
  increment[equilibrium.size] = 1;
  if (!new Newton(equilibrium).iterate(increment, loadControl(equilibrium)).converged) return undefined;
  equilibrium.commit();
  return equilibrium.assembly.arrays.unstrained?.displacements.map((value) => -value);
}
