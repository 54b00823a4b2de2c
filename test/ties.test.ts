import { expect, test } from "vitest";
import { JOINTS, mergedCheck, patchCheck, seededTie, TIE_MEASURES, TIED_TYPES } from "../verification/ties.js";
import { runText } from "./deck-samples.js";
import { CANTILEVER, material, patch, section, step } from "./strip-decks.js";
import { expectChecks, expectWithin } from "./support.js";

const TIES = Array.from({ length: JOINTS.length * TIED_TYPES.length }, (_, number) => seededTie(number)).filter(
  // The others take longer, and are left to the verification.
  ({ joint, type }) => joint !== "face to face" || type === "S8R",
);

test.each(TIES)("$type, tied $joint, passes the patch test", async (tie) => expectChecks([await patchCheck(tie)]));

test.each(TIES.filter(({ type, joint }) => type === (joint === "face to face" ? "S8R" : "S4")))(
  "$type, tied $joint, bends and buckles as in one piece, whichever surface is named first",
  async (tie) => {
    const checks = [await mergedCheck(tie, "deflection"), await mergedCheck(tie, "buckling")];
    expectChecks(checks);
    expectWithin(
      await TIE_MEASURES.deflection({ ...tie, isPlateFirst: !tie.isPlateFirst }, false),
      checks[0].value,
      1e-9,
    );
  },
);

const tie = (first, second, side = "SPOS") =>
  `*SURFACE, NAME=ONE\n${first}, ${side}\n*SURFACE, NAME=TWO\n${second}, SPOS\n*TIE, NAME=T\nONE, TWO\n`;

test("two unlike tubes that are tied all over share a pressure with no bending", async () => {
  // Each is a quarter of a ring, 100 long and 10 thick.
  const ring = (radius) => (x, y) => [
    radius * Math.cos((Math.PI * x) / 2000),
    radius * Math.sin((Math.PI * x) / 2000),
    y,
  ];
  const meshes = patch("A", { along: 3, place: ring(200) }) + patch("B", { first: 100, along: 4, place: ring(210) });
  const symmetry = "*BOUNDARY\nA0, YSYMM\nA1, XSYMM\nAS, 3\n";
  const { extremes } = await runText(
    meshes + material() + section("A") + section("B") + tie("A", "B") + symmetry + step("*DLOAD\nA, P, 10"),
  );
  // p r / t, and 5 % more on the inner face of so thick a ring.
  expectWithin(extremes.vonMises, 105, 0.04);
});

test("a plate does not lift off a web that is meshed far more coarsely", async () => {
  const stressWith = async (along) => {
    const web = patch("B", { first: 1000, along, place: (x, y) => [x, 50, y] });
    const thin = section("A").replace("10.", "4.");
    const joined = tie("B", "A", "EDGE").replace("NAME=T\n", "NAME=T, POSITION TOLERANCE=0.1\n");
    const loads = step("*BOUNDARY\nA0, 1, 6\nB0, 1, 6\n*DLOAD\nA, P, 0.02");
    return (
      await runText(patch("A", { along: 12, across: 2 }) + web + material() + thin + section("B") + joined + loads)
    ).extremes;
  };
  const [coarse, alike] = [await stressWith(3), await stressWith(12)];
  expectWithin(coarse.displacement, alike.displacement, 0.02);
  expect(coarse.vonMises).toBeLessThan(1.05 * alike.vonMises);
});

test("a beam's end that is tied to a shell is said to be a hinge", async () => {
  const beam =
    "*NODE\n90, 1000, 50, 0\n91, 1500, 50, 0\n*ELEMENT, TYPE=B31, ELSET=B\n90, 90, 91\n*BEAM SECTION, ELSET=B, MATERIAL=M, SECTION=RECT\n10, 10\n";
  const joined = "*SURFACE, NAME=END\nB, END1\n*TIE, NAME=T\nEND, AE1\n*BOUNDARY\n91, 2\n";
  const { warnings } = await runText(CANTILEVER + beam + joined + step("*CLOAD\n91, 3, 1"));
  expect(warnings.join()).toMatch(/node 90 a B31 meets a smooth shell.*hinge/);
});
