import { startsOf } from "../model/lists.js";
import type { State } from "../model/state.js";
import type { Freedom, Support } from "../model/structure.js";
import { AXES, cross, dot, length, reject, tangentAxes, unit, type Vector, vectorAt } from "../model/vectors.js";
import { type Constraints, SIN_DRILLING_ANGLE } from "./couplings.js";

const PARALLEL = 1e-9;

interface NodeAxes {
  axes: readonly Vector[];
  /** How many of the first axes turn with the node. The others are fixed in space. */
  corotating: number;
}

const NONE: readonly Vector[] = [];
const GLOBAL_AXES: NodeAxes = { axes: AXES, corotating: 0 };

/** Unit vectors at right angles that span the directions. */
function span(directions: readonly Vector[]): Vector[] {
  const basis: Vector[] = [];
  for (const direction of directions) {
    const rest = basis.reduce(reject, direction);
    if (length(rest) > PARALLEL) basis.push(unit(rest));
  }
  return basis;
}

/** A smooth node has no stiffness about its normal, so that rotation must never be an unknown. */
function smoothAxes(normal: Vector, held: readonly Vector[]): NodeAxes {
  if (held.length === 0) return { axes: tangentAxes(normal), corotating: 2 };
  if (held.length === 1) {
    if (Math.abs(dot(held[0], normal)) > SIN_DRILLING_ANGLE) return { axes: tangentAxes(normal), corotating: 2 };
    return { axes: [unit(cross(normal, held[0])), held[0]], corotating: 1 };
  }
  const free = cross(held[0], held[1]);
  const freeIsDrilling = held.length === 2 && length(cross(free, normal)) < SIN_DRILLING_ANGLE;
  return { axes: freeIsDrilling ? held : [...held.slice(0, 2), free], corotating: 0 };
}

/** An equation's coefficients hold for axes that stay where they are. If it needs only one, the other may follow the surface. */
function tiedAxes(normal: Vector, used: readonly Vector[], { axes }: NodeAxes): NodeAxes {
  const isOneTilt = used.length === 1 && Math.abs(dot(used[0], normal)) < PARALLEL;
  return isOneTilt ? smoothAxes(normal, used) : { axes, corotating: 0 };
}

function rotationsByNode(dofs: readonly Freedom[]): Map<number, Vector[]> {
  const found = new Map<number, Vector[]>();
  for (const { node, kind, direction } of dofs)
    if (kind === "rotation") found.set(node, [...(found.get(node) ?? []), direction]);
  return found;
}

/** Whether an element other than a shell resists a rotation that is well out of a smooth surface. */
function drills(declaredDofs: number, normal: Vector): boolean {
  return normal.some((cosine, axis) => declaredDofs & (1 << (3 + axis)) && Math.abs(cosine) > SIN_DRILLING_ANGLE);
}

/** Numbers each node's dofs: three translations, then a rotation about each of two or three axes. */
export class DofHandler {
  /** Where each node's dofs start, and after the last node, their count. */
  readonly start: Int32Array;
  /** Nine for each node, as of the last commit. */
  axes: Float64Array;
  readonly corotatingAxes: Uint8Array;
  readonly count: number;

  constructor(state: State, supports: readonly Support[], { equations, turnFully }: Constraints) {
    const { nodeIds } = state.structure;
    const held = rotationsByNode(supports);
    const inEquation = rotationsByNode(equations.flat());
    const chosen = nodeIds.map((_, node): NodeAxes => {
      const normal = turnFully.has(node) ? undefined : state.currentNormal(node);
      const directions = held.get(node);
      if (!normal || (state.declaredDofs[node] && drills(state.declaredDofs[node], normal))) return GLOBAL_AXES;
      const free = smoothAxes(normal, directions ? span(directions) : NONE);
      const tied = inEquation.get(node);
      return tied ? tiedAxes(normal, span([...(directions ?? []), ...tied]), free) : free;
    });
    this.start = startsOf(chosen.map(({ axes }) => 3 + axes.length));
    this.count = this.start[nodeIds.length];
    this.corotatingAxes = new Uint8Array(chosen.map(({ corotating }) => corotating));
    this.axes = new Float64Array(9 * nodeIds.length);
    chosen.forEach(({ axes }, node) => {
      for (let axis = 0; axis < axes.length; axis++)
        for (let k = 0; k < 3; k++) this.axes[9 * node + 3 * axis + k] = axes[axis][k];
    });
  }

  axisCount(node: number): number {
    return this.start[node + 1] - this.start[node] - 3;
  }

  /** A displacement or a rotation as pairs of [dof, coefficient]. */
  resolve({ node, kind, direction }: Freedom): [number, number][] {
    const first = this.start[node];
    if (kind === "translation") return direction.map((component, k) => [first + k, component]);
    const pairs: [number, number][] = [];
    for (let axis = 0; axis < this.axisCount(node); axis++)
      pairs.push([first + 3 + axis, dot(direction, vectorAt(this.axes, 3 * node + axis))]);
    return pairs;
  }

  /** Whether a support can act. One that holds a smooth node's drilling cannot. */
  canHold(support: Support): boolean {
    const corotating = this.corotatingAxes[support.node];
    if (support.kind === "translation" || corotating === 2) return support.kind === "translation";
    return Math.hypot(...this.resolve(support).map(([, coefficient]) => coefficient)) > 1 - PARALLEL;
  }

  describe(dof: number): Freedom {
    let node = 0;
    for (let step = 2 ** 30; step >= 1; step /= 2)
      if (node + step < this.start.length && this.start[node + step] <= dof) node += step;
    const local = dof - this.start[node];
    if (local < 3) return { node, kind: "translation", direction: AXES[local] };
    return { node, kind: "rotation", direction: vectorAt(this.axes, 3 * node + local - 3) };
  }
}
