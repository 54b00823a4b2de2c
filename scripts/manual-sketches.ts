// The manual's sketches. `npm run sketches` draws them again.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { validate } from "../src/input/validate.js";
import { sketchFile } from "../src/kinds/panel/describe/sketch.js";
import { resolvePanel } from "../src/kinds/panel/resolve/resolve-panel.js";
import { panelSchema } from "../src/kinds/panel/schema.js";

/** Each picture shows the first model in a file: an example, or a page of the manual. */
const SOURCES = {
  "docs/sketches/continuous.svg": "examples/check.yaml",
  "docs/sketches/stiffened.svg": "examples/stiffened.yaml",
  "docs/sketches/deck.svg": "docs/tutorial.md",
};

/** Each picture's path and text. */
export function manualSketches(): Promise<[string, string][]> {
  return Promise.all(
    Object.entries(SOURCES).map(async ([picture, source]): Promise<[string, string]> => {
      const text = readFileSync(new URL(`../${source}`, import.meta.url), "utf8");
      const written = parse(/```yaml\n(.*?)```/s.exec(text)?.[1] ?? text);
      const { data, load, loadCases } = resolvePanel(await validate(panelSchema, written));
      return [picture, sketchFile({ ...data, load }, loadCases[0])];
    }),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const [picture, text] of await manualSketches()) writeFileSync(picture, text);
