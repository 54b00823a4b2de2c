// Recomputes the reference cases: npm run verify [-- SUITE...].
import { type Check, misses } from "./check.js";
import { conformance } from "./conformance.js";
import { decks } from "./decks.js";
import { discretization } from "./discretization.js";
import { largeRotations } from "./large-rotations.js";
import { linear } from "./linear.js";
import { little } from "./little.js";
import { plateBuckling } from "./plate-buckling.js";
import { yabuki } from "./yabuki.js";

const SUITES = [conformance, linear, largeRotations, plateBuckling, little, decks, yabuki, discretization];

function format(check: Check): string {
  const { name, value, reference, tolerance, note } = check;
  const figure = (number: number): string => String(Number(number.toPrecision(4))).padStart(11);
  const verdict = tolerance === undefined ? "    " : misses(check) ? "MISS" : "ok  ";
  return `${verdict}${figure(value)}${figure(reference)}${tolerance === undefined ? " ".repeat(11) : figure(tolerance)}  ${name}${note ? ` (${note})` : ""}`;
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !SUITES.some((suite) => suite.name === name));
if (unknown)
  throw new Error(`there is no suite "${unknown}". Choose from: ${SUITES.map(({ name }) => name).join(", ")}`);

const tally = { passed: 0, failed: 0 };
for (const suite of SUITES.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  console.log(
    `\n${suite.name}: ${suite.source}\n${["computed", "reference", "tolerance"]
      .map((title) => title.padStart(11))
      .join("")
      .padStart(37)}`,
  );
  for await (const check of suite.run()) {
    console.log(format(check));
    if (check.tolerance !== undefined) tally[misses(check) ? "failed" : "passed"]++;
  }
}
console.log(`\n${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
