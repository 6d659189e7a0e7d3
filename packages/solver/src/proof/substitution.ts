import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import { reportProgress } from "@nullstelle/core/internal";
import { univariate, univariateRing, ZZ, type Rational } from "@nullstelle/fields";
import {
  divideIntegerPolynomials,
  heightBits,
  integerLcm,
  integerPolynomialGcd,
} from "@nullstelle/fields/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { evaluateIn, integerTerms, monomialDegree } from "@nullstelle/polynomials/internal";

/** The size of the largest value that is worth computing. A proved basis is the way round. */
const MOST_VALUE_BITS = 2 ** 31;

/**
 * Whether the representation is proved to describe deg f distinct points, at each of which all
 * `equations` vanish. Nothing is assumed about it. Each equation is homogenised and evaluated in
 * ZZ[t], and the primitive f must divide the value. `false` may also mean that this is too large.
 */
export function pointsSatisfy(
  { linearForm, polynomial, coordinates }: IntegerRepresentation,
  equations: readonly Polynomial<Rational>[],
): boolean {
  const derivative = univariate.derivative(ZZ, polynomial);
  if (integerPolynomialGcd(polynomial, derivative).gcd.length > 1) return false;

  const common = coordinates.reduce((lcm, x) => integerLcm(lcm, x.denominator), 1n);
  const denominator = univariate.scale(ZZ, derivative, common);
  const numerators = coordinates.map((x) =>
    univariate.scale(ZZ, x.numerator, common / x.denominator),
  );
  const vanishes = (value: readonly bigint[]): boolean =>
    divideIntegerPolynomials(value, polynomial) !== undefined;

  // If the linear form takes the value t at each point, distinct roots give distinct points.
  const offset = numerators.reduce(
    (rest, numerator, k) =>
      univariate.subtract(ZZ, rest, univariate.scale(ZZ, numerator, linearForm[k])),
    [0n, ...denominator],
  );
  if (!vanishes(offset)) return false;

  const line = univariateRing(ZZ);
  const point = [...numerators, denominator];
  const bits = polynomial.length * point.reduce((most, g) => Math.max(most, heightBits(g)), 64);
  if (equations.some((equation) => equation.degree() ** 2 * bits > MOST_VALUE_BITS)) return false;
  return equations.every((equation, index) => {
    reportProgress("Substituting the solutions", index, equations.length);
    const degree = equation.degree();
    const homogeneous = {
      coefficients: integerTerms(equation).coefficients,
      monomials: equation.monomials.map((m) => [...m, degree - monomialDegree(m)]),
    };
    return vanishes(evaluateIn(line, homogeneous, point, (c) => [c]));
  });
}
