import { InputError } from "../errors.js";
import { POINT_RESULTS } from "../kernels/point-results.js";
import type { Section } from "../materials/section.js";
import { findDirectors } from "./directors.js";
import { type ElementType, identityMatrices } from "./element.js";
import { initializeElements } from "./element-setup.js";
import { ALL_DOFS, hasShellDofs, nodalDofs, sectionProblem } from "./element-traits.js";
import { packLists, startsOf } from "./lists.js";
import type { Element, Structure } from "./structure.js";
import { dot, type Vector, vectorAt } from "./vectors.js";

/** The elements of one type and section, which share a kernel. */
export interface ElementGroup {
  type: ElementType;
  section: Section;
}

/** The elements as flat arrays. Each `...Start` has an entry for each element, and one more. */
export interface MeshArrays {
  coordinates: Float64Array;
  groupOf: Int32Array;
  nodeStart: Int32Array;
  nodes: Int32Array;
  /** Three for each entry of `nodes`, before any rotation. */
  directors: Float64Array;
  historyStart: Int32Array;
  history: Float64Array;
  resultStart: Int32Array;
  /** POINT_RESULTS numbers for each integration point, as of the last commit. */
  results: Float64Array;
  /** The same for the results that types have named, each with as many numbers as it has names. */
  namedStart: Int32Array;
  named: Float64Array;
}

function groupElements(elements: readonly Element[]): { groups: ElementGroup[]; groupOf: number[] } {
  const groups: ElementGroup[] = [];
  const bySection = new Map<Section, Map<ElementType, number>>();
  const groupOf = elements.map(({ id, type, section }) => {
    const byType = bySection.get(section) ?? new Map<ElementType, number>();
    bySection.set(section, byType);
    const problem = byType.has(type) ? undefined : sectionProblem(type, section);
    if (problem) throw new InputError(`element ${id}: ${problem}`);
    const group = byType.get(type) ?? groups.push({ type, section }) - 1;
    byType.set(type, group);
    return group;
  });
  return { groups, groupOf };
}

/**
 * A structure's committed state: where its nodes are, and what its material remembers. Each loading moves the arrays
 * that change into its own kernels' memory, so they must not be held on to.
 */
export class State {
  readonly groups: ElementGroup[];
  readonly mesh: MeshArrays;
  /** Each smooth node's normal before any rotation. */
  readonly normals: (Vector | undefined)[];
  /** For each node, as bits: the dofs that any element resists, and those that elements other than shells do. */
  readonly activeDofs: Uint8Array;
  readonly declaredDofs: Uint8Array;
  /** What kernels have warned of, each with the id of the first element that did. */
  readonly warnings = new Map<string, number>();
  displacements: Float64Array;
  /** Nine for each node. */
  rotations: Float64Array;
  /** The sum of each node's rotation increments, which unlike its matrix counts whole turns. */
  rotationSums: Float64Array;
  /** Once any has been applied: the rise in temperature and its gradient, for each entry of `mesh.nodes`. */
  temperatures: Float64Array | undefined;
  /** A typical element's size, which makes moments and rotations comparable with forces and lengths. */
  readonly lengthScale: number;
  /** The force that would stretch a typical element by a strain of one. */
  readonly stiffnessScale: number;
  /** Whether the geometry follows the displacements. It does from the first finite increment on. */
  deformed = false;
  /** The largest norm of the element forces so far, against which residuals are judged. */
  forceScale = 0;

  constructor(readonly structure: Structure) {
    const { coordinates, elements, nodeIds } = structure;
    if (elements.length === 0) throw new InputError("the model has no elements");
    const { start: nodeStart, items: allNodes } = packLists(elements.map(({ nodes }) => nodes));
    const { ofElements, normals } = findDirectors(structure, allNodes);
    const { groups, groupOf } = groupElements(elements);
    const kernels = groups.map(({ type, section }) => type.createKernel(section));
    const historyStart = startsOf(groupOf.map((group) => kernels[group].historySize));
    const resultStart = startsOf(elements.map(({ type }) => type.points.length * POINT_RESULTS));
    const namedStart = startsOf(elements.map(({ type }) => type.points.length * (type.results?.length ?? 0)));
    this.groups = groups;
    this.normals = normals;
    this.mesh = {
      coordinates,
      groupOf: Int32Array.from(groupOf),
      nodeStart,
      nodes: allNodes,
      directors: ofElements,
      historyStart,
      history: new Float64Array(historyStart[elements.length]),
      resultStart,
      results: new Float64Array(resultStart[elements.length]),
      namedStart,
      named: new Float64Array(namedStart[elements.length]),
    };
    this.displacements = new Float64Array(coordinates.length);
    this.rotations = identityMatrices(nodeIds.length);
    this.rotationSums = new Float64Array(coordinates.length);
    this.activeDofs = new Uint8Array(nodeIds.length);
    this.declaredDofs = new Uint8Array(nodeIds.length);
    this.gatherDofs();
    const scales = initializeElements(elements, this.mesh, kernels, this.warnings);
    this.lengthScale = scales.length;
    this.stiffnessScale = scales.stiffness;
  }

  /** Takes it back to its first shape, with no stress and no memory. */
  reset(): void {
    const first = new State(this.structure);
    for (const name of ["displacements", "rotations", "rotationSums"] as const) this[name].set(first[name]);
    for (const name of ["history", "results", "named"] as const) this.mesh[name].set(first.mesh[name]);
    [this.temperatures, this.deformed] = [undefined, false];
  }

  currentNormal(node: number): Vector | undefined {
    const normal = this.normals[node];
    if (!normal || !this.deformed) return normal;
    const { rotations } = this;
    return [
      dot(vectorAt(rotations, 3 * node), normal),
      dot(vectorAt(rotations, 3 * node + 1), normal),
      dot(vectorAt(rotations, 3 * node + 2), normal),
    ];
  }

  private gatherDofs(): void {
    const { groupOf, nodeStart, nodes } = this.mesh;
    const declared = this.groups.map(({ type, section }) =>
      hasShellDofs(type) ? undefined : nodalDofs(type, section),
    );
    for (let element = 0, entry = 0; element < groupOf.length; element++) {
      const dofs = declared[groupOf[element]];
      for (let local = 0; entry < nodeStart[element + 1]; entry++, local++) {
        this.activeDofs[nodes[entry]] |= dofs ? dofs[local] : ALL_DOFS;
        if (dofs) this.declaredDofs[nodes[entry]] |= dofs[local];
      }
    }
  }
}
