// Runs seeded random panels with default settings: npm run verify:panels [-- FIRST LAST].
import { analyze, type PanelInput, type Result } from "crumple";
import fc from "fast-check";

const SEED = 1993;
const COUNT = 200;
const ALLOWED_FAILURES = 2;
/** b: the width of a sub-panel. */
const BAY = 600;

function between(low: number, high: number): fc.Arbitrary<number> {
  return fc
    .noBias(fc.integer({ min: 0, max: 1000 }))
    .map((step) => Number((low + ((high - low) * step) / 1000).toPrecision(4)));
}

const draws = fc.record({
  slenderness: between(20, 150),
  aspect: between(0.5, 5),
  count: fc.integer({ min: 0, max: 5 }),
  profile: fc.constantFrom("flat", "tee", "angle"),
  height: between(80, 300),
  webSlenderness: between(0, 1),
  flangeShare: between(0.3, 0.6),
  yieldStress: fc.constantFrom(235, 355, 460),
  compression: between(0, 0.4),
  gradient: between(0, 2),
  shape: fc.constantFrom("flat", "flat", "along-load", "across-load"),
  curvature: between(0, 1),
});

function panelOf(draw: typeof draws extends fc.Arbitrary<infer Draw> ? Draw : never): PanelInput {
  const { count, profile, height, shape } = draw;
  const [length, width] = [draw.aspect * BAY, (count + 1) * BAY];
  const webThickness = height / (profile === "flat" ? 8 + 8 * draw.webSlenderness : 15 + 20 * draw.webSlenderness);
  const flange =
    profile === "flat" ? {} : { flangeWidth: draw.flangeShare * height, flangeThickness: 1.4 * webThickness };
  const radius =
    shape === "along-load" ? length / (0.005 + 0.045 * draw.curvature) : width / (0.05 + 0.45 * draw.curvature);
  return {
    panel: {
      length,
      width,
      thickness: BAY / draw.slenderness,
      curvature: shape === "flat" ? undefined : { radius, direction: shape },
      stiffeners: count === 0 ? undefined : { count, profile, height, webThickness, ...flange },
    },
    material: { yieldStress: draw.yieldStress },
    residualStress: { compression: draw.compression },
    load: { gradient: draw.gradient },
  };
}

function describe({ status, reason, ultimate, failureMode, size, path }: Result): string {
  return status === "completed"
    ? `ratio ${ultimate?.ratio?.toFixed(3)}, ${failureMode}, ${size.elements} elements, ${path.length} steps`
    : `STOPPED: ${reason}`;
}

const panels = fc.sample(fc.noBias(draws), { seed: SEED, numRuns: COUNT }).map(panelOf);
const [first = 1, last = COUNT] = process.argv.slice(2).map(Number);
const tally = { direct: 0, stressFree: 0, failed: 0 };
for (let number = first; number <= last; number++) {
  const panel = panels[number - 1];
  const start = performance.now();
  const result = await analyze(panel);
  const needsStressFree = result.defaults["imperfection.state"] === "stress-free";
  const passed = result.status === "completed" && result.ultimate !== null;
  tally[!passed ? "failed" : needsStressFree ? "stressFree" : "direct"]++;
  console.log(
    `${number}: ${needsStressFree ? "(stress-free) " : ""}${describe(result)}, ${((performance.now() - start) / 1000).toFixed(1)} s`,
  );
  if (!passed) console.log(JSON.stringify(panel));
}
console.log(
  `${tally.direct} have an answer as drawn, ${tally.stressFree} with the shape taken as stress-free, and ${tally.failed} failed`,
);
process.exitCode = tally.failed > ALLOWED_FAILURES ? 1 : 0;
