// Analyses that need only Node, but take too long for `npm test`.

import { join } from "node:path";
import { analyze, check } from "crumple";
import { readModel } from "crumple/node";
import { expect, test } from "vitest";
import { continuousPanel } from "../../verification/continuous-panels.js";
import { panelSummary } from "../internals.js";
import { expectWithin, ROOT } from "../support.js";

test("the refit of Yabuki's formula lands near his own constants", async () => {
  const { fits } = await import("../../examples/refit-yabuki.js");
  expect(fits).toHaveLength(5);
  for (const { ours, published } of fits) expectWithin(ours, published, 0.05);
});

test("the stiffened example's failure mode is named as mixed", async () => {
  const { model } = await readModel(join(ROOT, "examples/stiffened.yaml"));
  const result = await analyze({
    ...model,
    imperfection: { ...model.imperfection, column: "a/1000" },
    mesh: { refinement: 0.7 },
  });
  expect(result.mixedModes.toSorted()).toEqual(["overall-towards-stiffeners", "plate"]);
  expect(panelSummary(result)).toMatch(/Failure mode +mixed: /);
});

test("a panel that fails overall with the default bow is warned that Annex C's gives a quarter less", async () => {
  const panel = (imperfection) => ({
    panel: { length: 2400, width: 2400, thickness: 20, stiffeners: { count: 3, height: 130, webThickness: 14 } },
    material: { yieldStress: 355 },
    supports: { unloadedEdges: "symmetric" },
    imperfection,
    mesh: { refinement: 0.7 },
  });
  const byDefault = await analyze(panel(undefined));
  // Annex C's bow of min(a, width)/400, with its other shapes at 70 %: b/200, and a twist of 1/50.
  const annexC = await analyze(panel({ column: "-a/400", plate: "0.7 b/200", stiffener: (0.7 * 130) / 50 }));
  expect(byDefault.warnings.join()).toMatch(/fabrication tolerance.*a quarter.*en-1993-1-5/);
  expect(annexC.warnings.join()).not.toMatch(/fabrication tolerance/);
  expectWithin(annexC.ultimate.ratio, 0.75 * byDefault.ultimate.ratio, 0.03);
});

test("a stiffener that its pressure has all but strained to the limit is warned of its mesh", async () => {
  const { ultimate, warnings } = await analyze({
    panel: { length: 768, width: 1200, thickness: 23.72, stiffeners: { count: 1, height: 149, webThickness: 11.4 } },
    material: { yieldStress: 460, hardening: 500 },
    imperfection: { plate: "-b/200", column: "a/1000", stiffener: "a/1000" },
    supports: { inPlane: "fixed" },
    load: { pressure: -1.36 },
  });
  expect(ultimate.strainLimit).toBe(0.05);
  expect(warnings.join()).toMatch(/rises steeply.*finer mesh/);
});

test("the search finds half-waves that govern only in a widened cell", async () => {
  const [found] = (await check({ ...continuousPanel(12), mesh: { refinement: 0.4 } })).cases;
  expect(found).toMatchObject({ imperfection: { halfWaves: 4 }, cell: expect.stringContaining("widened") });
  // Release 0.1.0, on its default mesh. On the narrow cell, one half-wave is the weakest.
  expectWithin(found.usage, 0.35096, 0.01);
});
