import type { IntegrationPoint, NaturalPoint, Shape, ShapeFunctions } from "../../model/element.js";
import type { Vector } from "../../model/vectors.js";

/**
 * The covariant strains, along the natural coordinates r (xi) and s (eta) and the director t.
 * The mixed ones are engineering strains: twice the tensor's component.
 */
export const Strain = { rr: 0, ss: 1, rs: 2, bendingRR: 3, bendingSS: 4, bendingRS: 5, rt: 6, st: 7 } as const;

/** One term of an assumed strain: `weight` times the strain `source` at the point `at`. */
export interface Tie {
  at: NaturalPoint;
  source: number;
  weight: number;
}

/** Replaces one strain at one integration point by a sum of ties. */
export interface AssumedStrain {
  point: number;
  strain: number;
  ties: readonly Tie[];
}

/** An element's first shape. */
export interface ElementGeometry {
  /** The derivatives of position by xi and by eta. */
  baseVectors(at: NaturalPoint): [Vector, Vector];
  /** Three for each node. */
  positions: Float64Array;
}

/** What tells one degenerated shell element from another. */
export interface ShellFormulation {
  name: string;
  shape: Shape;
  points: readonly IntegrationPoint[];
  /** Zero-energy modes of a lone element that cannot spread through a mesh. The default is none. */
  isolatedModes?: number;
  /**
   * The alpha of Lyly, Stenberg and Vihinen (1993): transverse shear stiffness is scaled by
   * t^2 / (t^2 + alpha h^2), here with the shortest edge for h. It vanishes as the mesh is refined.
   */
  shearStabilization?: number;
  /** Shape functions suited to one element, where they differ from those of `shape`. */
  adaptShape?(geometry: ElementGeometry): ShapeFunctions | undefined;
  /** The same strains and ties, in the same order, for every element. Only the weights may depend on the geometry. */
  assumedStrains?(geometry: ElementGeometry): readonly AssumedStrain[];
}
