import type { ElementType } from "../core/element.js";
import type { Steel } from "../description/steel.js";
import { suggest } from "../description/suggest.js";
import { ELEMENT_NAMES, findElementType } from "../elements/catalogue.js";
import { InputError, type KeyPath } from "../errors.js";
import type { Material } from "../materials/material.js";
import { VonMises } from "../materials/von-mises.js";

/** A program's own parts, which a model can then name. */
export interface Extensions {
  elementTypes?: readonly ElementType[];
  materials?: Readonly<Record<string, Material>>;
}

export function elementTypeNamed(name: string, key: KeyPath, { elementTypes = [] }: Extensions): ElementType {
  const type = findElementType(name, elementTypes);
  if (type) return type;
  throw new InputError({
    key,
    message: `"${name}" is not a known element type. ${suggest(name, [...elementTypes.map((own) => own.name), ...ELEMENT_NAMES])}`,
  });
}

/** Linear and buckling analyses leave out yielding. */
export function materialOf(steel: Steel, yields: boolean): Material {
  return new VonMises(yields ? steel : { ...steel, yieldStress: Infinity, hardening: 0 });
}
