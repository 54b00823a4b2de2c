// The design check of a mesh or a deck.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { analyze, check, exportDeck, openModel, size } from "crumple";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDeckText } from "../verification/increments.js";
import { pushed, STEEL, squarePlate, sweptMesh } from "./own-meshes.js";
import { crumple, expectWithin, memoryFiles, SEEDED, scratch } from "./support.js";

const first = async (model, options) => (await check(model, options)).cases[0];
const expectFactors = (found, wanted, share) => {
  for (const name of ["buckling", "plastic", "collapse"]) expectWithin(found[name], wanted[name], share);
};
const PANEL = {
  panel: { length: 800, width: 800, thickness: 14 },
  material: STEEL,
  imperfection: { plate: 4, halfWaves: 1 },
  loadCases: [{ axial: 100 }],
};
const PRESSURE = { set: "shell", pressure: 0.1 };
const plate = await first(squarePlate());

describe("a plate of one's own", () => {
  test("has the closed forms' buckling and plastic factors, and the collapse factor of the same panel", async () => {
    // Timoshenko and Gere (1961): k = 4. Transverse shear, and edges that may twist, lower that a little.
    expectWithin(plate.factors.buckling, (4 * Math.PI ** 2 * 210_000 * (14 / 800) ** 2) / (12 * 0.91) / 100, 0.04);
    expectWithin(plate.factors.plastic, 3.55, 0.001);
    expectWithin(plate.factors.collapse, (await first(PANEL)).factors.collapse, 0.02);
    expect(plate).toMatchObject({ usage: 1 / plate.factors.collapse, meshError: null, limit: "peak", passed: true });
  });

  test("collapses under the same load, however large the one that is given", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: -6, max: 4 }), async (power) => {
        const { factors } = await first(squarePlate({ loads: [pushed(1400 * 10 ** power)] }));
        const scaled = Object.fromEntries(
          Object.entries(factors).map(([name, factor]) => [name, factor * 10 ** power]),
        );
        expectFactors(scaled, plate.factors, 1e-3);
      }),
      { ...SEEDED, numRuns: 3 },
    ));

  test("is as strong when it is turned in space, with its modes as deep", async () => {
    const model = squarePlate();
    const [sine, cosine] = [0.6, 0.8];
    const [across, normal] = [
      [0, cosine, sine],
      [0, -sine, cosine],
    ];
    const turned = squarePlate({
      mesh: { ...model.mesh, nodes: model.mesh.nodes.map(([id, x, y]) => [id, x, cosine * y, sine * y]) },
      supports: [
        ...["start", "end", "sides"].map((set) => ({ set, along: normal })),
        { set: "start", fix: ["ux"] },
        { set: [1], along: across },
      ],
    });
    expectFactors((await first(turned)).factors, plate.factors, 1e-3);
  });

  test("has the same factors when its end is moved by as much as that force would move it", async () => {
    const { supports } = squarePlate();
    const move = { set: "end", move: { ux: (-100 / 210_000) * 800 } };
    expectFactors(
      (await first(squarePlate({ loads: undefined, constraints: [], supports: [...supports, move] }))).factors,
      plate.factors,
      2e-3,
    );
  });

  test("holds its earlier steps, whether or not the last gives them again, and before each load case", async () => {
    const collapse = async (rest) => (await first(squarePlate({ loads: undefined, ...rest }))).factors.collapse;
    const held = await collapse({ steps: [{ loads: [PRESSURE] }, { loads: [pushed(1400)] }] });
    expect(held).toBeLessThan(0.95 * plate.factors.collapse);
    expectWithin(await collapse({ steps: [{ loads: [PRESSURE] }, { loads: [PRESSURE, pushed(1400)] }] }), held, 1e-3);
    expectWithin(
      await collapse({ steps: [{ loads: [PRESSURE] }], loadCases: [{ loads: [pushed(1400)] }] }),
      held,
      1e-3,
    );
    expectWithin(
      await collapse({ steps: [{ loads: [pushed(1400)] }, { loads: [pushed(2800)] }] }),
      plate.factors.collapse - 1,
      3e-3,
    );
  });

  test("fails where a held step alone collapses it", async () => {
    const steps = [{ loads: [pushed(5000)] }, { loads: [PRESSURE] }];
    const found = await first(squarePlate({ loads: undefined, steps, design: { allowedUsage: 10 } }));
    expect(found).toMatchObject({ passed: false, limit: "held", factors: { collapse: null } });
    expectWithin(found.usage, 5000 / 1400 / plate.factors.collapse, 0.01);
  });

  test("yields in tension, where it has no mode to take for an imperfection", async () => {
    const { factors, bucklingUsage } = await first(squarePlate({ loads: [pushed(-1400)] }));
    expect([factors.buckling, bucklingUsage]).toEqual([null, 0]);
    expectWithin(factors.collapse, 3.55, 0.002);
  });

  test("is sized by its section's thickness", async () => {
    const model = squarePlate({ loads: [pushed(2800)] });
    const { value, unit } = await size(model, { vary: "sections[0].thickness" });
    const passes = async (thickness) => (await check({ ...model, sections: [{ thickness }] })).passed;
    expect([await passes(value), await passes(value - 0.5), unit]).toEqual([true, false, "mm"]);
  });

  test.each([
    [{ imperfection: undefined }, /needs an imperfection.*amplitude: 4.*imperfection: none/],
    [{ material: { youngsModulus: 210_000 } }, /nothing in the model can yield/],
    [{ imperfection: { amplitude: 400 } }, /too deep for a structure that is 800 long/],
    [{ imperfection: { amplitude: { local: 4 } } }, /imperfection.amplitude.global: is required/],
    [{ loads: undefined, steps: [{ loads: [pushed(200)] }, { loads: [pushed(150)] }] }, /no load that rises/],
    [{ analysis: { largeDisplacements: false } }, /largeDisplacements: is false/],
    [{ loads: undefined, steps: [{ loads: [pushed(100)] }, { loads: [] }] }, /no load that rises/],
    [
      { loadCases: [{ name: "a", loads: [{ set: "lug", force: [1, 0, 0] }] }] },
      /loadCases\[0\].loads\[0\].set: there is no set/,
    ],
    [
      { supports: [...squarePlate().supports, { set: "end", move: { ux: -1 } }], loads: [PRESSURE] },
      /both moves supports and adds loads/,
    ],
  ])("%j is refused", (rest, message) => expect(check(squarePlate(rest))).rejects.toThrow(message));
});

test.each([
  ["a plate", PANEL],
  [
    "a welded, stiffened span",
    {
      ...PANEL,
      panel: { length: 1200, thickness: 9, stiffeners: { spacing: 450, count: 1, section: "T100x7+50x8" } },
      supports: { unloadedEdges: "symmetric" },
      imperfection: { plate: 2, halfWaves: 3, column: 1.2, stiffener: 1 },
      residualStress: { compression: 0.1 },
      mesh: { refinement: 0.8 },
    },
  ],
  ["a plate under pressure", { ...PANEL, loadCases: [{ axial: 100, pressure: 0.1 }] }],
])("%s and its exported deck have the same factors", async (_, model) => {
  const deck = await readDeckText((await exportDeck(model)).text);
  const [{ factors }, ofDeck] = [await first(model), await first(deck, { imperfection: 0 })];
  expectFactors(ofDeck.factors, { ...factors, plastic: factors.plastic ?? ofDeck.factors.plastic }, 0.01);
});

describe("a strip of 1000 x 100 x 20 on a pin and a roller", () => {
  const strip = (rest) =>
    squarePlate({
      mesh: sweptMesh(
        [
          [0, 0],
          [100, 0],
        ],
        { length: 1000, along: 11, across: 1 },
      ),
      sections: [{ thickness: 20, points: 16 }],
      supports: squarePlate().supports.filter(({ set }) => set !== "sides"),
      ...rest,
    });
  const LIMIT_PRESSURE = (8 * 355 * 20 ** 2) / 4 / 1000 ** 2;
  const EULER = (Math.PI ** 2 * 210_000 * 20 ** 3) / 12 / 1000 ** 2;

  test("fails at its plastic limit of 8 Mp / L^2, whatever it would carry once it has sagged", async () => {
    const loads = [{ set: "shell", pressure: 2 * LIMIT_PRESSURE }];
    const found = await first(strip({ loads, imperfection: "none" }));
    expect(found).toMatchObject({ passed: false, limit: "yield", factors: { plastic: found.factors.collapse } });
    expectWithin(found.usage, 2, 0.04);
    const held = await first(
      strip({ loads: undefined, steps: [{ loads }, { loads: [pushed(-10)] }], imperfection: "none" }),
    );
    expect(held).toMatchObject({ passed: false, limit: "held" });
  });

  test("is bowed whichever of its modes the model lists, and whichever class has the depth", async () => {
    const usageWith = async (imperfection) => (await first(strip({ loads: [pushed(EULER)], imperfection }))).usage;
    const bowed = await usageWith({ modes: [{ mode: 1, amplitude: 1 }] });
    expect(bowed).toBeGreaterThan(1.05);
    expectWithin(await usageWith({ modes: [{ mode: 2, amplitude: 1 }] }), bowed, 0.02);
    expectWithin(await usageWith({ amplitude: { local: 0.01, global: 1 } }), bowed, 0.02);
  });

  test("lets a load case grow that relieves a held load, until it yields in tension", async () => {
    const { factors } = await first(
      strip({
        loads: undefined,
        steps: [{ loads: [pushed(500)] }],
        loadCases: [{ loads: [pushed(-200)] }],
        imperfection: "none",
      }),
    );
    expectWithin(factors.collapse, (500 + 355 * 20) / 200, 0.005);
  });
});

describe("a survey", () => {
  const deflection = (x, y) => 4 * Math.sin((Math.PI * x) / 800) * Math.sin((Math.PI * y) / 800);
  const places = fc.sample(fc.noBias(fc.tuple(fc.integer({ min: 0, max: 800 }), fc.integer({ min: 0, max: 800 }))), {
    ...SEEDED,
    numRuns: 150,
  });
  const measured = places.map(([x, y]) => ({ x, y, z: deflection(x, y) }));

  test("of a sine, at scattered points, gives a mesh and a panel the strength that the sine does", async () => {
    expectWithin((await first(squarePlate({ imperfection: { measured } }))).usage, plate.usage, 0.005);
    expectWithin((await first({ ...PANEL, imperfection: { measured } })).usage, (await first(PANEL)).usage, 0.005);
  });

  const open = (table) =>
    openModel(
      "m.json",
      memoryFiles({
        "m.json": JSON.stringify({ ...PANEL, imperfection: { measured: "scan.csv" } }),
        "scan.csv": table,
      }),
    );
  const strength = async (table) => {
    const { model, located } = await open(table);
    return (await located(() => analyze(model))).ultimate.ratio;
  };
  const table = (heading, row) => [heading, ...measured.map(row)].join("\n");

  test("is read from a table of places, of deviations along the normal, or of moves, in any units", async () => {
    const plain = await strength(table("x,y,z", ({ x, y, z }) => [x, y, z.toFixed(4)]));
    expectWithin(
      await strength(
        table("X (m);Y (m);w", ({ x, y, z }) => [(x / 1000).toFixed(4), (y / 1000).toFixed(4), z.toFixed(4)].join(";")),
      ),
      plain,
      1e-4,
    );
    expectWithin(await strength(table("x,y,z,dz", ({ x, y, z }) => [x, y, 0, z.toFixed(4)])), plain, 1e-4);
  });

  test.each([
    [table("x,y,z", ({ x, y }) => [x / 1000, y / 1000, 0]), /reach over 0.\d+, but the model over 800/],
    [table("x,y,z", ({ x, y }) => [x, y, 1500]), /too far from the model/],
    [table("x,y", ({ x, y }) => [x, y]), /scan.csv:2: has no deviation/],
    [table("x,y,height", ({ x, y }) => [x, y, 0]), /scan.csv:1: "height" is not a column of a survey/],
  ])("that does not fit is refused: %#", (text, message) => expect(strength(text)).rejects.toThrow(message));
});

test("the commands carry a mesh to its collapse, and check its deck", () => {
  const model = squarePlate({ imperfection: { modes: [{ mode: 1, amplitude: 4 }] }, analysis: { until: "collapse" } });
  const folder = scratch({ "m.json": JSON.stringify(model) });
  const run = crumple(folder, "run", "m.json");
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(run.stdout).toMatch(/^ +Collapse factor +2\.22\d × the loads\n/);
  crumple(folder, "export", "m.json", "--out", "m.inp");
  expect(crumple(folder, "check", "m.inp").status).toBe(2);
  for (const depth of ["0", "4"]) {
    const { status, stdout } = crumple(folder, "check", "m.inp", "--imperfection", depth, "--json");
    expect(status).toBe(0);
    expectFactors(JSON.parse(stdout).cases[0].factors, plate.factors, 2e-3);
  }
  expect(readFileSync(join(folder, "m-results/report.html"), "utf8")).toMatch(/PASSED.*GMNIA.*--imperfection 4/s);
});
