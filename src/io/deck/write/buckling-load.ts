// CalculiX looks for buckling factors near 1, and misses those well below it. So a load that buckles sooner is scaled down.
import { runJob } from "../../../analysis/driver.js";
import type { AnalyzeOptions } from "../../../analysis/options.js";
import { type Amplitude, amplitudeAt } from "../../../model/amplitude.js";
import type { BucklingStage, Job } from "../../../model/job.js";

const LEAST_FACTOR = 1.2;

function scaledStage(stage: BucklingStage, share: number): BucklingStage {
  const scaled = <Timed extends { amplitude: Amplitude }>(action: Timed): Timed => {
    const [start, slope] = amplitudeAt(action.amplitude, 0);
    return { ...action, amplitude: { start, slope: share * slope } };
  };
  return {
    ...stage,
    supports: stage.supports.map((support) => (support.value ? { ...support, value: share * support.value } : support)),
    loads: stage.loads.map(scaled),
    temperatures: stage.temperatures?.map(scaled),
  };
}

export async function withFindableModes(job: Job, options: AnalyzeOptions): Promise<{ job: Job; notes: string[] }> {
  const stages = [...job.stages];
  const notes: string[] = [];
  for (const [index, stage] of job.stages.entries()) {
    if (stage.type !== "buckling") continue;
    const { solution, addedSupports } = await runJob(
      { ...job, stages: [...job.stages.slice(0, index), { ...stage, modes: 1 }] },
      options,
    );
    const [factor = Infinity] = solution.result.buckling.factors;
    const held = { ...stage, supports: [...stage.supports, ...addedSupports] };
    stages[index] = held;
    if (addedSupports.length > 0)
      notes.push(`step ${index + 1} has ${addedSupports.length} more supports, which hold its free rigid motions`);
    if (factor >= LEAST_FACTOR) continue;
    const divisor = 10 ** Math.ceil(Math.log10(LEAST_FACTOR / factor));
    stages[index] = scaledStage(held, 1 / divisor);
    notes.push(
      `the load of step ${index + 1} is divided by ${divisor}, since CalculiX misses buckling factors below 1. Divide the deck's factors by ${divisor} to get the model's`,
    );
  }
  return { job: { ...job, stages }, notes };
}
