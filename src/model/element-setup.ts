// Gives each element its first history, and measures what is typical of them.
import { InputError } from "../errors.js";
import { MAX_NODE_DOFS } from "../kernels/workspace-layout.js";
import { sectionThickness } from "../materials/section.js";
import { shellPatternOf } from "./compiled-shells.js";
import { createElementView, type ElementKernel, type ElementView, triangle } from "./element.js";
import { hasShellDofs, isLayered, isSurface, takesInitialStress } from "./element-traits.js";
import type { MeshArrays } from "./state.js";
import type { Element } from "./structure.js";
import { combine, length, vectorAt } from "./vectors.js";

/** A shell's stiffness about its own normal is round-off. Above this share of that in bending, it is meant. */
const DRILLING_SHARE = 1e-3;
const DROPPED_DRILLING =
  "its type resists rotation about its own normal, but declares no dofs, so it gets a shell's five and is too stiff in its plane. " +
  'Give the type dofs: ["ux", "uy", "uz", "rx", "ry", "rz"]';

function loadView(view: ElementView, mesh: MeshArrays, index: number, nodes: readonly number[]): void {
  const { coordinates, directors, nodeStart, historyStart } = mesh;
  for (let local = 0, at = 0; local < nodes.length; local++) {
    for (let k = 0; k < 3; k++, at++) {
      view.positions[at] = coordinates[3 * nodes[local] + k] - coordinates[3 * nodes[0] + k];
      view.directors[at] = directors[3 * nodeStart[index] + at];
    }
  }
  view.historyAt = historyStart[index];
}

function initialize(kernel: ElementKernel, view: ElementView, element: Element): void {
  try {
    if (element.initialStress && !takesInitialStress(element.type))
      throw new InputError(`a ${element.type.name} takes no initial stress. Leave it out of that set`);
    kernel.initialize(view, element);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`element ${element.id}: ${error.message}`) : error;
  }
}

/** The 3 x 3 of the first tangent that belongs to three dofs, from `first` on. */
function blockOf({ tangent }: ElementKernel, first: number): number[] {
  const entry = (i: number, j: number): number => tangent[triangle(first + Math.max(i, j)) + first + Math.min(i, j)];
  return [0, 1, 2].flatMap((i) => [0, 1, 2].map((j) => entry(i, j)));
}

function traceOf(block: readonly number[]): number {
  return block[0] + block[4] + block[8];
}

function resistsDrilling(kernel: ElementKernel, view: ElementView): boolean {
  const rotations = blockOf(kernel, MAX_NODE_DOFS / 2);
  return length(combine(vectorAt(view.directors, 0), rotations)) > DRILLING_SHARE * traceOf(rotations);
}

/** A surface's diagonal, or a line's chord. */
function sizeOf({ type, nodes }: Element, view: ElementView): number {
  return length(vectorAt(view.positions, isSurface(type) ? 2 : nodes.length - 1));
}

/** Returns a typical element's size, and the force that would stretch it by a strain of one. */
export function initializeElements(
  elements: readonly Element[],
  mesh: MeshArrays,
  kernels: readonly ElementKernel[],
  warnings: Map<string, number>,
): { length: number; stiffness: number } {
  const views: ElementView[] = [];
  /** For each group, the force for a unit of displacement. */
  const stiffnesses: number[] = [];
  let [sizes, sized, total] = [0, 0, 0];
  elements.forEach((element, index) => {
    const { id, type, nodes, section } = element;
    const group = mesh.groupOf[index];
    const [kernel, isFirst] = [kernels[group], views[group] === undefined];
    views[group] ??= createElementView(nodes.length, mesh.history);
    const view = views[group];
    loadView(view, mesh, index, nodes);
    initialize(kernel, view, element);
    if (isFirst && !shellPatternOf(type)) {
      kernel.evaluate(view, "small", "material");
      if (hasShellDofs(type) && resistsDrilling(kernel, view)) warnings.set(DROPPED_DRILLING, id);
    }
    stiffnesses[group] ??= isLayered(type)
      ? section.layers[0].material.elasticModuli[0] * sectionThickness(section)
      : traceOf(blockOf(kernel, 0));
    const size = sizeOf(element, view);
    sizes += size;
    sized += Number(size > 0);
    total += stiffnesses[group];
  });
  const typical = sizes / sized || 1;
  return { length: typical, stiffness: (typical * total) / elements.length };
}
