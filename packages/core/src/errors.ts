/**
 * What went wrong, in a form that programs may rely on. Later releases may add codes.
 *
 * - `syntax`: text that is not a polynomial, a system or a field.
 * - `ambiguous`: text with more than one reading.
 * - `invalid-argument`: a value outside a function's stated requirements.
 * - `mismatch`: operands from different rings, fields or spaces.
 * - `division-by-zero`: also the inverse of something that has none.
 * - `overflow`: an exponent beyond 2^31 - 1.
 * - `unsupported`: a well-posed request for which there is no algorithm here.
 * - `not-zero-dimensional`: the operation needs finitely many solutions.
 * - `method-failed`: the chosen method does not apply to this input; another may.
 * - `limit`: one of the {@link Limits} was passed.
 * - `out-of-memory`, `timeout`, `aborted`: the run was stopped.
 * - `storage`: a file could not be read or written.
 * - `cluster`: the workers or their queue could not be used.
 * - `internal`: a fault of this library.
 */
export type ErrorCode =
  | "syntax"
  | "ambiguous"
  | "invalid-argument"
  | "mismatch"
  | "division-by-zero"
  | "overflow"
  | "unsupported"
  | "not-zero-dimensional"
  | "method-failed"
  | "limit"
  | "out-of-memory"
  | "timeout"
  | "aborted"
  | "storage"
  | "cluster"
  | "internal";

/** A place in the user's text. Lines and columns count from 1, columns in UTF-16 code units. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** What an error may carry besides its code and message. */
export interface ErrorDetails {
  readonly place?: Place;
  /** With the code `limit`: the key of {@link Limits} that raises it. */
  readonly limit?: string;
  readonly cause?: unknown;
}

/** The one error type of the library. Tell errors apart by `code`, never by `message`. */
export class NullstelleError extends Error {
  override readonly name = "NullstelleError";
  readonly code: ErrorCode;
  readonly place: Place | undefined;
  readonly limit: string | undefined;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.place = details.place;
    this.limit = details.limit;
  }
}

/** Guards a fact that holds unless the library itself is wrong. */
export function invariant(condition: unknown, fact: string): asserts condition {
  if (!condition) throw new NullstelleError("internal", `Internal error: expected that ${fact}.`);
}

/** Refuses anything but an integer ≥ 0. `what` names it, as in "The exponent". */
export function requireCount(value: number, what: string): void {
  if (Number.isSafeInteger(value) && value >= 0) return;
  throw new NullstelleError("invalid-argument", `${what} must be an integer ≥ 0, not ${value}.`);
}
