import { checkElement, S3, S4, S6, S8R, S9 } from "crumple";
import type { Check, Suite } from "./check.js";

export const conformance: Suite = {
  name: "conformance",
  source: "closed forms",
  async *run(): AsyncIterable<Check> {
    for (const type of [S8R, S9, S6, S4, S3]) {
      for (const { name, error, tolerance } of checkElement(type))
        yield { name: `${type.name}: ${name}`, value: error, reference: 0, tolerance };
    }
  },
};
