import { NullstelleError } from "@nullstelle/core";
import { classifyError, encodeData, openOutcome } from "@nullstelle/core/internal";
import type { WatchedBatch } from "@nullstelle/core/internal";
import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import { parcels, type Pool } from "../schedule.js";
import type { BatchTask, Report } from "./task.js";

function inSharedMemory(parts: readonly Uint8Array[]): { bytes: Uint8Array; offsets: number[] } {
  const offsets = [0];
  for (const part of parts) offsets.push(offsets[offsets.length - 1] + part.length);
  const bytes = new Uint8Array(new SharedArrayBuffer(offsets[parts.length]));
  parts.forEach((part, index) => bytes.set(part, offsets[index]));
  return { bytes, offsets };
}

/** `workers` threads that run `file`, helped by the calling thread if `callerWorks`. */
export function threadPool(file: URL, workers: number, callerWorks: boolean): Pool {
  const piscina = new Piscina<BatchTask, undefined>({
    filename: file.href,
    minThreads: workers,
    maxThreads: workers,
    recordTiming: false,
    // Inherited flags such as --input-type would break the worker's own entry point.
    execArgv: [],
  });
  const inProgress = new Set<(error: unknown) => void>();
  const failAll = (error: unknown): void => inProgress.forEach((fail) => fail(error));
  piscina.on("error", (error) => failAll(classifyError(error)));
  const parcelOf = parcels((bytes) => inSharedMemory([bytes]).bytes);

  async function spread(
    batch: WatchedBatch,
    first: number,
    results: unknown[],
    signal: AbortSignal,
  ): Promise<void> {
    signal.throwIfAborted();
    const count = batch.jobs.length - first;
    const shared = parcelOf(batch.shared);
    const { bytes: jobs, offsets } = inSharedMemory(batch.jobs.slice(first).map(encodeData));
    const counter = new Int32Array(new SharedArrayBuffer(4));
    const ports: MessagePort[] = [];
    // Aborting a task terminates the thread that runs it, however deep in a loop it is.
    const terminate = new AbortController();
    setMaxListeners(0, terminate.signal);
    let left = count;
    let finish = (): void => undefined;
    let fail: (error: unknown) => void = finish;
    const finished = new Promise<void>((resolve, reject) => {
      finish = resolve;
      fail = (error) => {
        Atomics.store(counter, 0, count);
        reject(error);
      };
    });

    function accept(index: number, result: unknown): void {
      results[first + index] = result;
      if (--left === 0) finish();
    }

    function receive({ index, outcome }: Report): void {
      try {
        const result = openOutcome(outcome);
        batch.onResult?.(first + index, result);
        accept(index, result);
      } catch (error) {
        fail(error);
      }
    }

    function enlistWorker(): void {
      const { port1, port2: port } = new MessageChannel();
      ports.push(port1.on("message", receive));
      const task = { kind: batch.kind, shared, jobs, offsets, counter, port };
      piscina
        .run(task, { transferList: [port] as never, signal: terminate.signal })
        .catch((error: unknown) => fail(classifyError(error)));
    }

    async function workAlong(): Promise<void> {
      for (let index; (index = Atomics.add(counter, 0, 1)) < count; await setImmediate()) {
        accept(index, batch.runHere(first + index));
      }
    }

    const abort = (): void => fail(signal.reason);
    signal.addEventListener("abort", abort);
    inProgress.add(fail);
    try {
      const wanted = Math.min(workers, callerWorks ? count - 1 : count);
      for (let worker = 0; worker < wanted; worker++) enlistWorker();
      if (callerWorks) workAlong().catch(fail);
      await finished;
    } catch (error) {
      terminate.abort();
      throw error;
    } finally {
      inProgress.delete(fail);
      signal.removeEventListener("abort", abort);
      for (const port of ports) port.close();
    }
  }

  return {
    spread,
    async close() {
      failAll(new NullstelleError("aborted", "The threads were closed."));
      await piscina.destroy();
    },
  };
}
