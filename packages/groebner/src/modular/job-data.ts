import { NullstelleError } from "@nullstelle/core";
import { isPrime } from "@nullstelle/fields/internal";

/** Refuses data from another thread or machine that does not have the shape of a job. */
export function requireJobData(wellFormed: boolean): void {
  if (!wellFormed) throw new NullstelleError("invalid-argument", "A job's data is malformed.");
}

export function isWordPrime(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) < 2 ** 31 && isPrime(value as number);
}
