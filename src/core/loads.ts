import { InputError } from "../errors.js";
import { massPerArea, sectionThickness } from "../materials/section.js";
import { type Amplitude, amplitudeAt } from "./amplitude.js";
import type { Configuration } from "./configuration.js";
import type { DofHandler } from "./dof-handler.js";
import { gatherPositions } from "./element-loop.js";
import { dotAt } from "./rotations.js";
import type { State } from "./state.js";
import { describeDof, elementCoordinates, type Load } from "./structure.js";
import { SurfaceIntegrals } from "./surface.js";
import type { Terms } from "./unknowns.js";
import { dot, length, unit, type Vector } from "./vectors.js";

/** The loads that share one amplitude. */
interface Pattern {
  amplitude: Amplitude;
  /** On each dof. */
  forces: Float64Array;
  moments: { node: number; vector: Float64Array }[];
  /** On each element. */
  pressures: Float64Array;
}

/** A moment more than 30 degrees out of a smooth surface is mostly a drilling moment. */
const MAX_DRILLING_SHARE = 0.5;

/** The external forces on the dofs, as the factor and the geometry change. */
export class Loads {
  readonly forces: Float64Array;
  /** The forces' slope with the factor. */
  readonly rates: Float64Array;
  /** The pressure on each element, and its slope with the factor. */
  readonly pressures: Float64Array;
  readonly pressureRates: Float64Array;
  private readonly patterns = new Map<Amplitude, Pattern>();
  private readonly surfaces: { integrals: SurfaceIntegrals; positions: Float64Array }[];

  constructor(
    private readonly state: State,
    private readonly dofs: DofHandler,
    private readonly terms: Terms,
    loads: readonly Load[],
  ) {
    this.forces = new Float64Array(dofs.count);
    this.rates = new Float64Array(dofs.count);
    this.pressures = new Float64Array(state.structure.elements.length);
    this.pressureRates = new Float64Array(state.structure.elements.length);
    this.surfaces = state.groups.map(({ type }) => ({
      integrals: new SurfaceIntegrals(type.shape),
      positions: new Float64Array(3 * type.shape.nodes.length),
    }));
    for (const load of loads) this.add(load);
  }

  evaluate(factor: number, configuration: Configuration): void {
    const { forces, rates, pressures, pressureRates, dofs } = this;
    for (const array of [forces, rates, pressures, pressureRates]) array.fill(0);
    for (const pattern of this.patterns.values()) {
      const [value, slope] = amplitudeAt(pattern.amplitude, factor);
      addScaled(pattern.forces, value, forces, slope, rates);
      addScaled(pattern.pressures, value, pressures, slope, pressureRates);
      for (const { node, vector } of pattern.moments) {
        for (let axis = 0; axis < dofs.axisCount(node); axis++) {
          const moment = dotAt(vector, 0, configuration.axes, 9 * node + 3 * axis);
          forces[dofs.start[node] + 3 + axis] += value * moment;
          rates[dofs.start[node] + 3 + axis] += slope * moment;
        }
      }
    }
    for (let element = 0; element < pressures.length; element++) {
      if (pressures[element] !== 0 || pressureRates[element] !== 0) this.addPressure(element, configuration);
    }
  }

  private addPressure(element: number, configuration: Configuration): void {
    const { mesh } = this.state;
    const { integrals, positions } = this.surfaces[mesh.groupOf[element]];
    gatherPositions(mesh, element, configuration.displacements, positions);
    integrals.unitPressure(positions);
    for (let at = 0; at < positions.length; at += 3) {
      const first = this.dofs.start[mesh.nodes[mesh.nodeStart[element] + at / 3]];
      for (let k = 0; k < 3; k++) {
        this.forces[first + k] += this.pressures[element] * integrals.forces[at + k];
        this.rates[first + k] += this.pressureRates[element] * integrals.forces[at + k];
      }
    }
  }

  private add(load: Load): void {
    const { amplitude } = load;
    const pattern = this.patterns.get(amplitude) ?? {
      amplitude,
      forces: new Float64Array(this.forces.length),
      moments: [],
      pressures: new Float64Array(this.pressures.length),
    };
    this.patterns.set(amplitude, pattern);
    if (load.kind === "pressure") pattern.pressures[load.element] += load.value;
    else if (load.kind === "gravity") this.addWeight(pattern, load.element, load.vector);
    else if (length(load.vector) > 0) {
      this.checkCarried(load.node, load.kind, unit(load.vector));
      if (load.kind === "force") this.addForce(pattern, load.node, load.vector, 1);
      else pattern.moments.push({ node: load.node, vector: Float64Array.from(load.vector) });
    }
  }

  private addForce(pattern: Pattern, node: number, vector: Vector, factor: number): void {
    for (let k = 0; k < 3; k++) pattern.forces[this.dofs.start[node] + k] += factor * vector[k];
  }

  private addWeight(pattern: Pattern, index: number, acceleration: Vector): void {
    const { nodes, section, thickness } = this.state.structure.elements[index];
    const mass = nodes.map(
      (_, local) => massPerArea(section) * (thickness ? thickness[local] / sectionThickness(section) : 1),
    );
    const positions = elementCoordinates(this.state.mesh.coordinates, nodes);
    this.surfaces[this.state.mesh.groupOf[index]].integrals.nodalShares(positions, mass).forEach((share, local) => {
      this.addForce(pattern, nodes[local], acceleration, share);
    });
  }

  /** A load that nothing can carry would otherwise vanish without a word. */
  private checkCarried(node: number, load: "force" | "moment", direction: Vector): void {
    const dof = { node, kind: load === "force" ? "translation" : "rotation", direction } as const;
    const where = describeDof(this.state.structure, dof);
    const { start } = this.terms;
    const hasNoUnknown = this.dofs
      .resolve(dof)
      .some(([index, cosine]) => cosine !== 0 && start[index] === start[index + 1]);
    // Equations may leave an element's own node no freedom, and then they carry its load.
    if (hasNoUnknown && !this.state.mesh.nodes.includes(node)) {
      throw new InputError(
        `${where}: it is loaded, but no element is joined to it. Move the load to a node of the mesh`,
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
