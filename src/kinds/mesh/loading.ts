import type { KeyPath } from "../../errors.js";
import { refuse } from "../../errors.js";
import { RISING } from "../../model/amplitude.js";
import { type Edge, edgeShares } from "../../model/edges.js";
import { hasWeight, isSurface, massOf, takesPressure } from "../../model/element-traits.js";
import {
  type Action,
  elementCoordinates,
  type Load,
  type Structure,
  type Support,
  type Temperature,
} from "../../model/structure.js";
import { scale, unit, type Vector, ZERO } from "../../model/vectors.js";
import { loadedEdges } from "./loaded-edges.js";
import type { NamedMesh } from "./named-mesh.js";
import { FREEDOM_NAMES, type LoadDescription, type SupportDescription } from "./schema.js";
import { freedomNamed } from "./structure.js";

const NO_PRESSURE = "take no pressure. Load a beam with edgeForce";
const FIXITIES = { pinned: FREEDOM_NAMES.slice(0, 3), clamped: FREEDOM_NAMES };

export function buildSupports(
  { set, fix = [], move = {}, along, about }: SupportDescription,
  key: KeyPath,
  mesh: NamedMesh,
): Support[] {
  const supports = mesh.nodes(set, [...key, "set"]).flatMap((node): Support[] => [
    ...(typeof fix === "string" ? FIXITIES[fix] : fix).map((name) => freedomNamed(node, name)),
    ...FREEDOM_NAMES.filter((name) => move[name] !== undefined).map((name) => ({
      ...freedomNamed(node, name),
      value: move[name],
    })),
    ...(along ? [{ node, kind: "translation", direction: unit(along) } as const] : []),
    ...(about ? [{ node, kind: "rotation", direction: unit(about) } as const] : []),
  ]);
  return supports.length > 0 ? supports : refuse(key, "holds nothing. Give it fix, move, along or about");
}

function edgeLoads(kind: "force" | "moment", vector: Vector, edges: readonly Edge[], structure: Structure): Load[] {
  const indices = new Map(structure.elements.map((element, index) => [element, index]));
  return edges.flatMap(({ element, nodes }) => {
    const arms =
      kind === "force" ? element.type.loadArms?.(elementCoordinates(structure.coordinates, nodes)) : undefined;
    return edgeShares(structure, nodes, () => 1).map((share, index) => ({
      kind,
      node: nodes[index],
      vector: scale(vector, share),
      ...(arms && { arm: arms[index], span: indices.get(element) }),
      amplitude: RISING,
    }));
  });
}

function temperatures(load: LoadDescription, key: KeyPath, mesh: NamedMesh, { elements }: Structure): Temperature[] {
  const { set, temperature, temperatureGradient: gradient } = load;
  if (temperature === undefined && gradient === undefined) return [];
  const setKey = [...key, "set"];
  const members = new Set(mesh.namesElements(set) ? mesh.elements(set, setKey) : mesh.nodes(set, setKey));
  const heated = elements.filter(
    ({ nodes, expansion }, index) =>
      expansion && (mesh.namesElements(set) ? members.has(index) : nodes.some((node) => members.has(node))),
  );
  if (heated.length === 0) refuse(key, "acts on a material that has no expansion. Give it one, such as 1.2e-5");
  if (gradient && !heated.every(({ type }) => isSurface(type)))
    refuse([...key, "temperatureGradient"], "acts only through a shell's thickness. Leave the beams out of this set");
  const common = { kind: "temperature", value: temperature ?? 0, gradient, amplitude: RISING } as const;
  return [...members].map((member) =>
    mesh.namesElements(set)
      ? { ...common, element: member, gradient: gradient && gradient * mesh.sideOf(set, member) }
      : { ...common, node: member },
  );
}

export function buildLoads(
  load: LoadDescription,
  key: KeyPath,
  mesh: NamedMesh,
  structure: Structure,
  warnings: string[],
): Action[] {
  const { set, force, moment, edgeForce, edgeMoment, pressure, gravity } = load;
  const setKey = [...key, "set"];
  const nodal = (kind: "force" | "moment", vector: Vector): Load[] =>
    mesh.nodes(set, setKey).map((node) => ({ kind, node, vector, amplitude: RISING }));
  const pressed = pressure === undefined ? [] : mesh.suitableElements(set, setKey, takesPressure, NO_PRESSURE);
  const heavy = gravity ? mesh.suitableElements(set, setKey, hasWeight, "have no weight") : [];
  if (heavy.map((index) => structure.elements[index]).some(({ type, section }) => massOf(type, section) === 0))
    refuse([...key, "gravity"], "acts on a material that has no density. Give it one, such as 7850 kg/m^3");
  const edges = edgeForce || edgeMoment ? loadedEdges(set, setKey, mesh, structure, warnings) : [];
  const loads = [
    ...(force ? nodal("force", force) : []),
    ...(moment ? nodal("moment", moment) : []),
    ...(edgeForce ? edgeLoads("force", edgeForce, edges, structure) : []),
    ...(edgeMoment ? edgeLoads("moment", edgeMoment, edges, structure) : []),
    ...pressed.map(
      (element): Load => ({
        kind: "pressure",
        element,
        value: mesh.sideOf(set, element) * (pressure ?? 0),
        amplitude: RISING,
      }),
    ),
    ...heavy.map((element): Load => ({ kind: "gravity", element, vector: gravity ?? ZERO, amplitude: RISING })),
    ...temperatures(load, key, mesh, structure),
  ];
  return loads.length > 0
    ? loads
    : refuse(key, "applies nothing. Give it a force, moment, edgeForce, edgeMoment, pressure, gravity or temperature");
}
