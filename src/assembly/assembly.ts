import { placeConfiguration } from "../constraints/configuration.js";
import { CoupledDofs } from "../constraints/coupled-dofs.js";
import { Constraints } from "../constraints/couplings.js";
import { DofHandler } from "../constraints/dof-handler.js";
import { PrescribedDisplacements } from "../constraints/prescribed.js";
import { RigidBodies } from "../constraints/rigid-bodies.js";
import { Unknowns } from "../constraints/unknowns.js";
import { ASSEMBLY_WORDS, IS_SINGLE, PASS, VALUES } from "../kernels/assembly-layout.js";
import type { Kernels } from "../kernels/kernels.js";
import { type MemoryPlan, UNPLACED } from "../kernels/memory.js";
import { MAX_NODE_DOFS, SCRATCH_SIZE } from "../kernels/workspace-layout.js";
import { type Kinematics, PASSES, type Pass, type TangentKind, triangle } from "../model/element.js";
import type { Lists } from "../model/lists.js";
import type { State } from "../model/state.js";
import type { Loading } from "../model/structure.js";
import { type AssemblyArrays, placeAssembly } from "./assembly-record.js";
import { type BlockPattern, findBlockPattern } from "./blocks.js";
import { placeGroups } from "./element-groups.js";
import { FreeStrains } from "./free-strains.js";
import { HostedElements } from "./hosted-elements.js";
import { Loads } from "./loads.js";
import { ELEMENTS_PER_TASK, JOB_ELEMENTS, type TaskQueue, type TaskRunner } from "./task-queue.js";

export interface AssemblyOptions {
  kinematics: Kinematics;
  /**
   * Brings in the elements' initial stress as the factor goes from 0 to 1. With "moves", it deforms
   * the mesh. With "renews", the mesh is where it ends up, and the unknowns lead back to the
   * stress-free shape.
   */
  initialStress?: "moves" | "renews";
  /** Promises that no tangent will have the stiffness due to stress, for which a wide coupling needs much room. */
  isLinear?: boolean;
}

/** Where the work is done. The memory is created once the solver has added its own part to the plan. */
export interface Workplace {
  plan: MemoryPlan;
  queue: TaskQueue;
  threads: number;
}

/** A structure that expands freely has no forces to judge a residual by, so this share of those that would hold it counts. */
const FREE_STRAIN_SHARE = 0.01;

/** The dofs of each element, and then those of the other blocks. */
function blockDofs({ mesh: { nodeStart, nodes } }: State, dofs: DofHandler, others: readonly number[][]): Lists {
  const elementCount = nodeStart.length - 1;
  const start = new Int32Array(elementCount + others.length + 1);
  const items = new Int32Array(others.reduce((sum, list) => sum + list.length, MAX_NODE_DOFS * nodes.length));
  const firstDof = dofs.start;
  let count = 0;
  for (let element = 0, entry = 0; element < elementCount; start[++element] = count) {
    for (; entry < nodeStart[element + 1]; entry++)
      for (let dof = firstDof[nodes[entry]], end = firstDof[nodes[entry] + 1]; dof < end; dof++) items[count++] = dof;
  }
  others.forEach((list, index) => {
    items.set(list, count);
    count += list.length;
    start[elementCount + index + 1] = count;
  });
  return { start, items: items.subarray(0, count) };
}

/** The out-of-balance force and the tangent of one loading, as functions of the increment since the last commit. */
export class Assembly {
  readonly dofs: DofHandler;
  readonly unknowns: Unknowns;
  readonly prescribed: PrescribedDisplacements;
  readonly loads: Loads;
  readonly pattern: BlockPattern;
  readonly arrays: AssemblyArrays;
  /** The addresses of its record, and of each thread's list of workspaces. */
  readonly record: number;
  readonly workspaceLists: number[];
  /** The norm of the element forces before they cancel at the nodes. */
  forceNorm = 0;
  /** The committed factor. */
  factor = 0;
  /** The factor of the last evaluation. */
  trialFactor = 0;
  private readonly rigidBodies: RigidBodies;
  private readonly coupled: CoupledDofs;
  private readonly freeStrains: FreeStrains;
  private readonly hosted: HostedElements;
  /** `netForces` is by dofs, and the others are by unknowns. */
  private readonly vectors = {
    values: UNPLACED,
    netForces: UNPLACED,
    residual: UNPLACED,
    loadRates: UNPLACED,
    thermalRates: UNPLACED,
  };
  private readonly scratch: number;
  private pass: Pass = "none";
  private words: Uint32Array = new Uint32Array(0);

  constructor(
    readonly state: State,
    readonly loading: Loading,
    readonly options: AssemblyOptions,
    private readonly place: Workplace,
  ) {
    const { plan, threads } = place;
    const { kinematics } = options;
    state.deformed ||= kinematics === "finite";
    const constraints = new Constraints(state, loading.supports);
    const dofs = new DofHandler(state, loading.supports, constraints);
    const unknowns = new Unknowns(state, dofs, loading.supports, constraints);
    this.dofs = dofs;
    this.unknowns = unknowns;
    this.prescribed = new PrescribedDisplacements(state, loading.supports);
    this.prescribed.checkAgreement(unknowns.repeats);
    this.loads = new Loads(state, dofs, unknowns.terms, loading.loads, plan);
    this.freeStrains = new FreeStrains(state, loading.temperatures ?? [], plan);
    this.rigidBodies = new RigidBodies(state, constraints.rigidBodies, dofs, unknowns.terms, plan);
    this.coupled = new CoupledDofs(unknowns, state.lengthScale, plan, !options.isLinear);
    const coupledDofs = options.isLinear ? [] : unknowns.geometry.groups.map((group) => group.dofs);
    const dofLists = blockDofs(state, dofs, [...this.rigidBodies.rotationDofs(), ...coupledDofs]);
    this.pattern = findBlockPattern(dofLists, unknowns.terms, unknowns.count);
    this.arrays = this.createArrays();
    const groups = placeGroups(plan, state, threads);
    const { pattern, arrays, freeStrains } = this;
    const parts = { state, dofs, unknowns, pattern, groups, arrays, freeStrains, kinematics };
    this.record = placeAssembly(plan, parts);
    this.workspaceLists = groups.workspaceLists;
    this.hosted = new HostedElements(() => plan.memory, this.record, parts, this.loads);
    this.scratch = plan.reserveDoubles(SCRATCH_SIZE);
    for (const name of ["values", "residual", "loadRates"] as const) plan.allot(this.vectors, name, unknowns.count);
    plan.allot(this.vectors, "netForces", dofs.count);
    plan.allot(this.vectors, "thermalRates", freeStrains.address === 0 ? 0 : unknowns.count);
    plan.whenCreated((memory) => {
      this.words = memory.record(this.record, ASSEMBLY_WORDS);
      this.coupled.restore();
      this.rigidBodies.linearize(this.arrays.configuration);
    });
  }

  /** Internal less external force on each unknown. On a prescribed one, that is the reaction. */
  get residual(): Float64Array {
    return this.vectors.residual;
  }

  /** The largest slope of a thermal strain with the factor, as of the last tangent. */
  get freeStrainRate(): number {
    return this.freeStrains.rate;
  }

  get yielding(): boolean {
    return this.arrays.yielding.includes(1);
  }

  /** Names the address that receives the tangent's blocks, and their precision. The solver owns it, and is sized from `pattern`. */
  writeBlocksTo(address: number, isSingle: boolean): void {
    this.words[VALUES] = address;
    this.words[IS_SINGLE] = Number(isSingle);
  }

  /** `increment` holds the change of each free unknown, and then that of the factor. */
  evaluate(increment: Float64Array, tangent: TangentKind): void {
    const { arrays, loads, freeStrains } = this;
    const { residual, thermalRates } = this.vectors;
    const isPlaced = this.move(increment);
    this.evaluateLoads(this.trialFactor);
    const probe = tangent === "none" || tangent === "stress" ? undefined : freeStrains.probeAt(this.trialFactor);
    if (probe) {
      freeStrains.evaluate(this.trialFactor, probe);
      this.findResidual("none");
      thermalRates.set(residual);
    }
    freeStrains.evaluate(this.trialFactor);
    if (tangent !== "none") arrays.pressures.set(tangent === "stress" ? loads.pressureRates : loads.pressures);
    this.findResidual(tangent);
    for (let at = 0; tangent !== "none" && at < thermalRates.length; at++)
      thermalRates[at] = probe ? (residual[at] - thermalRates[at]) / probe : 0;
    if (tangent !== "none") this.storeConstraintBlocks(tangent);
    if (!isPlaced) residual.fill(Number.NaN);
  }

  /** Sets the loads at a factor, on the geometry as it was last evaluated. */
  evaluateLoads(factor: number): void {
    const { loads } = this;
    loads.evaluate(factor, this.arrays.configuration);
    if (loads.hasPressure) {
      const { pressures, pressureRates, forces, rates } = loads;
      this.kernels.addPressureForces(
        this.record,
        this.workspaceLists[0],
        pressures.byteOffset,
        pressureRates.byteOffset,
        forces.byteOffset,
        rates.byteOffset,
      );
    }
  }

  /** The slope of the loads with the factor, a temperature's among them, on each unknown. The next call overwrites it. */
  loadRates(): Float64Array {
    const { loadRates, thermalRates } = this.vectors;
    this.kernels.reduceForces(this.record, this.loads.rates.byteOffset, loadRates.byteOffset);
    for (let at = 0; at < thermalRates.length; at++) loadRates[at] += thermalRates[at];
    return loadRates;
  }

  /** The dofs' values, for given values of the free unknowns. It spoils the last evaluation. */
  expand(free: Float64Array): Float64Array {
    const { values } = this.vectors;
    values.fill(0).set(free);
    this.kernels.expandUnknowns(this.record, values.byteOffset);
    return this.arrays.increments;
  }

  /** Makes the last evaluated increment part of the state. */
  commit(): void {
    const { state } = this;
    this.runElements("commit");
    if (!this.arrays.unstrained) this.kernels.commitNodes(this.record, this.scratch);
    this.prescribed.commit();
    this.coupled.commit();
    this.freeStrains.commit();
    this.factor = this.trialFactor;
    state.forceScale = Math.max(state.forceScale, this.forceNorm);
  }

  private get kernels(): Kernels {
    return this.place.plan.memory.kernels;
  }

  private createArrays(): AssemblyArrays {
    const { state, dofs } = this;
    const { plan } = this.place;
    const elementCount = state.mesh.groupOf.length;
    const dofLengths = new Float64Array(dofs.count).fill(state.lengthScale);
    for (let node = 0; node + 1 < dofs.start.length; node++)
      for (let k = 0; k < 3; k++) dofLengths[dofs.start[node] + k] = 1;
    return {
      configuration: placeConfiguration(plan, state, dofs),
      unstrained: this.options.initialStress === "renews" ? placeConfiguration(plan, state, dofs) : null,
      increments: UNPLACED,
      dofLengths,
      pressures: new Float64Array(elementCount),
      yielding: new Int32Array(elementCount),
      stressShare: new Float64Array(1),
    };
  }

  private findResidual(tangent: TangentKind): void {
    const { loads, kernels, record } = this;
    const { netForces, residual } = this.vectors;
    this.runElements(tangent);
    const external = tangent === "stress" ? loads.rates : loads.forces;
    const norm = kernels.sumForces(record, external.byteOffset, netForces.byteOffset);
    this.forceNorm = Math.max(norm, FREE_STRAIN_SHARE * this.freeStrains.largest * this.state.stiffnessScale);
    kernels.reduceForces(record, netForces.byteOffset, residual.byteOffset);
  }

  /** They follow the elements' blocks: first the rigid bodies', and then the nonlinear constraints'. */
  private storeConstraintBlocks(tangent: TangentKind): void {
    const { rigidBodies, coupled, vectors } = this;
    const { configuration, yielding } = this.arrays;
    const { start } = this.pattern.dofs;
    for (let block = yielding.length; block + 1 < start.length; block++) {
      const index = block - yielding.length;
      const size = start[block + 1] - start[block];
      const stiffness =
        index < rigidBodies.count
          ? rigidBodies.stressStiffness(index, configuration, vectors.netForces)
          : coupled.stressStiffness(index - rigidBodies.count, configuration, vectors.residual);
      if (tangent === "material") stiffness.fill(0, 0, triangle(size));
      this.kernels.storeHostBlock(this.record, block, stiffness.byteOffset, size);
    }
  }

  /** Returns whether the nonlinear constraints could be met. */
  private move(increment: Float64Array): boolean {
    const { kernels, record, scratch } = this;
    const { configuration, unstrained } = this.arrays;
    const { values } = this.vectors;
    const { freeCount } = this.unknowns;
    this.trialFactor = this.factor + increment[freeCount];
    this.prescribed.evaluate(this.trialFactor);
    values.set(increment.subarray(0, freeCount));
    values.set(this.prescribed.increments, freeCount);
    const isMoving = !unstrained && this.options.kinematics === "finite";
    if (isMoving) this.coupled.restore();
    kernels.expandUnknowns(record, values.byteOffset);
    if (unstrained) kernels.moveNodes(record, unstrained.record, -1, scratch);
    if (!isMoving) return true;
    this.moveNodes();
    const isPlaced = this.coupled.close(configuration, this.arrays.increments, this.arrays.dofLengths, this.moveNodes);
    this.rigidBodies.place(configuration);
    this.rigidBodies.linearize(configuration);
    return isPlaced;
  }

  private readonly moveNodes = (): void =>
    this.kernels.moveNodes(this.record, this.arrays.configuration.record, 1, this.scratch);

  private runElements(pass: Pass): void {
    const { arrays } = this;
    this.pass = pass;
    this.words[PASS] = PASSES[pass];
    arrays.stressShare[0] = this.options.initialStress ? this.trialFactor - this.factor : 0;
    this.place.queue.run(
      JOB_ELEMENTS,
      Math.ceil(arrays.yielding.length / ELEMENTS_PER_TASK),
      this.runTask,
      this.runHosted,
    );
  }

  private readonly runTask: TaskRunner = (task) => {
    const { kernels, record, workspaceLists } = this;
    const end = Math.min((task + 1) * ELEMENTS_PER_TASK, this.arrays.yielding.length);
    kernels.runShells(record, workspaceLists[0], task * ELEMENTS_PER_TASK, end);
  };

  private readonly runHosted = (): void => this.hosted.runAll(this.pass);
}
