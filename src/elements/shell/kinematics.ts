import { type ElementView, triangle } from "../../core/element.js";
import { crossAt, dotAt, turningStiffness } from "../../core/rotations.js";
import { RESULTANTS } from "../../materials/point-results.js";
import { SHAPE_ENTRY } from "./sampling.js";

// The vectors kept for each sample: the base vectors, the director, and the director's two slopes.
const A1 = 0;
const A2 = 3;
const D = 6;
const D1 = 9;
const D2 = 12;
const VECTORS = 15;

// The covariant strains, in the order of `Strain`.
const RR = 0;
const SS = 1;
const RS = 2;
const BEND_RR = 3;
const BEND_SS = 4;
const BEND_RS = 5;
const RT = 6;
const ST = 7;

/**
 * The degenerated shell x = sum N (x_node + z d_node) (Yabuki et al. 1993, Eq. 8), in covariant form.
 * The Green strain between two geometries is the difference of their measures
 * a1.a1 / 2, a2.a2 / 2, a1.a2; a1.d1, a2.d2, a1.d2 + a2.d1; a1.d, a2.d.
 * They are exact for any rotation. The methods give them, and their first and second variations.
 */
export class ShellKinematics {
  /** Eight for each sample. */
  readonly measures: Float64Array;
  private readonly vectors: Float64Array;
  /** axis x director, for each axis of each node: how the director moves with that freedom. */
  private readonly swings: Float64Array;
  /** The force that does work on each node's director. */
  private readonly directorForces: Float64Array;
  private readonly translationForces: Float64Array;
  /** For one node and each sample: the five factors of `addStressStiffness`. */
  private readonly factors: Float64Array;

  constructor(
    private readonly nodeCount: number,
    private readonly sampleCount: number,
  ) {
    this.measures = new Float64Array(RESULTANTS * sampleCount);
    this.vectors = new Float64Array(VECTORS * sampleCount);
    this.swings = new Float64Array(9 * nodeCount);
    this.directorForces = new Float64Array(3 * nodeCount);
    this.translationForces = new Float64Array(3 * nodeCount);
    this.factors = new Float64Array(5 * sampleCount);
  }

  /** Samples the view's geometry. The shape table starts the element's history. The other methods come after this one. */
  sample(view: ElementView): void {
    const { vectors, measures } = this;
    for (let sample = 0; sample < this.sampleCount; sample++) {
      const v = VECTORS * sample;
      const m = RESULTANTS * sample;
      this.interpolate(view, sample);
      measures[m + RR] = 0.5 * dotAt(vectors, v + A1, vectors, v + A1);
      measures[m + SS] = 0.5 * dotAt(vectors, v + A2, vectors, v + A2);
      measures[m + RS] = dotAt(vectors, v + A1, vectors, v + A2);
      measures[m + BEND_RR] = dotAt(vectors, v + A1, vectors, v + D1);
      measures[m + BEND_SS] = dotAt(vectors, v + A2, vectors, v + D2);
      measures[m + BEND_RS] = dotAt(vectors, v + A1, vectors, v + D2) + dotAt(vectors, v + A2, vectors, v + D1);
      measures[m + RT] = dotAt(vectors, v + A1, vectors, v + D);
      measures[m + ST] = dotAt(vectors, v + A2, vectors, v + D);
    }
    this.setSwings(view);
  }

  /** The matrix B: `columns[(freedom * samples + sample) * 8 + strain]`. */
  writeColumns({ history, historyAt, freedomStart }: ElementView, columns: Float64Array): void {
    const { vectors, swings, nodeCount, sampleCount } = this;
    const stride = sampleCount * RESULTANTS;
    for (let sample = 0, entry = historyAt; sample < sampleCount; sample++) {
      const v = VECTORS * sample;
      for (let node = 0; node < nodeCount; node++, entry += SHAPE_ENTRY) {
        const n = history[entry];
        const n1 = history[entry + 1];
        const n2 = history[entry + 2];
        let at = freedomStart[node] * stride + sample * RESULTANTS;
        for (let k = v; k < v + 3; k++, at += stride) {
          columns[at + RR] = n1 * vectors[k + A1];
          columns[at + SS] = n2 * vectors[k + A2];
          columns[at + RS] = n1 * vectors[k + A2] + n2 * vectors[k + A1];
          columns[at + BEND_RR] = n1 * vectors[k + D1];
          columns[at + BEND_SS] = n2 * vectors[k + D2];
          columns[at + BEND_RS] = n1 * vectors[k + D2] + n2 * vectors[k + D1];
          columns[at + RT] = n1 * vectors[k + D];
          columns[at + ST] = n2 * vectors[k + D];
        }
        for (let swing = 9 * node; at < freedomStart[node + 1] * stride; swing += 3, at += stride) {
          const along1 = dotAt(vectors, v + A1, swings, swing);
          const along2 = dotAt(vectors, v + A2, swings, swing);
          columns[at + RR] = columns[at + SS] = columns[at + RS] = 0;
          columns[at + BEND_RR] = n1 * along1;
          columns[at + BEND_SS] = n2 * along2;
          columns[at + BEND_RS] = n2 * along1 + n1 * along2;
          columns[at + RT] = n * along1;
          columns[at + ST] = n * along2;
        }
      }
    }
  }

  /** B' s without forming B. `s` holds eight weighted contravariant resultants for each sample. */
  writeForce(view: ElementView, s: Float64Array, force: Float64Array): void {
    const { directorForces, translationForces, swings } = this;
    const { freedomStart } = view;
    for (let at = 0; at < directorForces.length; at++) directorForces[at] = translationForces[at] = 0;
    for (let sample = 0; sample < this.sampleCount; sample++) this.addSampleForces(view, s, sample);
    for (let node = 0; node < this.nodeCount; node++) {
      const first = freedomStart[node];
      for (let k = 0; k < 3; k++) force[first + k] = translationForces[3 * node + k];
      for (let freedom = first + 3, swing = 9 * node; freedom < freedomStart[node + 1]; freedom++, swing += 3) {
        force[freedom] = dotAt(swings, swing, directorForces, 3 * node);
      }
    }
  }

  /** Adds the geometric stiffness of the resultants that `writeForce` was last given. */
  addStressStiffness(view: ElementView, s: Float64Array, tangent: Float64Array): void {
    const { history, historyAt, freedomStart } = view;
    const { nodeCount, sampleCount, factors, swings } = this;
    for (let a = 0; a < nodeCount; a++) {
      this.setFactors(view, s, a);
      const rowA = freedomStart[a];
      for (let b = 0; b < nodeCount; b++) {
        // The second variation is the sum of stretch (du_a . du_b) and sway (du_a . dd_b).
        let stretch = 0;
        let sway = 0;
        for (
          let f = 0, entry = historyAt + SHAPE_ENTRY * b;
          f < 5 * sampleCount;
          f += 5, entry += SHAPE_ENTRY * nodeCount
        ) {
          stretch += factors[f] * history[entry + 1] + factors[f + 1] * history[entry + 2];
          sway +=
            factors[f + 2] * history[entry] + factors[f + 3] * history[entry + 1] + factors[f + 4] * history[entry + 2];
        }
        const rowB = freedomStart[b];
        if (b <= a) for (let k = 0; k < 3; k++) tangent[triangle(rowA + k) + rowB + k] += stretch;
        for (let turn = rowB + 3, swing = 9 * b; turn < freedomStart[b + 1]; turn++, swing += 3) {
          for (let k = 0; k < 3; k++)
            tangent[b < a ? triangle(rowA + k) + turn : triangle(turn) + rowA + k] += sway * swings[swing + k];
        }
      }
      this.addTurningStiffness(view, a, tangent);
    }
  }

  private interpolate({ history, historyAt, positions, directors }: ElementView, sample: number): void {
    const { vectors, nodeCount } = this;
    const first = historyAt + SHAPE_ENTRY * nodeCount * sample;
    for (let k = 0; k < 3; k++) {
      let a1 = 0;
      let a2 = 0;
      let d = 0;
      let d1 = 0;
      let d2 = 0;
      for (let at = k, entry = first; at < 3 * nodeCount; at += 3, entry += SHAPE_ENTRY) {
        const n1 = history[entry + 1];
        const n2 = history[entry + 2];
        const position = positions[at];
        const director = directors[at];
        a1 += n1 * position;
        a2 += n2 * position;
        d += history[entry] * director;
        d1 += n1 * director;
        d2 += n2 * director;
      }
      const v = VECTORS * sample + k;
      vectors[v + A1] = a1;
      vectors[v + A2] = a2;
      vectors[v + D] = d;
      vectors[v + D1] = d1;
      vectors[v + D2] = d2;
    }
  }

  private setSwings({ axes, directors, freedomStart }: ElementView): void {
    for (let node = 0; node < this.nodeCount; node++) {
      const end = 9 * node + 3 * (freedomStart[node + 1] - freedomStart[node] - 3);
      for (let at = 9 * node; at < end; at += 3) crossAt(axes, at, directors, 3 * node, this.swings, at);
    }
  }

  private addSampleForces({ history, historyAt }: ElementView, s: Float64Array, sample: number): void {
    const { vectors, nodeCount, translationForces, directorForces } = this;
    const m = RESULTANTS * sample;
    const first = historyAt + SHAPE_ENTRY * nodeCount * sample;
    for (let k = 0; k < 3; k++) {
      const v = VECTORS * sample + k;
      const a1 = vectors[v + A1];
      const a2 = vectors[v + A2];
      const d = vectors[v + D];
      const d1 = vectors[v + D1];
      const d2 = vectors[v + D2];
      const onA1 = s[m + RR] * a1 + s[m + RS] * a2 + s[m + BEND_RR] * d1 + s[m + BEND_RS] * d2 + s[m + RT] * d;
      const onA2 = s[m + SS] * a2 + s[m + RS] * a1 + s[m + BEND_SS] * d2 + s[m + BEND_RS] * d1 + s[m + ST] * d;
      const onD = s[m + RT] * a1 + s[m + ST] * a2;
      const onD1 = s[m + BEND_RR] * a1 + s[m + BEND_RS] * a2;
      const onD2 = s[m + BEND_SS] * a2 + s[m + BEND_RS] * a1;
      for (let at = k, entry = first; at < 3 * nodeCount; at += 3, entry += SHAPE_ENTRY) {
        const n1 = history[entry + 1];
        const n2 = history[entry + 2];
        translationForces[at] += n1 * onA1 + n2 * onA2;
        directorForces[at] += history[entry] * onD + n1 * onD1 + n2 * onD2;
      }
    }
  }

  /** One node's slopes times the resultants: the factors of dN/dxi and dN/deta in stretch, then of N and both in sway. */
  private setFactors({ history, historyAt }: ElementView, s: Float64Array, node: number): void {
    const { factors } = this;
    for (let sample = 0; sample < this.sampleCount; sample++) {
      const entry = historyAt + SHAPE_ENTRY * (this.nodeCount * sample + node);
      const n1 = history[entry + 1];
      const n2 = history[entry + 2];
      const m = RESULTANTS * sample;
      const f = 5 * sample;
      factors[f] = n1 * s[m + RR] + n2 * s[m + RS];
      factors[f + 1] = n1 * s[m + RS] + n2 * s[m + SS];
      factors[f + 2] = n1 * s[m + RT] + n2 * s[m + ST];
      factors[f + 3] = n1 * s[m + BEND_RR] + n2 * s[m + BEND_RS];
      factors[f + 4] = n1 * s[m + BEND_RS] + n2 * s[m + BEND_SS];
    }
  }

  private addTurningStiffness(
    { axes, directors, freedomStart }: ElementView,
    node: number,
    tangent: Float64Array,
  ): void {
    const first = freedomStart[node] + 3;
    for (let i = 0; first + i < freedomStart[node + 1]; i++) {
      for (let j = 0; j <= i; j++) {
        const stiffness = turningStiffness(
          axes,
          9 * node + 3 * i,
          9 * node + 3 * j,
          directors,
          this.directorForces,
          3 * node,
        );
        tangent[triangle(first + i) + first + j] += stiffness;
      }
    }
  }
}
