// The exit statuses of check, capacity and size. They need only Node, but take too long for `npm test`.
import { expect, test } from "vitest";
import { CONTINUOUS } from "../../verification/continuous-panels.js";
import { crumple, scratch } from "../support.js";

const MODEL = {
  panel: { length: 600, width: 600, thickness: 10 },
  material: { yieldStress: 355 },
  supports: CONTINUOUS,
  mesh: { refinement: 0.7 },
  loadCases: [{ axial: 100 }, { axial: 60, transverse: 40 }],
};
const folderWith = (rest) => scratch({ "m.json": JSON.stringify({ ...MODEL, ...rest }) });

test.each([
  [["check"], { design: { allowedUsage: 0.3 } }, 4, /FAILED in 2 of 2 cases/],
  [["check"], { design: { allowedUsage: 0.3 }, analysis: { maxSteps: 3 } }, 3, /NOT PASSED: there is no answer/],
  [["capacity", "--axes", "transverse,axial", "--points", "2"], {}, 0, /transverse and axial stresses at collapse/],
  [["capacity", "--axes", "axial,axial"], {}, 2, /must be two of/],
  [
    ["size", "--vary", "panel.thickness", "--from", "9"],
    {},
    0,
    /panel.thickness: 9 mm \(70.65 kg\/m²\) is the lightest.*may pass too/s,
  ],
  [
    ["size", "--vary", "panel.thickness", "--to", "10"],
    { design: { allowedUsage: 0.1 } },
    4,
    /no choice of panel.thickness passes/,
  ],
  [["size", "--vary", "thickness"], {}, 2, /Did you mean "panel.thickness"/],
])("%j with %j exits with %i", ([command, ...flags], rest, status, words) => {
  const { stdout, stderr, ...run } = crumple(folderWith(rest), command, "m.json", "--threads", "1", ...flags);
  expect([run.status, stdout + stderr]).toEqual([status, expect.stringMatching(words)]);
});

test("init check writes a model that passes", () => {
  const folder = scratch();
  expect(crumple(folder, "init", "check").stdout).toContain("crumple check check.yaml");
  expect(JSON.parse(crumple(folder, "check", "check.yaml", "--json").stdout).passed).toBe(true);
});
