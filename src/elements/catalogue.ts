import type { ElementType } from "../core/element.js";
import { S3 } from "./s3.js";
import { S4 } from "./s4.js";
import { S6 } from "./s6.js";
import { S8R } from "./s8r.js";
import { S9 } from "./s9.js";

export const BUILT_IN_ELEMENTS: readonly ElementType[] = [S8R, S9, S6, S4, S3];

/** The names that keyword decks use for the same shapes. */
const ALIASES: Record<string, ElementType> = { S8: S8R, S8R5: S8R, S9R5: S9, STRI65: S6, S4R: S4, S4R5: S4, S3R: S3 };

export const ELEMENT_NAMES: readonly string[] = [...BUILT_IN_ELEMENTS.map(({ name }) => name), ...Object.keys(ALIASES)];

/** Finds a type by its name in any letter case. The caller's own types come first. */
export function findElementType(name: string, ownTypes: readonly ElementType[] = []): ElementType | undefined {
  const key = name.toUpperCase();
  return [...ownTypes, ...BUILT_IN_ELEMENTS].find((type) => type.name.toUpperCase() === key) ?? ALIASES[key];
}
