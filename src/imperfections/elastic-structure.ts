// The same structure with other sections, for its buckling analyses.
import { elasticPart } from "../materials/derived.js";
import { elasticConstants } from "../materials/material.js";
import type { Section } from "../materials/section.js";
import { VonMises } from "../materials/von-mises.js";
import type { Element, Structure } from "../model/structure.js";

function withSections(structure: Structure, change: (section: Section) => Section): Element[] {
  const changed = new Map(
    [...new Set(structure.elements.map(({ section }) => section))].map((section) => [section, change(section)]),
  );
  return structure.elements.map((element) => ({
    ...element,
    section: changed.get(element.section) ?? element.section,
  }));
}

export function withoutYield(structure: Structure): Structure {
  const elements = withSections(structure, (section) => ({
    ...section,
    layers: section.layers.map((layer) => ({ ...layer, material: elasticPart(layer.material) })),
    material: section.material && elasticPart(section.material),
    isLinear: true,
  }));
  return { ...structure, elements };
}

/** Its shells are so many times as thick and as soft. They stretch as before, but resist bending by the square of that. */
export function withStifferPlates(structure: Structure, times: number): Structure {
  const elements = withSections(structure, (section) => ({
    ...section,
    offset: section.offset && section.offset / times,
    layers: section.layers.map(({ material, thickness, ...layer }) => {
      const { youngsModulus, poisson } = elasticConstants(material);
      const softer = new VonMises({ youngsModulus: youngsModulus / times, poisson, density: material.density / times });
      return { ...layer, material: softer, thickness: times * thickness };
    }),
  }));
  return {
    ...structure,
    elements: elements.map((element) => ({ ...element, thickness: element.thickness?.map((depth) => times * depth) })),
  };
}
