import { checkDeadline } from "@nullstelle/core/internal";
import { power, type Field } from "@nullstelle/fields";
import type { Monomial, TermOrdering } from "@nullstelle/orderings";
import { largestExponents, monomialPower, multiplyMonomials } from "../monomials.js";
import { multiplyTerms } from "./multiply.js";
import type { Terms } from "./terms.js";

/** Each term raised to the power: f^n if f has one term, or if n is a power of the characteristic. */
function termwisePower<T>(field: Field<T>, f: Terms<T>, exponent: number): Terms<T> {
  return {
    coefficients: f.coefficients.map((coefficient) => power(field, coefficient, BigInt(exponent))),
    monomials: f.monomials.map((monomial) => monomialPower(monomial, exponent)),
  };
}

/** The binomial theorem. Requires 1, ..., `exponent` to be invertible. */
function binomialPower<T>(field: Field<T>, f: Terms<T>, exponent: number): Terms<T> {
  const ratio = field.divide(f.coefficients[1], f.coefficients[0]);
  const coefficients = [power(field, f.coefficients[0], BigInt(exponent))];
  const monomials: Monomial[] = [monomialPower(f.monomials[0], exponent)];
  for (let k = 1; k <= exponent; k++) {
    checkDeadline();
    const step = field.divide(field.fromInteger(exponent - k + 1), field.fromInteger(k));
    coefficients.push(field.multiply(coefficients[k - 1], field.multiply(step, ratio)));
    monomials.push(
      multiplyMonomials(
        monomialPower(f.monomials[0], exponent - k),
        monomialPower(f.monomials[1], k),
      ),
    );
  }
  return { coefficients, monomials };
}

/**
 * For an exponent ≥ 1 and below the characteristic, if that is positive. Multiplying by f again and
 * again costs about as much as squaring in one variable, and far less in several.
 */
function smallPower<T>(
  field: Field<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  exponent: number,
): Terms<T> {
  if (f.monomials.length === 2 && exponent > 2) return binomialPower(field, f, exponent);
  let result = f;
  for (let k = 1; k < exponent; k++) {
    checkDeadline();
    result = multiplyTerms(field, ordering, result, f);
  }
  return result;
}

/** f^exponent for an exponent ≥ 1. In characteristic p it follows the digits in base p. */
export function powerOfTerms<T>(
  field: Field<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  exponent: number,
): Terms<T> {
  if (f.monomials.length <= 1) return termwisePower(field, f, exponent);
  // An overflow shows here, before any work is done.
  monomialPower(largestExponents(f.monomials, f.monomials[0].length), exponent);
  const base = field.characteristic === 0n ? Infinity : Number(field.characteristic);
  let result: Terms<T> | undefined;
  for (let place = 1; place <= exponent; place *= base) {
    const digit = Math.floor(exponent / place) % base;
    if (digit === 0) continue;
    const small = smallPower(field, ordering, f, digit);
    const factor = place === 1 ? small : termwisePower(field, small, place);
    result = result === undefined ? factor : multiplyTerms(field, ordering, result, factor);
  }
  return result ?? f;
}
