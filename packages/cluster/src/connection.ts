import { NullstelleError } from "@nullstelle/core";
import { Redis } from "ioredis";
import { isIP } from "node:net";
import type { ConnectionOptions } from "./protocol.js";

const CONNECT_MILLISECONDS = 5000;
const RECONNECT_MILLISECONDS = 250;

/** An open connection, which reconnects by itself. */
export interface Connection {
  readonly redis: Redis;
  /** The server, without user or password: the only form that messages may show. */
  readonly address: string;
  /** The text of an error from Redis, without the password. */
  describe(error: unknown): string;
}

interface Target {
  readonly address: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly tls: { servername?: string } | undefined;
}

function parseTarget(text: string, options: ConnectionOptions): Target {
  try {
    const url = new URL(text);
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const wellFormed = /^rediss?:$/.test(url.protocol) && /^(\/\d*)?$/.test(url.pathname);
    if (wellFormed && host !== "" && url.search === "" && url.hash === "") {
      const inUrl = decodeURIComponent(url.password);
      return {
        address: `${url.protocol}//${url.host}${url.pathname}`,
        host,
        port: Number(url.port || 6379),
        db: Number(url.pathname.slice(1)),
        username: decodeURIComponent(url.username) || undefined,
        password: options.password ?? (inUrl || process.env.NULLSTELLE_REDIS_PASSWORD || undefined),
        tls: url.protocol === "redis:" ? undefined : isIP(host) ? {} : { servername: host },
      };
    }
  } catch {
    // The parser's own error quotes the text, which may hold a password.
  }
  throw new NullstelleError(
    "invalid-argument",
    "A cluster's address is redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. " +
      "Percent-encode the password, or put it in NULLSTELLE_REDIS_PASSWORD.",
  );
}

/** Connects, or throws the error `cluster` within a few seconds. */
export async function connect(url: string, options: ConnectionOptions): Promise<Connection> {
  const { address, ...target } = parseTarget(url, options);
  function describe(error: unknown): string {
    const { message, code } = Object(error) as NodeJS.ErrnoException;
    const text = (message || code || String(error)).replace(/\.$/, "");
    return target.password ? text.replaceAll(target.password, "***") : text;
  }
  const redis = new Redis({
    ...target,
    // BullMQ requires this; how long an outage may last is decided above the connection.
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MILLISECONDS,
    disconnectTimeout: 100,
    keepAlive: 10_000,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
      // The listener stays, since ioredis prints the errors that nobody listens for.
      redis.on("error", reject).once("ready", () => redis.ping().then(resolve, reject));
    });
  } catch (error) {
    redis.disconnect();
    const reason = describe(error);
    // No cause is attached: the errors of ioredis carry the command, and with it the password.
    throw new NullstelleError(
      "cluster",
      /^(NOAUTH|WRONGPASS)/.test(reason)
        ? `Redis at ${address} needs a password, or refused the one given. Put it in the address or in NULLSTELLE_REDIS_PASSWORD.`
        : `Cannot reach Redis at ${address}: ${reason}.`,
    );
  } finally {
    clearTimeout(timer);
  }
  let lost = false;
  redis.on("reconnecting", () => {
    if (!lost) options.onNotice?.(`Lost the connection to Redis at ${address}; trying again.`);
    lost = true;
  });
  redis.on("ready", () => {
    lost = false;
    options.onNotice?.(`Connected to Redis at ${address} again.`);
  });
  return { redis, address, describe };
}

/** Waits for a step of tidying up, but not for long: Redis may be gone, and keys expire anyway. */
export async function briefly(step: Promise<unknown>, milliseconds = 500): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const patience = new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)));
  await Promise.race([step.catch(() => undefined), patience]);
  clearTimeout(timer);
}
