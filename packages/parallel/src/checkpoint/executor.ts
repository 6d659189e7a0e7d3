import { NullstelleError, type Executor } from "@nullstelle/core";
import { encodeData, localExecutor, oncePerShared } from "@nullstelle/core/internal";
import type { Lender, WatchedBatch } from "@nullstelle/core/internal";
import { setImmediate } from "node:timers/promises";
import { openStore, sha256 } from "./store.js";

/** The options of {@link checkpointExecutor}. */
export interface CheckpointOptions {
  /** Any text that identifies the system, such as its equations. Only a hash of it is stored. */
  readonly system: string;
  /** Runs the jobs that are not stored yet; by default the calling thread does. */
  readonly executor?: Executor;
}

/**
 * Keeps the result of every job in `directory` as soon as it exists, and answers from there the
 * next time. A job is known by its content, so a run may resume on other threads or machines.
 * Throws `mismatch` if the directory belongs to another system, and `storage` if it cannot be used.
 */
export function checkpointExecutor(directory: string, options: CheckpointOptions): Executor {
  if (typeof directory !== "string" || directory === "" || typeof options?.system !== "string") {
    const message = "A checkpoint needs a directory and the option system, both text.";
    throw new NullstelleError("invalid-argument", message);
  }
  const { system, executor = localExecutor() } = options;
  const store = openStore(directory, system);
  const hashOf = oncePerShared((shared) => sha256(encodeData(shared)));

  const checkpointed: Lender = {
    lend: (executor as Lender).lend,
    get parallelism() {
      return executor.parallelism;
    },
    async run(batch: WatchedBatch, signal) {
      const results = new Array<unknown>(batch.jobs.length);
      const missing: { index: number; key: string; saved: boolean }[] = [];
      for (const [index, job] of batch.jobs.entries()) {
        await setImmediate();
        signal.throwIfAborted();
        const key = sha256(hashOf(batch.shared), encodeData([batch.kind, job])).toString("hex");
        const stored = store.read(key);
        if (stored === undefined) missing.push({ index, key, saved: false });
        else results[index] = stored.result;
      }
      if (missing.length === 0) return results;

      function save(position: number, result: unknown): unknown {
        const job = missing[position];
        if (!job.saved) store.write(job.key, result);
        job.saved = true;
        return (results[job.index] = result);
      }
      const rest: WatchedBatch = {
        ...batch,
        jobs: missing.map(({ index }) => batch.jobs[index]),
        runHere: (position) => save(position, batch.runHere(missing[position].index)),
        onResult: save,
      };
      // An executor from elsewhere may not report results one by one.
      (await executor.run(rest, signal)).forEach((result, position) => save(position, result));
      return results;
    },
  };
  return checkpointed;
}
