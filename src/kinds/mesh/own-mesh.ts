// A mesh or a deck, as a structure whose loads can grow to collapse.

import { median, sum } from "d3-array";
import { type Outcome, runJob } from "../../analysis/driver.js";
import { caveatsOf } from "../../analysis/job-analysis.js";
import { elementMeans } from "../../analysis/results/fields.js";
import type { Solution } from "../../analysis/results/result.js";
import { InputError, refuse } from "../../errors.js";
import { withoutYield } from "../../imperfections/elastic-structure.js";
import { materialsOf, sectionThickness } from "../../materials/section.js";
import { type Job, jobOf, linearStage } from "../../model/job.js";
import { elementCoordinates, type Structure, withAmplitudes, withoutInitialStress } from "../../model/structure.js";
import { extentOf } from "../../model/vectors.js";
import type { Loads, MeshedModel } from "../kind.js";
import { type Succession, splitSteps, withHeldFactor } from "./growing-step.js";

/** The number of one of the model's load cases, or else its own last step. */
export type MeshLoad = number | "last step";

/** How the loads of the earlier steps are held. */
export interface Holding {
  /** That of the model's own last step. A deck's steps already have the loads that carry on. */
  succession: Succession;
  /** A check's material factor, since the held loads need their margin too. */
  heldFactor: number;
}

/** The plastic strain of shells is averaged over so many thicknesses, as in a panel of usual slenderness. */
const STRAIN_RADIUS = 10;

function strainRadiusOf({ elements, coordinates }: Structure): number {
  const thickness = median(elements, ({ section }) => sectionThickness(section) || undefined);
  const ofElements = (): number =>
    median(elements, ({ nodes }) => extentOf(elementCoordinates(coordinates, nodes)) || undefined) ?? 1;
  return thickness ? STRAIN_RADIUS * thickness : ofElements();
}

/** The factor on a linear solution at which the stressed parts of a structure yield. A peak at one point counts for little. */
function yieldFactor({ elements }: Structure, { structure, frames }: Solution): number | undefined {
  const stresses = elementMeans(structure, frames[frames.length - 1], "vonMises");
  const usages = elements.map(
    ({ section }, index) => stresses[index] / Math.min(...materialsOf(section).map(({ yieldStress }) => yieldStress)),
  );
  return Math.sqrt(sum(usages, (usage) => usage ** 2) / sum(usages, (usage) => usage ** 4)) || undefined;
}

/** A case's loads are the last step of its job, so a fault in that step is the case's. */
function blame(load: MeshLoad, error: unknown): never {
  if (load === "last step" || !(error instanceof InputError)) throw error;
  return refuse(["loadCases", load, "loads"], `these come after the held steps, and ${error.message}`);
}

export class OwnMesh implements MeshedModel<MeshLoad> {
  readonly structure: Structure;
  readonly reportedSets: Job["reportedSets"];
  readonly strainRadius: number;
  readonly survivesSnaps = false;
  private readonly known = new Map<MeshLoad, Promise<Loads>>();

  constructor(
    readonly jobFor: (load: MeshLoad) => Job,
    first: MeshLoad,
    private readonly holding: Holding,
  ) {
    const { structure, reportedSets } = jobFor(first);
    const { coordinates, perfectCoordinates = coordinates } = structure;
    this.structure = { ...structure, coordinates: perfectCoordinates };
    this.reportedSets = reportedSets;
    this.strainRadius = strainRadiusOf(structure);
  }

  loads(load: MeshLoad): Promise<Loads> {
    const loads = this.known.get(load) ?? this.measure(load).catch((error) => blame(load, error));
    this.known.set(load, loads);
    return loads;
  }

  interpret({ solution: { result } }: Outcome): void {
    result.multipliesLoads = true;
    result.warnings.push(...caveatsOf(this.structure));
  }

  /** The size of the loads is of no account, so a linear analysis of those that grow gives the scale. */
  private async measure(load: MeshLoad): Promise<Loads> {
    const [job, { succession, heldFactor }] = [this.jobFor(load), this.holding];
    const { held, growing, isDriven } = withHeldFactor(
      splitSteps(job, load === "last step" ? succession : "add"),
      heldFactor,
    );
    const alone = withAmplitudes(growing, ({ slope }) => ({ start: 0, slope }));
    const elastic = withoutInitialStress(withoutYield(this.structure));
    const { solution } = await runJob(jobOf(elastic, [linearStage(alone)]), {});
    const buckle = async (): Promise<number | undefined> =>
      (await runJob(jobOf(elastic, [{ ...alone, type: "buckling", modes: 1 }]), {})).solution.result.buckling
        .factors[0];
    const nominal = yieldFactor(this.structure, solution) ?? (await buckle()) ?? 1;
    if (!isDriven) return { held, heldFactor, growing, nominal };
    const elasticReaction = Math.abs(solution.result.path[0].load);
    const reaction = job.designReaction ?? elasticReaction;
    const share = reaction / elasticReaction;
    const scaled = withAmplitudes(growing, ({ start, slope }) => ({ start, slope: share * slope }));
    return { held, heldFactor, growing: scaled, nominal: nominal / share, reaction };
  }
}
