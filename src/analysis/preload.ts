import type { Kinematics } from "../core/element.js";
import type { Loading, Support } from "../core/structure.js";
import { loadControl } from "../solvers/controls.js";
import type { Equilibrium } from "../solvers/equilibrium.js";
import { Newton } from "../solvers/newton.js";
import { PathFollower } from "../solvers/path.js";
import { type Run, Stop } from "./run.js";
import { shortNumber } from "./short-number.js";

const STEPS = { initial: 0.25, smallest: 1e-4, largest: 0.5 };
const ONE_STEP = { initial: 1, smallest: 1e-4, largest: 1 };

export function hasInitialStress(run: Run): boolean {
  return run.structure.elements.some(({ initialStress }) => initialStress !== undefined);
}

/** Takes a loading that is no part of the reported path to a factor of 1. Returns the factor reached. */
async function ramp(run: Run, equilibrium: Equilibrium, seekStability: boolean): Promise<number> {
  const finite = equilibrium.assembly.options.kinematics === "finite";
  equilibrium.start();
  const follower = new PathFollower(equilibrium, {
    control: loadControl(equilibrium),
    arcLength: "never",
    steps: finite ? STEPS : ONE_STEP,
    stops: [1],
    seekStability: seekStability && finite,
  });
  while (!follower.finished) {
    run.stopIfCancelled();
    if (!follower.advance()) return equilibrium.assembly.factor;
    await run.afterStep();
  }
  return 1;
}

/** Lets the initial stress deform the structure, with the supports standing still. */
export async function releaseInitialStress(
  run: Run,
  supports: readonly Support[],
  kinematics: Kinematics,
  seekStability: boolean,
): Promise<void> {
  const held = supports.map(({ node, kind, direction }) => ({ node, kind, direction }));
  const reached = await ramp(
    run,
    run.open({ supports: held, loads: [] }, { kinematics, initialStress: "moves" }),
    seekStability,
  );
  if (reached < 1)
    throw new Stop(
      `the initial stress finds no equilibrium beyond ${shortNumber(100 * reached)} % of its value. Check that it balances, or lower it`,
    );
}

/**
 * Renews the stress-free shape until, with the initial stress in equilibrium, the mesh's own shape
 * remains (Yabuki et al. 1993, Eq. 22). Their update repeats a forward analysis, and diverges beyond
 * half the critical stress. Here the final shape is held, and Newton's method finds the stress-free one.
 * Returns the displacements from that shape to the mesh's, three for each node, or nothing if none is found.
 */
export function renewInitialShape(run: Run, supports: readonly Support[]): Float64Array | undefined {
  const equilibrium = run.open({ supports, loads: [] }, { kinematics: "finite", initialStress: "renews" });
  equilibrium.start();
  const increment = equilibrium.newIncrement();
  increment[equilibrium.size] = 1;
  if (!new Newton(equilibrium).iterate(increment, loadControl(equilibrium)).converged) return undefined;
  equilibrium.commit();
  return equilibrium.assembly.arrays.unstrained?.displacements.map((value) => -value);
}

export async function applyPressure(
  run: Run,
  loading: Loading,
  kinematics: Kinematics,
  seekStability: boolean,
): Promise<void> {
  const reached = await ramp(run, run.open(loading, { kinematics }), seekStability);
  if (reached < 1)
    throw new Stop(
      `the panel collapses under the lateral pressure alone, at about ${shortNumber(100 * reached)} % of it`,
    );
}
