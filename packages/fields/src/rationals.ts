import { checkDeadline } from "@nullstelle/core/internal";
import { integerGcd } from "./integers/gcd.js";
import { integerPolynomialGcd } from "./integers/polynomial-gcd.js";
import {
  content,
  divideIntegerPolynomials,
  multiplyIntegerPolynomials,
} from "./integers/polynomials.js";
import { integerResultant } from "./integers/resultant.js";
import { gcdWith } from "./integers/word-factors.js";
import { divisionByZero, toInteger, type Field, type Ring } from "./ring.js";
import { withTraits, type UnivariateDivision } from "./traits.js";

/** A fraction in lowest terms, with a positive denominator. Make one with {@link rational}. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function lowestTerms(numerator: bigint, denominator: bigint): Rational {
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
function sum(a: bigint, b: bigint, c: bigint, d: bigint): Rational {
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

function product(x: Rational, y: Rational): Rational {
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

function inverse({ numerator, denominator }: Rational): Rational {
  if (numerator > 0n) return { numerator: denominator, denominator: numerator };
  if (numerator === 0n) throw divisionByZero("QQ");
  return { numerator: -denominator, denominator: -numerator };
}

/** -1, 0 or 1, as a is below, equal to or above b. */
export function compareRationals(a: Rational, b: Rational): number {
  const difference = a.numerator * b.denominator - b.numerator * a.denominator;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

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

function multiplyPolynomials(f: readonly Rational[], g: readonly Rational[]): Rational[] {
  const first = clearDenominators(f);
  const second = f === g ? first : clearDenominators(g);
  return overDenominator(
    multiplyIntegerPolynomials(first.numerators, second.numerators),
    first.denominator * second.denominator,
  );
}

/** Divides on integers, and scales the rest only by what each leading term lacks. */
function dividePolynomials(
  f: readonly Rational[],
  g: readonly Rational[],
): UnivariateDivision<Rational> {
  const cleared = clearDenominators(g);
  const common = content(cleared.numerators);
  const divisor = cleared.numerators.map((c) => c / common);
  const { numerators: rest, denominator } = clearDenominators(f);
  const degree = g.length - 1;
  const exact = degree < 32 ? undefined : divideIntegerPolynomials(rest, divisor);
  if (exact !== undefined) {
    const scaled = exact.map((c) => c * cleared.denominator);
    return { quotient: overDenominator(scaled, denominator * common), remainder: [] };
  }
  const quotient: Rational[] = [];
  let scale = 1n;
  for (let i = f.length - g.length; i >= 0; i--) {
    checkDeadline();
    if (scale !== 1n) rest[i] *= scale;
    const { numerator: c, denominator: lacking } = rational(rest[i + degree], divisor[degree]);
    if (lacking !== 1n) {
      scale *= lacking;
      for (let j = 0; j < degree; j++) rest[i + j] *= lacking;
    }
    quotient.push(lowestTerms(c * cleared.denominator, denominator * scale * common));
    if (c !== 0n) for (let j = 0; j < degree; j++) rest[i + j] -= c * divisor[j];
  }
  rest.length = degree;
  while (rest.at(-1) === 0n) rest.pop();
  return { quotient: quotient.reverse(), remainder: overDenominator(rest, denominator * scale) };
}

function polynomialGcd(f: readonly Rational[], g: readonly Rational[]): Rational[] {
  const { gcd } = integerPolynomialGcd(
    clearDenominators(f).numerators,
    clearDenominators(g).numerators,
  );
  return overDenominator(gcd, gcd[gcd.length - 1]);
}

function polynomialResultant(f: readonly Rational[], g: readonly Rational[]): Rational | undefined {
  if (Math.min(f.length, g.length) < 4) return undefined;
  const [first, second] = [clearDenominators(f), clearDenominators(g)];
  return lowestTerms(
    integerResultant(first.numerators, second.numerators),
    first.denominator ** BigInt(g.length - 1) * second.denominator ** BigInt(f.length - 1),
  );
}

/** The integers, as bigints. */
export const ZZ: Ring<bigint> = /* @__PURE__ */ withTraits<bigint, Ring<bigint>>(
  {
    name: "ZZ",
    zero: 0n,
    one: 1n,
    characteristic: 0n,
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    negate: (a) => -a,
    multiply: (a, b) => a * b,
    isZero: (a) => a === 0n,
    equals: (a, b) => a === b,
    fromInteger: (n) => toInteger(n),
    format: (a) => a.toString(),
  },
  { multiply: multiplyIntegerPolynomials },
);

/** The rational numbers. */
export const QQ: Field<Rational> = /* @__PURE__ */ withTraits<Rational, Field<Rational>>(
  {
    name: "QQ",
    zero: { numerator: 0n, denominator: 1n },
    one: { numerator: 1n, denominator: 1n },
    characteristic: 0n,
    add: (a, b) => sum(a.numerator, a.denominator, b.numerator, b.denominator),
    subtract: (a, b) => sum(a.numerator, a.denominator, -b.numerator, b.denominator),
    negate: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
    multiply: product,
    inverse,
    divide: (a, b) => product(a, inverse(b)),
    isZero: (a) => a.numerator === 0n,
    equals: (a, b) => a.numerator === b.numerator && a.denominator === b.denominator,
    fromInteger: (n) => ({ numerator: toInteger(n), denominator: 1n }),
    format: (a) => (a.denominator === 1n ? `${a.numerator}` : `${a.numerator}/${a.denominator}`),
    random: (source) => rational(source.below(201) - 100, source.below(4) + 1),
  },
  {
    multiply: multiplyPolynomials,
    divide: dividePolynomials,
    gcd: polynomialGcd,
    resultant: polynomialResultant,
  },
);

export function isRationals(field: Ring<unknown>): field is Field<Rational> {
  return field === QQ;
}
