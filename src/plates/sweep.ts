// Sweeps a cross-section along x into a mesh of shells. A node is a line of the cross-section at a station along x.
import { refuse } from "../errors.js";
import { LIMITS } from "../input/limits.js";
import type { Section } from "../materials/section.js";
import type { ElementType, NaturalPoint } from "../model/element.js";
import { estimateGridBytes, refuseIfTooLarge } from "../model/memory-limit.js";
import type { Element } from "../model/structure.js";
import { MeshRule } from "./mesh-rule.js";
import { type Band, type Point, type Profile, type Stretch, widthOf } from "./profile.js";

/** Nodes lie at sixtieths of a cell, which suits every order of element up to six. */
const CELL_STEPS = 60;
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
}

export interface PlateNode {
  x: number;
  y: number;
  z: number;
  /** The first strip that it lies on. */
  strip: number;
  /** The nodes of one cross-section have the same. */
  station: number;
  /** The direction of the cross-section there. At a fold it has none. */
  slope?: Point;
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
}

/** The nodes of the one or two elements in a cell, as [along, across] from 0 to 1. Triangles alternate their diagonal. */
function cellLayouts({ shape }: ElementType, flipped: boolean): NaturalPoint[][] {
  if (shape.edges.length === 4) return [shape.nodes.map(([xi, eta]) => [(1 + xi) / 2, (1 + eta) / 2])];
  const lower = shape.nodes.map(([r, s]): NaturalPoint => (flipped ? [1 - s, r] : [r, s]));
  return [lower, lower.map(([along, across]) => [1 - along, 1 - across])];
}

/** The value at a step along a row of cells with these borders. */
function valueAt(borders: readonly number[], step: number): number {
  const [cell, share] = [Math.floor(step / CELL_STEPS), (step % CELL_STEPS) / CELL_STEPS];
  return share === 0 ? borders[cell] : borders[cell] + share * (borders[cell + 1] - borders[cell]);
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

interface Line extends Omit<PlateNode, "x" | "station"> {
  nodes: Map<number, number>;
}

class Sweep {
  readonly nodes: PlateNode[] = [];
  readonly elements: Element[] = [];
  /** By their place on a strip. Those of the profile's points come first. */
  readonly lines = new Map<string, Line>();
  private rows = 0;

  constructor(
    private readonly layout: Layout,
    private readonly type: ElementType,
    /** The x of each cell's border. */
    private readonly stations: readonly number[],
  ) {
    const { profile } = layout;
    profile.points.forEach(([y, z], point) => {
      const meeting = profile.strips.flatMap(({ from, to }, strip) => (from === point || to === point ? [strip] : []));
      const [slope, ...others] = meeting.map((strip) => this.slopeOf(strip));
      const isSmooth = others.every(([dy, dz]) => Math.abs(dy * slope[1] - dz * slope[0]) < 1e-9);
      this.lines.set(String(point), { y, z, strip: meeting[0], slope: isSmooth ? slope : undefined, nodes: new Map() });
    });
  }

  /** `borders` are those of its rows of cells, as shares of its width. Returns its elements. */
  addStrip(strip: number, borders: readonly number[]): number[] {
    const { bands } = this.layout.profile.strips[strip];
    const first = this.elements.length;
    for (let row = 0; row < borders.length - 1; row++) {
      const index = bands.findIndex(({ end }) => end > (borders[row] + borders[row + 1]) / 2);
      this.addRow(strip, borders, row, bands[index], bands[index - 1]?.end ?? 0);
    }
    return Array.from({ length: this.elements.length - first }, (_, index) => first + index);
  }

  private addRow(strip: number, borders: readonly number[], row: number, band: Band, bandStart: number): void {
    const { type, stations, elements, layout } = this;
    const stressAt = ([first, second]: readonly [number, number], across: number): [number, 0, 0] => {
      const share = borders[row] + across * (borders[row + 1] - borders[row]);
      return [first + ((second - first) * (share - bandStart)) / (band.end - bandStart), 0, 0];
    };
    const { stress } = band;
    const cells = [false, true].map((flipped) =>
      cellLayouts(type, flipped).map((places) => ({
        places,
        lines: places.map(([, across]) => this.lineAt(strip, borders, Math.round((row + across) * CELL_STEPS))),
        initialStress: stress && places.map(([, across]) => stressAt(stress, across)),
      })),
    );
    for (let cell = 0; cell < stations.length - 1; cell++) {
      const section = layout.sectionAt?.(band, (stations[cell] + stations[cell + 1]) / 2) ?? band.section;
      for (const { places, lines, initialStress } of cells[(cell + this.rows) % 2]) {
        const nodes = places.map(([along], local) =>
          this.nodeAt(lines[local], Math.round((cell + along) * CELL_STEPS)),
        );
        elements.push({ id: elements.length + 1, type, section, nodes, initialStress });
      }
    }
    this.rows++;
  }

  private slopeOf(index: number): Point {
    const { profile } = this.layout;
    const strip = profile.strips[index];
    const [from, to, width] = [profile.points[strip.from], profile.points[strip.to], widthOf(profile, strip)];
    return [(to[0] - from[0]) / width, (to[1] - from[1]) / width];
  }

  private lineAt(strip: number, borders: readonly number[], step: number): Line {
    const { points, strips } = this.layout.profile;
    const { from, to } = strips[strip];
    const share = valueAt(borders, step);
    const name = String(share === 0 ? from : share === 1 ? to : [strip, step]);
    const [y, z] = points[from].map((start, axis) => start + share * (points[to][axis] - start));
    const line = this.lines.get(name) ?? { y, z, strip, slope: this.slopeOf(strip), nodes: new Map() };
    this.lines.set(name, line);
    return line;
  }

  private nodeAt({ y, z, strip, slope, nodes }: Line, station: number): number {
    const node =
      nodes.get(station) ?? this.nodes.push({ x: valueAt(this.stations, station), y, z, strip, station, slope }) - 1;
    nodes.set(station, node);
    return node;
  }
}

/** `refinement` multiplies the usual number of elements in each direction. */
export function sweep(layout: Layout, type: ElementType, refinement: number): Plates {
  const { profile, start, stretches, span, halfWave = Infinity } = layout;
  const density = refinement * (type.shape.edges[0].length === 2 ? FOR_LINEAR_ELEMENTS : 1);
  const rule = new MeshRule(profile, span, halfWave, density);
  const [stations, ends] = [[start], [0]];
  for (const stretch of stretches) {
    const from = stations[stations.length - 1];
    for (const share of rule.along(stretch).slice(1)) stations.push(from + share * stretch.length);
    ends.push(stations.length - 1);
  }
  const rows = profile.strips.map((strip) => rule.across(strip));
  checkSize(
    type,
    stations.length - 1,
    rows.reduce((sum, borders) => sum + borders.length - 1, 0),
  );
  const mesh = new Sweep(layout, type, stations);
  const strips = rows.map((borders, strip) => mesh.addStrip(strip, borders));
  const lines = [...mesh.lines.values()].map(({ nodes }) => nodes);
  return {
    nodes: mesh.nodes,
    elements: mesh.elements,
    crossSections: ends.map((cell) => lines.flatMap((line) => line.get(cell * CELL_STEPS) ?? [])),
    lines: lines.slice(0, profile.points.length).map((line) => new Map([...line].sort(([a], [b]) => a - b))),
    strips,
  };
}
