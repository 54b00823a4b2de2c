// The connection to Redis. No message holds more of its address than the host and the port.
import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";
import { InputError } from "../errors.js";

const CONNECT_MS = 4000;
/** A server that has not answered for this long is lost, whether it has gone or only hangs. */
const LOST_MS = 30_000;
const PING_MS = 2000;
const RETRY_MS = 1000;
const CLOSING_MS = 2000;

/** A cluster keeps all keys that hold this tag on one node, as BullMQ's scripts need. */
export const HASH_TAG = "{crumple}";
const MOVED = /^MOVED \d+ (.*):(\d+)$/;
/** These replies come from a server that is starting, failing over or running a long script. */
const PASSING = /^(LOADING|BUSY|TRYAGAIN|UNBLOCKED|NOSCRIPT|MASTERDOWN)\b/;
const EVICTS =
  "is evicting keys, and so loses the queue's cases. Set its maxmemory-policy to noeviction, or raise its maxmemory";

export interface Refusal {
  text: string;
  /** Whether it can end with no change to the server's settings. */
  mayPass: boolean;
}

const REFUSALS: [RegExp, Refusal][] = [
  [/WRONGPASS|NOAUTH|\bAUTH\b/, { text: "it refused the user or the password", mayPass: false }],
  [
    /NOPERM|can't (run|access)|no permissions/i,
    {
      text: "this user has no permission for the queue's commands or keys. Allow all commands on the keys bull:*",
      mayPass: false,
    },
  ],
  [/\bOOM\b/, { text: "it is out of memory. Raise its maxmemory, or remove the keys of old studies", mayPass: true }],
  [/^(MOVED|ASK) /, { text: "its cluster has moved the queue to another node", mayPass: false }],
  [/CLUSTERDOWN/, { text: "its cluster is down, or has slots that no node serves", mayPass: true }],
  [/READONLY/, { text: "it is a read-only replica. Give the address of the primary", mayPass: false }],
  [/MISCONF/, { text: "it cannot save to its disk, and so takes no changes. Free some space there", mayPass: true }],
  [
    /unknown command|version needs to be/i,
    { text: "it lacks commands that the queue needs. Use Redis 6.2 or later, with none disabled", mayPass: false },
  ],
];

/** Why the server has refused a command, if it has. */
export function refusalOf(error: unknown): Refusal | undefined {
  const { name, message = "" } = (error ?? {}) as Partial<Error>;
  const known = REFUSALS.find(([pattern]) => pattern.test(message))?.[1];
  const isOther = name === "ReplyError" && !PASSING.test(message);
  return known ?? (isOther ? { text: `it replied "${message.slice(0, 200)}"`, mayPass: false } : undefined);
}

export interface Connection {
  bullmq: typeof import("bullmq");
  client: Redis;
  /** The host and the port. */
  place: string;
  /** Rejects if the server goes away for good, or refuses the work. */
  lost: Promise<never>;
  /** Any other error is a warning, unless it comes from a connection that is down, and that may come back. */
  endIfRefused(error: unknown): void;
  /** Waits a moment for the connection's users to close, which they cannot if the server hangs, and then ends it. */
  close(users: Promise<unknown>): Promise<void>;
}

function placeOf(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // A password with a bare "/" or "#" would be taken for the host and the port.
  if (
    !url ||
    !/^rediss?:$/.test(url.protocol) ||
    !url.hostname ||
    !/^\/?\d*$/.test(url.pathname) ||
    /@/.test(url.search + url.hash)
  )
    throw new InputError(
      "--redis takes redis://[user:password@]host[:port][/database], or rediss:// for TLS. Percent-encode any @ / ? # % in the password",
    );
  return `${url.hostname}:${url.port || 6379}`;
}

function causeOf(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  return (
    refusalOf(error)?.text ??
    code ??
    (error instanceof URIError ? "a % in its address must be written %25" : "it did not answer")
  );
}

/** How many keys it has evicted, if any key is liable to that. A server need not say. */
async function evictionsOf(client: Redis): Promise<number | undefined> {
  const info = await client.info().catch(() => "");
  return /^maxmemory_policy:allkeys/m.test(info) ? Number(/^evicted_keys:(\d+)/m.exec(info)?.[1]) : undefined;
}

function watched(
  client: Redis,
  place: string,
  warn: (text: string) => void,
): Pick<Connection, "lost" | "endIfRefused" | "close"> {
  let end: (why: string) => void;
  const lost = new Promise<never>((_, reject) => {
    end = (why) =>
      reject(new InputError(`Redis at ${place} ${why}. The finished cases are kept: run again when it is back`));
  });
  // It may be lost when nothing waits any more.
  lost.catch(() => undefined);
  let said: string | undefined;
  const endIfRefused = (error: unknown): void => {
    const [refusal, text] = [refusalOf(error), String((error as Error)?.message)];
    if (refusal) end(`refuses the work: ${refusal.text}`);
    else if (client.status === "ready" && text !== said)
      warn(`the queue on Redis at ${place} met an error, and goes on: ${text}`);
    said = text;
  };
  let evicted: number | undefined;
  const watchEvictions = async (): Promise<void> => {
    const count = await evictionsOf(client);
    if (count !== undefined && count > (evicted ?? count)) end(EVICTS);
    evicted = count;
  };
  watchEvictions();
  // Ticks are counted, and not the time, so that a machine that has slept does not blame the server.
  let silentTicks = 0;
  const pings = setInterval(() => {
    if (++silentTicks * PING_MS > LOST_MS) end(`has gone, or has not answered for ${LOST_MS / 1000} s`);
    const onReply = (): void => {
      silentTicks = 0;
    };
    watchEvictions();
    client.ping().then(onReply, (error) => (refusalOf(error)?.mayPass ? onReply() : endIfRefused(error)));
  }, PING_MS);
  client.on("error", (error) => refusalOf(error)?.mayPass || endIfRefused(error));
  return {
    lost,
    endIfRefused,
    close: async (users) => {
      clearInterval(pings);
      await Promise.race([users.catch(() => undefined), sleep(CLOSING_MS, undefined, { ref: false })]);
      client.disconnect();
    },
  };
}

/** Throws the first error, which says more than the closing of the connection that follows it. */
async function openClient(ioredis: { Redis: typeof Redis }, url: URL): Promise<Redis> {
  let [failure, isUp]: [unknown, boolean] = [undefined, false];
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const client = new ioredis.Redis(url.href, {
    ...(process.env.REDIS_PASSWORD ? { password: process.env.REDIS_PASSWORD } : {}),
    // A host with many servers picks one by its name. An address must not be sent as one (RFC 6066).
    ...(url.protocol === "rediss:" && !isIP(host) ? { tls: { servername: host } } : {}),
    lazyConnect: true,
    // BullMQ's workers require this.
    maxRetriesPerRequest: null,
    retryStrategy: () => (isUp ? RETRY_MS : null),
  }).on("error", (error) => {
    failure ??= error;
  });
  const timer = setTimeout(() => client.disconnect(), CONNECT_MS);
  try {
    await client.connect();
    await client.exists(`bull:${HASH_TAG}`);
    if (failure) throw failure;
    isUp = true;
    return client;
  } catch (error) {
    client.disconnect();
    throw failure ?? error;
  } finally {
    clearTimeout(timer);
  }
}

/** Any node of a cluster names the one that holds the queue. */
async function openQueueNode(ioredis: { Redis: typeof Redis }, address: string): Promise<Redis> {
  const url = new URL(address);
  try {
    return await openClient(ioredis, url);
  } catch (error) {
    const [, host, port] = MOVED.exec(String((error as Error)?.message)) ?? [];
    if (!port) throw error;
    return openClient(
      ioredis,
      Object.assign(url, { port }, host && { hostname: isIP(host) === 6 ? `[${host}]` : host }),
    );
  }
}

export async function connect(address: string, warn: (text: string) => void): Promise<Connection> {
  const place = placeOf(address);
  const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError("--redis needs two optional packages. Install them with: npm install bullmq ioredis");
  });
  const client = await openQueueNode(ioredis, address).catch((error) => {
    throw new InputError(
      `Redis at ${place} cannot be used: ${causeOf(error)}. Check --redis, and that the server is running`,
    );
  });
  return { bullmq, client, place, ...watched(client, place, warn) };
}
