import { displacementOf, sumOfTerms } from "../../constraints/prescribed.js";
import type { StageMonitor } from "../../model/job.js";
import type { Freedom, Support } from "../../model/structure.js";
import { dot, length, scale, type Vector, vectorAt } from "../../model/vectors.js";
import type { Equilibrium } from "../../solvers/equilibrium.js";
import type { LoadMonitor } from "../../solvers/path/plan.js";
import { inner, scaleBy } from "../../solvers/vector-math.js";
import { supportForces } from "../results/reactions.js";
import type { CurvePoint } from "../results/result.js";

/** The one load and one displacement that stand for a step on its load-displacement curve. */
export interface Monitor extends LoadMonitor {
  /** What is reported of the committed state. Its load need not be the one that the increments are judged by. */
  read(): Omit<CurvePoint, "factor">;
  /** The factor on the loads, where that is not the step's own. */
  factor?(): number;
  /** What the step changes. */
  drivenBy: "supports" | "forces" | "nothing";
  /** The motion that counts as positive: three numbers for each node, of translation and then of rotation. */
  heading?: Float64Array;
}

/** A step that goes on in the positive direction of the one before keeps it, however the structure then stands. */
function continues(heading: Float64Array, before: Float64Array | undefined): boolean {
  return (
    before !== undefined && inner(heading, before) > 0.999 * Math.sqrt(inner(heading, heading) * inner(before, before))
  );
}

function headingOf(kind: Freedom["kind"], nodal: Float64Array, sense: number): Float64Array {
  const heading = new Float64Array(2 * nodal.length);
  heading.set(nodal, kind === "translation" ? 0 : nodal.length);
  return scaleBy(heading, sense);
}

function unitForceOf({ state }: Equilibrium, kind: Freedom["kind"]): number {
  return kind === "translation" ? 1 : 1 / state.lengthScale;
}

/** Follows the factor itself. */
export function factorMonitor(equilibrium: Equilibrium, read: Monitor["read"]): Monitor {
  const { rate, metric, assembly } = equilibrium;
  const force = Math.sqrt(rate.reduce((sum, value, unknown) => sum + value ** 2 / metric[unknown], 0));
  return {
    load: () => assembly.trialFactor,
    slope: () => 1,
    unitForce: force || Infinity,
    read,
    drivenBy: force > 0 ? "forces" : "nothing",
  };
}

export function givenMonitor(equilibrium: Equilibrium, { load, displacement }: StageMonitor): Monitor {
  const { state, assembly } = equilibrium;
  const start = sumOfTerms(state, displacement);
  return factorMonitor(equilibrium, () => ({
    load: assembly.factor * load,
    displacement: sumOfTerms(state, displacement) - start,
  }));
}

/**
 * Follows the factor on one pattern of loads, and reports the load that `chosen` does. Where supports move, it is the
 * rise in their reaction over `reaction`.
 */
export function proportionalMonitor(equilibrium: Equilibrium, chosen: Monitor, reaction?: number): Monitor {
  if (reaction === undefined) return factorMonitor(equilibrium, chosen.read);
  const [start, unit] = [chosen.load(), Math.sign(chosen.slope()) * reaction];
  const load = (): number => (chosen.load() - start) / unit;
  return { ...chosen, load, factor: load, slope: () => chosen.slope() / unit, unitForce: chosen.unitForce * reaction };
}

/** The support that moves furthest gives the displacement. The reactions of all that move the same way give the load. */
function supportMonitor(
  equilibrium: Equilibrium,
  speeds: readonly number[],
  before?: Float64Array,
): Monitor | undefined {
  const { assembly, state } = equilibrium;
  const { supports } = assembly.loading;
  const rank = (index: number): number =>
    Math.abs(speeds[index]) * (supports[index].kind === "translation" ? 1 : Number.EPSILON);
  const lead = supports.reduce((best, _, index) => (rank(index) > rank(best) ? index : best), 0);
  if (!speeds[lead]) return undefined;
  const velocity = ({ direction }: Support, index: number): Vector => scale(direction, Math.sign(speeds[index]));
  const heading = velocity(supports[lead], lead);
  const members = supports.flatMap((support, index) =>
    support.kind === supports[lead].kind && dot(velocity(support, index), heading) > 0.999 ? [index] : [],
  );
  const total = (forces: Float64Array): number =>
    members.reduce((sum, index) => sum + Math.sign(speeds[index]) * forces[index], 0);
  const { kind, node } = supports[lead];
  const nodal = new Float64Array(state.displacements.length);
  nodal.set(heading, 3 * node);
  // A step that takes a displacement back keeps the sign of the one that made it.
  const takesBack =
    !continues(headingOf(kind, nodal, 1), before) &&
    displacementOf(state, supports[lead]) / speeds[lead] < -0.1 &&
    total(supportForces(equilibrium)) < -1e-4 * state.forceScale;
  const sense = takesBack ? -1 : 1;
  const load = (): number => sense * total(supportForces(equilibrium));
  return {
    load,
    slope: () => sense * total(equilibrium.reactionRates()),
    unitForce: unitForceOf(equilibrium, kind),
    heading: headingOf(kind, nodal, sense),
    read: () => ({
      load: load(),
      displacement: sense * Math.sign(speeds[lead]) * displacementOf(state, supports[lead]),
    }),
    drivenBy: "supports",
  };
}

/** A pattern's resultant or, where its parts mostly cancel, half the sum of their sizes. */
function patternSize(pattern: Float64Array): number {
  const parts = Array.from({ length: pattern.length / 3 }, (_, node) => vectorAt(pattern, node));
  const resultant = Math.hypot(...[0, 1, 2].map((k) => parts.reduce((sum, part) => sum + part[k], 0)));
  const total = parts.reduce((sum, part) => sum + length(part), 0);
  return resultant > total / 4 ? resultant : total / 2;
}

/** The load is the size of the changing forces, or failing them moments. The displacement is the one that they work on. */
function loadMonitor(equilibrium: Equilibrium, changes: Float64Array, before?: Float64Array): Monitor | undefined {
  const { assembly, state } = equilibrium;
  const { dofs, loads } = assembly;
  for (const kind of ["translation", "rotation"] as const) {
    const own = new Float64Array(changes.length);
    const nodal = new Float64Array(state.displacements.length);
    changes.forEach((change, index) => {
      const dof = change === 0 ? undefined : dofs.describe(index);
      if (dof?.kind !== kind) return;
      own[index] = change;
      for (let k = 0; k < 3; k++) nodal[3 * dof.node + k] += change * dof.direction[k];
    });
    const squared = inner(own, own);
    if (squared === 0) continue;
    const takesBack = !continues(headingOf(kind, nodal, 1), before) && inner(own, loads.forces) < -0.1 * squared;
    const size = patternSize(nodal) * (takesBack ? -1 : 1);
    const load = (): number => (size * inner(own, loads.forces)) / squared;
    return {
      load,
      slope: () => (size * inner(own, loads.rates)) / squared,
      unitForce: unitForceOf(equilibrium, kind),
      heading: headingOf(kind, nodal, Math.sign(size)),
      read: () => ({
        load: load(),
        displacement: inner(nodal, kind === "translation" ? state.displacements : state.rotationSums) / size,
      }),
      drivenBy: "forces",
    };
  }
  return undefined;
}

/** The factors at which a step is sampled, to see what changes in it. */
const SAMPLES = [1, 0.5, 0.25, 0.75];

/** Picks the monitor for a step whose start has just been evaluated. There is none if nothing changes in it. */
export function chooseMonitor(equilibrium: Equilibrium, before?: Monitor["heading"]): Monitor | undefined {
  const { assembly } = equilibrium;
  const { prescribed, loads } = assembly;
  for (const factor of SAMPLES) {
    prescribed.evaluate(factor);
    // Holding a support where a finished step left it is no movement, whatever the round-off.
    const speeds = Array.from(prescribed.increments, (change) =>
      Math.abs(change) > 1e-12 * equilibrium.state.lengthScale ? change : 0,
    );
    prescribed.evaluate(0);
    assembly.evaluateLoads(factor);
    const later = loads.forces.slice();
    assembly.evaluateLoads(0);
    const changes = later.map((force, index) =>
      Math.abs(force - loads.forces[index]) > 1e-12 * Math.abs(force) ? force - loads.forces[index] : 0,
    );
    const monitor = supportMonitor(equilibrium, speeds, before) ?? loadMonitor(equilibrium, changes, before);
    if (monitor) return monitor;
  }
  return undefined;
}
