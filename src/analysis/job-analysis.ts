import { InputError } from "../errors.js";
import type { Job } from "../model/job.js";
import { type Structure, withOffsets } from "../model/structure.js";
import { shortNumber } from "../writing/short-number.js";
import { runJob } from "./driver.js";
import { meshWarnings } from "./mesh-checks.js";
import { modeOffsets } from "./mode-imperfection.js";
import type { AnalyzeOptions } from "./options.js";
import { findExtremes } from "./results/fields.js";
import type { Result, Solution } from "./results/result.js";
import { annotate } from "./run.js";

export async function imperfectStructure(job: Job, { helpers }: AnalyzeOptions): Promise<Structure> {
  let { structure } = job;
  for (const imperfection of job.imperfections ?? [])
    structure = withOffsets(
      structure,
      modeOffsets(structure, await solveJob(imperfection.source, { helpers }), imperfection),
    );
  return structure;
}

/** Plastic flow far past a peak, and back again, magnifies any rounding many million times. */
function isLoadHistory({ stages }: Job): boolean {
  return stages.filter((stage) => stage.type === "static" && stage.preload === undefined).length > 1;
}

/** The theory is for small strains. One point may pass a panel's limit, which is on a mean, but not by this much. */
const LARGE_STRAIN = 0.1;

function strainWarnings({ result, frames }: Solution): string[] {
  const frame = frames.find(({ step }) => step === result.ultimate?.step) ?? frames[frames.length - 1];
  const { plasticStrain } = findExtremes(frame.displacements, frame.points);
  if (plasticStrain < LARGE_STRAIN || result.ultimate?.limit) return [];
  return [
    `the plastic strain reaches ${shortNumber(100 * plasticStrain)} % ${result.ultimate ? "by the peak" : "by the end"}. The theory is for small strains, and metal may tear sooner, so do not count on the load that is carried there`,
  ];
}

/** What its element types cannot show of a loss of stability. */
export function caveatsOf({ elements }: Structure): string[] {
  const sections = new Map(elements.map((element) => [element.section, element]));
  return [...new Set([...sections].flatMap(([section, { type }]) => type.caveat?.(section) ?? []))];
}

function concernsStability({ status, ultimate, buckling, path }: Result, hasBifurcated: boolean): boolean {
  return (
    status === "stopped" ||
    ultimate !== null ||
    hasBifurcated ||
    buckling.factors.length > 0 ||
    path.some(({ unstable }) => unstable)
  );
}

/** Analyses a meshed structure. */
export async function solveJob(job: Job, options: AnalyzeOptions = {}): Promise<Solution> {
  if (job.stages.length === 0) throw new InputError("the model has no step, and so no load. Add one");
  const structure = await imperfectStructure(job, options);
  const precision = isLoadHistory(job) ? "double" : options.precision;
  const { solution, hasBifurcated } = await runJob({ ...job, structure }, { ...options, precision });
  solution.result.warnings.push(...strainWarnings(solution));
  if (concernsStability(solution.result, hasBifurcated)) solution.result.warnings.push(...caveatsOf(structure));
  return annotate(solution, { ...job, warnings: [...job.warnings, ...meshWarnings(job)] });
}
