import { expect } from "@jest/globals";
import type { ErrorCode, RandomSource } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import fc from "fast-check";

/** For `toThrow`: matches an error with this code. */
export function failsWith(code: ErrorCode): unknown {
  return expect.objectContaining({ code });
}

/** Checks a property on inputs that it draws itself, from one source for each run. */
export function forSeeds(numRuns: number, check: (source: RandomSource) => void): void {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => check(seededRandom(seed, "test"))),
    { numRuns },
  );
}

export function list<T>(length: number, entry: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => entry(index));
}
