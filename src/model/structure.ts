import type { Section } from "../materials/section.js";
import { type Amplitude, amplitudeAt, type Line } from "./amplitude.js";
import type { ElementSetup, ElementType } from "./element.js";
import type { Vector } from "./vectors.js";

// Nodes and elements are named by their index here. Their ids are for messages and files.

export interface Element extends ElementSetup {
  id: number;
  type: ElementType;
  nodes: readonly number[];
  section: Section;
  /** Its strains [11, 22, 12] for a rise of one degree, in the local axes. A line takes the first. */
  expansion?: Vector;
}

/** A node's displacement along a unit direction, or its rotation about one. */
export interface Freedom {
  node: number;
  kind: "translation" | "rotation";
  direction: Vector;
}

export interface Term extends Freedom {
  coefficient: number;
}

/** The terms sum to zero. The first is the one eliminated, where that is well conditioned. */
export type Equation = readonly Term[];

/** Nodes that move with a reference node. Tied nodes turn with it too; pinned nodes turn freely. */
export interface RigidBody {
  reference: number;
  tied: readonly number[];
  pinned: readonly number[];
}

/** Nodes that follow a reference node along and about some axes. Those are at right angles, and turn with it. */
export interface KinematicCoupling {
  kind: "kinematic";
  reference: number;
  nodes: readonly number[];
  translations: readonly Vector[];
  rotations: readonly Vector[];
}

export interface WeightedNode {
  node: number;
  weight: number;
}

/** A reference node that follows the mean motion of other nodes. It spreads its loads over them, and adds no stiffness. */
export interface DistributingCoupling {
  kind: "distributing";
  reference: number;
  nodes: readonly WeightedNode[];
}

/** How a node follows a mesh that is unlike its own. */
export interface Mortar {
  /** In place of the nearest point's, so that the gap between the meshes vanishes in the mean. */
  leaders: readonly WeightedNode[];
  /** Any directions in which it follows their slopes too: one on a shell, and two on a beam. */
  normals: readonly Vector[];
}

/** What some ties were found from, so that a deck can say it again. A face is a whole element, or one edge. */
export interface TiedSurfaces {
  followers: readonly number[];
  leader: { faces: readonly { element: number; edge?: number }[]; nodes: readonly number[] };
}

/** A node that follows a point between others, whose weights add up to 1. Its distance from that point is a rigid arm. */
export interface Tie {
  kind: "tie";
  node: number;
  leaders: readonly WeightedNode[];
  translations: boolean;
  rotations: boolean;
  mortar?: Mortar;
  surfaces?: TiedSurfaces;
}

export type Coupling = KinematicCoupling | DistributingCoupling | Tie;

export interface Structure {
  /** Three for each node. */
  coordinates: Float64Array;
  /** The same without imperfections, if known. They order the unknowns, so that one order serves every imperfect shape. */
  perfectCoordinates?: Float64Array;
  nodeIds: readonly number[];
  elements: readonly Element[];
  equations: readonly Equation[];
  rigidBodies: readonly RigidBody[];
  couplings?: readonly Coupling[];
}

export interface Support extends Freedom {
  /** The total displacement at a factor of 1, reached linearly. Without it, the node stays where it is. */
  value?: number;
  /** Makes the displacement `value` times this, in place of the linear approach. */
  amplitude?: Amplitude;
  /** Counts `value` from where the node is when the loading starts. */
  relative?: boolean;
}

/** A rise in temperature at a node, or all over an element, with its slope along a shell's normal. */
export type Temperature = { kind: "temperature"; amplitude: Amplitude; value: number; gradient?: number } & (
  | { node: number }
  | { element: number }
);

/** Forces and moments keep their direction. A pressure follows the surface, along its normal. */
interface NodalLoad {
  kind: "force" | "moment";
  node: number;
  vector: Vector;
  /** A force acts this far from its node, and the arm turns with the node. */
  arm?: Vector;
  /** The element along which the force is spread evenly, if its results have to be told. */
  span?: number;
}

export type Load = { amplitude: Amplitude } & (
  | NodalLoad
  | { kind: "pressure"; element: number; value: number }
  | { kind: "gravity"; element: number; vector: Vector }
);

/** What acts on the structure while one factor runs from zero. */
export interface Loading {
  supports: readonly Support[];
  loads: readonly Load[];
  temperatures?: readonly Temperature[];
}

/** Whatever is ramped from step to step as a load is. */
export type Action = Load | Temperature;

export function actionsOf({ loads, temperatures = [] }: Loading): Action[] {
  return [...loads, ...temperatures];
}

export function loadingOf(supports: readonly Support[], actions: readonly Action[]): Loading {
  const temperatures = actions.filter((action) => action.kind === "temperature");
  const loads = actions.filter((action) => action.kind !== "temperature");
  return { supports, loads, ...(temperatures.length > 0 && { temperatures }) };
}

/** The same loading with other amplitudes. Each is taken as the straight line in which it starts. */
export function withAmplitudes(loading: Loading, change: (line: Line) => Amplitude): Loading {
  const changes = new Map<Amplitude, Amplitude>();
  const changed = <Timed extends { amplitude?: Amplitude }>(timed: Timed): Timed => {
    if (!timed.amplitude) return timed;
    const [start, slope] = amplitudeAt(timed.amplitude, 0);
    const amplitude = changes.get(timed.amplitude) ?? change({ start, slope });
    changes.set(timed.amplitude, amplitude);
    return { ...timed, amplitude };
  };
  return loadingOf(loading.supports.map(changed), actionsOf(loading).map(changed));
}

export function withoutInitialStress(structure: Structure): Structure {
  return { ...structure, elements: structure.elements.map((element) => ({ ...element, initialStress: undefined })) };
}

/** Moves each node by its offset, and remembers the shape before. */
export function withOffsets(structure: Structure, offsets: Float64Array): Structure {
  const { coordinates, perfectCoordinates = coordinates } = structure;
  return { ...structure, coordinates: coordinates.map((value, at) => value + offsets[at]), perfectCoordinates };
}

export function elementCoordinates(coordinates: Float64Array, nodes: readonly number[]): Float64Array {
  const positions = new Float64Array(3 * nodes.length);
  for (let at = 0; at < positions.length; at++) positions[at] = coordinates[3 * nodes[Math.floor(at / 3)] + (at % 3)];
  return positions;
}

export function describeDof(structure: Structure, { node, kind, direction }: Freedom): string {
  const axis = direction.findIndex((component) => Math.abs(component) > 0.999);
  const name = axis >= 0 ? "xyz"[axis] : `(${direction.map((component) => Number(component.toFixed(2))).join(", ")})`;
  return `node ${structure.nodeIds[node]}, ${kind === "translation" ? "movement along" : "rotation about"} ${name}`;
}

/** The same text for the same dof. */
export function dofKey({ node, kind, direction }: Freedom): string {
  return `${node} ${kind} ${direction.join()}`;
}
