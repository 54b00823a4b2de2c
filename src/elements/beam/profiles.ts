// Divides each profile into fibres. Places are measured from the middle of the web, at the bottom face.
import { lineRule } from "../shapes.js";
import { cellShearCentre } from "./closed-cell.js";
import { type BeamProperties, type Pair, type ProfileName, wallsOf } from "./properties.js";

export interface Fibre {
  at: Pair;
  area: number;
  /** Its shear strain for a unit rate of twist, in St Venant's torsion. */
  arm: number;
  /** In a box, its shear strain for a unit of the warping that shears the flanges one way and the webs the other. */
  slip?: number;
}

export interface Profile {
  fibres: Fibre[];
  /** Points of the outline, of no area, where the stress is highest. */
  extremes: Fibre[];
  torsionConstant: number;
  /** Along the width, and along the height. */
  shearAreas: Pair;
  shearCentre: Pair;
}

type Part = Pick<Profile, "fibres" | "extremes">;

const RECTANGLE_SHEAR = 5 / 6;
/** Each cell has two Gauss points each way. So many cells keep a plastic moment within 1 %, wherever its axis lies. */
const CELLS_ALONG = 4;
const FIBRES_ROUND = 24;
const ODD_TERMS = Array.from({ length: 100 }, (_, index) => 2 * index + 1);

function sum<Item>(items: readonly Item[], of: (item: Item) => number): number {
  return items.reduce((total, item) => total + of(item), 0);
}

/** Places from the middle of a length, with the length that each stands for. */
function stations(length: number, cells: number): Pair[] {
  const size = length / cells;
  return Array.from({ length: cells }, (_, cell) =>
    lineRule(2).map(({ at: [xi] }): Pair => [size * (cell + (1 + xi) / 2) - length / 2, size / 2]),
  ).flat();
}

/** `armAt` takes a place from the block's centre. */
function block(centre: Pair, [width, height]: Pair, cells: Pair, armAt: (y1: number, y2: number) => number): Part {
  const fibre = (y1: number, y2: number, area: number): Fibre => ({
    at: [centre[0] + y1, centre[1] + y2],
    area,
    arm: armAt(y1, y2),
  });
  const isSolid = cells[0] === cells[1];
  const places = isSolid ? [-0.5, 0, 0.5] : [-0.5, 0.5];
  return {
    fibres: stations(width, cells[0]).flatMap(([y1, across]) =>
      stations(height, cells[1]).map(([y2, up]) => fibre(y1, y2, across * up)),
    ),
    extremes: places.flatMap((i) => places.flatMap((j) => (i || j ? [fibre(i * width, j * height, 0)] : []))),
  };
}

/** A thin plate along one axis. Its shear in torsion is `flow` from a closed cell, plus twice the distance from its middle. */
function wall(centre: Pair, along: 0 | 1, length: number, thickness: number, flow = 0): Part {
  const through = flow === 0 ? 2 : 1;
  if (length * thickness === 0) return { fibres: [], extremes: [] };
  return along === 0
    ? block(centre, [length, thickness], [CELLS_ALONG, through], (_, y2) => flow + 2 * y2)
    : block(centre, [thickness, length], [through, CELLS_ALONG], (y1) => flow + 2 * y1);
}

function slipping({ fibres, extremes }: Part, slip: number): Part {
  const slipped = (list: readonly Fibre[]): Fibre[] => list.map((fibre) => ({ ...fibre, slip }));
  return { fibres: slipped(fibres), extremes: slipped(extremes) };
}

function joined(parts: readonly Part[]): Part {
  return { fibres: parts.flatMap(({ fibres }) => fibres), extremes: parts.flatMap(({ extremes }) => extremes) };
}

/** St Venant's series (Timoshenko and Goodier 1970, section 109), for the half-sides a >= b. */
function rectangleArm(a: number, b: number, x: number, y: number): number {
  let [along, across] = [-2 * y, 0];
  for (const n of ODD_TERMS) {
    const wave = (n * Math.PI) / (2 * b);
    const size = ((n % 4 === 1 ? 16 : -16) * b) / (n * Math.PI) ** 2 / (1 + Math.exp(-2 * wave * a));
    const [near, far] = [Math.exp(wave * (x - a)), Math.exp(-wave * (x + a))];
    along += size * (near + far) * Math.sin(wave * y);
    across += size * (near - far) * Math.cos(wave * y);
  }
  return Math.hypot(along, across);
}

function rectangle({ width = 0, height = 0 }: BeamProperties): Profile {
  const [a, b] = [Math.max(width, height) / 2, Math.min(width, height) / 2];
  const ends = (192 * b * sum(ODD_TERMS, (n) => Math.tanh((n * Math.PI * a) / (2 * b)) / n ** 5)) / (Math.PI ** 5 * a);
  const centre: Pair = [0, height / 2];
  return {
    ...block(centre, [width, height], [CELLS_ALONG, CELLS_ALONG], (y1, y2) =>
      width > height ? rectangleArm(a, b, y1, y2) : rectangleArm(a, b, y2, y1),
    ),
    torsionConstant: (16 / 3) * a * b ** 3 * (1 - ends),
    shearAreas: [RECTANGLE_SHEAR * width * height, RECTANGLE_SHEAR * width * height],
    shearCentre: centre,
  };
}

function pipe({ diameter = 0, thickness = diameter / 2 }: BeamProperties): Profile {
  const [outer, inner] = [diameter / 2, diameter / 2 - thickness];
  const ring = (radius: number, depth: number, start: number): Fibre[] =>
    Array.from({ length: FIBRES_ROUND }, (_, index) => {
      const angle = (2 * Math.PI * (index + start)) / FIBRES_ROUND;
      const area = (2 * Math.PI * radius * depth) / FIBRES_ROUND;
      return { at: [radius * Math.cos(angle), outer + radius * Math.sin(angle)], area, arm: radius };
    });
  // Cowper (1966), for a Poisson's ratio of 0.3.
  const bore = (inner / outer) ** 2;
  const shearArea = (Math.PI * (outer ** 2 - inner ** 2) * 7.8) / (8.8 + (23.6 * bore) / (1 + bore) ** 2);
  return {
    fibres: stations(thickness, 1).flatMap(([place, depth]) => ring(outer - thickness / 2 + place, depth, 0.5)),
    extremes: ring(outer, 0, 0),
    torsionConstant: (Math.PI * (outer ** 4 - inner ** 4)) / 2,
    shearAreas: [shearArea, shearArea],
    shearCentre: [0, outer],
  };
}

/** A circle's fibres, stretched. Its torsion is in Timoshenko and Goodier (1970), section 106. */
function ellipse({ width = 0, height = 0 }: BeamProperties): Profile {
  const [a, b] = [width / 2, height / 2];
  const { fibres, extremes, shearAreas } = pipe({ profile: "circle", diameter: 2 });
  const stretched = ({ at: [y1, y2], area }: Fibre): Fibre => ({
    at: [a * y1, b * y2],
    area: a * b * area,
    arm: (2 * a * b * Math.hypot(b * y1, a * (y2 - 1))) / (a * a + b * b),
  });
  return {
    fibres: fibres.map(stretched),
    extremes: extremes.map(stretched),
    torsionConstant: (Math.PI * (a * b) ** 3) / (a * a + b * b),
    shearAreas: [a * b * shearAreas[0], a * b * shearAreas[1]],
    shearCentre: [0, b],
  };
}

/** Bredt's shear flow goes round the walls' middle lines. The thinnest walls yield first in torsion, and slip against the others. */
function box(given: BeamProperties): Profile {
  const { width, height, web, left, flange, bottom } = wallsOf(given);
  const [x0, x1, y0, y1] = [(left - width) / 2, (width - web) / 2, bottom / 2, height - flange / 2];
  const [across, up, clear] = [x1 - x0, y1 - y0, height - flange - bottom];
  const walls = [
    { centre: [0, y0], along: 0, length: width, thickness: bottom, side: -1, start: [x0, y0] },
    { centre: [x1, bottom + clear / 2], along: 1, length: clear, thickness: web, side: 1, start: [x1, y0] },
    { centre: [0, y1], along: 0, length: width, thickness: flange, side: 1, start: [x1, y1] },
    { centre: [x0, bottom + clear / 2], along: 1, length: clear, thickness: left, side: -1, start: [x0, y1] },
  ] as const;
  const flow = (2 * across * up) / sum(walls, ({ along, thickness }) => [across, up][along] / thickness);
  const thicker = walls.filter(({ thickness }) => thickness > Math.min(web, left, flange, bottom));
  const first = thicker.length > 0 ? thicker : [walls[0], walls[2]];
  const slipOf = (own: (typeof walls)[number]): number => {
    const alike = walls.filter((other) => first.includes(other) === first.includes(own));
    return (2 * (first.includes(own) ? own.side : -own.side)) / sum(alike, ({ length }) => length);
  };
  return {
    ...joined(
      walls.map((own) =>
        slipping(
          wall(own.centre, own.along, own.length, own.thickness, (own.side * flow) / own.thickness),
          slipOf(own),
        ),
      ),
    ),
    torsionConstant:
      2 * across * up * flow + sum(walls, ({ along, thickness }) => [across, up][along] * thickness ** 3) / 3,
    shearAreas: [RECTANGLE_SHEAR * across * (flange + bottom), RECTANGLE_SHEAR * up * (web + left)],
    shearCentre: cellShearCentre(walls, flow),
  };
}

/** An I, or a tee: either flange may be missing. */
function flanged(given: BeamProperties): Profile {
  const { width, height, web, flange, bottomWidth, bottom } = wallsOf(given);
  const clear = height - flange - bottom;
  const [topLevel, bottomLevel] = [height - flange / 2, bottom / 2];
  const [topInertia, bottomInertia] = [flange * width ** 3, bottom * bottomWidth ** 3];
  return {
    ...joined([
      wall([0, topLevel], 0, width, flange),
      wall([0, bottom + clear / 2], 1, clear, web),
      wall([0, bottomLevel], 0, bottomWidth, bottom),
    ]),
    torsionConstant: (width * flange ** 3 + clear * web ** 3 + bottomWidth * bottom ** 3) / 3,
    shearAreas: [
      RECTANGLE_SHEAR * (width * flange + bottomWidth * bottom),
      (topInertia * bottomInertia > 0 ? 1 : RECTANGLE_SHEAR) * height * web,
    ],
    shearCentre: [0, (topInertia * topLevel + bottomInertia * bottomLevel) / (topInertia + bottomInertia)],
  };
}

/** It stands as the letter L does. */
function angle(given: BeamProperties): Profile {
  const { width, height, web, flange } = wallsOf(given);
  return {
    ...joined([
      wall([(width - web) / 2, flange / 2], 0, width, flange),
      wall([0, (height + flange) / 2], 1, height - flange, web),
    ]),
    torsionConstant: (width * flange ** 3 + (height - flange) * web ** 3) / 3,
    shearAreas: [RECTANGLE_SHEAR * width * flange, RECTANGLE_SHEAR * height * web],
    shearCentre: [0, flange / 2],
  };
}

/** Four fibres about the centroid that have the given area and second moments. */
function general(given: BeamProperties): Profile {
  const { area = 0, inertia1 = 0, inertia2 = 0, inertia12 = 0, torsionConstant = 0, shearCentre = [0, 0] } = given;
  const first = Math.sqrt((2 * inertia2) / area);
  const skew = (2 * inertia12) / area / first;
  const second = Math.sqrt((2 * inertia1) / area - skew ** 2);
  return {
    fibres: [-1, 1]
      .flatMap((side): Pair[] => [
        [side * first, side * skew],
        [0, side * second],
      ])
      .map((at) => ({ at, area: area / 4, arm: 1 })),
    extremes: [],
    torsionConstant,
    shearAreas: [area, area],
    shearCentre,
  };
}

const PROFILES: Record<ProfileName, (given: BeamProperties) => Profile> = {
  rectangle,
  circle: pipe,
  ellipse,
  pipe,
  box,
  tee: flanged,
  I: flanged,
  angle,
  general,
};

export interface PlacedProfile extends Profile {
  area: number;
  centroid: Pair;
  /** From the centroid to the furthest fibre. */
  reach: number;
  /** Where the nodes lie. */
  nodes: Pair;
}

export function profileOf(given: BeamProperties): PlacedProfile {
  const { height = 0, diameter = 0, origin = "centroid", offset = [0, 0] } = given;
  const profile = PROFILES[given.profile](given);
  const area = sum(profile.fibres, (fibre) => fibre.area);
  const [y1, y2] = [0, 1].map((axis) => sum(profile.fibres, (fibre) => fibre.area * fibre.at[axis]) / area);
  const anchor = { centroid: [y1, y2], bottom: [0, 0], top: [0, height + diameter] }[origin];
  // The fibres miss a little of the torsion near corners, so their arms are scaled to give the whole.
  const scale = Math.sqrt(profile.torsionConstant / sum(profile.fibres, (fibre) => fibre.area * fibre.arm ** 2));
  return {
    ...profile,
    fibres: profile.fibres.map((fibre) => ({ ...fibre, arm: scale * fibre.arm })),
    shearAreas: [given.shearArea1 ?? profile.shearAreas[0], given.shearArea2 ?? profile.shearAreas[1]],
    area,
    centroid: [y1, y2],
    reach: Math.max(...profile.fibres.map(({ at }) => Math.hypot(at[0] - y1, at[1] - y2))),
    nodes: [anchor[0] - offset[0], anchor[1] - offset[1]],
  };
}
