import { unitSlip } from "../../../description/steel.js";
import type { Material } from "../../../materials/material.js";
import { DEFAULT_POINTS, type Layer, sectionThickness } from "../../../materials/section.js";
import { VonMises } from "../../../materials/von-mises.js";
import { type Card, DataLine, fail, type Source, toNumber } from "../card.js";
import type { Deck, DeckMaterial } from "../deck.js";
import type { Scope } from "../scope.js";
import type { Keyword, Refusal } from "./keyword.js";

const COMPOSITE_POINTS = 3;
const MAX_POINTS = 64;
/** The LAYUP name of a plain section that was exported as layers, for CalculiX's sake. */
export const ONE_LAYER = "CRUMPLE-ONE-LAYER";
const NAMED_OFFSETS: Record<string, number> = { SPOS: 0.5, SNEG: -0.5 };

function propertiesOf(card: Card, deck: Deck): DeckMaterial["properties"] {
  return (deck.material ?? fail(card, `${card.label} must follow *MATERIAL`)).properties;
}

/** A table for one temperature is a table for all. */
function oneTemperature(column: number): (card: Card) => Refusal[] {
  return (card) => {
    const other = card.data.find(
      (line) => Number(line.fields[column] || 0) !== Number(card.data[0].fields[column] || 0),
    );
    return other
      ? [
          {
            source: other,
            message: `${card.label} that varies with temperature is not supported. Keep the rows of one temperature`,
          },
        ]
      : [];
  };
}

function readElastic(card: Card, deck: Deck): void {
  const line = (card.onlyLine() ?? card.firstLine()).atMost(3);
  const poisson = line.number(1, "Poisson's ratio", 0);
  if (!(poisson > -1 && poisson <= 0.5)) fail(line, `Poisson's ratio must lie between -1 and 0.5, not ${poisson}`);
  if (poisson === 0 && Number(line.fields[2] ?? 0) !== 0)
    deck.warnings.push(
      `${line.file}:${line.line}: Poisson's ratio is 0, at a temperature of ${line.fields[2]}. Check for a decimal comma`,
    );
  Object.assign(propertiesOf(card, deck), { youngsModulus: line.positive(0, "Young's modulus"), poisson });
}

function readPlastic(card: Card, deck: Deck): void {
  card.firstLine();
  const rows = card.data.map((line): [number, number] => [
    line.atMost(3).number(1, "the plastic strain", 0),
    line.positive(0, "the yield stress"),
  ]);
  rows.forEach(([strain, stress], row) => {
    const line = card.data[row];
    if (row === 0 && strain !== 0) fail(line, "the first plastic strain must be 0");
    if (row > 0 && strain <= rows[row - 1][0]) fail(line, "the plastic strains must rise from row to row");
    if (row > 0 && stress < rows[row - 1][1])
      fail(line, "softening is not supported: the true stress must not fall from row to row");
  });
  Object.assign(propertiesOf(card, deck), { yieldStress: rows[0][1], hardening: rows.slice(1) });
}

function findMaterial(name: string, source: Source, deck: Deck): Material {
  const material = deck.materials.find(name, source);
  if (material.built) return material.built;
  const { youngsModulus, poisson = 0, yieldStress = Infinity } = material.properties;
  if (youngsModulus === undefined) fail(material.source, `the material "${name}" has no *ELASTIC`);
  const slip = unitSlip(youngsModulus, yieldStress);
  if (slip) deck.warnings.push(`${material.source.file}:${material.source.line}: ${slip}`);
  material.built = new VonMises({ ...material.properties, youngsModulus, poisson });
  return material.built;
}

/** A number of points means Simpson's rule, as in Abaqus, unless it is even or Gauss's is asked for. */
function readLayer(card: Card, line: DataLine, deck: Deck): Layer {
  const isComposite = card.has("COMPOSITE");
  const points = line.atMost(isComposite ? 5 : 2).integer(1, "the number of points", 0);
  const fewest = isComposite && card.data.length > 1 ? 1 : 2;
  if (points !== 0 && (points < fewest || points > MAX_POINTS))
    fail(line, `the number of points must be from ${fewest} to ${MAX_POINTS}`);
  const isSimpson = points > 1 && points % 2 === 1 && card.choice("SECTION INTEGRATION") !== "GAUSS";
  return {
    // With nodal thicknesses, a lone layer's own is only a scale.
    thickness:
      card.has("NODAL THICKNESS") && !isComposite
        ? line.number(0, "the thickness", 0) || 1
        : line.positive(0, "the thickness"),
    material: isComposite
      ? findMaterial(line.field(2, "the layer's material"), line, deck)
      : findMaterial(card.required("MATERIAL"), card, deck),
    points: points || (isComposite ? COMPOSITE_POINTS : DEFAULT_POINTS),
    rule: isSimpson ? "simpson" : "gauss",
  };
}

function readSection(card: Card, deck: Deck, scope: Scope): void {
  const isNodal = card.has("NODAL THICKNESS");
  if (!isNodal || card.has("COMPOSITE")) card.firstLine();
  const lines = card.has("COMPOSITE") ? card.data : [card.onlyLine() ?? new DataLine("", card.file, card.line)];
  const offset = NAMED_OFFSETS[card.choice("OFFSET")] ?? toNumber(card.choice("OFFSET", "0"), "OFFSET", card);
  const layers = lines.map((line) => readLayer(card, line, deck));
  const isOne = card.choice("LAYUP") === ONE_LAYER && layers.every(({ material }) => material === layers[0].material);
  const section = {
    offset,
    layers: isOne ? [{ material: layers[0].material, thickness: sectionThickness({ layers }) }] : layers,
  };
  if (section.layers.some(({ thickness }) => thickness <= 0)) fail(lines[0], "the thickness must be greater than 0");
  const elements = scope.members("elements", card.required("ELSET"), card).map((index) => deck.elements[index]);
  if (!isNodal && elements.some(({ nodes }) => nodes.every((node) => deck.nodalThickness.has(node)))) {
    deck.warnings.push(
      `${card.file}:${card.line}: this section keeps its own thickness. Add the parameter NODAL THICKNESS to use that of its nodes`,
    );
  }
  for (const element of elements) {
    const atNode = (node: number): number =>
      deck.nodalThickness.get(node) ?? fail(card, `node ${deck.nodeIds[node]} has no *NODAL THICKNESS`);
    Object.assign(element, { section, sectionCard: card, thickness: isNodal ? element.nodes.map(atNode) : undefined });
  }
}

export const MATERIAL_KEYWORDS: Keyword[] = [
  {
    name: "MATERIAL",
    phase: "definitions",
    parameters: { NAME: "any" },
    bare: true,
    read: (card, deck) => {
      if (deck.materials.has(card.choice("NAME")))
        fail(card, `the material "${card.required("NAME")}" is defined twice`);
      deck.material = { properties: {}, source: card };
      deck.materials.define(card.required("NAME"), deck.material);
    },
  },
  {
    name: "ELASTIC",
    phase: "definitions",
    parameters: { TYPE: ["ISO", "ISOTROPIC"] },
    validate: (card) => (card.choice("TYPE", "ISO").startsWith("ISO") ? oneTemperature(2)(card) : []),
    read: readElastic,
  },
  {
    name: "PLASTIC",
    phase: "definitions",
    parameters: { HARDENING: ["ISOTROPIC"] },
    validate: oneTemperature(2),
    read: readPlastic,
  },
  {
    name: "DENSITY",
    phase: "definitions",
    validate: oneTemperature(1),
    read: (card, deck) => {
      propertiesOf(card, deck).density = card.firstLine().atMost(2).number(0, "the density");
    },
  },
  {
    name: "NODAL THICKNESS",
    phase: "definitions",
    parameters: { INPUT: "any" },
    read: (card, deck, scope) => {
      for (const line of card.data) {
        for (const node of scope.members("nodes", line.atMost(2).field(0, "the node"), line))
          deck.nodalThickness.set(node, line.positive(1, "the thickness"));
      }
    },
  },
  {
    name: "SHELL SECTION",
    phase: "sections",
    parameters: {
      ELSET: "any",
      MATERIAL: "any",
      COMPOSITE: "any",
      OFFSET: "any",
      "NODAL THICKNESS": "any",
      "SECTION INTEGRATION": ["SIMPSON", "GAUSS"],
      ORIENTATION: "any",
      LAYUP: "any",
      CONTROLS: "any",
    },
    read: readSection,
  },
];
