// The one search, and the mesh's error.
import { analyze, check } from "crumple";
import { expect, test } from "vitest";
import { searchCheck } from "../../verification/assessment.js";
import { CONTINUOUS } from "../../verification/continuous-panels.js";
import { expectChecks, expectWithin } from "../support.js";

const plate = (length, width, thickness, loadCase, rest = {}) => ({
  panel: { length, width, thickness },
  material: { yieldStress: 355 },
  supports: { inPlane: "straight" },
  loadCases: [loadCase],
  ...rest,
});
const first = async (model) => (await check(model)).cases[0];
const BIAXIAL = { axial: 200, transverse: 6.6667 };

// In these, one half-wave is a little weaker than square buckles, and one more half-wave than those is far weaker still.
test.each([
  plate(1600, 800, 10, BIAXIAL),
  plate(1600, 800, 10, BIAXIAL, { supports: CONTINUOUS }),
  plate(2400, 800, 10, BIAXIAL),
  plate(2400, 800, 12, { axial: 205, transverse: 41 }),
  plate(2800, 850, 10, { axial: 180, transverse: 33 }, { material: { yieldStress: 315 } }),
])("a plate under two stresses fails as it does with every candidate run in full: %#", async (model) => {
  const found = await searchCheck("plate", model);
  expectChecks([found]);
  expect(found.value).toBeGreaterThan(1);
});

test("a plate whose two lowest modes are close has the same one on every mesh", async () =>
  expectChecks([
    await searchCheck("plate", plate(833, 677, 9, { axial: 166 }, { supports: {}, load: { gradient: 1.56 } })),
  ]));

const CLAMPED = {
  supports: { loadedEdges: "clamped", unloadedEdges: "clamped", inPlane: "straight" },
  imperfection: { halfWaves: 2, plate: 3 },
};

test("the default mesh is refined where its error may be over 2 %, and a mesh that is given is not", async () => {
  const model = plate(900, 660, 10.5, { axial: 188, pressure: -0.059 }, CLAMPED);
  const [own, given, fine] = [
    await analyze(model),
    ...(await Promise.all([1, 2.5].map((refinement) => analyze({ ...model, mesh: { refinement } })))),
  ];
  expect([own.defaults["mesh.refinement"], given.refinements]).toEqual([1.5, undefined]);
  expect(own.refinements[0].value).toBe(given.ultimate.ratio);
  expectWithin(own.ultimate.ratio, fine.ultimate.ratio, 0.01);
});

test("a case does not pass by the error of a mesh that is too coarse", async () => {
  const coarse = plate(900, 660, 10.5, { axial: 100 }, { ...CLAMPED, mesh: { refinement: 0.5 } });
  const { usage, meshError } = await first(coarse);
  const converged = await first({ ...coarse, mesh: { refinement: 2 } });
  expect(meshError).toBeGreaterThan(0.02);
  expect(usage * (1 + meshError)).toBeGreaterThan(converged.usage);
  expect((await first({ ...coarse, design: { allowedUsage: 1.01 * usage } })).passed).toBe(false);
});

test.each([
  // The IACS angle for HP200x9 has a web of 180.26 x 9 and a flange of 36.85 x 19.74.
  [
    "HP200x9",
    [
      [9, 180.26],
      [36.85, 19.74],
    ],
  ],
  [
    "T150x10+80x20",
    [
      [10, 150],
      [80, 20],
    ],
  ],
  ["FB160x12", [[12, 160]]],
])("a long strut of %s buckles at Euler's stress for its section as it is built", async (section, parts) => {
  let [area, moment, inertia, base] = [0, 0, 0, 0];
  for (const [width, height] of [[700, 12], ...parts]) {
    const [low, high] = [base, base + height];
    [area, moment, inertia] = [
      area + width * height,
      moment + (width * (high ** 2 - low ** 2)) / 2,
      inertia + (width * (high ** 3 - low ** 3)) / 3,
    ];
    base = high;
  }
  const { buckling, unitStresses } = await analyze({
    panel: { length: 12_000, thickness: 12, stiffeners: { spacing: 700, section } },
    material: { yieldStress: 355 },
    supports: { unloadedEdges: "continuous" },
    analysis: { type: "buckling", modes: 1 },
    mesh: { refinement: 0.3 },
  });
  expectWithin(
    buckling.factors[0] * unitStresses.axial,
    (Math.PI ** 2 * 206_000 * (inertia - moment ** 2 / area)) / area / 12_000 ** 2,
    0.01,
  );
});
