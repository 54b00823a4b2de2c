// Cases shared between machines, on BullMQ.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { Job, Queue, QueueEvents } from "bullmq";
import type { Outcome } from "../report/study-rows.js";
import { BUILD } from "../version.js";
import type { Runner, Task } from "./pool.js";
import { type Connection, HASH_TAG, refusalOf } from "./redis.js";

/** A killed worker's case goes to another once its lock has run out. */
const LOCK_MS = 10_000;
/** A case that takes so many workers down with it fails. */
const MOST_STALLS = 3;
/** An outcome waits this long for a sweep that was interrupted. */
const KEPT = { age: 7 * 24 * 3600 };
/** A sweep looks up all its open cases this often, since Redis may have lost them, or the news of their end. */
const REVIEW_MS = 5000;
/** It then also traces so many of the oldest in the queue's lists, which takes longer. */
const TRACED = 100;

/** A task, with the sweep that queued it. */
type QueuedTask = Task & { sweep?: string };

/** Each build, with each set of plug-ins, has a queue of its own, so that no result comes from another engine. */
function queueName(pluginDigest: string): string {
  return `${HASH_TAG}-${BUILD}${pluginDigest && `-${pluginDigest}`}`;
}

function outcomeOf({ returnvalue, failedReason }: Job<QueuedTask, Outcome>): Outcome {
  return returnvalue ?? { status: "failed", reason: `its worker was lost: ${failedReason}` };
}

interface OpenCase {
  task: Task;
  resolve(outcome: Outcome): void;
  hasRetried: boolean;
}

/** Sweeps may share a queue. A case has its key as its id, so one that is already queued or done is not added again. */
export class QueueRunner implements Runner {
  /** Enough to keep a cluster busy, without holding a whole study's models in Redis. */
  readonly capacity = 2000;
  readonly lost: Promise<never>;
  private readonly queue: Queue<QueuedTask, Outcome>;
  private readonly events: QueueEvents;
  private readonly sweep = randomUUID();
  private readonly open = new Map<string, OpenCase>();
  private readonly reviews: NodeJS.Timeout;

  constructor(
    private readonly redis: Connection,
    pluginDigest = "",
  ) {
    const name = queueName(pluginDigest);
    const options = { connection: redis.client };
    const onEnd = ({ jobId }: { jobId: string }): void => this.review(jobId);
    this.lost = redis.lost;
    this.queue = new redis.bullmq.Queue<QueuedTask, Outcome>(name, options).on("error", redis.endIfRefused);
    this.events = new redis.bullmq.QueueEvents(name, options).on("error", redis.endIfRefused);
    this.events.on("completed", onEnd).on("failed", onEnd);
    let isReviewing = false;
    this.reviews = setInterval(async () => {
      if (isReviewing) return;
      isReviewing = true;
      await Promise.all(
        [...this.open.keys()].map((id, place) => this.lookUp(id, place < TRACED).catch(redis.endIfRefused)),
      );
      isReviewing = false;
    }, REVIEW_MS);
  }

  /** Undefined where the server will not list its clients. */
  async countWorkers(): Promise<number | undefined> {
    const workers = await Promise.race([this.queue.getWorkers(), this.lost]).catch(() => undefined);
    // The list holds the clients of every database on the server.
    return workers?.filter(({ db }) => db === undefined || Number(db) === (this.redis.client.options.db ?? 0)).length;
  }

  run(task: Task): Promise<Outcome> {
    return new Promise((resolve) => {
      this.open.set(`case-${task.key}`, { task, resolve, hasRetried: false });
      this.review(`case-${task.key}`);
    });
  }

  close(): Promise<void> {
    clearInterval(this.reviews);
    this.open.clear();
    return this.redis.close(Promise.allSettled([this.queue.close(), this.events.close()]));
  }

  /** What fails for a passing reason is tried again at the next review. */
  private review(id: string): void {
    this.lookUp(id).catch(this.redis.endIfRefused);
  }

  /** A case that has its record, but is in none of the queue's lists, would wait for ever. */
  private async findJob(id: string, isTraced: boolean): Promise<Job<QueuedTask, Outcome> | undefined> {
    const job = await this.queue.getJob(id);
    if (!job || job.finishedOn || !isTraced || (await job.getState()) !== "unknown") return job;
    await job.remove();
    return undefined;
  }

  private async lookUp(id: string, isTraced = false): Promise<void> {
    const job = this.open.has(id) ? await this.findJob(id, isTraced) : undefined;
    const open = this.open.get(id);
    if (!open || (job && !job.finishedOn)) return;
    if (job) {
      const outcome = outcomeOf(job);
      // Another sweep's failure may be old, or come from a shorter timeout.
      if (outcome.status !== "failed" || job.data.sweep === this.sweep || open.hasRetried) {
        this.open.delete(id);
        open.resolve(outcome);
        return;
      }
      await job.remove();
      open.hasRetried = true;
    }
    await this.queue.add(
      "case",
      { ...open.task, sweep: this.sweep },
      { jobId: id, removeOnComplete: KEPT, removeOnFail: KEPT },
    );
  }
}

/** Runs the queue's cases until the signal is aborted, and then finishes those in hand. The pool's threads leave this one free to renew the locks. */
export async function serveQueue(
  redis: Connection,
  pool: Runner,
  signal: AbortSignal,
  onEvent: (text: string) => void,
  pluginDigest = "",
): Promise<void> {
  const worker = new redis.bullmq.Worker<QueuedTask, Outcome>(
    queueName(pluginDigest),
    async ({ data }) => {
      onEvent(`${data.key} started`);
      const outcome = await pool.run(data);
      onEvent(`${data.key} ${outcome.status}`);
      return outcome;
    },
    {
      connection: redis.client,
      concurrency: pool.capacity,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      maxStalledCount: MOST_STALLS,
    },
  );
  // A full server may drain, so a worker waits for that. It says so once for each spell.
  let said: string | undefined;
  worker.on("completed", () => {
    said = undefined;
  });
  worker.on("error", (error) => {
    const refusal = refusalOf(error);
    if (!refusal?.mayPass) redis.endIfRefused(error);
    else if (refusal.text !== said)
      onEvent(`warning: Redis at ${redis.place} refuses this worker, which will keep trying: ${refusal.text}`);
    said = refusal?.text ?? said;
  });
  try {
    await Promise.race([once(signal, "abort").then(() => worker.close()), redis.lost]);
  } finally {
    await redis.close(worker.close(true));
  }
}
