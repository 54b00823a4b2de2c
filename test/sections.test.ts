import { analyze } from "crumple";
import { describe, expect, test } from "vitest";
import { bulbAsAngle } from "../src/input/section-names.js";
import { baysOf } from "../src/kinds/panel/bays.js";
import { lengthOf } from "../src/kinds/panel/depths.js";
import { givenTerms, sineShape } from "../src/kinds/panel/shapes/plating-shape.js";
import { leadingInTurn } from "../src/kinds/panel/shapes/signs.js";
import { CONTINUOUS } from "../verification/continuous-panels.js";
import { panelOf } from "./internals.js";
import { expectWithin } from "./support.js";

function model(stiffeners, { panel, ...rest } = {}) {
  return {
    panel: { length: 3000, thickness: 14, stiffeners: { spacing: 700, ...stiffeners }, ...panel },
    material: { yieldStress: 355 },
    supports: CONTINUOUS,
    ...rest,
  };
}
const resolve = async (...words) => panelOf(model(...words));
const TEE = { section: "T300x10+120x16" };

describe("a section as it is drawn", () => {
  test.each([
    ["FB250x18", { height: 257, webThickness: 18 }],
    ["t 400 × 12 + 200 × 20", { height: 417, webThickness: 12, flangeWidth: 200, flangeThickness: 20 }],
    ["L250x90x10x15", { profile: "angle", height: 249.5, webThickness: 10, flangeWidth: 90, flangeThickness: 15 }],
    ["L150x90x9", { profile: "angle", webHeight: 141, webThickness: 9, flangeWidth: 90, flangeThickness: 9 }],
    ["HP200x9", { profile: "bulb", webHeight: 200, webThickness: 9 }],
  ])("%s is the section with its sizes", async (section, sizes) => {
    expect((await resolve({ section })).stiffeners).toEqual({ ...(await resolve(sizes)).stiffeners, name: section });
  });

  test("the angle for HP200x9 has the catalogue's area of 23.6 cm2", () => {
    const { webHeight, webThickness, flangeWidth, flangeThickness } = bulbAsAngle(200, 9);
    expectWithin(webHeight * webThickness + flangeWidth * flangeThickness, 2360, 0.005);
  });

  test("corrosion is the same as thinner sizes", async () => {
    const thinner = await resolve({ section: "T300x9+120x15.5" }, { panel: { thickness: 12 } });
    const corroded = await resolve(TEE, { panel: { corrosion: { plating: 2, web: 1, flange: 0.5 } } });
    expect(corroded).toEqual({
      ...thinner,
      corrosion: { plating: 2, web: 1, flange: 0.5 },
      stiffeners: { ...thinner.stiffeners, name: TEE.section, grossArea: 300 * 10 + 120 * 16 },
    });
    expect((await resolve(TEE, { panel: { corrosion: 1 } })).stiffeners).toMatchObject({
      webThickness: 9,
      flangeThickness: 15,
    });
  });

  test.each([
    ["simple", 2800],
    ["symmetric", 2100],
  ])("a spacing and a count between %s sides make equal sub-panels", async (unloadedEdges, width) => {
    const panel = await resolve({ ...TEE, count: 3 }, { supports: { unloadedEdges } });
    expect([panel.width, baysOf(panel).map(({ span }) => span)]).toEqual([width, [700, 700, 700, 700]]);
  });

  test.each([
    [{ section: "HP200" }, {}, /section: "HP200" is not the name of a section/],
    [{ section: "FB18x250" }, {}, /section: .*no higher than it is thick/],
    [{ ...TEE, webThickness: 9 }, {}, /webThickness: cannot stand beside a section/],
    [{ webHeight: 200, height: 210, webThickness: 9 }, {}, /height: cannot stand beside webHeight/],
    [{ profile: "trapezoid", webHeight: 250, webThickness: 6, flangeWidth: 150, openingWidth: 700 }, {}, /overlap/],
    [TEE, { panel: { corrosion: 10 } }, /corrosion: 10 mm leaves nothing of the web/],
    [{ ...TEE, count: 3 }, { panel: { width: 2100 } }, /panel.width: is 2100 mm, but/],
    [TEE, { supports: {} }, /count: is required beside a spacing/],
    [TEE, { design: { permanentSet: "2%" } }, /design.permanentSet: .*b\/200/],
    [TEE, { supports: { unloadedEdges: "continuous", farSide: "simple" } }, /supports.farSide: cannot stand beside/],
    [TEE, { design: { permanentSet: 0 } }, /design.permanentSet: must be a length above zero/],
    [TEE, { panel: { curvature: { radius: 50_000 } } }, /curvature: cannot be used with continuous/],
    [TEE, { supports: { ...CONTINUOUS, inPlane: "free" } }, /inPlane: cannot be free/],
  ])("%o with %o is refused", async (stiffeners, rest, message) => {
    await expect(resolve(stiffeners, rest)).rejects.toThrow(message);
  });
});

describe("imperfections", () => {
  const betaSquaredT = (700 ** 2 * 355) / (14 * 206_000);
  test.each([
    ["tolerances", [3.5, 3, 3, 0]],
    ["en-1993-1-5", [3.5, 2100 / 400, 315 / 50, 0]],
    ["smith-slight", [0.025 * betaSquaredT, 0.75, 0.75, 0.05]],
    ["smith-average", [0.1 * betaSquaredT, 4.5, 4.5, 0.15]],
    ["smith-severe", [0.3 * betaSquaredT, 13.8, 13.8, 0.3]],
  ])("the preset %s has its sizes", async (preset, sizes) => {
    const panel = await resolve({ ...TEE, count: 2 }, { imperfection: { preset } });
    const { plate, column, stiffener } = panel.imperfection;
    [...[plate, column, stiffener].map((size) => lengthOf(panel, size)), panel.residualCompression].forEach(
      (size, index) => {
        expectWithin(size, sizes[index], 1e-12);
      },
    );
  });

  test("a key that is given overrides its preset, and never leads or is cut", async () => {
    const { imperfection } = await resolve(TEE, { imperfection: { preset: "en-1993-1-5", plate: 2 } });
    expect([imperfection.plate, leadingInTurn({ imperfection })]).toEqual([
      { factor: 2, of: "mm" },
      ["column", "stiffener"],
    ]);
  });

  test("with Annex C, a run is the weakest of the three in which one size leads", async () => {
    const strength = async (imperfection) =>
      (
        await analyze(
          model({ section: "FB120x12" }, { panel: { length: 2100 }, imperfection, mesh: { refinement: 0.5 } }),
        )
      ).ultimate.ratio;
    const full = { plate: 3.5, column: 2100 / 400, stiffener: 127 / 50 };
    const each = [];
    for (const leader of Object.keys(full))
      for (const sign of [1, -1]) {
        const sizes = Object.entries(full).map(([name, size]) => [
          name,
          (name === leader ? 1 : 0.7) * size * (name === "stiffener" ? sign : 1),
        ]);
        each.push(await strength(Object.fromEntries(sizes)));
      }
    expectWithin(await strength({ preset: "en-1993-1-5" }), Math.min(...each), 1e-4);
  });

  test("the thin horse is a trough of the given depth, on the same side in every bay", async () => {
    const panel = await resolve(TEE, { imperfection: { shape: "thin-horse" } });
    const shape = sineShape(panel, givenTerms(panel, "thin-horse"));
    for (const x of [450, 900, 1500, 2500]) {
      expectWithin(shape({ x, y: 0, index: 0, part: "plate" }), 1, 0.1);
      expectWithin(
        shape({ x, y: 700, index: 1, part: "plate" }),
        0.9 * shape({ x, y: 0, index: 0, part: "plate" }),
        1e-9,
      );
    }
  });

  test("a sum with one term is that sine", async () => {
    const run = (imperfection) =>
      analyze(model(TEE, { panel: { length: 2100 }, imperfection, mesh: { refinement: 0.5 } }));
    expectWithin((await run({ shape: [0, 0, 5] })).ultimate.ratio, (await run({ halfWaves: 3 })).ultimate.ratio, 1e-6);
  });
});
