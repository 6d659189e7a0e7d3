import { NullstelleError, withRun } from "@nullstelle/core";
import { setImmediate } from "node:timers/promises";
import { Script } from "node:vm";
import type { Host } from "../host.js";
import { heapWatch } from "./memory.js";

/** The longest time-out that timers and `node:vm` take. */
const LONGEST_DELAY = 2 ** 31 - 1;
/** A run with fewer guards, or in less time, is not worth a thread that secures its Ctrl-C. */
const SENTINEL_FROM = { guards: 8, milliseconds: 200 };
/** A guarded script reaches its work through the global object, for want of arguments. */
const WORK = Symbol.for("nullstelle.work");

/** Stops a command at Ctrl-C, at its time-out or when memory runs out, whatever it is doing. */
export class Watchdog {
  /** Its reason is the error to report. */
  readonly signal: AbortSignal;
  private readonly controller = new AbortController();
  private readonly script = new Script(`globalThis[Symbol.for("${WORK.description}")]()`);
  private readonly deadline: number;
  private readonly start = Date.now();
  private guards = 0;
  private wasInterrupted: (() => boolean) | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly host: Host,
    private readonly seconds = Infinity,
  ) {
    this.deadline = this.start + 1000 * seconds;
    this.signal = this.controller.signal;
    // The library reads `aborted` in all its long loops, which makes that the place to watch the
    // heap from: no timer fires during synchronous work.
    const lookAtHeap = heapWatch();
    Object.defineProperty(this.signal, "aborted", {
      get: () => {
        const exhausted = this.signal.reason === undefined ? lookAtHeap() : undefined;
        if (exhausted) this.controller.abort(exhausted);
        return this.signal.reason !== undefined;
      },
    });
    host.on("SIGINT", this.interrupt);
    if (seconds !== Infinity) this.watchDeadline();
  }

  private readonly interrupt = (): void => {
    this.controller.abort(new NullstelleError("aborted", "Interrupted."));
  };

  private expire(): void {
    const message = `Stopped at the time-out of ${this.seconds} s.`;
    this.controller.abort(new NullstelleError("timeout", message));
  }

  private watchDeadline(): void {
    const left = this.deadline - Date.now();
    if (left <= 0) this.expire();
    else this.timer = setTimeout(() => this.watchDeadline(), Math.min(left, LONGEST_DELAY));
  }

  /** Runs synchronous work so that V8 can break it off, even within WebAssembly or a BigInt. */
  readonly guard = <R>(work: () => R): R => {
    const left = Math.ceil(this.deadline - Date.now());
    if (left <= 0) this.expire();
    const timeout = left > LONGEST_DELAY ? undefined : Math.max(left, 1);
    const options = { breakOnSigint: true, displayErrors: false, timeout };
    if (
      ++this.guards >= SENTINEL_FROM.guards &&
      Date.now() - this.start >= SENTINEL_FROM.milliseconds
    ) {
      this.wasInterrupted ??= this.host.startSentinel?.(this.interrupt);
    }
    Reflect.set(realGlobal(), WORK, () => {
      if (this.wasInterrupted?.()) this.interrupt();
      this.signal.throwIfAborted();
      return work();
    });
    try {
      // Work that is broken off skips its `finally` blocks, so the run is restored out here.
      return withRun({}, () => this.script.runInThisContext(options) as R);
    } catch (error) {
      const { code } = Object(error) as NodeJS.ErrnoException;
      if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") this.interrupt();
      if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT") this.expire();
      this.signal.throwIfAborted();
      throw error;
    } finally {
      Reflect.deleteProperty(realGlobal(), WORK);
    }
  };

  /**
   * Waits for asynchronous work, but no longer than the command may run. It then lets the event
   * loop deliver any pending Ctrl-C, which the next {@link guard} would discard.
   */
  async wait<R>(work: Promise<R>): Promise<R> {
    const { signal } = this;
    const result = await new Promise<R>((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener("abort", abort);
      void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
      if (signal.aborted) abort();
    });
    // Only between two of these is the loop sure to poll.
    await setImmediate();
    await setImmediate();
    return result;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.host.off("SIGINT", this.interrupt);
  }
}

let found: object | undefined;

/** The global object that scripts see, which is not this module's if that runs in a sandbox. */
function realGlobal(): object {
  return (found ??= new Script("globalThis").runInThisContext() as object);
}
