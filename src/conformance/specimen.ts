import type { Section } from "../materials/section.js";
import {
  createElementView,
  type ElementKernel,
  type ElementMotion,
  type ElementType,
  type Kinematics,
  type TangentKind,
  triangle,
} from "../model/element.js";
import { nodalDofs } from "../model/element-traits.js";
import { State } from "../model/state.js";
import { AXES, add, combine, cross, length, scale, unit, type Vector, vectorAt } from "../model/vectors.js";

/** The specimen is about this long, and lies askew to every axis. */
export const SIZE = 100;
const SKEW_AXES = [40, 20, 25, -18, 42, 12, 2, -1, 3];

/** Rodrigues's formula. */
export function rotate(vector: Vector, rotation: Vector): Vector {
  const angle = length(rotation);
  if (angle === 0) return vector;
  const across = cross(unit(rotation), vector);
  return add(add(vector, across, Math.sin(angle)), cross(unit(rotation), across), 1 - Math.cos(angle));
}

/** One element of any topology, moved by hand. A motion has six numbers for each node: its translation and its rotation vector. */
export class Specimen {
  readonly size: number;
  readonly positions: Vector[];
  /** Whether the type declares each of the dofs. */
  readonly declared: boolean[];
  /** What makes each dof a distance. */
  readonly lengths: number[];
  readonly view: ElementMotion;
  private readonly kernel: ElementKernel;
  private readonly directors: Float64Array;
  private readonly results: Float64Array;

  constructor(type: ElementType, section: Section) {
    const nodes = [...type.shape.nodes.keys()];
    const bow = type.topology === "line" ? 1 : 0;
    this.positions = type.shape.nodes.map(([xi, eta]) => combine([xi, eta, bow * xi * xi], SKEW_AXES));
    const coordinates = Float64Array.from(this.positions.flat());
    const elements = [{ id: 1, type, nodes, section }];
    const { mesh } = new State({ coordinates, nodeIds: nodes, elements, equations: [], rigidBodies: [] });
    this.size = 6 * nodes.length;
    this.declared = nodalDofs(type, section).flatMap((bits) =>
      [0, 1, 2, 3, 4, 5].map((dof) => (bits >> dof) % 2 === 1),
    );
    this.lengths = this.declared.map((_, dof) => (dof % 6 < 3 ? 1 : SIZE));
    this.view = createElementView(nodes.length, mesh.history);
    this.kernel = type.createKernel(section);
    this.directors = mesh.directors;
    this.results = type.results ? mesh.named : mesh.results;
  }

  /** The motion of a uniform stretch. */
  dilation(strain: number): number[] {
    return this.positions.flatMap((position) => [...scale(position, strain), 0, 0, 0]);
  }

  /** Puts the nodes at a motion, and then a small nudge further, whose rotations are the dofs. */
  move(motion: ArrayLike<number>, nudge: ArrayLike<number> = new Float64Array(this.size)): this {
    const { view } = this;
    const moves = this.positions.map((_, node) => add(vectorAt(motion, 2 * node), vectorAt(nudge, 2 * node)));
    const origin = add(this.positions[0], moves[0]);
    this.positions.forEach((position, node) => {
      const small = vectorAt(nudge, 2 * node + 1);
      const turned = (vector: Vector): Vector => rotate(rotate(vector, vectorAt(motion, 2 * node + 1)), small);
      view.displacements.set(moves[node], 3 * node);
      view.positions.set(add(add(position, moves[node]), origin, -1), 3 * node);
      view.directors.set(turned(vectorAt(this.directors, node)), 3 * node);
      AXES.forEach((axis, k) => {
        view.axes.set(add(axis, cross(small, axis), 0.5), 9 * node + 3 * k);
        for (const [row, entry] of turned(axis).entries()) view.rotations[9 * node + 3 * row + k] = entry;
      });
    });
    return this;
  }

  commit(): this {
    this.kernel.commit(this.view, "finite", this.results, 0);
    return this;
  }

  /** Moments count as the forces that make them over the specimen's size, and rotations likewise. */
  evaluate(kinematics: Kinematics, kind: TangentKind): { yields: boolean; force: number[]; tangent: number[][] } {
    const { kernel, lengths } = this;
    const yields = kernel.evaluate(this.view, kinematics, kind);
    const entry = (i: number, j: number): number => kernel.tangent[triangle(Math.max(i, j)) + Math.min(i, j)];
    return {
      yields,
      force: lengths.map((unitLength, dof) => kernel.force[dof] / unitLength),
      tangent: lengths.map((first, i) => lengths.map((second, j) => entry(i, j) / (first * second))),
    };
  }
}
