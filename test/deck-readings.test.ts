// Decks as other people write them. The values are closed forms of a cantilever or, where it is said, CalculiX 2.20's.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyze, exportDeck, openModel } from "crumple";
import { readModel } from "crumple/node";
import { describe, expect, test } from "vitest";
import { readText, runText } from "./deck-samples.js";
import {
  buckle,
  CANTILEVER,
  EA,
  EI,
  lastMotion,
  material,
  motionOf,
  patch,
  ROOT,
  section,
  step,
  tipForce,
} from "./strip-decks.js";
import { crumple, expectWithin, memoryFiles, scratch } from "./support.js";

/** It moves the tip by 2. */
const PUSH = tipForce(3, 10);
const PULL = tipForce(1, 1000);
const EULER = (Math.PI ** 2 * EI) / 4e6;
const TOP = "*SURFACE, NAME=TOP\nA, SPOS\n";
const edited = (from, to) => CANTILEVER.replace(from, to) + step(PUSH);
const general = (text) => edited(section("A"), text);

test.each([
  ["a parameter cut short", CANTILEVER + step(PUSH, { on: ", PERTURB" })],
  [
    "keywords and values cut short",
    edited("*ELASTIC", "*ELAS, TY=ISOT").replace("*SHELL SECTION, ELSET=A, MATERIAL", "*SHELL SEC, EL=A, MAT"),
  ],
  ["text before the first keyword", `written by a mesher\n${CANTILEVER}${step(PUSH)}`],
  ["a spare field on a node line", edited(/^31, .*$/m, "31, 1000, 0, , 0.")],
  [
    "a part with no instance",
    `*PART, NAME=P\n${patch("A")}*END PART\n${material()}${section("A")}${ROOT}${step(PUSH)}`,
  ],
  ["nodal thicknesses that the section does not ask for", edited(ROOT, `*NODAL THICKNESS\nAN, 20.\n${ROOT}`)],
  ["one point through the thickness", edited("M\n10.", "M\n10., 1")],
  ["a general section", general("*SHELL GENERAL SECTION, ELSET=A, MATERIAL=M\n10.\n")],
  [
    "a general section by its stiffnesses",
    general(
      "*SHELL GENERAL SECTION, ELSET=A\n2e6, 0, 2e6, 0, 0, 1e6, 0, 0\n0, 16666667, 0, 0, 0, 0, 16666667, 0\n0, 0, 0, 0, 8333333\n",
    ),
  ],
  ["the usual shear stiffness", general(`${section("A")}*TRANSVERSE SHEAR\n833333., 833333., 0.\n`)],
  [
    "stabilisation",
    CANTILEVER + step(PUSH, { on: ", NLGEOM=YES", procedure: "*STATIC, STABILIZE=0.0002, ALLSDTOL=0.05, CONTINUE=NO" }),
  ],
  [
    "definitions that nothing uses",
    edited(
      ROOT,
      `${ROOT}*AMPLITUDE, NAME=U, DEFINITION=PERIODIC\n1, 2\n*NSET, NSET=LOST\n9999\n*SURFACE, NAME=CUT, TYPE=CUTTING SURFACE\n0, 0, 0
*MATERIAL, NAME=RUBBER\n*HYPERELASTIC\n1\n*SURFACE INTERACTION, NAME=I\n*FRICTION\n0.2\n*CONNECTOR BEHAVIOR, NAME=K\n*CONNECTOR ELASTICITY\n1\n`,
    ),
  ],
  ["an edge load across the shell", CANTILEVER + step("*DLOAD\n5, EDTRA2, -0.1")],
  [
    "an edge load in a given direction",
    CANTILEVER + step("*DSLOAD, FOLLOWER=NO, CONSTANT RESULTANT=YES\nAE1, EDLD, 0.1, 0, 0, 3"),
  ],
])("a deck with %s gives P L^3 / 3EI", async (_, deck) => expectWithin((await motionOf(deck))[2], 2, 3e-4));

test.each([
  ["*DLOAD\nA, P1, 0.001", 2, 7.5],
  ["*DLOAD\nA, BZ, 0.0001", 2, 7.5],
  ["*DLOAD\nA, TRVEC, 0.001, 0, 0, 1", 2, 7.5],
  ["*DSLOAD\nTOP, TRSHR, 0.002, 1, 0, 5", 0, (200 * 1000) / 2 / EA],
  ["*DLOAD\nA, BX, 0.0002", 0, (200 * 1000) / 2 / EA],
  ["*DLOAD\nA, CENTRIF, 1e4, 0, 0, 0, 0, 1, 0", 0, (7.85e-9 * 1e4 * 1e9) / 3 / 200_000],
  ["*DLOAD\n5, EDNOR2, 10.", 0, -1e6 / EA],
  ["*DSLOAD\nAE1, P, 1.", 0, -1e6 / EA],
  ["*DSLOAD\nAE1, EDSHR, 1.", 1, 1e11 / (300 * EI) + 1.2e5 / 1e8],
])("the load %j moves the tip along axis %i by %d", async (load, axis, expected) => {
  expectWithin((await motionOf(CANTILEVER + TOP + step(load)))[axis], expected, 3e-3);
});

test("an edge load that Abaqus would turn says that it keeps its direction", async () => {
  const warningsOf = async (on) =>
    (await runText(CANTILEVER + step("*DSLOAD\nAE1, EDNOR, 1.", { on }))).warnings.join();
  expect([await warningsOf(""), await warningsOf(", NLGEOM")]).toEqual([
    "",
    expect.stringMatching(/EDNOR keeps its first/),
  ]);
});

test("a shear stiffness adds P L / K b, and a general section stays elastic", async () => {
  expectWithin((await motionOf(general(`${section("A")}*TRANSVERSE SHEAR STIFFNESS\n100., 100.\n`)))[2], 3, 3e-4);
  const soft = await runText(
    general("*SHELL GENERAL SECTION, ELSET=A, MATERIAL=M\n10.\n").replace("*DENSITY", "*PLASTIC\n1., 0.\n*DENSITY"),
  );
  expectWithin(lastMotion(soft)[2], 2, 3e-4);
  expect(soft.warnings.join()).toMatch(/stays elastic/);
});

test("STRI3 is a 3-node shell, and B33 a beam with no shear", async () => {
  const nodes = "*NODE\n1, 0, 0\n2, 100, 0\n3, 100, 100\n4, 0, 100\n*NSET, NSET=A1\n2, 3\n";
  const plate = `${nodes}*ELEMENT, TYPE=STRI3, ELSET=A\n1, 1, 2, 3\n2, 1, 3, 4\n${material()}${section("A")}*BOUNDARY\n1, 1, 6\n4, 1, 6\n`;
  expectWithin((await motionOf(plate + step("*CLOAD\nA1, 1, 500.")))[0], 1e5 / EA, 1e-6);
  const beam = `${nodes.replace("2, 3\n", "2\n")}*ELEMENT, TYPE=B33, ELSET=A\n1, 1, 2\n${material()}*BEAM SECTION, ELSET=A, MATERIAL=M, SECTION=RECT\n10, 100\n*BOUNDARY\n1, 1, 6\n`;
  expectWithin((await motionOf(beam + step("*CLOAD\n2, 2, 1000.")))[1], 1e9 / (300 * EI), 1e-5);
});

test.each([
  ["*AMPLITUDE, NAME=U\n0, 0, 1, 1", ", TIME DELAY=0.25", [0.05, 0.75]],
  ["*AMPLITUDE, NAME=U, DEFINITION=SMOOTH STEP\n0, 0, 2, 1", "", [0.026612, 0.5]],
  ["*AMPLITUDE, NAME=U, DEFINITION=EQUALLY SPACED, FIXED INTERVAL=0.4, BEGIN=0.1\n0, 1, 3, 2", "", [0.5, 2.75]],
  ["*AMPLITUDE, NAME=U, SCALEX=2, SHIFTY=1\n0, 0, 1, 1", "", [1.15, 1.5]],
])("%j%s has the values %j at the times 0.3 and 1", async (amplitude, delay, values) => {
  const body = `${tipForce(1, 1000, `, AMPLITUDE=U${delay}`)}\n*OUTPUT, TIME POINTS=T`;
  const { path } = await runText(
    `${CANTILEVER}${amplitude}\n*TIME POINTS, NAME=T\n0.3\n${step(body, { on: ", NLGEOM" })}`,
  );
  for (const [index, time] of [0.3, 1].entries())
    expectWithin(path.find(({ factor }) => factor === time).sets.A1.displacement[0], (values[index] * 1e6) / EA, 1e-4);
});

test("a second *SURFACE of one name adds to the first, and a face counts once", async () => {
  const surfaces = "*SURFACE, NAME=TOP\n1, SPOS\n2, SPOS\n3, SPOS\n*SURFACE, NAME=TOP\n3, SPOS\n4, SPOS\n5, SPOS\n";
  expectWithin((await motionOf(CANTILEVER + surfaces + step("*DSLOAD\nTOP, P, 0.001")))[2], -7.5, 3e-4);
});

test.each([
  [
    "CalculiX's lines, cut short",
    [1, 2, 3, 4, 5].flatMap((element) => [1, 2, 3].map((at) => `${element}, ${at}, 100.`)),
    -0.5,
  ],
  ["Abaqus's lines, in whole numbers", [1, 2, 3, 4, 5].map((element) => `${element}, 100, 0, 0`), -0.5],
])("an initial stress in %s shortens the strip by s L / E", async (_, lines, expected) => {
  expectWithin(
    (await motionOf(`${CANTILEVER}*INITIAL CONDITIONS, TYPE=STRESS\n${lines.join("\n")}\n${step("")}`))[0],
    expected,
    1e-6,
  );
});

describe("a static PERTURBATION step", () => {
  const PERTURBED = { on: ", PERTURBATION" };
  const tips = ({ path }) => path.map(({ sets }) => Number(sets.A1.displacement[2].toFixed(2)) + 0);

  test("gives its own response, and leaves no trace", async () => {
    const deck =
      CANTILEVER +
      step(PUSH, PERTURBED) +
      step(tipForce(3, 20)) +
      step(tipForce(3, 5), PERTURBED) +
      step(PULL) +
      step(PUSH, PERTURBED);
    const job = await readText(`** CRUMPLE, DIALECT=ABAQUS\n${deck}`);
    for (const input of [job, await readText((await exportDeck(job)).text)])
      expect(tips(await analyze(input))).toEqual([2, 4, 1, 4, 2]);
    const { buckling } = await runText(
      CANTILEVER + step(tipForce(1, -2000), PERTURBED) + buckle(tipForce(1, -1), ", PERTURBATION"),
    );
    expectWithin(buckling.factors[0], EULER, 1e-3);
  });

  test("feels the stress of an NLGEOM step before it, and never yields", async () => {
    const result = await runText(CANTILEVER + step(tipForce(1, -EI / 1e6), { on: ", NLGEOM" }) + step(PUSH, PERTURBED));
    expectWithin(lastMotion(result)[2], 6 * (Math.tan(1) - 1), 1e-3);
    expect(result.warnings.join()).toMatch(/those of the state before it/);
    expectWithin(
      (await motionOf(CANTILEVER.replace("*DENSITY", "*PLASTIC\n1., 0.\n*DENSITY") + step(PUSH, PERTURBED)))[2],
      2,
      3e-4,
    );
  });
});

describe("where the programs differ", () => {
  const inDialect = async (deck, dialect) =>
    analyze((await openModel("d.inp", memoryFiles({ "d.inp": deck }), { dialect })).model);
  const sag = (result) => lastMotion(result)[2];
  const WEIGHT = "GRAV, 9810., 0, 0, -1";
  /** q L^4 / 8EI, and the part of it that the last element's load makes. */
  const [OWN, OUTER] = [(-7.85e-6 * 9810 * 1e12) / (8 * EI), 1 - (4 * 0.8 ** 3 - 0.8 ** 4) / 3];
  const ROD = `*NODE, NSET=A1\n2, 1000, 0\n*NODE\n1, 0, 0\n*ELEMENT, TYPE=B31, ELSET=A\n1, 1, 2\n${material()}*BEAM SECTION, ELSET=A, MATERIAL=M, SECTION=CIRC\n10\n*BOUNDARY\n1, 1, 6\n`;

  // CalculiX's values were confirmed with version 2.20.
  test.each([
    [
      "OP=NEW on another keyword",
      CANTILEVER + TOP + step("*DSLOAD\nTOP, P, 0.001") + step(`*DLOAD, OP=NEW\n${PULL}`),
      sag,
      -7.5,
      0,
    ],
    ["OP=NEW on a later card", CANTILEVER + step(PUSH) + step(`${PULL}\n*CLOAD, OP=NEW`), sag, 0, 2],
    [
      "gravity on a subset",
      CANTILEVER + step(`*DLOAD\nA, ${WEIGHT}`) + step(`*DLOAD\n5, ${WEIGHT}`),
      sag,
      OWN,
      OWN * (1 + OUTER),
    ],
    [
      "loads after *BUCKLE",
      CANTILEVER + step(PUSH) + buckle(tipForce(1, -1), ", PERTURBATION") + step(PULL),
      sag,
      2,
      0,
    ],
    ["a node listed twice", `${CANTILEVER}*NSET, NSET=TWICE\n32, 32\n${step("*CLOAD\nTWICE, 3, 10.")}`, sag, 2, 4],
    [
      "*BUCKLE with no PERTURBATION",
      CANTILEVER + step(tipForce(1, -1000)) + buckle(tipForce(1, -1000)),
      ({ buckling }) => buckling.factors[0],
      EULER / 1000 - 1,
      EULER / 1000,
    ],
  ])("%s is read as the deck's program does, with a note", async (_, deck, measure, inAbaqus, inCalculix) => {
    const cases = [
      [await runText(deck), inCalculix, /as CalculiX's, for its \*NODE PRINT on line \d+.*--dialect abaqus/],
      [await runText(`*PREPRINT\n${deck}`), inAbaqus, /as Abaqus's, for its \*PREPRINT on line 1.*--dialect calculix/],
      [await inDialect(deck, "abaqus"), inAbaqus, /as Abaqus's, as was asked/],
      [await runText(`** CRUMPLE, DIALECT=CALCULIX\n*PREPRINT\n${deck}`), inCalculix, /as CalculiX's, as was asked/],
    ];
    for (const [result, expected, note] of cases) {
      expect(measure(result)).toBeCloseTo(expected, 2);
      expect(result.warnings.join()).toMatch(note);
    }
  });

  test("a circle's one size is its radius, unless the deck is surely CalculiX's", async () => {
    for (const [output, stretch] of [
      ["", 5],
      ["*NODE FILE\nU", 20],
    ]) {
      const result = await runText(ROD + step(`*CLOAD\n2, 1, 1e5\n${output}`));
      expectWithin(lastMotion(result)[0], stretch / Math.PI, 1e-6);
      expect(result.warnings.join()).toMatch(/this circle has one size/);
    }
  });

  test("there is no note where the choice changes nothing, and the command takes --dialect", async () => {
    expect((await runText(CANTILEVER + step(PUSH) + step(tipForce(3, 5, ", OP=NEW")))).warnings).toEqual([]);
    const folder = scratch({ "d.inp": `${CANTILEVER}*NSET, NSET=TWICE\n32, 32\n${step("*CLOAD\nTWICE, 3, 10.")}` });
    expectWithin(sag(JSON.parse(crumple(folder, "run", "d.inp", "--dialect", "abaqus", "--json").stdout)), 2, 3e-4);
  });
});

test("a file may be named in other letter case", async () => {
  const folder = scratch({ "Modes.INP": CANTILEVER + buckle(tipForce(1, -1)) });
  const bowed = `${CANTILEVER}*IMPERFECTION, FILE=modes, STEP=1\n1, 0.1\n${step(tipForce(1, -EULER / 2), { on: ", NLGEOM" })}`;
  writeFileSync(join(folder, "d.inp"), bowed);
  expectWithin(Math.abs(lastMotion(await analyze((await readModel(join(folder, "d.inp"))).model))[2]), 0.1, 2e-3);
});

test("an exported load that buckles below a factor of 1 is scaled down, and says by how much", async () => {
  const { text, warnings } = await exportDeck(await readText(CANTILEVER + buckle(tipForce(1, -1e5))));
  expect(warnings.join()).toMatch(/divided by 100,/);
  expectWithin((await runText(text)).buckling.factors[0], EULER / 1000, 1e-3);
});

test.each([
  ["*CONTACT PAIR, INTERACTION=I\nAE0, AE1", /there is no contact.*\*TIE/],
  ["*MPC\nLINK, 1, 2", /type LINK is not supported.*stiff T3D2/],
  ["*RELEASE\n1, S1, ALLM", /no beam with a section/],
  ["*ELEMENT, TYPE=C3D8\n9, 1, 2, 3, 4, 6, 7, 8, 9", /no solids/],
  ["*NCOPY, OLD SET=ROOT, CHANGE NUMBER=100, SHIFT\n0, 0, 1", /not copied or mapped.*\*NGEN/],
  ["*FOO", /what it does is not known/],
  ["*NODE\n77, 1000,5, 0, 0", /decimal comma/],
  [`${section("A")}*TRANSVERSE SHEAR STIFFNESS\n1, 2`, /same in every direction/],
  [
    "*SHELL GENERAL SECTION, ELSET=A\n2e6, 0, 3e6, 0, 0, 1e6, 0, 0\n0, 1e7, 0, 0, 0, 0, 1e7, 0\n0, 0, 0, 0, 5e6",
    /not those of an isotropic plate/,
  ],
  ["*PART, NAME=P\n*END PART\n*PART, NAME=Q\n*END PART", /no \*INSTANCE/],
])("%j is refused with its own reason", async (cards, reason) => {
  await expect(runText(`${CANTILEVER}${cards}\n${step(PUSH)}`)).rejects.toThrow(reason);
});
