import { checkDeadline } from "@nullstelle/core/internal";
import type { Rational } from "../fractions/arithmetic.js";
import { clearDenominators, overDenominator } from "../fractions/denominators.js";
import { multiplyIntegerPolynomials } from "../integers/polynomials.js";
import { multiplyModulo } from "../integers/word.js";
import { isRationals } from "../rationals.js";
import type { Field, Ring } from "../ring.js";
import { wordPrimeOf } from "../traits.js";
import { multiply, trim } from "../univariate/arithmetic.js";

type Product<T> = (a: readonly T[], b: readonly T[]) => readonly T[];

/** Multiplies and reduces on integers, so that fractions are put in lowest terms only once. */
function rationalProduct(modulus: readonly Rational[]): Product<Rational> {
  const degree = modulus.length - 1;
  const { numerators: tail, denominator: lead } = clearDenominators(modulus);
  return (a, b) => {
    const first = clearDenominators(a);
    const second = a === b ? first : clearDenominators(b);
    const product = multiplyIntegerPolynomials(first.numerators, second.numerators);
    let denominator = first.denominator * second.denominator;
    while (product.length > degree) {
      const top = product.pop() ?? 0n;
      if (top === 0n) continue;
      if (degree > 16) checkDeadline();
      if (lead !== 1n) {
        for (let i = 0; i < product.length; i++) product[i] *= lead;
        denominator *= lead;
      }
      const shift = product.length - degree;
      for (let j = 0; j < degree; j++) if (tail[j] !== 0n) product[shift + j] -= top * tail[j];
    }
    while (product.at(-1) === 0n) product.pop();
    return overDenominator(product, denominator);
  };
}

/** Up to this degree, one pass over a buffer beats the polynomial routines. */
const SHORT_DEGREE = 24;

/** Sums of at most 2·SHORT_DEGREE residues stay exact in doubles, so each is reduced once. */
function wordProduct(p: number, modulus: readonly number[]): Product<number> {
  const degree = modulus.length - 1;
  const tail = modulus.map((c) => (c === 0 ? 0 : p - c));
  const sums = new Float64Array(2 * degree);
  const residue = (sum: number): number => (sum - Math.floor(sum / p) * p) | 0;
  return (a, b) => {
    const length = a.length + b.length - 1;
    for (let i = 0; i < length; i++) sums[i] = 0;
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length; j++) sums[i + j] += multiplyModulo(a[i], b[j], p);
    }
    for (let i = length - 1; i >= degree; i--) {
      const top = residue(sums[i]);
      if (top === 0) continue;
      for (let j = 0; j < degree; j++) sums[i - degree + j] += multiplyModulo(top, tail[j], p);
    }
    let count = Math.min(length, degree);
    while (count > 0 && residue(sums[count - 1]) === 0) count--;
    const product: number[] = [];
    for (let i = 0; i < count; i++) product.push(residue(sums[i]));
    return product;
  };
}

/** The multiplication of K[a]/(m) for a monic m, given the map to remainders. */
export function extensionProduct<T>(
  base: Field<T>,
  modulus: readonly T[],
  reduce: (f: readonly T[]) => T[],
): Product<T> {
  const p = wordPrimeOf(base);
  let product: Product<T> = (a, b) => reduce(multiply(base, a, b));
  if (isRationals(base)) {
    product = rationalProduct(modulus as readonly Rational[]) as unknown as Product<T>;
  } else if (p !== undefined && modulus.length <= SHORT_DEGREE + 1) {
    product = wordProduct(p, modulus as readonly number[]) as unknown as Product<T>;
  }
  return (a, b) => (a.length === 0 ? a : b.length === 0 ? b : product(a, b));
}

/** The product of two polynomials whose coefficients are polynomials, as one product over `base`. */
export function multiplyNested<T>(
  base: Ring<T>,
  f: readonly (readonly T[])[],
  g: readonly (readonly T[])[],
): T[][] {
  const longest = (h: typeof f): number => h.reduce((most, c) => Math.max(most, c.length), 0);
  const stride = longest(f) + longest(g) - 1;
  function flatten(h: typeof f): T[] {
    const flat = new Array<T>(h.length * stride).fill(base.zero);
    h.forEach((c, i) => c.forEach((entry, j) => (flat[i * stride + j] = entry)));
    return trim(base, flat);
  }
  const first = flatten(f);
  const flat = multiply(base, first, f === g ? first : flatten(g));
  return Array.from({ length: f.length + g.length - 1 }, (_, i) =>
    trim(base, flat.slice(i * stride, (i + 1) * stride)),
  );
}
