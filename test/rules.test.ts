// What must hold of the design formulas for any structure.
import { estimate } from "crumple";
import { describe, expect, test } from "vitest";
import { comparedCylinders, comparedMembers, comparedPanels } from "../verification/rule-structures.js";
import { expectWithin } from "./support.js";

const rulesOf = async (model) => (await estimate(model)).cases[0].rules;
const ruleOf = async (model, name) => (await rulesOf(model)).find(({ rule }) => rule === name);
const every = (step, list) => list.filter((_, index) => index % step === 0).map(({ name, model }) => [name, model]);
const withLoads = (model, change) => ({ ...model, loadCases: [change(model.loadCases[0])] });

async function expectSame(first, second, ratio = 1, tolerance = 1e-5) {
  const [ofFirst, ofSecond] = await Promise.all([first, second].map(rulesOf));
  expect(ofSecond.map(({ inRange }) => inRange)).toEqual(ofFirst.map(({ inRange }) => inRange));
  for (const [index, { usage, inRange }] of ofFirst.entries())
    if (inRange) expectWithin(ofSecond[index].usage, ratio * usage, tolerance);
  return ofFirst.some(({ inRange }) => inRange);
}

async function expectAlike(...models) {
  expect(await expectSame(...models)).toBe(true);
}

const times = (value, factor) => {
  if (typeof value === "number") return factor * value;
  if (Array.isArray(value)) return value.map((own) => times(own, factor));
  return typeof value === "object" ? { ...value, force: factor * value.force } : value;
};

const [PANELS, MEMBERS, CYLINDERS] = [
  every(13, comparedPanels()),
  every(7, comparedMembers()),
  every(13, comparedCylinders()),
];

test.each([...PANELS.filter(([, model]) => !model.loadCases[0].pressure), ...MEMBERS, ...CYLINDERS])(
  "%s: a rule's usage is in proportion to the loads, and to the material factor",
  async (_, model) => {
    const scaled = withLoads(model, (load) =>
      Object.fromEntries(Object.entries(load).map(([key, value]) => [key, times(value, 0.37)])),
    );
    await expectSame(model, { ...scaled, design: { materialFactor: 1.1 } }, 0.37 * 1.1);
  },
);

describe("the way that a model is written has no effect", () => {
  const material = { yieldStress: 355 };

  test("a plate that is turned by a right angle, with its shear reversed", async () => {
    const plate = (length, width, load) => ({ panel: { length, width, thickness: 11 }, material, loadCases: [load] });
    await expectAlike(
      plate(2000, 700, { axial: 90, transverse: 30, shear: 40 }),
      plate(700, 2000, { axial: 30, transverse: 90, shear: -40 }),
    );
  });

  test("a gradient that is written from its other side", async () => {
    const plate = (axial, gradient) => ({
      panel: { length: 3000, width: 1000, thickness: 8 },
      material,
      load: { gradient },
      loadCases: [{ axial }],
    });
    await expectAlike(plate(150, 1.5), plate(-75, 3));
  });

  const girder = (section, load) => ({
    member: { length: 9000, section, transverseStiffeners: { spacing: 3000, thickness: 12 } },
    material,
    supports: { braces: [3000] },
    loadCases: [load],
  });
  const sizes = { profile: "I", height: 1000, webThickness: 7 };
  const [heavy, light] = [
    [380, 25],
    [260, 12],
  ];
  const flanges = ([width, flangeThickness], [bottomWidth, bottomThickness]) => ({
    ...sizes,
    width,
    flangeThickness,
    bottomWidth,
    bottomThickness,
  });

  test("a girder that is turned over with its loads", async () => {
    const load = (sign, height) => ({
      axialForce: 2e5,
      moment: [sign * 3e8, 0],
      minorMoment: 4e6,
      pointLoads: [{ at: 4500, force: sign * 2e5, length: 200, height }],
    });
    await expectAlike(
      girder(flanges(heavy, light), load(1, "top")),
      girder(flanges(light, heavy), load(-1, "bottom")),
      1,
      1e-3,
    );
  });

  test("a box that lies on its side", async () => {
    const box = (height, width, load) => ({
      member: { length: 7000, section: { profile: "box", height, width, thickness: 6 } },
      material,
      loadCases: [{ axialForce: 3e5, ...load }],
    });
    await expectAlike(
      box(400, 180, { moment: 6e7, minorMoment: 1e7 }),
      box(180, 400, { moment: 1e7, minorMoment: 6e7 }),
      1,
      1e-3,
    );
  });

  test("a channel by its profile, and by its mid-line in any order", async () => {
    const member = (section) => ({
      member: { length: 2500, section },
      material,
      loadCases: [{ axialForce: 5e4, moment: 4e6 }],
    });
    const points = [
      [78, 198],
      [0, 100],
      [0, 2],
      [78, 2],
      [0, 198],
    ];
    const strips = [
      [3, 2, 4],
      [1, 5, 4],
      [3, 4, 4],
      [5, 2, 4],
    ];
    await expectAlike(
      member({ profile: "channel", height: 200, width: 80, thickness: 4 }),
      member({ points, strips }),
      1,
      1e-3,
    );
  });

  test("a cylinder in one course or two, with its moment and torque reversed", async () => {
    const tower = (courses, sign) => ({
      cylinder: { radius: 2000, courses },
      material,
      loadCases: [{ moment: sign * 2e10, torque: sign * 3e9, pressure: 0.05 }],
    });
    await expectAlike(
      tower([{ length: 9000, thickness: 20 }], 1),
      tower(
        [4000, 5000].map((length) => ({ length, thickness: 20 })),
        -1,
      ),
    );
  });
});

describe("a girder's web under point loads", () => {
  const usageOf = async (
    pointLoads,
    transverseStiffeners = { spacing: 1500, width: 100, thickness: 12 },
    wanted = "6.2",
  ) => {
    const section = { profile: "I", height: 940, width: 250, webThickness: 8, flangeThickness: 20 };
    const model = {
      member: { length: 4500, section, transverseStiffeners },
      material: { yieldStress: 355 },
      supports: { braces: "continuous" },
      loadCases: [{ pointLoads }],
    };
    const { checks, inRange } = await ruleOf(model, "EN 1993-1-5");
    return inRange ? (checks.find(({ clause }) => clause === wanted)?.usage ?? 0) : null;
  };
  const load = (at, length, force = 9e5, height = "top") => ({ at, length, force, height });

  test("bears a load alike, whether that is written whole or in parts", async () => {
    const whole = await usageOf([load(2250, 200)]);
    expectWithin(await usageOf([load(2250, 200, 3e5), load(2250, 200, 6e5)]), whole, 1e-9);
    expectWithin(await usageOf([load(2200, 100, 4.5e5), load(2300, 100, 4.5e5)]), whole, 1e-9);
  });

  test("is not relieved by a load that just touches a stiffener, or lies just below the flange", async () => {
    expectWithin(await usageOf([load(1599, 200)]), await usageOf([load(1601, 200)]), 0.01);
    expectWithin(await usageOf([load(2250, 1510)]), await usageOf([load(2250, 1490)]), 0.02);
    expectWithin(await usageOf([load(2250, 200, 9e5, 925)]), await usageOf([load(2250, 200)]), 0.01);
  });

  test("is relieved by a stiffener under the load, unless that is a token one", async () => {
    expect(await usageOf([load(1500, 200)])).toBe(0);
    expect(await usageOf([load(1500, 200)], { spacing: 1500, width: 10, thickness: 2 })).toBeNull();
  });

  test("hands its load to a pair of stiffeners as a strut, and is out of range for a single one", async () => {
    const pair = { spacing: 1500, width: 100, thickness: 12 };
    // By hand: A = 208 x 12 + 30 x 0.8136 x 8^2 = 4058, i = 47.11, lambda = 900 / (47.11 x 75.68) = 0.2524, and chi = 0.9734.
    const byHand = 9e5 / (0.9734 * 4058 * 355);
    expectWithin(await usageOf([load(1500, 200)], pair, "9.4"), byHand, 1e-3);
    expectWithin(await usageOf([load(1500, 200, 3e5), load(1500, 100, 6e5)], pair, "9.4"), byHand, 1e-3);
    expectWithin(await usageOf([load(1550, 200)], pair, "9.4"), byHand / 2, 1e-3);
    expect(await usageOf([load(1500, 200)], { ...pair, side: "left" })).toBeNull();
    expect(await usageOf([load(2250, 200)], { ...pair, side: "left" })).toBeGreaterThan(0);
  });
});

describe("closed forms", () => {
  test("a web that an axial force takes out of class 2 has no plastic moment", async () => {
    const section = { profile: "I", height: 600, width: 150, webThickness: 10, flangeThickness: 12 };
    const figuresUnder = async (axialForce) => {
      const model = {
        member: { length: 2000, section },
        material: { yieldStress: 355 },
        supports: { braces: "continuous" },
        loadCases: [{ axialForce, moment: 5.2e8 }],
      };
      return (await ruleOf(model, "EN 1993-1-1")).checks[0].figures;
    };
    expectWithin((await figuresUnder(5e4))["MyR (kN m)"], 355e-6 * (1800 * 588 + (10 * 576 ** 2) / 4), 1e-3);
    expectWithin((await figuresUnder(5e5))["MyR (kN m)"], (355e-6 * (150 * 600 ** 3 - 140 * 576 ** 3)) / 3600, 1e-3);
  });

  test("a short pipe's moment falls by (2 V / Vpl - 1)^2", async () => {
    const model = {
      member: { length: 600, section: { profile: "pipe", diameter: 300, thickness: 8 } },
      material: { yieldStress: 355 },
      loadCases: [{ moment: [2.3e8, -2.3e8] }],
    };
    const { usage, clause } = await ruleOf(model, "EN 1993-1-1");
    const [bending, shear] = [2.3e8 / (355 * 8 * 292 ** 2), (4.6e8 / 600 / (2 * 292 * 8 * 355)) * Math.sqrt(3)];
    expect(clause).toBe("6.2.8");
    expectWithin(bending / usage + ((2 * shear) / usage - 1) ** 2, 1, 1e-3);
  });

  test("under a tension, every rule for a plate is von Mises's condition", async () => {
    const model = {
      panel: { length: 2000, width: 700, thickness: 40 },
      material: { yieldStress: 235 },
      loadCases: [{ axial: -120, transverse: -40, shear: 30 }],
    };
    for (const { usage } of await rulesOf(model))
      expectWithin(usage, Math.sqrt(120 ** 2 - 4800 + 40 ** 2 + 2700) / 235, 1e-6);
  });

  test("a continuous stiffener under a pressure alone yields at q l^2 / 12", async () => {
    const model = {
      panel: { length: 4000, thickness: 30, stiffeners: { spacing: 600, section: "FB150x30" } },
      material: { yieldStress: 235 },
      supports: { loadedEdges: "continuous", unloadedEdges: "continuous" },
      loadCases: [{ pressure: 0.05 }],
    };
    const centroid = (4500 * 90) / 22_500;
    const inertia = 18_000 * (75 + centroid ** 2) + 4500 * (1875 + (90 - centroid) ** 2);
    const { usage, clause } = await ruleOf(model, "DNV-RP-C201");
    expect(clause).toBe("7.7.1");
    expectWithin(usage, ((0.05 * 600 * 4000 ** 2) / 12 / inertia) * ((165 - centroid) / 235), 1e-6);
  });

  test("a braced I has its plastic moment in class 2, and its elastic one in class 3", async () => {
    const usageWith = async (tw) => {
      const section = { profile: "I", height: 640, width: 250, webThickness: tw, flangeThickness: 20 };
      const model = {
        member: { length: 5000, section },
        material: { yieldStress: 235 },
        supports: { braces: "continuous" },
        loadCases: [{ moment: 5e8 }],
      };
      return (await ruleOf(model, "EN 1993-1-1")).usage;
    };
    expectWithin(await usageWith(8), 5e8 / (235 * (5000 * 620 + (8 * 600 ** 2) / 4)), 1e-3);
    expectWithin(await usageWith(6), (5e8 * 320 * 12) / (235 * (250 * 640 ** 3 - 244 * 600 ** 3)), 1e-3);
  });

  test("a hat with its brims in compression tips over about its weak axis, at the strips' critical moment", async () => {
    const section = { profile: "hat", height: 80, width: 80, thickness: 2.5, lip: 30 };
    const model = { member: { length: 3000, section }, material: { yieldStress: 355 }, loadCases: [{ moment: -1e6 }] };
    const { wholeLength } = (await estimate(model)).estimates[0];
    expectWithin((await ruleOf(model, "AISI S100")).usage, 1 / wholeLength.factor, 0.01);
  });

  test("a slender box's stub has four of Winter's effective widths", async () => {
    const model = {
      member: { length: 800, section: { profile: "box", height: 410, width: 410, thickness: 5 } },
      material: { yieldStress: 355, youngsModulus: 210_000 },
      loadCases: [{ axialForce: 1e6 }],
    };
    const slenderness = 80 / (28.4 * Math.sqrt(235 / 355) * 2);
    const area = 4 * 5 * (5 + (400 * (slenderness - 0.22)) / slenderness ** 2);
    expectWithin((await ruleOf(model, "EN 1993-1-5")).usage, 1e6 / (355 * area), 2e-3);
  });
});

test.each([
  [
    "a curved panel",
    { panel: { length: 2000, width: 700, thickness: 10, curvature: { radius: 9000 } }, loadCases: [{ axial: 50 }] },
    "flat",
  ],
  [
    "aluminium",
    {
      panel: { length: 2000, width: 700, thickness: 10 },
      material: { yieldStress: 250, youngsModulus: 70_000 },
      loadCases: [{ axial: 50 }],
    },
    "steel",
  ],
  [
    "a beam with a hole",
    {
      member: {
        length: 4000,
        section: { profile: "channel", height: 300, width: 80, thickness: 4 },
        holes: [{ at: 900, diameter: 100 }],
      },
      loadCases: [{ moment: 1e7 }],
    },
    "holes",
  ],
  [
    "a cylinder whose rings buckle before its wall",
    {
      cylinder: { radius: 2000, length: 9000, thickness: 10, rings: { spacing: 1000, section: "FB40x6" } },
      loadCases: [{ pressure: 0.2 }],
    },
    "rings",
  ],
  [
    "a thin box under a sideways shear",
    {
      member: { length: 600, section: { profile: "box", height: 600, width: 600, thickness: 5 } },
      loadCases: [{ minorMoment: [3e8, -3e8] }],
    },
    "sideways",
  ],
  [
    "a stepped wall under a pressure",
    {
      cylinder: { radius: 2000, courses: [20, 12].map((thickness) => ({ length: 3000, thickness })) },
      loadCases: [{ pressure: 0.1 }],
    },
    "one thickness",
  ],
])("%s is outside every rule's range, and gets no verdict", async (_, model, reason) => {
  const rules = await rulesOf({ material: { yieldStress: 355 }, ...model });
  expect(rules.length).toBeGreaterThan(1);
  for (const rule of rules) {
    expect(rule).toMatchObject({ inRange: false, usage: null, passed: null, checks: [] });
    expect(rule.outOfRange.join()).toContain(reason);
  }
});
