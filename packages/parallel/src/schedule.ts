import { NullstelleError, type Executor } from "@nullstelle/core";
import { encodeData, oncePerShared, type WatchedBatch } from "@nullstelle/core/internal";

/** The options of a pool of workers. */
export interface PoolOptions {
  /** How many jobs run at once. By default, as many as there are cores. */
  readonly threads?: number;
  /**
   * The workers start once the work done and the work in sight reach this many milliseconds;
   * 150 by default, which is a few times the cost of starting them.
   */
  readonly startAfter?: number;
}

/** An executor on a pool of workers, which it starts when they are first worth it. */
export interface PoolExecutor extends Executor {
  /** Ends the workers. Batches in progress fail; a later batch starts new workers. */
  close(): Promise<void>;
}

/** A `shared` ready to travel. */
export interface Parcel {
  readonly id: number;
  readonly bytes: Uint8Array;
}

/** Below this, the messages cost more than a second thread saves. */
const SMALLEST_BATCH_MILLISECONDS = 2;
const MILLISECONDS_BETWEEN_PAUSES = 50;
/** After so long without a batch, workers are ended and earlier work no longer counts. */
const IDLE_MILLISECONDS = 10_000;

export function threadCount(options: PoolOptions, cores: number): number {
  const { threads = cores, startAfter = 0 } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > 1024) {
    const message = `The number of threads must be an integer from 1 to 1024, not ${threads}.`;
    throw new NullstelleError("invalid-argument", message);
  }
  if (!(startAfter >= 0)) {
    throw new NullstelleError("invalid-argument", "startAfter must be 0 or more milliseconds.");
  }
  return threads;
}

/** Encodes each `shared` once, and passes the bytes through `store`. */
export function parcels(store: (bytes: Uint8Array) => Uint8Array): (shared: unknown) => Parcel {
  let count = 0;
  return oncePerShared((shared) => ({ id: count++, bytes: store(encodeData(shared)) }));
}

/** The workers behind {@link poolExecutor}. */
export interface Pool {
  /** Does the jobs from index `first` on, and puts their results in `results`. */
  spread(
    batch: WatchedBatch,
    first: number,
    results: unknown[],
    signal: AbortSignal,
  ): Promise<void>;
  close(): Promise<void>;
}

/** How {@link poolExecutor} uses its pool. */
export interface Schedule {
  readonly threads: number;
  readonly startAfter?: number;
  /** Whether the calling thread does the work that is not worth sending. */
  readonly callerWorks: boolean;
  start(): Promise<Pool>;
}

/** Runs jobs on the calling thread, timing them, until the pool would gain. */
export function poolExecutor(schedule: Schedule): PoolExecutor {
  const { threads, startAfter = 150, callerWorks } = schedule;
  let pool: Promise<Pool> | undefined;
  let spent = 0;
  let lastPause = Date.now();
  let running = 0;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  function gains(jobCount: number, millisecondsPerJob: number): boolean {
    if (!callerWorks) return true;
    if (threads === 1 || jobCount < 2) return false;
    const ahead = jobCount * millisecondsPerJob;
    if (ahead < Math.min(SMALLEST_BATCH_MILLISECONDS, startAfter)) return false;
    return pool !== undefined || spent + ahead >= startAfter;
  }

  async function run(batch: WatchedBatch, signal: AbortSignal): Promise<unknown[]> {
    const results = new Array<unknown>(batch.jobs.length);
    let measured = 0;
    for (let index = 0; index < results.length; index++) {
      if (Date.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = Date.now();
      }
      signal.throwIfAborted();
      const millisecondsPerJob = index === 0 ? batch.millisecondsPerJob : measured / index;
      if (gains(results.length - index, millisecondsPerJob)) {
        await (await (pool ??= schedule.start())).spread(batch, index, results, signal);
        break;
      }
      const start = Date.now();
      results[index] = batch.runHere(index);
      const elapsed = Date.now() - start;
      measured += elapsed;
      // Work that comes in scraps, as from many small systems, never adds up to a reason.
      if (elapsed >= SMALLEST_BATCH_MILLISECONDS) spent += elapsed;
    }
    return results;
  }

  async function close(): Promise<void> {
    clearTimeout(idleTimer);
    const closing = pool;
    pool = undefined;
    spent = 0;
    await closing?.then(
      (started) => started.close(),
      () => undefined,
    );
  }

  return {
    parallelism: threads,
    close,
    async run(batch, signal) {
      running++;
      clearTimeout(idleTimer);
      try {
        return await run(batch, signal);
      } finally {
        if (--running === 0 && (pool !== undefined || spent > 0)) watchIdleness();
      }
    },
  };

  function watchIdleness(): void {
    // Two steps, because a long stretch of the caller's own work is not idleness: the first
    // timer fires only once the event loop has turned.
    const later = (action: () => void, delay: number): void => {
      idleTimer = setTimeout(action, delay);
      (idleTimer as { unref?(): void }).unref?.();
    };
    later(() => later(() => void close(), IDLE_MILLISECONDS), 0);
  }
}
