import type { Equation, Structure, Support, Term } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import { Border } from "../../../plates/border.js";
import { periodic, squareTo } from "../../../plates/periodic.js";
import { baysOf, cutsBays, heldSides, holdsSides, isCylinder, type Panel, sidesOf, widestSpan } from "../panel.js";
import type { PanelVariant } from "./cell.js";
import { type Place, placeInSpace, type SurfaceAxes, surfaceAxes } from "./geometry.js";
import type { PanelPlates } from "./panel-plates.js";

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
  ends: EndPlane[];
}

/** A node's [y, z] in the plane of the cross-section. A cylinder's has no chord, so they run round it and along its radius. */
export function sectionCoordinates(panel: Panel, { y, z }: Pick<Place, "y" | "z">): [number, number] {
  if (panel.curvature?.direction !== "across-load" || isCylinder(panel)) return [y, z];
  const [, chordwise, rise] = placeInSpace(panel, 0, y, z);
  return [chordwise, rise];
}

/** Whether the ends are pinned as a column's are, and not only along the plating's own edge. */
export function endsTip(panel: Panel): boolean {
  const isColumn =
    panel.stiffeners !== undefined ||
    (panel.curvature?.direction === "across-load" && !holdsSides(panel) && !isCylinder(panel));
  return isColumn && panel.supports.loadedEdges === "simple";
}

class RestraintBuilder {
  readonly supports: Support[] = [];
  readonly equations: Equation[] = [];

  private readonly places: readonly Place[];

  constructor(
    private readonly panel: Panel,
    private readonly mesh: PanelPlates,
    private readonly structure: Structure,
    /** Whether a gradient curves the panel in its plane. */
    private readonly curves: boolean,
  ) {
    this.places = mesh.places;
  }

  /** Those of a cross-section's nodes that lie on the plating. */
  plating(nodes: readonly number[]): number[] {
    return nodes.filter((node) => this.places[node].part === "plate");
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
  endPlane(nodes: number[], end: number): EndPlane {
    const { panel, places } = this;
    const at = (node: number): [number, number] => sectionCoordinates(panel, places[node]);
    const corners = this.mesh.sides.map((side) => side[end * (side.length - 1)]);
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
  meanAcross(
    section: readonly number[],
    y: number,
    [from, to]: readonly [number, number],
    coefficient: number,
  ): Term[] {
    const { places } = this;
    const border = new Border(this.structure, this.plating(section));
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
  supportSection(nodes: readonly number[], isClamped: boolean): void {
    const { panel, places } = this;
    for (const node of nodes) {
      const { along, across, normal } = this.supportAxes(node);
      this.hold(node, "rotation", ...(isClamped ? [along, across, normal] : [along]));
      this.holdDeflection(node);
    }
    const { profile, plates } = this.mesh;
    const bays = baysOf(panel);
    panel.stiffeners?.positions.forEach((_, index) => {
      const points = profile.strips
        .filter((strip) => strip.part === "web" && strip.index === index)
        .map(({ from }) => from);
      const feet = points.flatMap((point) => plates.lines[point].get(places[nodes[0]].station) ?? []);
      const lines = feet.map((foot) => places[foot].y);
      for (const node of nodes.filter((other) => places[other].part !== "plate" && places[other].index === index)) {
        const second = lines.length > 1 ? (places[node].y - lines[0]) / (lines[1] - lines[0]) : 0;
        const followed = feet.map((foot, side) => this.term(foot, "across", side === 0 ? second - 1 : -second));
        this.equations.push([this.term(node, "across", 1), ...followed]);
      }
      lines.forEach((y, side) => {
        const [before, after] = bays.slice(points[side] - 1);
        const plating = this.meanAcross(nodes, y, [y - before.span / 2, y + after.span / 2], -1);
        this.equations.push([this.term(feet[side], "across", 1), ...plating]);
      });
    });
  }

  /**
   * A cylinder's end warps as it buckles, since the next bay buckles the other way. It stays straight only from one
   * stiffener to the next, and each stiffener turns by itself.
   */
  warpingEnd(nodes: number[]): EndPlane {
    const { places, mesh } = this;
    const at = (point: number): number => mesh.plates.lines[point].get(places[nodes[0]].station) ?? nodes[0];
    const webs = mesh.profile.strips.filter(({ part }) => part === "web");
    const [feet, tops] = [webs.map(({ from }) => at(from)), webs.map(({ to }) => at(to))];
    const ofPlating = (y: number, coefficient: number): Term[] => {
      const after = feet.findIndex((foot) => places[foot].y > y);
      const [first, second] = after < 0 ? [feet.length - 1, feet.length - 1] : [Math.max(after - 1, 0), after];
      const [from, to] = [places[feet[first]].y, places[feet[second]].y];
      const share = to > from ? (y - from) / (to - from) : 0;
      return [
        this.term(feet[first], "along", coefficient * (1 - share)),
        this.term(feet[second], "along", coefficient * share),
      ];
    };
    for (const node of feet.length > 0 ? nodes : []) {
      const { y, z, part, index } = places[node];
      const top = tops[webs.findIndex((web) => web.index === index)];
      if (feet.includes(node) || node === top) continue;
      const rise = part === "plate" ? 0 : z / places[top].z;
      const turn = rise === 0 ? [] : [this.term(top, "along", -rise), ...ofPlating(places[top].y, rise)];
      this.equations.push(
        [this.term(node, "along", 1), ...ofPlating(y, -1), ...turn].filter(({ coefficient }) => coefficient !== 0),
      );
    }
    const border = new Border(this.structure, nodes);
    const [areas, whole] = [border.forces(() => 1), border.integral(() => 1)];
    return { nodes, leaders: [...areas.keys()], weightsAt: () => [...areas.values()].map((area) => area / whole) };
  }

  /** The ends of a single span, or of a cell that is symmetric about mid-span. */
  planeEnds(): EndPlane[] {
    const planes = this.mesh.ends.map((nodes, end) => this.endPlane(nodes, end));
    if (this.panel.supports.loadedEdges !== "continuous") return planes;
    for (const { nodes, leaders } of planes) {
      if (this.curves) this.equations.push(...squareTo(this.mesh.plates, nodes, leaders));
      else for (const node of nodes) this.hold(node, "rotation", AXES[1], AXES[2]);
    }
    return planes;
  }

  /** The cell shears by its sides alone, which rules out its rigid rotation. */
  periodicEnds(): EndPlane[] {
    const { plates, ends, sides } = this.mesh;
    const turnsWith = this.curves ? ends[0].indexOf(sides[1][0]) : undefined;
    this.equations.push(...periodic(plates, ends[0], ends[1], [AXES[0]], turnsWith));
    return ends.map((nodes) => ({ nodes, leaders: [nodes[0]], weightsAt: () => [1] }));
  }

  periodicSides(): void {
    const { plates, sides } = this.mesh;
    const strained = this.panel.supports.inPlane === "fixed" ? [AXES[0]] : [AXES[0], AXES[1]];
    this.equations.push(...periodic(plates, sides[0], sides[1], strained));
  }

  /** A continuous bare plate rests on rigid lines, and turns freely about them. */
  supportPlating(): void {
    for (const line of this.mesh.plates.lines.slice(1, -1))
      for (const node of line.values()) {
        this.holdDeflection(node);
        this.hold(node, "rotation", AXES[1]);
      }
  }

  supportSide(nodes: readonly number[], side: number): void {
    const { panel } = this;
    for (const node of nodes) {
      const { along, across } = this.supportAxes(node);
      if (heldSides(panel)[side]) {
        this.holdDeflection(node);
        this.hold(node, "rotation", across);
      }
      if (sidesOf(panel)[side] === "clamped" || cutsBays(panel)) this.hold(node, "rotation", along);
    }
  }

  /**
   * Keeps the sides straight in their plane, but not a free one opposite a held one. Under a gradient they take the one
   * even curvature that it gives the whole panel. Otherwise they would carry its moment.
   */
  alignSides(): void {
    const { panel, places, mesh } = this;
    const held = heldSides(panel);
    const sides = mesh.sides.filter((_, side) => held[side] || !held.includes(true));
    const [start, end] = [sides[0][0], sides[0][sides[0].length - 1]].map((node) => places[node].x);
    const sag = (node: number): number => (places[node].x - start) * (end - places[node].x);
    const middle = sides[0].reduce((most, node) => (sag(node) > sag(most) ? node : most));
    const curves = this.curves && !isCylinder(panel);
    sides.forEach((nodes, side) => {
      const isAnchored = side === 0 || panel.supports.inPlane === "fixed";
      for (const node of nodes.filter((other) => !(curves && other === middle) && (isAnchored || other !== nodes[0]))) {
        const followed = [
          ...(isAnchored ? [] : [this.term(nodes[0], "across", -1)]),
          ...(curves && sag(node) > 0 ? [this.term(middle, "across", -sag(node) / sag(middle))] : []),
        ];
        if (followed.length === 0) this.hold(node, "translation", this.supportAxes(node).across);
        else this.equations.push([this.term(node, "across", 1), ...followed]);
      }
    });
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
    for (const end of this.mesh.ends.slice(0, cell.periodicEnds ? 1 : 2))
      this.equations.push(this.meanAcross(end, width / 2, [(width - span) / 2, (width + span) / 2], 1));
  }

  keepEndsParallel(ends: readonly EndPlane[], maySkew: boolean): void {
    const turn = ({ leaders }: EndPlane, sign: number): Term[] => [
      this.term(leaders[1], "along", sign),
      this.term(leaders[0], "along", -sign),
    ];
    if (maySkew) this.equations.push([...turn(ends[1], 1), ...turn(ends[0], -1)]);
    else this.equations.push(turn(ends[0], 1), turn(ends[1], 1));
  }
}

/** A single span is modelled whole, without symmetry, so that no weaker mode is hidden. */
export function restrain(
  panel: Panel,
  turning: PanelVariant["ends"],
  mesh: PanelPlates,
  structure: Structure,
): Restraints {
  const { cell, supports, stiffeners } = panel;
  const builder = new RestraintBuilder(panel, mesh, structure, turning === "free");
  const warps = isCylinder(panel) && supports.loadedEdges === "simple";
  const ends = warps
    ? mesh.ends.map((nodes) => builder.warpingEnd(nodes))
    : cell.periodicEnds
      ? builder.periodicEnds()
      : builder.planeEnds();
  for (const nodes of mesh.supported) builder.supportSection(nodes, supports.loadedEdges === "clamped");
  if (cell.periodicSides) builder.periodicSides();
  else for (const [side, nodes] of mesh.sides.entries()) builder.supportSide(nodes, side);
  if (!cell.periodicSides && supports.inPlane !== "free") builder.alignSides();
  if (!stiffeners) builder.supportPlating();
  if (turning !== "free" && !cell.periodicEnds && !warps) builder.keepEndsParallel(ends, turning === "skewed");
  builder.anchor(ends);
  return { supports: builder.supports, equations: builder.equations, ends };
}
