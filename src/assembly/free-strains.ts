// Thermal strain. The temperatures are kept at each node of each element, as a rise and its slope along the normal.
import { InputError } from "../errors.js";
import { type MemoryPlan, UNPLACED } from "../kernels/memory.js";
import { POINT_RESULTS } from "../kernels/point-results.js";
import { FREE_STRAIN_SIZE } from "../kernels/shell-layout.js";
import { type Amplitude, amplitudeAt } from "../model/amplitude.js";
import { takesTemperature } from "../model/element-traits.js";
import type { State } from "../model/state.js";
import type { Element, Temperature } from "../model/structure.js";

/** The slope of the forces with the factor is found over this much strain. */
const PROBE_STRAIN = 1e-9;

/** Each node's weight at each point. An element with straight edges has a constant strain, and so takes the mean. */
function weightsAtPoints({ type: { shape, points } }: Element): number[][] {
  const isLinear = shape.edges.every((edge) => edge.length <= 2);
  return points.map(({ at }) => (isLinear ? shape.nodes.map(() => 1 / shape.nodes.length) : shape.evaluate(at).values));
}

export class FreeStrains {
  /** For each integration point, the membrane strains and the curvatures that the increment brings in free of stress. */
  increments = UNPLACED;
  /** The address of `increments`, or 0 if no temperature acts. */
  readonly address: number = 0;
  /** The largest increment of strain so far, and the largest slope with the factor as of the last probe. */
  largest = 0;
  rate = 0;
  private readonly patterns = new Map<Amplitude, Float64Array>();
  private readonly heated: { element: number; weights: number[][] }[] = [];
  private readonly trial: Float64Array;

  constructor(
    private readonly state: State,
    temperatures: readonly Temperature[],
    plan: MemoryPlan,
  ) {
    if (temperatures.length > 0) state.temperatures ??= new Float64Array(2 * state.mesh.nodes.length);
    this.trial = state.temperatures?.slice() ?? new Float64Array(0);
    if (!state.temperatures) return;
    state.structure.elements.forEach((element, index) => {
      if (!element.expansion) return;
      if (!takesTemperature(element.type))
        throw new InputError(
          `element ${element.id}: a ${element.type.name} takes no thermal strain. Give it a material with no expansion`,
        );
      this.heated.push({ element: index, weights: weightsAtPoints(element) });
    });
    this.addPatterns(temperatures);
    this.address = plan.allot(this, "increments", (FREE_STRAIN_SIZE * state.mesh.results.length) / POINT_RESULTS);
  }

  /** The change of the factor over which the forces' slope is found, or nothing if no temperature is changing. */
  probeAt(factor: number): number | undefined {
    this.rate = this.address === 0 ? 0 : this.spread(factor, 1, undefined);
    return this.rate > 0 ? PROBE_STRAIN / this.rate : undefined;
  }

  /** `ahead` goes on along the slope that the temperatures have at the factor. */
  evaluate(factor: number, ahead = 0): void {
    if (this.address !== 0) this.largest = Math.max(this.largest, this.spread(factor, ahead, this.state.temperatures));
  }

  commit(): void {
    this.state.temperatures?.set(this.trial);
  }

  private addPatterns(temperatures: readonly Temperature[]): void {
    const { nodes, nodeStart } = this.state.mesh;
    const atNodes = new Map<Amplitude, Float64Array>();
    for (const { amplitude, value, gradient = 0, ...place } of temperatures) {
      if (!this.patterns.has(amplitude)) {
        this.patterns.set(amplitude, new Float64Array(this.trial.length));
        atNodes.set(amplitude, new Float64Array(2 * this.state.structure.nodeIds.length));
      }
      const isNodal = "node" in place;
      const values = (isNodal ? atNodes : this.patterns).get(amplitude) ?? this.trial;
      const [first, end] = isNodal
        ? [place.node, place.node + 1]
        : [nodeStart[place.element], nodeStart[place.element + 1]];
      for (let at = first; at < end; at++) {
        values[2 * at] += value;
        values[2 * at + 1] += gradient;
      }
    }
    for (const [amplitude, pattern] of this.patterns) {
      const values = atNodes.get(amplitude) ?? pattern;
      for (let at = 0; at < pattern.length; at++) pattern[at] += values[2 * nodes[at >> 1] + (at & 1)];
    }
  }

  /** Sets the strains of the temperatures less the committed ones or, with none, of their slope alone. Returns the largest. */
  private spread(factor: number, ahead: number, committed: Float64Array | undefined): number {
    const { trial, increments } = this;
    const { structure, mesh, lengthScale } = this.state;
    trial.fill(0);
    for (const [amplitude, pattern] of this.patterns) {
      const [value, slope] = amplitudeAt(amplitude, factor);
      const share = (committed ? value : 0) + ahead * slope;
      for (let at = 0; at < trial.length; at++) trial[at] += share * pattern[at];
    }
    let largest = 0;
    for (const { element, weights } of this.heated) {
      const { expansion = [] } = structure.elements[element];
      let out = (FREE_STRAIN_SIZE * mesh.resultStart[element]) / POINT_RESULTS;
      for (const atPoint of weights) {
        for (let part = 0; part < 2; part++, out += 3) {
          let change = 0;
          for (let local = 0, at = 2 * mesh.nodeStart[element] + part; local < atPoint.length; local++, at += 2)
            change += atPoint[local] * (trial[at] - (committed ? committed[at] : 0));
          for (let k = 0; k < 3; k++) {
            increments[out + k] = expansion[k] * change;
            largest = Math.max(largest, Math.abs(increments[out + k]) * (part === 0 ? 1 : lengthScale));
          }
        }
      }
    }
    return largest;
  }
}
