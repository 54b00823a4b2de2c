// The least value of one key with which every load case passes.

import { RESULT_FORMAT_VERSION } from "../analysis/results/result.js";
import { CANCELLED } from "../analysis/run.js";
import { InputError } from "../errors.js";
import { partsOf, withValue } from "../input/key-paths.js";
import type { AnyInput, Model, PanelInput } from "../kinds/index.js";
import { CaseQueue, governingOf } from "./case-queue.js";
import { checkOutcome, type DesignOutcome, modelWithCases } from "./check.js";
import type { AnyOptions, AnyTerms, Assessment, DesignOptions, PanelTerms, SizeResult, SizeTrial } from "./results.js";
import { type SizeChoices, type SizeRange, sizeRange } from "./size-range.js";

export type SizeOptions = DesignOptions & SizeChoices;

/** Until two values have been tried, the usage is taken to go with this power of the value. */
const USUAL_POWER = 1.3;
/** A usage that rises by this factor, towards the stronger values, is more than the error of the mesh. */
const OUT_OF_ORDER = 1.02;

/** One value. It has no model if it makes a bad one. */
interface Trial {
  model?: Model;
  problem?: InputError;
  /** By the case's number. It has gaps until every case has been run. */
  assessments: Assessment[];
}

/** The search follows the cases that have been seen to govern, and runs the others only at a value that those pass. */
class Sizing {
  /** By the value's place in the range. */
  readonly trials = new Map<number, Trial>();
  private readonly leading = new Set<number>();
  private readonly queue: CaseQueue;

  constructor(
    private readonly input: unknown,
    private readonly base: Model,
    private readonly range: SizeRange,
    options: AnyOptions,
  ) {
    this.queue = new CaseQueue(options);
  }

  /** The place of the weakest value that passes, or else that of the strongest that makes a model. */
  async run(): Promise<number> {
    const all = this.base.loadCases.map((_, number) => number);
    await this.tryOut(this.range.start, all);
    for (;;) {
      const [fails, passes] = this.bracket();
      if (this.queue.options.signal?.aborted) return this.range.start;
      if (passes - fails > 1) await this.tryOut(this.nextPlace(fails, passes), [...this.leading]);
      else {
        const place = this.summary(passes)?.passed ? passes : fails;
        await this.tryOut(place, all);
        if (place === fails || this.summary(place)?.passed) return place;
      }
    }
  }

  summary(place: number): SizeTrial | undefined {
    const trial = this.trials.get(place);
    if (!trial) return undefined;
    const [value, known] = [this.range.values[place], trial.assessments.flat()];
    if (known.length === 0) return { value, usage: null, passed: false, reason: trial.problem?.message };
    const { name, usage, passed, reason } = governingOf(known).result;
    return { value, usage, governing: name, passed, reason };
  }

  /** The places of the strongest value that fails, and of the weakest above it that passes or makes no model. */
  private bracket(): [number, number] {
    const places = [...this.trials.keys()];
    const isBeyond = (place: number): boolean => !this.trials.get(place)?.model && place > this.range.start;
    const fails = Math.max(-1, ...places.filter((place) => !this.summary(place)?.passed && !isBeyond(place)));
    return [fails, Math.min(this.range.values.length, ...places.filter((place) => place > fails))];
  }

  /** By a power law through the two nearest usages, where the values are numbers, and else by halving. */
  private nextPlace(fails: number, passes: number): number {
    const { values, step } = this.range;
    const { allowedUsage } = this.base.design;
    const misses = [...this.trials.keys()].flatMap((place) => {
      const usage = this.summary(place)?.usage;
      return usage ? [{ at: Math.log(Number(values[place])), miss: Math.log(usage / allowedUsage) }] : [];
    });
    const [near, next] = misses.sort((a, b) => Math.abs(a.miss) - Math.abs(b.miss));
    const sense = Math.sign(Number(values[1]) - Number(values[0]));
    const slope = next ? (near.miss - next.miss) / (near.at - next.at) : -sense * USUAL_POWER;
    if (step === undefined || !near || !(slope * sense < 0)) return Math.floor((fails + passes) / 2);
    const place = (Math.exp(near.at - near.miss / slope) - Number(values[0])) / (sense * step);
    return Math.min(Math.max(Math.ceil(place), fails + 1), passes - 1);
  }

  private async tryOut(place: number, numbers: readonly number[]): Promise<void> {
    const trial = this.trials.get(place) ?? (await this.describe(place));
    this.trials.set(place, trial);
    const { model, assessments, problem } = trial;
    if (problem && place === this.range.start) throw problem;
    if (!model) return;
    const missing = numbers.filter((number) => !assessments[number]);
    const found = await this.queue.run(
      model,
      missing.map((number) => model.loadCases[number]),
    );
    for (const [index, number] of missing.entries()) assessments[number] = found[index];
    this.leading.add(assessments.indexOf(governingOf(assessments.flat())));
  }

  private async describe(place: number): Promise<Trial> {
    const { key, values, step } = this.range;
    try {
      return {
        model: await modelWithCases(withValue(this.input, partsOf(key), values[place]), this.queue.options),
        assessments: [],
      };
    } catch (error) {
      // A value that was listed is meant to work.
      if (!(error instanceof InputError) || step === undefined) throw error;
      return { problem: error, assessments: [] };
    }
  }
}

function doubtsAbout({ key, step }: SizeRange, weaker: SizeTrial | undefined): string[] {
  if (!weaker)
    return [
      `every case passes at the end of the ${step === undefined ? "list" : "range"}, so a weaker ${key} may pass too`,
    ];
  return weaker.usage === null ? [`the next value, ${weaker.value}, was not shown to fail: ${weaker.reason}`] : [];
}

function orderWarnings(trials: readonly SizeTrial[]): string[] {
  const odd = trials.findIndex(
    ({ usage, governing }, index) =>
      index > 0 &&
      governing === trials[index - 1].governing &&
      (usage ?? 0) > OUT_OF_ORDER * (trials[index - 1].usage ?? Infinity),
  );
  if (odd < 0) return [];
  return [
    `${trials[odd].value} has a higher usage than ${trials[odd - 1].value}, which was taken to be weaker. Check each value that you may use`,
  ];
}

export async function runSize(
  input: unknown,
  options: AnyOptions & SizeChoices,
): Promise<DesignOutcome<SizeResult<AnyTerms>>> {
  const base = await modelWithCases(input, options);
  const range = await sizeRange(input, options);
  const sizing = new Sizing(input, base, range, options);
  const place = await sizing.run();
  const { model = base, assessments = [] } = sizing.trials.get(place) ?? {};
  const outcome = options.signal?.aborted ? undefined : checkOutcome(model, assessments);
  const passed = outcome?.result.passed ?? false;
  const reason = outcome ? outcome.result.cases.find(({ usage }) => usage === null)?.reason : CANCELLED;
  const trials = [...sizing.trials.keys()].sort((a, b) => a - b).flatMap((tried) => sizing.summary(tried) ?? []);
  const result: SizeResult<AnyTerms> = {
    formatVersion: RESULT_FORMAT_VERSION,
    title: base.title,
    status: reason === undefined ? "completed" : "stopped",
    reason,
    key: range.key,
    value: passed ? range.values[place] : null,
    step: range.step,
    unit: range.unit,
    passed,
    trials,
    check: outcome?.result ?? null,
    warnings: [...orderWarnings(trials), ...(passed ? doubtsAbout(range, sizing.summary(place - 1)) : [])],
  };
  return { result, model, shown: outcome?.shown };
}

/** Finds the least value of one key, in practical steps, with which every load case passes. The design loads stay as given. */
export function size(model: PanelInput, options: SizeOptions): Promise<SizeResult>;
export function size(model: AnyInput, options: AnyOptions & SizeChoices): Promise<SizeResult<AnyTerms>>;
// ReturnType and Parameters read the last signature, which programs know as the panel's.
export function size(model: PanelInput, options: SizeOptions): Promise<SizeResult>;
export async function size(model: unknown, options: SizeChoices): Promise<SizeResult<AnyTerms | PanelTerms>> {
  return (await runSize(model, options)).result;
}
