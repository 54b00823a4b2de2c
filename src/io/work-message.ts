// Functions cannot cross to another thread, so element types and materials go by name and by their properties.
import type { ElementGroup } from "../core/state.js";
import { BUILT_IN_ELEMENTS } from "../elements/catalogue.js";
import type { Layer, Section } from "../materials/section.js";
import { VonMises, type VonMisesProperties } from "../materials/von-mises.js";
import type { SharedWork } from "../solvers/workers.js";

interface PackedGroup {
  type: number;
  section: Omit<Section, "layers">;
  layers: (Omit<Layer, "material"> & { properties: VonMisesProperties })[];
}

export interface WorkMessage {
  work: SharedWork;
  groups: PackedGroup[];
  thread: number;
}

export function canSend({ type, section }: ElementGroup): boolean {
  return BUILT_IN_ELEMENTS.includes(type) && section.layers.every(({ material }) => material.constructor === VonMises);
}

export function packGroups(groups: readonly ElementGroup[]): PackedGroup[] {
  return groups.map(({ type, section: { layers, ...section } }) => ({
    type: BUILT_IN_ELEMENTS.indexOf(type),
    section,
    layers: layers.map(({ material, ...layer }) => ({ ...layer, properties: (material as VonMises).properties })),
  }));
}

export function unpackGroups(groups: readonly PackedGroup[]): ElementGroup[] {
  return groups.map(({ type, section, layers }) => ({
    type: BUILT_IN_ELEMENTS[type],
    section: {
      ...section,
      layers: layers.map(({ properties, ...layer }) => ({ ...layer, material: new VonMises(properties) })),
    },
  }));
}
