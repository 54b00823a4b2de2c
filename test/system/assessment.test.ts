// A few of the verification's comparisons, and the panels that a search which only walked downhill got wrong.
import { check } from "crumple";
import { expect, test } from "vitest";
import { meshErrorChecks, RELEASED_ANSWERS, releasedChecks, searchCheck } from "../../verification/assessment.js";
import { CONTINUOUS } from "../../verification/continuous-panels.js";
import { variedPanel } from "../../verification/varied-panels.js";
import { crumple, expectChecks, expectWithin, scratch } from "../support.js";

const FLAT_BARS = {
  panel: { length: 3000, thickness: 16, stiffeners: { spacing: 700, section: "FB310x10" } },
  material: { yieldStress: 355 },
  supports: CONTINUOUS,
  loadCases: [{ axial: 215 }],
};

test("slender flat bars fail in short half-waves, which the coarse mesh overstates more than long ones", async () => {
  // Running every candidate in full finds 5 half-waves. A search that walks downhill ends at 7, and passes the panel.
  expect((await check(FLAT_BARS)).cases[0]).toMatchObject({
    passed: false,
    imperfection: { halfWaves: 5, stiffener: 3 },
  });
});

test("a dip of the load that is too small to count on the coarse mesh may be the collapse on the full one", async () =>
  expectChecks([await searchCheck("panel 45", variedPanel(45).model)]));

test.each([3, 6, 11, 17, 23, 26])("seeded panel %i has a mesh within 2 per cent, and knows its error", async (number) =>
  expectChecks(await meshErrorChecks(`panel ${number}`, variedPanel(number).model)),
);

test.each(
  RELEASED_ANSWERS.filter(({ model }) => typeof model === "string" || model > 53).map((stored) => [
    stored.model,
    stored,
  ]),
)("%s keeps its released answers", async (_, stored) => {
  const checks = [];
  for await (const own of releasedChecks(stored)) checks.push(own);
  expectChecks(checks);
});

// The command's fused multiply-add brings this plate's path right onto a turning point.
test("a plate that snaps where its path turns back has one usage, whatever the rounding", async () => {
  const { model } = variedPanel(78);
  const { stdout } = crumple(scratch({ "m.json": JSON.stringify(model) }), "check", "m.json", "--json", "--no-report");
  expectWithin(JSON.parse(stdout).cases[0].usage, (await check(model)).cases[0].usage, 1e-4);
});
