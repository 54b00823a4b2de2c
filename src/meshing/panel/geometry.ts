import { AXES, type Vector } from "../../core/vectors.js";
import { type Bay, baysOf, holdsSides, lengthOf, type Panel } from "../../description/panel.js";
import type { Part, Station } from "./cross-section.js";

/** A node's place on the flattened panel. A node on two parts belongs to the one nearer the plating. */
export interface Place extends Station {
  x: number;
  part: Part;
  index: number;
}

/** The plating's own directions at a point. */
export interface SurfaceAxes {
  along: Vector;
  across: Vector;
  normal: Vector;
}

/** +1 if the panel bulges towards +z. */
function bulge({ curvature }: Panel): number {
  return curvature?.side === "concave" ? -1 : 1;
}

/** Bends the flattened panel round its cylinder. Its straight edges stay at z = 0. */
export function placeInSpace(panel: Panel, x: number, y: number, height: number): Vector {
  const { curvature } = panel;
  if (!curvature) return [x, y, height];
  const { radius } = curvature;
  const [arc, at] = curvature.direction === "along-load" ? [panel.length, x] : [panel.width, y];
  const [half, angle] = [arc / (2 * radius), (at - arc / 2) / radius];
  const chordwise = radius * Math.sin(half) + (radius + bulge(panel) * height) * Math.sin(angle);
  // As a product, the rise keeps its digits when the radius is huge.
  const z =
    2 * bulge(panel) * radius * Math.sin((half + angle) / 2) * Math.sin((half - angle) / 2) + height * Math.cos(angle);
  return curvature.direction === "along-load" ? [chordwise, y, z] : [x, chordwise, z];
}

export function surfaceAxes(panel: Panel, { x, y }: Place): SurfaceAxes {
  const { curvature } = panel;
  const [along, across, normal] = AXES;
  if (!curvature) return { along, across, normal };
  const angle =
    (bulge(panel) * (curvature.direction === "along-load" ? x - panel.length / 2 : y - panel.width / 2)) /
    curvature.radius;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  if (curvature.direction === "along-load") return { along: [cos, 0, -sin], across, normal: [sin, 0, cos] };
  return { along, across: [0, cos, -sin], normal: [0, sin, cos] };
}

function bayShape(panel: Panel, { from, to, held }: Bay, y: number): number {
  const share = (y - from) / (to - from);
  if (held[0] === held[1]) return held[0] ? Math.sin(Math.PI * share) : 1;
  const fromHeldSide = held[0] ? share : 1 - share;
  return panel.supports.unloadedEdges === "symmetric" ? Math.sin((Math.PI * fromHeldSide) / 2) : fromHeldSide;
}

/** The sine imperfections, as a move across and a move out of the plating. `bow` is signed towards +z. */
export function imperfectionField(panel: Panel, halfWaves: number, bow: number): (place: Place) => [number, number] {
  const { length, width, stiffeners, imperfection } = panel;
  const bays = baysOf(panel);
  const bowAcross = (y: number): number => (holdsSides(panel) ? Math.sin((Math.PI * y) / width) : 1);
  const bowScale = stiffeners ? bow / Math.max(...stiffeners.positions.map(bowAcross)) : 0;
  const tilt = stiffeners ? lengthOf(panel, imperfection.stiffener) / stiffeners.height : 0;
  // A positive imperfection is the harmful one: it adds to an arch's rise, and flattens a cylinder.
  const sense = bulge(panel) * (panel.curvature?.direction === "across-load" ? -1 : 1);
  return ({ x, y, height, part, index }) => {
    const wave = Math.sin((Math.PI * x) / length);
    if (part === "plate") {
      const amplitude = (index % 2 === 0 ? sense : -sense) * lengthOf(panel, imperfection.plate, bays[index].span);
      return [
        0,
        amplitude * Math.sin((halfWaves * Math.PI * x) / length) * bayShape(panel, bays[index], y) +
          bowScale * bowAcross(y) * wave,
      ];
    }
    const foot = stiffeners?.positions[index] ?? y;
    return [tilt * height * wave, (bowScale * bowAcross(foot) - tilt * (y - foot)) * wave];
  };
}
