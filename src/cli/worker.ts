import { LocalPool } from "../studies/pool.js";
import { serveQueue } from "../studies/queue.js";
import { connect } from "../studies/redis.js";
import { BUILD } from "../version.js";
import { EXIT } from "./exit-status.js";
import { endSoon, interruption } from "./interrupt.js";
import { openPlugins, type PluginFlags } from "./plugins.js";
import { printWarnings } from "./terminal.js";

export interface WorkerFlags extends PluginFlags {
  redis: string;
  workers: number;
}

export async function workerCommand(flags: WorkerFlags): Promise<number> {
  const { files } = await openPlugins(flags);
  const redis = await connect(flags.redis, (text) => printWarnings([text]));
  const pool = new LocalPool(flags.workers, undefined, files);
  const log = (text: string): boolean => process.stderr.write(`${text}\n`);
  log(
    `Crumple ${BUILD} takes cases from ${redis.place}, ${pool.capacity} at a time. Ctrl-C ends it after those in hand.`,
  );
  await serveQueue(redis, pool, interruption(), log, files.digest).finally(() => pool.close().finally(endSoon));
  return EXIT.completed;
}
