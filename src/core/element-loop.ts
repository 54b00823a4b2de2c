import { type BlockPattern, BlockWriter } from "./blocks.js";
import type { Configuration } from "./configuration.js";
import {
  createElementView,
  type ElementKernel,
  type ElementView,
  type Kinematics,
  type TangentKind,
} from "./element.js";
import { transform } from "./rotations.js";
import type { ElementGroup, MeshArrays } from "./state.js";
import { SurfaceIntegrals } from "./surface.js";
import type { Terms } from "./unknowns.js";

/** Everything that the loop reads and writes. It is all flat arrays, so that threads can share it. */
export interface ElementArrays {
  mesh: MeshArrays;
  kinematics: Kinematics;
  configuration: Configuration;
  /** When given, strains are measured from this configuration and not from the committed one. */
  unstrained: Configuration | null;
  dofStart: Int32Array;
  increments: Float64Array;
  terms: Terms;
  unknownCount: number;
  pattern: BlockPattern;
  /** The pressure whose stiffness each element takes. */
  pressures: Float64Array;
  /** Output: each element's internal force, laid out as `pattern.dofs`. */
  forces: Float64Array;
  /** Output: 1 for each element that yields. */
  yielding: Int32Array;
  /** The pass to make, and the share of the initial stress: see `setPass`. */
  request: Float64Array;
}

export type Pass = TangentKind | "commit";
const PASSES: readonly Pass[] = ["none", "material", "full", "preloaded", "stress", "commit"];

export const ELEMENTS_PER_TASK = 8;

export function setPass({ request }: ElementArrays, pass: Pass, initialStressShare: number): void {
  request[0] = PASSES.indexOf(pass);
  request[1] = initialStressShare;
}

/** Positions are taken from the first node, so that a model far from the origin loses no digits. */
export function gatherPositions(
  mesh: MeshArrays,
  element: number,
  displacements: Float64Array,
  out: Float64Array,
): void {
  const { coordinates, nodes, nodeStart } = mesh;
  const origin = 3 * nodes[nodeStart[element]];
  for (let entry = nodeStart[element], at = 0; entry < nodeStart[element + 1]; entry++, at += 3) {
    const node = 3 * nodes[entry];
    for (let k = 0; k < 3; k++) {
      out[at + k] =
        coordinates[node + k] - coordinates[origin + k] + (displacements[node + k] - displacements[origin + k]);
    }
  }
}

interface Worker {
  kernel: ElementKernel;
  view: ElementView;
  surface: SurfaceIntegrals;
}

/** Runs the element kernels. Each element writes only to places of its own, so their order is of no account. */
export class ElementLoop {
  readonly blocks: BlockWriter;
  private readonly workers: Worker[];

  constructor(
    private readonly arrays: ElementArrays,
    groups: readonly ElementGroup[],
    blockValues: Float64Array,
  ) {
    this.blocks = new BlockWriter(arrays.pattern, arrays.terms, blockValues, arrays.unknownCount);
    this.workers = groups.map(({ type, section }) => ({
      kernel: type.createKernel(section),
      view: createElementView(type.shape.nodes.length, arrays.mesh.history),
      surface: new SurfaceIntegrals(type.shape),
    }));
  }

  readonly runTask = (task: number): void => {
    const end = Math.min((task + 1) * ELEMENTS_PER_TASK, this.arrays.yielding.length);
    const pass = PASSES[this.arrays.request[0]];
    for (let element = task * ELEMENTS_PER_TASK; element < end; element++) this.runElement(element, pass);
  };

  private runElement(element: number, pass: Pass): void {
    const { arrays } = this;
    const { mesh, kinematics, pattern, forces } = arrays;
    const { kernel, view, surface } = this.workers[mesh.groupOf[element]];
    view.historyAt = mesh.historyStart[element];
    view.initialStressShare = arrays.request[1];
    if (arrays.unstrained) {
      this.gather(element, arrays.unstrained, view);
      kernel.rebase(view);
    }
    this.gather(element, arrays.configuration, view);
    const first = pattern.dofs.start[element];
    const size = pattern.dofs.start[element + 1] - first;
    if (kinematics === "small") {
      for (let local = 0; local < size; local++)
        view.increments[local] = arrays.increments[pattern.dofs.items[first + local]];
    }
    if (pass === "commit") {
      kernel.commit(view, kinematics, mesh.results, mesh.resultStart[element]);
      return;
    }
    arrays.yielding[element] = kernel.evaluate(view, kinematics, pass) ? 1 : 0;
    const { force, tangent } = kernel;
    for (let local = 0; local < size; local++) forces[first + local] = force[local];
    if (pass === "none") return;
    if (pass !== "material" && arrays.pressures[element] !== 0)
      surface.addPressureStiffness(view, arrays.pressures[element], tangent);
    this.blocks.write(element, tangent);
  }

  private gather(element: number, { displacements, rotations, axes }: Configuration, view: ElementView): void {
    const { mesh, dofStart } = this.arrays;
    const { directors, axes: localAxes, freedomStart: localStart } = view;
    gatherPositions(mesh, element, displacements, view.positions);
    for (let entry = mesh.nodeStart[element], local = 0; entry < mesh.nodeStart[element + 1]; entry++, local++) {
      const node = mesh.nodes[entry];
      const count = dofStart[node + 1] - dofStart[node];
      transform(rotations, 9 * node, mesh.directors, 3 * entry, directors, 3 * local);
      localStart[local + 1] = localStart[local] + count;
      for (let k = 0; k < 3 * (count - 3); k++) localAxes[9 * local + k] = axes[9 * node + k];
    }
  }
}
