// The decks in fixtures/decks, each of which has one thing that other people's decks have.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze, exportDeck } from "crumple";
import { readModel } from "crumple/node";
import { expect, test } from "vitest";
import { beam, E } from "../verification/beam-models.js";
import { readText } from "./deck-samples.js";
import { expectWithin, ROOT } from "./support.js";

const FOLDER = join(ROOT, "test/fixtures/decks");
const modelOf = async (name) => (await readModel(join(FOLDER, `${name}.inp`))).model;

const field = (name) => (set, axis) => (result) => result.path.at(-1).sets[set][name]["xyz".indexOf(axis)];
const [moved, force, moment] = ["displacement", "reaction", "reactionMoment"].map(field);
const buckling = (result) => result.buckling.factors[0];

/** Most have a bar of 30 x 80, which is 3000 long and has 1000 at its tip or 1 along it. */
const EI = (210_000 * 30 * 80 ** 3) / 12;
const cantilever = (rigidity) => (-1000 * 3000 ** 3) / (3 * rigidity);
const UNDER_LINE_LOAD = -(3000 ** 4) / (8 * EI);

const CLOSED_FORMS = [
  ...[
    "beam-nodal-thickness",
    "elset-absent-elements",
    "instance-shift-blanks",
    "mass-without-gravity",
    "material-table-one-temperature",
    "modal-output-request",
    "ngen-elgen",
    "nlgeom-on",
    "section-rectangular",
    "system",
    "tie-beam-end-surface",
  ].map((name) => [name, moved("TIP", "z"), cantilever(EI)]),
  ["plane-beam-b23", moved("TIP", "y"), cantilever(EI)],
  ["beam-box-unequal", moved("TIP", "z"), cantilever(210_000 * 2.0643e7)],
  ["beam-ellipse", moved("TIP", "z"), cantilever((210_000 * Math.PI * 40 * 80 ** 3) / 64)],
  ["beam-release", moved("TIP", "z"), (-7 * 1000 * 3000 ** 3) / (768 * EI)],
  ["beam-load-p2", moved("TIP", "z"), UNDER_LINE_LOAD],
  ["line-load-b33-cantilever", moved("TIP", "z"), UNDER_LINE_LOAD],
  ["line-load-b33-fixed-ends", moment("ROOT", "y"), -(3000 ** 2) / 12],
  // Timoshenko and Gere (1961), section 1.5.
  ["line-load-beam-column", moved("MID", "z"), -18.63],
  ["kinematic-linear", force("TIP", "x"), (100 * (300 + 2000 * 0.05)) / (1 + 2000 / 200_000)],
  ["initial-conditions-in-step", moved("TIP", "x"), 1.2e-5 * 50 * 3000],
  // Bars in tension, and strips as beams with no Poisson's ratio.
  ["truss-t3d3", moved("TIP", "x"), 0.4762],
  ["plane-truss-t2d2", moved("TIP", "y"), -0.3307],
  ["nfill", moved("TIP", "x"), 0.02381],
  ["transform-node-on-axis", moved("CAP", "z"), -0.057],
  ["mpc-beam-flat-seam", moved("TIP", "z"), -2.057],
  ["tie-coarse-patch", moved("MID", "z"), 2.56 * (1 - ((7 / 8) * (350 ** 3 - 250 ** 3)) / 400 ** 3)],
  ["tie-locks-beam-stiffener", moved("TIP", "z"), -19.61],
  ["tie-locks-doubler", moved("TIP", "z"), -4.762],
  // Euler's load, Bryan's, and Navier's series. Twelve first-order elements in one piece miss Bryan's by 0.9 % too.
  ["tie-locks-doubler-buckle", buckling, 2.332],
  ["tie-locks-seam-buckle", buckling, 32.03, 0.01],
  ["tie-locks-seam-pressure", moved("MID", "z"), 3.205],
];

/** Version 2.20. */
const FROM_CALCULIX = [
  ["amplitude-jump", moved("TIP", "y"), 3.121],
  ["dload-surface", moved("MID", "z"), -1.9208],
  ["general-warping-field", moved("TIP", "z"), 6.232],
  ["nlgeom-no-calculix", moved("TIP", "y"), 373.9],
  ["node-normals-calculix", moved("TIP", "z"), 6.232],
  ["rigid-body-calculix", moved("MID", "z"), 2.561],
];

const SAMPLES = [...CLOSED_FORMS, ...FROM_CALCULIX];

test.each(SAMPLES.map(([name, read, value, share = 0.005]) => ({ name, read, value, share })))(
  "$name gives its value, and so does its export",
  async ({ name, read, value, share }) => {
    const model = await modelOf(name);
    const found = read(await analyze(model));
    expectWithin(found, value, share);
    const { text } = await exportDeck(model);
    expectWithin(read(await analyze(await readText(text))), found, 1e-5);
  },
);

test("a beam that is only turned has no peak", async () => {
  expect(await analyze(await modelOf("rigid-turn-false-peak"))).toMatchObject({ status: "completed", ultimate: null });
});

test("every sample is tested", () => {
  const tested = [...SAMPLES.map(([name]) => name), "rigid-turn-false-peak"].map((name) => `${name}.inp`);
  expect(readdirSync(FOLDER).sort()).toEqual(tested.sort());
});

test.each([
  [undefined, /CIRC\n20\n/],
  ["calculix", /CIRC\n40, 40\n/],
])("for the dialect %s, a round bar of 40 is exported as that program reads it", async (dialect, sizes) => {
  const model = {
    ...beam("B31", 1, (share) => [1000 * share, 0, 0], { profile: "circle", diameter: 40 }),
    loads: [{ set: "tip", force: [1000, 0, 0] }],
    analysis: { type: "linear" },
  };
  const { text } = await exportDeck(model, { for: dialect });
  expect(text).toMatch(sizes);
  expectWithin(moved("TIP", "x")(await analyze(await readText(text))), 1e6 / (E * Math.PI * 20 ** 2), 1e-6);
});

test.each(["beam-ellipse", "nlgeom-no-calculix"])(
  "%s is not exported for Abaqus, which would misread it",
  async (name) => {
    const model = await modelOf(name);
    expect((await exportDeck(model)).warnings.join()).toMatch(/written for CalculiX/);
    await expect(exportDeck(model, { for: "abaqus" })).rejects.toThrow(/only CalculiX reads/);
  },
);

const edited = (name, from, to) => readText(readFileSync(join(FOLDER, `${name}.inp`), "utf8").replace(from, to));

test("a linear step forgets the large displacements before it, unless they have left a plastic strain", async () => {
  const linear = await analyze(await edited("nlgeom-no-calculix", /NLGEOM(?!=NO)/, "NLGEOM=NO"));
  const { path } = await analyze(await modelOf("nlgeom-no-calculix"));
  for (const [axis, value] of linear.path.at(-1).sets.TIP.displacement.entries())
    expect(path.at(-1).sets.TIP.displacement[axis]).toBeCloseTo(value, 4);
  const yielded = await analyze(
    await edited("nlgeom-no-calculix", /\*ELASTIC\n.*\n/, "$&*PLASTIC\n5, 0\n10005, 0.1\n"),
  );
  expect(yielded).toMatchObject({ status: "stopped", reason: expect.stringContaining("Leave NLGEOM on") });
});

test("a plane beam takes no load across its plane", () =>
  expect(edited("plane-beam-b23", /(\*CLOAD\n\w+), 2/, "$1, 3")).rejects.toThrow(/out of the plane/));

test("an arc's centre must lie in its plane", () =>
  expect(
    readText("*NODE\n1, 100, 0, 500\n4, 0, 100, 500\n*NGEN, LINE=C\n1, 4, 1, , 0, 0, 0, 0, 0, 1\n"),
  ).rejects.toThrow(/one plane/));
