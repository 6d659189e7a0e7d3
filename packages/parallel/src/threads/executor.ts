import type { Lender } from "@nullstelle/core/internal";
import { availableParallelism } from "node:os";
import { poolExecutor, threadCount, type PoolExecutor, type PoolOptions } from "../schedule.js";

/** The options of {@link threadExecutor}. */
export interface ThreadOptions extends PoolOptions {
  /**
   * Whether the calling thread is one of the `threads`; true by default. With false every job
   * goes to a worker, which keeps the caller's event loop free while a batch runs.
   */
  readonly callerWorks?: boolean;
}

/** A thread executor whose workers run `file`, a module that exports a `taskHandler`. */
export function threadExecutorOn(file: URL, options: ThreadOptions): PoolExecutor {
  const threads = threadCount(options, availableParallelism());
  const { startAfter, callerWorks = true } = options;
  const pool = poolExecutor({
    threads,
    startAfter,
    callerWorks,
    async start() {
      const { threadPool } = await import("./pool.js");
      return threadPool(file, callerWorks ? threads - 1 : threads, callerWorks);
    },
  });
  // Not through the pool, which needs the event loop to start: this is called in mid-computation.
  function lend(contract: unknown): void {
    const workerThreads = process.getBuiltinModule("node:worker_threads");
    // The lender does the work that no thread claims, so one that fails to start is no loss.
    // It prints nothing, and with streams of its own the process's need not be opened.
    // Node aborts if it is interrupted while copying the environment, so that is shared.
    new workerThreads.Worker(file, {
      workerData: { contract },
      execArgv: [],
      env: workerThreads.SHARE_ENV,
      stdout: true,
      stderr: true,
    })
      .on("error", () => undefined)
      .unref();
  }
  return Object.assign(pool, { lend } satisfies Partial<Lender>);
}
