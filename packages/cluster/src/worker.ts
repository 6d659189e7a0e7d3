import { NullstelleError, type Executor } from "@nullstelle/core";
import { decodeData, encodeFailure, encodeResult, Recent } from "@nullstelle/core/internal";
import { Worker, type Job } from "bullmq";
import { randomUUID } from "node:crypto";
import { briefly, connect } from "./connection.js";
import * as protocol from "./protocol.js";
import type { ConnectionOptions } from "./protocol.js";
import { announce, withdraw } from "./roster.js";

/** The options of {@link clusterWorker}. */
export interface ClusterWorkerOptions extends ConnectionOptions {
  /**
   * Does the jobs, away from the calling thread, which must stay free to tell Redis that they are
   * in hand: `threadExecutor({ callerWorks: false })` of `@nullstelle/parallel`.
   */
  readonly executor: Executor;
}

/** A worker that serves a cluster until it is closed. */
export interface ClusterWorker {
  /** The server, without user or password. */
  readonly address: string;
  /** Stops at once. The jobs in hand go to other workers. */
  close(): Promise<void>;
}

/** A job whose worker has been silent for this long is given to another. */
const LOCK_MILLISECONDS = 3000;
/** A job that has outlived so many workers is probably what kills them. */
const MOST_DEATHS = 5;

/** Appends an outcome unless the run has ended, so that no key outlives its run. */
const DELIVER = `
if redis.call("exists", KEYS[1]) == 1 then
  redis.call("rpush", KEYS[2], ARGV[1])
  redis.call("pexpire", KEYS[2], ARGV[2])
end`;

function refuseToRunHere(): never {
  const message = "A cluster worker needs an executor that keeps jobs off the calling thread.";
  throw new NullstelleError("cluster", message);
}

/** Serves the runs that use the Redis at `url`, as many jobs at once as the executor takes. */
export async function clusterWorker(
  url: string,
  options: ClusterWorkerOptions,
): Promise<ClusterWorker> {
  const { executor } = options;
  const version = protocol.versionOf(options);
  const { redis, address, describe } = await connect(url, options);
  const id = randomUUID();
  const shareds = new Recent<Promise<{ shared: unknown } | undefined>>();
  const inHand = new Map<AbortController, string>();

  /** Undefined if the run is gone, or Redis lost the data; the run then sends the job again. */
  async function fetchShared(key: string): Promise<{ shared: unknown } | undefined> {
    let found: { shared: unknown } | undefined;
    try {
      return (found = await shareds.use(key, async () => {
        const bytes = await redis.getBuffer(key);
        return bytes === null ? undefined : { shared: decodeData(bytes) };
      }));
    } finally {
      if (found === undefined) shareds.delete(key);
    }
  }

  async function compute(data: protocol.JobData, deaths: number): Promise<Uint8Array | undefined> {
    const stop = new AbortController();
    inHand.set(stop, data.run);
    try {
      if (deaths >= MOST_DEATHS) {
        const message = `${deaths} workers died on the same job. They may lack the memory for it.`;
        throw new NullstelleError("cluster", message);
      }
      const found = await fetchShared(protocol.sharedKey(data.run, data.shared));
      if (found === undefined) return undefined;
      const batch = {
        kind: data.kind,
        shared: found.shared,
        jobs: [decodeData(Buffer.from(data.job, "base64"))],
        millisecondsPerJob: Infinity,
        runHere: refuseToRunHere,
      };
      return encodeResult((await executor.run(batch, stop.signal))[0]);
    } catch (error) {
      return stop.signal.aborted ? undefined : encodeFailure(error);
    } finally {
      inHand.delete(stop);
    }
  }

  async function handle({ data, stalledCounter }: Job<unknown>): Promise<void> {
    if (!protocol.isJobData(data)) return options.onNotice?.("Dropped a malformed job.");
    if ((await redis.exists(protocol.runKey(data.run))) === 0) return;
    const outcome = await compute(data, stalledCounter);
    if (outcome === undefined) return;
    const serial = Buffer.alloc(protocol.SERIAL_BYTES);
    serial.writeUIntLE(data.serial, 0, protocol.SERIAL_BYTES);
    const keys = [protocol.runKey(data.run), protocol.resultsKey(data.run)];
    const message = Buffer.concat([serial, outcome]);
    await redis.eval(DELIVER, 2, ...keys, message, protocol.RUN_LIFETIME_MILLISECONDS);
  }

  async function beat(): Promise<void> {
    await announce(redis, id, { version, threads: executor.parallelism });
    for (const [stop, run] of [...inHand]) {
      if ((await redis.exists(protocol.runKey(run))) === 0) stop.abort();
    }
  }

  let lastNotice = "";
  function notice(error: unknown): void {
    const text = describe(error);
    // An outage has been reported by the connection.
    if (redis.status === "ready" && text !== lastNotice) options.onNotice?.(`Redis: ${text}.`);
    lastNotice = text;
  }

  try {
    await beat();
  } catch (error) {
    redis.disconnect();
    throw new NullstelleError("cluster", `Cannot use Redis at ${address}: ${describe(error)}.`);
  }
  const worker = new Worker<unknown>(protocol.queueName(version), handle, {
    connection: redis,
    prefix: protocol.PREFIX,
    concurrency: executor.parallelism,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: 1000,
    maxStalledCount: 2 * MOST_DEATHS,
    runRetryDelay: 500,
    drainDelay: 1,
  }).on("error", notice);
  const heartbeat = setInterval(() => {
    if (redis.status === "ready") beat().catch(notice);
  }, protocol.HEARTBEAT_MILLISECONDS);

  return {
    address,
    async close() {
      clearInterval(heartbeat);
      const closing = worker.close(true);
      for (const stop of inHand.keys()) stop.abort();
      await briefly(Promise.all([closing, withdraw(redis, id)]));
      redis.disconnect();
    },
  };
}
