import { FIELD_NAMES, FIELDS, valuesAtElementNodes } from "../analysis/fields.js";
import type { Result, Solution } from "../analysis/result.js";
import { vectorAt } from "../core/vectors.js";

/** Quotes a text cell where need be, and keeps a spreadsheet from taking it for a formula. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvTable(header: readonly string[], rows: readonly (readonly (number | string)[])[]): string {
  return `${[header.map(textCell), ...rows].map((row) => row.join(",")).join("\n")}\n`;
}

export function pathTable({ path }: Result): string {
  const names = Object.keys(path[0]?.sets ?? {});
  return csvTable(
    [
      "step",
      "factor",
      "load",
      "displacement",
      ...names.flatMap((name) => ["fx", "fy", "fz", "ux", "uy", "uz"].map((column) => `${name}.${column}`)),
    ],
    path.map(({ step, factor, load, displacement, sets }) => [
      step,
      factor,
      load,
      displacement,
      ...names.flatMap((name) => [...sets[name].reaction, ...sets[name].displacement]),
    ]),
  );
}

export function displacementTable({ structure, displacements }: Solution): string {
  return csvTable(
    ["node", "ux", "uy", "uz"],
    structure.nodeIds.map((id, node) => [id, ...vectorAt(displacements, node)]),
  );
}

export function reactionTable({ structure, reactions }: Solution): string {
  const rows = structure.nodeIds.map((id, node) => [id, ...vectorAt(reactions, node)]);
  return csvTable(
    ["node", "fx", "fy", "fz"],
    rows.filter(([, ...force]) => force.some((component) => component !== 0)),
  );
}

/** Every field in the last state, at each element's corners. */
export function stressTable({ structure, frames }: Solution): string {
  const fields = FIELD_NAMES.map((name) => valuesAtElementNodes(structure, frames[frames.length - 1], name));
  return csvTable(
    ["element", "node", ...FIELD_NAMES.flatMap((name) => FIELDS[name].components.map((component) => name + component))],
    structure.elements.flatMap(({ id, type, nodes }, element) =>
      type.shape.edges.map((_, corner) => [
        id,
        structure.nodeIds[nodes[corner]],
        fields.map((field) => field[element][corner].map((value) => value.toPrecision(6))).join(),
      ]),
    ),
  );
}
