// How a panel's ends and frames hold it.
import type { Term } from "../../../model/structure.js";
import { AXES } from "../../../model/vectors.js";
import { Border } from "../../../plates/border.js";
import { periodic, squareTo } from "../../../plates/periodic.js";
import { baysOf, holdsSides, isCylinder } from "../bays.js";
import type { Panel } from "../panel.js";
import { type Place, placeInSpace } from "./geometry.js";
import type { RestraintBuilder } from "./restraint-builder.js";

/** A loaded edge. Its axial movement follows from that of two or three leading nodes, or of one if it is periodic. */
export interface EndPlane {
  nodes: number[];
  /** The plating's two corners, and, if the plane can tip about y, a node off their line. */
  leaders: number[];
  /** Each leader's weight in the axial movement at a place [y, z] of the cross-section. */
  weightsAt(y: number, z: number): number[];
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

/** Under uniform compression the ends stay parallel. Under a gradient they turn, so that M / N is what the load gives. */
function endPlane(builder: RestraintBuilder, nodes: number[], end: number): EndPlane {
  const { panel, places } = builder;
  const at = (node: number): [number, number] => sectionCoordinates(panel, places[node]);
  const corners = builder.mesh.sides.map((side) => side[end * (side.length - 1)]);
  const tip = nodes.reduce((best, node) => (Math.abs(at(node)[1]) > Math.abs(at(best)[1]) ? node : best));
  const leaders = endsTip(panel) ? [...corners, tip] : corners;
  const weightsAt = (y: number, z: number): number[] => {
    const ofTip = endsTip(panel) ? z / at(tip)[1] : 0;
    const ofSecond = (y - ofTip * at(tip)[0]) / at(corners[1])[0];
    return [1 - ofSecond - ofTip, ofSecond, ofTip].slice(0, leaders.length);
  };
  for (const node of nodes.filter((other) => !leaders.includes(other))) {
    const followed = weightsAt(...at(node)).map((weight, index) => builder.term(leaders[index], "along", -weight));
    builder.equations.push([
      builder.term(node, "along", 1),
      ...followed.filter(({ coefficient }) => coefficient !== 0),
    ]);
  }
  return { nodes, leaders, weightsAt };
}

/**
 * An end rests on a diaphragm, and a continuous panel on its frames. These carry a stiffener's shear over its whole web
 * and flange, keep it upright, and let the plating swell.
 */
export function supportSection(builder: RestraintBuilder, nodes: readonly number[], isClamped: boolean): void {
  const { panel, places } = builder;
  for (const node of nodes) {
    const { along, across, normal } = builder.supportAxes(node);
    builder.hold(node, "rotation", ...(isClamped ? [along, across, normal] : [along]));
    builder.holdDeflection(node);
  }
  const { profile, plates } = builder.mesh;
  const bays = baysOf(panel);
  panel.stiffeners?.positions.forEach((_, index) => {
    const points = profile.strips
      .filter((strip) => strip.part === "web" && strip.index === index)
      .map(({ from }) => from);
    const feet = points.flatMap((point) => plates.lines[point].get(places[nodes[0]].station) ?? []);
    const lines = feet.map((foot) => places[foot].y);
    for (const node of nodes.filter((other) => places[other].part !== "plate" && places[other].index === index)) {
      const second = lines.length > 1 ? (places[node].y - lines[0]) / (lines[1] - lines[0]) : 0;
      const followed = feet.map((foot, side) => builder.term(foot, "across", side === 0 ? second - 1 : -second));
      builder.equations.push([builder.term(node, "across", 1), ...followed]);
    }
    lines.forEach((y, side) => {
      const [before, after] = bays.slice(points[side] - 1);
      const plating = builder.meanAcross(nodes, y, [y - before.span / 2, y + after.span / 2], -1);
      builder.equations.push([builder.term(feet[side], "across", 1), ...plating]);
    });
  });
}

/**
 * A cylinder's end warps as it buckles, since the next bay buckles the other way. It stays straight only from one
 * stiffener to the next, and each stiffener turns by itself.
 */
export function warpingEnd(builder: RestraintBuilder, nodes: number[]): EndPlane {
  const { places, mesh } = builder;
  const at = (point: number): number => mesh.plates.lines[point].get(places[nodes[0]].station) ?? nodes[0];
  const webs = mesh.profile.strips.filter(({ part }) => part === "web");
  const [feet, tops] = [webs.map(({ from }) => at(from)), webs.map(({ to }) => at(to))];
  const ofPlating = (y: number, coefficient: number): Term[] => {
    const after = feet.findIndex((foot) => places[foot].y > y);
    const [first, second] = after < 0 ? [feet.length - 1, feet.length - 1] : [Math.max(after - 1, 0), after];
    const [from, to] = [places[feet[first]].y, places[feet[second]].y];
    const share = to > from ? (y - from) / (to - from) : 0;
    return [
      builder.term(feet[first], "along", coefficient * (1 - share)),
      builder.term(feet[second], "along", coefficient * share),
    ];
  };
  for (const node of feet.length > 0 ? nodes : []) {
    const { y, z, part, index } = places[node];
    const top = tops[webs.findIndex((web) => web.index === index)];
    if (feet.includes(node) || node === top) continue;
    const rise = part === "plate" ? 0 : z / places[top].z;
    const turn = rise === 0 ? [] : [builder.term(top, "along", -rise), ...ofPlating(places[top].y, rise)];
    builder.equations.push(
      [builder.term(node, "along", 1), ...ofPlating(y, -1), ...turn].filter(({ coefficient }) => coefficient !== 0),
    );
  }
  const border = new Border(builder.structure, nodes);
  const [areas, whole] = [border.forces(() => 1), border.integral(() => 1)];
  return { nodes, leaders: [...areas.keys()], weightsAt: () => [...areas.values()].map((area) => area / whole) };
}

/** The ends of a single span, or of a cell that is symmetric about mid-span. */
export function planeEnds(builder: RestraintBuilder): EndPlane[] {
  const planes = builder.mesh.ends.map((nodes, end) => endPlane(builder, nodes, end));
  if (builder.panel.supports.loadedEdges !== "continuous") return planes;
  for (const { nodes, leaders } of planes) {
    if (builder.curves) builder.equations.push(...squareTo(builder.mesh.plates, nodes, leaders));
    else for (const node of nodes) builder.hold(node, "rotation", AXES[1], AXES[2]);
  }
  return planes;
}

/** The cell shears by its sides alone, which rules out its rigid rotation. */
export function periodicEnds(builder: RestraintBuilder): EndPlane[] {
  const { plates, ends, sides } = builder.mesh;
  const turnsWith = builder.curves ? ends[0].indexOf(sides[1][0]) : undefined;
  builder.equations.push(...periodic(plates, ends[0], ends[1], [AXES[0]], turnsWith));
  return ends.map((nodes) => ({ nodes, leaders: [nodes[0]], weightsAt: () => [1] }));
}

export function keepEndsParallel(builder: RestraintBuilder, ends: readonly EndPlane[], maySkew: boolean): void {
  const turn = ({ leaders }: EndPlane, sign: number): Term[] => [
    builder.term(leaders[1], "along", sign),
    builder.term(leaders[0], "along", -sign),
  ];
  if (maySkew) builder.equations.push([...turn(ends[1], 1), ...turn(ends[0], -1)]);
  else builder.equations.push(turn(ends[0], 1), turn(ends[1], 1));
}
