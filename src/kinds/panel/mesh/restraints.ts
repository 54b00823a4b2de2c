import type { Equation, Structure, Support } from "../../../model/structure.js";
import { AXES } from "../../../model/vectors.js";
import { isCylinder, widestSpan } from "../bays.js";
import type { Panel } from "../panel.js";
import type { PanelVariant } from "./cell.js";
import {
  type EndPlane,
  keepEndsParallel,
  periodicEnds,
  planeEnds,
  supportSection,
  warpingEnd,
} from "./end-restraints.js";
import type { PanelPlates } from "./panel-plates.js";
import { RestraintBuilder } from "./restraint-builder.js";
import { alignSides, periodicSides, supportPlating, supportSide } from "./side-restraints.js";

export interface Restraints {
  supports: Support[];
  equations: Equation[];
  ends: EndPlane[];
}

/** Holds the rigid motions in the plane. These carry only what the deformation leaves out of balance. */
function anchor(builder: RestraintBuilder, [first]: readonly EndPlane[]): void {
  const { panel, places } = builder;
  const { width, cell } = panel;
  const offCentre = (node: number): number =>
    places[node].part === "plate" ? Math.abs(places[node].y - width / 2) : Infinity;
  builder.hold(
    first.nodes.reduce((best, node) => (offCentre(node) < offCentre(best) ? node : best)),
    "translation",
    AXES[0],
  );
  if (panel.supports.inPlane !== "free" && !cell.periodicSides) return;
  const span = Math.min(widestSpan(panel), width);
  for (const end of builder.mesh.ends.slice(0, cell.periodicEnds ? 1 : 2))
    builder.equations.push(builder.meanAcross(end, width / 2, [(width - span) / 2, (width + span) / 2], 1));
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
    ? mesh.ends.map((nodes) => warpingEnd(builder, nodes))
    : cell.periodicEnds
      ? periodicEnds(builder)
      : planeEnds(builder);
  for (const nodes of mesh.supported) supportSection(builder, nodes, supports.loadedEdges === "clamped");
  if (cell.periodicSides) periodicSides(builder);
  else for (const [side, nodes] of mesh.sides.entries()) supportSide(builder, nodes, side);
  if (!cell.periodicSides && supports.inPlane !== "free") alignSides(builder);
  if (!stiffeners) supportPlating(builder);
  if (turning !== "free" && !cell.periodicEnds && !warps) keepEndsParallel(builder, ends, turning === "skewed");
  anchor(builder, ends);
  return { supports: builder.supports, equations: builder.equations, ends };
}
