// The terms in which an element describes how it deforms. They are only recorded here: derivatives.ts evaluates them.
import { add, dot, tangentAxes, type Vector, ZERO } from "../../model/vectors.js";

/** The places, in what a rule writes, of f(a, b) and its first and second derivatives. */
export const [VALUE, BY_A, BY_B, BY_AA, BY_AB, BY_BB, RULE_SIZE] = [0, 1, 2, 3, 4, 5, 6];

/** Writes those that are not zero. */
type Rule = (a: number, b: number, out: Float64Array) => void;

export type Operation = { rule: Rule; a: Scalar; b: Scalar } | { left: MovingVector; right: MovingVector };

const PRODUCT: Rule = (a, b, out) => {
  out[VALUE] = a * b;
  out[BY_A] = b;
  out[BY_B] = a;
  out[BY_AB] = 1;
};

const QUOTIENT: Rule = (a, b, out) => {
  out[VALUE] = a / b;
  out[BY_A] = 1 / b;
  out[BY_B] = -a / b ** 2;
  out[BY_AB] = -1 / b ** 2;
  out[BY_BB] = (2 * a) / b ** 3;
};

const ROOT: Rule = (a, _, out) => {
  out[VALUE] = Math.sqrt(a);
  out[BY_A] = 0.5 / out[VALUE];
  out[BY_AA] = -out[BY_A] / (2 * a);
};

const ANGLE: Rule = (sine, cosine, out) => {
  const squared = sine ** 2 + cosine ** 2;
  out[VALUE] = Math.atan2(sine, cosine);
  out[BY_A] = cosine / squared;
  out[BY_B] = -sine / squared;
  out[BY_AA] = (-2 * sine * cosine) / squared ** 2;
  out[BY_AB] = (sine ** 2 - cosine ** 2) / squared ** 2;
  out[BY_BB] = -out[BY_AA];
};

function linear(byA: number, byB: number, constant: number): Rule {
  return (a, b, out) => {
    out[VALUE] = byA * a + byB * b + constant;
    out[BY_A] = byA;
    out[BY_B] = byB;
  };
}

const firstValue = new Float64Array(RULE_SIZE);

/** A number that changes as the nodes move. */
export class Scalar {
  /** Its value before any movement. */
  readonly initial: number;

  /** An angle has a `period`, and its whole turns are counted from one increment to the next. */
  constructor(
    readonly operation: Operation,
    readonly period = 0,
  ) {
    if ("rule" in operation) operation.rule(operation.a.initial, operation.b.initial, firstValue);
    this.initial = "rule" in operation ? firstValue[VALUE] : dot(operation.left.initial, operation.right.initial);
  }

  /** This plus `factor` times the other. */
  plus(other: Scalar | number, factor = 1): Scalar {
    if (typeof other === "number") return this.apply(linear(1, 0, factor * other), this, this.period);
    return this.apply(linear(1, factor, 0), other, this.period || Math.abs(factor) * other.period);
  }

  minus(other: Scalar | number): Scalar {
    return this.plus(other, -1);
  }

  times(other: Scalar | number): Scalar {
    if (typeof other !== "number") return this.apply(PRODUCT, other);
    return this.apply(linear(other, 0, 0), this, Math.abs(other) * this.period);
  }

  over(other: Scalar | number): Scalar {
    return typeof other === "number" ? this.times(1 / other) : this.apply(QUOTIENT, other);
  }

  sqrt(): Scalar {
    return this.apply(ROOT, this);
  }

  /** The angle whose sine and cosine are in the ratio of this to the other. */
  atan2(cosine: Scalar): Scalar {
    return this.apply(ANGLE, cosine, 2 * Math.PI);
  }

  private apply(rule: Rule, other: Scalar, period = 0): Scalar {
    if (!(other instanceof Scalar))
      throw new TypeError(`a scalar combines only with a scalar or a number, and not with ${other}`);
    return new Scalar({ rule, a: this, b: other }, period);
  }
}

/** The sum of a fixed vector and, over the nodes, of a weight times the position and of an arm that turns with the node. */
export class MovingVector {
  constructor(
    readonly weights: readonly number[],
    readonly arms: readonly Vector[],
    readonly fixed: Vector,
    /** Its value before any movement. */
    readonly initial: Vector,
  ) {}

  /** This plus `factor` times the other. */
  plus(other: MovingVector | Vector, factor = 1): MovingVector {
    const { weights, arms, fixed, initial } = this.lift(other);
    return new MovingVector(
      this.weights.map((weight, node) => weight + factor * weights[node]),
      this.arms.map((arm, node) => add(arm, arms[node], factor)),
      add(this.fixed, fixed, factor),
      add(this.initial, initial, factor),
    );
  }

  minus(other: MovingVector | Vector): MovingVector {
    return this.plus(other, -1);
  }

  times(factor: number): MovingVector {
    return this.lift(ZERO).plus(this, factor);
  }

  dot(other: MovingVector | Vector): Scalar {
    return new Scalar({ left: this, right: this.lift(other) });
  }

  length(): Scalar {
    return this.dot(this).sqrt();
  }

  private lift(vector: MovingVector | Vector): MovingVector {
    return vector instanceof MovingVector ? vector : fixedVector(this.weights.length, vector);
  }
}

function fixedVector(nodeCount: number, vector: Vector): MovingVector {
  return new MovingVector(
    new Array<number>(nodeCount).fill(0),
    new Array<Vector>(nodeCount).fill(ZERO),
    vector,
    vector,
  );
}

export interface MovingNode {
  /** Measured from where the element's first node began. */
  position: MovingVector;
  displacement: MovingVector;
  /** A vector that starts as given, and turns with the node. */
  attach(vector: Vector): MovingVector;
  /** The angle by which the node has turned about a unit vector that is fixed in space. */
  rotationAbout(axis: Vector): Scalar;
}

export function movingNodes(positions: readonly Vector[]): MovingNode[] {
  const none = fixedVector(positions.length, ZERO);
  return positions.map((start, node) => {
    const position = new MovingVector(none.weights.with(node, 1), none.arms, ZERO, start);
    const attach = (vector: Vector): MovingVector =>
      new MovingVector(none.weights, none.arms.with(node, vector), ZERO, vector);
    const rotationAbout = (axis: Vector): Scalar => {
      const [first, second] = tangentAxes(axis);
      const sine = attach(first).dot(second).minus(attach(second).dot(first));
      return sine.atan2(attach(first).dot(first).plus(attach(second).dot(second)));
    };
    return { position, displacement: position.minus(start), attach, rotationAbout };
  });
}
