import { describe, expect, test } from "vitest";
import { G, straight } from "../verification/beam-models.js";
import { readDeckText } from "../verification/increments.js";
import { ANGLE, BAR, LINEAR, tipOf } from "./beam-samples.js";
import { expectWithin } from "./support.js";

describe("in a deck", () => {
  const STEEL = "*MATERIAL, NAME=STEEL\n*ELASTIC\n200000, 0.3\n";
  const deck = (section, { element = "1, 1, 2", load = "*CLOAD\n2, 3, 1000\n2, 2, 400", more = "" } = {}) =>
    `*NODE\n1, 0, 0, 0\n2, 1000, 0, 0\n3, 0, 50, 0\n*NSET, NSET=TIP\n2\n*ELEMENT, TYPE=B31, ELSET=B\n${element}\n${STEEL}${section}\n${more}` +
    `*BOUNDARY\n1, 1, 6\n*STEP\n*STATIC\n${load}\n*NODE PRINT, NSET=TIP\nU\n*END STEP\n`;
  const section = (name, ...lines) => [`*BEAM SECTION, ELSET=B, MATERIAL=STEEL, SECTION=${name}`, ...lines].join("\n");
  const SIDEWAYS = { profile: "rectangle", width: 100, height: 40 };

  test.each([
    ["the default first axis, which is -z", deck(section("RECT", "40, 100")), SIDEWAYS],
    ["a blank line for that axis", deck(section("RECT", "40, 100", "", "5, 5")), SIDEWAYS],
    ["a first axis", deck(section("RECT", "40, 100", "0, 1, 0")), BAR],
    ["an extra node for that axis", deck(section("RECT", "40, 100"), { element: "1, 1, 2, 3" }), BAR],
    ["a *NORMAL", deck(section("RECT", "40, 100"), { more: "*NORMAL\n1, 1, 0, 0, 1\n1, 2, 0, 0, 1\n" }), BAR],
    ["a circle's radius", deck(section("CIRC", "30")), { profile: "circle", diameter: 60 }],
    [
      "an L from its heel",
      deck(section("L", "90, 150, 10, 10", "0, 1, 0")),
      { ...ANGLE, origin: "bottom", offset: [5, 0] },
    ],
    [
      "an I with no bottom flange",
      deck(section("I", "20, 200, 0, 100, 0, 12, 10", "0, 1, 0")),
      {
        profile: "tee",
        width: 100,
        height: 200,
        webThickness: 10,
        flangeThickness: 12,
        origin: "bottom",
        offset: [0, -20],
      },
    ],
    [
      "constants",
      deck(`*BEAM GENERAL SECTION, ELSET=B\n4000, 3e6, 0, 1e6, 2e6\n0, 1, 0\n200000, ${G}`),
      { profile: "general", area: 4000, inertia1: 3e6, inertia2: 1e6, torsionConstant: 2e6 },
    ],
  ])("a section by %s is the model file's", async (_, text, properties) => {
    const own = await tipOf({
      ...straight("B31", 1, 1000, properties),
      loads: [{ set: "tip", force: [0, 400, 1000] }],
      analysis: LINEAR,
    });
    const read = await tipOf(await readDeckText(text));
    for (const axis of [1, 2]) expectWithin(read[axis], own[axis], 1e-8);
  });

  test("a line load bends a cantilever 3/4 as far as half of it at the tip does", async () => {
    const [spread, atTip] = ["*DLOAD\nB, PZ, 2", "*CLOAD\n2, 3, 1000"].map((load) =>
      deck(section("CIRC", "30"), { load }),
    );
    expectWithin(
      (await tipOf(await readDeckText(spread)))[2],
      0.75 * (await tipOf(await readDeckText(atTip)))[2],
      1e-3,
    );
  });

  test.each([
    [deck("*SHELL SECTION, ELSET=B, MATERIAL=STEEL\n5"), /element 1 is a B31, whose section is a \*BEAM SECTION/],
    [deck(section("CIRC", "30"), { load: "*DLOAD\nB, P, 2" }), /a B31, takes no load of the type P/],
    [deck(section("CIRC", "30"), { more: "*CENTROID\n1, 2\n" }), /only after \*BEAM GENERAL SECTION/],
  ])("what a beam cannot take is refused (%#)", async (text, message) => {
    await expect(readDeckText(text)).rejects.toThrow(message);
  });
});
