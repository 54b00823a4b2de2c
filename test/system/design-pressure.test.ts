// What a design check says of a pressure that is near the panel's limit.
import { expect, test } from "vitest";
import { first, PANEL } from "../design-panels.js";
import { expectWithin } from "../support.js";

test("a pressure that collapses the panel fails its case, whatever usage is allowed", async () => {
  const model = { ...PANEL, design: { allowedUsage: 10, permanentSet: "none" } };
  const [withStress, alone] = [await first(model, { axial: 1, pressure: 1.5 }), await first(model, { pressure: 1.5 })];
  expect(withStress).toMatchObject({ status: "completed", limit: "pressure", passed: false });
  expectWithin(withStress.usage, alone.usage, 0.05);
  expect((await first(PANEL, { axial: 1, pressure: 0.96 * withStress.capacity.pressure })).usage).toBeGreaterThan(0.95);
});

test.each([1, -1])("a pressure of sign %i alone makes a mechanism of the stiffeners, at 16 Mp / a^2", async (sign) => {
  const model = {
    ...PANEL,
    panel: { length: 3000, thickness: 20, stiffeners: { spacing: 300, section: "FB100x16" } },
    analysis: { strainLimit: 0.02 },
    design: { permanentSet: "none" },
  };
  // The plastic neutral axis lies in the plating, whose own bending adds to the bar's moment about it.
  const [bar, depth] = [110 * 16, (110 * 16) / 600];
  const limit = (16 * 355 * (bar * 55 + 300 * (100 - depth ** 2))) / (300 * 3000 ** 2);
  const { usage, capacity } = await first(model, { pressure: 0.2 * sign });
  expectWithin(capacity.pressure, sign * limit, 0.1);
  expectWithin(usage, 0.2 / Math.abs(capacity.pressure), 1e-9);
});
