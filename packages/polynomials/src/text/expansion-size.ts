import { enforceLimit } from "@nullstelle/core/internal";
import type { Field, Rational } from "@nullstelle/fields";
import { bitLength, isRationalFunctionField, isRationals } from "@nullstelle/fields/internal";
import { integerTerms } from "../arithmetic/multiply.js";
import type { Terms } from "../arithmetic/terms.js";
import { largestExponents, monomialCount, monomialDegree, unitMonomial } from "../monomials.js";
import type { Polynomial, PolynomialRing } from "../types.js";

export interface Factor<T> {
  readonly base: Polynomial<T>;
  readonly exponent: number;
}

// Towards the limit `expansion`, a term that takes much memory counts as several.
const DIGITS_PER_TERM = 100;
const VARIABLES_PER_TERM = 50;

function logarithm(value: bigint): number {
  const size = Math.abs(Number(value));
  if (size < Infinity) return Math.log10(Math.max(size, 1));
  return bitLength(value < 0n ? -value : value) * Math.log10(2);
}

/** An estimate of the digits in a coefficient of f^exponent. Over QQ it is an upper bound. */
function digitsOfPower<T>(field: Field<T>, f: Terms<T>, exponent: number): number {
  if (field.size !== undefined) return 0;
  if (isRationals(field)) {
    const { coefficients, denominator } = integerTerms(f as Terms<Rational>);
    const norm = coefficients.reduce((sum, value) => sum + (value < 0n ? -value : value), 0n);
    return exponent * (logarithm(norm) + logarithm(denominator));
  }
  let digits = field.characteristic === 0n ? Math.log10(Math.max(f.coefficients.length, 1)) : 0;
  let growth = 0;
  for (const coefficient of f.coefficients) {
    const text = field.format(coefficient).replace(/^-/, "");
    if (text === "1" || text === "0") continue;
    digits = Math.max(digits, text.length);
    if (!isRationalFunctionField(field)) continue;
    // In K(t) the degree grows with the exponent, and in a sum each coefficient grows as well.
    for (const [, degree] of text.matchAll(/\^([0-9]+)/g))
      digits = Math.max(digits, Number(degree));
    if (/[+-]/.test(text)) growth = exponent / DIGITS_PER_TERM;
  }
  return exponent * digits * Math.max(1, growth);
}

/** Refuses a power of a constant that would have more digits than the limit `expansion`. */
export function limitConstantPower<T>(field: Field<T>, base: T, exponent: number): void {
  const digits = digitsOfPower(field, { coefficients: [base], monomials: [] }, exponent);
  enforceLimit("expansion", Math.ceil(digits), "The count of digits of this number");
}

/** The number of ways to choose `exponent` of `count` terms, digit by digit in characteristic p. */
function termsOfPower(count: number, exponent: number, characteristic: bigint): number {
  const base = characteristic === 0n ? Infinity : Number(characteristic);
  let terms = 1;
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / base)) {
    terms *= monomialCount(rest % base, count - 1);
  }
  return terms;
}

/** Refuses to hold so many terms in so many variables. */
export function limitTerms(terms: number, variableCount: number): void {
  if (variableCount <= VARIABLES_PER_TERM) return;
  const size = Math.ceil((terms * variableCount) / VARIABLES_PER_TERM);
  enforceLimit("expansion", size, `The size of ${terms} terms in ${variableCount} variables`);
}

/**
 * Refuses, before any work, a product whose expansion may pass the limit `expansion`.
 * Returns the bound on its terms.
 */
export function limitProduct<T>(ring: PolynomialRing<T>, factors: readonly Factor<T>[]): number {
  const variableCount = ring.variables.length;
  const degrees = unitMonomial(variableCount);
  let choices = 1;
  let degree = 0;
  let digits = 0;
  let homogeneous = true;
  for (const { base, exponent } of factors) {
    const own = base.degree();
    choices *= termsOfPower(base.monomials.length, exponent, ring.characteristic);
    degree += exponent * own;
    digits += digitsOfPower(ring.field, base, exponent);
    homogeneous &&= base.monomials.every((monomial) => monomialDegree(monomial) === own);
    for (const [k, largest] of largestExponents(base.monomials, variableCount).entries()) {
      degrees[k] += exponent * largest;
    }
  }
  const box = degrees.reduce((product, bound) => product * (bound + 1), 1);
  const used = degrees.filter((bound) => bound > 0).length;
  const terms = Math.min(choices, box, monomialCount(degree, homogeneous ? used - 1 : used));
  enforceLimit("expansion", terms, "The bound on the number of terms of this expansion");
  limitTerms(terms, variableCount);
  const size = Math.ceil(Math.max((terms * digits) / DIGITS_PER_TERM, digits));
  enforceLimit("expansion", size, "The size of this expansion, its long coefficients included,");
  return terms;
}
