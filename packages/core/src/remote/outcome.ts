import { NullstelleError, type ErrorCode } from "../errors.js";
import { decodeData, encodeData } from "./codec.js";

// The engine gives these failures no code, only a RangeError with one of these words.
const EXHAUSTION =
  /allocation failed|out of memory|could not allocate|unable to grow|maximum memory size|(BigInt|Map|Set).* size exceeded|maximum size exceeded|BigInt is too (big|large)|Invalid (string|array|typed array) length/i;

/** Anything thrown, as our error: exhausted memory gets its code, the unexpected `internal`. */
export function classifyError(error: unknown): NullstelleError {
  if (error instanceof NullstelleError) return error;
  const thrown = Object(error) as Partial<NullstelleError>;
  const { code, message = String(error), limit, place, cause } = thrown;
  // A bundle and a package beside it each have their own copy of the class.
  if (thrown.name === "NullstelleError" && code !== undefined) {
    return new NullstelleError(code, message, { limit, place, cause });
  }
  const exhausted =
    /^ERR_(WORKER_OUT_OF_MEMORY|STRING_TOO_LONG|MEMORY_ALLOCATION_FAILED)$/.test(String(code)) ||
    (String(thrown.name) === "RangeError" && EXHAUSTION.test(message));
  return exhausted
    ? new NullstelleError("out-of-memory", `Ran out of memory (${message}).`, { cause: error })
    : new NullstelleError("internal", `Internal error: ${message}`, { cause: error });
}

/** The outcome of a job that returned. */
export function encodeResult(result: unknown): Uint8Array<ArrayBuffer> {
  return encodeData({ result });
}

/** The outcome of a job that threw. */
export function encodeFailure(error: unknown): Uint8Array<ArrayBuffer> {
  const { code, message, limit, cause, stack } = classifyError(error);
  const trace = code === "internal" ? ((Object(cause) as Error).stack ?? stack) : undefined;
  return encodeData({ code, message, limit, trace });
}

/** Returns the job's result, or throws its error with the code that it had. */
export function openOutcome(bytes: Uint8Array): unknown {
  const outcome = Object(decodeData(bytes)) as Record<string, unknown>;
  if (Object.hasOwn(outcome, "result")) return outcome.result;
  const { code, message, limit, trace } = outcome;
  if (typeof code !== "string" || typeof message !== "string") {
    throw new NullstelleError("invalid-argument", "The outcome of a job is malformed.");
  }
  throw new NullstelleError(code as ErrorCode, message, {
    limit: typeof limit === "string" ? limit : undefined,
    cause: trace,
  });
}
