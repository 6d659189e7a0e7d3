import { NullstelleError } from "@nullstelle/core";
import type { Monomial } from "@nullstelle/orderings";

export const LARGEST_EXPONENT = 2 ** 31 - 1;

export function exponentOverflow(): NullstelleError {
  return new NullstelleError("overflow", "An exponent would pass the largest one, 2^31 - 1.");
}

/** Refuses anything but `variableCount` integers from 0 to 2^31 - 1. */
export function requireMonomial(monomial: Monomial, variableCount: number): void {
  if (monomial?.length !== variableCount) {
    throw new NullstelleError(
      "invalid-argument",
      `A monomial needs ${variableCount} exponents, one for each variable, not ${monomial?.length}.`,
    );
  }
  for (let k = 0; k < variableCount; k++) {
    const exponent = monomial[k];
    if (!Number.isInteger(exponent) || exponent < 0) {
      throw new NullstelleError(
        "invalid-argument",
        `An exponent must be an integer that is not negative, not ${exponent}.`,
      );
    }
    if (exponent > LARGEST_EXPONENT) throw exponentOverflow();
  }
}

/** The exponents of 1, in a new array that the caller may fill in. */
export function unitMonomial(variableCount: number): number[] {
  // Pushing keeps the array packed; one made by `new Array(n)` stays holey and slows its readers.
  const exponents: number[] = [];
  for (let k = 0; k < variableCount; k++) exponents.push(0);
  return exponents.slice();
}

export function variableMonomial(variableCount: number, variable: number, exponent = 1): Monomial {
  const exponents = unitMonomial(variableCount);
  exponents[variable] = exponent;
  return exponents;
}

export function monomialDegree(monomial: Monomial): number {
  let degree = 0;
  for (let k = 0; k < monomial.length; k++) degree += monomial[k];
  return degree;
}

/** The indices of the variables that occur. */
export function monomialSupport(monomial: Monomial): number[] {
  const support: number[] = [];
  for (let k = 0; k < monomial.length; k++) if (monomial[k] !== 0) support.push(k);
  return support;
}

export function monomialsEqual(a: Monomial, b: Monomial): boolean {
  if (a === b) return true;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** Whether `divisor` divides `multiple`. */
export function monomialDivides(divisor: Monomial, multiple: Monomial): boolean {
  for (let k = 0; k < divisor.length; k++) if (divisor[k] > multiple[k]) return false;
  return true;
}

export function monomialsCoprime(a: Monomial, b: Monomial): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== 0 && b[k] !== 0) return false;
  return true;
}

export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  const product = a.slice();
  for (let k = 0; k < a.length; k++) {
    const exponent = a[k] + b[k];
    if (exponent > LARGEST_EXPONENT) throw exponentOverflow();
    product[k] = exponent;
  }
  return product;
}

/** a / gcd(a, b), which is a / b where b divides a. */
export function divideMonomials(a: Monomial, b: Monomial): Monomial {
  const quotient = a.slice();
  for (let k = 0; k < a.length; k++) quotient[k] = a[k] > b[k] ? a[k] - b[k] : 0;
  return quotient;
}

export function monomialPower(monomial: Monomial, exponent: number): Monomial {
  const power = monomial.slice();
  for (let k = 0; k < power.length; k++) {
    if (monomial[k] * exponent > LARGEST_EXPONENT) throw exponentOverflow();
    power[k] = (monomial[k] * exponent) | 0;
  }
  return power;
}

export function monomialLcm(a: Monomial, b: Monomial): Monomial {
  const lcm = a.slice();
  for (let k = 0; k < a.length; k++) if (b[k] > a[k]) lcm[k] = b[k];
  return lcm;
}

/** 32 bits such that a divisor's bits are among its multiple's. */
export function supportMask(monomial: Monomial): number {
  let mask = 0;
  for (let k = 0; k < monomial.length; k++) if (monomial[k] !== 0) mask |= 1 << (k & 31);
  return mask;
}

/** The largest exponent of each variable. */
export function largestExponents(monomials: readonly Monomial[], variableCount: number): number[] {
  const largest = unitMonomial(variableCount);
  for (const monomial of monomials) {
    for (let k = 0; k < variableCount; k++) if (monomial[k] > largest[k]) largest[k] = monomial[k];
  }
  return largest;
}

/** The number of monomials of degree at most `degree`, as a double: rounded, or even infinite. */
export function monomialCount(variableCount: number, degree: number): number {
  const larger = Math.max(variableCount, degree);
  let count = 1;
  for (let k = 1; k <= Math.min(variableCount, degree) && count < Infinity; k++) {
    count = (count * (larger + k)) / k;
  }
  return Math.round(count);
}
