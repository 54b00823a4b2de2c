// The sections of beams, trusses, springs and a plug-in's elements.

import { profileOf } from "../../../elements/beam/profiles.js";
import { type BeamProperties, type Pair, wallsOf } from "../../../elements/beam/properties.js";
import { firstStiffness, SPRING1, SPRING2, SPRINGA, type SpringProperties } from "../../../elements/springs.js";
import { InputError } from "../../../errors.js";
import { elasticConstants, type Material, shearModulusOf } from "../../../materials/material.js";
import type { Section } from "../../../materials/section.js";
import { DOF_NAMES, type ElementType } from "../../../model/element.js";
import type { Element } from "../../../model/structure.js";
import {
  AXES,
  cross,
  length,
  reject,
  subtract,
  tangentAxes,
  unit,
  type Vector,
  vectorAt,
} from "../../../model/vectors.js";
import type { DialectName } from "../directives.js";
import { overallSizes } from "../keywords/beam-profiles.js";
import { fieldCount } from "../keywords/members.js";
import { beamPropertiesOf, isBeam, sectionKeywordOf } from "../keywords/section-sets.js";
import { type Cell, type DeckText, real } from "./deck-text.js";

const OPEN_GAP = [
  [-1e30, 0],
  [1e30, 0],
];

/** A deck gives a beam its first axis, which may differ from one element to the next. Other elements have none. */
export function firstAxisOf(
  { structure: { coordinates } }: DeckText,
  { type, section, nodes }: Element,
): Vector | undefined {
  if (!isBeam(type)) return undefined;
  const { widthAlong, heightAlong = AXES[2] } = beamPropertiesOf(section);
  const tangent = unit(subtract(vectorAt(coordinates, nodes[nodes.length - 1]), vectorAt(coordinates, nodes[0])));
  const across = widthAlong ? reject(unit(widthAlong), tangent) : cross(unit(heightAlong), tangent);
  const [x, y, z] = length(across) > 1e-3 ? unit(across) : tangentAxes(tangent)[0];
  const rounded = (value: number): number => Number(value.toFixed(9)) + 0;
  return [rounded(x), rounded(y), rounded(z)];
}

/** CalculiX has its hollow sections only on B32R. */
export function deckNameOf(type: ElementType, section: Section): string {
  if (type.name === "B32" && isBeam(type) && ["pipe", "box"].includes(beamPropertiesOf(section).profile)) return "B32R";
  return type.name === "S9" ? "S9R5" : type.name;
}

/** A profile's name and sizes in a deck, and where a deck puts its nodes, as profiles.ts measures places. */
function deckProfile(
  given: BeamProperties,
  nodes: Pair,
  dialect: DialectName,
): { name: string; sizes: number[]; origin: Pair } {
  const { width, height, web, flange, bottomWidth, bottom, left } = wallsOf(given);
  const { profile, diameter = 0, thickness = 0 } = given;
  const middle: Pair = [0, (height + diameter) / 2];
  if (profile === "rectangle") return { name: "RECT", sizes: [width, height], origin: middle };
  if (profile === "circle")
    return { name: "CIRC", sizes: dialect === "abaqus" ? [diameter / 2] : [diameter, diameter], origin: middle };
  if (profile === "ellipse") return { name: "CIRC", sizes: [width, height], origin: middle };
  if (profile === "pipe") return { name: "PIPE", sizes: [diameter / 2, thickness], origin: middle };
  if (profile === "box") return { name: "BOX", sizes: [width, height, web, flange, left, bottom], origin: middle };
  if (profile === "angle") return { name: "L", sizes: [width, height, flange, web], origin: [-web / 2, 0] };
  return { name: "I", sizes: [nodes[1], height, bottomWidth, width, bottom, flange, web], origin: [0, nodes[1]] };
}

function writeGeneralSection(
  text: DeckText,
  given: BeamProperties,
  material: Material,
  set: string,
  axis: Vector,
  expansion: readonly number[],
): void {
  const {
    area = 0,
    inertia1 = 0,
    inertia12 = 0,
    inertia2 = 0,
    torsionConstant = 0,
    offset = [0, 0],
    shearCentre = [0, 0],
  } = given;
  text.card(
    `*BEAM GENERAL SECTION, ELSET=${set}, SECTION=GENERAL${material.density ? `, DENSITY=${material.density}` : ""}`,
    [
      [area, inertia1, inertia12, inertia2, torsionConstant],
      axis,
      [elasticConstants(material).youngsModulus, shearModulusOf(material), ...expansion],
    ],
  );
  text.card("*CENTROID", [offset]);
  text.card("*SHEAR CENTER", [[offset[0] + shearCentre[0], offset[1] + shearCentre[1]]]);
  text.obstacles.add("it has no general beam section");
}

function writeBeamSection(text: DeckText, element: Element, set: string, materialName: string): void {
  const { type, section } = element;
  const given = beamPropertiesOf(section);
  const { nodes, shearAreas } = profileOf(given);
  const axis = firstAxisOf(text, element) ?? AXES[0];
  if (!section.material) return;
  if (given.profile === "general")
    writeGeneralSection(text, given, section.material, set, axis, element.expansion?.slice(0, 1) ?? []);
  else {
    const { name, sizes, origin } = deckProfile(given, nodes, text.dialect);
    if (given.profile === "ellipse") text.needs.set("calculix", "an elliptical beam");
    if (given.profile === "circle" && text.dialect === "abaqus") text.needs.set("abaqus", "a round beam's radius");
    const offsets = overallSizes(given)
      .map((size, k) => Number(((nodes[k] - origin[k]) / size).toFixed(12)))
      .map((share, k) => (share === 0 ? "" : `, OFFSET${k + 1}=${share}`));
    text.card(`*BEAM SECTION, ELSET=${set}, MATERIAL=${materialName}, SECTION=${name}${offsets.join("")}`, [
      sizes,
      axis,
    ]);
    if (name === "I" || name === "L") text.obstacles.add("it has no I, tee or angle section");
    if (name !== "RECT" && type.name === "B31") text.obstacles.add("its 2-node beam has only the rectangular section");
  }
  if ((given.shearArea1 ?? given.shearArea2) === undefined) return;
  const shearModulus = shearModulusOf(section.material);
  text.card("*TRANSVERSE SHEAR STIFFNESS", [[shearModulus * shearAreas[1], shearModulus * shearAreas[0]]]);
  text.obstacles.add("it takes no shear stiffness for a beam");
}

function writeSpring(text: DeckText, { type, section, id }: Element, set: string): void {
  const given: SpringProperties = section.properties ?? {};
  const { dof, secondDof = dof, along, about } = given;
  // A stiffness must be above zero, so a gap that stays open keeps a curve.
  const linear = firstStiffness(given) > 0 ? undefined : OPEN_GAP;
  const curve = section.isLinear ? linear : given.curve;
  const direction = along ?? about;
  const axis = direction && AXES.findIndex((global) => length(subtract(unit(direction), global)) === 0);
  if (axis === -1)
    throw new InputError(
      `element ${id}: a deck's spring acts only along or about a global axis. Give it a dof, or use a SPRINGA`,
    );
  const numbers = [dof, secondDof].map((name) => (name ? DOF_NAMES.indexOf(name) : (axis ?? 0) + (about ? 3 : 0)) + 1);
  text.card(`*SPRING, ELSET=${set}${curve ? ", NONLINEAR" : ""}`, [
    type === SPRINGA ? [] : numbers.slice(0, type === SPRING2 ? 2 : 1),
    ...(curve?.map(([extension, force]) => [real(force), real(extension)]) ?? [[real(firstStiffness(given))]]),
  ]);
  if (type === SPRING1 && !text.structure.elements.some((other) => other.type === SPRING2))
    text.obstacles.add("it reads a SPRING1 only in a deck that has a SPRING2 too");
  if (numbers[0] > 3) text.obstacles.add("it has no rotational springs");
}

function writeDeclaredProperties(text: DeckText, { type, section }: Element, set: string, materialName: string): void {
  const cells = Object.entries(type.section?.properties ?? {}).flatMap(([name, form]): Cell[] => {
    const value = section.properties?.[name];
    return value === undefined
      ? new Array<Cell>(form.kind === "table" ? 0 : fieldCount(form)).fill("")
      : [value].flat(2);
  });
  text.card(`*UEL PROPERTY, ELSET=${set}${section.material ? `, MATERIAL=${materialName}` : ""}`, [cells]);
}

/** `element` stands for all of the set. */
export function writeOwnSection(text: DeckText, element: Element, set: string, materialName: string): void {
  const keyword = sectionKeywordOf(element.type);
  if (keyword === "BEAM SECTION") writeBeamSection(text, element, set, materialName);
  else if (keyword === "SPRING") writeSpring(text, element, set);
  else if (keyword === "UEL PROPERTY") writeDeclaredProperties(text, element, set, materialName);
  else
    text.card(`*SOLID SECTION, ELSET=${set}, MATERIAL=${materialName}`, [[Number(element.section.properties?.area)]]);
}
