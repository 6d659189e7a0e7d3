import { checkDeadline } from "@nullstelle/core/internal";
import { integerGcd } from "../integers/gcd.js";
import { gcdWith } from "../integers/word-factors.js";
import { lowestTerms, type Rational } from "./arithmetic.js";

/** Writes fractions over their least common denominator. */
export function clearDenominators(fractions: readonly Rational[]): {
  numerators: bigint[];
  denominator: bigint;
} {
  let denominator = 1n;
  for (const { denominator: d } of fractions) {
    if (d === 1n || d === denominator) continue;
    checkDeadline();
    denominator *= d / integerGcd(denominator, d);
  }
  const numerators = fractions.map((c) =>
    c.denominator === denominator ? c.numerator : c.numerator * (denominator / c.denominator),
  );
  return { numerators, denominator };
}

/** From this many fractions on, it pays to look at their denominator first. */
const MANY = 48;

/** The fractions with these numerators and one nonzero denominator, each in lowest terms. */
export function overDenominator(numerators: readonly bigint[], denominator: bigint): Rational[] {
  if (denominator < 0n) {
    return overDenominator(
      numerators.map((n) => -n),
      -denominator,
    );
  }
  if (numerators.length < (denominator >> 256n === 0n ? MANY : 4)) {
    return numerators.map((n) => lowestTerms(n, denominator));
  }
  // One long gcd, with the product of the numerators, finds all that can cancel anywhere.
  let all = 1n;
  for (const n of numerators) {
    checkDeadline();
    if (n !== 0n && n !== denominator) all = (all * n) % denominator;
  }
  const shared = integerGcd(all, denominator);
  const gcdOf = numerators.length < MANY ? (n: bigint) => integerGcd(n, shared) : gcdWith(shared);
  return numerators.map((n) => {
    checkDeadline();
    const gcd = n === 0n || n === denominator ? denominator : gcdOf(n);
    if (gcd === 1n) return { numerator: n, denominator };
    return { numerator: n / gcd, denominator: denominator / gcd };
  });
}
