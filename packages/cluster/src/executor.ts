import { NullstelleError, type Executor } from "@nullstelle/core";
import { localExecutor, openOutcome, type WatchedBatch } from "@nullstelle/core/internal";
import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "./connection.js";
import { Dispatcher } from "./dispatcher.js";
import { HEARTBEAT_MILLISECONDS, versionOf, type ConnectionOptions } from "./protocol.js";
import { liveWorkers } from "./roster.js";

/** The options of {@link clusterExecutor}. */
export interface ClusterOptions extends ConnectionOptions {
  /**
   * The milliseconds for which a run does without Redis, or without any worker, before it fails;
   * 30,000 by default. At the start it waits for a worker for at most 3,000.
   */
  readonly patience?: number;
}

/** An executor on the workers of a cluster. Its connections stay open until it is closed. */
export interface ClusterExecutor extends Executor {
  /** Removes this executor's jobs and keys from Redis, and disconnects. */
  close(): Promise<void>;
}

const FIRST_WAIT_MILLISECONDS = 3000;
/** A smaller batch is done before it could travel. */
const SMALLEST_BATCH_MILLISECONDS = 5;

/**
 * Connects to the Redis at `url`, `redis://HOST:PORT` or `rediss://` for TLS. Throws the error
 * `cluster` if it cannot be reached, or if no worker of this version serves it.
 */
export async function clusterExecutor(
  url: string,
  options: ClusterOptions = {},
): Promise<ClusterExecutor> {
  const { patience = 30_000 } = options;
  if (!(patience >= 0)) {
    throw new NullstelleError("invalid-argument", "The patience must be 0 or more milliseconds.");
  }
  const version = versionOf(options);
  const { redis, address, describe } = await connect(url, options);
  const inProgress = new Set<(error: unknown) => void>();
  const local = localExecutor();
  let threads = 1;
  let otherVersions = "";
  let closed = false;

  function failure(error: unknown): NullstelleError {
    if (error instanceof NullstelleError) return error;
    return new NullstelleError("cluster", `Cannot use Redis at ${address}: ${describe(error)}.`);
  }
  const failAll = (error: unknown): void => inProgress.forEach((fail) => fail(failure(error)));

  /** Counts the threads at hand. Returns what is wrong if there is none. */
  async function survey(): Promise<string | undefined> {
    const workers = await liveWorkers(redis);
    const ours = workers.filter((worker) => worker.version === version);
    const versions = new Set(workers.map((worker) => worker.version));
    versions.delete(version);
    const others = [...versions].sort().join(" and ");
    if (ours.length === 0) {
      return others === ""
        ? `No worker serves ${address}. Start one on each machine: nullstelle worker --cluster ${address}`
        : `The workers at ${address} have version ${others}, and this is version ${version}. Install the same version on every machine.`;
    }
    if (others !== "" && others !== otherVersions) {
      options.onNotice?.(`Not using the workers of version ${others}; this is version ${version}.`);
    }
    otherVersions = others;
    threads = ours.reduce((sum, worker) => sum + worker.threads, 0);
    return undefined;
  }

  try {
    const giveUp = Date.now() + Math.min(patience, FIRST_WAIT_MILLISECONDS);
    for (let trouble; (trouble = await survey()) !== undefined; await sleep(100)) {
      if (Date.now() >= giveUp) throw new NullstelleError("cluster", trouble);
    }
  } catch (error) {
    redis.disconnect();
    throw failure(error);
  }

  const dispatcher = new Dispatcher(redis, version, (error) => {
    // A server that has just restarted refuses commands while it reads its data back.
    if (!describe(error).startsWith("LOADING")) failAll(error);
  });

  // Beats are counted instead of time, which also passes while this thread is busy computing.
  let troubledBeats = 0;
  let trouble: string | undefined;
  let checking = false;
  async function check(): Promise<void> {
    trouble = await survey();
    if (trouble === undefined) troubledBeats = 0;
    await dispatcher.repair();
  }
  const heartbeat = setInterval(() => {
    if (++troubledBeats * HEARTBEAT_MILLISECONDS > patience + HEARTBEAT_MILLISECONDS) {
      const silent = checking || trouble === undefined;
      const reason = silent ? `Redis at ${address} has stopped answering.` : trouble;
      failAll(new NullstelleError("cluster", String(reason)));
    }
    if (checking) return;
    checking = true;
    void check()
      .catch((error: unknown) => (trouble = failure(error).message))
      .finally(() => (checking = false));
  }, HEARTBEAT_MILLISECONDS);

  async function run(batch: WatchedBatch, signal: AbortSignal): Promise<unknown[]> {
    if (closed) throw new NullstelleError("cluster", "This cluster executor has been closed.");
    const { kind, shared, jobs, millisecondsPerJob } = batch;
    if (!(jobs.length * millisecondsPerJob >= SMALLEST_BATCH_MILLISECONDS)) {
      return local.run(batch, signal);
    }
    signal.throwIfAborted();
    const results = new Array<unknown>(jobs.length);
    const over = new AbortController();
    try {
      await new Promise<void>((resolve, reject) => {
        let left = jobs.length;
        function deliver(index: number, outcome: Uint8Array): void {
          try {
            results[index] = openOutcome(outcome);
            batch.onResult?.(index, results[index]);
            if (--left === 0) resolve();
          } catch (error) {
            reject(error);
          }
        }
        const withdraw = dispatcher.send(
          jobs.map((job, index) => ({
            kind,
            shared,
            job,
            deliver: (outcome) => deliver(index, outcome),
          })),
        );
        const abort = (): void => reject(signal.reason);
        signal.addEventListener("abort", abort);
        inProgress.add(reject);
        over.signal.addEventListener("abort", () => {
          signal.removeEventListener("abort", abort);
          inProgress.delete(reject);
          withdraw();
        });
      });
    } finally {
      over.abort();
    }
    return results;
  }

  return {
    get parallelism() {
      return threads;
    },
    run,
    async close() {
      if (closed) return;
      closed = true;
      clearInterval(heartbeat);
      failAll(new NullstelleError("aborted", "The cluster executor was closed."));
      await dispatcher.close();
      redis.disconnect();
    },
  };
}
