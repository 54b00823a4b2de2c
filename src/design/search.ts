// Finds the imperfection with which a panel is weakest. Candidates are compared on a coarser mesh, where each run ends
// as soon as it proves stronger than the weakest so far. Only those that could govern are then run in full.

import type { AnalyzeOptions } from "../analysis/options.js";
import type { Panel } from "../kinds/panel/panel.js";
import { widenedFor } from "../kinds/panel/runs/overall-mode.js";
import { contextFor, runOnOneCell, runPanel } from "../kinds/panel/runs/panel-analysis.js";
import type { PanelRun } from "../kinds/panel/runs/panel-runs.js";
import { leadsToTry, type Multipliers, product, signsToTry } from "../kinds/panel/runs/signs.js";
import { shapePanel } from "../kinds/panel/runs/weakest-shape.js";
import {
  type Candidate,
  hasMinorShear,
  likelyWaves,
  type Waves,
  wavesToTry,
  withCandidate,
  withWaves,
} from "./candidates.js";

const SCREENING = { refinement: 0.7, stepScale: 1.5 };
/** Other half-waves have another error on the coarser mesh, so they are run in full if they come within this share. */
const CLOSE = 0.015;
/** After other signs have weakened the panel by this share, the half-waves are searched again. */
const NOTABLE = 0.005;
const MOST_FINALISTS = 3;

export interface Weakest {
  /** With its imperfection given. */
  panel: Panel;
  run: PanelRun;
  candidates: number;
  tried: number;
}

/** Infinity if it was ended early. A run with no answer may hide the least strength, so it counts as zero. */
function strengthOf({ solution: { result }, stop }: PanelRun): number {
  return stop ? 0 : (result.ultimate?.factor ?? Infinity);
}

function endingAt(panel: Panel, enough: number): Panel {
  return { ...panel, analysis: { ...panel.analysis, enough: Number.isFinite(enough) ? enough : undefined } };
}

/** Without a minor shear, a continuous panel's cell may be a quarter of the size. */
function forScreening(panel: Panel): Panel {
  const { mesh, analysis, load } = panel;
  return {
    ...panel,
    load: hasMinorShear(panel) ? { ...load, shear: 0 } : load,
    mesh: { ...mesh, refinement: SCREENING.refinement * Math.min(mesh.refinement, 1), isAuto: false },
    analysis: { ...analysis, stepScale: SCREENING.stepScale },
  };
}

/** Each distinct choice of signs, with each imperfection leading in turn. */
async function sizesToTry(panel: Panel, waves: Waves, options: AnalyzeOptions): Promise<Multipliers[]> {
  const signs = signsToTry(await shapePanel(withWaves(panel, waves), options, contextFor(panel, options)));
  return leadsToTry(panel).flatMap((lead) => signs.map((sign) => product(lead, sign)));
}

class Screening {
  private readonly strengths = new Map<string, { candidate: Candidate; strength: number }>();
  private readonly panel: Panel;

  constructor(
    panel: Panel,
    private readonly all: readonly Waves[],
    private readonly options: AnalyzeOptions,
  ) {
    this.panel = forScreening(panel);
  }

  get tried(): number {
    return this.strengths.size;
  }

  /** Goes downhill in the half-waves and in the signs by turns. */
  async run(seeds: readonly Waves[], first: Multipliers): Promise<void> {
    for (const waves of seeds) await this.tryOut({ waves, sizes: first });
    // One half-wave turns the stiffeners as their tilt does, or against it, so there the signs matter most.
    if (seeds.includes(1)) await this.trySizes(1);
    for (let before = Infinity; this.best && this.best.strength < (1 - NOTABLE) * before; ) {
      await this.descend(seeds);
      before = this.best.strength;
      await this.trySizes(this.best.candidate.waves);
    }
  }

  /** The weakest, the weakest with other half-waves if that is close, and any that had no answer. */
  finalists(): Candidate[] {
    const { best } = this;
    const sorted = [...this.strengths.values()].sort((a, b) => a.strength - b.strength);
    if (!best) return [sorted[0].candidate];
    const rival = sorted.find(({ candidate, strength }) => strength > 0 && candidate.waves !== best.candidate.waves);
    const close = rival && rival.strength < (1 + CLOSE) * best.strength ? [rival] : [];
    return [best, ...sorted.filter(({ strength }) => strength === 0), ...close]
      .slice(0, MOST_FINALISTS)
      .map(({ candidate }) => candidate);
  }

  get best(): { candidate: Candidate; strength: number } | undefined {
    const answers = [...this.strengths.values()].filter(({ strength }) => strength > 0 && strength < Infinity);
    return answers.sort((a, b) => a.strength - b.strength)[0];
  }

  /** Tries the seeds with the weakest's signs, and then its neighbours in the count of half-waves, until none is weaker. */
  private async descend(seeds: readonly Waves[]): Promise<void> {
    for (let tried = -1; tried < this.tried && this.best; ) {
      tried = this.tried;
      const { waves, sizes } = this.best.candidate;
      const around = waves === "own" ? seeds : [waves];
      const neighbours = around.flatMap((count) => (count === "own" ? [] : [count - 1, count + 1]));
      for (const other of [...seeds, ...neighbours])
        if (this.all.includes(other)) await this.tryOut({ waves: other, sizes });
    }
  }

  private async trySizes(waves: Waves): Promise<void> {
    for (const sizes of await sizesToTry(this.panel, waves, this.options)) await this.tryOut({ waves, sizes });
  }

  private async tryOut(candidate: Candidate): Promise<void> {
    const key = JSON.stringify(candidate);
    if (this.strengths.has(key) || (this.tried > 0 && this.options.signal?.aborted)) return;
    const panel = endingAt(withCandidate(this.panel, candidate), (1 + CLOSE) * (this.best?.strength ?? Infinity));
    const run = await runOnOneCell(panel, this.options, contextFor(panel, this.options));
    this.strengths.set(key, { candidate, strength: strengthOf(run) });
  }
}

async function runInFull(
  panel: Panel,
  candidates: readonly Candidate[],
  options: AnalyzeOptions,
): Promise<Pick<Weakest, "panel" | "run">> {
  let weakest: Pick<Weakest, "panel" | "run"> | undefined;
  for (const candidate of candidates) {
    const [chosen, least] = [withCandidate(panel, candidate), weakest ? strengthOf(weakest.run) : Infinity];
    // Refining the mesh needs each run's own peak.
    const run = await runPanel(panel.mesh.isAuto ? chosen : endingAt(chosen, least), options);
    if (!weakest || strengthOf(run) < least) weakest = { panel: chosen, run };
    if (run.stop) break;
  }
  if (!weakest) throw new Error("a panel always has a candidate");
  return weakest;
}

export async function findWeakest(panel: Panel, options: AnalyzeOptions, exhaustive = false): Promise<Weakest> {
  const all = wavesToTry(panel);
  const coarse = { ...forScreening(panel), load: panel.load };
  const candidates: Candidate[] = [];
  for (const waves of all)
    for (const sizes of await sizesToTry(coarse, waves, options)) candidates.push({ waves, sizes });
  const count = candidates.length;
  if (exhaustive || count === 1)
    return { ...(await runInFull(panel, candidates, options)), candidates: count, tried: count };
  const screen = async (cell: Panel): Promise<Screening> => {
    const screening = new Screening(cell, all, options);
    await screening.run(likelyWaves(panel, all), candidates[0].sizes);
    return screening;
  };
  const narrow = await screen(panel);
  // Where the stiffeners may buckle in waves across the panel, other half-waves of the plating may be the worst.
  const screenings = [narrow];
  for (const widened of widenedFor(panel, narrow.best?.strength ?? 0)) screenings.push(await screen(widened));
  const finalists = new Map(screenings.flatMap((each) => each.finalists()).map((one) => [JSON.stringify(one), one]));
  return {
    ...(await runInFull(panel, [...finalists.values()], options)),
    candidates: count,
    tried: Math.min(Math.max(...screenings.map(({ tried }) => tried)), count),
  };
}
