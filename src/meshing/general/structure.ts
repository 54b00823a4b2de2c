import type { Element, Equation, Freedom, RigidBody, Structure } from "../../core/structure.js";
import { AXES } from "../../core/vectors.js";
import type { MaterialDescription } from "../../description/common-schema.js";
import { FREEDOM_NAMES, type FreedomName, type MeshModel } from "../../description/mesh-schema.js";
import { DEFAULT_POISSON, DEFAULT_YOUNGS_MODULUS, resolveSteel } from "../../description/steel.js";
import { suggest } from "../../description/suggest.js";
import { formatKey, type KeyPath } from "../../errors.js";
import type { Material } from "../../materials/material.js";
import { DEFAULT_POINTS, type Section } from "../../materials/section.js";
import { type Extensions, materialOf } from "../parts.js";
import { type NamedMesh, refuse } from "./named-mesh.js";

/** What the builder has to tell the user. */
export interface Notes {
  defaults: Record<string, string | number>;
  warnings: string[];
}

export function freedomNamed(node: number, name: FreedomName): Freedom {
  const index = FREEDOM_NAMES.indexOf(name);
  return { node, kind: index < 3 ? "translation" : "rotation", direction: AXES[index % 3] };
}

type MaterialFinder = (name: string | undefined, key: KeyPath) => Material;

function materialFinder(model: MeshModel, yields: boolean, extensions: Extensions, notes: Notes): MaterialFinder {
  const build = (description: MaterialDescription, key: KeyPath): Material => {
    if (description.youngsModulus === undefined)
      notes.defaults[formatKey([...key, "youngsModulus"])] = DEFAULT_YOUNGS_MODULUS;
    if (description.poisson === undefined) notes.defaults[formatKey([...key, "poisson"])] = DEFAULT_POISSON;
    if (description.yieldStress === undefined && yields)
      notes.defaults[formatKey([...key, "yieldStress"])] = "none (elastic)";
    return materialOf(resolveSteel(description, key, notes.warnings), yields);
  };
  const named = new Map(Object.entries(extensions.materials ?? {}));
  for (const [name, description] of Object.entries(model.materials ?? {}))
    named.set(name, build(description, ["materials", name]));
  const unnamed = model.material
    ? build(model.material, ["material"])
    : named.size === 1
      ? [...named.values()][0]
      : undefined;
  return (name, key) => {
    if (name === undefined)
      return unnamed ?? refuse(key, 'has no material. Name one here, or give the model a "material"');
    return (
      named.get(name) ??
      refuse([...key, "material"], `there is no material "${name}". ${suggest(name, [...named.keys()])}`)
    );
  };
}

function buildSection(
  { thickness, material, layers, points, offset }: MeshModel["sections"][number],
  key: KeyPath,
  findMaterial: MaterialFinder,
): Section {
  if (layers && thickness !== undefined) refuse(key, "has both a thickness and layers. Give one of them");
  if (layers) {
    const each = points ?? (layers.length === 1 ? DEFAULT_POINTS : 3);
    return {
      offset,
      layers: layers.map((layer, index) => ({
        thickness: layer.thickness,
        points: layer.points ?? each,
        material: findMaterial(layer.material ?? material, [...key, "layers", index]),
      })),
    };
  }
  return {
    offset,
    layers: [
      {
        thickness: thickness ?? refuse([...key, "thickness"], "is required, but missing"),
        points,
        material: findMaterial(material, key),
      },
    ],
  };
}

function buildElements(model: MeshModel, mesh: NamedMesh, findMaterial: MaterialFinder): Element[] {
  const sections = new Map<number, Section>();
  for (const [index, description] of model.sections.entries()) {
    const section = buildSection(description, ["sections", index], findMaterial);
    for (const element of mesh.elements(description.set, ["sections", index, "set"])) sections.set(element, section);
  }
  const stresses = new Map<number, [number, number, number]>();
  for (const [index, { set, stress }] of (model.initialStress ?? []).entries()) {
    for (const element of mesh.elements(set, ["initialStress", index, "set"])) stresses.set(element, stress);
  }
  return mesh.cells.map((cell, index) => {
    const stress = stresses.get(index);
    const section =
      sections.get(index) ?? refuse(["sections"], `element ${cell.id} has no section. Add it to a set that has one`);
    return { ...cell, section, initialStress: stress && cell.nodes.map(() => stress) };
  });
}

function buildConstraints(
  { constraints = [] }: MeshModel,
  mesh: NamedMesh,
): Pick<Structure, "equations" | "rigidBodies"> {
  const equations: Equation[] = [];
  const rigidBodies: RigidBody[] = [];
  for (const [index, { equation, equal, rigid }] of constraints.entries()) {
    const key = ["constraints", index];
    if ([equation, equal, rigid].filter(Boolean).length !== 1)
      refuse(key, "needs just one of equation, equal and rigid");
    if (equation)
      equations.push(
        equation.map(({ node, freedom, coefficient }) => ({
          ...freedomNamed(mesh.node(node, key), freedom),
          coefficient,
        })),
      );
    if (equal) {
      const [leader, ...others] = mesh.nodes(equal.set, [...key, "equal", "set"]);
      for (const node of others)
        equations.push([
          { ...freedomNamed(node, equal.freedom), coefficient: 1 },
          { ...freedomNamed(leader, equal.freedom), coefficient: -1 },
        ]);
    }
    if (rigid) {
      const reference = mesh.node(rigid.reference, [...key, "rigid", "reference"]);
      const nodes = mesh.nodes(rigid.set, [...key, "rigid", "set"]).filter((node) => node !== reference);
      rigidBodies.push({ reference, tied: rigid.pinned ? [] : nodes, pinned: rigid.pinned ? nodes : [] });
    }
  }
  return { equations, rigidBodies };
}

export function buildStructure(
  model: MeshModel,
  mesh: NamedMesh,
  yields: boolean,
  extensions: Extensions,
  notes: Notes,
): Structure {
  const elements = buildElements(model, mesh, materialFinder(model, yields, extensions, notes));
  return { coordinates: mesh.coordinates, nodeIds: mesh.nodeIds, elements, ...buildConstraints(model, mesh) };
}
