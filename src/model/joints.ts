// Where a beam meets a smooth shell at one node. The shell has no stiffness about its normal, so the joint is a hinge.
import { hasShellDofs, nodalDofs, ROTATION_DOFS } from "./element-traits.js";
import type { State } from "./state.js";
import type { Structure } from "./structure.js";

/** The nodes of such joints. A beam that goes on to a neighbouring node of the shell passes the moment on as forces. */
export function drillingHinges(state: State): number[] {
  return [...sharedHinges(state), ...tiedHinges(state)];
}

function tiedHinges({ structure: { elements, couplings = [] }, normals, declaredDofs }: State): number[] {
  const tied = new Set(
    couplings.flatMap((own) =>
      own.kind === "tie" && own.rotations && own.leaders.every(({ node }) => normals[node]) ? [own.node] : [],
    ),
  );
  const joints = new Set([...tied].filter((node) => (declaredDofs[node] & ROTATION_DOFS) === ROTATION_DOFS));
  for (const { nodes } of joints.size > 0 ? elements : [])
    if (nodes.filter((node) => tied.has(node)).length > 1) for (const node of nodes) joints.delete(node);
  return [...joints];
}

function sharedHinges({ structure, normals, declaredDofs }: State): number[] {
  const { elements, rigidBodies } = structure;
  const joints = new Map<number, Set<number>>();
  for (let node = 0; node < normals.length; node++)
    if (normals[node] && (declaredDofs[node] & ROTATION_DOFS) === ROTATION_DOFS) joints.set(node, new Set());
  if (joints.size === 0) return [];
  for (const { type, nodes } of elements)
    if (hasShellDofs(type)) for (const node of nodes) for (const other of nodes) joints.get(node)?.add(other);
  for (const { type, section, nodes } of elements) {
    if (hasShellDofs(type)) continue;
    const dofs = nodalDofs(type, section);
    const bending = nodes.filter((_, local) => (dofs[local] & ROTATION_DOFS) === ROTATION_DOFS);
    for (const node of bending)
      if (bending.some((other) => other !== node && joints.get(node)?.has(other))) joints.delete(node);
  }
  for (const { reference, tied } of rigidBodies) for (const node of [reference, ...tied]) joints.delete(node);
  return [...joints.keys()];
}

export function describeHinge({ nodeIds, elements }: Structure, node: number): string {
  const member = elements.find(
    ({ type, nodes }) => !hasShellDofs(type) && !type.actsInFixedAxes && nodes.includes(node),
  );
  return (
    `at node ${nodeIds[node]} a ${member?.type.name ?? "beam"} meets a smooth shell, which cannot resist a moment about its normal, so the joint is a hinge about that axis. ` +
    "To make it rigid, run a beam on along an element's edge, or tie the nodes round the joint into a rigid body"
  );
}
