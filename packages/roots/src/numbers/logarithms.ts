// Bounds and tolerances are kept as binary logarithms in doubles, which spares them a separate
// exponent. Zero is -Infinity.
import { bitLength } from "@nullstelle/fields/internal";

/** Exceeds the rounding error of a few operations on logarithms below 2^30 in size. */
export const SLACK = 2 ** -18;

export const BITS_PER_DIGIT = Math.log2(10);

/** log2 |n|, to within rounding. */
export function logOf(n: bigint): number {
  const approximate = Math.abs(Number(n));
  if (approximate < Infinity) return Math.log2(approximate);
  const shift = bitLength(n < 0n ? -n : n) - 64;
  return Math.log2(Math.abs(Number(n >> BigInt(shift)))) + shift;
}

/** An upper bound on log2(2^a + 2^b). */
export function logSum(a: number, b: number): number {
  const larger = Math.max(a, b);
  const gap = Math.min(a, b) - larger;
  return larger + SLACK + (gap > -24 ? Math.log2(1 + Math.exp(gap * Math.LN2)) : 0);
}

/** A lower bound on log2(2^a - 2^b); -Infinity unless that difference is clearly positive. */
export function logDifference(a: number, b: number): number {
  const gap = b - a + SLACK;
  if (!(gap < -SLACK)) return -Infinity;
  return a - SLACK + (gap > -24 ? Math.log2(1 - Math.exp(gap * Math.LN2)) : 0);
}

/** x * 2^power, also where 2^power alone is out of range. */
export function scaleDouble(x: number, power: number): number {
  if (Math.abs(power) < 30) return power < 0 ? x / (1 << -power) : x * (1 << power);
  if (Math.abs(power) <= 1000) return x * 2 ** power;
  const half = Math.trunc(Math.max(-2040, Math.min(2040, power)) / 2);
  return x * 2 ** half * 2 ** (Math.abs(power) < 2040 ? power - half : half);
}
