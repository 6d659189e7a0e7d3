import { GF, power, type Rational } from "@nullstelle/fields";
import { primitivePart } from "@nullstelle/fields/internal";
import { groebnerBasis } from "@nullstelle/groebner";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { integerTerms, monomialDegree } from "@nullstelle/polynomials/internal";

/**
 * Any prime is sound here: an unlucky one can only make the proof fail. This one is 5 modulo 8, so
 * that 2^((p-1)/4) is a square root of -1.
 */
const PRIME = 2147483629;

/**
 * Whether it is proved that n equations in n variables have exactly `degree` solutions with
 * multiplicity, the product of their degrees. By Bézout's theorem they do if their forms of top
 * degree have no common zero but 0. That holds if it does modulo one prime, because the forms'
 * resultant is an integer. Without this test, the points found might lie on a curve of solutions.
 *
 * If the last equation is i² + 1 for the first variable i, then i counts as a coefficient: the
 * resultant is a Gaussian integer, and the system and its conjugate have that many solutions each.
 */
export function hasExactlyBezoutNumber(
  ring: PolynomialRing<Rational>,
  equations: readonly Polynomial<Rational>[],
  degree: number,
): boolean {
  const count = ring.variables.length;
  if (equations.length !== count) return false;
  const unitRelation = ring.variable(0).power(2).add(ring.one);
  const offset = count > 1 && equations[count - 1].equals(unitRelation) ? 1 : 0;
  const field = GF(PRIME);
  const unit = power(field, 2, (PRIME - 1) / 4);
  const residues = polynomialRing(field, ring.variables.slice(offset));
  let bezoutNumber = 2 ** offset;
  const topForms = equations.slice(0, count - offset).map((equation) => {
    const integers = primitivePart(integerTerms(equation).coefficients);
    const terms = equation.monomials.map((monomial, k) => ({
      coefficient: field.multiply(
        field.fromInteger(integers[k]),
        power(field, unit, offset * monomial[0]),
      ),
      monomial: monomial.slice(offset),
    }));
    const top = terms.reduce((most, { monomial }) => Math.max(most, monomialDegree(monomial)), 0);
    bezoutNumber *= top;
    return residues.fromTerms(terms.filter(({ monomial }) => monomialDegree(monomial) === top));
  });
  // Even a probabilistic basis lies in the ideal, so the dimension that it shows is an upper bound.
  return bezoutNumber === degree && groebnerBasis(topForms, { certify: false }).dimension === 0;
}
