import type { JobKind } from "../computation.js";
import { NullstelleError } from "../errors.js";
import type { Batch } from "../executor.js";
import { decodeData } from "./codec.js";
import { encodeFailure, encodeResult } from "./outcome.js";

/** A batch whose owner, such as a checkpoint, wants each result as soon as it exists. */
export interface WatchedBatch extends Batch {
  /** For results that do not come from `runHere`. If it throws, the batch fails. */
  onResult?(index: number, result: unknown): void;
}

/** Makes `compute` run once for each `shared`, without keeping that alive. */
export function oncePerShared<R>(compute: (shared: unknown) => R): (shared: unknown) => R {
  const ofObjects = new WeakMap<object, R>();
  let ofPrimitive: { shared: unknown; value: R } | undefined;
  return (shared) => {
    if (typeof shared === "object" && shared !== null) {
      if (!ofObjects.has(shared)) ofObjects.set(shared, compute(shared));
      return ofObjects.get(shared) as R;
    }
    if (ofPrimitive === undefined || !Object.is(ofPrimitive.shared, shared)) {
      ofPrimitive = { shared, value: compute(shared) };
    }
    return ofPrimitive.value;
  };
}

// Two runs that alternate between primes and reconstruction need four.
const RECENT_CAPACITY = 4;

/** The values of the few keys used last. */
export class Recent<V> {
  private readonly values = new Map<string, V>();

  has(key: string): boolean {
    return this.values.has(key);
  }

  delete(key: string): void {
    this.values.delete(key);
  }

  /** The value of `key`, from `create` if it is not kept. */
  use(key: string, create: () => V): V {
    const value = this.values.has(key) ? (this.values.get(key) as V) : create();
    this.values.delete(key);
    this.values.set(key, value);
    const [oldest] = this.values.keys();
    if (this.values.size > RECENT_CAPACITY) this.values.delete(oldest);
    return value;
  }
}

/** A job as a worker receives it. */
export interface EncodedJob {
  readonly kind: string;
  /** Equal for jobs with the same `shared`. */
  readonly sharedId: number;
  /** Asked for only when the worker has no prepared state for it. */
  shared(): Uint8Array;
  /** Without it the worker only gets ready for such jobs. */
  readonly job?: Uint8Array;
}

/** A worker's side of any executor: does a job and returns its encoded outcome. Never throws. */
export function jobRunner(
  kinds: readonly JobKind[],
): (request: EncodedJob) => Uint8Array<ArrayBuffer> {
  const prepared = new Recent<(job: never) => unknown>();
  return (request) => {
    try {
      const work = prepared.use(`${request.sharedId} ${request.kind}`, () => {
        const kind = kinds.find(({ name }) => name === request.kind);
        if (kind === undefined) {
          throw new NullstelleError("unsupported", `The worker knows no job ${request.kind}.`);
        }
        return kind.prepare(decodeData(request.shared()) as never);
      });
      return encodeResult(request.job && work(decodeData(request.job) as never));
    } catch (error) {
      return encodeFailure(error);
    }
  };
}
