import type { Monomial } from "@nullstelle/orderings";
import { exponentOverflow, LARGEST_EXPONENT } from "@nullstelle/polynomials/internal";
import { degreeRow, type Ambient } from "./ambient.js";
import type { TermList } from "./term-list.js";
import { listDegree, positionAt, sortTerms, termDegree } from "./terms.js";

/**
 * `ambient` with a last variable of degree 1, ordered by degree and then as before. Setting that
 * variable to 1 keeps the order of a homogeneous element's terms, and so turns a homogeneous
 * Gröbner basis into a Gröbner basis.
 */
export function homogeneousAmbient<T>(ambient: Ambient<T>): Ambient<T> {
  const { field, variableCount, rank, degrees, shifts, weightRows } = ambient;
  const shape = {
    variableCount: variableCount + 1,
    rank,
    degrees: degrees && [...degrees, 1],
    shifts,
  };
  return {
    ...shape,
    field,
    weightRows: weightRows && [degreeRow(shape), ...weightRows],
    compare: (a, i, b, j) =>
      termDegree(shape, a, i) - termDegree(shape, b, j) ||
      ambient.compare(a.slice(0, -1), i, b.slice(0, -1), j),
  };
}

/** The image in {@link homogeneousAmbient} of a list whose terms may come in any order. */
export function homogenizeList<T>(ambient: Ambient<T>, list: TermList<T>): TermList<T> {
  const sorted = sortTerms(ambient, list);
  const degree = listDegree(ambient, sorted);
  const monomials = sorted.monomials.map((monomial, k): Monomial => {
    const missing = degree - termDegree(ambient, monomial, positionAt(sorted, k));
    if (missing > LARGEST_EXPONENT) throw exponentOverflow();
    return [...monomial, missing];
  });
  return { ...sorted, monomials };
}

/** Sets the last variable of a homogeneous list to 1. */
export function dehomogenizeList<T>(list: TermList<T>): TermList<T> {
  return {
    coefficients: list.coefficients,
    monomials: list.monomials.map((monomial) => monomial.slice(0, -1)),
    positions: list.positions,
  };
}
