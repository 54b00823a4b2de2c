// Evaluates expressions with their first and second derivatives by an element's dofs. The gradients go forwards through
// the operations. For the second derivatives, each operation's weight in the work of the forces then goes backwards.

import { MAX_NODE_DOFS } from "../../kernels/workspace-layout.js";
import { type ElementMotion, triangle } from "../../model/element.js";
import { crossAt, dotAt, transform } from "../../model/flat-vectors.js";
import {
  BY_A,
  BY_AA,
  BY_AB,
  BY_B,
  BY_BB,
  type MovingVector,
  type Operation,
  RULE_SIZE,
  type Scalar,
  VALUE,
} from "./expressions.js";

/** One element's expressions, in an order in which they can be evaluated. */
export class Tape {
  /** Each with the places of its two operands, among the operations or, for a dot product, among the vectors. */
  readonly steps: { operation: Operation; a: number; b: number }[] = [];
  /** For each vector: its fixed part, and then a weight and an arm for each node. */
  readonly vectors: number[][] = [];
  readonly outputs: number[];
  readonly periods: number[];

  constructor(outputs: readonly Scalar[]) {
    const places = new Map<Scalar | MovingVector, number>();
    const placeVector = (vector: MovingVector): number => {
      const { fixed, weights, arms } = vector;
      if (!places.has(vector))
        places.set(
          vector,
          this.vectors.push([...fixed, ...weights.flatMap((weight, node) => [weight, ...arms[node]])]) - 1,
        );
      return places.get(vector) ?? 0;
    };
    const place = (scalar: Scalar): number => {
      const known = places.get(scalar);
      if (known !== undefined) return known;
      const { operation } = scalar;
      const [a, b] =
        "rule" in operation
          ? [operation.a, operation.b].map(place)
          : [operation.left, operation.right].map(placeVector);
      places.set(scalar, this.steps.push({ operation, a, b }) - 1);
      return this.steps.length - 1;
    };
    this.outputs = outputs.map(place);
    this.periods = outputs.map(({ period }) => period);
  }
}

const FIRST_NODE_TERM = 3;
const NODE_TERMS = 4;

/** The room in which one tape at a time is evaluated. */
export class Derivatives {
  /** The length of a row of `gradients`. */
  readonly width: number;
  values = new Float64Array(0);
  gradients = new Float64Array(0);
  private partials = new Float64Array(0);
  private weights = new Float64Array(0);
  /** For each vector: its value, its turned arms, and its change with each dof. */
  private vectors = new Float64Array(0);
  private readonly vectorSize: number;
  private readonly changesAt: number;
  private readonly outcome = new Float64Array(RULE_SIZE);
  private dofCount = 0;

  constructor(private readonly nodeCount: number) {
    this.width = MAX_NODE_DOFS * nodeCount;
    this.changesAt = 3 * (1 + nodeCount);
    this.vectorSize = this.changesAt + 3 * this.width;
  }

  /** Sets each step's value and gradient. */
  evaluate(tape: Tape, view: ElementMotion): void {
    this.makeRoom(tape);
    this.dofCount = view.freedomStart[this.nodeCount];
    for (let index = 0; index < tape.vectors.length; index++) this.setVector(tape.vectors[index], index, view);
    const { values, gradients, partials, outcome, width, dofCount } = this;
    for (let index = 0; index < tape.steps.length; index++) {
      const { operation, a, b } = tape.steps[index];
      if (!("rule" in operation)) {
        this.setDotProduct(index, a * this.vectorSize, b * this.vectorSize);
        continue;
      }
      operation.rule(values[a], values[b], outcome.fill(0));
      values[index] = outcome[VALUE];
      for (let k = 0; k < RULE_SIZE; k++) partials[RULE_SIZE * index + k] = outcome[k];
      for (let dof = 0; dof < dofCount; dof++)
        gradients[index * width + dof] =
          outcome[BY_A] * gradients[a * width + dof] + outcome[BY_B] * gradients[b * width + dof];
    }
  }

  /** Adds the geometric stiffness to a packed tangent: the sum of each force times its output's second derivatives. */
  addGeometricStiffness(tape: Tape, view: ElementMotion, forces: Float64Array, tangent: Float64Array): void {
    const { weights, partials } = this;
    weights.fill(0);
    for (let output = 0; output < tape.outputs.length; output++) weights[tape.outputs[output]] += forces[output];
    for (let index = tape.steps.length - 1; index >= 0; index--) {
      const { operation, a, b } = tape.steps[index];
      const weight = weights[index];
      const at = RULE_SIZE * index;
      if (weight === 0) continue;
      if ("rule" in operation) {
        weights[a] += weight * partials[at + BY_A];
        weights[b] += weight * partials[at + BY_B];
        this.addSymmetricProduct(a, a, (weight * partials[at + BY_AA]) / 2, tangent);
        this.addSymmetricProduct(a, b, weight * partials[at + BY_AB], tangent);
        this.addSymmetricProduct(b, b, (weight * partials[at + BY_BB]) / 2, tangent);
      } else this.addDotProductStiffness(a * this.vectorSize, b * this.vectorSize, weight, view, tangent);
    }
  }

  /** Adds factor (g h' + h g'), for the gradients of two steps. */
  addSymmetricProduct(first: number, second: number, factor: number, tangent: Float64Array): void {
    if (factor === 0) return;
    const { gradients, dofCount } = this;
    const g = first * this.width;
    const h = second * this.width;
    for (let i = 0, entry = 0; i < dofCount; i++) {
      const ofG = factor * gradients[g + i];
      const ofH = factor * gradients[h + i];
      for (let j = 0; j <= i; j++) tangent[entry++] += ofG * gradients[h + j] + ofH * gradients[g + j];
    }
  }

  private makeRoom({ steps, vectors }: Tape): void {
    if (vectors.length * this.vectorSize > this.vectors.length)
      this.vectors = new Float64Array(vectors.length * this.vectorSize);
    if (steps.length <= this.values.length) return;
    this.values = new Float64Array(steps.length);
    this.weights = new Float64Array(steps.length);
    this.partials = new Float64Array(RULE_SIZE * steps.length);
    this.gradients = new Float64Array(this.width * steps.length);
  }

  private setVector(terms: readonly number[], index: number, view: ElementMotion): void {
    const { positions, displacements, rotations, axes, freedomStart } = view;
    const { vectors } = this;
    const at = index * this.vectorSize;
    let total = 0;
    for (let k = 0; k < 3; k++) vectors[at + k] = terms[k];
    for (let node = 0, term = FIRST_NODE_TERM; node < this.nodeCount; node++, term += NODE_TERMS) {
      const arm = at + 3 * (1 + node);
      const changes = at + this.changesAt + 3 * freedomStart[node];
      total += terms[term];
      for (let k = 0; k < 3; k++) vectors[arm + k] = terms[term + 1 + k];
      transform(rotations, 9 * node, vectors, arm, vectors, arm);
      for (let k = 0; k < 3; k++) vectors[at + k] += terms[term] * positions[3 * node + k] + vectors[arm + k];
      for (let entry = 0; entry < 9; entry++) vectors[changes + entry] = entry % 4 === 0 ? terms[term] : 0;
      for (let axis = 0; axis < freedomStart[node + 1] - freedomStart[node] - 3; axis++)
        crossAt(axes, 9 * node + 3 * axis, vectors, arm, vectors, changes + 9 + 3 * axis);
    }
    // The view's positions are measured from where the first node is now.
    for (let k = 0; k < 3; k++) vectors[at + k] += total * displacements[k];
  }

  private setDotProduct(index: number, left: number, right: number): void {
    const { vectors } = this;
    this.values[index] = dotAt(vectors, left, vectors, right);
    for (let dof = 0, change = this.changesAt; dof < this.dofCount; dof++, change += 3)
      this.gradients[index * this.width + dof] =
        dotAt(vectors, left + change, vectors, right) + dotAt(vectors, right + change, vectors, left);
  }

  private addDotProductStiffness(
    left: number,
    right: number,
    weight: number,
    view: ElementMotion,
    tangent: Float64Array,
  ): void {
    const { vectors, changesAt } = this;
    for (let i = 0, entry = 0; i < this.dofCount; i++) {
      for (let j = 0; j <= i; j++)
        tangent[entry++] +=
          weight *
          (dotAt(vectors, left + changesAt + 3 * i, vectors, right + changesAt + 3 * j) +
            dotAt(vectors, right + changesAt + 3 * i, vectors, left + changesAt + 3 * j));
    }
    this.addArmStiffness(left, right, weight, view, tangent);
    this.addArmStiffness(right, left, weight, view, tangent);
  }

  /** An arm d that turns about the axes a and b has the second variation (a x (b x d) + b x (a x d)) / 2. */
  private addArmStiffness(
    turning: number,
    other: number,
    weight: number,
    view: ElementMotion,
    tangent: Float64Array,
  ): void {
    const { axes, freedomStart } = view;
    const { vectors } = this;
    for (let node = 0; node < this.nodeCount; node++) {
      const arm = turning + 3 * (1 + node);
      const first = freedomStart[node] + 3;
      for (let i = 0; first + i < freedomStart[node + 1]; i++) {
        for (let j = 0, a = 9 * node + 3 * i, b = 9 * node; j <= i; j++, b += 3) {
          const crossed =
            dotAt(axes, a, vectors, other) * dotAt(axes, b, vectors, arm) +
            dotAt(axes, b, vectors, other) * dotAt(axes, a, vectors, arm);
          const inward = dotAt(axes, a, axes, b) * dotAt(vectors, arm, vectors, other);
          tangent[triangle(first + i) + first + j] += weight * (crossed / 2 - inward);
        }
      }
    }
  }
}
