import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialCount, monomialDegree, multiplyMonomials } from "@nullstelle/polynomials/internal";
import type { Form } from "./forms.js";
import { indexer, monomialsUpTo } from "./monomials.js";

/** The multiple of one form that makes a row. */
export interface Multiple {
  readonly form: number;
  readonly multiplier: Monomial;
}

/** What the degrees alone decide about Macaulay's matrix. */
export interface Layout {
  /** The critical degree: Σ(d_i - 1) + 1. */
  readonly degree: number;
  /** All monomials up to that degree. */
  readonly monomials: readonly Monomial[];
  /** For each monomial, the row that has it on the diagonal. */
  readonly multiples: readonly Multiple[];
  /** The places of the monomials that several x_i^(d_i) divide: the extraneous minor. */
  readonly minor: readonly number[];
}

export function criticalDegree(degrees: readonly number[]): number {
  return degrees.reduce((sum, degree) => sum + degree - 1, 1);
}

/**
 * Gives each monomial to the last form i for which x_i^(d_i) divides it, where x_0 is the variable
 * that homogenizes. All degrees must be positive.
 */
export function layoutFor(degrees: readonly number[]): Layout {
  const degree = criticalDegree(degrees);
  const size = monomialCount(degrees.length - 1, degree);
  enforceLimit("expansion", size * size, "The number of entries of the Macaulay matrix");
  const monomials = monomialsUpTo(degrees.length - 1, degree);
  const minor: number[] = [];
  const multiples = monomials.map((monomial, place) => {
    const divides = [degree - monomialDegree(monomial), ...monomial].map((e, i) => e >= degrees[i]);
    const form = divides.lastIndexOf(true);
    if (divides.indexOf(true) !== form) minor.push(place);
    return { form, multiplier: monomial.map((e, i) => (i + 1 === form ? e - degrees[form] : e)) };
  });
  return { degree, monomials, multiples, minor };
}

/** Prepares the rows of these multiples, for any coefficients on the monomials of the forms. */
export function rowWriter(
  forms: readonly Form<unknown>[],
  multiples: readonly Multiple[],
  columns: readonly Monomial[],
): <C>(coefficients: readonly (readonly C[])[], zero: C) => C[][] {
  const columnOf = indexer(columns);
  const places = multiples.map(({ form, multiplier }) => {
    checkDeadline();
    return forms[form].monomials.map((monomial) =>
      columnOf(multiplyMonomials(monomial, multiplier)),
    );
  });
  return <C>(coefficients: readonly (readonly C[])[], zero: C) =>
    multiples.map(({ form }, i) => {
      const row = new Array<C>(columns.length).fill(zero);
      places[i].forEach((column, k) => (row[column] = coefficients[form][k]));
      return row;
    });
}
