// Which signs of the default imperfections have to be tried. A sign whose panel is the mirror image of another's has not.

import { imperfectionField, type Place, surfaceSense } from "../mesh/geometry.js";
import { IMPERFECTION_SIZES, type ImperfectionSize, isContinuous, lengthOf, type Panel } from "../panel.js";
import { neighbourRatios } from "../shapes/plating-shape.js";
import { platingTerms, type ShapedMesh } from "./default-shape.js";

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

/** Multiplies each imperfection. */
export type Multipliers = Record<ImperfectionSize, number>;

/** The changes of sign that only shift or mirror a continuous panel, or that act on nothing. */
function idleChanges(panel: Panel): Multipliers[] {
  const { supports, load, stiffeners, imperfection, cell } = panel;
  const terms = platingTerms(panel);
  const { span, bay } = neighbourRatios(panel, terms[0]);
  const same: Multipliers = { plate: 1, column: 1, stiffener: 1 };
  const reversesAlong = load.shear === 0 && terms.every(({ along }) => along % 2 === 0);
  const generators = [
    supports.loadedEdges === "continuous" && { plate: Math.sign(span), column: -1, stiffener: -1 },
    supports.unloadedEdges === "continuous" &&
      cell.bowHalfWaves === undefined && {
        plate: stiffeners?.openingWidth ? 1 : Math.sign(bay),
        column: 1,
        stiffener: -1,
      },
    (reversesAlong || (!stiffeners && load.pressure === 0 && load.eccentricity === 0)) && { ...same, plate: -1 },
    ...IMPERFECTION_SIZES.map((name) => imperfection[name].factor === 0 && { ...same, [name]: -1 }),
  ].filter((generator) => generator !== false);
  const group = [same];
  for (const generator of generators) group.push(...group.map((member) => product(member, generator)));
  return group;
}

export function product(first: Multipliers, second: Multipliers): Multipliers {
  return {
    plate: first.plate * second.plate,
    column: first.column * second.column,
    stiffener: first.stiffener * second.stiffener,
  };
}

/** Returns the test of whether two choices of sign give the same panel. */
function sameness(shaped: ShapedMesh): (first: Multipliers, second: Multipliers) => boolean {
  const { panel, grid } = shaped.mesh;
  if (isContinuous(panel)) {
    const changes = idleChanges(panel);
    return (first, second) =>
      changes.some((change) => IMPERFECTION_SIZES.every((name) => first[name] * change[name] === second[name]));
  }
  let isMirrored: ReturnType<typeof mirrorTest> | undefined;
  const bow = lengthOf(panel, panel.imperfection.column);
  const shapes = new Map<Multipliers, Shape>();
  const shapeOf = (signs: Multipliers): Shape => {
    const field = imperfectionField(panel, shaped.plating, signs.column * bow, {
      plate: signs.plate,
      tilt: signs.stiffener,
    });
    const shape = shapes.get(signs) ?? grid.places.map(field);
    shapes.set(signs, shape);
    return shape;
  };
  return (first, second) => {
    if (first.column * bow !== second.column * bow) return false;
    isMirrored ??= mirrorTest(shaped);
    return isMirrored(shapeOf(first), shapeOf(second));
  };
}

/** The signs that give different panels, the likeliest to be harmful first. Those of the bow change last. */
export function signsToTry(shaped: ShapedMesh): Multipliers[] {
  const { panel } = shaped.mesh;
  const withPressure = panel.load.pressure * surfaceSense(panel) < 0 ? -1 : 1;
  const choices = (name: ImperfectionSize, first = 1): number[] =>
    panel.imperfection[name].eitherSign ? [first, -first] : [1];
  const isSame = sameness(shaped);
  const distinct: Multipliers[] = [];
  for (const column of choices("column"))
    for (const plate of choices("plate", withPressure))
      for (const stiffener of choices("stiffener")) {
        const signs = { plate, column, stiffener };
        if (!distinct.some((earlier) => isSame(earlier, signs))) distinct.push(signs);
      }
  return distinct;
}

/** EN 1993-1-5, C.5: the imperfections that go with the leading one may be cut to this share. */
const ACCOMPANYING = 0.7;

/** The imperfections' shares of their full sizes, with each leading in turn. */
export function leadsToTry({ imperfection: { leadInTurn } }: Panel): Multipliers[] {
  const shares = (leader?: ImperfectionSize): Multipliers => {
    const share = (name: ImperfectionSize): number => (name !== leader && leadInTurn.includes(name) ? ACCOMPANYING : 1);
    return { plate: share("plate"), column: share("column"), stiffener: share("stiffener") };
  };
  return leadInTurn.length > 0 ? leadInTurn.map(shares) : [shares()];
}
