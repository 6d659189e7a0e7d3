import { checkDeadline } from "@nullstelle/core/internal";
import { power, type Field } from "@nullstelle/fields";
import type { Monomial, TermOrdering } from "@nullstelle/orderings";
import {
  largestExponents,
  monomialPower,
  monomialSupport,
  multiplyMonomials,
  unitMonomial,
} from "../monomials.js";
import { multiplyTerms } from "./multiply.js";
import { collectTerms, type Terms } from "./terms.js";

/** Each term raised to the power: f^n if f has one term, or if n is a power of the characteristic. */
function termwisePower<T>(field: Field<T>, f: Terms<T>, exponent: number): Terms<T> {
  return {
    coefficients: f.coefficients.map((coefficient) => power(field, coefficient, BigInt(exponent))),
    monomials: f.monomials.map((monomial) => monomialPower(monomial, exponent)),
  };
}

/** The multinomial theorem, one term of f after the other. Requires `exponent`! to be invertible. */
function multinomialPower<T>(
  field: Field<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  exponent: number,
): Terms<T> {
  const count = f.monomials.length;
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  const last = { coefficients: [field.one], monomial: f.monomials[count - 1] };
  const reciprocals = [field.zero];
  for (let k = 1; k <= exponent; k++) {
    checkDeadline();
    last.coefficients.push(field.multiply(last.coefficients[k - 1], f.coefficients[count - 1]));
    reciprocals.push(field.inverse(field.fromInteger(k)));
  }
  const unit: Monomial = unitMonomial(last.monomial.length);
  const pending = [{ index: 0, left: exponent, coefficient: field.one, monomial: unit }];
  for (let choice; (choice = pending.pop());) {
    const { index, left } = choice;
    let { coefficient, monomial } = choice;
    checkDeadline();
    if (index === count - 1 || left === 0) {
      coefficients.push(field.multiply(coefficient, last.coefficients[left]));
      monomials.push(multiplyMonomials(monomial, monomialPower(last.monomial, left)));
      continue;
    }
    pending.push({ index: index + 1, left, coefficient, monomial });
    for (let k = 1; k <= left; k++) {
      checkDeadline();
      const step = field.multiply(field.fromInteger(left - k + 1), reciprocals[k]);
      coefficient = field.multiply(coefficient, field.multiply(step, f.coefficients[index]));
      monomial = multiplyMonomials(monomial, f.monomials[index]);
      pending.push({ index: index + 1, left: left - k, coefficient, monomial });
    }
  }
  return collectTerms(field, ordering, { coefficients, monomials });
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
  const used = monomialSupport(largestExponents(f.monomials, f.monomials[0].length));
  // With so few terms, hardly any two products of them coincide.
  if (f.monomials.length <= used.length + 1 && exponent > 3) {
    return multinomialPower(field, ordering, f, exponent);
  }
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
