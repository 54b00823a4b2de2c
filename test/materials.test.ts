import { SectionIntegrator, VonMises } from "crumple";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectWithin, SEEDED } from "./support.js";

const STEEL = { youngsModulus: 200_000, poisson: 0.3, yieldStress: 300 };
const G = 200_000 / 2.6;
const TABLE = [
  [0.001, 300],
  [0.002, 380],
  [0.01, 400],
];

function step(material, strain, state = new Float64Array(6)) {
  const [next, tangent] = [new Float64Array(6), new Float64Array(25)];
  const yields = material.update(Float64Array.from(strain), state, 0, next, tangent);
  return { next, tangent, yields };
}

const mises = ([a, b, ...shears]) =>
  Math.sqrt(a * a - a * b + b * b + 3 * (shears[0] ** 2 + shears[1] ** 2 + shears[2] ** 2));
const strains = fc.array(
  fc.integer({ min: -1000, max: 1000 }).map((value) => value * 1.01e-5),
  { minLength: 5, maxLength: 5 },
);

test("pure shear follows the closed form for linear hardening, in each shear component", () => {
  for (const component of [2, 3, 4]) {
    const { next } = step(
      new VonMises({ ...STEEL, hardening: 5000 }),
      [0, 1, 2, 3, 4].map((k) => (k === component ? 0.02 : 0)),
    );
    const plastic = (Math.sqrt(3) * G * 0.02 - 300) / (3 * G + 5000);
    expectWithin(next[5], plastic, 1e-10);
    expectWithin(next[component], (300 + 5000 * plastic) / Math.sqrt(3), 1e-10);
  }
});

test("any step ends on the tabulated yield surface, and a small step back is elastic", () => {
  const material = new VonMises({ ...STEEL, hardening: TABLE });
  const strength = (p) =>
    300 + 80 * Math.min(Math.max((p - 0.001) / 0.001, 0), 1) + 20 * Math.min(Math.max((p - 0.002) / 0.008, 0), 1);
  fc.assert(
    fc.property(strains, (strain) => {
      const { next, yields } = step(material, strain);
      fc.pre(yields);
      expectWithin(mises(next), strength(next[5]), 1e-10);
      const back = step(
        material,
        strain.map((value) => -0.01 * value),
        next,
      );
      expect(back.yields).toBe(false);
      expect(back.next[5]).toBe(next[5]);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test.each([0, 3000, TABLE])("the tangent is the derivative of the return, with hardening %j", (...args) => {
  const material = new VonMises({ ...STEEL, hardening: args.length === 1 ? args[0] : args });
  fc.assert(
    fc.property(strains, (strain) => {
      const { tangent, yields } = step(material, strain);
      fc.pre(yields);
      for (let j = 0; j < 5; j++) {
        const [up, down] = [1e-8, -1e-8].map((nudge) => step(material, strain.with(j, strain[j] + nudge)).next);
        for (let i = 0; i < 5; i++)
          expect(Math.abs((up[i] - down[i]) / 2e-8 - tangent[5 * i + j])).toBeLessThan(1e-6 * STEEL.youngsModulus);
      }
    }),
    SEEDED,
  );
});

test("an offset, layered section has the stiffness of lamination theory", () => {
  const layer = (youngsModulus, thickness) => ({
    material: new VonMises({ youngsModulus, poisson: 0 }),
    thickness,
    points: 2,
  });
  const { elasticModuli } = new SectionIntegrator({ layers: [layer(100, 1), layer(300, 2)], offset: -0.5 });
  expectWithin(elasticModuli[0], 100 + 300 * 2, 1e-12);
  expectWithin(elasticModuli[3], (100 * 1) / 2 + (300 * (9 - 1)) / 2, 1e-12);
  expectWithin(elasticModuli[3 * 8 + 3], 100 / 3 + (300 * (27 - 1)) / 3, 1e-12);
});
