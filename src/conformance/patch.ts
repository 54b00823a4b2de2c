import { QUADRILATERAL_4, TRIANGLE_3 } from "../elements/shapes.js";
import type { Section } from "../materials/section.js";
import { VonMises } from "../materials/von-mises.js";
import type { ElementType, NaturalPoint } from "../model/element.js";
import { State } from "../model/state.js";
import type { Element, Support } from "../model/structure.js";
import { AXES, combine, type Vector, vectorAt } from "../model/vectors.js";
import { Equilibrium } from "../solvers/equilibrium.js";

export const STEEL = { youngsModulus: 200_000, poisson: 0.3 };
export const THICKNESS = 4;

/** The five distorted quadrilaterals of MacNeal and Harder (1985), in a 240 x 120 rectangle. */
const CORNERS: Vector[] = [
  [0, 0, 0],
  [240, 0, 0],
  [240, 120, 0],
  [0, 120, 0],
  [40, 20, 0],
  [180, 30, 0],
  [160, 80, 0],
  [80, 80, 0],
];
const CELLS = [
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
  [4, 5, 6, 7],
];

export interface PatchOptions {
  /** Lifts the patch into a doubly curved shell. */
  curved?: boolean;
  yieldStress?: number;
  /** Keeps only the first element. */
  single?: boolean;
}

export function onBorder([x, y]: Vector): boolean {
  return Math.min(x, 240 - x, y, 120 - y) < 1e-9;
}

export function patchSection(yieldStress?: number): Section {
  const material = new VonMises({ ...STEEL, yieldStress, hardening: yieldStress && 2000 });
  return { layers: [{ material, thickness: THICKNESS }] };
}

export function buildPatch(type: ElementType, { curved, yieldStress, single }: PatchOptions = {}): State {
  const isTriangle = type.shape.edges.length === 3;
  const cells = isTriangle
    ? CELLS.flatMap(([a, b, c, d]) => [
        [a, b, c],
        [a, c, d],
      ])
    : CELLS;
  const section = patchSection(yieldStress);
  const nodes = new Map<string, number>();
  const coordinates: number[] = [];
  const nodeAt = (cell: readonly number[], at: NaturalPoint): number => {
    const [x, y] = combine(
      (isTriangle ? TRIANGLE_3 : QUADRILATERAL_4).evaluate(at).values,
      cell.flatMap((corner) => CORNERS[corner]),
    );
    const key = `${Math.round(1e6 * x)} ${Math.round(1e6 * y)}`;
    const node = nodes.get(key) ?? coordinates.push(x, y, curved ? (x * x + 2 * x * y - y * y) / 3000 : 0) / 3 - 1;
    nodes.set(key, node);
    return node;
  };
  const elements = cells.slice(0, single ? 1 : undefined).map(
    (cell, index): Element => ({
      id: index + 1,
      type,
      section,
      nodes: type.shape.nodes.map((at) => nodeAt(cell, at)),
    }),
  );
  return new State({
    coordinates: new Float64Array(coordinates),
    nodeIds: [...nodes.values()],
    elements,
    equations: [],
    rigidBodies: [],
  });
}

export function positionsOf({ structure }: State): Vector[] {
  return structure.nodeIds.map((_, node) => vectorAt(structure.coordinates, node));
}

/** Supports that give a node a translation and a rotation. */
export function drive(node: number, translation: Vector, rotation: Vector): Support[] {
  return AXES.flatMap((direction, k): Support[] => [
    { node, kind: "translation", direction, value: translation[k] },
    { node, kind: "rotation", direction, value: rotation[k] },
  ]);
}

export function unsupported(state: State): Equilibrium {
  return new Equilibrium(state, { supports: [], loads: [] }, { kinematics: "finite" });
}
