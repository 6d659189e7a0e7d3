import { checkDeadline } from "@nullstelle/core/internal";
import { NullstelleError } from "@nullstelle/core";
import { repeatedProduct, toInteger, type Field, type Ring } from "../ring.js";
import { traitsOf } from "../traits.js";

/** Drops the trailing zeros of a list that the caller owns. */
export function trim<T>(ring: Ring<T>, coefficients: T[]): T[] {
  while (coefficients.length > 0 && ring.isZero(coefficients[coefficients.length - 1])) {
    coefficients.pop();
  }
  return coefficients;
}

/** Refuses a list with a trailing zero, on which degrees would be wrong. */
export function requireNormalized<T>(ring: Ring<T>, f: readonly T[]): void {
  if (f.length === 0 || !ring.isZero(f[f.length - 1])) return;
  throw new NullstelleError(
    "invalid-argument",
    "A list of coefficients must not end in zero; univariate.normalize drops such zeros.",
  );
}

/** The coefficients of `f`, filled up with zeros to `length`, which must exceed its degree. */
export function padded<T>(ring: Ring<T>, f: readonly T[], length: number): T[] {
  return f.concat(new Array<T>(length - f.length).fill(ring.zero));
}

/** The polynomial with these coefficients, constant term first: a copy without trailing zeros. */
export function normalize<T>(ring: Ring<T>, coefficients: readonly T[]): T[] {
  return trim(ring, [...coefficients]);
}

/** The polynomial with these integer coefficients, constant term first. */
export function fromIntegers<T>(ring: Ring<T>, coefficients: readonly (number | bigint)[]): T[] {
  return trim(
    ring,
    coefficients.map((c) => ring.fromInteger(c)),
  );
}

/** The degree; -1 for the zero polynomial. */
export function degree<T>(ring: Ring<T>, f: readonly T[]): number {
  return f.findLastIndex((c) => !ring.isZero(c));
}

/** Whether all coefficients agree. */
export function equals<T>(ring: Ring<T>, f: readonly T[], g: readonly T[]): boolean {
  return f.length === g.length && f.every((c, i) => ring.equals(c, g[i]));
}

/** f + g. */
export function add<T>(ring: Ring<T>, f: readonly T[], g: readonly T[]): T[] {
  const sum = f.length < g.length ? g.slice() : f.slice();
  for (let i = Math.min(f.length, g.length) - 1; i >= 0; i--) sum[i] = ring.add(f[i], g[i]);
  return trim(ring, sum);
}

/** f - g. */
export function subtract<T>(ring: Ring<T>, f: readonly T[], g: readonly T[]): T[] {
  const difference = f.slice();
  for (let i = 0; i < g.length; i++) {
    difference[i] = i < f.length ? ring.subtract(f[i], g[i]) : ring.negate(g[i]);
  }
  return trim(ring, difference);
}

/** -f. */
export function negate<T>(ring: Ring<T>, f: readonly T[]): T[] {
  return f.map((c) => ring.negate(c));
}

/** `f` times the constant `c`. */
export function scale<T>(ring: Ring<T>, f: readonly T[], c: T): T[] {
  return trim(
    ring,
    f.map((coefficient) => ring.multiply(coefficient, c)),
  );
}

/** `f` divided by its leading coefficient; zero stays zero. */
export function monic<T>(field: Field<T>, f: readonly T[]): T[] {
  requireNormalized(field, f);
  if (f.length === 0 || field.equals(f[f.length - 1], field.one)) return [...f];
  return scale(field, f, field.inverse(f[f.length - 1]));
}

/** f·g. The built-in rings use Kronecker substitution or the word-size kernels. */
export function multiply<T>(ring: Ring<T>, f: readonly T[], g: readonly T[]): T[] {
  if (f.length === 0 || g.length === 0) return [];
  if (f.length === 1) return scale(ring, g, f[0]);
  if (g.length === 1) return scale(ring, f, g[0]);
  const fast = traitsOf(ring)?.multiply?.(f, g);
  if (fast !== undefined) return trim(ring, fast);
  const product = new Array<T>(f.length + g.length - 1).fill(ring.zero);
  for (let i = 0; i < f.length; i++) {
    if (ring.isZero(f[i])) continue;
    checkDeadline();
    for (let j = 0; j < g.length; j++) {
      if (!ring.isZero(g[j])) product[i + j] = ring.add(product[i + j], ring.multiply(f[i], g[j]));
    }
  }
  return trim(ring, product);
}

/** The product of many polynomials, by a balanced tree. */
export function product<T>(ring: Ring<T>, factors: readonly (readonly T[])[]): T[] {
  if (factors.length <= 1) return [...(factors[0] ?? [ring.one])];
  const half = factors.length >> 1;
  return multiply(ring, product(ring, factors.slice(0, half)), product(ring, factors.slice(half)));
}

export function naturalExponent(n: number | bigint): bigint {
  const exponent = toInteger(n, "The exponent");
  if (exponent >= 0n) return exponent;
  throw new NullstelleError("invalid-argument", `The exponent must not be negative, as ${n} is.`);
}

/** f^n for n ≥ 0. */
export function power<T>(ring: Ring<T>, f: readonly T[], n: number | bigint): T[] {
  const exponent = naturalExponent(n);
  if (exponent === 0n) return [ring.one];
  return repeatedProduct((a, b) => multiply(ring, a, b), [...f], exponent);
}

/** f(a), by Horner's rule. */
export function evaluate<T>(ring: Ring<T>, f: readonly T[], a: T): T {
  let value = ring.zero;
  for (let i = f.length - 1; i >= 0; i--) {
    if (i % 64 === 63) checkDeadline();
    value = ring.add(ring.multiply(value, a), f[i]);
  }
  return value;
}

/** The formal derivative. */
export function derivative<T>(ring: Ring<T>, f: readonly T[]): T[] {
  return trim(
    ring,
    f.slice(1).map((c, i) => ring.multiply(c, ring.fromInteger(i + 1))),
  );
}

/** f(g), by joining neighbouring blocks of coefficients with g, g², g⁴ and so on. */
export function compose<T>(ring: Ring<T>, f: readonly T[], g: readonly T[]): T[] {
  let blocks = f.map((c) => trim(ring, [c]));
  for (let step = g; blocks.length > 1;) {
    const joined: T[][] = [];
    for (let i = 0; i < blocks.length; i += 2) {
      checkDeadline();
      joined.push(add(ring, blocks[i], multiply(ring, blocks[i + 1] ?? [], step)));
    }
    blocks = joined;
    if (blocks.length > 1) step = multiply(ring, step, step);
  }
  return blocks[0] ?? [];
}
