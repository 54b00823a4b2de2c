import type { Load, Structure } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import { Border, type Stress } from "../../../plates/border.js";
import { meanYieldStress, sectionArea } from "../areas.js";
import type { LoadedPanel } from "../panel.js";
import { endsTip, sectionCoordinates } from "./end-restraints.js";
import { surfaceAxes } from "./geometry.js";
import type { PanelPlates } from "./panel-plates.js";

/** The loads in the panel's plane at a factor of 1, when the greatest axial stress is the mean yield stress. */
export interface EdgeLoads {
  loads: Load[];
  /** The axial compression N, and the moment M of the gradient about the centroid. */
  force: number;
  moment: number;
  /** The place [y, z] of the cross-section whose shortening is reported. */
  shorteningAt: [number, number];
}

/** A stress with no force and no moment about z, and the given moment about y. */
function bendingStress(end: Border, y: Stress, z: Stress, moment: number): Stress {
  const skew = end.integral(y, z) / end.integral(y, y);
  const lever: Stress = (node) => z(node) - skew * y(node);
  const inertia = end.integral(lever, z);
  return (node) => (moment * lever(node)) / inertia;
}

/** `perfect` is the structure without its imperfections, so that the loads do not depend on them. */
export function edgeLoads(panel: LoadedPanel, mesh: PanelPlates, perfect: Structure): EdgeLoads {
  const { places } = mesh;
  const { axial, gradient, eccentricity, transverse, shear } = panel.load;
  const reference = meanYieldStress(panel);
  const ends = mesh.ends.map((nodes) => new Border(perfect, nodes));
  const [y, z] = [0, 1].map(
    (k): Stress =>
      (node) =>
        sectionCoordinates(panel, places[node])[k],
  );
  const area = ends[0].integral(() => 1);
  const [centroidY, centroidZ] = [y, z].map((field) => ends[0].integral(field) / area);
  const chord = sectionCoordinates(panel, { y: panel.width, z: 0 })[0];
  const compression: Stress = (node) => (axial === 0 ? 0 : axial * reference * (1 - (gradient * y(node)) / chord));
  const force = gradient === 2 && !panel.stiffeners ? 0 : ends[0].integral(compression);
  const bending = endsTip(panel)
    ? bendingStress(
        ends[0],
        (node) => y(node) - centroidY,
        (node) => z(node) - centroidZ,
        force * eccentricity,
      )
    : () => 0;

  const loads = [1, -1].flatMap((inward, side) => {
    const endPlating = new Border(
      perfect,
      mesh.ends[side].filter((node) => places[node].part === "plate"),
    );
    const flank = new Border(perfect, mesh.sides[side]);
    const across = (node: number): Vector => surfaceAxes(panel, places[node]).across;
    const along = (node: number): Vector => surfaceAxes(panel, places[node]).along;
    return [
      ...ends[side].loads(
        "force",
        (node) => inward * (compression(node) + bending(node)),
        () => AXES[0],
      ),
      ...ends[side].loads("moment", (node) => (endsTip(panel) ? 0 : inward * eccentricity * compression(node)), across),
      ...endPlating.loads("force", () => -inward * shear * reference, across),
      ...flank.loads("force", () => -inward * shear * reference, along),
      ...flank.loads("force", () => inward * transverse * reference, across),
    ];
  });
  const moment = gradient === 0 ? 0 : ends[0].integral(compression, (node) => centroidY - y(node));
  // A web reaches the plating's mid-surface. The steel that they share carries its own stress, and adds no force.
  const trueShare = panel.stiffeners ? sectionArea(panel) / area : 1;
  return {
    loads,
    force: trueShare * force,
    moment: trueShare * moment,
    shorteningAt: [gradient === 0 ? centroidY : 0, centroidZ + eccentricity],
  };
}
