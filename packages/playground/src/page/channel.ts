import type { Progress } from "@nullstelle/core";
import type { Failure, Outcome, Reply, TaskRequest, Tasks } from "../messages.js";

interface Waiting {
  readonly settle: (outcome: Outcome<unknown>) => void;
  readonly onProgress?: (progress: Progress) => void;
}

/** A worker, started when it is first needed. It answers requests in their order. */
export class Channel {
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];

  ask<Task extends keyof Tasks>(
    request: TaskRequest & { readonly task: Task },
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome<ReturnType<Tasks[Task]>>> {
    const outcome = new Promise<Outcome<unknown>>((settle) => {
      this.waiting.push({ settle, onProgress });
    });
    (this.worker ??= this.start()).postMessage(request);
    return outcome as Promise<Outcome<ReturnType<Tasks[Task]>>>;
  }

  /** Fails every open request with the code `aborted`. A busy worker hears nothing, so it is ended. */
  cancel(): void {
    if (this.waiting.length > 0) this.end({ code: "aborted", message: "Cancelled." });
  }

  private end(failure: Failure): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { settle } of this.waiting.splice(0)) settle({ failure });
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("progress" in data) this.waiting[0]?.onProgress?.(data.progress);
      else this.waiting.shift()?.settle(data);
    });
    for (const event of ["error", "messageerror"]) {
      worker.addEventListener(event, () => {
        const message =
          "The solver could not be loaded, or it stopped. Reload the page and try again.";
        if (worker === this.worker) this.end({ code: "internal", message });
      });
    }
    return worker;
  }
}
