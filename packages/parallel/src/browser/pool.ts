import { NullstelleError } from "@nullstelle/core";
import { encodeData, openOutcome, Recent, type WatchedBatch } from "@nullstelle/core/internal";
import { parcels, type Parcel, type Pool } from "../schedule.js";
import type { Request } from "./requests.js";

/** A Web Worker, as far as it is used. */
export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: "message" | "error", listener: (event: unknown) => void): void;
  terminate(): void;
}

/** A worker that does one job at a time, and is replaced after any failure. */
class Seat {
  private worker: WebWorker | undefined;
  /** Mirrors the worker's own record of prepared states, which sees the same keys in order. */
  private prepared = new Recent<true>();
  private pending: { resolve(outcome: Uint8Array): void; reject(error: unknown): void } | undefined;

  constructor(private readonly createWorker: () => WebWorker) {}

  private start(): WebWorker {
    const worker = this.createWorker();
    worker.addEventListener("message", (event) => {
      if (this.worker === worker) this.pending?.resolve((event as { data: Uint8Array }).data);
    });
    worker.addEventListener("error", (event) => {
      const { message = "its script could not be loaded" } = event as { message?: string };
      const error = new NullstelleError("internal", `A Web Worker failed: ${message}.`);
      if (this.worker === worker) this.reset(error);
    });
    return worker;
  }

  async run(kind: string, shared: Parcel, job: unknown): Promise<unknown> {
    const key = `${shared.id} ${kind}`;
    const request: Request = {
      kind,
      sharedId: shared.id,
      shared: this.prepared.has(key) ? undefined : shared.bytes,
      job: encodeData(job),
    };
    this.prepared.use(key, () => true);
    const outcome = await new Promise<Uint8Array>((resolve, reject) => {
      this.pending = { resolve, reject };
      (this.worker ??= this.start()).postMessage(request);
    });
    return openOutcome(outcome);
  }

  reset(reason: unknown): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.prepared = new Recent();
    this.pending?.reject(reason);
  }
}

/** `workers` Web Workers. It needs no shared memory. Concurrent batches take turns. */
export function webPool(createWorker: () => WebWorker, workers: number): Pool {
  const seats = Array.from({ length: workers }, () => new Seat(createWorker));
  const parcelOf = parcels((bytes) => bytes);
  const closed = new AbortController();
  let lastTurn: Promise<unknown> = Promise.resolve();

  async function spreadNow(
    batch: WatchedBatch,
    first: number,
    results: unknown[],
    signal: AbortSignal,
  ): Promise<void> {
    signal.throwIfAborted();
    const shared = parcelOf(batch.shared);
    let next = first;
    function stop(reason: unknown): void {
      next = Infinity;
      for (const seat of seats) seat.reset(reason);
    }
    async function keepBusy(seat: Seat): Promise<void> {
      while (next < results.length) {
        const index = next++;
        results[index] = await seat.run(batch.kind, shared, batch.jobs[index]);
        batch.onResult?.(index, results[index]);
      }
    }
    const abort = (): void => stop(signal.reason);
    signal.addEventListener("abort", abort);
    try {
      await Promise.all(seats.map(keepBusy));
      signal.throwIfAborted();
    } catch (error) {
      stop(error);
      throw error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  return {
    spread(batch, first, results, callersSignal) {
      const signal = AbortSignal.any([callersSignal, closed.signal]);
      const turn = lastTurn.then(() => spreadNow(batch, first, results, signal));
      lastTurn = turn.catch(() => undefined);
      return new Promise((resolve, reject) => {
        // A batch that is stopped while it waits does not wait for its turn.
        const abort = (): void => reject(signal.reason);
        signal.addEventListener("abort", abort);
        void turn.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
      });
    },
    async close() {
      closed.abort(new NullstelleError("aborted", "The workers were closed."));
      for (const seat of seats) seat.reset(closed.signal.reason);
    },
  };
}
