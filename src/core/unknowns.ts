import { InputError } from "../errors.js";
import { type Combination, Elimination } from "./elimination.js";
import type { Freedoms } from "./freedoms.js";
import type { State } from "./state.js";
import { describeFreedom, type Freedom, type Structure, type Support } from "./structure.js";

/** Each freedom as a sum of coefficients times unknowns. */
export interface Terms {
  start: Int32Array;
  unknowns: Int32Array;
  coefficients: Float64Array;
}

/** A direction cosine below this is round-off, and would only add fill. */
const ZERO_COSINE = 1e-12;

function resolve(freedoms: Freedoms, freedom: Freedom, factor: number): [number, number][] {
  return freedoms
    .resolve(freedom)
    .filter(([, cosine]) => Math.abs(cosine) > ZERO_COSINE)
    .map(([index, cosine]) => [index, cosine * factor]);
}

/** The reference node of each freedom that a rigid body moves. */
function rigidFreedoms(structure: Structure, freedoms: Freedoms): Map<number, number> {
  const references = new Map<number, number>();
  const bodies = new Set(structure.rigidBodies.map(({ reference }) => reference));
  const follow = (node: number, count: number, reference: number): void => {
    if (references.has(freedoms.start[node]) || bodies.has(node)) {
      throw new InputError(
        `node ${structure.nodeIds[node]} belongs to two rigid bodies. Join them into one, or take it out of one`,
      );
    }
    for (let local = 0; local < count; local++) references.set(freedoms.start[node] + local, reference);
  };
  for (const { reference, tied, pinned } of structure.rigidBodies) {
    for (const node of tied) follow(node, 6, reference);
    for (const node of pinned) follow(node, 3, reference);
  }
  return references;
}

/**
 * What is left once supports, equations and rigid bodies are eliminated. The free unknowns come
 * first. Support number s then has the prescribed unknown `freeCount + s`, whose force is its reaction.
 */
export class Unknowns {
  readonly terms: Terms;
  readonly freeCount: number;
  readonly count: number;
  /** The freedom behind each free unknown. */
  readonly freedomOf: number[] = [];
  /** Sums over supports, by their numbers, that must stay zero because those supports repeat each other. */
  readonly repeats: Combination[] = [];

  constructor(state: State, freedoms: Freedoms, supports: readonly Support[]) {
    const { structure, allocator } = state;
    const rigid = rigidFreedoms(structure, freedoms);
    const rows = this.eliminate(structure, freedoms, supports, rigid);
    const expand = (freedom: number): [number, number][] => {
      const row = rows.get(freedom);
      return row ? [...row] : [[freedom, 1]];
    };
    const expansions: [number, number][][] = [];
    for (let node = 0; node < structure.nodeIds.length; node++) {
      for (let freedom = freedoms.start[node]; freedom < freedoms.start[node + 1]; freedom++) {
        const reference = rigid.get(freedom);
        const local = freedom - freedoms.start[node];
        expansions.push(
          reference === undefined
            ? expand(freedom)
            : rigidLeaders(local).flatMap((k) => expand(freedoms.start[reference] + k)),
        );
      }
    }

    // A freedom that no element feels is left out, so that loose nodes are no mechanism.
    const numbers = new Int32Array(freedoms.count).fill(-1);
    for (const node of new Set(state.mesh.nodes)) {
      for (let freedom = freedoms.start[node]; freedom < freedoms.start[node + 1]; freedom++) {
        for (const term of expansions[freedom]) if (term[0] < freedoms.count) numbers[term[0]] = 0;
      }
    }
    numbers.forEach((mark, freedom) => {
      if (mark === 0) numbers[freedom] = this.freedomOf.push(freedom) - 1;
    });
    this.freeCount = this.freedomOf.length;
    this.count = this.freeCount + supports.length;

    const [lengths, unknowns, coefficients]: number[][] = [[], [], []];
    for (const expansion of expansions) {
      const before = unknowns.length;
      for (const [variable, coefficient] of expansion) {
        const unknown = variable < freedoms.count ? numbers[variable] : this.freeCount + variable - freedoms.count;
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

  /** From unknowns to freedoms. */
  expand(values: Float64Array, out: Float64Array): void {
    const { start, unknowns, coefficients } = this.terms;
    for (let freedom = 0; freedom < out.length; freedom++) {
      let sum = 0;
      for (let term = start[freedom]; term < start[freedom + 1]; term++)
        sum += coefficients[term] * values[unknowns[term]];
      out[freedom] = sum;
    }
  }

  /** From forces on freedoms to forces on unknowns. */
  reduce(forces: Float64Array, out: Float64Array): void {
    const { start, unknowns, coefficients } = this.terms;
    out.fill(0);
    for (let freedom = 0; freedom < forces.length; freedom++) {
      for (let term = start[freedom]; term < start[freedom + 1]; term++)
        out[unknowns[term]] += coefficients[term] * forces[freedom];
    }
  }

  private eliminate(
    structure: Structure,
    freedoms: Freedoms,
    supports: readonly Support[],
    rigid: Map<number, number>,
  ): ReadonlyMap<number, Combination> {
    const elimination = new Elimination(freedoms.count);
    const impose = (terms: [number, number][]): void => {
      const clash = terms.find(([freedom]) => rigid.has(freedom));
      if (clash) {
        const where = describeFreedom(structure, freedoms.describe(clash[0]));
        throw new InputError(
          `${where}: a rigid body moves it, so it cannot also have a support or an equation. Constrain the body's reference node instead`,
        );
      }
      const rest = elimination.impose(terms);
      if (rest?.size)
        this.repeats.push(new Map([...rest].map(([variable, factor]) => [variable - freedoms.count, factor])));
    };
    supports.forEach((support, index) => {
      if (freedoms.canHold(support)) impose([...resolve(freedoms, support, 1), [freedoms.count + index, -1]]);
    });
    for (const equation of structure.equations)
      impose(equation.flatMap((term) => resolve(freedoms, term, term.coefficient)));
    return elimination.finish();
  }
}

/** Which of its reference node's freedoms drive a rigid node's: its own, and for a translation all three turns. */
export function rigidLeaders(local: number): number[] {
  return local < 3 ? [local, 3, 4, 5] : [local];
}
