// The one search for the weakest candidate.
//
// Each candidate is run quickly on a coarse mesh, until it has proved clearly stronger than the weakest so far. They are
// then run on the full mesh, the weakest first, for as long as the coarse mesh's error could hide a weaker one.
import { extent } from "d3-array";
import { above, type EndRule, peakAbove } from "../analysis/steps/end-rules.js";
import type { Candidate } from "../kinds/index.js";
import type { Analysis } from "./jobs.js";
import { coarseRefinement } from "./mesh-error.js";
import { type Figures, figuresOf, type Trial, type Trials } from "./trials.js";

/**
 * The coarse mesh is taken to overstate a candidate by up to this share, or by twice the most that it has been seen to.
 * docs/verification.md compares the outcome with running every candidate in full.
 */
export const COARSE_ERROR = 0.06;
/** Those of one family share most of their error. They differ in it by up to this part of that bound. */
const IN_FAMILY = 0.2;
/** Where all the candidates are within this share of each other, the imperfection is of no account, and the weakest stands for all. */
const INDIFFERENT = 0.003;
/** A coarse run goes on until it is this share stronger than the weakest. */
const REACH = 2 * COARSE_ERROR;
/** Strengths that differ by less than this share are the same, so that round-off does not choose between mirror images. */
const SAME = 1e-6;
/** Fewer candidates than this are run on the full mesh at once. */
const FEWEST_SCREENED = 3;

export interface Scope {
  /** Runs every candidate on the full mesh. */
  exhaustive?: boolean;
  /** A factor beyond which the strength is of no interest. The trial that is found may then be any that is stronger. */
  ceiling?: number;
  /** A factor below which it is of no interest. The search ends with any trial that is surely weaker. */
  floor?: number;
}

export interface Weakest {
  trial: Trial;
  /** Its place among the candidates. */
  place: number;
  isBelowFloor: boolean;
  /** The same candidate's run on the coarse mesh, if it had one of its own. */
  coarse?: Figures;
  /** The weakest with each sign of the bow. */
  bows: { bow: number; strength: number }[];
  /** How many could have been the weakest, and how many of them were run. */
  counts: { candidates: number; tried: number };
}

/** Candidates whose bows have one sign are searched together, since the result gives the strength with each. */
function sideOf({ bow = 0 }: Candidate): number {
  return Math.sign(bow);
}

/** The runs on one mesh, by the candidate's place. */
class Ranking {
  readonly runs = new Map<number, Figures>();

  constructor(private readonly candidates: readonly Candidate[]) {}

  /** The first of the weakest, among all or among those whose bow has the sign of this candidate's. */
  weakest(like?: Candidate): { place: number; strength: number } {
    const isAlike = (place: number): boolean => !like || sideOf(like) === sideOf(this.candidates[place]);
    return [...this.runs].reduce(
      (least, [place, { strength }]) =>
        isAlike(place) && (least.place < 0 || strength < (1 - SAME) * least.strength) ? { place, strength } : least,
      { place: -1, strength: Infinity },
    );
  }

  /** The next that waits for nothing, and could be weaker than the weakest. */
  next(exhaustive: boolean): number {
    const { place: leader, strength } = this.weakest();
    return this.candidates.findIndex(
      ({ after, atLeast = 0 }, place) =>
        !this.runs.has(place) && (leader < 0 || atLeast < strength) && (exhaustive || !after || after.includes(leader)),
    );
  }
}

class Search {
  private readonly coarse: Ranking;
  private readonly full: Ranking;
  private weakest: Pick<Weakest, "trial" | "place"> | undefined;
  /** It is the answer where no candidate comes near the ceiling. */
  private firstCoarse: Search["weakest"];
  private isBelowFloor = false;

  constructor(
    private readonly trials: Trials,
    private readonly candidates: readonly Candidate[],
    private readonly analysis: Analysis,
    private readonly ceiling: number,
    private readonly floor: number,
  ) {
    [this.coarse, this.full] = [new Ranking(candidates), new Ranking(candidates)];
  }

  async run(exhaustive: boolean): Promise<Weakest> {
    const { trials, candidates, analysis, coarse, full } = this;
    const coarser = trials.model.refinement === "given" ? undefined : coarseRefinement(trials.refinement);
    const isScreened =
      coarser !== undefined && analysis === "collapse" && !exhaustive && candidates.length >= FEWEST_SCREENED;
    const sides = [...new Map(candidates.map((candidate) => [sideOf(candidate), candidate])).values()];
    trials.progress.planned = isScreened ? sides.length : candidates.length;
    if (isScreened) await this.screen(coarser);
    const next = (): number => (isScreened ? this.nextFinalist() : full.next(exhaustive));
    for (let place = next(); place >= 0 && !this.isSettled; place = next()) await this.runInFull(place);
    this.weakest ??= this.firstCoarse;
    if (!this.weakest) throw new Error("a search needs a candidate");
    const { place, trial } = this.weakest;
    const plausible = candidates.filter(
      ({ atLeast }, own) => !atLeast || atLeast < trial.strength || coarse.runs.has(own) || full.runs.has(own),
    );
    const bows = sides.map((like) => {
      const least = full.weakest(like);
      return { bow: (candidates[least.place] ?? like).bow ?? 0, strength: least.strength };
    });
    return {
      ...this.weakest,
      isBelowFloor: this.isBelowFloor,
      coarse: candidates[place].standIn ? undefined : coarse.runs.get(place),
      bows,
      counts: { candidates: plausible.length, tried: Math.max(coarse.runs.size, full.runs.size) },
    };
  }

  /** Nothing is weaker than a run with no answer. */
  private get isSettled(): boolean {
    return this.weakest?.trial.strength === 0 || this.isBelowFloor;
  }

  /** `error` is by how much the trial may understate the full mesh's strength. A still finer mesh is weaker. */
  private testFloor(trial: Trial, place: number, error: number): void {
    this.isBelowFloor = trial.strength > 0 && (1 + error) * trial.strength < this.floor;
    if (this.isBelowFloor) this.weakest = { trial, place };
  }

  private toBeat(ranking: Ranking, like: Candidate): number {
    return Math.min(ranking.weakest(like).strength, this.ceiling);
  }

  private async screen(refinement: number): Promise<void> {
    const { trials, candidates, analysis, coarse } = this;
    for (let place = coarse.next(false); place >= 0 && !this.isSettled; place = coarse.next(false)) {
      const candidate = candidates[place];
      const ends = [above((1 + REACH) * this.toBeat(coarse, candidate))];
      const quick = await trials.run(
        { ...candidate, ...candidate.standIn },
        { analysis, refinement, isQuick: true, ends },
      );
      this.firstCoarse ??= { trial: quick, place };
      this.testFloor(quick, place, COARSE_ERROR);
      // One that the coarse mesh cannot rank is ranked by its full run.
      coarse.runs.set(place, quick.strength > 0 ? figuresOf(quick) : await this.runInFull(place));
    }
  }

  /** The weakest on the coarse mesh that could still prove weaker on the full one than any that has been run there. */
  private nextFinalist(): number {
    const { candidates, coarse, full } = this;
    const errors = [...full.runs].map(([place, { strength }]) =>
      strength < Infinity ? Math.abs((coarse.runs.get(place)?.carried ?? strength) / strength - 1) : 0,
    );
    const bound = Math.max(COARSE_ERROR, 2 * Math.max(...errors));
    const [least = 0, most = 0] = extent(
      [...coarse.runs.values()].flatMap(({ firstDip, carried }) => [firstDip, carried]),
    );
    const isIndifferent = most < (1 + INDIFFERENT) * least;
    const couldGovern = ([place, { firstDip }]: [number, Figures]): boolean => {
      const own = candidates[place];
      const kin = [...full.runs.keys()].filter(
        (other) => candidates[other].family === own.family && sideOf(candidates[other]) === sideOf(own),
      );
      if (isIndifferent && full.weakest(own).strength < Infinity) return false;
      return (
        firstDip < (1 + bound) * this.toBeat(full, own) &&
        kin.every((other) => firstDip < (1 + IN_FAMILY * bound) * (coarse.runs.get(other)?.carried ?? Infinity))
      );
    };
    const [first] = [...coarse.runs]
      .filter((entry) => !full.runs.has(entry[0]) && couldGovern(entry))
      .sort(([, a], [, b]) => a.carried - b.carried);
    return first?.[0] ?? -1;
  }

  /** It ends once it has proved stronger than the weakest. Only a new weakest with its bow goes as far as its own peak. */
  private async runInFull(place: number): Promise<Figures> {
    const { trials, analysis, full } = this;
    const candidate = this.candidates[place];
    const ends: EndRule[] = [above(this.toBeat(full, candidate)), peakAbove(full.weakest().strength)];
    const trial = await trials.run(candidate, {
      analysis,
      refinement: trials.refinement,
      isQuick: analysis === "plastic",
      ends,
      onStep: trials.progress.next(),
    });
    if (!this.weakest || trial.strength < (1 - SAME) * this.weakest.trial.strength) this.weakest = { trial, place };
    this.testFloor(trial, place, 0);
    full.runs.set(place, figuresOf(trial));
    return figuresOf(trial);
  }
}

export function findWeakest(
  trials: Trials,
  candidates: readonly Candidate[],
  analysis: Analysis,
  { exhaustive = false, ceiling = Infinity, floor = 0 }: Scope = {},
): Promise<Weakest> {
  return new Search(trials, candidates, analysis, ceiling, floor).run(exhaustive);
}
