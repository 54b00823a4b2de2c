// One stiffener, to scale, with the sizes that a model gives.

import {
  area,
  box,
  dimension,
  INKS,
  label,
  line,
  type Marks,
  type Point,
  plus,
  type View,
} from "../../../writing/pen.js";
import type { Panel, StiffenerShape } from "../panel.js";
import { sized, thicknessText } from "./layout.js";

const WIDTH = 220;
/** The plating's mid-surface, under the middle of the drawing. */
const FOOT: Point = [WIDTH / 2, 200];
const ROOM = { width: 130, height: 135 };
const LEAST_THICKNESS_PIXELS = 2;

/** The lines [y, z] of its webs and its flange, in mm from the plating's mid-surface under its centre line. */
export function midSurfaces({ profile, height, flangeWidth, openingWidth }: StiffenerShape): Point[][] {
  const [left, right] = profile === "angle" ? [0, flangeWidth] : [-flangeWidth / 2, flangeWidth / 2];
  const web = (foot: number, top: number): Point[] => [
    [foot, 0],
    [top, height],
  ];
  const webs = profile === "trapezoid" ? [web(-openingWidth / 2, left), web(openingWidth / 2, right)] : [web(0, 0)];
  return profile === "flat" ? webs : [[left, right].map((y) => [y, height]), ...webs];
}

export function profileName({ profile, bulbHeight }: StiffenerShape): string {
  return bulbHeight ? "bulb flat" : { flat: "flat bar", tee: "tee", angle: "angle", trapezoid: "closed rib" }[profile];
}

export function stiffenerView({ stiffeners, thickness, corrosion }: Panel): View | undefined {
  if (!stiffeners) return undefined;
  const { profile, height, webThickness, flangeWidth, flangeThickness, openingWidth, bulbHeight, name } = stiffeners;
  const breadth = Math.max(flangeWidth, openingWidth);
  const scale = Math.min(ROOM.height / height, ROOM.width / (breadth || 1));
  const shift = profile === "angle" ? -flangeWidth / 2 : 0;
  const place = ([y, z]: Point): Point => plus(FOOT, [y + shift, -z], scale);
  const pixels = (size: number): number => Math.max(size * scale, LEAST_THICKNESS_PIXELS);
  const parts = midSurfaces(stiffeners).map((part) => part.map(place));
  const [flange, webs] = profile === "flat" ? [undefined, parts] : [parts[0], parts.slice(1)];
  const [left, right] = [-1, 1].map((side) => FOOT[0] + (side * (scale * breadth + pixels(webThickness))) / 2);
  const level = (z: number): number => FOOT[1] - scale * z;
  const [plateFace, flangeFace] = [thickness / 2, height + ((bulbHeight ? 1 : -1) * flangeThickness) / 2];
  const halfPlate: Point = [ROOM.width / 2 + 14, pixels(thickness) / 2];
  const bulb = flange && [
    plus(flange[0], [-pixels(webThickness) / 2, -pixels(flangeThickness) / 2]),
    plus(flange[1], [-2, -pixels(flangeThickness) / 2]),
    flange[1],
    plus(flange[0], [0, pixels(flangeThickness)]),
  ];
  const hasFlange = flange && !bulbHeight;
  const thicknesses = [
    thicknessText("web thickness", webThickness, corrosion.web),
    ...(hasFlange ? [thicknessText("flange thickness", flangeThickness, corrosion.flange)] : []),
  ];
  const marks: Marks = [
    area(box(plus(FOOT, halfPlate, -1), plus(FOOT, halfPlate)), INKS.steel),
    webs.map((web) => line(web, INKS.steel, pixels(webThickness))),
    bulb && bulbHeight ? area(bulb, INKS.steel) : flange && line(flange, INKS.steel, pixels(flangeThickness)),
    dimension(
      [left, level(plateFace)],
      [left, level(flangeFace)],
      [-22, 0],
      sized("web height", bulbHeight ?? flangeFace - plateFace),
    ),
    !bulbHeight && dimension([right, level(0)], [right, level(height)], [22, 0], sized("height", height)),
    hasFlange &&
      dimension(flange[0], flange[1], [0, -14 - pixels(flangeThickness) / 2], sized("flange width", flangeWidth)),
    openingWidth > 0 && dimension(webs[0][0], webs[1][0], [0, 12], sized("opening width", openingWidth)),
    thicknesses.map((text, index) => label(text, [FOOT[0], FOOT[1] + 40 + 15 * index], INKS.steel)),
  ];
  return { title: `Stiffener: ${name ?? profileName(stiffeners)}`, width: WIDTH, marks };
}
