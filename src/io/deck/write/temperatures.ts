// Thermal strain in an exported deck, which has temperatures only at nodes.

import { InputError } from "../../../errors.js";
import type { Material } from "../../../materials/material.js";
import { materialsOf } from "../../../materials/section.js";
import type { Job } from "../../../model/job.js";
import type { Temperature } from "../../../model/structure.js";
import type { Cell, DeckText } from "./deck-text.js";

export function writeExpansion(text: DeckText, material: Material): void {
  const users = text.structure.elements.filter(
    ({ expansion, section }) => expansion && materialsOf(section).includes(material),
  );
  if (users.length === 0) return;
  const [along, across, shear] = users[0].expansion ?? [0, 0, 0];
  const size = 1e-9 * Math.max(Math.abs(along), Math.abs(across));
  if (
    users.some(({ expansion = [] }) => [along, across, 0].some((value, k) => Math.abs(value - expansion[k]) > size)) ||
    Math.abs(shear) > size
  )
    throw new InputError("an expansion in the axes of an orientation cannot be exported");
  if (along === across) {
    text.card("*EXPANSION", [[along]]);
    return;
  }
  text.card("*EXPANSION, TYPE=ORTHO", [[along, across, 0]]);
}

export function writeInitialTemperatures(text: DeckText, { stages }: Job): void {
  if (stages.some(({ temperatures }) => temperatures))
    text.card(
      "*INITIAL CONDITIONS, TYPE=TEMPERATURE",
      text.structure.nodeIds.map((id) => [id, 0]),
    );
}

/** The sum of the temperatures, each times its `sizeOf`, at each node of an element that expands. */
export function temperatureRows(
  text: DeckText,
  temperatures: readonly Temperature[],
  sizeOf: (temperature: Temperature) => number,
): Cell[][] {
  const { elements, nodeIds } = text.structure;
  const sums = new Map<string, number[]>();
  for (const temperature of temperatures) {
    const key = "node" in temperature ? `node ${temperature.node}` : `element ${temperature.element}`;
    const { value, gradient = 0 } = temperature;
    sums.set(
      key,
      [value, gradient].map((own, k) => (sums.get(key)?.[k] ?? 0) + sizeOf(temperature) * own),
    );
  }
  const atNodes = new Map<number, number[]>();
  elements.forEach(({ nodes, expansion }, element) => {
    for (const node of expansion ? nodes : []) {
      const values = [0, 1].map(
        (k) => (sums.get(`node ${node}`)?.[k] ?? 0) + (sums.get(`element ${element}`)?.[k] ?? 0),
      );
      if (String(atNodes.get(node) ?? values) !== String(values))
        throw new InputError(
          `the elements at node ${nodeIds[node]} have different temperatures, and a deck has one for each node. Give an expansion only to the material of the heated ones`,
        );
      atNodes.set(node, values);
    }
  });
  return [...atNodes].map(([node, [value, gradient]]) => [nodeIds[node], value, ...(gradient ? [gradient] : [])]);
}
