import type { Equilibrium } from "../solvers/equilibrium.js";
import type { SetResult, Triple } from "./result.js";

/** The force or moment that each support exerts, in the evaluated state. */
export function supportForces({ assembly, size }: Equilibrium): Float64Array {
  return assembly.residual.subarray(size);
}

/** The supports' forces and moments on each node, three numbers each. */
export function nodalReactions(equilibrium: Equilibrium): { forces: Float64Array; moments: Float64Array } {
  const [forces, moments] = [0, 1].map(() => new Float64Array(equilibrium.state.displacements.length));
  const values = supportForces(equilibrium);
  equilibrium.assembly.loading.supports.forEach(({ node, kind, direction }, index) => {
    const target = kind === "translation" ? forces : moments;
    for (let k = 0; k < 3; k++) target[3 * node + k] += values[index] * direction[k];
  });
  return { forces, moments };
}

function sumOver(nodes: readonly number[], values: Float64Array, factor = 1): Triple {
  const [x, y, z] = [0, 1, 2].map((k) => factor * nodes.reduce((sum, node) => sum + values[3 * node + k], 0));
  return [x, y, z];
}

export function setResults(
  equilibrium: Equilibrium,
  sets: ReadonlyMap<string, readonly number[]>,
): Record<string, SetResult> {
  const { forces, moments } = nodalReactions(equilibrium);
  const entries = [...sets].map(([name, nodes]): [string, SetResult] => [
    name,
    {
      reaction: sumOver(nodes, forces),
      reactionMoment: sumOver(nodes, moments),
      displacement: sumOver(nodes, equilibrium.state.displacements, 1 / nodes.length),
    },
  ]);
  return Object.fromEntries(entries);
}
