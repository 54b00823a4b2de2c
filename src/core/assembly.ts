import { findBlockPattern } from "./blocks.js";
import { commitNodes, committedConfiguration, moveNodes } from "./configuration.js";
import { DofHandler } from "./dof-handler.js";
import type { Kinematics, TangentKind } from "./element.js";
import { ELEMENTS_PER_TASK, type ElementArrays, ElementLoop, type Pass, setPass } from "./element-loop.js";
import { Loads } from "./loads.js";
import { PrescribedDisplacements } from "./prescribed.js";
import { RigidBodies } from "./rigid-bodies.js";
import type { State } from "./state.js";
import type { Loading } from "./structure.js";
import { JOB_ELEMENTS, type TaskQueue } from "./task-queue.js";
import { Unknowns } from "./unknowns.js";

export interface AssemblyOptions {
  kinematics: Kinematics;
  /**
   * Brings in the elements' initial stress as the factor goes from 0 to 1. With "moves", it deforms
   * the mesh. With "renews", the mesh is where it ends up, and the unknowns lead back to the
   * stress-free shape.
   */
  initialStress?: "moves" | "renews";
}

function elementDofs(state: State, dofs: DofHandler): number[][] {
  return state.structure.elements.map(({ nodes }) => {
    const list: number[] = [];
    for (const node of nodes) for (let dof = dofs.start[node]; dof < dofs.start[node + 1]; dof++) list.push(dof);
    return list;
  });
}

/** The out-of-balance force and the tangent of one loading, as functions of the increment since the last commit. */
export class Assembly {
  readonly dofs: DofHandler;
  readonly unknowns: Unknowns;
  readonly prescribed: PrescribedDisplacements;
  readonly loads: Loads;
  readonly arrays: ElementArrays;
  /** Internal less external force on each unknown. On a prescribed one, that is the reaction. */
  readonly residual: Float64Array;
  /** 1 for each translation and the state's length scale for each rotation, by dof. */
  readonly dofLengths: Float64Array;
  /** The norm of the element forces before they cancel at the nodes. */
  forceNorm = 0;
  /** The committed factor. */
  factor = 0;
  /** The factor of the last evaluation. */
  trialFactor = 0;
  private readonly rigidBodies: RigidBodies;
  private readonly values: Float64Array;
  private readonly netForces: Float64Array;
  private loop: ElementLoop | undefined;

  constructor(
    readonly state: State,
    readonly loading: Loading,
    readonly options: AssemblyOptions,
    private readonly queue: TaskQueue,
  ) {
    const { allocator, mesh } = state;
    const { kinematics } = options;
    state.deformed ||= kinematics === "finite";
    const dofs = new DofHandler(state, loading.supports);
    const unknowns = new Unknowns(state, dofs, loading.supports);
    const { terms } = unknowns;
    this.dofs = dofs;
    this.unknowns = unknowns;
    this.prescribed = new PrescribedDisplacements(state, loading.supports);
    this.prescribed.checkAgreement(unknowns.repeats);
    this.loads = new Loads(state, dofs, terms, loading.loads);
    this.rigidBodies = new RigidBodies(state, dofs, terms);
    const dofLists = [...elementDofs(state, dofs), ...this.rigidBodies.rotationDofs()];
    const pattern = findBlockPattern(allocator, dofLists, terms, unknowns.count);
    const elementCount = mesh.groupOf.length;
    this.arrays = {
      mesh,
      kinematics,
      configuration: committedConfiguration(state, dofs),
      unstrained: options.initialStress === "renews" ? committedConfiguration(state, dofs) : null,
      dofStart: dofs.start,
      increments: allocator.doubles(dofs.count),
      terms,
      unknownCount: unknowns.count,
      pattern,
      pressures: allocator.doubles(elementCount),
      forces: allocator.doubles(pattern.dofs.start[elementCount]),
      yielding: allocator.integers(elementCount),
      request: allocator.doubles(2),
    };
    this.rigidBodies.linearize(this.arrays.configuration);
    this.residual = new Float64Array(unknowns.count);
    this.values = new Float64Array(unknowns.count);
    this.netForces = new Float64Array(dofs.count);
    this.dofLengths = new Float64Array(dofs.count).fill(state.lengthScale);
    for (const first of dofs.start) this.dofLengths.fill(1, first, first + 3);
  }

  /** Names the array that receives the tangent's blocks. The solver owns it, and is sized from `arrays.pattern`. */
  writeBlocksTo(values: Float64Array): void {
    this.loop = new ElementLoop(this.arrays, this.state.groups, values);
  }

  /** `increment` holds the change of each free unknown, and then that of the factor. */
  evaluate(increment: Float64Array, tangent: TangentKind): void {
    const { arrays, loads } = this;
    this.move(increment);
    loads.evaluate(this.trialFactor, arrays.configuration);
    if (tangent !== "none") arrays.pressures.set(loads.pressures);
    if (tangent === "stress") arrays.pressures.set(loads.pressureRates);
    const loop = this.runElements(tangent);
    this.sumForces(tangent === "stress" ? loads.rates : loads.forces);
    this.unknowns.reduce(this.netForces, this.residual);
    if (tangent === "none") return;
    this.state.structure.rigidBodies.forEach((_, body) => {
      const stiffness = this.rigidBodies.stressStiffness(body, arrays.configuration, this.netForces);
      loop.blocks.write(arrays.yielding.length + body, tangent === "material" ? stiffness.fill(0) : stiffness);
    });
  }

  /** Makes the last evaluated increment part of the state. */
  commit(): void {
    const { arrays, state } = this;
    this.runElements("commit");
    if (!arrays.unstrained)
      commitNodes(state, this.dofs, arrays.increments, arrays.kinematics === "finite" ? arrays.configuration : null);
    this.prescribed.commit();
    this.factor = this.trialFactor;
    state.forceScale = Math.max(state.forceScale, this.forceNorm);
  }

  get yielding(): boolean {
    return this.arrays.yielding.includes(1);
  }

  private move(increment: Float64Array): void {
    const { arrays, unknowns, values, state, dofs } = this;
    const { freeCount } = unknowns;
    this.trialFactor = this.factor + increment[freeCount];
    this.prescribed.evaluate(this.trialFactor);
    values.set(increment.subarray(0, freeCount));
    values.set(this.prescribed.increments, freeCount);
    unknowns.expand(values, arrays.increments);
    if (arrays.unstrained) moveNodes(state, dofs, arrays.increments, -1, arrays.unstrained);
    else if (arrays.kinematics === "finite") {
      moveNodes(state, dofs, arrays.increments, 1, arrays.configuration);
      this.rigidBodies.place(arrays.configuration);
      this.rigidBodies.linearize(arrays.configuration);
    }
  }

  private runElements(pass: Pass): ElementLoop {
    if (!this.loop) throw new Error("writeBlocksTo must come first");
    setPass(this.arrays, pass, this.options.initialStress ? this.trialFactor - this.factor : 0);
    this.queue.run(JOB_ELEMENTS, Math.ceil(this.arrays.yielding.length / ELEMENTS_PER_TASK), this.loop.runTask);
    return this.loop;
  }

  /** One thread sums in element order, so the result does not depend on the number of threads. */
  private sumForces(external: Float64Array): void {
    const { netForces, dofLengths } = this;
    const { forces } = this.arrays;
    const { items } = this.arrays.pattern.dofs;
    let squares = 0;
    for (let dof = 0; dof < netForces.length; dof++) netForces[dof] = -external[dof];
    for (let entry = 0; entry < forces.length; entry++) {
      const scaled = forces[entry] / dofLengths[items[entry]];
      netForces[items[entry]] += forces[entry];
      squares += scaled * scaled;
    }
    this.forceNorm = Math.sqrt(squares);
  }
}
