import type { MemoryPlan } from "../kernels/memory.js";
import { triangle } from "../model/element.js";
import { crossAt, transform } from "../model/flat-vectors.js";
import type { State } from "../model/state.js";
import type { RigidBody } from "../model/structure.js";
import type { Configuration } from "./configuration.js";
import type { DofHandler } from "./dof-handler.js";
import type { Terms } from "./unknowns.js";

/** The part of rigid bodies that is not linear: each node's lever arm turns with its reference node. */
export class RigidBodies {
  private readonly bodies: { reference: number; nodes: number[] }[];
  /** These lie in the kernels' memory. */
  private readonly work = { arm: new Float64Array(3), stiffness: new Float64Array(triangle(3)) };
  private readonly velocities = new Float64Array(9);

  constructor(
    private readonly state: State,
    bodies: readonly RigidBody[],
    private readonly dofs: DofHandler,
    private readonly terms: Terms,
    private readonly plan: MemoryPlan,
  ) {
    plan.adopt(this.work, "arm");
    plan.adopt(this.work, "stiffness");
    this.bodies = bodies.map(({ reference, tied, pinned }) => ({
      reference,
      nodes: [...tied, ...pinned],
    }));
  }

  get count(): number {
    return this.bodies.length;
  }

  /** The three rotational dofs of each body. */
  rotationDofs(): number[][] {
    return this.bodies.map(({ reference }) => [3, 4, 5].map((local) => this.dofs.start[reference] + local));
  }

  /** Sets the coefficients of u = u_reference + sum of (axis x arm) rotation, for a configuration. */
  linearize(configuration: Configuration): void {
    const { start, coefficients } = this.terms;
    for (const { reference, nodes } of this.bodies) {
      const leader = this.dofs.start[reference];
      for (const node of nodes) {
        this.setArm(configuration, reference, node);
        for (let axis = 0; axis < 3; axis++)
          crossAt(configuration.axes, 9 * reference + 3 * axis, this.work.arm, 0, this.velocities, 3 * axis);
        for (let k = 0; k < 3; k++) {
          // The terms follow `rigidLeaders`: the reference's translation, then each of its rotations.
          let term = start[this.dofs.start[node] + k] + start[leader + k + 1] - start[leader + k];
          for (let axis = 0; axis < 3; axis++) {
            for (let source = start[leader + 3 + axis]; source < start[leader + 4 + axis]; source++) {
              coefficients[term++] = this.velocities[3 * axis + k] * coefficients[source];
            }
          }
        }
      }
    }
  }

  /** Puts each node exactly where its reference node's finite rotation takes it. */
  place(configuration: Configuration): void {
    const { coordinates } = this.state.mesh;
    const { displacements } = configuration;
    for (const { reference, nodes } of this.bodies) {
      for (const node of nodes) {
        this.setArm(configuration, reference, node);
        for (let k = 0; k < 3; k++) {
          const original = coordinates[3 * node + k] - coordinates[3 * reference + k];
          displacements[3 * node + k] = displacements[3 * reference + k] + this.work.arm[k] - original;
        }
      }
    }
  }

  /** One body's packed 3 x 3 stiffness due to the forces on its nodes, given internal less external forces. */
  stressStiffness(body: number, configuration: Configuration, forces: Float64Array): Float64Array {
    const { reference, nodes } = this.bodies[body];
    const { arm, stiffness } = this.work;
    const { kernels } = this.plan.memory;
    const axis = (index: number): number => configuration.axes.byteOffset + 8 * (9 * reference + 3 * index);
    stiffness.fill(0);
    for (const node of nodes) {
      this.setArm(configuration, reference, node);
      const force = forces.byteOffset + 8 * this.dofs.start[node];
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j <= i; j++) {
          stiffness[triangle(i) + j] += kernels.rotationalStiffness(axis(i), axis(j), arm.byteOffset, force);
        }
      }
    }
    return stiffness;
  }

  private setArm(configuration: Configuration, reference: number, node: number): void {
    const { coordinates } = this.state.mesh;
    for (let k = 0; k < 3; k++) this.work.arm[k] = coordinates[3 * node + k] - coordinates[3 * reference + k];
    transform(configuration.rotations, 9 * reference, this.work.arm, 0, this.work.arm, 0);
  }
}
