// Sweeps a cross-section along x into a mesh of shells, with any holes and transverse plates.
import { cumsum, min } from "d3-array";
import { refuse } from "../errors.js";
import { LIMITS } from "../input/limits.js";
import type { Registry } from "../input/registry.js";
import type { Section } from "../materials/section.js";
import type { ElementType } from "../model/element.js";
import { isLayered, isSurface } from "../model/element-traits.js";
import { estimateGridBytes, refuseIfTooLarge } from "../model/memory-limit.js";
import type { Element } from "../model/structure.js";
import { apart, CELL_STEPS, cellLayouts } from "./cells.js";
import { addFrame, type Frames, frameRows } from "./frames.js";
import { Grid, type PlateNode } from "./grid.js";
import { addRings, blockOf, type Hole, surroundOf } from "./holes.js";
import { MeshRule } from "./mesh-rule.js";
import { type Band, type Profile, type Stretch, type Strip, widthOf } from "./profile.js";
import { addTransversePlate, conform, type TransversePlates } from "./transverse.js";

export type { PlateNode };

/** A linear element is this many times smaller than a quadratic one. */
const FOR_LINEAR_ELEMENTS = 3;

export interface Layout {
  profile: Profile;
  /** The x at which the first stretch starts. */
  start: number;
  stretches: readonly Stretch[];
  /** The length between the supports. */
  span: number;
  /** The shortest half-wave that an imperfection has along x. */
  halfWave?: number;
  /** The section of a band at an x, where that is not its own. */
  sectionAt?(band: Band, x: number): Section;
  holes?: readonly Hole[];
  /** The loads that may crush the plates under them, each along a part of a point's line. */
  bearings?: readonly { point: number; over: readonly [number, number] }[];
  transverse?: TransversePlates;
  frames?: Frames;
}

export interface Plates {
  nodes: PlateNode[];
  elements: Element[];
  /** The nodes at each end of the stretches, from the start on. Each list has the same lines in the same order. */
  crossSections: number[][];
  /** The nodes along each of the profile's points, by station. */
  lines: Map<number, number>[];
  /** The elements of each strip. */
  strips: number[][];
  /** The nodes round each hole. */
  rims: number[][];
}

/** The type that `mesh.element` names. */
export function shellType(name: string, registry: Registry): ElementType {
  const type = registry.typeAt(name, ["mesh", "element"]);
  if (!isSurface(type) || !isLayered(type)) refuse("mesh.element", `${type.name} is no shell. Choose one such as S8R`);
  return type;
}

function checkSize(type: ElementType, along: number, across: number): void {
  const key = ["mesh", "refinement"];
  const count = along * across * cellLayouts(type, false).length;
  const order = type.shape.edges[0].length - 1;
  const unknowns = 5 * along * across * (type.shape.nodes.length === 8 ? 3 : order ** 2);
  refuseIfTooLarge(estimateGridBytes(unknowns, 5 * order * Math.min(along, across)), unknowns, key);
  if (count > LIMITS.elements)
    refuse(
      key,
      `the mesh is too large: it would have ${count} elements, and the limit is ${LIMITS.elements}. Lower the refinement, or check the proportions`,
    );
}

/** The x at each end of the stretches. */
function endsOf({ start, stretches }: Layout): number[] {
  return [...cumsum([start, ...stretches.map(({ length }) => length)])];
}

/** The borders that a bearing asks for: their x, and their shares of each strip's width. */
function bordersRound(
  { profile, bearings = [] }: Layout,
  rule: MeshRule,
): { along: number[]; across: (strip: Strip) => number[] } {
  const all = bearings.map(({ point, over }) => ({
    point,
    over,
    distances: rule.roundBearing(point, over[1] - over[0]),
  }));
  return {
    along: all.flatMap(({ over: [from, to], distances }) =>
      distances.flatMap((distance) => [from - distance, to + distance]),
    ),
    across: (strip) =>
      all.flatMap(({ point, distances }) => {
        const shares = distances.map((distance) => distance / widthOf(profile, strip)).filter((share) => share < 0.5);
        return strip.from === point ? shares : strip.to === point ? shares.map((share) => 1 - share) : [];
      }),
  };
}

/** The x of each cell's border, and the places among those of the stretches' ends. */
function divideAlong(
  layout: Layout,
  rule: MeshRule,
  borders: readonly number[],
): { stations: number[]; ends: number[] } {
  const [stations, ends] = [[layout.start], [0]];
  const gap = Number(min(layout.profile.strips, ({ thickness }) => thickness)) / 2;
  for (const stretch of layout.stretches) {
    const { length, borders: own = [] } = stretch;
    const from = stations[stations.length - 1];
    const wanted = borders.map((x) => (x - from) / length);
    const given = apart(
      [0, 1, ...own],
      wanted.filter((share) => share > 0 && share < 1),
      gap / length,
    ).slice(2);
    for (const share of rule.along({ ...stretch, borders: given }).slice(1)) stations.push(from + share * length);
    ends.push(stations.length - 1);
  }
  return { stations, ends };
}

/** `refinement` multiplies the usual number of elements in each direction. */
export function sweep(layout: Layout, type: ElementType, refinement: number): Plates {
  const { profile, stretches, span, halfWave = Infinity, holes = [], transverse, frames } = layout;
  const density = refinement * (type.shape.edges[0].length === 2 ? FOR_LINEAR_ELEMENTS : 1);
  const rule = new MeshRule(profile, span, halfWave, density);
  const walls = endsOf(layout).filter((_, end) => end % stretches.length === 0 || transverse?.ends.includes(end));
  const surrounds = holes.map((hole) => surroundOf(hole, holes, walls, profile, density));
  const ofBearings = bordersRound(layout, rule);
  const { stations, ends } = divideAlong(layout, rule, [
    ...surrounds.flatMap(({ along }) => along),
    ...ofBearings.along,
  ]);
  const rows = profile.strips.map((strip, index) =>
    rule.across(strip, [
      ...surrounds.flatMap(({ hole, across }) => (hole.strip === index ? across : [])),
      ...ofBearings.across(strip),
    ]),
  );
  const transverseBorders = transverse ? conform(profile, rows, transverse) : [];
  const frameBorders = frames ? frameRows(profile, rows, frames, rule) : [];
  checkSize(
    type,
    stations.length - 1,
    rows.reduce((sum, borders) => sum + borders.length - 1, 0),
  );
  const grid = new Grid(profile, type, stations, rows, layout.sectionAt);
  const blocks = surrounds.map((surround) => blockOf(grid, surround));
  for (const strip of rows.keys()) grid.addStrip(strip, blocks);
  const rims = holes.map((hole, index) => addRings(grid, hole, blocks[index], density));
  if (transverse) for (const end of transverse.ends) addTransversePlate(grid, transverse, transverseBorders, ends[end]);
  if (frames) for (const end of frames.ends) addFrame(grid, frames, frameBorders, ends[end]);
  const lines = [...grid.lines.values()].map(({ nodes }) => nodes);
  return {
    nodes: grid.nodes,
    elements: grid.elements,
    crossSections: ends.map((cell) => lines.flatMap((line) => line.get(cell * CELL_STEPS) ?? [])),
    lines: lines.slice(0, profile.points.length).map((line) => new Map([...line].sort(([a], [b]) => a - b))),
    strips: grid.strips,
    rims,
  };
}
