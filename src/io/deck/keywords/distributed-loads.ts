// The load types of *DLOAD and *DSLOAD. Pressure and gravity act on elements, and the others become forces at nodes.

import { sectionAxes } from "../../../elements/beam/beam.js";
import { massHeightShare, type Section, sectionThickness } from "../../../materials/section.js";
import { RISING } from "../../../model/amplitude.js";
import { hasEdges, hasWeight, isSurface, massOf, takesPressure } from "../../../model/element-traits.js";
import type { Load } from "../../../model/structure.js";
import {
  AXES,
  add,
  combine,
  cross,
  length,
  reject,
  scale,
  subtract,
  unit,
  type Vector,
  ZERO,
} from "../../../model/vectors.js";
import { type Card, canonical, type DataLine, fail } from "../card.js";
import type { Deck, DeckElement } from "../deck.js";
import { type FacePoint, localNodesOf, quadratureOn } from "../face-points.js";
import type { GivenLoad } from "../load-changes.js";
import type { Face, Scope } from "../scope.js";
import { orientationNamed } from "./axes.js";
import type { Keyword } from "./keyword.js";
import { beamPropertiesOf, isBeam } from "./section-sets.js";

export type PlacedLoad = Pick<GivenLoad, "value" | "places">;

/** One data line, and what it stands in. */
export interface LoadLine {
  line: DataLine;
  card: Card;
  deck: Deck;
  scope: Scope;
}

interface Spread {
  /** Where it acts: on a shell's edge or its surface, along a beam, or on whatever has mass. */
  on: "edge" | "shell" | "beam" | "mass";
  /** How many fields its line has. */
  fields: number;
  /** Whether Abaqus turns it with the structure. */
  follows?: boolean;
  /** For a body force: its height above a shell's nodes, as a share of the thickness. */
  heightShare?(section: Section): number;
  /** The force on a unit of length or area, for a load of 1. */
  density(given: LoadLine): (point: FacePoint, element: DeckElement) => Vector;
}

function givenDirection({ line, card, deck, scope }: LoadLine): (point: FacePoint) => Vector {
  const direction = line.vector(3, "the direction");
  if (length(direction) === 0) fail(line, "this load needs a direction");
  const orientation = orientationNamed(card, scope, deck);
  return ({ position }) =>
    combine([...unit(direction)], (orientation?.axesAt(position, "a loaded point") ?? AXES).flat());
}

function massAt({ thickness }: FacePoint, { type, section, id }: DeckElement, line: DataLine): number {
  const mass = section ? massOf(type, section) : 0;
  if (section && mass === 0)
    fail(line, `element ${id} has no mass for this load to act on. Give its material a *DENSITY`);
  return section && isSurface(type) ? (mass * thickness) / sectionThickness(section) : mass;
}

const inward = ({ normal, tangents }: FacePoint): Vector => cross(normal, unit(tangents[0]));
const alongAxes = (prefix: string, spread: (axis: Vector) => Spread): [string, Spread][] =>
  AXES.map((axis, k) => [prefix + "XYZ"[k], spread(axis)]);

const SPREADS: Record<string, Spread> = {
  EDNOR: { on: "edge", fields: 3, follows: true, density: () => inward },
  EDSHR: { on: "edge", fields: 3, follows: true, density: () => (point) => unit(point.tangents[0]) },
  EDTRA: { on: "edge", fields: 3, follows: true, density: () => (point) => scale(point.normal, -1) },
  EDLD: { on: "edge", fields: 6, follows: true, density: givenDirection },
  TRVEC: { on: "shell", fields: 6, follows: true, density: givenDirection },
  TRSHR: {
    on: "shell",
    fields: 6,
    follows: true,
    density: (given) => (point) => {
      const along = reject(givenDirection(given)(point), point.normal);
      return length(along) > 1e-6
        ? unit(along)
        : fail(given.line, "the direction of a shear traction must not be the normal");
    },
  },
  CENTRIF: {
    on: "mass",
    fields: 9,
    heightShare: massHeightShare,
    density: ({ line }) => {
      const [origin, axis] = [line.vector(3, "a point of the axis"), line.vector(6, "the direction of the axis")];
      if (length(axis) === 0) fail(line, "the axis needs a direction");
      return (point, element) =>
        scale(reject(subtract(point.position, origin), unit(axis)), massAt(point, element, line));
    },
  },
  ...Object.fromEntries([
    ...alongAxes("B", (axis) => ({
      on: "shell",
      fields: 3,
      heightShare: ({ offset = 0 }) => -offset,
      density: () => (point) => scale(axis, point.thickness),
    })),
    ...alongAxes("P", (axis) => ({ on: "beam", fields: 3, density: () => () => axis })),
  ]),
};

/** CalculiX's pressure on the face that an edge has. */
const EDGE_PRESSURE: Spread = { ...SPREADS.EDNOR, density: () => (point) => scale(inward(point), point.thickness) };

/** Abaqus's P1 and P2 on a beam: a force for a unit of length, along the first or the second axis of its section. */
function alongSection(axis: number): Spread {
  return {
    on: "beam",
    fields: 3,
    follows: true,
    density:
      () =>
      (point, { section }) =>
        sectionAxes(unit(point.tangents[0]), beamPropertiesOf(section))[axis],
  };
}

const ON_BEAMS: Record<string, Spread> = { P1: alongSection(0), P2: alongSection(1) };

const PRESSURE = /^P\d?$/;
const WAYS_ROUND: [labels: RegExp, advice: string][] = [
  [/NU/, "It needs a user routine, so give each element its own value"],
  [/^HP/, "Give each row of elements the pressure P at its middle"],
  [/^EDMOM/, "Give the moments at the edge's nodes, with *CLOAD"],
  [/^(CENT|ROTA|CORIO)/, "A steady spin is CENTRIF"],
];

function labelOf(line: DataLine): string {
  return canonical(line.field(1, "the load's type"));
}

/** An edge load on elements ends in the edge's number. */
function spreadOf(label: string, keyword: string): Spread | undefined {
  const hasEdge = keyword === "DLOAD" && /^ED\D+\d$/.test(label);
  const spread = SPREADS[hasEdge ? label.slice(0, -1) : label];
  if (keyword === "DLOAD") return (spread?.on === "edge") === hasEdge ? spread : undefined;
  return spread?.follows ? spread : undefined;
}

export const validateLoadTypes: Keyword["validate"] = ({ data, keyword, label: name }) =>
  data.flatMap((source) => {
    const label = source.has(1) ? labelOf(source) : "P";
    if (PRESSURE.test(label) || spreadOf(label, keyword) || (label === "GRAV" && keyword === "DLOAD")) return [];
    const labels = Object.keys(SPREADS).flatMap((own) =>
      spreadOf(own, keyword) ? [own] : spreadOf(`${own}1`, keyword) ? [`${own}n`] : [],
    );
    const advice = WAYS_ROUND.find(([pattern]) => pattern.test(label))?.[1];
    const takes = `${name} takes ${["P", ...(keyword === "DLOAD" ? ["GRAV"] : []), ...labels].join(", ")}`;
    return [{ source, message: `the load type ${source.fields[1]} is not supported. ${advice ?? takes}` }];
  });

function at(place: string, value: Load, calculix: string = place): PlacedLoad {
  return { value, places: { abaqus: place, calculix } };
}

function suits({ on }: Spread, { type }: DeckElement): boolean {
  if (on === "mass") return hasWeight(type);
  return on === "beam" ? type.topology === "line" && hasEdges(type) : isSurface(type);
}

function refuseType({ id, type }: DeckElement, line: DataLine): never {
  return fail(
    line,
    `element ${id}, a ${type.name}, takes no load of the type ${labelOf(line)}. Shells take P, and beams PX, PY, PZ along the global axes`,
  );
}

/** From the nodes' surface or line to where a load acts. */
function armsOf(
  { heightShare }: Spread,
  { type, section, nodes }: DeckElement,
  deck: Deck,
): (point: FacePoint) => Vector {
  if (!section || !heightShare) return () => ZERO;
  if (isSurface(type)) return ({ normal, thickness }) => scale(normal, heightShare(section) * thickness);
  const offsets = type.massOffsets?.(section, Float64Array.from(nodes.flatMap((node) => deck.positions[node])));
  return ({ values }) => (offsets ? combine(values, offsets.flat()) : ZERO);
}

function spreadLoads(
  spread: Spread,
  faces: readonly Face[],
  given: LoadLine,
  sizeOn: (element: number) => number,
): PlacedLoad[] {
  const { line, card, deck } = given;
  line.atMost(spread.fields);
  const density = spread.density(given);
  if (spread.on === "mass" || (spread.follows && card.choice("FOLLOWER") !== "NO"))
    deck.noteFixedDirection(line, labelOf(line));
  return faces.flatMap((face) => {
    const element = deck.elements[face.element];
    if (!suits(spread, element)) refuseType(element, line);
    const points = quadratureOn(face, deck).map((point) => ({ ...point, force: density(point, element) }));
    const armAt = armsOf(spread, element, deck);
    const arms = element.type.loadArms?.(element.nodes.flatMap((node) => deck.positions[node]));
    const place = `${face.element} ${labelOf(line).replace(/(?<!^P)\d$/, "")} ${face.edge} ${face.side}`;
    return localNodesOf(face, deck).flatMap((local) => {
      const load = (kind: "force" | "moment", densityAt: (point: (typeof points)[number]) => Vector): PlacedLoad[] => {
        const share = points.reduce(
          (sum, point) => add(sum, densityAt(point), point.values[local] * point.measure),
          ZERO,
        );
        if (kind === "moment" && length(share) === 0) return [];
        return [
          at(place, {
            kind,
            node: element.nodes[local],
            vector: scale(share, sizeOn(face.element)),
            ...(kind === "force" && arms && { arm: arms[local], span: face.element }),
            amplitude: RISING,
          }),
        ];
      };
      return [...load("force", ({ force }) => force), ...load("moment", (point) => cross(armAt(point), point.force))];
    });
  });
}

/** Abaqus gives an element one gravity load. CalculiX keeps one for each set and direction. */
function gravityLoads({ line, deck, scope }: LoadLine, value: number): PlacedLoad[] {
  const direction = line.atMost(6).vector(3, "the direction of gravity");
  if (length(direction) === 0) fail(line, "gravity needs a direction");
  const elements = line.has(0) ? scope.someMembers("elements", line.fields[0], line) : [...deck.elements.keys()];
  const vector = scale(unit(direction), value);
  return elements
    .filter((element) => hasWeight(deck.elements[element].type))
    .map((element) => {
      const { type, section, id } = deck.elements[element];
      if (section && massOf(type, section) === 0)
        fail(line, `element ${id} has no mass for gravity to act on. Give its material a *DENSITY`);
      return at(
        `${element} GRAV`,
        { kind: "gravity", element, vector, amplitude: RISING },
        `${canonical(line.fields[0])} ${unit(direction)}`,
      );
    });
}

/** `side` is that of the face which it pushes on. To CalculiX, a P on an element is on its bottom face. */
function pressureOn(element: number, side: number, value: number, { deck, line }: LoadLine): PlacedLoad {
  if (!takesPressure(deck.elements[element].type)) refuseType(deck.elements[element], line);
  return at(`${element} ${side}`, { kind: "pressure", element, value: -side * value, amplitude: RISING });
}

/** CalculiX takes a surface in the place of a set. */
function namesSurface({ line, scope }: LoadLine): boolean {
  const [owner, name] = scope.resolve(line.fields[0] ?? "");
  return owner.surfaces.includes(name) && !owner.elements.sets.includes(name);
}

export function elementLoads(given: LoadLine): PlacedLoad[] {
  const { line, deck, scope } = given;
  const [label, value] = [labelOf(line), line.number(2, "the load", 0)];
  if (label === "GRAV") return gravityLoads(given, value);
  if (namesSurface(given)) return surfaceLoads(given);
  const spread = spreadOf(label, "DLOAD");
  if (spread && !line.has(0) && spread.on !== "edge") {
    const faces = deck.elements.flatMap((own, element) => (suits(spread, own) ? [{ element, side: 0 }] : []));
    return spreadLoads(spread, faces, given, () => value);
  }
  const counts = deck.timesLoaded("elements", line, scope);
  const sizeOn = (element: number): number => value * (counts.get(element) ?? 1);
  if (!spread) {
    line.atMost(3);
    const onBeams = deck.dialect.name === "abaqus" ? ON_BEAMS[label] : undefined;
    return [...counts.keys()].flatMap((element) =>
      onBeams && isBeam(deck.elements[element].type)
        ? spreadLoads(onBeams, [{ element, side: 0 }], given, sizeOn)
        : pressureOn(element, -1, sizeOn(element), given),
    );
  }
  const edge = spread.on === "edge" ? Number(label.at(-1)) - 1 : undefined;
  const faces = [...counts.keys()].map((element) => {
    const { id, type } = deck.elements[element];
    return edge === undefined || type.shape.edges[edge]
      ? { element, side: 0, edge }
      : fail(line, `element ${id} has no edge ${edge + 1}`);
  });
  return spreadLoads(spread, faces, given, sizeOn);
}

/** A pressure pushes on its face, so on the top face it acts against the normal. */
export function surfaceLoads(given: LoadLine): PlacedLoad[] {
  const { line, scope } = given;
  const { faces } = scope.surface(line.field(0, "the surface"), line);
  const value = line.number(2, "the load", 0);
  const edges = faces.filter(({ edge }) => edge !== undefined);
  const sides = faces.filter(({ edge }) => edge === undefined);
  const spread = spreadOf(labelOf(line), "DSLOAD");
  if (spread && (faces.length === 0 || (spread.on === "edge" ? sides : edges).length > 0))
    fail(
      line,
      `${labelOf(line)} needs a surface of ${spread.on === "edge" ? "element edges, E1 to E4" : "SPOS or SNEG faces"}`,
    );
  if (spread) return spreadLoads(spread, faces, given, () => value);
  if (faces.length === 0 || sides.some(({ side }) => side === 0))
    fail(line, "a pressure needs a surface of SPOS or SNEG faces");
  line.atMost(3);
  return [
    ...sides.map(({ element, side }) => pressureOn(element, side, value, given)),
    ...(edges.length > 0 ? spreadLoads(EDGE_PRESSURE, edges, given, () => value) : []),
  ];
}
