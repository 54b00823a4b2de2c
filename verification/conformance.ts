import { B31, B32, checkElement, S3, S4, S6, S8R, S9, SPRING1, SPRING2, SPRINGA, T3D2, T3D3 } from "crumple";
import type { Check, Suite } from "./check.js";

export const conformance: Suite = {
  name: "conformance",
  source: "closed forms",
  async *run(): AsyncIterable<Check> {
    for (const type of [S8R, S9, S6, S4, S3, B31, B32, T3D2, T3D3, SPRING1, SPRING2, SPRINGA]) {
      for (const { name, error, tolerance } of checkElement(type))
        yield { name: `${type.name}: ${name}`, value: error, reference: 0, tolerance };
    }
  },
};
