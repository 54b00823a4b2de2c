import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MESH, SECTION, STEEL, step, tipLoad } from "../deck-samples.js";
import { crumple, expectWithin, scratch, smallPlate } from "../support.js";
import { program } from "./programs.js";

function calculix(folder) {
  program("ccx", "calculix-ccx", folder, "d");
  return readFileSync(join(folder, "d.dat"), "utf8");
}

const PLATE = smallPlate().panel;

test.each([
  ["a plate", {}],
  ["a plate with a gradient and pressure", { load: { gradient: 1, pressure: 0.1 } }],
  ["a stiffened panel", { panel: { ...PLATE, length: 1200, stiffeners: { count: 1, height: 40, webThickness: 8 } } }],
])("CalculiX runs %s as exported, and agrees within 3 %", async (_, rest) => {
  const folder = scratch({ "m.json": JSON.stringify(smallPlate({ ...rest, mesh: { refinement: 0.7 } })) });
  expect(crumple(folder, "export", "m.json", "--out", "d.inp")).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("CalculiX"),
  });
  const forces = [...calculix(folder).matchAll(/total force .* set LOADED .*\s+(\S+)/g)].map(
    ([, force]) => -Number(force),
  );
  const peak = Math.max(...forces);
  expect(forces.at(-1)).toBeLessThan(peak);
  expectWithin(JSON.parse(crumple(folder, "run", "m.json", "--json").stdout).ultimate.load, peak, 0.03);
});

test.each([
  ["a pressure", "", "*DLOAD\nSTRIP, P, 0.01"],
  ["a surface's pressure", "", "*DSLOAD\nTOP, P, 0.01"],
  ["gravity", "", "*DLOAD\nSTRIP, GRAV, 0.1, 0, 0, -1"],
  ["an offset", ", OFFSET=0.5", tipLoad(1, 1)],
])("%s has the sign and size that it has in CalculiX", (_, offset, load) => {
  // CalculiX loads an offset shell at its mid-surface, so only the element at the root has the offset.
  const sections = `*ELSET, ELSET=INNER\n1\n*ELSET, ELSET=OUTER\n2\n${SECTION.replace("STRIP", `INNER${offset}`)}${SECTION.replace("STRIP", "OUTER")}`;
  const model = `${MESH}${STEEL}${sections}*SURFACE, NAME=TOP\nSTRIP, SPOS\n*BOUNDARY\nROOT, 1, 6\n`;
  // CalculiX reads only 20 characters of a number.
  const folder = scratch({ "d.inp": model + step(load.replace(/(\.\d{9})\d+/g, "$1")) });
  const deflection = Number(/^\s+15\s+\S+\s+\S+\s+(\S+)/m.exec(calculix(folder))[1]);
  expectWithin(
    JSON.parse(crumple(folder, "run", "d.inp", "--json").stdout).path[0].sets.TIP.displacement[2],
    deflection,
    0.03,
  );
});
