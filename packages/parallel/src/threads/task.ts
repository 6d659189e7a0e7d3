import { jobRunner, type JobKind } from "@nullstelle/core/internal";
import type { MessagePort } from "node:worker_threads";
import type { Parcel } from "../schedule.js";

/**
 * A whole batch in shared memory. Every thread, the calling one included, takes its next job by
 * incrementing `counter`, so no worker waits for the caller to finish a job of its own.
 */
export interface BatchTask {
  readonly kind: string;
  readonly shared: Parcel;
  /** Job `i` is the bytes from `offsets[i]` to `offsets[i + 1]`. */
  readonly jobs: Uint8Array;
  readonly offsets: readonly number[];
  readonly counter: Int32Array;
  /** Takes a {@link Report} for each job. */
  readonly port: MessagePort;
}

export interface Report {
  readonly index: number;
  readonly outcome: Uint8Array;
}

/** What a worker thread does with a task: jobs, until none is left. */
export function taskHandler(kinds: readonly JobKind[]): (task: BatchTask) => void {
  const run = jobRunner(kinds);
  return ({ kind, shared, jobs, offsets, counter, port }) => {
    const request = { kind, sharedId: shared.id, shared: () => shared.bytes.slice() };
    // Getting ready can take as long as dozens of jobs, and no one should wait for one meanwhile.
    if (Atomics.load(counter, 0) < offsets.length - 1) run(request);
    for (let index; (index = Atomics.add(counter, 0, 1)) < offsets.length - 1;) {
      const outcome = run({ ...request, job: jobs.slice(offsets[index], offsets[index + 1]) });
      port.postMessage({ index, outcome } satisfies Report, [outcome.buffer]);
    }
  };
}
