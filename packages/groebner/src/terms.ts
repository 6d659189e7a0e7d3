import { checkDeadline } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { range, type Ambient, type Shape } from "./ambient.js";
import type { TermList } from "./term-list.js";

export function positionAt(list: TermList<unknown>, index: number): number {
  return list.positions === undefined ? 0 : list.positions[index];
}

export function termDegree(shape: Shape, monomial: Monomial, position: number): number {
  const { degrees, shifts } = shape;
  let degree = shifts === undefined ? 0 : shifts[position];
  if (degrees === undefined) for (const exponent of monomial) degree += exponent;
  else for (let k = 0; k < monomial.length; k++) degree += degrees[k] * monomial[k];
  return degree;
}

/** The largest degree of a term; -Infinity for zero. */
export function listDegree(shape: Shape, list: TermList<unknown>): number {
  return list.monomials.reduce(
    (most, monomial, k) => Math.max(most, termDegree(shape, monomial, positionAt(list, k))),
    -Infinity,
  );
}

export function isHomogeneousList(shape: Shape, list: TermList<unknown>): boolean {
  if (list.monomials.length === 0) return true;
  const degree = termDegree(shape, list.monomials[0], positionAt(list, 0));
  return list.monomials.every(
    (monomial, k) => termDegree(shape, monomial, positionAt(list, k)) === degree,
  );
}

export function isZeroList(list: TermList<unknown>): boolean {
  return list.monomials.length === 0;
}

/** The terms of `list` with these indices, in that order. */
export function selectTerms<T>(list: TermList<T>, indices: readonly number[]): TermList<T> {
  const { coefficients, monomials, positions } = list;
  return {
    coefficients: indices.map((k) => coefficients[k]),
    monomials: indices.map((k) => monomials[k]),
    positions: positions && indices.map((k) => positions[k]),
  };
}

/** Puts distinct terms into the decreasing order of `ambient`. */
export function sortTerms<T>(ambient: Ambient<T>, list: TermList<T>): TermList<T> {
  const { monomials } = list;
  let comparisons = 0;
  function decreasing(k: number, l: number): number {
    if (++comparisons % 4096 === 0) checkDeadline();
    return ambient.compare(monomials[l], positionAt(list, l), monomials[k], positionAt(list, k));
  }
  const positions =
    ambient.rank === undefined ? undefined : (list.positions ?? monomials.map(() => 0));
  const placed = { coefficients: list.coefficients, monomials, positions };
  if (monomials.every((_, k) => k === 0 || decreasing(k - 1, k) < 0)) return placed;
  return selectTerms(placed, range(monomials.length).sort(decreasing));
}

/** Non-zero lists by increasing leading term. */
export function sortByLeadingTerm<T>(
  ambient: Ambient<T>,
  lists: readonly TermList<T>[],
): TermList<T>[] {
  return lists.toSorted((f, g) =>
    ambient.compare(f.monomials[0], positionAt(f, 0), g.monomials[0], positionAt(g, 0)),
  );
}

export function termCount(lists: readonly TermList<unknown>[]): number {
  return lists.reduce((count, list) => count + list.monomials.length, 0);
}
