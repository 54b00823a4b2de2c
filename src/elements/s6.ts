import type { NaturalPoint } from "../model/element.js";
import { TRIANGLE_6, TRIANGLE_RULE_6 } from "./shapes.js";
import { Strain } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";
import { once, type TyingPoint, tieField } from "./shell/tying.js";

const NEAR = 0.5 - 0.5 / Math.sqrt(3);
const FAR = 1 - NEAR;
const INNER = 1 / Math.sqrt(3);
const CENTROID: NaturalPoint = [1 / 3, 1 / 3];

/** For each edge: its direction, its two Gauss points, and a point inside. */
const EDGES: { along: NaturalPoint; on: NaturalPoint[]; inside: NaturalPoint }[] = [
  {
    along: [1, 0],
    on: [
      [NEAR, 0],
      [FAR, 0],
    ],
    inside: [NEAR, INNER],
  },
  {
    along: [0, 1],
    on: [
      [0, NEAR],
      [0, FAR],
    ],
    inside: [INNER, NEAR],
  },
  {
    along: [-1, 1],
    on: [
      [FAR, NEAR],
      [NEAR, FAR],
    ],
    inside: [NEAR, NEAR],
  },
];

const stretchTies: TyingPoint[] = EDGES.flatMap(({ along: [r, s], on, inside }) =>
  [...on, inside].map((at) => ({ at, direction: [r * r, s * s, r * s] })),
);
const shearTies: TyingPoint[] = [
  ...EDGES.flatMap(({ along, on }) => on.map((at) => ({ at, direction: along }))),
  { at: CENTROID, direction: [1, 0] },
  { at: CENTROID, direction: [0, 1] },
];

/** The 6-node shell with the assumed strains of MITC6 (Lee and Bathe 2004). */
export const S6 = shellElement({
  name: "S6",
  shape: TRIANGLE_6,
  points: TRIANGLE_RULE_6,
  assumedStrains: once(() => [
    ...tieField(TRIANGLE_RULE_6, {
      strains: [Strain.rr, Strain.ss, Strain.rs],
      basis: ([r, s]) =>
        [1, r, s].flatMap((value) => [
          [value, 0, 0],
          [0, value, 0],
          [0, 0, value],
        ]),
      tyingPoints: stretchTies,
    }),
    ...tieField(TRIANGLE_RULE_6, {
      strains: [Strain.rt, Strain.st],
      basis: ([r, s]) => [
        ...[1, r, s].flatMap((value) => [
          [value, 0],
          [0, value],
        ]),
        [r * s, -r * r],
        [s * s, -r * s],
      ],
      tyingPoints: shearTies,
    }),
  ]),
});
