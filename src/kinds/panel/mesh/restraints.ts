import type { Equation, Structure, Support, Term } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import { baysOf, cutsBays, feetOf, holdsSides, type Panel, supportLines, widestSpan } from "../panel.js";
import { Border } from "./border.js";
import { type Place, placeInSpace, type SurfaceAxes, surfaceAxes } from "./geometry.js";
import type { Grid } from "./grid.js";
import { pairNodes, periodicTies } from "./periodic.js";

const ROUND_OFF = 1e-9;

/** A loaded edge. Its axial movement follows from that of two or three leading nodes, or of one if it is periodic. */
export interface EndPlane {
  nodes: number[];
  /** The plating's two corners, and, if the plane can tip about y, a node off their line. */
  leaders: number[];
  /** Each leader's weight in the axial movement at a place [y, z] of the cross-section. */
  weightsAt(y: number, z: number): number[];
}

export interface Restraints {
  supports: Support[];
  equations: Equation[];
  ends: [EndPlane, EndPlane];
}

/** A node's [y, z] in the plane of the cross-section. */
export function sectionCoordinates(panel: Panel, { y, height }: Place): [number, number] {
  if (panel.curvature?.direction !== "across-load") return [y, height];
  const [, chordwise, z] = placeInSpace(panel, 0, y, height);
  return [chordwise, z];
}

/** Whether the ends are pinned as a column's are, and not only along the plating's own edge. */
export function endsTip(panel: Panel): boolean {
  const isColumn =
    panel.stiffeners !== undefined || (panel.curvature?.direction === "across-load" && !holdsSides(panel));
  return isColumn && panel.supports.loadedEdges === "simple";
}

class RestraintBuilder {
  readonly supports: Support[] = [];
  readonly equations: Equation[] = [];

  constructor(
    private readonly panel: Panel,
    private readonly places: readonly Place[],
    private readonly extent: Grid["extent"],
    private readonly structure: Structure,
  ) {}

  nodesWhere(test: (place: Place) => boolean): number[] {
    return this.places.flatMap((place, node) => (test(place) ? [node] : []));
  }

  term(node: number, axis: keyof SurfaceAxes, coefficient: number): Term {
    return { node, kind: "translation", direction: this.axes(node)[axis], coefficient };
  }

  hold(node: number, kind: Support["kind"], ...directions: Vector[]): void {
    for (const direction of directions) this.supports.push({ node, kind, direction });
  }

  axes(node: number): SurfaceAxes {
    return surfaceAxes(this.panel, this.places[node]);
  }

  /** An arch's edges keep their rise while they slide along the chord. A cylinder's are held along its radius. */
  supportAxes(node: number): SurfaceAxes {
    return this.panel.curvature?.direction === "across-load"
      ? this.axes(node)
      : { along: AXES[0], across: AXES[1], normal: AXES[2] };
  }

  holdDeflection(node: number): void {
    this.hold(node, "translation", this.supportAxes(node).normal);
  }

  /** Under uniform compression the ends stay parallel. Under a gradient they turn, so that M / N is what the load gives. */
  endPlane(x: number): EndPlane {
    const { panel, places } = this;
    const nodes = this.nodesWhere((place) => place.x === x);
    const at = (node: number): [number, number] => sectionCoordinates(panel, places[node]);
    const corners = [0, panel.width].map(
      (y) => nodes.filter((node) => places[node].y === y && places[node].part === "plate")[0],
    );
    const tip = nodes.reduce((best, node) => (Math.abs(at(node)[1]) > Math.abs(at(best)[1]) ? node : best));
    const leaders = endsTip(panel) ? [...corners, tip] : corners;
    const weightsAt = (y: number, z: number): number[] => {
      const ofTip = endsTip(panel) ? z / at(tip)[1] : 0;
      const ofSecond = (y - ofTip * at(tip)[0]) / at(corners[1])[0];
      return [1 - ofSecond - ofTip, ofSecond, ofTip].slice(0, leaders.length);
    };
    for (const node of nodes.filter((other) => !leaders.includes(other))) {
      const followed = weightsAt(...at(node)).map((weight, index) => this.term(leaders[index], "along", -weight));
      this.equations.push([this.term(node, "along", 1), ...followed.filter(({ coefficient }) => coefficient !== 0)]);
    }
    return { nodes, leaders, weightsAt };
  }

  /**
   * The plating's mean displacement across the panel, at one end, over the nodes that span two lines, and read at `y`.
   * A force that it passes on is spread over that width: at one node, it would yield the plating however small it was.
   * All those nodes become coupled, so a width of more than a bay slows the solver.
   */
  meanAcross(x: number, y: number, [from, to]: readonly [number, number], coefficient: number): Term[] {
    const { places } = this;
    const border = new Border(this.structure, (node) => places[node].x === x && places[node].part === "plate");
    const all = [...border.forces(() => 1)];
    const [lines, slack] = [all.map(([node]) => places[node].y), ROUND_OFF * this.panel.width];
    const first = Math.max(0, ...lines.filter((line) => line <= from + slack));
    const last = Math.min(this.panel.width, ...lines.filter((line) => line >= to - slack));
    const shares = all.filter(([node]) => places[node].y >= first && places[node].y <= last);
    const sum = (power: number): number =>
      shares.reduce((total, [node, share]) => total + share * (places[node].y - y) ** power, 0);
    // The weights of a straight line fitted to the nodes, so that the plating may swell freely.
    const [area, moment, inertia] = [sum(0), sum(1), sum(2)];
    return shares
      .sort(([, first], [, second]) => second - first)
      .map(([node, share]) =>
        this.term(
          node,
          "across",
          (coefficient * share * (inertia - moment * (places[node].y - y))) / (area * inertia - moment ** 2),
        ),
      );
  }

  /**
   * An end rests on a diaphragm, and a continuous panel on its frames. These carry a stiffener's shear over its whole web
   * and flange, keep it upright, and let the plating swell.
   */
  supportSection(x: number, isClamped: boolean): void {
    const { panel, places } = this;
    const nodes = this.nodesWhere((place) => place.x === x);
    for (const node of nodes) {
      const { along, across, normal } = this.supportAxes(node);
      this.hold(node, "rotation", ...(isClamped ? [along, across, normal] : [along]));
      this.holdDeflection(node);
    }
    const { stiffeners } = panel;
    const bays = baysOf(panel);
    stiffeners?.positions.forEach((position, index) => {
      const lines = feetOf(stiffeners, position);
      const feet = lines.map((y) => nodes.filter((node) => places[node].part === "plate" && places[node].y === y)[0]);
      for (const node of nodes.filter((other) => places[other].part !== "plate" && places[other].index === index)) {
        const second = lines.length > 1 ? (places[node].y - lines[0]) / (lines[1] - lines[0]) : 0;
        const followed = feet.map((foot, side) => this.term(foot, "across", side === 0 ? second - 1 : -second));
        this.equations.push([this.term(node, "across", 1), ...followed]);
      }
      lines.forEach((y, side) => {
        const [before, after] = bays.slice(lines.length * index + side);
        const plating = this.meanAcross(x, y, [y - before.span / 2, y + after.span / 2], -1);
        this.equations.push([this.term(feet[side], "across", 1), ...plating]);
      });
    });
  }

  /** The ends of a single span, or of a cell that is symmetric about mid-span. */
  planeEnds(): [EndPlane, EndPlane] {
    const { panel, extent } = this;
    const ends: [EndPlane, EndPlane] = [this.endPlane(extent[0]), this.endPlane(extent[1])];
    if (panel.supports.loadedEdges !== "continuous")
      for (const x of extent) this.supportSection(x, panel.supports.loadedEdges === "clamped");
    else for (const node of ends.flatMap(({ nodes }) => nodes)) this.hold(node, "rotation", AXES[1], AXES[2]);
    return ends;
  }

  /** The cell shears by its sides alone, which rules out its rigid rotation. */
  periodicEnds(): [EndPlane, EndPlane] {
    const pairs = pairNodes(this.places, "x", this.extent);
    this.equations.push(...periodicTies(this.places, pairs, [AXES[0]]));
    const end = (side: number): EndPlane => ({
      nodes: pairs.map((pair) => pair[side]),
      leaders: [pairs[0][side]],
      weightsAt: () => [1],
    });
    return [end(0), end(1)];
  }

  periodicSides(): void {
    const { places, panel } = this;
    const strained = panel.supports.inPlane === "fixed" ? [AXES[0]] : [AXES[0], AXES[1]];
    this.equations.push(...periodicTies(places, pairNodes(places, "y", [0, panel.width]), strained));
  }

  /** A continuous bare plate rests on rigid lines, and turns freely about them. */
  supportPlating(y: number): void {
    for (const node of this.nodesWhere((place) => place.y === y)) {
      this.holdDeflection(node);
      this.hold(node, "rotation", AXES[1]);
    }
  }

  supportSide(y: number): void {
    const { unloadedEdges, inPlane } = this.panel.supports;
    const nodes = this.nodesWhere((place) => place.y === y && place.part === "plate");
    for (const node of nodes) {
      const { along, across } = this.supportAxes(node);
      if (holdsSides(this.panel)) {
        this.holdDeflection(node);
        this.hold(node, "rotation", across);
      }
      if (unloadedEdges === "clamped" || cutsBays(this.panel)) this.hold(node, "rotation", along);
      if (inPlane === "fixed" || (inPlane === "straight" && y === 0)) this.hold(node, "translation", across);
      else if (inPlane === "straight" && node !== nodes[0])
        this.equations.push([this.term(node, "across", 1), this.term(nodes[0], "across", -1)]);
    }
  }

  /** Holds the rigid motions in the plane. These carry only what the deformation leaves out of balance. */
  anchor([first]: readonly EndPlane[]): void {
    const { panel, places } = this;
    const { width, cell } = panel;
    const offCentre = (node: number): number =>
      places[node].part === "plate" ? Math.abs(places[node].y - width / 2) : Infinity;
    this.hold(
      first.nodes.reduce((best, node) => (offCentre(node) < offCentre(best) ? node : best)),
      "translation",
      AXES[0],
    );
    if (panel.supports.inPlane !== "free" && !cell.periodicSides) return;
    const span = Math.min(widestSpan(panel), width);
    for (const x of this.extent.slice(0, cell.periodicEnds ? 1 : 2))
      this.equations.push(this.meanAcross(x, width / 2, [(width - span) / 2, (width + span) / 2], 1));
  }

  keepEndsParallel(ends: readonly EndPlane[]): void {
    const turn = ({ leaders }: EndPlane, sign: number): Term[] => [
      this.term(leaders[1], "along", sign),
      this.term(leaders[0], "along", -sign),
    ];
    // Shear turns both ends by the same angle.
    if (this.panel.load.shear !== 0) this.equations.push([...turn(ends[1], 1), ...turn(ends[0], -1)]);
    else this.equations.push(turn(ends[0], 1), turn(ends[1], 1));
  }
}

/** A single span is modelled whole, without symmetry, so that no weaker mode is hidden. */
export function restrain(panel: Panel, { places, extent }: Grid, structure: Structure): Restraints {
  const { cell, supports, load, stiffeners } = panel;
  const builder = new RestraintBuilder(panel, places, extent, structure);
  const ends = cell.periodicEnds ? builder.periodicEnds() : builder.planeEnds();
  if (supports.loadedEdges === "continuous")
    for (let frame = 0; frame < cell.spans; frame++) builder.supportSection(frame * panel.length, false);
  if (cell.periodicSides) builder.periodicSides();
  else for (const y of [0, panel.width]) builder.supportSide(y);
  if (!stiffeners) for (const y of supportLines(panel)) builder.supportPlating(y);
  if (load.gradient === 0 && !cell.periodicEnds) builder.keepEndsParallel(ends);
  builder.anchor(ends);
  return { supports: builder.supports, equations: builder.equations, ends };
}
