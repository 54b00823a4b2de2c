// The connection to Redis. No message holds more of its address than the host and the port.
import type { Redis } from "ioredis";
import { InputError } from "../errors.js";

const CONNECT_MS = 4000;
/** A lost server is tried once a second, so many times. */
const RETRIES = 30;

export interface Connection {
  bullmq: typeof import("bullmq");
  client: Redis;
  /** The host and the port. */
  place: string;
  /** Rejects if the server goes away for good. */
  lost: Promise<never>;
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
  const { code, message } = error as NodeJS.ErrnoException;
  if (/WRONGPASS|NOAUTH|AUTH/.test(message)) return "it refused the user or the password";
  return code ?? (error instanceof URIError ? "a % in its address must be written %25" : "it did not answer");
}

export async function connect(address: string): Promise<Connection> {
  const place = placeOf(address);
  const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new InputError("--redis needs two optional packages. Install them with: npm install bullmq ioredis");
  });
  let [client, failure, isUp]: [Redis | undefined, unknown, boolean] = [undefined, undefined, false];
  const timer = setTimeout(() => client?.disconnect(), CONNECT_MS);
  try {
    client = new ioredis.Redis(address, {
      ...(process.env.REDIS_PASSWORD ? { password: process.env.REDIS_PASSWORD } : {}),
      lazyConnect: true,
      // BullMQ's workers require this.
      maxRetriesPerRequest: null,
      retryStrategy: (tries) => (isUp && tries <= RETRIES ? 1000 : null),
    });
    client.on("error", (error) => {
      failure ??= error;
    });
    await client.connect();
    await client.ping();
    if (failure) throw failure;
  } catch (error) {
    client?.disconnect();
    throw new InputError(
      `Redis at ${place} cannot be used: ${causeOf(failure ?? error)}. Check --redis, and that the server is running`,
    );
  } finally {
    clearTimeout(timer);
  }
  isUp = true;
  const lost = new Promise<never>((_, reject) =>
    client.once("end", () =>
      reject(new InputError(`Redis at ${place} has gone. The finished cases are kept: run again when it is back`)),
    ),
  );
  // Closing it ends it too, when nothing waits any more.
  lost.catch(() => undefined);
  return { bullmq, client, place, lost };
}
