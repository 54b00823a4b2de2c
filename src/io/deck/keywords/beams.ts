// Beam sections. Their first axis is the width's, and their second, the tangent times the first, is the height's.

import { profileOf } from "../../../elements/beam/profiles.js";
import type { BeamProperties, Pair } from "../../../elements/beam/properties.js";
import { type Material, shearModulusOf } from "../../../materials/material.js";
import type { Section } from "../../../materials/section.js";
import { VonMises } from "../../../materials/von-mises.js";
import { add, length, type Vector, ZERO } from "../../../model/vectors.js";
import { type Card, canonical, type DataLine, fail, toNumber } from "../card.js";
import type { Deck, DeckElement } from "../deck.js";
import type { Dialect } from "../dialect.js";
import type { Scope } from "../scope.js";
import type { Keyword } from "./keyword.js";
import { findMaterial } from "./materials.js";
import { elementsOf, isBeam, ownSection, withExpansion } from "./section-sets.js";
import { readShellShear } from "./shells.js";

const DEFAULT_FIRST_AXIS: Vector = [0, 0, -1];
/** An isotropic material's E / G is under 3. Plane stress leaves room for a little more. */
const MOST_MODULUS_RATIO = 3.9;

/** A shear area of this many times the area leaves no shear deformation. */
const RIGID_SHEAR = 1e6;

function sizes(line: DataLine, ...names: string[]): number[] {
  line.atMost(names.length);
  return names.map((name, index) => line.positive(index, name));
}

/** Abaqus gives a radius, and CalculiX the two diameters of an ellipse, or one for both. */
function circle(line: DataLine, dialect: Dialect): BeamProperties {
  if (!line.has(1)) {
    const isDiameter = dialect.choose(line, "this circle has one size", {
      abaqus: "it is the radius",
      calculix: "it is the diameter",
    });
    return { profile: "circle", diameter: (isDiameter ? 1 : 2) * line.positive(0, "the size") };
  }
  const [diameter, other] = sizes(line, "the first diameter", "the second diameter");
  if (other !== diameter) fail(line, "an ellipse is not supported. Give a radius, or two equal diameters");
  return { profile: "circle", diameter };
}

function box(line: DataLine): BeamProperties {
  const [width, height, webThickness, flangeThickness, third, fourth] = sizes(line, "a", "b", "t1", "t2", "t3", "t4");
  if (third !== webThickness || fourth !== flangeThickness)
    fail(line, "a box whose opposite walls differ is not supported. Make t3 equal to t1, and t4 to t2");
  return { profile: "box", width, height, webThickness, flangeThickness };
}

/** The nodes lie the distance l above the bottom face. A flange of no size leaves a tee. */
function flanged(line: DataLine): BeamProperties {
  line.atMost(7);
  const [bottomWidth, width, bottomThickness, flangeThickness] = ["b1", "b2", "t1", "t2"].map((name, index) =>
    line.number(2 + index, name, 0) === 0 ? 0 : line.positive(2 + index, name),
  );
  if (!width !== !flangeThickness || !bottomWidth !== !bottomThickness || width + bottomWidth === 0)
    fail(line, "each flange needs both its width and its thickness, and only one of the two may be left out");
  const walls = { width, flangeThickness, bottomWidth, bottomThickness, webThickness: line.positive(6, "t3") };
  return {
    profile: "I",
    height: line.positive(1, "h"),
    ...walls,
    origin: "bottom",
    offset: [0, -line.number(0, "l", 0)],
  };
}

const PROFILES: Record<string, (line: DataLine, dialect: Dialect) => BeamProperties> = {
  RECT: (line, { name }) => {
    if (name === "calculix" && !line.has(1)) line.fields[1] = line.fields[0];
    const [width, height] = sizes(line, "the size along the first axis", "the size along the second axis");
    return { profile: "rectangle", width, height };
  },
  CIRC: circle,
  PIPE: (line) => {
    const [radius, thickness] = sizes(line, "the outer radius", "the thickness");
    return { profile: "pipe", diameter: 2 * radius, thickness };
  },
  BOX: box,
  I: flanged,
  // The nodes lie at the heel's outer corner.
  L: (line) => {
    const [width, height, flangeThickness, webThickness] = sizes(line, "a", "b", "t1", "t2");
    return {
      profile: "angle",
      width,
      height,
      flangeThickness,
      webThickness,
      origin: "bottom",
      offset: [webThickness / 2, 0],
    };
  },
  GENERAL: (line) => {
    // The last two fields are for open sections that warp, and these beams pass them over, as Abaqus's do.
    line.atMost(7);
    return {
      profile: "general",
      area: line.positive(0, "the area"),
      inertia1: line.positive(1, "I11"),
      inertia12: line.number(2, "I12", 0),
      inertia2: line.positive(3, "I22"),
      torsionConstant: line.positive(4, "the torsion constant"),
    };
  },
};

const SPELT_OUT: Record<string, string> = { RECTANGULAR: "RECT", CIRCULAR: "CIRC" };

/** CalculiX's OFFSET1 and OFFSET2 move the nodes within the section, by shares of these. */
export function overallSizes({ width = 0, bottomWidth = 0, height = 0, diameter = 0 }: BeamProperties): Pair {
  return [Math.max(width, bottomWidth, diameter), height + diameter];
}

function readProfile(card: Card, dialect: Dialect): BeamProperties {
  const name = card.keyword === "BEAMSECTION" ? canonical(card.required("SECTION")) : card.choice("SECTION", "GENERAL");
  const given = PROFILES[SPELT_OUT[name] ?? name](card.firstLine(), dialect);
  const [first, second] = overallSizes(given).map((size, axis) => {
    const share = toNumber(card.choice(`OFFSET${axis + 1}`, "0"), `OFFSET${axis + 1}`, card);
    if (share !== 0 && size === 0) fail(card, "a general section has no size to offset it by. Use *CENTROID");
    return (given.offset?.[axis] ?? 0) - share * size;
  });
  return { ...given, offset: [first, second] };
}

/** After a blank line in place of the first axis, a line of counts gives Abaqus's integration points. */
function readFirstAxis([sizeLine, line]: readonly DataLine[]): Vector {
  const isCounts =
    line?.line > sizeLine.line + 1 && line.fields.every((field) => /^\d+$/.test(field) && Number(field) > 2);
  const axis = line && !isCounts ? line.atMost(3).vector(0, "the first axis") : ZERO;
  return length(axis) > 0 ? axis : DEFAULT_FIRST_AXIS;
}

function elasticMaterial(card: Card, deck: Deck): Material {
  if (card.data.length < 2) fail(card, `${card.label} needs a last line with Young's modulus and the shear modulus`);
  if (card.data.length > 3) fail(card.data[3], "moduli that vary with temperature are not supported. Keep one line");
  const line = card.data[card.data.length - 1].atMost(4);
  const [youngsModulus, shearModulus] = [line.positive(0, "Young's modulus"), line.positive(1, "the shear modulus")];
  if (youngsModulus > MOST_MODULUS_RATIO * shearModulus)
    fail(
      line,
      "the shear modulus is too low for an isotropic material. Raise it, and lower the torsion constant in proportion",
    );
  const density = toNumber(card.choice("DENSITY", "0"), "DENSITY", card);
  const material = new VonMises({ youngsModulus, poisson: youngsModulus / (2 * shearModulus) - 1, density });
  const expansion = line.number(2, "the expansion", 0);
  if (expansion !== 0) deck.expansions.set(material, [expansion, expansion, expansion]);
  return material;
}

/** A normal that is given for the element, or at its nodes, overrides the first axis. */
function orientationOf(
  element: DeckElement,
  firstAxis: Vector,
  deck: Deck,
): Pick<BeamProperties, "widthAlong" | "heightAlong"> {
  const normal =
    element.normal ?? element.nodes.reduce((sum, node) => add(sum, deck.nodalNormals.get(node) ?? ZERO), ZERO);
  const isPassedOver =
    !element.normal &&
    length(normal) > 0 &&
    deck.dialect.choose(element.source, "the nodes of this beam have a normal after their coordinates", {
      abaqus: "it orients the section",
      calculix: "it is passed over",
    });
  return length(normal) > 0 && !isPassedOver ? { heightAlong: normal } : { widthAlong: element.firstAxis ?? firstAxis };
}

function slender(profile: BeamProperties): Pick<BeamProperties, "shearArea1" | "shearArea2"> {
  const area = RIGID_SHEAR * profileOf(profile).area;
  return { shearArea1: area, shearArea2: area };
}

function readSection(card: Card, deck: Deck, scope: Scope): void {
  const hasMaterial = card.keyword === "BEAMSECTION" || card.has("MATERIAL");
  if (hasMaterial && card.data.length > 3) fail(card.data[3], `${card.label} takes at most three data lines`);
  if (hasMaterial && card.has("DENSITY")) fail(card, "give the density in the material, with *DENSITY");
  const profile = readProfile(card, deck.dialect);
  const material = hasMaterial ? findMaterial(card.required("MATERIAL"), card, deck) : elasticMaterial(card, deck);
  const firstAxis = scope.orient(readFirstAxis(hasMaterial ? card.data : card.data.slice(0, -1)));
  const sections = new Map<string, Section>();
  const elements = elementsOf(card, deck, scope, "BEAM SECTION");
  deck.beams = { properties: [], shearModulus: shearModulusOf(material) };
  for (const element of elements) {
    const properties = {
      ...profile,
      ...orientationOf(element, firstAxis, deck),
      ...(element.isSlender && slender(profile)),
    };
    const key = [properties.widthAlong, properties.heightAlong, element.isSlender].join(" ");
    if (!sections.has(key)) {
      sections.set(key, ownSection(element.type, card, { properties, material }));
      deck.beams.properties.push(properties);
    }
    element.section = sections.get(key);
  }
}

function readNormals(card: Card, deck: Deck, scope: Scope): void {
  for (const line of card.data) {
    for (const index of scope.members("elements", line.atMost(5).field(0, "the element"), line)) {
      const element = deck.elements[index];
      if (isBeam(element.type))
        element.normal = add(element.normal ?? ZERO, scope.orient(line.vector(2, "the normal")));
      else deck.warnings.push("*NORMAL is passed over for shells, which keep the mesh's own normals");
    }
  }
}

/** A keyword that follows a beam's section, and changes it by two numbers. */
function option(
  name: string,
  needsGeneral: boolean,
  change: (properties: BeamProperties, values: Pair, shearModulus: number) => void,
): Keyword {
  return {
    name,
    phase: "sections",
    read: (card, { beams, shell }) => {
      if (shell && !needsGeneral) return readShellShear(card, shell);
      if (!beams || (needsGeneral && beams.properties.some(({ profile }) => profile !== "general")))
        fail(
          card,
          `${card.label} is supported only after ${needsGeneral ? "*BEAM GENERAL SECTION, SECTION=GENERAL" : "a beam's or a shell's section"}`,
        );
      const line = (card.onlyLine() ?? card.firstLine()).atMost(needsGeneral ? 2 : 3);
      const first = needsGeneral ? line.number(0, "a coordinate", 0) : line.positive(0, "the stiffness");
      const second = needsGeneral
        ? line.number(1, "a coordinate", 0)
        : line.has(1)
          ? line.positive(1, "the stiffness")
          : first;
      for (const properties of beams.properties) change(properties, [first, second], beams.shearModulus);
    },
  };
}

const PARAMETERS = {
  ELSET: "any",
  MATERIAL: "any",
  SECTION: Object.keys({ ...PROFILES, ...SPELT_OUT }),
  OFFSET1: "any",
  OFFSET2: "any",
  POISSON: "any",
} as const;

export const BEAM_KEYWORDS: Keyword[] = [
  {
    name: "BEAM SECTION",
    phase: "sections",
    parameters: {
      ...PARAMETERS,
      SECTION: PARAMETERS.SECTION.filter((name) => name !== "GENERAL"),
      TEMPERATURE: "any",
      ORIENTATION: "any",
      LUMPED: "any",
    },
    read: withExpansion(readSection),
  },
  {
    name: "BEAM GENERAL SECTION",
    phase: "sections",
    parameters: { ...PARAMETERS, DENSITY: "any", ZERO: "any", LUMPED: "any" },
    read: withExpansion(readSection),
  },
  { name: "NORMAL", phase: "definitions", parameters: { TYPE: ["ELEMENT"] }, read: readNormals },
  // Each of these two places is measured from the nodes, and is there unless it is given.
  option("CENTROID", true, (properties, centroid) => {
    const { offset = [0, 0], shearCentre = [0, 0] } = properties;
    properties.shearCentre = [offset[0] + shearCentre[0] - centroid[0], offset[1] + shearCentre[1] - centroid[1]];
    properties.offset = centroid;
  }),
  option("SHEAR CENTER", true, (properties, centre) => {
    const { offset = [0, 0] } = properties;
    properties.shearCentre = [centre[0] - offset[0], centre[1] - offset[1]];
  }),
  option("TRANSVERSE SHEAR STIFFNESS", false, (properties, [along2, along1], shearModulus) => {
    properties.shearArea1 = along1 / shearModulus;
    properties.shearArea2 = along2 / shearModulus;
  }),
];
