import { join, parse } from "node:path";
import { InputError } from "../errors.js";
import { checkWritable, diskFiles } from "../io/node/files.js";
import type { PluginFiles } from "../io/node/plugins.js";
import { protectInputs, REPORT, writeResults } from "../io/node/results-folder.js";
import { RecordedFiles } from "../report/inputs.js";
import { studyFacts, studyReport } from "../report/study-report.js";
import { LocalPool, type Runner } from "../studies/pool.js";
import { readStudy } from "../studies/read-study.js";
import { resultsTable } from "../studies/results-table.js";
import { CaseStore } from "../studies/store.js";
import type { Study } from "../studies/study.js";
import { joinStores, pendingCases, rowsOf, runCases, type Shard } from "../studies/sweep.js";
import { BUILD } from "../version.js";
import { readAssets } from "./assets.js";
import { EXIT } from "./exit-status.js";
import { endSoon, interruption } from "./interrupt.js";
import { openPlugins, type PluginFlags, recordPlugins } from "./plugins.js";
import { startProgress } from "./progress.js";
import { joinParagraphs } from "./summary.js";
import { printWarnings } from "./terminal.js";

export interface SweepFlags extends PluginFlags {
  out?: string;
  workers: number;
  redis?: string;
  shard?: Shard;
  join?: string[];
  quiet?: boolean;
}

const TABLE = "results.csv";

async function openRunner({ redis: address, workers }: SweepFlags, plugins: PluginFiles): Promise<Runner> {
  if (address === undefined) return new LocalPool(workers, undefined, plugins);
  const [{ connect }, { QueueRunner }] = await Promise.all([
    import("../studies/redis.js"),
    import("../studies/queue.js"),
  ]);
  const redis = await connect(address, (text) => printWarnings([text]));
  const runner = new QueueRunner(redis, plugins.digest);
  if ((await runner.countWorkers()) === 0)
    process.stderr.write(
      `Waiting for a worker. Start "crumple worker --redis URL" for ${redis.place}, with Crumple ${BUILD}${plugins.digest && " and the same --plugin files"}.\n`,
    );
  return runner;
}

function timeLeft(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.ceil(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Returns how many cases it computed. */
async function compute(
  study: Study,
  store: CaseStore,
  numbers: readonly number[],
  flags: SweepFlags,
  plugins: PluginFiles,
): Promise<number> {
  const runner = await openRunner(flags, plugins);
  const bar = flags.quiet ? undefined : await startProgress();
  const started = performance.now();
  let done = 0;
  const onCase = (): void => {
    const pace = (performance.now() - started) / 1000 / ++done;
    bar?.update(
      done / numbers.length,
      `${done} of ${numbers.length}, ${timeLeft(pace * (numbers.length - done))} left`,
    );
  };
  try {
    await runCases(study, numbers, { runner, store, signal: interruption(), onCase });
  } finally {
    bar?.stop();
    await runner.close();
  }
  return done;
}

async function sweep(path: string, flags: SweepFlags): Promise<number> {
  const { out: folder = `${parse(path).name}-results`, shard = { index: 1, count: 1 } } = flags;
  if (flags.join && (flags.shard || flags.redis))
    throw new InputError("--join computes nothing, so it takes no --shard or --redis");
  const files = new RecordedFiles(diskFiles);
  const plugins = await openPlugins(flags);
  const study = await readStudy(path, files, plugins);
  const command = ["sweep", ...recordPlugins(plugins, files)].join(" ");
  protectInputs(
    [TABLE, REPORT].map((name) => join(folder, name)),
    files.paths,
  );
  checkWritable(folder);
  const store = new CaseStore(folder);
  if (flags.join)
    joinStores(
      study,
      store,
      flags.join.map((other) => new CaseStore(other)),
    );
  const pending = flags.join ? [] : pendingCases(study, store, shard);
  const computed = pending.length > 0 ? await compute(study, store, pending, flags, plugins.files) : 0;

  const record = { ...study.about, columns: study.columns, rows: rowsOf(study, store, shard) };
  const isPart = record.rows.length < study.size;
  if (isPart) record.title += ` (${record.rows.length} of ${study.size} cases: shard ${shard.index}/${shard.count})`;
  if (!isPart && record.rows.every(({ status }) => status === "invalid"))
    throw new InputError({ file: path, message: `no case is valid. In the first, ${record.rows[0].reason}` });
  const kept = writeResults(
    folder,
    [
      [TABLE, resultsTable(record)],
      [REPORT, studyReport(record, files.inputs, readAssets("study"), command)],
    ],
    files.paths,
  );
  const { facts, cautions } = studyFacts(record);
  const lines = [...facts, ["Computed now", computed]].map(([label, text]) => `  ${String(label).padEnd(20)}${text}`);
  if (!flags.quiet) process.stdout.write(joinParagraphs([[record.title], lines, [`Results are in ${folder}`]]));
  printWarnings([...files.warnings, ...cautions, ...kept]);
  if (record.rows.some(({ status }) => status !== "completed")) return EXIT.stopped;
  return record.rows.some(({ passed }) => passed === false) ? EXIT.failed : EXIT.completed;
}

export function sweepCommand(path: string, flags: SweepFlags): Promise<number> {
  return sweep(path, flags).finally(endSoon);
}
