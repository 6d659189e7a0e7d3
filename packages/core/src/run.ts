import { NullstelleError, type Place } from "./errors.js";
import { defaultLimits, type Limits } from "./limits.js";
import { seededRandom, type RandomSource } from "./random.js";

/** `proved`: no random choice can have affected the answer. */
export type Certainty = "proved" | "probabilistic";

/** The certainty of a result that rests on all of `parts`. */
export function jointCertainty(parts: readonly { readonly certainty: Certainty }[]): Certainty {
  return parts.every((part) => part.certainty === "proved") ? "proved" : "probabilistic";
}

/** A report from a running computation. The phases' names are for people and may change. */
export interface Progress {
  readonly phase: string;
  readonly done?: number;
  readonly total?: number;
}

/** How a computation runs. What is left out is taken from the enclosing {@link withRun}. */
export interface RunOptions {
  /** Fixes every random choice, together with the input. An integer; 0 by default. */
  readonly seed?: number;
  /** The value of `Date.now()` at which the run stops with the error code `timeout`. */
  readonly deadline?: number;
  /** Stops the run with the error code `aborted`. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Demands an answer that is proved, whatever that costs. */
  readonly certify?: boolean;
  readonly limits?: Partial<Limits>;
  /** Replaces the generator. `label` starts with the purpose of the stream, such as `primes`. */
  readonly randomSource?: (seed: number, label: string) => RandomSource;
}

/** Run options with everything filled in. */
export interface Run extends RunOptions {
  readonly seed: number;
  readonly deadline: number;
  readonly certify: boolean;
  readonly limits: Limits;
  readonly randomSource: (seed: number, label: string) => RandomSource;
}

// Computations are synchronous, so the innermost run can be ambient: the deepest loop sees the
// deadline without every signature carrying it.
let current: Run = {
  seed: 0,
  deadline: Infinity,
  certify: false,
  limits: defaultLimits,
  randomSource: seededRandom,
};

export function currentRun(): Run {
  return current;
}

function resolveLimits(raised: Partial<Limits> | undefined): Limits {
  if (raised === undefined) return current.limits;
  const limits = { ...current.limits };
  for (const [name, value] of Object.entries(raised) as [keyof Limits, number | undefined][]) {
    if (!Object.hasOwn(limits, name)) {
      const known = Object.keys(limits).join(", ");
      throw new NullstelleError("invalid-argument", `Unknown limit ${name}; there are ${known}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value > 0)) {
      throw new NullstelleError("invalid-argument", `The limit ${name} must be a positive number.`);
    }
    limits[name] = value;
  }
  return limits;
}

/** Checks the options and completes them from the current run. */
export function resolveRun(options: RunOptions): Run {
  const { seed = current.seed, deadline = Infinity } = options;
  if (!Number.isSafeInteger(seed)) {
    throw new NullstelleError("invalid-argument", `The seed must be an integer, not ${seed}.`);
  }
  if (typeof deadline !== "number" || Number.isNaN(deadline)) {
    throw new NullstelleError("invalid-argument", "The deadline must be a value of Date.now().");
  }
  return {
    seed,
    deadline: Math.min(deadline, current.deadline),
    signal: options.signal ?? current.signal,
    onProgress: options.onProgress ?? current.onProgress,
    certify: options.certify ?? current.certify,
    limits: resolveLimits(options.limits),
    randomSource: options.randomSource ?? current.randomSource,
  };
}

/**
 * Calls the synchronous function `compute`, and makes every library call inside it obey
 * `options`. A nested call can shorten the deadline but not extend it.
 */
export function withRun<R>(options: RunOptions, compute: () => R): R {
  const outer = current;
  current = resolveRun(options);
  try {
    checkDeadline();
    return compute();
  } finally {
    current = outer;
  }
}

/** Throws if the run must stop. Cheap: call it at least every few milliseconds of work. */
export function checkDeadline(): void {
  if (current.signal?.aborted) {
    throw new NullstelleError("aborted", "The computation was stopped.", {
      cause: current.signal.reason,
    });
  }
  if (current.deadline !== Infinity && Date.now() >= current.deadline) {
    throw new NullstelleError("timeout", "The computation ran out of time.");
  }
}

export function reportProgress(phase: string, done?: number, total?: number): void {
  checkDeadline();
  current.onProgress?.({ phase, done, total });
}

/** The stream that the seed and `label` determine. Put a digest of the input in the label. */
export function randomFor(label: string): RandomSource {
  return current.randomSource(current.seed, label);
}

/** Refuses a `size` past the named limit. `what` names it, as in "The number of variables". */
export function enforceLimit(
  limit: keyof Limits,
  size: number | bigint,
  what: string,
  place?: Place,
): void {
  const most = current.limits[limit];
  if (size <= most) return;
  throw new NullstelleError("limit", `${what} is ${size}, past the limit ${limit} = ${most}.`, {
    limit,
    place,
  });
}
