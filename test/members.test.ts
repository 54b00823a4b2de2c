// What can be known of a member without following it to collapse. test/system/members.test.ts has the rest.
import { analyze, estimate, solve } from "crumple";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveModel } from "../src/kinds/index.js";
import { forcesAt } from "../src/kinds/member/beam-theory.js";
import { boundsOf } from "../src/kinds/member/bounds.js";
import { MeshRule } from "../src/plates/mesh-rule.js";
import { Bench } from "../src/verify/bench.js";
import { CLOSED_FORMS, STEEL } from "../src/verify/models/member-models.js";
import { closedFormCheck } from "../src/verify/suites/members.js";
import { curveCheck } from "../verification/strips.js";
import { expectChecks, expectWithin, SEEDED } from "./support.js";

const I = { profile: "I", height: 400, width: 200, webThickness: 8, flangeThickness: 16 };
const member = (section, rest = {}, own = {}) => ({
  member: { length: 4000, section, ...own },
  material: STEEL,
  ...rest,
});
const stripsOf = async (model) => (await estimate(model)).estimates[0];

test("the properties of an I, a box and a channel are those of the textbook", async () => {
  const ofI = (await stripsOf(member(I))).section;
  expectWithin(ofI.area, 2 * 200 * 16 + 368 * 8, 1e-9);
  expectWithin(ofI.inertia[1], (200 * 400 ** 3 - 192 * 368 ** 3) / 12, 1e-3);
  expectWithin(ofI.plasticMoment[1], 355 * (200 * 16 * 384 + (8 * 368 ** 2) / 4), 1e-3);
  expectWithin(ofI.warpingConstant, (16 * 200 ** 3 * 384 ** 2) / 24, 1e-6);
  // Bredt's formula, and the walls' own stiffness.
  const ofBox = (await stripsOf(member({ profile: "box", height: 205, width: 105, thickness: 5 }))).section;
  expectWithin(ofBox.torsionConstant, (4 * (200 * 100) ** 2 * 5) / 600 + (600 * 5 ** 3) / 3, 1e-6);
  const ofChannel = (await stripsOf(member({ profile: "channel", height: 102, width: 61, thickness: 2 }))).section;
  expectWithin(ofChannel.shearCentre[0], (-3 * 60 ** 2) / (6 * 60 + 100), 1e-6);
});

test("a square box's signature curve has a plate's k = 4 at its minimum, and ends in Euler's load", async () => {
  const box = member(
    { profile: "box", height: 202, width: 202, thickness: 2 },
    { loadCases: [{ axialForce: 1600 }] },
    { length: 20_000 },
  );
  const { minima, wholeLength } = await stripsOf(box);
  expect(minima[0].mode).toBe("local");
  expectWithin(minima[0].halfWavelength, 200, 0.02);
  expectWithin(minima[0].factor, (4 * Math.PI ** 2 * 210_000) / 10.92 / 100 ** 2, 0.003);
  expect(wholeLength.mode).toBe("global");
  expectWithin(wholeLength.factor, (Math.PI ** 2 * 210_000 * 200 ** 2) / 6 / 20_000 ** 2, 0.01);
});

test("a mid-line's signature does not depend on how it is turned, numbered or divided", async () => {
  const outline = [
    [60, 20],
    [60, 0],
    [0, 0],
    [0, 150],
    [60, 150],
    [60, 130],
  ];
  const minimaOf = async (points) => {
    const strips = points.slice(1).map((_, strip) => [strip + 1, strip + 2, 2]);
    return (await stripsOf(member({ points, strips }))).minima;
  };
  const plain = await minimaOf(outline);
  expect(plain.map(({ mode }) => mode)).toEqual(["local", "distortional"]);
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 0, max: 359 }),
      fc.boolean(),
      fc.integer({ min: 1, max: 149 }),
      async (degrees, isReversed, cut) => {
        const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
        const points = outline.toSpliced(3, 0, [0, cut]).map(([y, z]) => [500 + cos * y - sin * z, sin * y + cos * z]);
        const minima = await minimaOf(isReversed ? points.reverse() : points);
        expect(minima.map(({ mode }) => mode)).toEqual(["local", "distortional"]);
        for (const [at, { factor }] of minima.entries()) expectWithin(factor, plain[at].factor, 1e-3);
      },
    ),
    { ...SEEDED, numRuns: 5 },
  );
});

test("the moments of a fixed beam and of a cantilever are those of the textbook", async () => {
  const momentsOf = async (ends, loadCase) => {
    const { data, load } = await resolveModel(member(I, { supports: { ends }, loadCases: [loadCase] }), "run");
    return [0, 4000].map((x) => forcesAt(data, load, x).moments[1]);
  };
  const [first, second] = await momentsOf("fixed", { pointLoads: [{ at: 1000, force: 1e3, length: 1 }] });
  expectWithin(first, (-1e3 * 1000 * 3000 ** 2) / 4000 ** 2, 1e-4);
  expectWithin(second, (-1e3 * 1000 ** 2 * 3000) / 4000 ** 2, 1e-4);
  expectWithin((await momentsOf("cantilever", { pointLoads: [{ at: 4000, force: 1e3 }] }))[0], -4e6, 1e-9);
});

test.each([
  "Euler's load of an I, simple, kN",
  "Lateral-torsional moment of an I, kN m",
  "Flexural-torsional buckling of a channel, kN",
])("%s agrees with its closed form", async (name) =>
  expectChecks([
    await closedFormCheck(
      new Bench(),
      CLOSED_FORMS.find((own) => own.name === name),
    ),
  ]),
);

test.each(["cwlip_P", "zwlip_Mxr", "hat_Mx"])("the signature curve of %s is CUFSM's", async (name) =>
  expectChecks([await curveCheck(name)]),
);

/** The area of a mesh's elements of each thickness, from the polygons of their nodes. */
function areasOf({ coordinates, elements }) {
  const areas = {};
  for (const { nodes, section, type } of elements) {
    const ring = type.shape.edges
      .flatMap((edge) => edge.slice(0, -1))
      .map((local) => coordinates.slice(3 * nodes[local], 3 * nodes[local] + 3));
    const normal = [0, 1, 2].map((axis) =>
      ring.reduce((sum, a, at) => {
        const b = ring[(at + 1) % ring.length];
        return sum + (a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]) / 2;
      }, 0),
    );
    const [{ thickness }] = section.layers;
    areas[thickness] = (areas[thickness] ?? 0) + Math.hypot(...normal);
  }
  return areas;
}

test.each(["S8R", "S6"])("a mesh of %s has the holes and the stiffeners that are drawn", async (element) => {
  const own = {
    length: 1500,
    holes: [
      { at: 400, diameter: 200 },
      { at: 1100, diameter: 150, length: 300, height: 160 },
    ],
    transverseStiffeners: { positions: [0, 750], width: 70, thickness: 11 },
  };
  const { structure } = await solve(
    member({ ...I, bottomWidth: 260 }, { analysis: { type: "linear" }, mesh: { element, refinement: 0.7 } }, own),
  );
  const areas = areasOf(structure);
  expectWithin(1500 * 384 - areas[8], Math.PI * (100 ** 2 + 75 ** 2) + 150 * 150, 0.02);
  expectWithin(areas[11], 2 * 148 * 384, 1e-9);
  expectWithin(areas[16], 1500 * 460, 1e-9);
  // Two nodes in one place would be a crack.
  const places = structure.nodeIds.map((_, node) =>
    [...structure.coordinates.slice(3 * node, 3 * node + 3)].map((value) => Math.round(100 * value)).join(),
  );
  expect(new Set(places).size).toBe(places.length);
});

test.each([
  [member({ ...I, height: 30 }), /section\.height: is 30, which leaves no room for a web/],
  [member({ ...I, lip: 20 }), /section\.lip: is no size of the profile I/],
  [
    member({ profile: "channel", height: 100, width: 50, thickness: 2, lip: 60 }),
    /lip: is 60, which is too long for the height of 100/,
  ],
  [
    member({ profile: "box", height: 100, width: 50, thickness: 4, innerRadius: 30 }),
    /innerRadius: is 30, which leaves nothing flat/,
  ],
  [
    member({
      points: [
        [0, 0],
        [9, 9],
        [0, 9],
        [9, 0],
      ],
      strips: [
        [1, 2, 1],
        [2, 3, 1],
        [3, 4, 1],
      ],
    }),
    /strips\[2\]: touches or crosses the strip from 1 to 2/,
  ],
  [
    member({
      points: [
        [0, 0],
        [9, 0],
        [0, 9],
        [9, 9],
      ],
      strips: [
        [1, 2, 1],
        [3, 4, 1],
      ],
    }),
    /strips\[1\]: is not joined/,
  ],
  [
    member(I, {}, { holes: [{ at: 1000, diameter: 380 }] }),
    /holes\[0\]: reaches from a height of 10 to 390, and so cuts/,
  ],
  [
    member(I, {}, { holes: [{ at: 1050, diameter: 200 }], transverseStiffeners: { spacing: 1000, thickness: 10 } }),
    /cuts or all but touches the stiffener at 1000/,
  ],
  [
    member(I, {}, { transverseStiffeners: { spacing: 1000, thickness: 10, width: 120 } }),
    /width: is 120, but the flange reaches only 96/,
  ],
  [
    member(I, {}, { longitudinalStiffeners: [{ at: 390, section: "FB80x8" }] }),
    /at: is 390, which puts FB80x8 off the web/,
  ],
  [member(I, {}, { length: 6 }), /member\.length: is 6, beside a section/],
  [member(I, { supports: { braces: [5000] } }), /braces\[0\]: is 5000, which lies beyond the length/],
  [
    member(I, { supports: { ends: "fixed" }, loadCases: [{ moment: 1e6 }] }),
    /moment: would go straight into the fixed ends/,
  ],
  [
    member({ profile: "pipe", diameter: 200, thickness: 5 }, { residualStress: { pattern: "welded" } }),
    /welded is for flat plates/,
  ],
])("what cannot be built is refused: %#", async (model, message) => {
  await expect(analyze(model)).rejects.toThrow(message);
});

test("stiffeners at the ends leave the stress of an axial force even", async () => {
  const rest = { material: { ...STEEL, poisson: 0 }, analysis: { type: "linear" }, loadCases: [{ axialForce: 1e6 }] };
  const own = { length: 1000, transverseStiffeners: { spacing: 1000, thickness: 30 } };
  const { extremes } = await analyze(member(I, { ...rest, supports: { ends: "cantilever" } }, own));
  expectWithin(extremes.vonMises, 1e6 / (2 * 200 * 16 + 384 * 8), 1e-4);
  const pulled = await analyze(member(I, { ...rest, loadCases: [{ lineLoad: 1e-9, axialForce: -1e6 }] }, own));
  expectWithin(pulled.extremes.vonMises, extremes.vonMises, 1e-4);
});

test("the preset's bow is never added to a residual stress", async () => {
  const bowOf = async (rest) => (await resolveModel(member(I, rest), "check")).data.imperfection.bow.minor.factor;
  expect(await bowOf({})).toBe(1 / 150);
  expect(await bowOf({ residualStress: { pattern: "welded" } })).toBe(1 / 1000);
  expect((await resolveModel(member(I, { imperfection: { bow: 4 } }), "check")).proviso).toMatch(/no allowance/);
});

test.each(["2 KN M", "2 kNm", "2 KNM", "2 kN·m"])("a moment may be written as %s", async (moment) => {
  const { loadCases } = await resolveModel(member(I, { loadCases: [{ moment }] }), "check");
  expect(loadCases[0].values.moment).toBe(2e6);
});

const boundsUnder = async (model) => {
  const resolved = await resolveModel(model, "check");
  return boundsOf(resolved, resolved.load);
};

test("a beam's bounds are its plastic moment, and Timoshenko's critical moment", async () => {
  const [plastic, elastic] = await boundsUnder(member(I, { loadCases: [{ moment: 1 }] }));
  const { inertia, torsionConstant, warpingConstant, plasticMoment } = (await stripsOf(member(I))).section;
  const euler = (Math.PI ** 2 * 210_000) / 4000 ** 2;
  expectWithin(plastic.factor, plasticMoment[1], 2e-3);
  expectWithin(
    elastic.factor,
    Math.sqrt(euler * inertia[0] * ((210_000 / 2.6) * torsionConstant + euler * warpingConstant)),
    1e-3,
  );
  expect(elastic.failureMode).toBe("lateral-torsional-buckling");
});

test("a beam is bounded however high its load acts, and a column that twists is not", async () => {
  const under = (height) => boundsUnder(member(I, { loadCases: [{ pointLoads: [{ at: 2000, force: 1, height }] }] }));
  const factors = await Promise.all([0, 200, 400, 1500].map(async (height) => (await under(height))[1].factor));
  expect(factors).toEqual(factors.toSorted((a, b) => b - a));
  const angle = { profile: "angle", height: 100, width: 100, thickness: 3 };
  expect(await boundsUnder(member(angle, { loadCases: [{ axialForce: 1 }] }, { length: 600 }))).toHaveLength(1);
});

test("a load above the section costs the shell as much as it does Vlasov's beam", async () => {
  const factorsAt = async (height) => {
    const model = member(
      I,
      { loadCases: [{ pointLoads: [{ at: 4000, force: 1, height }] }] },
      { length: 8000, transverseStiffeners: { positions: [4000], thickness: 16 } },
    );
    const { buckling } = await analyze({ ...model, analysis: { type: "buckling" } });
    return { shell: buckling.factors[0], beam: (await boundsUnder(model))[1].factor };
  };
  const [centred, above] = [await factorsAt("centre"), await factorsAt(700)];
  expectWithin(above.shell / centred.shell, above.beam / centred.beam, 0.03);
});

test("a post may stand on a rounded corner", async () => {
  const channel = { profile: "channel", height: 200, width: 70, lip: 20, thickness: 3, innerRadius: 4 };
  const [atTop, above] = await Promise.all(
    [200, 201].map(async (height) => {
      const rest = { loadCases: [{ lineLoad: 1, height }], analysis: { type: "buckling" }, mesh: { refinement: 0.5 } };
      return (await analyze(member(channel, rest))).buckling.factors[0];
    }),
  );
  expect(above).toBeLessThan(atTop);
  expectWithin(above, atTop, 0.02);
});

test.each([
  [{ supports: { braces: [2] } }, /supports.braces\[0\].*as in 2 m/],
  [{ loadCases: [{ pointLoads: [{ at: 1.5, force: 1 }] }] }, /pointLoads\[0\].at.*as in 1.5 m/],
  [{ imperfection: { bow: 0.001 } }, /imperfection.bow.*L\/1000/],
])("a place in metres, or a bow as a plain ratio, is refused", (rest, message) =>
  expect(resolveModel(member(I, rest), "run")).rejects.toThrow(message),
);

test("each part of a plate that holds half an element has more of them on the next finer mesh", () =>
  fc.assert(
    fc.property(fc.integer({ min: 60, max: 600 }), fc.integer({ min: 6, max: 45 }), (width, thickness) => {
      const strip = {
        from: 0,
        to: 1,
        held: [true, false],
        bands: [{ end: 1 }],
        thickness,
        isOutstand: true,
        yieldStrain: 0.002,
      };
      const web = { ...strip, to: 2, held: [true, true], isOutstand: false };
      const profile = {
        points: [
          [0, 0],
          [width, 0],
          [0, 2 * width],
        ],
        strips: [strip, web],
      };
      const [usual, finer] = [1, 1.5].map((density) =>
        new MeshRule(profile, 5000, Infinity, density).across(strip, []),
      );
      expect(finer.length).toBeGreaterThan(usual.length);
    }),
    SEEDED,
  ));

test("a cantilever tips over as Vlasov's beam does, wherever it is loaded", async () => {
  const section = { profile: "I", height: 300, width: 150, webThickness: 10, flangeThickness: 11 };
  const loads = fc.oneof(
    fc.record({ lineLoad: fc.constant(1) }),
    fc.record({
      pointLoads: fc.tuple(fc.record({ at: fc.integer({ min: 2000, max: 4000 }), force: fc.constant(1e3) })),
    }),
  );
  const others = fc.record({
    axialForce: fc.constantFrom(0, 1, 1e4),
    height: fc.constantFrom("top", "centre", "bottom"),
  });
  await fc.assert(
    fc.asyncProperty(loads, others, async (load, other) => {
      const model = member(section, { supports: { ends: "cantilever" }, loadCases: [{ ...load, ...other }] });
      const { buckling } = await analyze({ ...model, analysis: { type: "buckling", modes: 1 } });
      const ratio = buckling.factors[0] / (await boundsUnder(model))[1].factor;
      // The shell's web may bend, and the beam's may not.
      expect(ratio).toBeLessThan(1.01);
      expect(ratio).toBeGreaterThan(0.9);
    }),
    {
      ...SEEDED,
      numRuns: 6,
      examples: [[{ pointLoads: [{ at: 3985, force: 1e3 }] }, { axialForce: 0, height: "top" }]],
    },
  );
});

test("loads that cancel on one spot are none, and those that pinch a pipe are analysed", async () => {
  const loadOf = async (section, height) => {
    const pointLoads = [
      { at: 1000, force: 1e5, height: "top" },
      { at: 1000, force: -1e5, height },
    ];
    return (await resolveModel(member(section, { loadCases: [{ pointLoads }] }), "check")).loadCases[0].load;
  };
  expect(await loadOf(I, "top")).toBeUndefined();
  expect((await loadOf({ profile: "pipe", diameter: 200, thickness: 5 }, "bottom")).patches).toHaveLength(2);
});

test("a load on a pipe's crown bends it as a ring", async () => {
  // Two opposite line loads close a ring by (pi / 4 - 2 / pi) q r^3 / D (Timoshenko and Woinowsky-Krieger 1959).
  const pointLoads = [1, -1].map((sign) => ({
    at: 3000,
    length: 6000,
    force: sign * 6000,
    height: 102.5 + sign * 100,
  }));
  const rest = {
    analysis: { type: "linear" },
    imperfection: { bow: 0 },
    mesh: { refinement: 0.5 },
    loadCases: [{ pointLoads }],
  };
  const pipe = member({ profile: "pipe", diameter: 205, thickness: 5 }, rest, { length: 6000 });
  const { structure, displacements } = await solve(pipe);
  const crown = structure.nodeIds.findIndex((_, node) =>
    [3000, 0, 202.5].every((place, axis) => Math.abs(structure.coordinates[3 * node + axis] - place) < 1e-6),
  );
  const rigidity = (210_000 * 5 ** 3) / (12 * (1 - 0.3 ** 2));
  expectWithin(-2 * displacements[3 * crown + 2], ((Math.PI / 4 - 2 / Math.PI) * 100 ** 3) / rigidity, 0.02);
});
