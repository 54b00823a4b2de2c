import {
  type ElementKernel,
  type ElementSetup,
  type ElementType,
  type ElementView,
  type Kinematics,
  MAX_NODE_FREEDOMS,
  type TangentKind,
} from "../../core/element.js";
import { combine, length, subtract, vectorAt } from "../../core/vectors.js";
import { StrainProducts } from "../../kernels/strain-products.js";
import { BENDING, POINT_RESULTS, RESULTANTS, SHEAR } from "../../materials/point-results.js";
import { type Section, sectionThickness } from "../../materials/section.js";
import { SectionIntegrator } from "../../materials/section-integrator.js";
import type { ShellFormulation } from "./formulation.js";
import { ShellKinematics } from "./kinematics.js";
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
import { elementGeometry, Sampling, SHAPE_ENTRY } from "./sampling.js";

const MATRIX = RESULTANTS * RESULTANTS;

/** An element's history holds its shape table, the weights of its ties, and then each point's record. */
class ShellKernel implements ElementKernel {
  readonly historySize: number;
  readonly force: Float64Array;
  readonly tangent: Float64Array;
  private readonly tiesAt: number;
  private readonly pointsAt: number;
  private readonly pointSize: number;
  private readonly thickness: number;
  private readonly section: SectionIntegrator;
  private readonly kinematics: ShellKinematics;
  private readonly products: StrainProducts;
  private readonly frame = new LocalFrame();
  /** Eight for each point: the covariant strain increments, and the resultants that work on them. */
  private readonly strains: Float64Array;
  private readonly resultants: Float64Array;
  /** The same arrays as those at the points, if the formulation has no ties. */
  private readonly sampleResultants: Float64Array;
  private readonly sampleColumns: Float64Array;

  constructor(
    private readonly formulation: ShellFormulation,
    private readonly sampling: Sampling,
    section: Section,
  ) {
    const { nodeCount, pointCount, samples, tieCount } = sampling;
    const maxFreedoms = MAX_NODE_FREEDOMS * nodeCount;
    this.thickness = sectionThickness(section);
    this.section = new SectionIntegrator(section);
    this.kinematics = new ShellKinematics(nodeCount, samples.length);
    this.products = StrainProducts.sized(pointCount, maxFreedoms);
    this.tiesAt = sampling.defaultTable.length;
    this.pointsAt = this.tiesAt + tieCount;
    this.pointSize = SECTION_STATE + this.section.stateSize;
    this.historySize = this.pointsAt + pointCount * this.pointSize;
    this.force = new Float64Array(maxFreedoms);
    this.tangent = this.products.stiffness;
    this.strains = new Float64Array(RESULTANTS * pointCount);
    this.resultants = new Float64Array(RESULTANTS * pointCount);
    this.sampleResultants = tieCount ? new Float64Array(RESULTANTS * samples.length) : this.resultants;
    this.sampleColumns = tieCount ? new Float64Array(RESULTANTS * samples.length * maxFreedoms) : this.products.columns;
  }

  initialize(view: ElementView, { thickness, initialStress }: ElementSetup): void {
    const { formulation, sampling } = this;
    const { history, historyAt, positions } = view;
    const geometry = elementGeometry(formulation.shape.evaluate, positions);
    const corners = formulation.shape.edges.map(([first]) => vectorAt(positions, first));
    const shortestEdge = Math.min(
      ...corners.map((corner, index) => length(subtract(corner, corners[(index + 1) % corners.length]))),
    );
    const adapted = formulation.adaptShape?.(geometry);
    const table = adapted ? sampling.table(adapted) : sampling.defaultTable;
    history.set(table, historyAt);
    const weights =
      formulation.assumedStrains?.(geometry).flatMap(({ ties }) => ties.map(({ weight }) => weight)) ?? [];
    if (weights.length !== sampling.tieCount)
      throw new Error(`${formulation.name}: assumedStrains must give the same ties for every element`);
    history.set(weights, historyAt + this.tiesAt);
    formulation.points.forEach(({ weight }, point) => {
      const at = this.pointAt(view, point);
      const [values, dXi, dEta] = [0, 1, 2].map((entry) =>
        formulation.shape.nodes.map((_, node) => table[SHAPE_ENTRY * (point * sampling.nodeCount + node) + entry]),
      );
      const scale = thickness
        ? values.reduce((sum, value, node) => sum + value * thickness[node], 0) / this.thickness
        : 1;
      history[at + WEIGHT] =
        weight * scale * initializeFrame(combine(dXi, positions), combine(dEta, positions), history, at);
      history[at + THICKNESS_SCALE] = scale;
      history[at + SHEAR_SCALE] =
        1 / Math.sqrt(1 + (formulation.shearStabilization ?? 0) * (shortestEdge / (scale * this.thickness)) ** 2);
      if (initialStress) history.set(combine(values, initialStress.flat()), at + INITIAL_STRESS);
    });
    this.rebase(view);
  }

  rebase(view: ElementView): void {
    this.measure(view);
    for (let point = 0; point < this.sampling.pointCount; point++) {
      const at = this.pointAt(view, point) + COMMITTED_MEASURES;
      for (let k = 0; k < RESULTANTS; k++) view.history[at + k] = this.strains[RESULTANTS * point + k];
    }
  }

  evaluate(view: ElementView, kinematics: Kinematics, tangent: TangentKind): boolean {
    const { sampling, sampleResultants } = this;
    this.findStrains(view, kinematics);
    let yielding = false;
    for (let point = 0; point < sampling.pointCount; point++) {
      if (this.respond(view, point, kinematics, tangent)) yielding = true;
    }
    if (sampling.tieCount)
      sampling.untie(view.history, view.historyAt + this.tiesAt, this.resultants, sampleResultants);
    this.kinematics.writeForce(view, sampleResultants, this.force);
    if (tangent === "none") return yielding;
    if (kinematics === "finite") this.formColumns(view);
    this.products.multiply(view.freedomStart[sampling.nodeCount]);
    if (tangent !== "material") this.kinematics.addStressStiffness(view, sampleResultants, this.tangent);
    return yielding;
  }

  commit(view: ElementView, kinematics: Kinematics, results: Float64Array, resultsAt: number): void {
    const { history } = view;
    this.findStrains(view, kinematics);
    for (let point = 0; point < this.sampling.pointCount; point++) {
      const at = this.pointAt(view, point);
      const out = resultsAt + point * POINT_RESULTS;
      const scale = history[at + THICKNESS_SCALE];
      this.loadSection(view, point, kinematics);
      this.section.commit(history, at + SECTION_STATE, results, out);
      if (kinematics === "finite") this.frame.advance(history, at);
      for (let k = 0; k < RESULTANTS; k++) {
        history[at + COMMITTED_MEASURES + k] += this.strains[RESULTANTS * point + k];
        results[out + k] *= scale * (k < BENDING ? 1 : k < SHEAR ? scale : history[at + SHEAR_SCALE]);
      }
    }
  }

  private pointAt(view: ElementView, point: number): number {
    return view.historyAt + this.pointsAt + point * this.pointSize;
  }

  /** Leaves the measures at the points in `strains`. */
  private measure(view: ElementView): void {
    this.kinematics.sample(view);
    this.sampling.tie(view.history, view.historyAt + this.tiesAt, this.kinematics.measures, 0, this.strains, 0);
  }

  private findStrains(view: ElementView, kinematics: Kinematics): void {
    const { strains } = this;
    this.measure(view);
    if (kinematics === "small") {
      this.findLinearStrains(view);
      return;
    }
    for (let point = 0; point < this.sampling.pointCount; point++) {
      const at = this.pointAt(view, point) + COMMITTED_MEASURES;
      for (let k = 0; k < RESULTANTS; k++) strains[RESULTANTS * point + k] -= view.history[at + k];
    }
  }

  private findLinearStrains(view: ElementView): void {
    const { strains } = this;
    const { columns } = this.products;
    this.formColumns(view);
    strains.fill(0);
    for (let freedom = 0; freedom < view.freedomStart[this.sampling.nodeCount]; freedom++) {
      for (let slot = 0; slot < strains.length; slot++)
        strains[slot] += columns[freedom * strains.length + slot] * view.increments[freedom];
    }
  }

  private formColumns(view: ElementView): void {
    const { sampling, sampleColumns } = this;
    this.kinematics.writeColumns(view, sampleColumns);
    if (!sampling.tieCount) return;
    for (let freedom = 0; freedom < view.freedomStart[sampling.nodeCount]; freedom++) {
      const from = freedom * this.sampleResultants.length;
      sampling.tie(
        view.history,
        view.historyAt + this.tiesAt,
        sampleColumns,
        from,
        this.products.columns,
        freedom * this.strains.length,
      );
    }
  }

  /** Gives the section one point's local strain increment and share of initial stress. */
  private loadSection(view: ElementView, point: number, kinematics: Kinematics): void {
    const { section, frame } = this;
    const { history } = view;
    const { maps } = this.products;
    const at = this.pointAt(view, point);
    frame.localize(this.strains, RESULTANTS * point, history, at, section.strains, maps, MATRIX * point);
    if (kinematics === "finite") frame.makeLogarithmic(history, at, section.strains, maps, MATRIX * point);
    for (let k = 0; k < 3; k++) section.addedStress[k] = view.initialStressShare * history[at + INITIAL_STRESS + k];
  }

  /** Sets one point's resultants and moduli. Returns whether it yields. */
  private respond(view: ElementView, point: number, kinematics: Kinematics, tangent: TangentKind): boolean {
    const { section } = this;
    const { maps, moduli } = this.products;
    const at = this.pointAt(view, point);
    const weight = view.history[at + WEIGHT];
    const inelastic = tangent === "material" || tangent === "full";
    let yielding = false;
    this.loadSection(view, point, kinematics);
    if (tangent === "stress") section.integrateElastically();
    else yielding = section.integrate(view.history, at + SECTION_STATE, inelastic);
    pullBack(maps, MATRIX * point, section.resultants, weight, this.resultants, RESULTANTS * point);
    if (tangent === "none") return yielding;
    if (tangent === "full" && kinematics === "finite")
      this.frame.addLogarithmicStiffness(section.resultants, section.moduli);
    const source = inelastic ? section.moduli : section.elasticModuli;
    const factor = tangent === "stress" ? 0 : weight;
    for (let entry = 0; entry < MATRIX; entry++) moduli[MATRIX * point + entry] = factor * source[entry];
    return yielding;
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
