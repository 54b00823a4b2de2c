import { RESULTANTS } from "../../kernels/point-results.js";
import type { ShellPattern } from "../../kernels/workspace.js";
import type { NaturalPoint, ShapeFunctions, ShapeValues } from "../../model/element.js";
import { packShapes } from "../../model/surface.js";
import { combine } from "../../model/vectors.js";
import type { ElementGeometry, ShellFormulation } from "./formulation.js";

export function elementGeometry(evaluate: ShapeFunctions, positions: Float64Array): ElementGeometry {
  return {
    positions,
    baseVectors: (at) => {
      const { dXi, dEta } = evaluate(at);
      return [combine(dXi, positions), combine(dEta, positions)];
    },
  };
}

/** The shape functions at each sample, and the same as the kernels take them. */
export interface ShapeTable {
  samples: ShapeValues[];
  packed: Float64Array;
}

/** Where a formulation samples its strains: at its integration points, and then wherever its ties lie. */
export class Sampling {
  readonly pattern: ShellPattern;
  readonly defaultTable: ShapeTable;
  /** How many numbers open an element's history: its shapes, and the weights of its ties. */
  readonly shapesSize: number;
  private readonly samples: NaturalPoint[];

  constructor({ shape, points, assumedStrains }: ShellFormulation) {
    const master = Float64Array.from(shape.nodes.flatMap(([xi, eta]) => [xi, eta, 0]));
    const assumed = assumedStrains?.(elementGeometry(shape.evaluate, master)) ?? [];
    this.samples = points.map(({ at }) => at);
    const tieSlots: number[] = [];
    const tieEnds = assumed.map(({ ties }) =>
      tieSlots.push(...ties.map(({ at, source }) => this.sampleAt(at) * RESULTANTS + source)),
    );
    this.defaultTable = this.table(shape.evaluate);
    this.shapesSize = this.defaultTable.packed.length + tieSlots.length;
    this.pattern = {
      sampleCount: this.samples.length,
      pointCount: points.length,
      assumedSlots: assumed.map(({ point, strain }) => point * RESULTANTS + strain),
      tieStart: [0, ...tieEnds],
      tieSlots,
    };
  }

  table(evaluate: ShapeFunctions): ShapeTable {
    const samples = this.samples.map(evaluate);
    return { samples, packed: new Float64Array(packShapes(samples)) };
  }

  private sampleAt(at: NaturalPoint): number {
    const known = this.samples.findIndex(([xi, eta]) => Math.hypot(xi - at[0], eta - at[1]) < 1e-12);
    return known >= 0 ? known : this.samples.push(at) - 1;
  }
}
