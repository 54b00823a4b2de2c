import { identityMatrices } from "../model/element.js";
import type { State } from "../model/state.js";
import type { Freedom, RigidBody, Support } from "../model/structure.js";
import { ConstraintGeometry } from "./constraint-geometry.js";
import type { Constraints } from "./couplings.js";
import type { DofHandler } from "./dof-handler.js";
import { type Combination, Elimination } from "./elimination.js";
import { NEGLIGIBLE_SHARE, ReplayedElimination, type SlotRow, type VaryingConstraint } from "./replayed-elimination.js";

/** Each dof as a sum of coefficients times unknowns. */
export interface Terms {
  start: Int32Array;
  unknowns: Int32Array;
  coefficients: Float64Array;
  /** For a coefficient that changes with a nonlinear constraint, its slot in their elimination. The others have -1. */
  slots: Int32Array;
}

/** A direction cosine below this is round-off, and would only add fill. */
const ZERO_COSINE = 1e-12;

function resolve(dofs: DofHandler, dof: Freedom, factor: number): [number, number][] {
  return dofs
    .resolve(dof)
    .filter(([, cosine]) => Math.abs(cosine) > ZERO_COSINE)
    .map(([index, cosine]) => [index, cosine * factor]);
}

/** The reference node of each dof that a rigid body moves. */
function rigidDofs(bodies: readonly RigidBody[], dofs: DofHandler): Map<number, number> {
  const references = new Map<number, number>();
  const follow = (node: number, count: number, reference: number): void => {
    for (let local = 0; local < count; local++) references.set(dofs.start[node] + local, reference);
  };
  for (const { reference, tied, pinned } of bodies) {
    for (const node of tied) follow(node, 6, reference);
    for (const node of pinned) follow(node, 3, reference);
  }
  return references;
}

/** The nonlinear constraints, on the variables that the linear ones have left. Each has its gap as a variable too. */
function linearized(
  geometry: ConstraintGeometry,
  dofs: DofHandler,
  rows: ReadonlyMap<number, Combination>,
  firstGap: number,
): VaryingConstraint[] {
  return geometry.groups.flatMap((group) =>
    group.sums.map((sum, index) => ({
      terms: [
        ...[...geometry.dofsOfSum(group, sum)].flatMap((place) =>
          [...(rows.get(group.dofs[place]) ?? [[group.dofs[place], 1]])].map(([variable, factor]) => ({
            variable,
            source: group.gradientsAt + index * group.dofs.length + place,
            factor,
          })),
        ),
        { variable: firstGap + group.first + index, source: geometry.gradients.length - 1, factor: -1 },
      ],
      slack: group.slack,
      prefers: (variable) => variable >= dofs.start[group.dependent] && variable < dofs.start[group.dependent + 1],
    })),
  );
}

/** Each dof in terms of the elimination's variables: the dofs that are left, the supports' values, and the gaps. */
function expandDofs(
  dofs: DofHandler,
  rows: ReadonlyMap<number, Combination>,
  coupled: ReadonlyMap<number, SlotRow>,
  rigid: ReadonlyMap<number, number>,
): Terms {
  const leadersOf = new Map<number, number[]>();
  for (const [dof, reference] of rigid) {
    const local = dof - dofs.start[dofs.describe(dof).node];
    leadersOf.set(
      dof,
      rigidLeaders(local).map((k) => dofs.start[reference] + k),
    );
  }
  const sizeOf = (variable: number): number => coupled.get(variable)?.size ?? 1;
  const termCount = (dof: number): number =>
    [...(rows.get(dof)?.keys() ?? [dof])].reduce((sum, variable) => sum + sizeOf(variable), 0);
  let room = dofs.count;
  for (const dof of [...rows.keys(), ...coupled.keys(), ...[...leadersOf.values()].flat()]) room += termCount(dof);
  const [start, unknowns, slots] = [dofs.count + 1, room, room].map((size) => new Int32Array(size));
  const coefficients = new Float64Array(room);
  let count = 0;
  const addTerm = (coefficient: number, variable: number, slot: number): void => {
    unknowns[count] = variable;
    slots[count] = slot;
    coefficients[count++] = coefficient;
  };
  const addVariable = (coefficient: number, variable: number): void => {
    const row = coupled.get(variable);
    if (row) for (const [other, slot] of row) addTerm(coefficient, other, slot);
    else addTerm(coefficient, variable, -1);
  };
  const addDof = (dof: number): void => {
    const row = rows.get(dof);
    if (row) row.forEach(addVariable);
    else addVariable(1, dof);
  };
  for (let dof = 0; dof < dofs.count; dof++) {
    const leaders = leadersOf.get(dof);
    if (leaders) leaders.forEach(addDof);
    else addDof(dof);
    start[dof + 1] = count;
  }
  return { start, unknowns, coefficients, slots };
}

/** Gives each variable its number, in place, and drops the terms of those that have none. */
function renumber({ start, unknowns, coefficients, slots }: Terms, numbers: Int32Array): Terms {
  let count = 0;
  for (let dof = 1, term = 0; dof < start.length; dof++) {
    for (; term < start[dof]; term++) {
      if (numbers[unknowns[term]] < 0) continue;
      unknowns[count] = numbers[unknowns[term]];
      slots[count] = slots[term];
      coefficients[count++] = coefficients[term];
    }
    start[dof] = count;
  }
  return { start, unknowns: unknowns.subarray(0, count), coefficients: coefficients.subarray(0, count), slots };
}

/**
 * What is left of the degrees of freedom (dofs) once supports and constraints are eliminated.
 * The free unknowns come first. Support number s then has the prescribed unknown `freeCount + s`, whose
 * force is its reaction. Last come the gaps of any nonlinear constraints: see coupled-dofs.ts.
 *
 * Take four dofs, where support 0 holds dof 1 and an equation says that dof 3 = 2 dof 0 - dof 1:
 *
 *     unknown               0    1  |  2          freeCount = 2, count = 3
 *     dofOf                 0    2  |  support 0
 *
 *     dof                   0    1    2    3
 *     terms.start           0    1    2    3         5
 *     terms.unknowns        0    2    1    0    2
 *     terms.coefficients    1    1    1    2   -1
 *
 * The terms of dof d run from `start[d]` up to `start[d + 1]`. They are the rows of a matrix T, with
 * dofs = T unknowns, and forces on unknowns = T' forces on dofs.
 */
export class Unknowns {
  readonly terms: Terms;
  readonly freeCount: number;
  readonly count: number;
  /** The dof behind each free unknown. */
  readonly dofOf: Int32Array;
  /** Sums over supports, by their numbers, that must stay zero because those supports repeat each other. */
  readonly repeats: Combination[] = [];
  readonly geometry: ConstraintGeometry;
  readonly elimination: ReplayedElimination;

  constructor(state: State, dofs: DofHandler, supports: readonly Support[], constraints: Constraints) {
    const rows = this.eliminate(dofs, supports, constraints);
    const firstGap = dofs.count + supports.length;
    const lengthOf = (variable: number): number => {
      if (variable >= firstGap) return Infinity;
      return (supports[variable - dofs.count] ?? dofs.describe(variable)).kind === "rotation" ? state.lengthScale : 1;
    };
    this.geometry = new ConstraintGeometry(constraints.groups, dofs, state.mesh.coordinates);
    if (constraints.groups.length > 0) {
      const { deformed, displacements, rotations } = state;
      this.geometry.evaluate({
        displacements: deformed ? displacements : new Float64Array(displacements.length),
        rotations: deformed ? rotations : identityMatrices(rotations.length / 9),
        axes: dofs.axes,
      });
    }
    const varying = linearized(this.geometry, dofs, rows, firstGap);
    this.elimination = new ReplayedElimination(varying, this.geometry.gradients, { dofCount: dofs.count, lengthOf });
    for (const rest of this.elimination.repeats) this.addRepeat(rest, dofs);
    const variables = expandDofs(dofs, rows, this.elimination.solved, rigidDofs(constraints.rigidBodies, dofs));

    const numbers = new Int32Array(firstGap + varying.length).fill(-1);
    this.markFelt(state, dofs, variables, lengthOf, numbers);
    let count = 0;
    const dofOf = new Int32Array(dofs.count);
    for (let dof = 0; dof < dofs.count; dof++) {
      if (numbers[dof] < 0) continue;
      dofOf[count] = dof;
      numbers[dof] = count++;
    }
    this.dofOf = dofOf.subarray(0, count);
    this.freeCount = count;
    for (let variable = dofs.count; variable < numbers.length; variable++) numbers[variable] = count++;
    this.count = count;
    this.terms = renumber(variables, numbers);
  }

  /** A dof that no element feels is left out, so that a loose node, or the rotation at a truss's end, is no mechanism. */
  private markFelt(
    { activeDofs }: State,
    dofs: DofHandler,
    { start, unknowns, slots }: Terms,
    lengthOf: (variable: number) => number,
    numbers: Int32Array,
  ): void {
    const { values } = this.elimination;
    const isFelt = (dof: number, term: number): boolean =>
      slots[term] < 0 || Math.abs(values[slots[term]]) * lengthOf(dof) > NEGLIGIBLE_SHARE * lengthOf(unknowns[term]);
    for (let node = 0, dof = 0; node < activeDofs.length; node++) {
      for (let bit = 1; dof < dofs.start[node + 1]; dof++, bit <<= 1) {
        const end = activeDofs[node] & bit ? start[dof + 1] : 0;
        for (let term = start[dof]; term < end; term++) if (isFelt(dof, term)) numbers[unknowns[term]] = 0;
      }
    }
  }

  private addRepeat(rest: Combination, dofs: DofHandler): void {
    this.repeats.push(new Map([...rest].map(([variable, factor]) => [variable - dofs.count, factor])));
  }

  private eliminate(
    dofs: DofHandler,
    supports: readonly Support[],
    { equations }: Constraints,
  ): ReadonlyMap<number, Combination> {
    const elimination = new Elimination(dofs.count);
    const impose = (terms: [number, number][]): void => {
      const rest = elimination.impose(terms);
      if (rest?.size) this.addRepeat(rest, dofs);
    };
    supports.forEach((support, index) => {
      if (dofs.canHold(support)) impose([...resolve(dofs, support, 1), [dofs.count + index, -1]]);
    });
    for (const equation of equations) impose(equation.flatMap((term) => resolve(dofs, term, term.coefficient)));
    return elimination.finish();
  }
}

/** Which of its reference node's dofs drive a rigid node's: its own, and for a translation all three rotations. */
export function rigidLeaders(local: number): number[] {
  return local < 3 ? [local, 3, 4, 5] : [local];
}
