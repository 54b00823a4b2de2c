// Members that are followed to collapse.
import { analyze, capacity, check, size } from "crumple";
import { expect, test } from "vitest";
import { findWeakest } from "../../src/design/search.js";
import { Trials } from "../../src/design/trials.js";
import { resolveModel } from "../../src/kinds/index.js";
import { Bench } from "../../src/verify/bench.js";
import { CLOSED_FORMS, STEEL } from "../../src/verify/models/member-models.js";
import { bowedColumnCheck, closedFormCheck } from "../../src/verify/suites/members.js";
import { seededMember } from "../../verification/seeded-members.js";
import { expectChecks, expectWithin } from "../support.js";

const factorOf = async (model) => (await analyze({ material: STEEL, ...model })).ultimate.factor;

test.each(["Shear buckling of a clamped web, kN", "Squash load of an I, kN", "Plastic moment of a box, kN m"])(
  "%s agrees with its closed form",
  async (name) =>
    expectChecks([
      await closedFormCheck(
        new Bench(),
        CLOSED_FORMS.find((own) => own.name === name),
      ),
    ]),
);

test("a bowed column is as strong as one of beam elements", async () =>
  expectChecks([await bowedColumnCheck(new Bench(), 3000)]));

test.each([0, -3.5e5])(
  "a support does not crush a tee's web before it yields in shear, with a moment of %d",
  async (moment) => {
    const factor = await factorOf({
      member: {
        length: 900,
        section: { profile: "tee", height: 300, width: 200, webThickness: 6, flangeThickness: 12 },
      },
      supports: { braces: "continuous" },
      imperfection: { local: "b/200" },
      loadCases: [{ lineLoad: 10, height: "bottom", moment }],
    });
    expect(factor * 4500).toBeGreaterThan((288 * 6 * 355) / Math.sqrt(3));
  },
);

const ANGLE = { profile: "angle", height: 100, width: 100, thickness: 10 };

test("a member is as strong end for end", async () => {
  const [first, second] = [
    [1e6, 0],
    [0, 1e6],
  ].map((moment) => ({
    member: { length: 1200, section: ANGLE },
    loadCases: [{ axialForce: 1e5, moment }],
  }));
  expectWithin(await factorOf(first), await factorOf(second), 2e-3);
});

const STRUT = { member: { length: 1200, section: ANGLE }, material: STEEL, supports: { ends: "pinned" } };

test("a point of a capacity curve has a usage of 1", async () => {
  const { axialForce, moment } = (await capacity(STRUT, { points: 3 })).points[1];
  expectWithin((await check({ ...STRUT, loadCases: [{ axialForce, moment }] })).cases[0].usage, 1, 5e-3);
});

test("a sized member passes, and the next thinner one fails", async () => {
  const model = { ...STRUT, loadCases: [{ axialForce: 3e5 }] };
  const { trials } = await size(model, { vary: "member.section.thickness", values: [6, 8, 10, 12] });
  const thinnest = Math.min(
    ...trials.flatMap(({ passed, values }) => (passed ? values["member.section.thickness"] : [])),
  );
  const passes = async (thickness) =>
    (await check({ ...model, member: { length: 1200, section: { ...ANGLE, thickness } } })).passed;
  expect([await passes(thinnest - 2), await passes(thinnest)]).toEqual([false, true]);
});

const I = { profile: "I", height: 400, width: 180, webThickness: 8, flangeThickness: 14 };
const COLUMN = { supports: { ends: "pinned" }, loadCases: [{ axialForce: 1e6 }] };
const BRACED = { supports: { braces: "continuous" } };

test.each([
  ["flexural-buckling", 4000, { profile: "box", height: 200, width: 200, thickness: 10 }, COLUMN],
  ["local-buckling", 600, { profile: "box", height: 200, width: 200, thickness: 4 }, COLUMN],
  [
    "distortional-buckling",
    500,
    { profile: "channel", height: 100, width: 70, lip: 10, thickness: 2 },
    { loadCases: [{ axialForce: 1e5 }] },
  ],
  ["lateral-torsional-buckling", 5000, I, { loadCases: [{ moment: 1e8 }] }],
  [
    "web-crippling",
    1200,
    { ...I, webThickness: 4 },
    { ...BRACED, loadCases: [{ pointLoads: [{ at: 600, force: 1e5 }] }] },
  ],
  ["shear-buckling", 600, { ...I, webThickness: 3 }, { ...BRACED, loadCases: [{ moment: [1e7, -1e7] }] }],
])("the failure mode is %s", async (mode, length, section, rest) => {
  const model = { member: { length, section }, material: STEEL, mesh: { refinement: 0.6 }, ...rest };
  expect((await analyze(model)).failureMode).toBe(mode);
});

const caseOf = async (model) => (await check({ material: STEEL, mesh: { refinement: 0.6 }, ...model })).cases[0];

test("a stiffener under a short load bears it, so that the web's shear governs", async () => {
  const section = { profile: "I", height: 700, width: 220, webThickness: 8, flangeThickness: 20 };
  const member = { length: 2400, section, transverseStiffeners: { spacing: 1200, thickness: 16 } };
  const { failureMode, usage, rules } = await caseOf({
    member,
    ...BRACED,
    loadCases: [{ pointLoads: [{ at: 1200, force: 1e6 }] }],
  });
  expect(failureMode).toBe("shear-buckling");
  // The Eurocode's resistance to shear, which lies a little below tests.
  expectWithin(usage, rules.find(({ rule }) => rule === "EN 1993-1-5").usage, 0.15);
});

test("under continuous braces, a slender channel's end moments do it no more harm than a line load", async () => {
  const member = { length: 700, section: { profile: "channel", height: 120, width: 60, thickness: 1.5 } };
  const usageUnder = async (load) => (await caseOf({ member, ...BRACED, loadCases: [load] })).usage;
  expectWithin(
    await usageUnder({ moment: 1e6 }),
    await usageUnder({ lineLoad: 8e6 / 700 ** 2, height: "bottom" }),
    0.1,
  );
});

test("a cantilever's preset bow is that of a column of twice its length", async () => {
  const section = { profile: "box", height: 200, width: 200, thickness: 12 };
  const { loadCases } = COLUMN;
  const strengthOf = (length, ends) =>
    factorOf({ member: { length, section }, supports: { ends }, loadCases, mesh: { refinement: 0.6 } });
  expectWithin(await strengthOf(2000, "cantilever"), await strengthOf(4000, "pinned"), 0.01);
});

test("a cantilever's tip does not resist a large twist, with or without a slight load on it", async () => {
  const section = { profile: "I", height: 300, width: 150, webThickness: 7, flangeThickness: 11 };
  const caseWith = (...atTip) =>
    caseOf({
      member: { length: 2500, section },
      supports: { ends: "cantilever" },
      loadCases: [{ pointLoads: [{ at: 2000, force: 1e5 }, ...atTip] }],
    });
  const [alone, withSlight] = [await caseWith(), await caseWith({ at: 2500, force: 1 })];
  expect(alone.failureMode).toBe("lateral-torsional-buckling");
  expectWithin(alone.usage, withSlight.usage, 0.02);
});

test("a load cripples a cantilever's bare tip, with or without a slight axial force, unless it has a stiffener", async () => {
  const section = { profile: "I", height: 600, width: 200, webThickness: 5, flangeThickness: 15 };
  const caseWith = (axialForce, own = {}) =>
    caseOf({
      member: { length: 600, section, ...own },
      supports: { ends: "cantilever" },
      imperfection: { local: "b/200" },
      loadCases: [{ axialForce, pointLoads: [{ at: 570, force: 1e5, length: 60 }] }],
    });
  const bare = await caseWith(0);
  expect(bare.failureMode).toBe("web-crippling");
  // EN 1993-1-5 gives 83 kN for an unstiffened end, and its formula for patch loads is cautious.
  expect(bare.factors.collapse).toBeGreaterThan(0.83);
  expect(bare.factors.collapse).toBeLessThan(1.5 * 0.83);
  expectWithin((await caseWith(100)).usage, bare.usage, 0.01);
  const stiffened = await caseWith(0, { transverseStiffeners: { positions: [600], thickness: 15 } });
  expect(stiffened.factors.collapse).toBeGreaterThan(2 * bare.factors.collapse);
});

const STOCKY_TIP = { profile: "I", height: 300, width: 150, webThickness: 6, flangeThickness: 14 };

test.each([
  [STOCKY_TIP, 1.3e5, { minorMoment: 3e7 }],
  [STOCKY_TIP, 1e5, { axialForce: 1.2e6 }],
  [{ profile: "pipe", diameter: 200, thickness: 10 }, 7e4, { axialForce: 4e5 }],
])("more load does not hide the crippling of a cantilever's tip: %#", async (section, force, more) => {
  const usageWith = async (others) => {
    const loadCases = [{ pointLoads: [{ at: 585, force, height: "top" }], ...others }];
    const rest = { supports: { ends: "cantilever" }, imperfection: { local: "b/200" }, loadCases };
    return (await caseOf({ member: { length: 600, section }, ...rest })).usage;
  };
  expect(await usageWith(more)).toBeGreaterThan(0.99 * (await usageWith({})));
});

test.each([10, 200])(
  "an end plate bears a load %d long at a cantilever's tip, with its whole lever",
  async (length) => {
    const loaded = (span) =>
      caseOf({
        member: { length: span, section: STOCKY_TIP, transverseStiffeners: { positions: [span], thickness: 15 } },
        supports: { ends: "cantilever", braces: "continuous" },
        loadCases: [{ pointLoads: [{ at: span, force: 1e5, length }] }],
      });
    // The web's plastic shear, and the section's plastic moment.
    expectWithin((await loaded(600)).factors.collapse, (272 * 6 * 355) / Math.sqrt(3) / 1e5, 0.03);
    expectWithin(
      (await loaded(2000)).factors.collapse,
      (355 * (150 * 14 * 286 + (6 * 272 ** 2) / 4)) / 2000 / 1e5,
      0.02,
    );
  },
);

test("the load at which a short bearing crushes a web does not depend on the mesh", async () => {
  const section = { profile: "I", height: 300, width: 150, webThickness: 7, flangeThickness: 11 };
  const [usual, fine] = await Promise.all(
    [undefined, { refinement: 2.5 }].map((mesh) =>
      caseOf({
        member: { length: 900, section },
        ...BRACED,
        imperfection: { local: "b/200" },
        loadCases: [{ pointLoads: [{ at: 450, force: 1e5, length: 30 }] }],
        mesh,
      }),
    ),
  );
  expectWithin(usual.factors.collapse, fine.factors.collapse, 0.02);
  // Web local yielding in AISC 360, J10.2, is fy tw (5 k + N).
  expectWithin(usual.factors.collapse, (355 * 7 * (5 * 11 + 30)) / 1e5, 0.05);
});

test("an axial force does not buckle a cantilever's tip as a free edge, whatever its line load", async () => {
  const section = { profile: "box", height: 200, width: 200, thickness: 2.5 };
  const [cantilever, half] = await Promise.all(
    [
      { length: 600, ends: "cantilever", lineLoad: 1e-3 },
      { length: 1200, ends: "pinned" },
    ].map(({ length, ends, lineLoad }) =>
      caseOf({ member: { length, section }, supports: { ends }, loadCases: [{ axialForce: 2e5, lineLoad }] }),
    ),
  );
  expectWithin(cantilever.usage, half.usage, 0.03);
});

test("a slender beam is not counted to carry more than its critical moment", async () => {
  const section = { profile: "I", height: 200, width: 100, webThickness: 8, flangeThickness: 12 };
  const model = { member: { length: 12_000, section }, imperfection: { bow: "L/1000" }, loadCases: [{ moment: 1 }] };
  const { factors, limit } = await caseOf(model);
  // Timoshenko's, on the walls' mid-lines.
  const [inertia, torsion, euler] = [
    2e6 + (176 * 8 ** 3) / 12,
    (200 * 12 ** 3 + 188 * 8 ** 3) / 3,
    (Math.PI ** 2 * 210_000) / 12_000 ** 2,
  ];
  expect(limit).toBe("buckling");
  expectWithin(
    factors.collapse,
    Math.sqrt(euler * inertia * ((210_000 / 2.6) * torsion + euler * 2e6 * 94 ** 2)),
    0.01,
  );
});

test("a support's confinement lets no section carry more than its plastic moment", async () => {
  const section = { profile: "box", height: 100, width: 100, thickness: 10 };
  const { factors } = await caseOf({ member: { length: 1000, section }, loadCases: [{ moment: [1e7, 0] }] });
  expect(factors.collapse * 1e7).toBeLessThan(1.005 * 355 * ((100 ** 3 - 80 ** 3) / 4));
});

test("a steel with no yield point has the plastic limit of its proof stress", async () => {
  const material = { youngsModulus: 200_000, yieldStress: 300, rambergOsgood: 5 };
  const { factors } = await caseOf({ ...STRUT, material, loadCases: [{ axialForce: 1900 }] });
  expectWithin(factors.plastic, 300, 0.02);
});

test("the search finds a weakest that differs from the first leader in three of its parts", async () => {
  const model = await resolveModel(seededMember(21).model, "check");
  const { trial } = await findWeakest(new Trials(model, "check", {}), model.load, "collapse");
  // That of an exhaustive search. The first leader carries 3.268.
  expectWithin(trial.strength, 3.22, 2e-3);
});
