import { InputError } from "../../../errors.js";
import type { Registry } from "../../../input/registry.js";
import { areBackStresses, CombinedHardening } from "../../../materials/combined-hardening.js";
import { type HardeningRows, hardeningRows } from "../../../materials/hardening.js";
import type { Material } from "../../../materials/material.js";
import { compiledLawOf, isotropicRows, VonMises } from "../../../materials/von-mises.js";
import { DeckText, quoted } from "./deck-text.js";

/** A plastic modulus becomes a table that reaches this strain. */
const TABLE_END = 10;

function tableOf(rows: HardeningRows): number[][] {
  const [[, first, slope]] = rows;
  const all = rows.length > 1 ? rows : [...rows, [TABLE_END, first + TABLE_END * slope]];
  return all.map(([strain, stress]) => [stress, strain]);
}

function writeCombinedHardening(text: DeckText, { properties }: CombinedHardening): void {
  const { yieldStress, hardening, kinematicHardening: kinematic } = properties;
  if (areBackStresses(kinematic)) {
    const values = [yieldStress, ...kinematic.flatMap(({ modulus, recovery }) => [modulus, recovery])];
    text.card(
      `*PLASTIC, HARDENING=COMBINED, DATA TYPE=PARAMETERS, NUMBER BACKSTRESSES=${kinematic.length}`,
      DeckText.wrap(values, 8),
    );
    text.obstacles.add("it has no back stresses of Armstrong and Frederick's kind");
  } else
    text.card(
      `*PLASTIC, HARDENING=${hardening ? "COMBINED" : "KINEMATIC"}`,
      tableOf(hardeningRows(yieldStress, kinematic)),
    );
  // Abaqus would read a table as the whole curve of a test, or as a straight line.
  if (!areBackStresses(kinematic) && (hardening || typeof kinematic !== "number"))
    text.needs.set("calculix", "a table of kinematic hardening");
  if (hardening) text.card("*CYCLIC HARDENING", tableOf(isotropicRows(properties)));
}

/** Returns the name under which it is written. A plug-in's material keeps its own. */
export function writeMaterial(text: DeckText, material: Material, number: number, registry: Registry): string {
  const isBuiltIn =
    material instanceof VonMises ? compiledLawOf(material) : material.update === CombinedHardening.prototype.update;
  if (!isBuiltIn || !(material instanceof VonMises || material instanceof CombinedHardening)) {
    const name = registry.nameOf(material);
    if (name === undefined)
      throw new InputError(
        "a material of your own has no form in a deck, unless it is used unchanged under a plug-in's name",
      );
    text.card(`*MATERIAL, NAME=${quoted(name)}`);
    text.card("*USER MATERIAL, CONSTANTS=0");
    text.obstacles.add(`it lacks the plug-in's material ${name}`);
    return quoted(name);
  }
  const { youngsModulus, poisson, density } = material.properties;
  text.card(`*MATERIAL, NAME=MATERIAL${number}`);
  text.card("*ELASTIC", [[youngsModulus, poisson]]);
  if (density) text.card("*DENSITY", [[density]]);
  if (material instanceof CombinedHardening) writeCombinedHardening(text, material);
  else if (material.yieldStress < Infinity) text.card("*PLASTIC", tableOf(isotropicRows(material.properties)));
  return `MATERIAL${number}`;
}
