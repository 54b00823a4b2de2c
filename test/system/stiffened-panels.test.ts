// Stiffened panels against closed forms and other models, where the meshes are too large for `npm test`.
import { analyze, estimate } from "crumple";
import { expect, test } from "vitest";
import { continuous } from "../../verification/continuous.js";
import { CONTINUOUS } from "../../verification/continuous-panels.js";
import { expectChecks, expectWithin } from "../support.js";

const E = 206_000;

test("continuous panels meet a mesh that was built node by node", async () => {
  const checks = [];
  for await (const check of continuous.run()) checks.push(check);
  expectChecks(checks);
});

test.each([
  [{ section: "FB60x10" }, 0.01],
  [{ profile: "trapezoid", webHeight: 60, webThickness: 5, flangeWidth: 60, openingWidth: 110 }, 0.02],
])("light stiffeners %o buckle as Euler's columns between the frames", async (section, share) => {
  const { buckling } = await analyze({
    panel: { length: 6000, thickness: 10, stiffeners: { spacing: 250, ...section } },
    material: { yieldStress: 355, poisson: 0 },
    supports: CONTINUOUS,
    analysis: { type: "buckling", modes: 1 },
    mesh: { refinement: 0.5 },
  });
  const [height, flange] = section.section ? [65, 0] : [67.5, 300];
  const web = section.section ? 650 : 10 * Math.hypot(67.5, 25);
  const area = 2500 + web + flange;
  const inertia = (250 * 10 ** 3) / 12 + height ** 2 * (web / 3 + flange) - (height * (web / 2 + flange)) ** 2 / area;
  expectWithin(buckling.stresses[0], (Math.PI ** 2 * E * inertia) / (6000 ** 2 * area), share);
});

test.each([
  { section: "T300x10+120x16" },
  { section: "L200x90x9x14" },
  { section: "HP200x9" },
  { profile: "trapezoid", webHeight: 200, webThickness: 8, flangeWidth: 160 },
])("Horne's beam-column is in range for %o, and within a tenth of the shell", async (stiffeners) => {
  const panel = {
    panel: { length: 3000, thickness: 14, stiffeners: { spacing: 700, ...stiffeners } },
    material: { yieldStress: 355 },
    supports: { unloadedEdges: "continuous" },
    mesh: { refinement: 0.7 },
  };
  const found = (await estimate(panel)).estimates.find(({ method }) => method === "horne-narayanan");
  expect(found.outOfRange).toEqual([]);
  expectWithin(found.ratio, (await analyze(panel)).ultimate.ratio, 0.1);
});
