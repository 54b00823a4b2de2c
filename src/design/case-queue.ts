import type { Solution } from "../analysis/results/result.js";
import { CANCELLED } from "../analysis/run.js";
import type { LoadCase, Panel } from "../kinds/panel/panel.js";
import { solvePanel } from "../kinds/panel/runs/panel-analysis.js";
import { assessCase, withoutAnswer } from "./assess.js";
import type { Assessment, CaseResult, CaseTask, DesignOptions } from "./results.js";

/** No answer, or a collapse under the pressure alone, is worse than any usage. */
function severityOf({ usage, limit }: CaseResult): number {
  return usage === null || limit === "pressure" ? Infinity : usage;
}

/** The first of those that are furthest from passing. */
export function governingOf(assessments: readonly Assessment[]): Assessment {
  return assessments.reduce((worst, next) => (severityOf(next.result) > severityOf(worst.result) ? next : worst));
}

/** A case's collapse. One that was found on another thread is run again. */
export async function collapseOf(
  assessment: Assessment | undefined,
  options: DesignOptions,
): Promise<Solution | undefined> {
  const { solution, governing } = assessment ?? {};
  return solution ?? (governing && !options.signal?.aborted ? solvePanel(governing, options) : undefined);
}

/** Runs the cases of one check, curve or sizing, and reports their progress. */
export class CaseQueue {
  private done = 0;
  private total = 0;

  constructor(readonly options: DesignOptions) {}

  /** Several cases go to the pool. Two stay here, if threads can share their analyses. */
  async run(
    panel: Panel,
    cases: readonly LoadCase[],
    savings: Pick<CaseTask, "needsOnlyCapacity" | "needsOnlyVerdict"> = {},
    onEach?: (assessment: Assessment) => void,
  ): Promise<Assessment[]> {
    const { pool, helpers, exhaustive, precision, elementTypes, materials } = this.options;
    const hasSameParts = elementTypes === pool?.plugins?.elementTypes && materials === pool?.plugins?.materials;
    const runner = cases.length > (helpers?.count ? 2 : 1) && hasSameParts ? pool : undefined;
    const assessments: Assessment[] = [];
    let [next, worst]: [number, Assessment | undefined] = [0, undefined];
    this.total += cases.length;
    const work = async (): Promise<void> => {
      while (next < cases.length) {
        const index = next++;
        const own = await this.assess({ panel, loadCase: cases[index], exhaustive, precision, ...savings }, runner);
        assessments[index] = own;
        // A solution takes megabytes, and only the governing one is shown.
        const [kept, dropped] = !worst || governingOf([worst, own]) === own ? [own, worst] : [worst, own];
        if (dropped) dropped.solution = undefined;
        worst = kept;
        onEach?.(own);
        this.options.onCase?.(own.result, { done: ++this.done, total: this.total });
      }
    };
    await Promise.all(Array.from({ length: runner?.capacity ?? 1 }, work));
    return assessments;
  }

  private assess(task: CaseTask, runner: DesignOptions["pool"]): Promise<Assessment> | Assessment {
    const { signal, helpers, elementTypes, materials } = this.options;
    if (signal?.aborted) return withoutAnswer(task.loadCase, CANCELLED);
    return runner ? runner.run(task, signal) : assessCase(task, { signal, helpers, elementTypes, materials });
  }
}
