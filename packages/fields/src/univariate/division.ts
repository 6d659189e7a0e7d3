import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { divisionByZero, repeatedProduct, type Field } from "../ring.js";
import { traitsOf, wordPrimeOf, type UnivariateDivision } from "../traits.js";
import {
  add,
  multiply,
  naturalExponent,
  requireNormalized,
  scale,
  subtract,
  trim,
} from "./arithmetic.js";

function divideTermwise<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): UnivariateDivision<T> {
  const degree = g.length - 1;
  const inverse = field.equals(g[degree], field.one) ? undefined : field.inverse(g[degree]);
  const rest = [...f];
  const quotient = new Array<T>(f.length - degree).fill(field.zero);
  for (let i = quotient.length - 1; i >= 0; i--) {
    const top = rest[i + degree];
    if (field.isZero(top)) continue;
    checkDeadline();
    const c = (quotient[i] = inverse === undefined ? top : field.multiply(top, inverse));
    for (let j = 0; j < degree; j++) {
      if (!field.isZero(g[j])) rest[i + j] = field.subtract(rest[i + j], field.multiply(c, g[j]));
    }
  }
  rest.length = degree;
  return { quotient, remainder: trim(field, rest) };
}

/** 1/f modulo x^`precision`, by Newton's iteration. The constant term must not be zero. */
function inverseSeries<T>(field: Field<T>, f: readonly T[], precision: number): T[] {
  if (precision <= 1) return [field.inverse(f[0] ?? field.zero)];
  const known = (precision + 1) >> 1;
  const inverse = inverseSeries(field, f, known);
  const error = multiply(field, trim(field, f.slice(0, precision)), inverse);
  const correction = multiply(field, trim(field, error.slice(known, precision)), inverse);
  while (inverse.length < known) inverse.push(field.zero);
  for (const c of correction.slice(0, precision - known)) inverse.push(field.negate(c));
  return trim(field, inverse);
}

/** Divides by two products, given the series inverse of the reversed `g` to enough terms. */
function divideByInverse<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
  inverse: readonly T[],
): UnivariateDivision<T> {
  const length = f.length - g.length + 1;
  const top = trim(field, f.slice(g.length - 1).reverse());
  const reversed = multiply(field, top, trim(field, inverse.slice(0, length))).slice(0, length);
  while (reversed.length < length) reversed.push(field.zero);
  const quotient = reversed.reverse();
  const low = (h: readonly T[]): T[] => trim(field, h.slice(0, g.length - 1));
  return { quotient, remainder: subtract(field, low(f), low(multiply(field, low(quotient), g))) };
}

/** Whether products are fast and coefficients cannot grow, so that Newton's iteration pays. */
function dividesByProducts<T>(field: Field<T>): boolean {
  return field.size !== undefined && traitsOf(field)?.multiply !== undefined;
}

/** The `quotient` and `remainder` with f = quotient·g + remainder and deg remainder < deg g. */
export function divideWithRemainder<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
): UnivariateDivision<T> {
  requireNormalized(field, f);
  requireNormalized(field, g);
  if (g.length === 0) throw divisionByZero(`the polynomials over ${field.name}`);
  if (f.length < g.length) return { quotient: [], remainder: [...f] };
  const fast = traitsOf(field)?.divide?.(f, g);
  if (fast !== undefined) return fast;
  const length = f.length - g.length + 1;
  if (Math.min(length, g.length) < 48 || !dividesByProducts(field)) {
    return divideTermwise(field, f, g);
  }
  return divideByInverse(field, f, g, inverseSeries(field, g.toReversed(), length));
}

/** `f` modulo `g`. */
export function remainder<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  return divideWithRemainder(field, f, g).remainder;
}

/** f/g. Throws `invalid-argument` unless `g` divides `f`. */
export function divideExactly<T>(field: Field<T>, f: readonly T[], g: readonly T[]): T[] {
  if (g.length === 1 && field.equals(g[0], field.one)) return [...f];
  const division = divideWithRemainder(field, f, g);
  if (division.remainder.length === 0) return division.quotient;
  throw new NullstelleError("invalid-argument", "The division of polynomials leaves a remainder.");
}

/** The map to remainders modulo `modulus`, prepared for reducing many products. */
export function reducer<T>(field: Field<T>, modulus: readonly T[]): (f: readonly T[]) => T[] {
  const degree = modulus.length - 1;
  if (degree < (wordPrimeOf(field) === undefined ? 16 : 300) || !dividesByProducts(field)) {
    return (f) => remainder(field, f, modulus);
  }
  let inverse: T[] | undefined;
  return (f) => {
    if (f.length < degree + 8 || f.length > 2 * degree) return remainder(field, f, modulus);
    inverse ??= inverseSeries(field, modulus.toReversed(), degree);
    return divideByInverse(field, f, modulus, inverse).remainder;
  };
}

/** f^n modulo `modulus`, for n ≥ 0. */
export function powerModulo<T>(
  field: Field<T>,
  f: readonly T[],
  n: number | bigint,
  modulus: readonly T[],
): T[] {
  const exponent = naturalExponent(n);
  const reduce = reducer(field, modulus);
  if (exponent === 0n) return reduce([field.one]);
  return repeatedProduct((a, b) => reduce(multiply(field, a, b)), reduce(f), exponent);
}

/** f(g) modulo `modulus`, with about 2√(deg f) products (Paterson and Stockmeyer). */
export function composeModulo<T>(
  field: Field<T>,
  f: readonly T[],
  g: readonly T[],
  modulus: readonly T[],
): T[] {
  const reduce = reducer(field, modulus);
  const step = Math.max(1, Math.ceil(Math.sqrt(f.length)));
  const powers = [reduce([field.one]), reduce(g)];
  for (let i = 2; i <= step; i++) powers.push(reduce(multiply(field, powers[i - 1], powers[1])));
  let value: T[] = [];
  for (let start = step * Math.floor((f.length - 1) / step); start >= 0; start -= step) {
    value = reduce(multiply(field, value, powers[step]));
    for (const [i, c] of f.slice(start, start + step).entries()) {
      checkDeadline();
      if (!field.isZero(c)) value = add(field, value, scale(field, powers[i], c));
    }
  }
  return value;
}
