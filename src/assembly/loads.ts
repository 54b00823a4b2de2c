import type { Configuration } from "../constraints/configuration.js";
import type { DofHandler } from "../constraints/dof-handler.js";
import type { Terms } from "../constraints/unknowns.js";
import { InputError } from "../errors.js";
import { type MemoryPlan, UNPLACED } from "../kernels/memory.js";
import { massHeightShare, sectionThickness } from "../materials/section.js";
import { type Amplitude, amplitudeAt } from "../model/amplitude.js";
import { hasWeight, isLayered, massOf, takesPressure } from "../model/element-traits.js";
import { crossAt, dotAt } from "../model/flat-vectors.js";
import type { State } from "../model/state.js";
import { describeDof, elementCoordinates, type Load } from "../model/structure.js";
import { nodalShares } from "../model/surface.js";
import { add, dot, length, scale, unit, type Vector, vectorAt, ZERO } from "../model/vectors.js";

/** The loads that share one amplitude. */
interface Pattern {
  amplitude: Amplitude;
  /** On each dof. */
  forces: Float64Array;
  moments: { node: number; vector: Float64Array }[];
  /** Forces that act away from their nodes, on arms that turn with them. Their forces are among the others. */
  levers: { node: number; arm: Float64Array; force: Float64Array }[];
  /** On each element. */
  pressures: Float64Array;
  /** The whole force that is spread along each of some elements. It is among the nodes' forces too. */
  spans: Map<number, Vector>;
}

/** A moment more than 30 degrees out of a smooth surface is mostly a drilling moment. */
const MAX_DRILLING_SHARE = 0.5;

/** A moment, and then an arm. */
const work = new Float64Array(6);
const ARM = 3;

/** The external forces on the dofs, as the factor and the geometry change. */
export class Loads {
  forces = UNPLACED;
  /** The forces' slope with the factor. */
  rates = UNPLACED;
  /** The pressure on each element, and its slope with the factor. */
  pressures = UNPLACED;
  pressureRates = UNPLACED;
  hasPressure = false;
  private factor = 0;
  private readonly patterns = new Map<Amplitude, Pattern>();

  constructor(
    private readonly state: State,
    private readonly dofs: DofHandler,
    private readonly terms: Terms,
    loads: readonly Load[],
    plan: MemoryPlan,
  ) {
    for (const name of ["forces", "rates"] as const) plan.allot(this, name, dofs.count);
    for (const name of ["pressures", "pressureRates"] as const) plan.allot(this, name, state.structure.elements.length);
    for (const load of loads) this.add(load);
  }

  /** It leaves out the forces of the pressures, which the kernels add. */
  evaluate(factor: number, configuration: Configuration): void {
    const { forces, rates, pressures, pressureRates } = this;
    this.factor = factor;
    for (const array of [forces, rates, pressures, pressureRates]) array.fill(0);
    for (const pattern of this.patterns.values()) {
      const [value, slope] = amplitudeAt(pattern.amplitude, factor);
      addScaled(pattern.forces, value, forces, slope, rates);
      addScaled(pattern.pressures, value, pressures, slope, pressureRates);
      for (const { node, vector } of pattern.moments) this.addMoment(node, vector, value, slope, configuration);
      for (const { node, arm, force } of pattern.levers) {
        for (let k = 0; k < 3; k++)
          work[ARM + k] = this.state.deformed ? dotAt(configuration.rotations, 9 * node + 3 * k, arm, 0) : arm[k];
        crossAt(work, ARM, force, 0, work, 0);
        this.addMoment(node, work, value, slope, configuration);
      }
    }
  }

  /** The applied moment on each node that has one. */
  momentsAt(factor: number): Map<number, Vector> {
    const totals = new Map<number, Vector>();
    for (const { amplitude, moments } of this.patterns.values())
      for (const { node, vector } of moments)
        totals.set(node, add(totals.get(node) ?? ZERO, vectorAt(vector, 0), amplitudeAt(amplitude, factor)[0]));
    return totals;
  }

  /** The whole force that is spread along an element, as of the last evaluation. */
  spanForce(element: number): Vector {
    let force = ZERO;
    for (const { amplitude, spans } of this.patterns.values()) {
      const own = spans.get(element);
      if (own) force = add(force, own, amplitudeAt(amplitude, this.factor)[0]);
    }
    return force;
  }

  private addMoment(node: number, vector: Float64Array, value: number, slope: number, { axes }: Configuration): void {
    const { forces, rates, dofs } = this;
    for (let axis = 0; axis < dofs.axisCount(node); axis++) {
      const moment = dotAt(vector, 0, axes, 9 * node + 3 * axis);
      forces[dofs.start[node] + 3 + axis] += value * moment;
      rates[dofs.start[node] + 3 + axis] += slope * moment;
    }
  }

  private add(load: Load): void {
    const { amplitude } = load;
    const pattern: Pattern = this.patterns.get(amplitude) ?? {
      amplitude,
      forces: new Float64Array(this.dofs.count),
      moments: [],
      levers: [],
      spans: new Map(),
      pressures: new Float64Array(this.state.structure.elements.length),
    };
    this.patterns.set(amplitude, pattern);
    this.hasPressure ||= load.kind === "pressure";
    if ("element" in load) this.checkTaken(load.element, load.kind);
    if (load.kind === "pressure") pattern.pressures[load.element] += load.value;
    else if (load.kind === "gravity") this.addWeight(pattern, load.element, load.vector);
    else if (length(load.vector) > 0) {
      this.checkCarried(load.node, load.kind, unit(load.vector));
      if (load.kind === "force") this.addForce(pattern, load.node, load.vector, load.arm, load.span);
      else pattern.moments.push({ node: load.node, vector: Float64Array.from(load.vector) });
    }
  }

  private addForce(pattern: Pattern, node: number, vector: Vector, arm: Vector = ZERO, span?: number): void {
    if (span !== undefined) pattern.spans.set(span, add(pattern.spans.get(span) ?? ZERO, vector));
    for (let k = 0; k < 3; k++) pattern.forces[this.dofs.start[node] + k] += vector[k];
    if (length(arm) > 0) pattern.levers.push({ node, arm: Float64Array.from(arm), force: Float64Array.from(vector) });
  }

  private addWeight(pattern: Pattern, index: number, acceleration: Vector): void {
    const { type, nodes, section, thickness } = this.state.structure.elements[index];
    const mass = nodes.map(
      (_, local) => massOf(type, section) * (thickness ? thickness[local] / sectionThickness(section) : 1),
    );
    const positions = elementCoordinates(this.state.mesh.coordinates, nodes);
    const arms = type.massOffsets?.(section, positions) ?? this.shellMassOffsets(index);
    const alongIt = type.loadArms?.(positions);
    nodalShares(type, positions, mass).forEach((share, local) => {
      this.addForce(
        pattern,
        nodes[local],
        scale(acceleration, share),
        add(arms[local] ?? ZERO, alongIt?.[local] ?? ZERO),
        alongIt && index,
      );
    });
  }

  private shellMassOffsets(index: number): Vector[] {
    const { type, nodes, section, thickness } = this.state.structure.elements[index];
    const { directors, nodeStart } = this.state.mesh;
    const share = isLayered(type) ? massHeightShare(section) : 0;
    return nodes.map((_, local) =>
      scale(vectorAt(directors, nodeStart[index] + local), share * (thickness?.[local] ?? sectionThickness(section))),
    );
  }

  private checkTaken(element: number, load: "pressure" | "gravity"): void {
    const { id, type } = this.state.structure.elements[element];
    if (!(load === "pressure" ? takesPressure : hasWeight)(type))
      throw new InputError(`element ${id}: a ${type.name} takes no ${load}. Leave it out of that load's set`);
  }

  /** A load that nothing can carry would otherwise vanish without a word. */
  private checkCarried(node: number, load: "force" | "moment", direction: Vector): void {
    const dof = { node, kind: load === "force" ? "translation" : "rotation", direction } as const;
    const where = describeDof(this.state.structure, dof);
    const { start } = this.terms;
    const [active, first] = [this.state.activeDofs[node], this.dofs.start[node]];
    // Equations may leave a dof that an element resists no unknown, and then they carry its load.
    const isLost = ([index, cosine]: [number, number]): boolean =>
      cosine !== 0 && start[index] === start[index + 1] && !(active & (1 << (index - first)));
    if (this.dofs.resolve(dof).some(isLost)) {
      throw new InputError(
        active
          ? `${where}: it is loaded, but none of the node's elements resists that. Load it in another way, or join a beam or a spring to it`
          : `${where}: it is loaded, but no element is joined to it. Move the load to a node of the mesh`,
      );
    }
    const normal = this.state.currentNormal(node);
    if (
      load === "moment" &&
      normal &&
      this.dofs.axisCount(node) < 3 &&
      Math.abs(dot(normal, direction)) > MAX_DRILLING_SHARE
    ) {
      throw new InputError(
        `${where}: a smooth shell cannot carry a moment about its normal. Apply it as forces, or through a rigid body`,
      );
    }
  }
}

function addScaled(
  pattern: Float64Array,
  value: number,
  values: Float64Array,
  slope: number,
  slopes: Float64Array,
): void {
  for (let index = 0; index < pattern.length; index++) {
    values[index] += value * pattern[index];
    slopes[index] += slope * pattern[index];
  }
}
