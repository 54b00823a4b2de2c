import type { Frame, Solution } from "../analysis/results/result.js";
import { sectionThickness } from "../materials/section.js";
import type { Structure } from "../model/structure.js";
import { encode, type Packed, pack } from "./packing.js";
import { Surface } from "./surface.js";

/** A deformed state. Every array has a value for each vertex. */
export interface Pose {
  /** Along x, y and z. */
  moves: Packed[];
  vonMises?: Packed;
  plasticStrain?: Packed;
}

/** What the 3-D view draws, as plain data. */
export interface Scene {
  positions: Packed[];
  /** Vertex numbers, as 32-bit integers in base64. */
  triangles: string;
  lines: string;
  frames: (Pose & { step: number })[];
  modes: Pose[];
  /** The membrane stress along the first local axis before the load, if there is an initial stress. */
  residualStress?: Packed;
}

/** Frames, and apart from them modes, are thinned to this many vertices in all: about 2 MB. */
const VERTEX_BUDGET = 150_000;
const LEAST_MODES = 3;

function packVectors(surface: Surface, vectors: ArrayLike<number>): Packed[] {
  return [0, 1, 2].map((axis) => pack(surface.component(vectors, axis)));
}

function bareScene(surface: Surface): Scene {
  return {
    positions: [0, 1, 2].map((axis) => pack(surface.positions(axis))),
    triangles: encode(new Uint32Array(surface.triangles)),
    lines: encode(new Uint32Array(surface.lines)),
    frames: [],
    modes: [],
  };
}

/** A structure before any analysis, with its imperfections as its only frame. */
export function previewScene(perfect: Structure, imperfect: Structure): Scene {
  const surface = new Surface(perfect);
  const moves = imperfect.coordinates.map((value, at) => value - perfect.coordinates[at]);
  return { ...bareScene(surface), frames: [{ step: 0, moves: packVectors(surface, moves) }] };
}

function thinned(frames: readonly Frame[], room: number, peak: number | undefined): Frame[] {
  const stride = Math.ceil(frames.length / room);
  return frames.filter(({ step }, index) => index % stride === 0 || index === frames.length - 1 || step === peak);
}

export function solutionScene({ structure, frames, modes, result }: Solution): Scene {
  const surface = new Surface(structure);
  const room = VERTEX_BUDGET / surface.nodes.length;
  const hasPath = result.path.length > 0 || modes.length === 0;
  const isStressed = structure.elements.some(({ initialStress, type }) => initialStress && !type.results);
  return {
    ...bareScene(surface),
    frames: thinned(hasPath ? frames : [], room, result.ultimate?.step).map((frame) => ({
      step: frame.step,
      moves: packVectors(surface, frame.displacements),
      vonMises: pack(surface.field(frame, "vonMises")),
      plasticStrain: pack(surface.field(frame, "plasticStrain")),
    })),
    modes: modes
      .slice(0, Math.max(room, LEAST_MODES))
      .map((mode) => ({ moves: packVectors(surface, mode.displacements) })),
    residualStress: isStressed
      ? pack(surface.field(frames[0], "membraneForce", ({ section }) => 1 / (sectionThickness(section) || 1)))
      : undefined,
  };
}
