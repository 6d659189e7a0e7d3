import { NullstelleError, type ErrorCode } from "@nullstelle/core";
import { classifyError } from "@nullstelle/core/internal";
import { limitFlag } from "./options.js";

/** How a command ends. */
export interface Ending {
  readonly status: number;
  /** For standard error; empty, or whole lines. */
  readonly message: string;
}

const FILE_TROUBLES: ReadonlyMap<string | undefined, string> = new Map([
  ["ENOENT", "there is no such file or directory"],
  ["EISDIR", "it is a directory"],
  ["EACCES", "permission is denied"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
]);

function systemCode(error: unknown): string | undefined {
  return (Object(error) as NodeJS.ErrnoException).code;
}

/** The error for a failure of the file system, whose `action` reads like `read x.txt`. */
export function fileError(action: string, cause: unknown, advice = ""): unknown {
  if (cause instanceof NullstelleError || systemCode(cause) === undefined) return cause;
  const reason = FILE_TROUBLES.get(systemCode(cause)) ?? (cause as Error).message;
  return new NullstelleError("storage", `Cannot ${action}: ${reason}.${advice}`, { cause });
}

const STATUSES: ReadonlyMap<ErrorCode, number> = new Map([
  ["internal", 1],
  ["limit", 3],
  ["out-of-memory", 3],
  ["timeout", 3],
  ["aborted", 130],
]);

/** Hides the user and password of any Redis address, which a usage error may quote. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*)\S*@/gi, "$1***@");
}

/** The exit status and message for anything thrown. Only a fault of ours shows a stack trace. */
export function endingOf(thrown: unknown): Ending {
  const error = classifyError(thrown);
  const cause = error.code === "storage" ? systemCode(error.cause) : undefined;
  // The reader has seen all that it wanted.
  if (cause === "EPIPE" || cause === "ECONNRESET") return { status: 0, message: "" };
  const full = cause === "ENOSPC" || cause === "EDQUOT" || cause === "EFBIG";
  const status = full ? 3 : (STATUSES.get(error.code) ?? 2);
  const lines = [`nullstelle: ${error.message}`];
  if (error.limit !== undefined) lines.push(`Raise the limit with ${limitFlag(error.limit)}.`);
  if (status === 1) {
    const origin = error.cause ?? thrown;
    lines.push("This is a fault of nullstelle. Please report it, with the input and this trace:");
    lines.push(String((Object(origin) as Error).stack ?? origin));
  }
  return { status, message: withoutPasswords(`${lines.join("\n")}\n`) };
}
