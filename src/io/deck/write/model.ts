import { group } from "d3-array";
import { BUILT_IN_ELEMENTS } from "../../../elements/catalogue.js";
import { S8R } from "../../../elements/s8r.js";
import { InputError } from "../../../errors.js";
import type { Registry } from "../../../input/registry.js";
import { DEFAULT_POINTS, type Layer, materialsOf, type Section } from "../../../materials/section.js";
import { isLayered } from "../../../model/element-traits.js";
import type { Job } from "../../../model/job.js";
import { describeDof, type Element } from "../../../model/structure.js";
import { AXES, vectorAt } from "../../../model/vectors.js";
import { ONE_LAYER } from "../keywords/shells.js";
import { writeCouplings } from "./couplings.js";
import { axesFor, type Cell, DeckText, real } from "./deck-text.js";
import { writeMaterial } from "./materials.js";
import { deckNameOf, firstAxisOf, writeOwnSection } from "./members.js";
import { writeExpansion, writeInitialTemperatures } from "./temperatures.js";

function writeSection(
  text: DeckText,
  { layers, offset, shearStiffness }: Section,
  set: string,
  members: readonly Element[],
  nameOf: (layer: Layer) => string,
): void {
  const [first] = layers;
  const isPlain =
    layers.length === 1 && first.rule !== "simpson" && (first.points ?? DEFAULT_POINTS) === DEFAULT_POINTS;
  const placing = `ELSET=${set}${offset ? `, OFFSET=${offset}` : ""}`;
  // CalculiX takes two points through each layer. With one layer it is 2 to 3 % too strong, and with two under 1 %.
  if (
    isPlain &&
    shearStiffness === undefined &&
    first.material.yieldStress < Infinity &&
    members.every(({ type, thickness }) => type === S8R && !thickness)
  ) {
    const half = [first.thickness / 2, "", nameOf(first)];
    text.card(`*SHELL SECTION, ${placing}, COMPOSITE, LAYUP=${ONE_LAYER}`, [half, half]);
    return;
  }
  const parameters = [
    layers.length > 1 ? "COMPOSITE" : `MATERIAL=${nameOf(first)}`,

    ...(members[0].thickness ? ["NODAL THICKNESS"] : []),
    ...(isPlain || layers.some(({ rule }) => rule === "simpson") ? [] : ["SECTION INTEGRATION=GAUSS"]),
  ];
  const rows = layers.map((layer): Cell[] => [
    layer.thickness,
    ...(isPlain ? [] : [layer.points ?? DEFAULT_POINTS]),
    ...(layers.length > 1 ? [nameOf(layer)] : []),
  ]);
  text.card(`*SHELL SECTION, ${placing}, ${parameters.join(", ")}`, rows);
  if (layers.length > 1 && members.some(({ type }) => !["S8R", "S6"].includes(type.name)))
    text.obstacles.add("it has layered sections only for S8R and S6 elements");
  if (shearStiffness === undefined) return;
  text.card("*TRANSVERSE SHEAR STIFFNESS", [[shearStiffness, shearStiffness, 0]]);
  text.obstacles.add("it takes no shear stiffness for a shell");
}

/** The elements that can share a section's card. */
function sectionSets(text: DeckText): Element[][] {
  return [...group(text.structure.elements, ({ section }) => section).values()].flatMap((members) => [
    ...group(members, (element) =>
      isLayered(element.type) ? "" : `${element.type.name} ${firstAxisOf(text, element)}`,
    ).values(),
  ]);
}

function writeElements(text: DeckText, registry: Registry): void {
  const { elements, nodeIds } = text.structure;
  const sets = sectionSets(text);
  sets.forEach((members, index) => {
    for (const [type, ofType] of group(members, (element) => element.type)) {
      if (!BUILT_IN_ELEMENTS.includes(type)) {
        if (registry.findType(type.name) !== type)
          throw new InputError(`the element type ${type.name} has no form in a deck`);
        text.obstacles.add(`it lacks the plug-in's element ${type.name}`);
      }
      if (type.name === "S9") text.obstacles.add("it has no 9-node shell");
      text.card(
        `*ELEMENT, TYPE=${deckNameOf(type, members[0].section)}, ELSET=SECTION${index + 1}`,
        ofType.map(({ id, nodes }) => [id, ...nodes.map((node) => nodeIds[node])]),
      );
    }
  });
  const materials = [...new Set(sets.flatMap(([{ section }]) => materialsOf(section)))];
  const names = materials.map((material, index) => {
    const name = writeMaterial(text, material, index + 1, registry);
    writeExpansion(text, material);
    return name;
  });
  const nameOf = ({ material }: Pick<Section, "material">): string =>
    material ? names[materials.indexOf(material)] : "";
  const thicknesses = new Map(
    elements.flatMap(({ nodes, thickness = [] }) =>
      thickness.map((value, local): [number, number] => [nodeIds[nodes[local]], value]),
    ),
  );
  if (thicknesses.size > 0) text.card("*NODAL THICKNESS", thicknesses);
  for (const [index, members] of sets.entries()) {
    const [{ type, section }, set] = [members[0], `SECTION${index + 1}`];
    if (isLayered(type)) writeSection(text, section, set, members, nameOf);
    else writeOwnSection(text, members[0], set, nameOf(section));
  }
}

/** In Abaqus's form, as each element's mean. */
function writeInitialStress(text: DeckText): void {
  const rows = text.structure.elements.flatMap(({ id, type, initialStress }) =>
    initialStress
      ? [
          [
            id,
            ...(isLayered(type) ? [0, 1, 2] : [0]).map((k) =>
              real(initialStress.reduce((sum, stress) => sum + stress[k], 0) / initialStress.length),
            ),
          ],
        ]
      : [],
  );
  if (rows.length === 0) return;
  text.card("*INITIAL CONDITIONS, TYPE=STRESS", rows);
  text.obstacles.add(
    "it has no initial stress in a shell's own axes. Given in its global form, weld stresses gave a far lower strength",
  );
}

function writeTransforms(text: DeckText, { stages }: Job): void {
  for (const [node, supports] of group(
    stages.flatMap((stage) => stage.supports),
    (support) => support.node,
  )) {
    const axes = axesFor(supports.map(({ direction }) => direction));
    if (!axes)
      throw new InputError(
        `${describeDof(text.structure, supports[0])}: a deck takes only supports at right angles to each other at one node`,
      );
    if (axes === AXES) continue;
    const set = `AXES${text.structure.nodeIds[node]}`;
    text.localAxes.set(node, axes);
    text.nodeSet(set, [node]);
    text.card(`*TRANSFORM, NSET=${set}`, [[...axes[0], ...axes[1]]]);
  }
}

function writeConstraints(text: DeckText): void {
  const { equations, rigidBodies, nodeIds } = text.structure;
  const rows = equations.flatMap((equation) => {
    const terms = equation.flatMap((term) => text.components(term, term.coefficient));
    if (equation.some(({ kind }) => kind === "rotation"))
      text.obstacles.add("its equations cannot hold a shell's rotations");
    return terms.length === 0 ? [] : [[terms.length], ...DeckText.wrap(terms.flat(), 9)];
  });
  if (rows.length > 0) text.card("*EQUATION", rows);
  rigidBodies.forEach(({ reference, tied, pinned }, index) => {
    const sets = Object.entries({ TIE: tied, PIN: pinned }).filter(([, nodes]) => nodes.length > 0);
    for (const [kind, nodes] of sets) text.nodeSet(`${kind}${index + 1}`, nodes);
    text.card(
      `*RIGID BODY, REF NODE=${nodeIds[reference]}, ${sets.map(([kind]) => `${kind} NSET=${kind}${index + 1}`).join(", ")}`,
    );
    text.obstacles.add("its rigid bodies keep their rotations on a second node, and take no TIE NSET or PIN NSET");
  });
}

export function writeModel(text: DeckText, job: Job, registry: Registry): void {
  const { nodeIds, coordinates } = text.structure;
  text.card("*HEADING", [[(job.title ?? "").replace(/\s+/g, " ").replace(/^[*, ]+/, "") || "Exported by Crumple"]]);
  text.card(
    "*NODE",
    nodeIds.map((id, node) => [id, ...vectorAt(coordinates, node)]),
  );
  writeElements(text, registry);
  for (const [name, nodes] of job.reportedSets) text.nodeSet(name, nodes);
  writeTransforms(text, job);
  writeConstraints(text);
  writeCouplings(text);
  writeInitialStress(text);
  writeInitialTemperatures(text, job);
}
