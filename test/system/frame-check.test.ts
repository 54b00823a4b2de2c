// The design check of struts: what is imperfect, what is held, and what grows.
import { analyze, check } from "crumple";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDeckText } from "../../verification/increments.js";
import { STEEL } from "../own-meshes.js";
import { expectWithin, SEEDED } from "../support.js";

const PIPE = { profile: "pipe", diameter: 114.3, thickness: 6 };
const first = async (model, options) => (await check(model, options)).cases[0];
const push = (kN, strut = 0) => ({ set: `head${strut}`, force: [-1000 * kN, 0, 0] });

/** Pinned struts of these lengths, side by side and not joined. */
function struts(lengths, rest, { type = "B32", count = 4, properties = PIPE } = {}) {
  const order = type === "B32" ? 2 : 1;
  const ids = lengths.map((_, strut) => Array.from({ length: order * count + 1 }, (_, at) => 100 * strut + at + 1));
  const connectivity = ids.flatMap((own) =>
    Array.from({ length: count }, (_, at) => [own[at], ...own.slice(order * at, order * (at + 1) + 1)]),
  );
  return {
    mesh: {
      nodes: ids.flatMap((own, strut) =>
        own.map((id, at) => [id, (lengths[strut] * at) / (order * count), 500 * strut, 0]),
      ),
      elements: [{ type, connectivity }],
      nodeSets: Object.fromEntries(ids.map((own, strut) => [`head${strut}`, own.slice(-1)])),
    },
    material: STEEL,
    sections: [{ properties }],
    supports: ids.flatMap((own) => [
      { set: own.slice(0, 1), fix: ["ux", "uy", "uz", "rx"] },
      { set: own.slice(-1), fix: ["uy", "uz"] },
    ]),
    imperfection: { amplitude: 4 },
    ...rest,
  };
}

/** In kN. */
const strength = (await first(struts([4000], { loads: [push(1)] }))).factors.collapse;

test("a strut collapses just above the load at which it first yields", () => {
  // Ayrton and Perry (1886), for a bow of 4 mm.
  const [area, inertia] = [(Math.PI * (114.3 ** 2 - 102.3 ** 2)) / 4, (Math.PI * (114.3 ** 4 - 102.3 ** 4)) / 64];
  const [euler, squash] = [(Math.PI ** 2 * 210 * inertia) / 4000 ** 2, 0.355 * area];
  const half = (squash + (1 + (4 * 57.15 * area) / inertia) * euler) / 2;
  expectWithin(strength, half - Math.sqrt(half ** 2 - squash * euler), 0.015);
});

test("a stocky strut is no stronger for a slender one beside it, which buckles first", async () => {
  const alone = await first(struts([2000], { loads: [push(600)] }));
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 4000, max: 9000 }), async (length) => {
      const slender = push(250 * (4000 / length) ** 2, 1);
      const both = await first(struts([2000, length], { loads: [push(600), slender] }));
      expect(both.factors.buckling).toBeLessThan(alone.factors.buckling / 1.5);
      expectWithin(both.usage, alone.usage, 0.005);
    }),
    { ...SEEDED, numRuns: 2 },
  );
});

test("a cantilever that is too coarse for its hinge does not pass more than its plastic moment", async () => {
  const plastic = (355 * (114.3 ** 3 - 102.3 ** 3)) / 6;
  const under = (share, count) => {
    const loads = [{ set: "head0", force: [0, (share * plastic) / 1000, 0] }];
    const supports = [{ set: [1], fix: ["ux", "uy", "uz", "rx", "ry", "rz"] }];
    return first(struts([1000], { loads, supports, imperfection: "none" }, { type: "B31", count }));
  };
  const over = await under(1.1, 2);
  expect([over.usage < 1, over.passed, (await under(0.4, 2)).passed, (await under(0.9, 30)).passed]).toEqual([
    true,
    false,
    true,
    true,
  ]);
});

describe("under held loads", () => {
  const steps = [{ loads: [push(200)] }];

  test("a load case is added to them, even at their place", async () => {
    const { factors } = await first(struts([4000], { steps, loadCases: [{ loads: [push(150)] }] }));
    expectWithin(200 + 150 * factors.collapse, strength, 0.003);
  });

  test("an allowed usage below 1 gives them their margin too", async () => {
    const rest = { steps, loadCases: [{ loads: [push(1)] }] };
    const verdicts = [0.98, 1.02].map(
      async (share) =>
        (await first(struts([4000], { ...rest, design: { allowedUsage: (share * 201) / strength } }))).passed,
    );
    expect(await Promise.all(verdicts)).toEqual([false, true]);
  });

  test("the material factor acts on them too", async () => {
    const usage = async (materialFactor) =>
      (await first(struts([4000], { steps, loadCases: [{ loads: [push(50)] }], design: { materialFactor } }))).usage;
    expectWithin(await usage(strength / 250), 1, 0.01);
    expectWithin(await usage(2), (2 * 200) / strength, 0.01);
  });

  test("a load that is reversed grows from zero", async () => {
    const { factors } = await first(struts([4000], { steps: [{ loads: [push(-300)] }, ...steps] }));
    expectWithin(200 * factors.collapse, strength, 0.003);
  });
});

describe("a deck", () => {
  const nodes = Array.from({ length: 9 }, (_, at) => `${at + 1},${500 * at},0,0`).join("\n");
  const collapse = async (steps) => {
    const text = `*NODE\n${nodes}\n*ELEMENT,TYPE=B32,ELSET=C\n1,1,2,3\n2,3,4,5\n3,5,6,7\n4,7,8,9
*MATERIAL,NAME=S\n*ELASTIC\n210000,.3\n*PLASTIC\n355,0\n*BEAM SECTION,ELSET=C,MATERIAL=S,SECTION=PIPE\n57.15,6\n0,1,0
*BOUNDARY\n1,1,4\n9,2,3\n*AMPLITUDE,NAME=A,DEFINITION=SMOOTH STEP\n0,0,1,1
${steps.map((loads) => `*STEP,NLGEOM\n*STATIC\n0.1,1\n${loads}\n*END STEP`).join("\n")}`;
    return (await first(await readDeckText(text), { imperfection: 4 })).factors.collapse;
  };

  test.each([
    ["follows a smooth amplitude", ["*CLOAD,AMPLITUDE=A\n9,1,-1e5"]],
    ["takes an earlier load away", ["*CLOAD\n8,1,2e5", "*CLOAD,OP=NEW\n9,1,-1e5"]],
  ])("that %s has the strength of its final loads", async (_, steps) =>
    expectWithin(100 * (await collapse(steps)), strength, 0.003),
  );
});

test("a mesh with few unknowns has each of its modes twice, for its two directions, and no others", async () => {
  const analysis = { type: "buckling", modes: 8 };
  const model = struts([4000], { loads: [push(300)], imperfection: undefined, analysis }, { type: "B31", count: 2 });
  const { factors } = (await analyze(model)).buckling;
  expect(factors).toHaveLength(8);
  for (const mode of [0, 2, 4, 6]) expectWithin(factors[mode], factors[mode + 1], 1e-6);
});

test.each([
  [{ type: "B31", count: 1 }, /only rotates the nodes.*divide it further/],
  [
    { properties: { profile: "general", area: 2041, inertia1: 3e6, inertia2: 3e6, torsionConstant: 6e6 } },
    /nothing in the model can yield/,
  ],
])("a strut of %j is refused", (options, message) =>
  expect(check(struts([4000], { loads: [push(450)] }, options))).rejects.toThrow(message),
);
