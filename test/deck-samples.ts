import { analyze, InputError, openModel } from "crumple";
import { expect } from "vitest";
import { memoryFiles } from "./support.js";

/** A strip 10 x 1 of two S8R elements, with the sets ROOT, TIP and ALL. */
export const MESH = `*NODE, NSET=ALL
1, 0, 0, 0
2, 2.5, 0, 0
3, 5, 0, 0
4, 7.5, 0, 0
5, 10, 0, 0
11, 0, 0.5, 0
13, 5, 0.5, 0
15, 10, 0.5, 0
21, 0, 1, 0
22, 2.5, 1, 0
23, 5, 1, 0
24, 7.5, 1, 0
25, 10, 1, 0
*ELEMENT, TYPE=S8R, ELSET=STRIP
1, 1, 3, 23, 21, 2, 13, 22, 11
2, 3, 5, 25, 23, 4, 15, 24, 13
*NSET, NSET=ROOT, GENERATE
1, 21, 10
*NSET, NSET=TIP
5, 15, 25
`;
export const SECTION = "*SHELL SECTION, ELSET=STRIP, MATERIAL=STEEL\n0.1\n";
/** With the section, E I = 100 and E A = 120,000. */
export const STEEL = "*MATERIAL, NAME=STEEL\n*ELASTIC\n1200000, 0\n*DENSITY\n2\n";
export const STRIP = `${MESH}${STEEL}${SECTION}*BOUNDARY\nROOT, ENCASTRE\n`;

export const step = (body, procedure = "*STATIC", parameters = "") =>
  `*STEP${parameters}\n${procedure}\n${body}\n*NODE PRINT, NSET=TIP\nU\n*NODE PRINT, NSET=ROOT\nRF\n*END STEP\n`;
/** A force spread evenly over the tip. */
export const tipLoad = (freedom, force, parameters = "") =>
  `*CLOAD${parameters}\n5, ${freedom}, ${force / 6}\n25, ${freedom}, ${force / 6}\n15, ${freedom}, ${(2 * force) / 3}`;

export async function readText(text, others = {}) {
  const files = { "d.inp": text, ...others };
  const source = memoryFiles(files);
  const read = (path) => {
    if (!(path in files)) throw new InputError({ file: path, message: "cannot be read" });
    return source.read(path);
  };
  return (await openModel("d.inp", { ...source, read })).model;
}

export async function runText(text, others) {
  const result = await analyze(await readText(text, others));
  expect(result.reason).toBeUndefined();
  return result;
}
