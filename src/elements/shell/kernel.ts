import type { Kernels } from "../../kernels/kernels.js";
import { placeAlone } from "../../kernels/memory.js";
import { POINT_RESULTS } from "../../kernels/point-results.js";
import { FREE_STRAIN_SIZE, SECTION_STATE } from "../../kernels/shell-layout.js";
import { placeWorkspace, type WorkspaceViews, workspaceViews } from "../../kernels/workspace.js";
import { shearModulusOf } from "../../materials/material.js";
import { type Section, sectionThickness } from "../../materials/section.js";
import { SectionRecords, sectionStateSize } from "../../materials/section-record.js";
import { stressToLock } from "../../materials/von-mises.js";
import { registerShell, shellTrialSize } from "../../model/compiled-shells.js";
import {
  type ElementKernel,
  type ElementSetup,
  type ElementType,
  type ElementView,
  type Kinematics,
  PASSES,
  type TangentKind,
} from "../../model/element.js";
import { type SectionSizes, writeFirstState } from "./first-state.js";
import type { ShellFormulation } from "./formulation.js";
import { Sampling } from "./sampling.js";
import { once } from "./tying.js";

/** One element in the kernels' memory. */
interface LoneElement extends WorkspaceViews {
  kernels: Kernels;
  workspace: number;
  section: number;
  trials: number;
  history: Float64Array;
  results: Float64Array;
  freeStrains: Float64Array;
}

/**
 * Runs the compiled shell on one element at a time, for the set-up and for callers in JavaScript. An analysis goes
 * through its elements without it.
 */
class ShellKernel implements ElementKernel {
  readonly historySize: number;
  private readonly stateSize: number;
  private readonly sizes: SectionSizes;
  private readonly lone = once(() => this.place());

  constructor(
    private readonly formulation: ShellFormulation,
    private readonly sampling: Sampling,
    private readonly section: Section,
  ) {
    this.stateSize = sectionStateSize(section);
    const { layers, shearStiffness } = section;
    const ownShear = layers.reduce(
      (sum, { material, thickness }) => sum + (5 / 6) * shearModulusOf(material) * thickness,
      0,
    );
    this.sizes = {
      sectionThickness: sectionThickness(section),
      shearShare: shearStiffness === undefined ? 1 : shearStiffness / ownShear,
      pointSize: SECTION_STATE + this.stateSize,
    };
    this.historySize = sampling.shapesSize + formulation.points.length * this.sizes.pointSize;
  }

  get force(): Float64Array {
    return this.lone().force;
  }

  get tangent(): Float64Array {
    return this.lone().tangent;
  }

  initialize(view: ElementView, setup: ElementSetup): void {
    const { material } = this.section.layers[0];
    const initialStress = setup.initialStress?.map((stress) => stressToLock(material, stress));
    writeFirstState(this.formulation, this.sampling, this.sizes, view, { ...setup, initialStress });
    this.rebase(view);
  }

  rebase(view: ElementView): void {
    const { kernels, workspace, history } = this.load(view);
    kernels.rebaseShell(workspace, this.stateSize, history.byteOffset);
    view.history.set(history, view.historyAt);
  }

  evaluate(view: ElementView, kinematics: Kinematics, tangent: TangentKind): boolean {
    const { kernels, workspace, section, history, trials, freeStrains } = this.load(view);
    const pass = PASSES[tangent];
    const isNonlinear = Number(kinematics === "finite");
    const share = view.initialStressShare;
    const yields = kernels.evaluateShell(
      workspace,
      section,
      history.byteOffset,
      trials,
      pass,
      isNonlinear,
      share,
      freeStrains.byteOffset,
    );
    kernels.formDoubleShellTangent(workspace, section, pass);
    return yields !== 0;
  }

  commit(view: ElementView, kinematics: Kinematics, results: Float64Array, resultsAt: number): void {
    const { kernels, workspace, section, history, trials, results: own } = this.lone();
    this.evaluate(view, kinematics, "none");
    kernels.commitShell(
      workspace,
      section,
      history.byteOffset,
      trials,
      own.byteOffset,
      Number(kinematics === "finite"),
    );
    view.history.set(history, view.historyAt);
    results.set(own, resultsAt);
  }

  private load(view: ElementView): LoneElement {
    const lone = this.lone();
    lone.history.set(view.history.subarray(view.historyAt, view.historyAt + this.historySize));
    lone.positions.set(view.positions);
    lone.directors.set(view.directors);
    lone.axes.set(view.axes);
    lone.freedomStart.set(view.freedomStart);
    lone.increments.set(view.increments);
    lone.freeStrains.fill(0).set(view.freeStrains ?? []);
    return lone;
  }

  private place(): LoneElement {
    const { pattern } = this.sampling;
    const resultCount = POINT_RESULTS * pattern.pointCount;
    const { memory, history, results, freeStrains, ...places } = placeAlone((plan) => ({
      workspace: placeWorkspace(plan, this.formulation.shape.nodes.length, { weights: [], shapes: [] }, pattern),
      section: new SectionRecords(plan).place(this.section),
      trials: plan.reserveDoubles(shellTrialSize(pattern, this.section)),
      history: plan.reserveDoubles(this.historySize),
      results: plan.reserveDoubles(resultCount),
      freeStrains: plan.reserveDoubles(FREE_STRAIN_SIZE * pattern.pointCount),
    }));
    return {
      ...places,
      ...workspaceViews(memory, places.workspace),
      kernels: memory.kernels,
      history: memory.doubles(history, this.historySize),
      results: memory.doubles(results, resultCount),
      freeStrains: memory.doubles(freeStrains, FREE_STRAIN_SIZE * pattern.pointCount),
    };
  }
}

/** Makes an element type of a formulation: finite rotations, plasticity and SIMD come with it. */
export function shellElement(formulation: ShellFormulation): ElementType {
  const { name, shape, points, isolatedModes = 0 } = formulation;
  const sampling = once(() => new Sampling(formulation));
  const createKernel = (section: Section): ElementKernel => new ShellKernel(formulation, sampling(), section);
  registerShell(createKernel, () => sampling().pattern);
  return { name, shape, points, isolatedModes, takesTemperature: true, createKernel };
}
