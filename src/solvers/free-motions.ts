// Finds the rigid motions that nothing resists. Each part's six motions, and each unknown of a node that is in no part,
// span them, so they are the null vectors of the tangent projected on those.
import { greatest, group } from "d3-array";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { hasEdges } from "../model/element-traits.js";
import type { Freedom, Structure } from "../model/structure.js";
import { AXES, add, cross, dot, subtract, type Vector, vectorAt } from "../model/vectors.js";
import type { Equilibrium } from "./equilibrium.js";
import { addMultiple, inner, scaleBy } from "./vector-math.js";

/** A motion this soft, beside one element, has no stiffness. */
const NO_STIFFNESS = 1e-11;
/** So many numbers may be spent on the trial motions. */
const MOST_MOTIONS = 300;
const MOST_NUMBERS = 5e7;
/** Loads are in balance if their work on a motion cancels to this share, or is only round-off. */
const UNBALANCED = 1e-3;
const ROUND_OFF = 1e-9;
/** A rotation is held only where no translation will do. */
const ROTATION_WEIGHT = 1e-6;

/** For each node, one node that stands for all that are joined to it. */
function partsOf({ nodeIds, elements }: Structure): (node: number) => number {
  const parents = Int32Array.from(nodeIds.keys());
  const rootOf = (start: number): number => {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (const { type, nodes } of elements)
    if (hasEdges(type)) for (const node of nodes) parents[rootOf(node)] = rootOf(nodes[0]);
  return rootOf;
}

/** They are orthonormal, once each rotation has been made a distance. */
function rigidMotions({ state, metric, size }: Equilibrium, dofs: readonly Freedom[]): Float64Array[] | undefined {
  const rootOf = partsOf(state.structure);
  const parts = group(dofs.keys(), (unknown) => rootOf(dofs[unknown].node));
  if (6 * parts.size > Math.min(MOST_MOTIONS, MOST_NUMBERS / size)) return undefined;
  const placeOf = (node: number): Vector =>
    add(vectorAt(state.mesh.coordinates, node), vectorAt(state.displacements, node), Number(state.deformed));
  return [...parts].flatMap(([root, unknowns]) => {
    const basis: Float64Array[] = [];
    for (const [index, axis] of [...AXES, ...AXES].entries()) {
      const motion = new Float64Array(size);
      for (const unknown of unknowns) {
        const { node, kind, direction } = dofs[unknown];
        const isAlong = (kind === "translation") === index < 3;
        const velocity = index < 3 || isAlong ? axis : cross(axis, subtract(placeOf(node), placeOf(root)));
        motion[unknown] = index < 3 && !isAlong ? 0 : dot(direction, velocity) * Math.sqrt(metric[unknown]);
      }
      const whole = inner(motion, motion);
      for (const other of [...basis, ...basis]) addMultiple(other, -inner(other, motion), motion);
      if (inner(motion, motion) > 1e-16 * whole) basis.push(scaleBy(motion, 1 / Math.sqrt(inner(motion, motion))));
    }
    return basis;
  });
}

function nullVectors({ assembly, matrix, metric, state }: Equilibrium, basis: readonly Float64Array[]): Float64Array[] {
  const unscaled = (vector: Float64Array): Float64Array => metric.map((square, at) => vector[at] / Math.sqrt(square));
  const projected = basis.map((motion) => {
    const [values, forces] = [0, 1].map(() => new Float64Array(assembly.unknowns.count));
    values.set(unscaled(motion));
    matrix.multiply(values, forces);
    const scaled = unscaled(forces);
    return basis.map((other) => inner(other, scaled));
  });
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix(projected), {
    assumeSymmetric: true,
  });
  return realEigenvalues.flatMap((stiffness, column) => {
    if (!(Math.abs(stiffness) < (NO_STIFFNESS * state.stiffnessScale) / state.lengthScale)) return [];
    const motion = new Float64Array(metric.length);
    for (const [row, part] of basis.entries()) addMultiple(part, eigenvectorMatrix.get(row, column), motion);
    return [motion];
  });
}

function isLoaded({ rate, metric }: Equilibrium, motion: Float64Array): boolean {
  let [work, size, loads, largest] = [0, 0, 0, 0];
  for (let unknown = 0; unknown < motion.length; unknown++) {
    const force = rate[unknown] / Math.sqrt(metric[unknown]);
    work += force * motion[unknown];
    size += Math.abs(force * motion[unknown]);
    loads += Math.abs(force);
    largest = Math.max(largest, Math.abs(motion[unknown]));
  }
  return Math.abs(work) > UNBALANCED * size + ROUND_OFF * loads * largest;
}

export interface FreeMotion {
  /** The dof that moves most, and so holds it best. */
  dof: Freedom;
  isLoaded: boolean;
}

/** The tangent must have been assembled in double precision. */
export function findFreeMotions(equilibrium: Equilibrium): FreeMotion[] {
  const { assembly } = equilibrium;
  const dofs = Array.from(assembly.unknowns.dofOf, (dof) => assembly.dofs.describe(dof));
  const basis = rigidMotions(equilibrium, dofs);
  const motions = basis?.length ? nullVectors(equilibrium, basis) : [];
  return motions.map(() => {
    const sizeAt = (unknown: number): number =>
      motions.reduce((sum, motion) => sum + motion[unknown] ** 2, 0) *
      (dofs[unknown].kind === "rotation" ? ROTATION_WEIGHT : 1);
    // Of several that move alike the first is taken, so that round-off does not choose.
    const most = sizeAt(greatest(dofs.keys(), sizeAt) ?? 0);
    const unknown = dofs.findIndex((_, other) => sizeAt(other) > 0.999 * most);
    const shares = motions.map((motion) => motion[unknown]);
    const size = Math.hypot(...shares);
    const held = new Float64Array(dofs.length);
    for (const [index, motion] of motions.entries()) addMultiple(motion, shares[index] / size, held);
    for (const [index, motion] of motions.entries()) addMultiple(held, -shares[index] / size, motion);
    return { dof: dofs[unknown], isLoaded: isLoaded(equilibrium, held) };
  });
}
