// A panel's answer is right, or it says why not.

import { analyze } from "crumple";
import { describe, expect, test } from "vitest";
import { subPanelMode } from "../src/kinds/panel/shapes/plating-shape.js";
import { ratioOf } from "../src/verify/readings.js";
import { collapseCheck, deflectionCheck, PROFILES } from "../verification/pressure.js";
import { panelOf, panelSummary } from "./internals.js";
import { expectChecks, expectWithin } from "./support.js";

const COARSE = { refinement: 0.5 };
const plate = (length, width, thickness, rest = {}) => ({
  panel: { length, width, thickness },
  material: { yieldStress: 355 },
  ...rest,
});
const stiffened = (sizes, stiffeners, rest) => ({
  ...plate(...sizes, rest),
  panel: { ...plate(...sizes).panel, stiffeners },
});
const strength = async (model) => ratioOf(await analyze(model));
const headline = (result) => panelSummary(result).split("\n")[0];

describe("the ends of a stiffener", () => {
  test("carry its shear on any mesh", async () => {
    const tee = { count: 1, height: 419, webThickness: 12, flangeWidth: 200, flangeThickness: 20 };
    const bottom = (refinement) =>
      stiffened([4000, 700, 18], tee, {
        material: { yieldStress: 355, youngsModulus: 210_000 },
        imperfection: { column: 4 },
        supports: { unloadedEdges: "symmetric" },
        load: { pressure: 0.41261 },
        mesh: { refinement },
      });
    // A mesh built node by node, with the web's end nodes held, gives about 0.55.
    const [coarse, usual] = [await strength(bottom(0.6)), await strength(bottom(1))];
    expectWithin(usual, 0.55, 0.02);
    expectWithin(coarse, usual, 0.03);
  });

  test.each(["simple", "clamped"])("give beam theory's deflection when %s", async (ends) =>
    expectChecks([await deflectionCheck("tee", PROFILES.tee, ends)]),
  );

  test("take shear when it stands on the panel's centre line", async () => {
    const web = (y) =>
      stiffened(
        [1200, 1000, 10],
        { positions: [y], height: 120, webThickness: 10 },
        { load: { shear: 0.3 }, analysis: { type: "buckling" }, mesh: COARSE },
      );
    expectWithin(
      (await analyze(web(500))).buckling.stresses[0],
      (await analyze(web(500.1))).buckling.stresses[0],
      0.005,
    );
  });

  test("let a pinned span reach its plastic collapse pressure", async () =>
    expectChecks([await collapseCheck("tee", PROFILES.tee, "simple", 0.4)]));
});

describe("a default imperfection", () => {
  test("is as harmful under suction as under pressure, but one that is given keeps its sign", async () => {
    const under = (pressure, imperfection) => analyze(plate(800, 800, 18, { load: { pressure }, imperfection }));
    const [pressed, sucked, given] = [await under(0.15), await under(-0.15), await under(-0.15, { plate: 4 })];
    expectWithin(ratioOf(sucked), ratioOf(pressed), 1e-4);
    expect(sucked.defaults["imperfection.plate"]).toBe("-b/200");
    expect(ratioOf(given)).toBeGreaterThan(1.2 * ratioOf(sucked));
  });

  test("has half-waves across a wide plate under transverse load, as along the same plate turned", async () => {
    const supports = { inPlane: "straight" };
    const across = await strength(plate(800, 1600, 16, { supports, load: { axial: false, transverse: 1 } }));
    expectWithin(across, await strength(plate(1600, 800, 16, { supports })), 0.005);
  });

  test("is a two-hundredth of the shorter side", async () => {
    const short = (imperfection) => strength(plate(400, 1600, 12, { imperfection, mesh: COARSE }));
    expectWithin(await short(undefined), await short({ plate: 2 }), 1e-9);
  });

  test("takes the worse sign on a curved panel", async () => {
    const curved = (imperfection) =>
      strength({
        ...plate(600, 600, 10, { imperfection, mesh: COARSE }),
        panel: { length: 600, width: 600, thickness: 10, curvature: { radius: 4000, direction: "across-load" } },
      });
    const signed = [await curved({ plate: "b/200" }), await curved({ plate: "-b/200" })];
    expect(Math.abs(signed[0] / signed[1] - 1)).toBeGreaterThan(0.02);
    expect(await curved(undefined)).toBe(Math.min(...signed));
  });

  test("is the buckling mode under shear", async () => {
    const sheared = (imperfection) =>
      strength(plate(1600, 800, 8, { load: { axial: false, shear: 1 }, imperfection, mesh: COARSE }));
    expectWithin(await sheared(undefined), await sheared({ modes: [{ mode: 1, amplitude: 4 }] }), 1e-3);
  });

  test.each([1, -1])("skews a sub-panel's buckles along the tension of a shear of %d", async (shear) => {
    const terms = subPanelMode(await panelOf(plate(800, 800, 8, { load: { axial: false, shear } })));
    const at = (x, y) =>
      terms.reduce(
        (sum, { along, across, weight }) =>
          sum + weight * Math.sin(along * Math.PI * x) * Math.sin(across * Math.PI * y),
        0,
      );
    expect(at(0.5, 0.5)).toBeCloseTo(1, 2);
    expect(shear * (at(0.3, 0.3) - at(0.3, 0.7))).toBeGreaterThan(0.3);
  });

  test("is warned of where a mode with more half-waves is nearly as low", async () => {
    const warningsOf = async (model) =>
      (await analyze({ ...model, analysis: { maxSteps: 1 }, mesh: COARSE })).warnings.join();
    expect(await warningsOf(plate(1120, 800, 14))).toMatch(/shorter half-waves .* only 2 % higher.*halfWaves: 2/);
    expect(await warningsOf(stiffened([840, 1200, 10], { count: 1, height: 120, webThickness: 10 }))).toMatch(
      /halfWaves: 2/,
    );
    expect(await warningsOf(plate(2400, 800, 14))).toBe("");
  });

  test("goes on stress-free, with a warning, where the weld stress alone buckles the plate", async () => {
    const slender = (imperfection) =>
      analyze(plate(800, 800, 6, { residualStress: { compression: 0.4 }, imperfection, mesh: { refinement: 0.3 } }));
    const result = await slender(undefined);
    expect(result.warnings.join()).toMatch(/taken as stress-free/);
    expect(result.defaults["imperfection.state"]).toBe("stress-free");
    expect(ratioOf(result)).toBe(ratioOf(await slender({ state: "stress-free" })));
  });
});

describe("beyond the theory", () => {
  test("a plate that its pressure all but crushes is limited by strain, and says so", async () => {
    const result = await analyze(
      plate(2400, 800, 12, { load: { pressure: 0.4 }, imperfection: { plate: "-b/200" }, mesh: COARSE }),
    );
    expect(result).toMatchObject({ status: "completed", ultimate: { strainLimit: 0.05 } });
    expect(result.extremes.plasticStrain).toBeLessThan(0.1);
    expect(headline(result)).toMatch(/limited by strain/);
  });

  test.each([0.02, 0.05])(
    "a stocky plate in shear ends on its hardening curve at a strain of %d",
    async (strainLimit) => {
      const material = { yieldStress: 355, hardening: 2000 };
      const { ultimate } = await analyze(
        plate(300, 300, 30, {
          material,
          load: { axial: false, shear: 1 },
          imperfection: { plate: 0.01 },
          analysis: { strainLimit },
          mesh: COARSE,
        }),
      );
      expect(ultimate.strainLimit).toBe(strainLimit);
      expectWithin(ultimate.stresses.shear, (355 + 2000 * strainLimit) / Math.sqrt(3), 0.02);
    },
  );

  test("a plate that its pressure has yielded has no first yield under the load", async () => {
    const result = await analyze(
      plate(2400, 800, 12, { load: { pressure: 0.15 }, imperfection: { plate: 4 }, mesh: COARSE }),
    );
    expect(result).toMatchObject({ status: "completed", firstYield: null, yieldedByPressure: true });
    expect(result.warnings.join()).toMatch(/pressure alone has yielded/);
  });

  test("a plate that its pressure collapses stops, with that pressure", async () => {
    const result = await analyze(plate(800, 800, 12, { load: { pressure: 5 }, mesh: COARSE }));
    expect(result).toMatchObject({
      status: "stopped",
      ultimate: null,
      reason: expect.stringMatching(/pressure alone/),
    });
    // No less than the yield-line load, 24 Mp / b^2.
    expect(result.collapsePressure).toBeGreaterThan((6 * 355 * 12 ** 2) / 800 ** 2);
  });

  test("a curved plate that its pressure snaps through says so", async () => {
    const { warnings } = await analyze({
      ...plate(800, 800, 4, {
        load: { pressure: -0.04 },
        supports: { inPlane: "fixed" },
        imperfection: { plate: 0.5, halfWaves: 1 },
      }),
      panel: { length: 800, width: 800, thickness: 4, curvature: { radius: 5000, direction: "across-load" } },
      analysis: { maxSteps: 1 },
      mesh: { refinement: 0.3 },
    });
    expect(warnings.join()).toMatch(/pressure alone has snapped/);
  });

  test("a perfect, stocky plate has one answer: its squash load", async () => {
    const result = await analyze(plate(800, 800, 30, { imperfection: { plate: 0 } }));
    expectWithin(ratioOf(result), 1, 0.015);
    expect(result.warnings.join()).toMatch(/t\/1000/);
  });
});

describe("the headline", () => {
  test("gives the shear stress under pure shear, whatever the size of its fraction", async () => {
    const sheared = (shear) => analyze(plate(800, 800, 30, { load: { axial: false, shear }, mesh: COARSE }));
    const [whole, small] = [await sheared(1), await sheared(0.01)];
    expectWithin(whole.ultimate.stresses.shear, 355 / Math.sqrt(3), 0.01);
    expectWithin(small.ultimate.stresses.shear, whole.ultimate.stresses.shear, 1e-6);
    expect(headline(small)).toMatch(/^ +Collapse stress +shear 20\d\.?\d* MPa$/);
    expect(panelSummary(small)).not.toMatch(/kN/);
  });

  test("gives the moment under pure bending", async () => {
    expect(headline(await analyze(plate(800, 800, 12, { load: { gradient: 2 }, mesh: COARSE })))).toMatch(
      /Collapse moment +[\d.]+ kN m/,
    );
  });

  test("leads with the larger of two stresses", async () => {
    const result = await analyze(
      plate(800, 800, 12, { load: { transverse: 2 }, supports: { inPlane: "straight" }, mesh: COARSE }),
    );
    const { axial, transverse, shear } = result.ultimate.stresses;
    expect([transverse / axial, shear]).toEqual([2, 0]);
    expectWithin(axial * 800 * 12, result.ultimate.load, 1e-9);
    expect(headline(result)).toMatch(/transverse [\d.]+ MPa, axial [\d.]+ MPa/);
  });
});

describe("the mesh", () => {
  test("gets a warning if it is coarse", async () => {
    const warningsAt = async (mesh) => (await analyze(plate(800, 800, 12, { mesh }))).warnings.join();
    expect(await warningsAt({ refinement: 0.1 })).toMatch(/coarser than this panel needs.*refinement above 0.1$/);
    expect(await warningsAt({ refinement: 1 })).toBe("");
  });

  test("is refined under auto until the strength settles, and shows the sequence", async () => {
    const result = await analyze(plate(800, 800, 20, { mesh: { refinement: "auto" } }));
    const [first, second] = result.refinements;
    expect(result.refinements.map(({ refinement }) => refinement)).toEqual([1, 1.5]);
    expect([second.value, second.elements]).toEqual([result.ultimate.ratio, result.size.elements]);
    expectWithin(first.value, second.value, 0.01);
    expect(panelSummary(result)).toMatch(/Refinement 1 .*\n.*Refinement 1.5 /);
  });
});

describe("a likely mistake", () => {
  const bars = (count) => ({ count, height: 130, webThickness: 14 });

  test.each([
    [/metres/, plate(0.8, 0.8, 0.012)],
    [/pascals/, plate(800, 800, 12, { material: { yieldStress: 355e6, youngsModulus: 206e9 } })],
    [/load.pressure .* pascals/, plate(800, 800, 12, { load: { pressure: 150 } })],
    [/not a value in MPa/, plate(800, 800, 12, { load: { transverse: 40 }, supports: { inPlane: "straight" } })],
    [/inPlane: straight/, plate(800, 800, 12, { load: { transverse: 0.3 } })],
    [
      /positions: \[400, 1200, 2000\]/,
      stiffened([2400, 2400, 20], bars(3), { supports: { unloadedEdges: "symmetric" } }),
    ],
  ])("gets the one warning %s", async (words, model) =>
    expect((await panelOf(model)).warnings).toEqual([expect.stringMatching(words)]),
  );

  test.each([
    plate(800, 800, 12, { load: { axial: false, shear: 40 } }),
    stiffened([2400, 800, 20], bars(1), { supports: { unloadedEdges: "symmetric" } }),
  ])("is not seen where there is none", async (model) => expect((await panelOf(model)).warnings).toEqual([]));

  test.each([
    [/overhangs/, { count: 1, flangeWidth: 1500 }],
    [/overhangs/, { count: 1, flangeWidth: 700, profile: "angle" }],
    [/overlap/, { count: 2, flangeWidth: 450 }],
  ])("is refused if a flange %s", async (words, keys) => {
    const model = stiffened([2000, 1200, 14], { height: 150, webThickness: 12, flangeThickness: 15, ...keys });
    await expect(analyze(model)).rejects.toThrow(words);
  });
});
