import { checkDeadline } from "@nullstelle/core/internal";
import type { Ring } from "@nullstelle/fields";
import type { Monomial, TermOrdering } from "@nullstelle/orderings";

/** Parallel lists. Unless a function says otherwise they decrease and hold no zero. */
export interface Terms<T> {
  readonly coefficients: readonly T[];
  readonly monomials: readonly Monomial[];
}

/** Terms of a vector; without `positions`, of a polynomial. */
export interface PositionedTerms<T> extends Terms<T> {
  readonly positions?: readonly number[];
}

/** The indices below `count`, those first that `compare` finds larger. Obeys the deadline. */
export function decreasingOrder(
  count: number,
  compare: (i: number, j: number) => number,
): number[] {
  const order: number[] = [];
  for (let k = 0; k < count; k++) order.push(k);
  let comparisons = 0;
  return order.sort((i, j) => {
    if ((++comparisons & 0xfff) === 0) checkDeadline();
    return compare(j, i);
  });
}

/** Sorts terms given in any order, adds those with equal monomials and drops zeros. */
export function collectTerms<T>(ring: Ring<T>, ordering: TermOrdering, terms: Terms<T>): Terms<T> {
  const given = terms.monomials;
  const order = decreasingOrder(given.length, (i, j) => ordering.compare(given[i], given[j]));
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  for (let k = 0; k < order.length;) {
    const monomial = given[order[k]];
    let sum = terms.coefficients[order[k]];
    while (++k < order.length && ordering.compare(monomial, given[order[k]]) === 0) {
      sum = ring.add(sum, terms.coefficients[order[k]]);
      if ((k & 0xff) === 0) checkDeadline();
    }
    if ((k & 0xfff) === 0) checkDeadline();
    if (ring.isZero(sum)) continue;
    coefficients.push(sum);
    monomials.push(monomial);
  }
  return { coefficients, monomials };
}

/** The sum, by merging. */
export function addTerms<T>(
  ring: Ring<T>,
  ordering: TermOrdering,
  f: Terms<T>,
  g: Terms<T>,
): Terms<T> {
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  let i = 0;
  let j = 0;
  while (i < f.monomials.length || j < g.monomials.length) {
    let sign: number;
    if (i === f.monomials.length) sign = -1;
    else if (j === g.monomials.length) sign = 1;
    else sign = ordering.compare(f.monomials[i], g.monomials[j]);
    if (sign > 0) {
      coefficients.push(f.coefficients[i]);
      monomials.push(f.monomials[i++]);
    } else if (sign < 0) {
      coefficients.push(g.coefficients[j]);
      monomials.push(g.monomials[j++]);
    } else {
      const sum = ring.add(f.coefficients[i++], g.coefficients[j++]);
      if ((i & 0x3f) === 0) checkDeadline();
      if (ring.isZero(sum)) continue;
      coefficients.push(sum);
      monomials.push(f.monomials[i - 1]);
    }
  }
  return { coefficients, monomials };
}
