import type { AsyncOptions, Batch, Executor } from "./executor.js";
import { checkDeadline, resolveRun, withRun } from "./run.js";

/**
 * An algorithm that hands out batches of jobs and takes their results in. One implementation
 * thus serves {@link runSync} and {@link runAsync}.
 */
export type Computation<R> = Generator<Batch, R, unknown[]>;

/** The code behind a batch's `kind`. */
export interface JobKind<Shared = never, Job = never, Result = unknown> {
  readonly name: string;
  /**
   * Does once what all jobs with this `shared` need, and returns the function that does one.
   * Both may come from another machine, so they check the shape of what they are given.
   */
  prepare(shared: Shared): (job: Job) => Result;
}

/**
 * Hands out `jobs` and returns their results in order. `prepared` is `kind.prepare(shared)`,
 * for callers that have it already.
 */
export function* distribute<Shared, Job, Result>(
  kind: JobKind<Shared, Job, Result>,
  shared: Shared,
  jobs: readonly Job[],
  millisecondsPerJob: number,
  prepared?: (job: Job) => Result,
): Computation<Result[]> {
  let work = prepared;
  const runHere = (index: number): Result => (work ??= kind.prepare(shared))(jobs[index]);
  return (yield { kind: kind.name, shared, jobs, millisecondsPerJob, runHere }) as Result[];
}

/** An executor that may also have threads which can share memory with the calling one. */
export interface Lender extends Executor {
  /** Starts a thread that calls the kernels' `serveCrew` with this contract, and then ends. */
  readonly lend?: (contract: unknown) => void;
}

/** The executor of the computation whose own steps, between batches, are running now. */
let idle: Lender | undefined;

/** The executor, if it can lend threads now. They may change the time, never a result. */
export function currentLender(): Lender | undefined {
  return idle?.lend !== undefined && idle.parallelism > 1 ? idle : undefined;
}

/** How many jobs can run at once. It may size batches, and must never affect a result. */
export function currentParallelism(): number {
  return idle?.parallelism ?? 1;
}

/** Runs a computation to its end on this thread, within the current run. */
export function runSync<R>(computation: Computation<R>): R {
  let step = computation.next();
  while (!step.done) {
    const batch = step.value;
    const results = batch.jobs.map((_, index) => {
      checkDeadline();
      return batch.runHere(index);
    });
    step = computation.next(results);
  }
  return step.value;
}

const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Runs jobs on the calling thread, and lets its event loop turn now and then. */
export function localExecutor(): Executor {
  let lastPause = Date.now();
  return {
    parallelism: 1,
    async run(batch, signal) {
      const results: unknown[] = [];
      for (let index = 0; index < batch.jobs.length; index++) {
        if (Date.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
          await new Promise((resolve) => setTimeout(resolve));
          lastPause = Date.now();
        }
        signal.throwIfAborted();
        results.push(batch.runHere(index));
      }
      return results;
    },
  };
}

/** The longest delay that `setTimeout` takes. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Runs a computation with its batches on `options.executor`. Every synchronous stretch of work
 * is called through `guard`, with which a host can interrupt it.
 */
export async function runAsync<R>(
  computation: Computation<R>,
  options: AsyncOptions = {},
  guard: <S>(work: () => S) => S = (work) => work(),
): Promise<R> {
  const run = resolveRun(options);
  const executor = options.executor ?? localExecutor();
  function enter<S>(work: () => S, inBatch = false): S {
    idle = inBatch ? undefined : executor;
    try {
      return guard(() => withRun(run, work));
    } finally {
      idle = undefined;
    }
  }

  const stop = new AbortController();
  const abort = (): void => stop.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  function watchDeadline(): void {
    const left = run.deadline - Date.now();
    if (left <= 0) abort();
    else timer = setTimeout(watchDeadline, Math.min(left, LONGEST_DELAY));
  }
  if (run.deadline !== Infinity) watchDeadline();
  run.signal?.addEventListener("abort", abort);
  try {
    let step = enter(() => computation.next());
    while (!step.done) {
      const batch = step.value;
      const runHere = (index: number): unknown => enter(() => batch.runHere(index), true);
      const results = await executor.run({ ...batch, runHere }, stop.signal);
      step = enter(() => computation.next(results));
    }
    return step.value;
  } catch (error) {
    // However an executor words its interruption, the caller sees `timeout` or `aborted`.
    if (stop.signal.aborted) withRun(run, checkDeadline);
    throw error;
  } finally {
    clearTimeout(timer);
    run.signal?.removeEventListener("abort", abort);
    abort();
  }
}
