// The one place where a model, a deck or an export finds element types and materials by name.

import { ALIASES, BUILT_IN_ELEMENTS } from "../elements/catalogue.js";
import { InputError, type KeyPath } from "../errors.js";
import type { Material } from "../materials/material.js";
import type { ElementType } from "../model/element.js";
import { suggest } from "./suggest.js";

/** A program's own parts, or a plug-in's, which a model can then name. */
export interface Extensions {
  elementTypes?: readonly ElementType[];
  materials?: Readonly<Record<string, Material>>;
}

export const PLUGIN_HINT = "One of your own comes from --plugin FILE";

function withHint(advice: string): string {
  return `${advice}${advice.endsWith("?") ? "" : "."} ${PLUGIN_HINT}`;
}

/** Names take any letter case. A part of one's own takes the place of a built-in one with its name. */
export class Registry {
  readonly materials: Readonly<Record<string, Material>>;
  private readonly types: readonly ElementType[];

  constructor({ elementTypes = [], materials = {} }: Extensions = {}) {
    this.types = [...elementTypes, ...BUILT_IN_ELEMENTS];
    this.materials = materials;
  }

  get typeNames(): string[] {
    return [...new Set([...this.types.map(({ name }) => name), ...Object.keys(ALIASES)])];
  }

  findType(name: string): ElementType | undefined {
    const key = name.toUpperCase();
    return this.types.find((type) => type.name.toUpperCase() === key) ?? ALIASES[key];
  }

  findMaterial(name: string): Material | undefined {
    const entries = Object.entries(this.materials);
    return (entries.find(([own]) => own === name) ??
      entries.find(([own]) => own.toUpperCase() === name.toUpperCase()))?.[1];
  }

  nameOf(material: Material): string | undefined {
    return Object.keys(this.materials).find((name) => this.materials[name] === material);
  }

  typeAt(name: string, key: KeyPath): ElementType {
    const type = this.findType(name);
    if (type) return type;
    throw new InputError({
      key,
      message: `"${name}" is not a known element type. ${withHint(suggest(name, this.typeNames))}`,
    });
  }

  materialAt(name: string, key: KeyPath, others: readonly string[] = []): Material {
    const material = this.findMaterial(name);
    if (material) return material;
    const known = [...others, ...Object.keys(this.materials)];
    throw new InputError({ key, message: `there is no material "${name}". ${withHint(suggest(name, known))}` });
  }
}
