import fc from "fast-check";
import { expect, test } from "vitest";
import { manualSketches } from "../scripts/manual-sketches.js";
import { sketchFigure } from "../src/kinds/panel/describe/sketch.js";
import { panelOf } from "./internals.js";
import { read } from "./manual-pages.js";
import { SEEDED } from "./support.js";

async function sketch(panel, rest = {}) {
  const resolved = await panelOf({ panel, material: { yieldStress: 355 }, ...rest });
  return sketchFigure(resolved, resolved.loadCases[0]).text;
}
const PLATE = { length: 1600, width: 800, thickness: 12 };
const pointsIn = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));

/** Each coloured arrow of a view, as its tail and its direction, with y upwards. */
function arrowsIn(svg, title) {
  const view = svg.slice(svg.indexOf(`aria-label="${title}`)).split("</svg>")[0];
  return [...view.matchAll(/<polyline points="([^"]*)" fill="none" stroke="#c2410c" stroke-width="1.4"/g)].map(
    ([, text]) => {
      const [[x, y], [x2, y2]] = pointsIn(text);
      return { at: [x, -y], along: [Math.sign(x2 - x), Math.sign(y - y2)] };
    },
  );
}

test.each([1, -1])("loads of the sign %i are drawn as they act", async (sign) => {
  const under = (loads) => sketch(PLATE, { loadCases: [loads] });
  const outermost = async (loads, axis) =>
    arrowsIn(await under(loads), "Plan").toSorted((a, b) => b.at[axis] - a.at[axis])[0].along;
  expect(await outermost({ axial: 100 * sign }, 0)).toEqual([-sign, 0]);
  expect(await outermost({ transverse: 100 * sign }, 1)).toEqual([0, -sign]);
  expect(await outermost({ shear: 50 * sign }, 0)).toEqual([0, sign]);
  expect(await outermost({ shear: 50 * sign }, 1)).toEqual([sign, 0]);
  expect(arrowsIn(await under({ pressure: 0.1 * sign }), "Cross-section")[0].along).toEqual([0, sign]);
});

test("the sizes are those that were typed, with both heights", async () => {
  const stiffeners = { spacing: 700, count: 3, section: "T400x12+200x20" };
  const svg = await sketch({ length: 4000, thickness: 18, corrosion: 1, stiffeners });
  for (const words of [
    "length 4000",
    "width 2800",
    "spacing 700",
    "thickness 18 − 1",
    "web height 400",
    ">height 418",
    "flange thickness 20 − 1",
  ])
    expect(svg).toContain(words);
  expect(await sketch({ length: 2400, thickness: 11, stiffeners: { ...stiffeners, section: "HP200x9" } })).toContain(
    "web height 200",
  );
});

test("any panel stays inside its views", async () => {
  const size = (min, max) => fc.integer({ min, max });
  const sections = ["FB50x8", "FB400x20", "HP120x7", "T600x12+250x25", "L100x250x10x15"].map((section) => ({
    section,
  }));
  const rib = { profile: "trapezoid", webHeight: 280, webThickness: 6, flangeWidth: 120 };
  const drawn = fc.record({
    length: size(600, 9000),
    spacing: size(600, 1500),
    count: size(2, 40),
    shape: fc.constantFrom(...sections, rib, undefined),
    sides: fc.constantFrom("simple", "clamped", "unsupported", "symmetric"),
    direction: fc.constantFrom("along-load", "across-load", undefined),
    side: fc.constantFrom("convex", "concave"),
    gradient: size(0, 4),
  });
  await fc.assert(
    fc.asyncProperty(drawn, async ({ length, spacing, count, shape, sides, direction, side, gradient }) => {
      const layout = shape ? { stiffeners: { spacing, count, ...shape } } : { width: spacing };
      const curvature = direction && { radius: 1e5, direction, side };
      const svg = await sketch(
        { length, thickness: 14, ...layout, curvature },
        { supports: { unloadedEdges: sides }, load: { gradient } },
      );
      for (const [view, width, height] of svg.matchAll(/viewBox="0 0 (\d+) (\d+)".*?<\/svg>/gs))
        for (const [x, y] of [...view.matchAll(/points="([^"]*)"/g)].flatMap(([, text]) => pointsIn(text)))
          expect([x >= 0 && x <= width, y >= 0 && y <= height]).toEqual([true, true]);
    }),
    SEEDED,
  );
});

test("the manual's sketches are those that the app draws", async () => {
  for (const [page, svg] of await manualSketches()) expect(read(page), "run: npm run sketches").toBe(svg);
});
