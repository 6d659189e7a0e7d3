import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import { requireElements } from "@nullstelle/fields/internal";
import type { Monomial } from "@nullstelle/orderings";
import { monomialDegree, variableMonomial } from "./monomials.js";
import { fromSortedTerms } from "./polynomial.js";
import { ringOf } from "./same-ring.js";
import type { Polynomial, PolynomialRing, VariableReference } from "./types.js";

/** The coefficients, constant term first, of a polynomial in which only `variable` occurs. */
export function toDense<T>(f: Polynomial<T>, variable: VariableReference = 0): T[] {
  const ring = ringOf(f);
  const index = ring.indexOf(variable);
  if (f.monomials.some((monomial) => monomialDegree(monomial) !== monomial[index])) {
    const names = f.usedVariables().map((used) => ring.variables[used]);
    throw new NullstelleError(
      "invalid-argument",
      `Expected a polynomial in ${ring.variables[index]} alone, not one in ${names.join(", ")}.`,
    );
  }
  const length = f.degree() + 1;
  enforceLimit("expansion", length, "The number of coefficients of the polynomial");
  const dense = Array.from({ length }, () => ring.field.zero);
  for (const [k, monomial] of f.monomials.entries()) dense[monomial[index]] = f.coefficients[k];
  return dense;
}

/** The polynomial in `variable` with the given coefficients, constant term first. */
export function fromDense<T>(
  ring: PolynomialRing<T>,
  dense: readonly T[],
  variable: VariableReference = 0,
): Polynomial<T> {
  const index = ring.indexOf(variable);
  requireElements(ring.field, dense, "the coefficients");
  const coefficients: T[] = [];
  const monomials: Monomial[] = [];
  for (let exponent = dense.length - 1; exponent >= 0; exponent--) {
    if (ring.field.isZero(dense[exponent])) continue;
    coefficients.push(dense[exponent]);
    monomials.push(variableMonomial(ring.variables.length, index, exponent));
  }
  return fromSortedTerms(ring, coefficients, monomials);
}
