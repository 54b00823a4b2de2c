// Two unlike meshes that lie on each other cannot both be free of shear as they bend, and would lock. So the follower
// hands its transverse shear to the leader, and the two act as one shell of their joint thickness.
import { sum } from "d3-array";
import type { Deck } from "../deck.js";
import { quadratureOn } from "../face-points.js";
import type { Face } from "../scope.js";
import { nearestTo, type Target, targetOf, targetsNear } from "./nearest.js";

function volumeOf(face: Face, deck: Deck): number {
  return sum(quadratureOn(face, deck), ({ measure, thickness }) => measure * thickness);
}

export function handOverShear(shell: Face, targets: readonly Target[], deck: Deck): void {
  const { centre, radius } = targetOf(shell, deck);
  const near = targetsNear(centre, radius, targets);
  const { shearLayers = 1 } = deck.elements[shell.element];
  for (const { position, measure, thickness } of quadratureOn(shell, deck)) {
    const { face } = nearestTo(position, near, deck).target;
    const leader = face && deck.elements[face.element];
    // One that follows a third shell would lock in its turn.
    if (!leader || leader.shearLayers === 0) continue;
    leader.shearLayers = (leader.shearLayers ?? 1) + (shearLayers * measure * thickness) / volumeOf(face, deck);
  }
  deck.elements[shell.element].shearLayers = 0;
}
