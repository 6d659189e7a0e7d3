import { integerGcd } from "../integers/gcd.js";
import { divisionByZero, toInteger } from "../ring.js";

/** A fraction in lowest terms, with a positive denominator. Make one with {@link rational}. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function lowestTerms(numerator: bigint, denominator: bigint): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const gcd = integerGcd(numerator, denominator);
  if (gcd === 1n) return { numerator, denominator };
  return { numerator: numerator / gcd, denominator: denominator / gcd };
}

/** The fraction n/d in lowest terms. */
export function rational(n: bigint | number, d: bigint | number = 1n): Rational {
  const numerator = toInteger(n, "The numerator");
  const denominator = toInteger(d, "The denominator");
  if (denominator > 0n) return lowestTerms(numerator, denominator);
  if (denominator === 0n) throw divisionByZero("QQ");
  return lowestTerms(-numerator, -denominator);
}

/** a/b + c/d. As in Henrici's method, only the common part of b and d can cancel. */
export function sum(a: bigint, b: bigint, c: bigint, d: bigint): Rational {
  if (b === d) return lowestTerms(a + c, b);
  if (b === 1n) return { numerator: a * d + c, denominator: d };
  if (d === 1n) return { numerator: a + c * b, denominator: b };
  const common = integerGcd(b, d);
  if (common === 1n) return { numerator: a * d + c * b, denominator: b * d };
  const restOfB = b / common;
  const numerator = a * (d / common) + c * restOfB;
  const gcd = integerGcd(numerator, common);
  if (gcd === 1n) return { numerator, denominator: restOfB * d };
  return { numerator: numerator / gcd, denominator: restOfB * (d / gcd) };
}

export function product(x: Rational, y: Rational): Rational {
  let { numerator: a, denominator: b } = x;
  let { numerator: c, denominator: d } = y;
  if (a === 0n) return x;
  if (c === 0n) return y;
  if (x === y) return { numerator: a * a, denominator: b * b };
  const first = d === 1n ? 1n : integerGcd(a, d);
  if (first !== 1n) {
    a /= first;
    d /= first;
  }
  const second = b === 1n ? 1n : integerGcd(c, b);
  if (second !== 1n) {
    c /= second;
    b /= second;
  }
  return { numerator: a * c, denominator: b === 1n ? d : d === 1n ? b : b * d };
}

export function inverse({ numerator, denominator }: Rational): Rational {
  if (numerator > 0n) return { numerator: denominator, denominator: numerator };
  if (numerator === 0n) throw divisionByZero("QQ");
  return { numerator: -denominator, denominator: -numerator };
}

/** -1, 0 or 1, as a is below, equal to or above b. */
export function compareRationals(a: Rational, b: Rational): number {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}
