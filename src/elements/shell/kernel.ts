import {
  type ElementKernel,
  type ElementSetup,
  type ElementType,
  type ElementView,
  type Kinematics,
  type TangentKind,
  triangle,
} from "../../core/element.js";
import { rotationalStiffness } from "../../core/rotations.js";
import { combine, distance } from "../../core/vectors.js";
import type { ShellWorkspace } from "../../kernels/shell-workspace.js";
import { BENDING, POINT_RESULTS, RESULTANTS, SHEAR } from "../../materials/point-results.js";
import { type Section, sectionThickness } from "../../materials/section.js";
import { SectionIntegrator } from "../../materials/section-integrator.js";
import type { ShellFormulation } from "./formulation.js";
import {
  COMMITTED_MEASURES,
  INITIAL_STRESS,
  initializeFrame,
  LocalFrame,
  pullBack,
  SECTION_STATE,
  SHEAR_SCALE,
  THICKNESS_SCALE,
  WEIGHT,
} from "./local-frame.js";
import { elementGeometry, Sampling } from "./sampling.js";

const MATRIX = RESULTANTS * RESULTANTS;

/**
 * Joins the SIMD kernels, which turn geometry into covariant strains and resultants into forces, to the
 * section at each point. An element's history holds its shapes and ties, and then each point's record.
 */
class ShellKernel implements ElementKernel {
  readonly historySize: number;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  private readonly work: ShellWorkspace;
  private readonly pointCount: number;
  private readonly pointSize: number;
  private readonly thickness: number;
  private readonly section: SectionIntegrator;
  private readonly frame = new LocalFrame();

  constructor(
    private readonly formulation: ShellFormulation,
    private readonly sampling: Sampling,
    section: Section,
  ) {
    this.work = sampling.workspace;
    this.force = this.work.force;
    this.tangent = this.work.tangent;
    this.thickness = sectionThickness(section);
    this.section = new SectionIntegrator(section);
    this.pointCount = formulation.points.length;
    this.pointSize = SECTION_STATE + this.section.stateSize;
    this.historySize = this.work.shapes.length + this.pointCount * this.pointSize;
  }

  initialize(view: ElementView, { thickness, initialStress }: ElementSetup): void {
    const { formulation, sampling } = this;
    const { shape, points, shearStabilization = 0 } = formulation;
    const { history, positions } = view;
    const geometry = elementGeometry(shape.evaluate, positions);
    const adapted = formulation.adaptShape?.(geometry);
    const { samples, packed } = adapted ? sampling.table(adapted) : sampling.defaultTable;
    const weights: number[] = [];
    for (const { ties } of formulation.assumedStrains?.(geometry) ?? [])
      for (const { weight } of ties) weights.push(weight);
    if (weights.length !== sampling.tieCount)
      throw new Error(`${formulation.name}: assumedStrains must give the same ties for every element`);
    history.set(packed, view.historyAt);
    history.set(weights, view.historyAt + packed.length);
    const shortestEdge = Math.min(...shape.edges.map((edge) => distance(positions, edge[0], edge[edge.length - 1])));
    for (let point = 0; point < points.length; point++) {
      const at = this.pointAt(view, point);
      const { values, dXi, dEta } = samples[point];
      const depth = thickness ? values.reduce((sum, value, node) => sum + value * thickness[node], 0) : this.thickness;
      const area =
        points[point].weight * initializeFrame(combine(dXi, positions), combine(dEta, positions), history, at);
      history[at + THICKNESS_SCALE] = depth / this.thickness;
      history[at + WEIGHT] = area * history[at + THICKNESS_SCALE];
      history[at + SHEAR_SCALE] = 1 / Math.sqrt(1 + shearStabilization * (shortestEdge / depth) ** 2);
      if (initialStress) history.set(combine(values, initialStress.flat()), at + INITIAL_STRESS);
    }
    this.rebase(view);
  }

  rebase(view: ElementView): void {
    this.measure(view);
    for (let point = 0; point < this.pointCount; point++) {
      const at = this.pointAt(view, point) + COMMITTED_MEASURES;
      for (let k = 0; k < RESULTANTS; k++) view.history[at + k] = this.work.strains[RESULTANTS * point + k];
    }
  }

  evaluate(view: ElementView, kinematics: Kinematics, tangent: TangentKind): boolean {
    const { kernels, shell } = this.work;
    this.findStrains(view, kinematics);
    let yielding = false;
    for (let point = 0; point < this.pointCount; point++) {
      if (this.respond(view, point, kinematics, tangent)) yielding = true;
    }
    kernels.shellForce(shell);
    if (tangent === "none") return yielding;
    kernels.shellStiffness(shell);
    if (tangent === "material") return yielding;
    kernels.addShellStressStiffness(shell);
    this.addTurningStiffness(view);
    return yielding;
  }

  commit(view: ElementView, kinematics: Kinematics, results: Float64Array, resultsAt: number): void {
    const { history } = view;
    const { strains } = this.work;
    this.findStrains(view, kinematics);
    for (let point = 0; point < this.pointCount; point++) {
      const at = this.pointAt(view, point);
      const out = resultsAt + point * POINT_RESULTS;
      const scale = history[at + THICKNESS_SCALE];
      this.loadSection(view, point, kinematics);
      this.section.commit(history, at + SECTION_STATE, results, out);
      if (kinematics === "finite") this.frame.advance(history, at);
      for (let k = 0; k < RESULTANTS; k++) {
        history[at + COMMITTED_MEASURES + k] += strains[RESULTANTS * point + k];
        results[out + k] *= scale * (k < BENDING ? 1 : k < SHEAR ? scale : history[at + SHEAR_SCALE]);
      }
    }
  }

  private pointAt(view: ElementView, point: number): number {
    return view.historyAt + this.work.shapes.length + point * this.pointSize;
  }

  /** Leaves the measures at the points in the workspace's `strains`. */
  private measure(view: ElementView): void {
    const { work } = this;
    const { shapes } = work;
    const { history, historyAt } = view;
    for (let entry = 0; entry < shapes.length; entry++) shapes[entry] = history[historyAt + entry];
    work.positions.set(view.positions);
    work.directors.set(view.directors);
    work.axes.set(view.axes);
    work.freedomStart.set(view.freedomStart);
    work.kernels.measureShell(work.shell);
  }

  private findStrains(view: ElementView, kinematics: Kinematics): void {
    const { work } = this;
    const { strains } = work;
    const { history } = view;
    this.measure(view);
    if (kinematics === "small") {
      work.increments.set(view.increments);
      work.kernels.linearShellStrains(work.shell);
      return;
    }
    for (let point = 0; point < this.pointCount; point++) {
      const at = this.pointAt(view, point) + COMMITTED_MEASURES;
      for (let k = 0; k < RESULTANTS; k++) strains[RESULTANTS * point + k] -= history[at + k];
    }
  }

  /** Gives the section one point's local strain increment and share of initial stress. */
  private loadSection(view: ElementView, point: number, kinematics: Kinematics): void {
    const { section, frame } = this;
    const { history } = view;
    const { maps, strains } = this.work;
    const at = this.pointAt(view, point);
    frame.localize(strains, RESULTANTS * point, history, at, section.strains, maps, MATRIX * point);
    if (kinematics === "finite") frame.makeLogarithmic(history, at, section.strains, maps, MATRIX * point);
    for (let k = 0; k < 3; k++) section.addedStress[k] = view.initialStressShare * history[at + INITIAL_STRESS + k];
  }

  /** Sets one point's resultants and moduli. Returns whether it yields. */
  private respond(view: ElementView, point: number, kinematics: Kinematics, tangent: TangentKind): boolean {
    const { section } = this;
    const { maps, moduli, resultants } = this.work;
    const at = this.pointAt(view, point);
    const weight = view.history[at + WEIGHT];
    const inelastic = tangent === "material" || tangent === "full";
    let yielding = false;
    this.loadSection(view, point, kinematics);
    if (tangent === "stress") section.integrateElastically();
    else yielding = section.integrate(view.history, at + SECTION_STATE, inelastic);
    pullBack(maps, MATRIX * point, section.resultants, weight, resultants, RESULTANTS * point);
    if (tangent === "none") return yielding;
    if (tangent === "full" && kinematics === "finite")
      this.frame.addLogarithmicStiffness(section.resultants, section.moduli);
    const source = inelastic ? section.moduli : section.elasticModuli;
    const factor = tangent === "stress" ? 0 : weight;
    for (let entry = 0; entry < MATRIX; entry++) moduli[MATRIX * point + entry] = factor * source[entry];
    return yielding;
  }

  private addTurningStiffness({ axes, directors, freedomStart }: ElementView): void {
    const { tangent, directorForces } = this.work;
    for (let node = 0; node + 1 < freedomStart.length; node++) {
      const first = freedomStart[node] + 3;
      for (let i = 0; first + i < freedomStart[node + 1]; i++) {
        for (let j = 0; j <= i; j++) {
          tangent[triangle(first + i) + first + j] += rotationalStiffness(
            axes,
            9 * node + 3 * i,
            9 * node + 3 * j,
            directors,
            directorForces,
            3 * node,
          );
        }
      }
    }
  }
}

/** Makes an element type of a formulation: finite rotations, plasticity and SIMD come with it. */
export function shellElement(formulation: ShellFormulation): ElementType {
  const { name, shape, points, isolatedModes = 0 } = formulation;
  let sampling: Sampling | undefined;
  return {
    name,
    shape,
    points,
    isolatedModes,
    createKernel: (section) => {
      sampling ??= new Sampling(formulation);
      return new ShellKernel(formulation, sampling, section);
    },
  };
}
