// A panel's imperfections, as a move of each node across the plating and out of it.

import { webWidth } from "../areas.js";
import { baysOf, heldSides } from "../bays.js";
import { lengthOf, platingDepth } from "../depths.js";
import type { ImperfectionSize, Panel, Stiffeners } from "../panel.js";
import type { PlatingShape } from "../shapes/plating-shape.js";
import { type Place, surfaceSense } from "./geometry.js";

/** Multiplies each imperfection. */
export type Multipliers = Record<ImperfectionSize, number>;

export interface Depths extends Multipliers {
  /** Multiplies the deflection of a closed rib's webs and bottom. */
  ribs: number;
  /** Whether the plating's shape is a mode of the whole panel, which carries the stiffeners with it. */
  isMode: boolean;
}

type Field = (place: Place, node: number) => [across: number, out: number];

/** The bow's shape across the panel. It is zero along a side that is held. */
function bowAcross(panel: Panel, y: number): number {
  const [first, last] = heldSides(panel);
  const angle = (Math.PI * y) / panel.width;
  if (first !== last) return first ? Math.sin(angle / 2) : Math.cos(angle / 2);
  return first ? Math.sin(angle) : Math.cos((panel.cell.bowHalfWaves ?? 0) * angle);
}

/** A closed rib's corners turn as in a buckling mode. Where the plating dents into the rib, its webs bulge out and its bottom dents in. */
function ribField(panel: Panel, rib: Stiffeners, plating: PlatingShape, size: number): Field {
  const { positions, height, flangeWidth, openingWidth } = rib;
  const web = webWidth(rib);
  const [ofWeb, ofBottom] = [web, flangeWidth].map(
    (span) => size * surfaceSense(panel) * platingDepth(panel, { span, reach: span }),
  );
  return (place, node) => {
    const { y, z, part, index } = place;
    const wave = plating({ ...place, part: "plate", y: positions[index], index: 2 * index + 1 }, node);
    const offCentre = y - positions[index];
    if (part === "flange") return [0, -ofBottom * wave * Math.cos((Math.PI * offCentre) / flangeWidth)];
    const bulge = (ofWeb * wave * Math.sin((Math.PI * z) / height)) / web;
    return [bulge * height * Math.sign(offCentre), (bulge * (openingWidth - flangeWidth)) / 2];
  };
}

function localField(panel: Panel, plating: PlatingShape, sizes: Depths): Field {
  const { stiffeners } = panel;
  const size = sizes.plate * surfaceSense(panel);
  const depth = size * platingDepth(panel);
  if (sizes.isMode) return (place, node) => [0, depth * plating(place, node)];
  const depths = baysOf(panel).map((bay) => size * platingDepth(panel, bay));
  const ofRibs = stiffeners?.openingWidth ? ribField(panel, stiffeners, plating, sizes.ribs) : undefined;
  return (place, node) =>
    place.part === "plate" ? [0, depths[place.index] * plating(place, node)] : (ofRibs?.(place, node) ?? [0, 0]);
}

export function imperfectionField(panel: Panel, plating: PlatingShape, sizes: Depths): Field {
  const { length, stiffeners, imperfection } = panel;
  const local = localField(panel, plating, sizes);
  if (!stiffeners) return local;
  const crest = Math.max(...stiffeners.positions.map((y) => Math.abs(bowAcross(panel, y))));
  const bow = (sizes.column * lengthOf(panel, imperfection.column)) / crest;
  const firstTilt = (sizes.stiffener * lengthOf(panel, imperfection.stiffener)) / stiffeners.height;
  return (place, node) => {
    const { x, y, z, part, index } = place;
    const wave = Math.sin((Math.PI * x) / length);
    const [across, out] = local(place, node);
    // A closed rib has two feet, so it leans without turning.
    const foot = part !== "plate" && stiffeners.openingWidth === 0 ? stiffeners.positions[index] : y;
    const tilt = imperfection.tiltAlternates && index % 2 === 1 ? -firstTilt : firstTilt;
    return [across + tilt * z * wave, out + (bow * bowAcross(panel, foot) - tilt * (y - foot)) * wave];
  };
}
