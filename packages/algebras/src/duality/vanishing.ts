import { NullstelleError } from "@nullstelle/core";
import { requireElements } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { inverse, solveLinear } from "@nullstelle/linalg";
import { dot, fromRows } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { unitMonomial } from "@nullstelle/polynomials/internal";
import { kernelIdeal } from "../quotient/relations.js";
import { kernelOfConditions, type PointCondition } from "./conditions.js";
import type { OperatorOptions } from "./dual-space.js";

/** A linear map from a polynomial ring to its field, given by its value on each monomial. */
export type Functional<T> = (monomial: Monomial) => T;

/**
 * The ideal of the polynomials that vanish at the points and satisfy their differential
 * conditions. Repeated points and dependent conditions do no harm.
 *
 * Cost: O(n D^3) field operations for D conditions, by the Buchberger-Möller algorithm.
 */
export function vanishingIdeal<T>(
  ring: PolynomialRing<T>,
  conditions: readonly PointCondition<T>[],
  options: OperatorOptions = {},
): GroebnerBasis<T> {
  return idealOfBasis(
    ring,
    kernelOfConditions(ring, conditions, options).polynomials,
    "proved",
  ).basis();
}

/**
 * The common kernel of linear functionals, which must be an ideal. Finitely many values cannot
 * prove that it is; a failure is reported if it shows on a variable times an element of the basis.
 */
export function idealOfFunctionals<T>(
  ring: PolynomialRing<T>,
  functionals: readonly Functional<T>[],
): GroebnerBasis<T> {
  const { field, variables } = ring;
  if (!Array.isArray(functionals) || functionals.some((f) => typeof f !== "function")) {
    throw new NullstelleError("invalid-argument", "The functionals must be a list of functions.");
  }
  const valuesOn = (monomial: Monomial): T[] =>
    functionals.map((functional) => functional(monomial));
  const start = valuesOn(unitMonomial(variables.length));
  requireElements(field, start, "the values of the functionals");
  const { polynomials } = kernelIdeal(ring, start, (_values, _i, monomial) => valuesOn(monomial));
  for (const g of polynomials) {
    for (const variable of variables) {
      const { coefficients, monomials } = g.multiply(ring.variable(variable));
      const failing = functionals.findIndex((functional: Functional<T>) => {
        const values = monomials.map((monomial) => functional(monomial));
        return !field.isZero(dot(field, coefficients, values));
      });
      if (failing < 0) continue;
      throw new NullstelleError(
        "invalid-argument",
        `The kernel of the functionals is no ideal: it holds ${g}, but functional ${failing + 1} is not zero on ${variable} times that.`,
      );
    }
  }
  return idealOfBasis(ring, polynomials, "proved").basis();
}

function combine<T>(
  ring: PolynomialRing<T>,
  monomials: readonly Monomial[],
  coefficients: readonly T[],
): Polynomial<T> {
  return ring.fromTerms(
    monomials.map((monomial, k) => ({ coefficient: coefficients[k], monomial })),
  );
}

/**
 * The polynomial on which the conditions take the given values: one for a plain point, and one for
 * each operator of the others. It is in normal form modulo their {@link vanishingIdeal}, so no
 * other has a smaller leading term.
 */
export function interpolate<T>(
  ring: PolynomialRing<T>,
  conditions: readonly PointCondition<T>[],
  values: readonly T[],
  options: OperatorOptions = {},
): Polynomial<T> {
  const { monomials, vectors, conditionCount } = kernelOfConditions(ring, conditions, options);
  if (!Array.isArray(values) || values.length !== conditionCount) {
    throw new NullstelleError("mismatch", `The ${conditionCount} conditions need one value each.`);
  }
  requireElements(ring.field, values, "the values");
  const solution = solveLinear(fromRows(ring.field, vectors, conditionCount).transpose(), values);
  if (solution !== undefined) return combine(ring, monomials, solution);
  throw new NullstelleError(
    "invalid-argument",
    "No polynomial takes these values: some conditions repeat others with different values.",
  );
}

/**
 * For each condition, the polynomial in normal form on which it is 1 and all others are 0. For
 * plain points these are Lagrange's polynomials. Requires independent conditions.
 */
export function separators<T>(
  ring: PolynomialRing<T>,
  conditions: readonly PointCondition<T>[],
  options: OperatorOptions = {},
): Polynomial<T>[] {
  const { monomials, vectors, conditionCount } = kernelOfConditions(ring, conditions, options);
  const values = fromRows(ring.field, vectors, conditionCount);
  const dual = vectors.length === conditionCount ? inverse(values) : undefined;
  if (dual !== undefined) return dual.rows.map((row) => combine(ring, monomials, row));
  throw new NullstelleError(
    "invalid-argument",
    `Separators need independent conditions, but only ${vectors.length} of the ${conditionCount} are: is a point repeated?`,
  );
}
