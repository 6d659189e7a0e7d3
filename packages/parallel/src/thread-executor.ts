import type { PoolExecutor } from "./schedule.js";
import { threadExecutorOn, type ThreadOptions } from "./threads/executor.js";

/**
 * Runs jobs on Node's worker threads. Small computations stay on the calling thread and start no
 * worker. Idle workers do not keep the process alive, and end by themselves after ten seconds.
 */
export function threadExecutor(options: ThreadOptions = {}): PoolExecutor {
  // This path holds from the sources, from the build and from a bundle beside its own worker.js.
  return threadExecutorOn(new URL("../dist/worker.js", import.meta.url), options);
}
