import { webPool, type WebWorker } from "./browser/pool.js";
import {
  poolExecutor,
  threadCount,
  type Pool,
  type PoolExecutor,
  type PoolOptions,
} from "./schedule.js";

export type { PoolExecutor, PoolOptions, WebWorker };

/** The options of {@link webWorkerExecutor}. */
export interface WebWorkerOptions extends PoolOptions {
  /**
   * Starts a worker that imports `@nullstelle/parallel/web-worker`. Needed only with a bundler
   * that does not follow `new Worker(new URL(..., import.meta.url))`.
   */
  readonly createWorker?: () => WebWorker;
}

function defaultWorker(): WebWorker {
  return new Worker(new URL("./web-worker.js", import.meta.url), { type: "module" });
}

/**
 * Runs jobs on Web Workers. Small computations stay on the calling thread and start no worker.
 * The steps between batches run on the calling thread too, so a page that must stay responsive
 * calls the library from a worker of its own.
 */
export function webWorkerExecutor(options: WebWorkerOptions = {}): PoolExecutor {
  const threads = threadCount(options, globalThis.navigator?.hardwareConcurrency ?? 1);
  const { startAfter, createWorker = defaultWorker } = options;
  const start = async (): Promise<Pool> => webPool(createWorker, threads);
  return poolExecutor({ threads, startAfter, callerWorks: true, start });
}
