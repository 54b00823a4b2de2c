import type { Support } from "../../model/structure.js";
import type { Equilibrium } from "../../solvers/equilibrium.js";
import type { SetResult, Triple } from "./result.js";

/** The force or moment that each support exerts, in the evaluated state. */
export function supportForces({ assembly, size }: Equilibrium): Float64Array {
  return assembly.residual.subarray(size, size + assembly.loading.supports.length);
}

/** The supports' forces on each node, three numbers each, given what each exerts. */
export function nodalReactions(nodeCount: number, supports: readonly Support[], values: Float64Array): Float64Array {
  const forces = new Float64Array(3 * nodeCount);
  supports.forEach(({ node, kind, direction }, index) => {
    if (kind === "translation") for (let k = 0; k < 3; k++) forces[3 * node + k] += values[index] * direction[k];
  });
  return forces;
}

/** Reads the total reactions and the mean displacement of some node sets. */
export class SetReader {
  private readonly sets: { name: string; nodes: readonly number[]; supports: number[] }[];

  constructor(
    private readonly equilibrium: Equilibrium,
    sets: ReadonlyMap<string, readonly number[]>,
  ) {
    const atNode = new Map<number, number[]>();
    equilibrium.assembly.loading.supports.forEach(({ node }, index) => {
      atNode.set(node, [...(atNode.get(node) ?? []), index]);
    });
    this.sets = [...sets].map(([name, nodes]) => ({
      name,
      nodes,
      supports: nodes.flatMap((node) => atNode.get(node) ?? []),
    }));
  }

  read(forces: Float64Array = supportForces(this.equilibrium)): Record<string, SetResult> {
    return Object.fromEntries(
      this.sets.map(({ name, nodes, supports }) => [name, this.resultOf(nodes, supports, forces)]),
    );
  }

  private resultOf(nodes: readonly number[], supports: readonly number[], values: Float64Array): SetResult {
    const { assembly, state } = this.equilibrium;
    const [reaction, reactionMoment, displacement] = [0, 1, 2].map((): Triple => [0, 0, 0]);
    for (const index of supports) {
      const { kind, direction } = assembly.loading.supports[index];
      const total = kind === "translation" ? reaction : reactionMoment;
      for (let k = 0; k < 3; k++) total[k] += values[index] * direction[k];
    }
    for (const node of nodes) for (let k = 0; k < 3; k++) displacement[k] += state.displacements[3 * node + k];
    for (let k = 0; k < 3; k++) displacement[k] *= 1 / nodes.length;
    return { reaction, reactionMoment, displacement };
  }
}
