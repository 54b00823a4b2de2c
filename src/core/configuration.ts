import type { Freedoms } from "./freedoms.js";
import { compose, exponentiate, transform } from "./rotations.js";
import { identityMatrices, type State } from "./state.js";

/** The geometry that the elements see. */
export interface Configuration {
  displacements: Float64Array;
  /** Nine for each node. */
  rotations: Float64Array;
  /** Nine for each node: the spin caused by a unit change of each turning freedom. */
  axes: Float64Array;
}

const turn = new Float64Array(3);
const rotation = new Float64Array(9);
const spin = new Float64Array(9);

/** The committed geometry, which stays the original one until the state has deformed. */
export function committedConfiguration(state: State, freedoms: Freedoms): Configuration {
  const { allocator, deformed, displacements, rotations } = state;
  return {
    displacements: allocator.doubles(deformed ? displacements : displacements.length),
    rotations: deformed ? allocator.doubles(rotations) : identityMatrices(allocator, rotations.length / 9),
    axes: allocator.doubles(freedoms.axes),
  };
}

/** Sets `turn`, `rotation` and `spin` from a node's turning freedoms. */
function exponentiateNode(freedoms: Freedoms, node: number, increments: Float64Array, sign: number): void {
  turn[0] = turn[1] = turn[2] = 0;
  for (let freedom = freedoms.start[node] + 3, at = 9 * node; freedom < freedoms.start[node + 1]; freedom++, at += 3) {
    for (let k = 0; k < 3; k++) turn[k] += sign * increments[freedom] * freedoms.axes[at + k];
  }
  exponentiate(turn, rotation, spin);
}

/** The configuration after `sign` times the increments. A node's turns add up to one rotation vector. */
export function moveNodes(
  state: State,
  freedoms: Freedoms,
  increments: Float64Array,
  sign: number,
  out: Configuration,
): void {
  for (let node = 0; node < freedoms.turningAxes.length; node++) {
    const first = freedoms.start[node];
    for (let k = 0; k < 3; k++)
      out.displacements[3 * node + k] = state.displacements[3 * node + k] + sign * increments[first + k];
    exponentiateNode(freedoms, node, increments, sign);
    compose(rotation, state.rotations, out.rotations, 9 * node);
    const end = 9 * node + 3 * freedoms.axisCount(node);
    for (let at = 9 * node; at < end; at += 3) transform(spin, 0, freedoms.axes, at, out.axes, at);
  }
}

/** Adds the increments to the state. Given the finite configuration that they led to, it turns the axes too. */
export function commitNodes(
  state: State,
  freedoms: Freedoms,
  increments: Float64Array,
  finite: Configuration | null,
): void {
  for (let node = 0; node < freedoms.turningAxes.length; node++) {
    exponentiateNode(freedoms, node, increments, 1);
    compose(rotation, state.rotations, state.rotations, 9 * node);
    for (let k = 0; k < 3; k++) {
      state.displacements[3 * node + k] += increments[freedoms.start[node] + k];
      state.turns[3 * node + k] += turn[k];
    }
    const end = 9 * node + (finite ? 3 * freedoms.turningAxes[node] : 0);
    for (let at = 9 * node; at < end; at += 3) transform(rotation, 0, freedoms.axes, at, freedoms.axes, at);
  }
  if (!finite) return;
  state.displacements.set(finite.displacements);
  finite.axes.set(freedoms.axes);
}
