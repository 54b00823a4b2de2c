import { group, sum } from "d3-array";
import { STEEL_DENSITY } from "../../input/steel.js";
import type { Material } from "../../materials/material.js";
import { sectionThickness } from "../../materials/section.js";
import { hasWeight, massOf } from "../../model/element-traits.js";
import { type Element, elementCoordinates, type Structure } from "../../model/structure.js";
import { nodalShares } from "../../model/surface.js";
import type { Scantlings } from "../kind.js";

const KG_PER_TONNE = 1000;

/** For a unit of its area or its length. A material with no density is taken to be steel. */
function unitMass({ type, section }: Element): number {
  const asSteel = (material: Material): Material =>
    Object.create(material, { density: { value: material.density || STEEL_DENSITY } });
  const layers = section.layers.map((layer) => ({ ...layer, material: asSteel(layer.material) }));
  return massOf(type, { ...section, layers, ...(section.material && { material: asSteel(section.material) }) });
}

export function meshScantlings({ elements, coordinates }: Structure): Scantlings {
  const weighty = elements.filter(({ type }) => hasWeight(type));
  const alike = [
    ...group(
      weighty,
      ({ type }) => type,
      ({ section }) => section,
    ).values(),
  ].flatMap((ofType) => [...ofType.values()]);
  const sizeOf = ({ type, nodes, section, thickness }: Element): number => {
    const taper = nodes.map((_, local) => (thickness ? thickness[local] / sectionThickness(section) : 1));
    return sum(nodalShares(type, elementCoordinates(coordinates, nodes), taper));
  };
  const tonnes = sum(alike, (members) => unitMass(members[0]) * sum(members, sizeOf));
  return { mass: KG_PER_TONNE * tonnes, massUnit: "kg" };
}
