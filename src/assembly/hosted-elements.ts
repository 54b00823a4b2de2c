import type { Configuration } from "../constraints/configuration.js";
import type { KernelMemory } from "../kernels/memory.js";
import {
  BOTTOM_FACE,
  FACE_PLASTIC_STRAIN,
  FACE_VON_MISES,
  POINT_RESULTS,
  YIELD_ONSET,
} from "../kernels/point-results.js";
import { FREE_STRAIN_SIZE } from "../kernels/shell-layout.js";
import { workspaceViews } from "../kernels/workspace.js";
import { isCompiled, shellPatternOf } from "../model/compiled-shells.js";
import { createElementView, type ElementKernel, type ElementMotion, type Pass, triangle } from "../model/element.js";
import type { AssemblyParts } from "./assembly-record.js";
import type { Loads } from "./loads.js";

/** The named results that have a place among a shell's too, and what a type that lacks one gets there. */
const SHARED_RESULTS = [
  { name: "vonMises", place: BOTTOM_FACE + FACE_VON_MISES, otherwise: 0 },
  { name: "plasticStrain", place: BOTTOM_FACE + FACE_PLASTIC_STRAIN, otherwise: 0 },
  { name: "yieldOnset", place: YIELD_ONSET, otherwise: Infinity },
];

interface HostedGroup {
  kernel: ElementKernel;
  view: ElementMotion;
  workspace: number;
  force: Float64Array;
  tangent: Float64Array;
}

/** Runs the elements whose kernels or materials are written in JavaScript, between the compiled gathering and storing. */
export class HostedElements {
  private readonly elements: number[] = [];
  private readonly isCompiledShell: boolean[];
  private readonly groups: HostedGroup[] = [];
  private current = 0;

  /** `record` is the address of the assembly's. */
  constructor(
    private readonly memory: () => KernelMemory,
    private readonly record: number,
    private readonly parts: AssemblyParts,
    private readonly loads: Loads,
  ) {
    const { groups, mesh } = parts.state;
    const isHosted = groups.map((group) => !isCompiled(group));
    this.isCompiledShell = groups.map(({ type }) => shellPatternOf(type) !== undefined);
    for (let element = 0; element < mesh.groupOf.length; element++)
      if (isHosted[mesh.groupOf[element]]) this.elements.push(element);
  }

  runAll(pass: Pass): void {
    const { state, groups } = this.parts;
    for (const element of this.elements) {
      if (this.isCompiledShell[state.mesh.groupOf[element]])
        this.memory().kernels.runShell(this.record, groups.workspaceLists[0], element);
      else this.run(element, pass);
    }
  }

  private run(element: number, pass: Pass): void {
    const { state, arrays, kinematics } = this.parts;
    const group = this.group(state.mesh.groupOf[element]);
    const { kernel, view, workspace, force, tangent } = group;
    this.current = element;
    view.historyAt = state.mesh.historyStart[element];
    view.initialStressShare = arrays.stressShare[0];
    if (view.freeStrains) {
      const first = (FREE_STRAIN_SIZE * state.mesh.resultStart[element]) / POINT_RESULTS;
      copy(this.parts.freeStrains.increments, first, view.freeStrains, 0, view.freeStrains.length);
    }
    if (arrays.unstrained) {
      this.gather(element, group, arrays.unstrained);
      kernel.rebase(view);
    }
    this.gather(element, group, arrays.configuration);
    if (pass === "commit") {
      this.commit(element, group);
      return;
    }
    const yields = kernel.evaluate(view, kinematics, pass);
    const size = view.freedomStart[view.freedomStart.length - 1];
    copy(kernel.force, 0, force, 0, size);
    if (pass !== "none") copy(kernel.tangent, 0, tangent, 0, triangle(size));
    this.memory().kernels.storeHostElement(this.record, element, workspace, Number(yields));
  }

  private gather(element: number, { view, workspace }: HostedGroup, configuration: Configuration): void {
    this.memory().kernels.gatherElement(this.record, configuration.record, element, workspace);
    const { nodes } = this.parts.state.structure.elements[element];
    for (let local = 0; local < nodes.length; local++) {
      copy(configuration.displacements, 3 * nodes[local], view.displacements, 3 * local, 3);
      copy(configuration.rotations, 9 * nodes[local], view.rotations, 9 * local, 9);
    }
  }

  private commit(element: number, { kernel, view }: HostedGroup): void {
    const { state, kinematics } = this.parts;
    const { results, resultStart, named, namedStart } = state.mesh;
    const { results: names, points } = state.structure.elements[element].type;
    if (!names) {
      kernel.commit(view, kinematics, results, resultStart[element]);
      return;
    }
    view.spanForce = this.loads.spanForce(element);
    kernel.commit(view, kinematics, named, namedStart[element]);
    for (const { name, place, otherwise } of SHARED_RESULTS) {
      const own = names.indexOf(name);
      for (let point = 0; point < points.length; point++)
        results[resultStart[element] + point * POINT_RESULTS + place] =
          own < 0 ? otherwise : named[namedStart[element] + point * names.length + own];
    }
  }

  private group(index: number): HostedGroup {
    if (this.groups[index]) return this.groups[index];
    const { state, groups } = this.parts;
    const { type, section } = state.groups[index];
    const workspace = groups.workspaces[index];
    const { force, tangent, ...arrays } = workspaceViews(this.memory(), workspace);
    const warn = (message: string): void => {
      if (!state.warnings.has(message)) state.warnings.set(message, state.structure.elements[this.current].id);
    };
    const view = { ...createElementView(type.shape.nodes.length, state.mesh.history), ...arrays, warn };
    if (this.parts.freeStrains.address !== 0)
      view.freeStrains = new Float64Array(FREE_STRAIN_SIZE * type.points.length);
    this.groups[index] = { kernel: type.createKernel(section), view, workspace, force, tangent };
    return this.groups[index];
  }
}

function copy(from: Float64Array, fromAt: number, to: Float64Array, toAt: number, count: number): void {
  for (let index = 0; index < count; index++) to[toAt + index] = from[fromAt + index];
}
