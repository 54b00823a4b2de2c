// Recomputes the reference cases: npm run verify [-- SUITE...] [--write]. With --write it updates docs/verification.md.
import { parseArgs } from "node:util";
import { meshError, released, search } from "./assessment.js";
import { beamStiffeners, beams } from "./beams.js";
import { type Check, misses } from "./check.js";
import { conformance } from "./conformance.js";
import { cells, continuous } from "./continuous.js";
import { decks } from "./decks.js";
import { capacityCurves } from "./design.js";
import { discretization } from "./discretization.js";
import { document, figure } from "./document.js";
import { exportedDecks } from "./exports.js";
import { increments } from "./increments.js";
import { largeRotations } from "./large-rotations.js";
import { linear } from "./linear.js";
import { little } from "./little.js";
import { againstShell } from "./methods/against-shell.js";
import { laboratory, laboratoryMisses } from "./methods/laboratory.js";
import { papers } from "./methods/papers.js";
import { curvedPhysics, platePhysics, stiffenedPhysics } from "./physics.js";
import { plateBuckling } from "./plate-buckling.js";
import { precision } from "./precision.js";
import { pressure } from "./pressure.js";
import { sizing } from "./sizing.js";
import { ties } from "./ties.js";
import { VERDICT_SUITES } from "./verdicts.js";
import { yabuki } from "./yabuki.js";

const SUITES = [
  conformance,
  linear,
  largeRotations,
  plateBuckling,
  beams,
  beamStiffeners,
  little,
  decks,
  ties,
  increments,
  precision,
  exportedDecks,
  pressure,
  continuous,
  cells,
  search,
  meshError,
  released,
  ...VERDICT_SUITES,
  sizing,
  capacityCurves,
  papers,
  againstShell,
  yabuki,
  discretization,
  platePhysics,
  curvedPhysics,
  stiffenedPhysics,
  laboratory,
  laboratoryMisses,
];
const COLUMN = 11;

const MARKS = { passed: "ok", known: "KNOWN", failed: "MISS" };

function outcomeOf(check: Check): keyof typeof MARKS {
  if (!misses(check)) return "passed";
  return check.knownMiss && Number.isFinite(check.value) ? "known" : "failed";
}

function format(check: Check): string {
  const { name, series, value, reference, tolerance, knownMiss, note = knownMiss } = check;
  const verdict = tolerance === undefined ? "" : MARKS[outcomeOf(check)];
  const figures = [value, reference, tolerance].map((number) =>
    (number === undefined ? "" : figure(number)).padStart(COLUMN),
  );
  return `${verdict.padEnd(5)}${figures.join("")}  ${series ? `${series}: ` : ""}${name}${note ? ` (${note})` : ""}`;
}

const { positionals: wanted, values } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const unknown = wanted.find((name) => !SUITES.some((suite) => suite.name === name));
if (unknown)
  throw new Error(`there is no suite "${unknown}". Choose from: ${SUITES.map(({ name }) => name).join(", ")}`);

const tally = { passed: 0, known: 0, failed: 0 };
for (const suite of SUITES.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  const titles = [...(suite.columns ?? ["computed", "reference"]), "tolerance"];
  console.log(`\n${suite.name}: ${suite.source}\n     ${titles.map((title) => title.padStart(COLUMN)).join("")}`);
  const checks: Check[] = [];
  for await (const check of suite.run()) {
    console.log(format(check));
    checks.push(check);
    if (check.tolerance !== undefined) tally[outcomeOf(check)]++;
  }
  if (values.write) document(suite, checks);
}
console.log(`\n${tally.passed} passed, ${tally.known} known misses,  ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
