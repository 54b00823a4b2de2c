import type { DofHandler } from "./dof-handler.js";
import { compose, exponentiate, transform } from "./rotations.js";
import { identityMatrices, type State } from "./state.js";

/** The geometry that the elements see. */
export interface Configuration {
  displacements: Float64Array;
  /** Nine for each node. */
  rotations: Float64Array;
  /** Nine for each node: the spin caused by a unit change of each rotational dofs. */
  axes: Float64Array;
}

const rotationVector = new Float64Array(3);
const rotation = new Float64Array(9);
const spin = new Float64Array(9);

/** The committed geometry, which stays the original one until the state has deformed. */
export function committedConfiguration(state: State, dofs: DofHandler): Configuration {
  const { allocator, deformed, displacements, rotations } = state;
  return {
    displacements: allocator.doubles(deformed ? displacements : displacements.length),
    rotations: deformed ? allocator.doubles(rotations) : identityMatrices(allocator, rotations.length / 9),
    axes: allocator.doubles(dofs.axes),
  };
}

/** Sets `rotationVector`, `rotation` and `spin` from a node's rotational dofs. */
function exponentiateNode(dofs: DofHandler, node: number, increments: Float64Array, sign: number): void {
  rotationVector[0] = rotationVector[1] = rotationVector[2] = 0;
  for (let dof = dofs.start[node] + 3, at = 9 * node; dof < dofs.start[node + 1]; dof++, at += 3) {
    for (let k = 0; k < 3; k++) rotationVector[k] += sign * increments[dof] * dofs.axes[at + k];
  }
  exponentiate(rotationVector, rotation, spin);
}

/** The configuration after `sign` times the increments. A node's rotations add up to one rotation vector. */
export function moveNodes(
  state: State,
  dofs: DofHandler,
  increments: Float64Array,
  sign: number,
  out: Configuration,
): void {
  for (let node = 0; node < dofs.corotatingAxes.length; node++) {
    const first = dofs.start[node];
    for (let k = 0; k < 3; k++)
      out.displacements[3 * node + k] = state.displacements[3 * node + k] + sign * increments[first + k];
    exponentiateNode(dofs, node, increments, sign);
    compose(rotation, state.rotations, out.rotations, 9 * node);
    const end = 9 * node + 3 * dofs.axisCount(node);
    for (let at = 9 * node; at < end; at += 3) transform(spin, 0, dofs.axes, at, out.axes, at);
  }
}

/** Adds the increments to the state. Given the finite configuration that they led to, it turns the axes too. */
export function commitNodes(
  state: State,
  dofs: DofHandler,
  increments: Float64Array,
  finite: Configuration | null,
): void {
  for (let node = 0; node < dofs.corotatingAxes.length; node++) {
    exponentiateNode(dofs, node, increments, 1);
    compose(rotation, state.rotations, state.rotations, 9 * node);
    for (let k = 0; k < 3; k++) {
      state.displacements[3 * node + k] += increments[dofs.start[node] + k];
      state.rotationSums[3 * node + k] += rotationVector[k];
    }
    const end = 9 * node + (finite ? 3 * dofs.corotatingAxes[node] : 0);
    for (let at = 9 * node; at < end; at += 3) transform(rotation, 0, dofs.axes, at, dofs.axes, at);
  }
  if (!finite) return;
  state.displacements.set(finite.displacements);
  finite.axes.set(dofs.axes);
}
