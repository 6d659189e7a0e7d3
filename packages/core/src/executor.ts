import type { RunOptions } from "./run.js";

/**
 * Independent jobs of one kind. `shared`, the jobs and their results are plain data: null,
 * booleans, numbers, strings, bigints, `Int32Array`s, and arrays and plain objects of these.
 * A result depends on `kind`, `shared` and its job alone.
 */
export interface Batch {
  /** The name under which a worker finds the code. */
  readonly kind: string;
  /** What all the jobs need. Batches that share it pass the same object, so it can travel once. */
  readonly shared: unknown;
  readonly jobs: readonly unknown[];
  /** A rough guess of the time that one job takes. */
  readonly millisecondsPerJob: number;
  /** Does the job with this index on the calling thread. */
  runHere(index: number): unknown;
}

/** Somewhere to run jobs: threads, machines, or a store of earlier results. */
export interface Executor {
  /** How many jobs it can run at once. Batches are sized to keep that many busy. */
  readonly parallelism: number;
  /** The results, in the order of the jobs. Work on the batch should end when `signal` aborts. */
  run(batch: Batch, signal: AbortSignal): Promise<unknown[]>;
}

/** The options of an asynchronous computation. The answer does not depend on the executor. */
export interface AsyncOptions extends RunOptions {
  /** By default jobs run on the calling thread, with pauses for its event loop. */
  readonly executor?: Executor;
}
