import type { ElementType } from "../model/element.js";
import { B31 } from "./beam/b31.js";
import { B32 } from "./beam/b32.js";
import { S3 } from "./s3.js";
import { S4 } from "./s4.js";
import { S6 } from "./s6.js";
import { S8R } from "./s8r.js";
import { S9 } from "./s9.js";
import { SPRING1, SPRING2, SPRINGA } from "./springs.js";
import { T3D2, T3D3 } from "./truss.js";

export const SHELLS: readonly ElementType[] = [S8R, S9, S6, S4, S3];
export const BUILT_IN_ELEMENTS: readonly ElementType[] = [...SHELLS, B31, B32, T3D2, T3D3, SPRING1, SPRING2, SPRINGA];

/** The names that keyword decks use for the same elements. */
export const ALIASES: Readonly<Record<string, ElementType>> = {
  S8: S8R,
  S8R5: S8R,
  S9R5: S9,
  STRI65: S6,
  S4R: S4,
  S4R5: S4,
  S3R: S3,
  STRI3: S3,
  B31H: B31,
  B31R: B31,
  B33: B31,
  B33H: B31,
  B32H: B32,
  B32R: B32,
  T3D2H: T3D2,
  T3D3H: T3D3,
};
