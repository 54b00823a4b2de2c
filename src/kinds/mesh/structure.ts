import { refuse } from "../../errors.js";
import { isLayered, takesInitialStress } from "../../model/element-traits.js";
import type { Element, Equation, Freedom, RigidBody, Structure } from "../../model/structure.js";
import { AXES } from "../../model/vectors.js";
import type { NamedMesh } from "./named-mesh.js";
import { FREEDOM_NAMES, type FreedomName, type MeshModel } from "./schema.js";
import type { SectionBuilder } from "./sections.js";

export function freedomNamed(node: number, name: FreedomName): Freedom {
  const index = FREEDOM_NAMES.indexOf(name);
  return { node, kind: index < 3 ? "translation" : "rotation", direction: AXES[index % 3] };
}

async function buildElements(model: MeshModel, mesh: NamedMesh, builder: SectionBuilder): Promise<Element[]> {
  const sections = await builder.assign(mesh);
  const stresses = new Map<number, [number, number, number]>();
  for (const [index, { set, stress }] of (model.initialStress ?? []).entries()) {
    const key = ["initialStress", index, "set"];
    for (const element of mesh.suitableElements(set, key, takesInitialStress, "take no initial stress"))
      stresses.set(element, stress);
  }
  return mesh.cells.map((cell, index) => {
    const stress = stresses.get(index);
    const kind = isLayered(cell.type) ? "a thickness" : "properties";
    const section =
      sections.get(index) ??
      refuse(
        ["sections"],
        `element ${cell.id} has no section. Add it to a set that has one, with ${kind} for its ${cell.type.name}`,
      );
    const expansion = builder.expansionOf(section);
    return { ...cell, section, initialStress: stress && cell.nodes.map(() => stress), ...(expansion && { expansion }) };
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

export async function buildStructure(model: MeshModel, mesh: NamedMesh, builder: SectionBuilder): Promise<Structure> {
  const elements = await buildElements(model, mesh, builder);
  return { coordinates: mesh.coordinates, nodeIds: mesh.nodeIds, elements, ...buildConstraints(model, mesh) };
}
