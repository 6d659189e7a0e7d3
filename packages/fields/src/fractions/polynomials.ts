import { checkDeadline } from "@nullstelle/core/internal";
import { integerPolynomialGcd } from "../integers/polynomial-gcd.js";
import {
  content,
  divideIntegerPolynomials,
  multiplyIntegerPolynomials,
} from "../integers/polynomials.js";
import { integerResultant } from "../integers/resultant.js";
import type { UnivariateDivision } from "../traits.js";
import { lowestTerms, rational, type Rational } from "./arithmetic.js";
import { clearDenominators, overDenominator } from "./denominators.js";

export function multiplyPolynomials(f: readonly Rational[], g: readonly Rational[]): Rational[] {
  const first = clearDenominators(f);
  const second = f === g ? first : clearDenominators(g);
  return overDenominator(
    multiplyIntegerPolynomials(first.numerators, second.numerators),
    first.denominator * second.denominator,
  );
}

/** Divides on integers, and scales the rest only by what each leading term lacks. */
export function dividePolynomials(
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

export function polynomialGcd(f: readonly Rational[], g: readonly Rational[]): Rational[] {
  const { gcd } = integerPolynomialGcd(
    clearDenominators(f).numerators,
    clearDenominators(g).numerators,
  );
  return overDenominator(gcd, gcd[gcd.length - 1]);
}

export function polynomialResultant(
  f: readonly Rational[],
  g: readonly Rational[],
): Rational | undefined {
  if (Math.min(f.length, g.length) < 4) return undefined;
  const [first, second] = [clearDenominators(f), clearDenominators(g)];
  return lowestTerms(
    integerResultant(first.numerators, second.numerators),
    first.denominator ** BigInt(g.length - 1) * second.denominator ** BigInt(f.length - 1),
  );
}
