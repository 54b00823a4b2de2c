// Which signs of the default imperfections have to be tried. A sign whose panel is the mirror image of another's has not.
import { lengthOf } from "../../description/panel.js";
import { imperfectionField, type Place, type Signs, surfaceSense } from "../../meshing/panel/geometry.js";
import type { ShapedMesh } from "./default-shape.js";

/** Shapes that differ by less than this share of their size are the same. */
const SAME_SHAPE = 1e-3;

/** A reflection: -1 for each of x, y and z that it reverses. */
type Mirror = readonly [number, number, number];
/** Each node's move across the panel, and out of it. */
type Shape = [number, number][];

/** The reflections that leave the loads as they are. The mesh has the last word on the cross-section. */
function mirrorsOf({ mesh: { panel } }: ShapedMesh): Mirror[] {
  const { shear, gradient, pressure, eccentricity } = panel.load;
  const hasTwoFaces = panel.stiffeners || panel.curvature || pressure !== 0 || eccentricity !== 0;
  const signs = [1, -1];
  return signs
    .flatMap((x) => signs.flatMap((y) => signs.map((z): Mirror => [x, y, z])))
    .filter(([x, y, z]) => (shear === 0 || x === y) && (gradient === 0 || y === 1) && (!hasTwoFaces || z === 1));
}

/** Returns the test of whether one shape is a mirror image of another. */
function mirrorTest(shaped: ShapedMesh): (first: Shape, second: Shape) => boolean {
  const { panel, grid } = shaped.mesh;
  const keyOf = (x: number, y: number, height: number): string =>
    [x, y, height].map((at) => Math.round((1e6 * at) / panel.width + 0.1)).join();
  const nodes = new Map(grid.places.map(({ x, y, height }, node) => [keyOf(x, y, height), node]));
  const images = mirrorsOf(shaped).map((mirror) => ({
    mirror,
    of: grid.places.map(({ x, y, height }: Place) =>
      nodes.get(keyOf(mirror[0] < 0 ? panel.length - x : x, mirror[1] < 0 ? panel.width - y : y, height)),
    ),
  }));
  return (first, second) => {
    const allowed = SAME_SHAPE * first.reduce((most, [across, out]) => Math.max(most, Math.hypot(across, out)), 0);
    return images.some(({ mirror, of }) =>
      first.every(([across, out], node) => {
        const image = second[of[node] ?? -1];
        return image && Math.hypot(image[0] - mirror[1] * across, image[1] - mirror[2] * out) <= allowed;
      }),
    );
  };
}

/** The signs of the plating's shape and of the stiffeners' tilt, the likeliest to be harmful first. */
export function signsToTry(shaped: ShapedMesh): Signs[] {
  const { panel, grid } = shaped.mesh;
  const { plate, stiffener, column } = panel.imperfection;
  const withPressure = panel.load.pressure * surfaceSense(panel) < 0 ? -1 : 1;
  const all = (plate.eitherSign ? [withPressure, -withPressure] : [1]).flatMap((plateSign) =>
    (stiffener.eitherSign ? [1, -1] : [1]).map((tilt): Signs => ({ plate: plateSign, tilt })),
  );
  if (all.length === 1) return all;
  const isMirrored = mirrorTest(shaped);
  const shapes = all.map((signs) =>
    grid.places.map(imperfectionField(panel, shaped.plating, lengthOf(panel, column), signs)),
  );
  return all.filter((_, index) => !shapes.slice(0, index).some((earlier) => isMirrored(earlier, shapes[index])));
}
