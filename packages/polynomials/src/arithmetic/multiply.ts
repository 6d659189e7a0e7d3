import { checkDeadline } from "@nullstelle/core/internal";
import { ZZ, rational, type Field, type Rational, type Ring } from "@nullstelle/fields";
import { clearDenominators, isRationals } from "@nullstelle/fields/internal";
import type { Monomial, TermOrdering } from "@nullstelle/orderings";
import { largestExponents, multiplyMonomials } from "../monomials.js";
import { addTerms, decreasingOrder, type Terms } from "./terms.js";

/**
 * Gives each monomial an integer key, so that the key of a product is the sum of the keys. Where
 * the exponents of all products fit into 53 bits the key is their mixed-radix number, and `exact`.
 * Otherwise it is a linear hash, to be taken modulo 2^32.
 */
function additiveKeys(
  f: readonly Monomial[],
  g: readonly Monomial[],
): { exact: boolean; left: Float64Array; right: Float64Array } {
  const count = f[0].length;
  const bounds = multiplyMonomials(largestExponents(f, count), largestExponents(g, count));
  let range = 1;
  const places = bounds.map((bound) => {
    const place = range;
    range *= bound + 1;
    return place;
  });
  const exact = range <= Number.MAX_SAFE_INTEGER;
  const keyOf = (monomial: Monomial): number => {
    let key = 0;
    for (let k = 0; k < count; k++) {
      if (exact) key += monomial[k] * places[k];
      else if (monomial[k] !== 0) key = (key + Math.imul(monomial[k], scramble(k + 1))) | 0;
    }
    return key;
  };
  return { exact, left: Float64Array.from(f, keyOf), right: Float64Array.from(g, keyOf) };
}

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) | 1;
}

function slotOf(key: number, shift: number): number {
  return Math.imul((key | 0) + Math.imul((key / 2 ** 32) | 0, 0x7feb352d), 0x9e3779b1) >>> shift;
}

function isProduct(product: Monomial, a: Monomial, b: Monomial): boolean {
  for (let k = 0; k < product.length; k++) if (product[k] !== a[k] + b[k]) return false;
  return true;
}

/** An open-addressed table of 2^(32 - shift) slots, each 0 or one more than an index of `keys`. */
function buildTable(keys: readonly number[], shift: number): Int32Array {
  const table = new Int32Array(2 ** (32 - shift));
  for (let index = 0; index < keys.length; index++) {
    let slot = slotOf(keys[index], shift);
    while (table[slot] !== 0) slot = (slot + 1) & (table.length - 1);
    table[slot] = index + 1;
  }
  return table;
}

/** Sums the products of all pairs of terms in a hash table, and sorts what is left. */
function hashedProduct<T>(
  ring: Ring<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  g: Terms<T>,
): Terms<T> {
  const { exact, left, right } = additiveKeys(f.monomials, g.monomials);
  const keys: number[] = [];
  const sums: T[] = [];
  const monomials: Monomial[] = [];
  let shift = Math.clz32(left.length + right.length) - 1;
  let table = buildTable(keys, shift);
  let steps = 0;
  for (let i = 0; i < left.length; i++) {
    const a = f.monomials[i];
    for (let j = 0; j < right.length; j++) {
      if ((++steps & 0xff) === 0) checkDeadline();
      const product = ring.multiply(f.coefficients[i], g.coefficients[j]);
      const key = exact ? left[i] + right[j] : (left[i] + right[j]) | 0;
      let slot = slotOf(key, shift);
      let index = table[slot] - 1;
      while (
        index >= 0 &&
        !(keys[index] === key && (exact || isProduct(monomials[index], a, g.monomials[j])))
      ) {
        slot = (slot + 1) & (table.length - 1);
        index = table[slot] - 1;
      }
      if (index >= 0) {
        sums[index] = ring.add(sums[index], product);
        continue;
      }
      table[slot] = keys.push(key);
      sums.push(product);
      monomials.push(multiplyMonomials(a, g.monomials[j]));
      if (2 * keys.length > table.length) table = buildTable(keys, --shift);
    }
  }
  const order = decreasingOrder(keys.length, (i, j) =>
    ordering.compare(monomials[i], monomials[j]),
  ).filter((index) => !ring.isZero(sums[index]));
  return {
    coefficients: order.map((index) => sums[index]),
    monomials: order.map((index) => monomials[index]),
  };
}

/** The least common denominator, and the terms multiplied by it. */
export function integerTerms(f: Terms<Rational>): Terms<bigint> & { denominator: bigint } {
  const { numerators, denominator } = clearDenominators(f.coefficients);
  return { coefficients: numerators, monomials: f.monomials, denominator };
}

/** Works over the integers, which takes one gcd for each term of the result, not for each pair. */
function rationalProduct(
  ordering: TermOrdering,
  f: Terms<Rational>,
  g: Terms<Rational>,
): Terms<Rational> {
  const [left, right] = [integerTerms(f), integerTerms(g)];
  const denominator = left.denominator * right.denominator;
  const { coefficients, monomials } = hashedProduct(ZZ, ordering, left, right);
  return {
    coefficients: mapCoefficients(coefficients, (numerator) => rational(numerator, denominator)),
    monomials,
  };
}

/** `Array.map` that obeys the deadline. */
export function mapCoefficients<S, T>(coefficients: readonly S[], map: (value: S) => T): T[] {
  return coefficients.map((value, index) => {
    if ((index & 0x3f) === 0x3f) checkDeadline();
    return map(value);
  });
}

/** The product with one term, whose coefficient is not zero. */
export function shiftTerms<T>(
  field: Field<T>,
  f: Terms<T>,
  factor: T,
  monomial: Monomial,
): Terms<T> {
  return {
    coefficients: field.equals(factor, field.one)
      ? f.coefficients
      : mapCoefficients(f.coefficients, (coefficient) => field.multiply(coefficient, factor)),
    monomials: f.monomials.map((own) => multiplyMonomials(own, monomial)),
  };
}

/** The product. Cost: one multiplication for each pair of terms, and one sort of the result. */
export function multiplyTerms<T>(
  field: Field<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  g: Terms<T>,
): Terms<T> {
  const [short, long] = f.monomials.length <= g.monomials.length ? [f, g] : [g, f];
  const row = (k: number): Terms<T> =>
    shiftTerms(field, long, short.coefficients[k], short.monomials[k]);
  if (short.monomials.length === 0) return short;
  if (short.monomials.length === 1) return row(0);
  if (short.monomials.length === 2) return addTerms(field, ordering, row(0), row(1));
  if (!isRationals(field)) return hashedProduct(field, ordering, short, long);
  return rationalProduct(ordering, short as Terms<Rational>, long as Terms<Rational>) as Terms<T>;
}
