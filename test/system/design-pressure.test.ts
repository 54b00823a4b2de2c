// What a design check says of a pressure that is near the panel's limit.
import { analyze } from "crumple";
import { expect, test } from "vitest";
import { first, MODES, PANEL, PLATE } from "../design-panels.js";
import { expectWithin } from "../support.js";

test("a pressure that collapses the panel fails its case, whatever usage is allowed", async () => {
  const model = { ...PANEL, design: { allowedUsage: 10 } };
  const [withStress, alone] = [await first(model, { axial: 1, pressure: 1.5 }), await first(model, { pressure: 1.5 })];
  expect(withStress).toMatchObject({ status: "completed", limit: "pressure", passed: false });
  expectWithin(withStress.usage, alone.usage, 0.05);
  const nearly = await first(PANEL, { axial: 1, pressure: 0.96 * withStress.capacity.pressure });
  expect(nearly.warnings.join()).toMatch(/all but collapses/);
  expect(nearly.search.tried).toBe(nearly.search.candidates);
});

test("a case that passes says if its pressure alone would fail, with the usage of that case", async () => {
  const model = { ...PANEL, design: { materialFactor: 1.3 } };
  const collapse = (await first(model, { pressure: 0.5 })).capacity.pressure;
  const [heavy, light] = [
    await first(model, { axial: 5, pressure: 0.85 * collapse }),
    await first(model, { axial: 5, pressure: 0.7 * collapse }),
  ];
  expect([heavy.passed, light.passed]).toEqual([true, true]);
  expectWithin(Number(/would FAIL.*usage of ([\d.]+\d)/.exec(heavy.warnings.join())[1]), 1.3 * 0.85, 0.03);
  expect(light.warnings.join()).toMatch(/no margin on the pressure/);
  expect(light.warnings.join()).not.toMatch(/FAIL/);
});

test("the pressure is looked into for a panel whose imperfection is its buckling modes too", async () => {
  const model = { ...PLATE, supports: {}, imperfection: MODES, design: { materialFactor: 1.2 } };
  expect((await first(model, { axial: 20, pressure: 0.1 })).passed).toBe(true);
});

test("a pressure alone that passes says how deep it dents the plating, if it yields it", async () => {
  const model = { ...PLATE, imperfection: { halfWaves: 1, plate: 1 } };
  const { warnings, passed } = await first(model, { pressure: 1 });
  const { path } = await analyze({ ...model, loadCases: [{ pressure: 1 }] });
  const past = path.findIndex(({ factor }) => factor > 1);
  const depth = Number(/by about ([\d.]+) mm.*permanent set/.exec(warnings.join())[1]);
  expect([passed, depth > path[past - 1].displacement - 0.5, depth < path[past].displacement + 0.5]).toEqual([
    true,
    true,
    true,
  ]);
  // Timoshenko's clamped square has an edge stress of 0.308 q (b/t)^2, here 111 MPa.
  expect((await first(model, { pressure: 0.1 })).warnings.join()).not.toMatch(/permanent set/);
});

test.each([1, -1])("a pressure of sign %i alone makes a mechanism of the stiffeners, at 16 Mp / a^2", async (sign) => {
  const model = {
    ...PANEL,
    panel: { length: 3000, thickness: 20, stiffeners: { spacing: 300, section: "FB100x16" } },
    analysis: { strainLimit: 0.02 },
  };
  // The plastic neutral axis lies in the plating, whose own bending adds to the bar's moment about it.
  const [bar, depth] = [110 * 16, (110 * 16) / 600];
  const limit = (16 * 355 * (bar * 55 + 300 * (100 - depth ** 2))) / (300 * 3000 ** 2);
  const { usage, capacity } = await first(model, { pressure: 0.2 * sign });
  expectWithin(capacity.pressure, sign * limit, 0.1);
  expectWithin(usage, 0.2 / Math.abs(capacity.pressure), 1e-9);
});
