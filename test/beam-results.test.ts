import * as library from "crumple";
import { analyze, solve } from "crumple";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { straight } from "../verification/beam-models.js";
import { atEnds, BAR, LINEAR, YIELDING } from "./beam-samples.js";
import { expectWithin, SEEDED } from "./support.js";

describe("results between the sections", () => {
  const CLAMPED = [
    { set: "root", fix: "clamped" },
    { set: "tip", fix: "clamped" },
  ];
  const SMALL = { largeDisplacements: false };

  test.each(["B31", "B32"].flatMap((type) => [1, 2, 3].map((count) => [count, type])))(
    "%i %s give the fixed-end moment and stress of a line load, q L^2 / 12",
    async (count, type) => {
      const loads = [{ set: "beam", edgeForce: [0, 0, -6] }];
      const solution = await solve({ ...straight(type, count, 2000, BAR), supports: CLAMPED, loads, analysis: LINEAR });
      expectWithin(Math.abs(atEnds(solution, "moment1")[0][0]), 2e6, 1e-5);
      expectWithin(solution.result.extremes.vonMises, 2e6 / ((40 * 100 ** 2) / 6), 1e-5);
    },
  );

  test("one B31 has the forces of statics at the root of a cantilever under any line load, and none at its tip", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 3, maxLength: 3 }),
        fc.boolean(),
        async (load, isWeight) => {
          const loads = [
            isWeight
              ? { gravity: load.map((part) => part / (4000 * YIELDING.density)) }
              : { set: "beam", edgeForce: load },
          ];
          const solution = await solve({
            ...straight("B31", 1, 2000, BAR),
            material: YIELDING,
            loads,
            analysis: LINEAR,
          });
          const [x, y, z] = load.map((part) => 2000 * part);
          const atRoot = { axialForce: x, shearForce1: y, shearForce2: z, moment1: -1000 * z, moment2: 1000 * y };
          for (const [name, value] of Object.entries(atRoot)) {
            const [root, tip] = atEnds(solution, name)[0];
            expectWithin(root, value, 1e-5);
            expect(Math.abs(tip / value)).toBeLessThan(1e-5);
          }
        },
      ),
      { ...SEEDED, numRuns: 6 },
    ));

  test.each([
    ["B31", 4],
    ["B31", 8],
    ["B32", 2],
  ])("%s: %i that carry more than the collapse load of 16 Mp / L^2 say so", async (type, count) => {
    const run = (share) =>
      analyze({
        ...straight(type, count, 2000, BAR),
        material: YIELDING,
        supports: CLAMPED,
        loads: [{ set: "beam", edgeForce: [0, 0, (-share * 16 * 300 * 1e5) / 2000 ** 2] }],
        analysis: SMALL,
      });
    const { warnings, extremes } = await run(1.05);
    expect(warnings.join()).toMatch(/too long for the plastic hinge/);
    expect(extremes.vonMises).toBeLessThan(300.001);
    expect((await run(0.7)).warnings).toEqual([]);
  });

  test("the thinnest wall of a box limits its torque, as Bredt's formula has it", async () => {
    const box = { profile: "box", width: 100, height: 200, webThickness: 2, flangeThickness: 5 };
    const model = { ...straight("B31", 1, 1000, box), material: YIELDING, analysis: SMALL };
    const { path } = await analyze({ ...model, supports: [...model.supports, { set: "tip", move: { rx: 0.15 } }] });
    expectWithin(path.at(-1).load, (2 * 98 * 195 * 2 * 300) / Math.sqrt(3), 0.02);
    expect(library.checkElement(library.B32, box).filter(({ passed }) => !passed)).toEqual([]);
  });

  test("an I that buckles says that it is free to warp, and a box does not", async () => {
    const warningsOf = async (profile) => {
      const model = straight("B32", 4, 2000, { profile, width: 100, height: 200, thickness: 8 });
      return (
        await analyze({ ...model, loads: [{ set: "tip", force: [-1, 0, 0] }], analysis: { type: "buckling" } })
      ).warnings.join();
    };
    expect(await warningsOf("I")).toMatch(/free to warp/);
    expect(await warningsOf("box")).toBe("");
  });

  test("nodes in metres beside a section in millimetres are noticed", async () => {
    const model = { ...straight("B31", 4, 2, BAR), loads: [{ set: "tip", force: [0, 0, 1] }], analysis: LINEAR };
    expect((await analyze(model)).warnings.join()).toMatch(/same units/);
  });
});
