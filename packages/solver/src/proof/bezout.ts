import type { Rational } from "@nullstelle/fields";
import { GF } from "@nullstelle/fields";
import { primitivePart } from "@nullstelle/fields/internal";
import { groebnerBasis } from "@nullstelle/groebner";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { integerTerms, monomialDegree } from "@nullstelle/polynomials/internal";
import { bezoutNumber } from "../certainty.js";

/** Any prime is sound here: an unlucky one can only make the proof fail. */
const PRIME = 2 ** 31 - 1;

/**
 * Whether it is proved that n equations in n variables have exactly `degree` solutions with
 * multiplicity, the product of their degrees. By Bézout's theorem they do if their forms of top
 * degree have no common zero but 0. That holds if it does modulo one prime, because the forms'
 * resultant is an integer. Without this test, the points found might lie on a curve of solutions.
 */
export function hasExactlyBezoutNumber(
  ring: PolynomialRing<Rational>,
  equations: readonly Polynomial<Rational>[],
  degree: number,
): boolean {
  if (equations.length !== ring.variables.length) return false;
  if (bezoutNumber({ ring, equations }) !== degree) return false;
  const residues = polynomialRing(GF(PRIME), ring.variables);
  const topForms = equations.map((equation) => {
    const top = equation.degree();
    const monomials = equation.monomials.filter((monomial) => monomialDegree(monomial) === top);
    const integers = primitivePart(integerTerms(equation).coefficients.slice(0, monomials.length));
    return residues.fromTerms(
      monomials.map((monomial, k) => ({
        coefficient: residues.field.fromInteger(integers[k]),
        monomial,
      })),
    );
  });
  // Even a probabilistic basis lies in the ideal, so the dimension that it shows is an upper bound.
  return groebnerBasis(topForms, { certify: false }).dimension === 0;
}
