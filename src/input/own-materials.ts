// A model may name a material of one's own, whose constants the rest of the model is then scaled by.
import { InputError, type KeyPath } from "../errors.js";
import { elasticConstants } from "../materials/material.js";
import { valueAt, withValue } from "./key-paths.js";
import { isRecord } from "./record.js";
import type { Registry } from "./registry.js";

function withConstants(input: unknown, key: KeyPath, registry: Registry): unknown {
  const found = valueAt(input, key);
  const { name, yieldStress, ...others } = isRecord(found) ? found : { name: found, yieldStress: undefined };
  if (typeof name !== "string") return input;
  const material = registry.materialAt(name, isRecord(found) ? [...key, "name"] : key);
  const [spare] = Object.keys(others);
  if (spare)
    throw new InputError({
      key: [...key, spare],
      message: `has no effect on "${name}", which brings its own law. Remove it`,
    });
  const own = material.yieldStress < Infinity ? material.yieldStress : undefined;
  if (own !== undefined && yieldStress !== undefined && yieldStress !== own)
    throw new InputError({
      key: [...key, "yieldStress"],
      message: `has no effect on "${name}", whose own yield stress is ${own}. Remove it`,
    });
  return withValue(input, key, { name, ...elasticConstants(material), yieldStress: own ?? yieldStress });
}

/** The model as it was written, but with the constants of any material of one's own at these keys. */
export function withOwnMaterials(input: unknown, keys: readonly KeyPath[], registry: Registry): unknown {
  return keys.reduce((data, key) => withConstants(data, key, registry), input);
}
