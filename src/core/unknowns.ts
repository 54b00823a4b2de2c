import { InputError } from "../errors.js";
import type { DofHandler } from "./dof-handler.js";
import { type Combination, Elimination } from "./elimination.js";
import type { State } from "./state.js";
import { describeDof, type Freedom, type Structure, type Support } from "./structure.js";

/** Each dof as a sum of coefficients times unknowns. */
export interface Terms {
  start: Int32Array;
  unknowns: Int32Array;
  coefficients: Float64Array;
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
function rigidDofs(structure: Structure, dofs: DofHandler): Map<number, number> {
  const references = new Map<number, number>();
  const bodies = new Set(structure.rigidBodies.map(({ reference }) => reference));
  const follow = (node: number, count: number, reference: number): void => {
    if (references.has(dofs.start[node]) || bodies.has(node)) {
      throw new InputError(
        `node ${structure.nodeIds[node]} belongs to two rigid bodies. Join them into one, or take it out of one`,
      );
    }
    for (let local = 0; local < count; local++) references.set(dofs.start[node] + local, reference);
  };
  for (const { reference, tied, pinned } of structure.rigidBodies) {
    for (const node of tied) follow(node, 6, reference);
    for (const node of pinned) follow(node, 3, reference);
  }
  return references;
}

/**
 * What is left of the degrees of freedom (dofs) once supports, equations and rigid bodies are eliminated.
 * The free unknowns come first. Support number s then has the prescribed unknown `freeCount + s`, whose
 * force is its reaction.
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
 * dofs = T unknowns (`expand`) and forces on unknowns = T' forces on dofs (`reduce`).
 */
export class Unknowns {
  readonly terms: Terms;
  readonly freeCount: number;
  readonly count: number;
  /** The dof behind each free unknown. */
  readonly dofOf: number[] = [];
  /** Sums over supports, by their numbers, that must stay zero because those supports repeat each other. */
  readonly repeats: Combination[] = [];

  constructor(state: State, dofs: DofHandler, supports: readonly Support[]) {
    const { structure, allocator } = state;
    const rigid = rigidDofs(structure, dofs);
    const rows = this.eliminate(structure, dofs, supports, rigid);
    const expand = (dof: number): [number, number][] => {
      const row = rows.get(dof);
      return row ? [...row] : [[dof, 1]];
    };
    const expansions: [number, number][][] = [];
    for (let node = 0; node < structure.nodeIds.length; node++) {
      for (let dof = dofs.start[node]; dof < dofs.start[node + 1]; dof++) {
        const reference = rigid.get(dof);
        const local = dof - dofs.start[node];
        expansions.push(
          reference === undefined ? expand(dof) : rigidLeaders(local).flatMap((k) => expand(dofs.start[reference] + k)),
        );
      }
    }

    // A dof that no element feels is left out, so that loose nodes are no mechanism.
    const numbers = new Int32Array(dofs.count).fill(-1);
    for (const node of new Set(state.mesh.nodes)) {
      for (let dof = dofs.start[node]; dof < dofs.start[node + 1]; dof++) {
        for (const term of expansions[dof]) if (term[0] < dofs.count) numbers[term[0]] = 0;
      }
    }
    numbers.forEach((mark, dof) => {
      if (mark === 0) numbers[dof] = this.dofOf.push(dof) - 1;
    });
    this.freeCount = this.dofOf.length;
    this.count = this.freeCount + supports.length;

    const [lengths, unknowns, coefficients]: number[][] = [[], [], []];
    for (const expansion of expansions) {
      const before = unknowns.length;
      for (const [variable, coefficient] of expansion) {
        const unknown = variable < dofs.count ? numbers[variable] : this.freeCount + variable - dofs.count;
        if (unknown < 0) continue;
        unknowns.push(unknown);
        coefficients.push(coefficient);
      }
      lengths.push(unknowns.length - before);
    }
    this.terms = {
      start: allocator.starts(lengths),
      unknowns: allocator.integers(unknowns),
      coefficients: allocator.doubles(coefficients),
    };
  }

  /** From unknowns to dofs. */
  expand(values: Float64Array, out: Float64Array): void {
    const { start, unknowns, coefficients } = this.terms;
    for (let dof = 0; dof < out.length; dof++) {
      let sum = 0;
      for (let term = start[dof]; term < start[dof + 1]; term++) sum += coefficients[term] * values[unknowns[term]];
      out[dof] = sum;
    }
  }

  /** From forces on dofs to forces on unknowns. */
  reduce(forces: Float64Array, out: Float64Array): void {
    const { start, unknowns, coefficients } = this.terms;
    out.fill(0);
    for (let dof = 0; dof < forces.length; dof++) {
      for (let term = start[dof]; term < start[dof + 1]; term++)
        out[unknowns[term]] += coefficients[term] * forces[dof];
    }
  }

  private eliminate(
    structure: Structure,
    dofs: DofHandler,
    supports: readonly Support[],
    rigid: Map<number, number>,
  ): ReadonlyMap<number, Combination> {
    const elimination = new Elimination(dofs.count);
    const impose = (terms: [number, number][]): void => {
      const clash = terms.find(([dof]) => rigid.has(dof));
      if (clash) {
        const where = describeDof(structure, dofs.describe(clash[0]));
        throw new InputError(
          `${where}: a rigid body moves it, so it cannot also have a support or an equation. Constrain the body's reference node instead`,
        );
      }
      const rest = elimination.impose(terms);
      if (rest?.size)
        this.repeats.push(new Map([...rest].map(([variable, factor]) => [variable - dofs.count, factor])));
    };
    supports.forEach((support, index) => {
      if (dofs.canHold(support)) impose([...resolve(dofs, support, 1), [dofs.count + index, -1]]);
    });
    for (const equation of structure.equations)
      impose(equation.flatMap((term) => resolve(dofs, term, term.coefficient)));
    return elimination.finish();
  }
}

/** Which of its reference node's dofs drive a rigid node's: its own, and for a translation all three rotations. */
export function rigidLeaders(local: number): number[] {
  return local < 3 ? [local, 3, 4, 5] : [local];
}
