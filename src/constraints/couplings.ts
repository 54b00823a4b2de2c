// Turns a structure's rigid bodies, couplings and equations into the three kinds of constraint that the core solves.
import { group, max, sort } from "d3-array";
import { sectionThickness } from "../materials/section.js";
import { COS_FOLD_ANGLE } from "../model/directors.js";
import { hasShellDofs, ROTATION_DOFS } from "../model/element-traits.js";
import type { State } from "../model/state.js";
import type {
  Coupling,
  DistributingCoupling,
  Equation,
  KinematicCoupling,
  RigidBody,
  Support,
  Tie,
} from "../model/structure.js";
import {
  AXES,
  add,
  cross,
  dot,
  length,
  scale,
  subtract,
  tangentAxes,
  unit,
  type Vector,
  vectorAt,
  ZERO,
} from "../model/vectors.js";

/**
 * An axis that turns with a group's reference node, times another vector: the line from that node to `node` or, if one
 * is given, a direction that turns with `node`.
 */
export interface Product {
  axis: Vector;
  node: number;
  direction?: Vector;
  /** The node that stands in for the reference node in this product. */
  from?: number;
}

/** Nonlinear constraints on the same nodes. Each is a sum of products that keeps its first value. */
export interface ConstraintGroup {
  reference: number;
  /** The node whose dofs are eliminated, where it has any to spare. */
  dependent: number;
  sums: Product[][];
  /** A sum that others imply but for this share of its terms is dropped. */
  slack?: number;
}

/** A held direction more than 30 degrees out of a smooth surface acts on its drilling. */
export const SIN_DRILLING_ANGLE = 0.5;
/** A node of a beam counts in a distributing coupling as a ball of this radius, in typical elements. */
const BEAM_RADIUS = 0.01;

/**
 * Held followers that outnumber their leaders repeat each other only as far as the meshes are straight. What is left
 * of such a tie is a small term, which would clamp the leaders if it were imposed.
 */
const TIE_SLACK = 0.01;

function sameRotation(node: number, other: number): Equation[] {
  return AXES.map((direction) => [
    { node, kind: "rotation", direction, coefficient: 1 },
    { node: other, kind: "rotation", direction, coefficient: -1 },
  ]);
}

/** A second vector that turns with its node stays at right angles to these axes. */
function keepsDirection(direction: Vector, nodes: Tie["leaders"]): Product[][] {
  return tangentAxes(direction).map((axis) =>
    nodes.map(({ node, weight }) => ({ axis: scale(axis, weight), node, direction })),
  );
}

/** The sine of the relative rotation about an axis. By itself, it makes a constant-velocity joint. */
function keepsTwist(about: Vector, nodes: Tie["leaders"]): Product[] {
  const [first, second] = tangentAxes(about);
  return nodes.flatMap(({ node, weight }) => [
    { axis: scale(second, weight), node, direction: first },
    { axis: scale(first, -weight), node, direction: second },
  ]);
}

export function nodesOfCoupling(coupling: Coupling): number[] {
  if (coupling.kind === "tie")
    return [coupling.node, ...[...coupling.leaders, ...(coupling.mortar?.leaders ?? [])].map(({ node }) => node)];
  const { kind, reference, nodes } = coupling;
  return [reference, ...(kind === "kinematic" ? nodes : nodes.map(({ node }) => node))];
}

/** Through a mortar, a support on a follower would hold its leaders only in the mean. Unless they are held too, it holds its nearest point. */
function asHeld(tie: Tie, held: ReadonlyMap<number, Support[]>): Tie {
  const { node, mortar } = tie;
  const isHeldAlike = ({ kind, direction }: Support, other: number): boolean =>
    (held.get(other) ?? []).some((own) => own.kind === kind && dot(own.direction, direction) > COS_FOLD_ANGLE);
  const isAlike = mortar?.leaders.every((leader) =>
    (held.get(node) ?? []).every((own) => isHeldAlike(own, leader.node)),
  );
  return mortar && isAlike ? { ...tie, leaders: mortar.leaders } : { ...tie, mortar: undefined };
}

/**
 * Where followers are held, their ties hold the leaders, and some repeat the others. Those that are kept must be the
 * ones nearest to the leaders' nodes, or their forces grow from node to node.
 */
function inOrder(couplings: readonly Coupling[]): Coupling[] {
  return sort(couplings, (own) => (own.kind === "tie" ? -(max(own.leaders, ({ weight }) => weight) ?? 1) : -1));
}

/** The constraints of one loading. */
export class Constraints {
  readonly equations: Equation[] = [];
  /** Their nodes have no other constraint, so that they can simply be put in their places. */
  readonly rigidBodies: RigidBody[] = [];
  readonly groups: ConstraintGroup[] = [];
  /** The nodes that have all three rotations, even on a smooth shell. */
  readonly turnFully = new Set<number>();

  constructor(
    private readonly state: State,
    supports: readonly Support[],
  ) {
    const { equations, rigidBodies, couplings = [] } = state.structure;
    const joints = this.addEquations(equations);
    if (rigidBodies.length > 0) this.addRigidBodies(rigidBodies, supports);
    const held = group(couplings.length > 0 ? supports : [], ({ node }) => node);
    for (const coupling of inOrder([...couplings, ...joints])) {
      if (coupling.kind === "kinematic") this.addKinematic(coupling);
      else if (coupling.kind === "distributing") this.addDistributing(coupling);
      else this.addTie(asHeld(coupling, held));
    }
  }

  private resistsRotation(node: number): boolean {
    return (this.state.activeDofs[node] & ROTATION_DOFS) === ROTATION_DOFS;
  }

  /**
   * A smooth node has no drilling, so equations that give it all the rotations of a node at an angle to it would lock
   * that node. They are returned as ties.
   */
  private addEquations(equations: readonly Equation[]): Tie[] {
    const { normals } = this.state;
    const isFold = (first: number, second: number): boolean =>
      this.resistsRotation(first) &&
      this.resistsRotation(second) &&
      (normals[first] && normals[second]
        ? Math.abs(dot(normals[first], normals[second])) < COS_FOLD_ANGLE
        : normals[first] !== normals[second]);
    const atFolds = equations.filter(
      ([first, second, third]) =>
        second?.kind === "rotation" &&
        first.kind === "rotation" &&
        !third &&
        length(add(scale(first.direction, first.coefficient), second.direction, second.coefficient)) === 0 &&
        isFold(first.node, second.node),
    );
    const pairs = group(atFolds, ([first, second]) => [first.node, second.node].sort().join());
    const whole = [...pairs.values()].filter(
      (list) => new Set(list.map(([{ direction }]) => String(direction))).size === 3,
    );
    const replaced = new Set(whole.flat());
    for (const equation of equations) if (!replaced.has(equation)) this.equations.push(equation);
    return whole.map(([[first, second]]) => {
      const [node, leader] = normals[first.node] ? [first.node, second.node] : [second.node, first.node];
      return { kind: "tie", node, leaders: [{ node: leader, weight: 1 }], translations: false, rotations: true };
    });
  }

  /** A node that something else holds too is coupled to its body instead. */
  private addRigidBodies(bodies: readonly RigidBody[], supports: readonly Support[]): void {
    const { equations, couplings = [] } = this.state.structure;
    const [moved, turned, seen] = [0, 1, 2].map(() => new Set<number>());
    for (const { node, kind } of [...supports, ...equations.flat()]) (kind === "rotation" ? turned : moved).add(node);
    for (const node of couplings.flatMap(nodesOfCoupling)) moved.add(node);
    for (const { reference, tied, pinned } of bodies) {
      moved.add(reference);
      for (const node of [...tied, ...pinned]) (seen.has(node) ? moved : seen).add(node);
    }
    for (const { reference, tied, pinned } of bodies) {
      const isShared = (node: number): boolean => moved.has(node) || turned.has(node);
      for (const node of [reference, ...tied]) this.turnFully.add(node);
      this.rigidBodies.push({
        reference,
        tied: tied.filter((node) => !isShared(node)),
        pinned: pinned.filter((node) => !moved.has(node)),
      });
      this.addKinematic({ reference, nodes: tied.filter(isShared), translations: AXES, rotations: AXES });
      this.addKinematic({
        reference,
        nodes: pinned.filter((node) => moved.has(node)),
        translations: AXES,
        rotations: [],
      });
    }
  }

  private addKinematic({ reference, nodes, translations, rotations }: Omit<KinematicCoupling, "kind">): void {
    this.turnFully.add(reference);
    for (const node of nodes) {
      const normal = this.state.normals[node] ?? ZERO;
      if (Math.hypot(...rotations.map((axis) => dot(axis, normal))) > SIN_DRILLING_ANGLE) this.turnFully.add(node);
      const sums: Product[][] = translations.map((axis) => [{ axis, node }]);
      const follower = [{ node, weight: 1 }];
      if (rotations.length === 1) sums.push(keepsTwist(rotations[0], follower));
      else if (rotations.length === 2) sums.push(...keepsDirection(cross(rotations[0], rotations[1]), follower));
      else if (rotations.length === 3) this.equations.push(...sameRotation(node, reference));
      if (sums.length > 0) this.groups.push({ reference, dependent: node, sums });
    }
  }

  /** For each node, vectors whose squares add up to the spread of its material about it. */
  private depthsAt(nodes: readonly number[]): Map<number, Vector[]> {
    const { structure, mesh, lengthScale } = this.state;
    const depths = new Map(nodes.map((node): [number, Vector[]] => [node, []]));
    structure.elements.forEach(({ type, section, nodes: own }, element) => {
      if (!hasShellDofs(type)) return;
      const radius = sectionThickness(section) / Math.sqrt(12);
      for (const [local, node] of own.entries())
        depths.get(node)?.push(scale(vectorAt(mesh.directors, mesh.nodeStart[element] + local), radius));
    });
    const ball = AXES.map((axis) => scale(axis, BEAM_RADIUS * lengthScale));
    for (const [node, list] of depths) {
      const mean = list.map((depth) => scale(depth, 1 / Math.sqrt(list.length)));
      depths.set(node, list.length === 0 && this.resistsRotation(node) ? ball : mean);
    }
    return depths;
  }

  /**
   * The reference node follows the rigid motion that fits the nodes best. A shell's thickness counts in that fit, so
   * that a straight edge takes a moment about itself.
   */
  private addDistributing({ reference, nodes }: DistributingCoupling): void {
    const { coordinates } = this.state.mesh;
    const total = nodes.reduce((sum, { weight }) => sum + weight, 0);
    const centre = nodes.reduce((sum, { node, weight }) => add(sum, vectorAt(coordinates, node), weight / total), ZERO);
    const members = nodes
      .filter(({ node }) => node !== reference)
      .map(({ node, weight }) => ({ node, share: weight / total, arm: subtract(vectorAt(coordinates, node), centre) }));
    const depths = this.depthsAt(members.map(({ node }) => node));
    // With one axis along a line of nodes, the weak fit about it is not lost among the others.
    const longest = members.reduce((best, { arm }) => (length(arm) > length(best) ? arm : best), ZERO);
    const axes = length(longest) > 0 ? [unit(longest), ...tangentAxes(unit(longest))] : AXES;
    const translations = AXES.map((axis) => members.map(({ node, share }) => ({ axis: scale(axis, share), node })));
    const rotations = axes.map((axis) =>
      members.flatMap(({ node, share, arm }): Product[] => [
        { axis: scale(cross(axis, arm), share), node },
        ...(depths.get(node) ?? []).map((direction) => ({
          axis: scale(cross(axis, direction), share),
          node,
          direction,
        })),
      ]),
    );
    this.turnFully.add(reference);
    this.groups.push({ reference, dependent: reference, sums: [...rotations, ...translations] });
  }

  /**
   * A mesh bends between its nodes, and a follower that stayed on the chord would lock in shear. With weights W that
   * are exact for a straight line, w = sum of W (w_j + slope_j (x - x_j) / 2) is exact for a parabola. So the node lies
   * halfway between the chord and the leaders' tangent planes.
   */
  private tiedPosition({ node, leaders, mortar }: Tie): Product[][] {
    const onChord = (axis: Vector): Product[] =>
      leaders.map((own) => ({ axis: scale(axis, own.weight), node: own.node }));
    if (!mortar?.normals.length || ![node, ...leaders.map((own) => own.node)].every((own) => this.resistsRotation(own)))
      return AXES.map(onChord);
    const { normals } = mortar;
    const onTangents = (normal: Vector): Product[] =>
      leaders.map(({ node: from, weight }) => {
        const own = this.state.normals[from];
        return { axis: scale(own ? scale(own, dot(own, normal)) : normal, -weight), node, from };
      });
    const straight = normals.length === 1 ? tangentAxes(normals[0]) : [cross(normals[0], normals[1])];
    return [...straight.map(onChord), ...normals.map((normal) => [...onChord(normal), ...onTangents(normal)])];
  }

  /** Leaders on a smooth shell pass on only the tilt of its normal, as a shared node would. */
  private addTie(tie: Tie): void {
    const { node, leaders, translations, rotations } = tie;
    const { normals } = this.state;
    const sums = translations ? this.tiedPosition(tie) : [];
    if (rotations && this.resistsRotation(node) && leaders.every((leader) => this.resistsRotation(leader.node))) {
      const smooth = leaders.flatMap((leader) => (normals[leader.node] ? [normals[leader.node] ?? ZERO] : []));
      const normal = smooth.reduce((sum, own) => add(sum, own, dot(own, smooth[0]) < 0 ? -1 : 1), ZERO);
      const own = normals[node] ?? ZERO;
      if (smooth.length === 0) sums.push(...AXES.map((axis) => keepsTwist(axis, leaders)));
      else sums.push(...keepsDirection(unit(normal), leaders));
      if (smooth.length === 0 || Math.abs(dot(unit(normal), own)) < COS_FOLD_ANGLE) this.turnFully.add(node);
    }
    if (sums.length > 0) this.groups.push({ reference: node, dependent: node, sums, slack: TIE_SLACK });
  }
}
