import { enforceLimit } from "@nullstelle/core/internal";
import { power, QQ, rational, univariate, ZZ, type Rational } from "@nullstelle/fields";
import { clearDenominators, integerPolynomialGcd } from "@nullstelle/fields/internal";
import { Evaluator } from "../evaluation/evaluator.js";
import type { System } from "../points/system.js";

/** A polynomial over QQ in the coordinates: parallel lists, with dense exponents. */
export interface RationalTerms {
  readonly coefficients: readonly Rational[];
  readonly monomials: readonly (readonly number[])[];
}

function degreeOf(monomial: readonly number[]): number {
  return monomial.reduce((sum, exponent) => sum + exponent, 0);
}

/** The numerator of the polynomial at the coordinates, over a power of f' and a constant. */
function substitute(
  { f, coordinates }: System,
  { coefficients, monomials }: RationalTerms,
): bigint[] {
  const order = monomials
    .map((_, term) => term)
    .sort((a, b) => degreeOf(monomials[a]) - degreeOf(monomials[b]));
  const highest = degreeOf(monomials[order[order.length - 1]]);
  enforceLimit("expansion", highest * f.degree, "The degree of the polynomial in the parameter");
  const { numerators } = clearDenominators(
    coefficients.map((coefficient, term) =>
      monomials[term].reduce(
        (scaled, exponent, i) =>
          exponent === 0
            ? scaled
            : QQ.divide(scaled, rational(power(ZZ, coordinates[i].denominator, exponent))),
        coefficient,
      ),
    ),
  );
  const timesPower = (g: bigint[], base: Evaluator, exponent: number): bigint[] =>
    exponent === 0
      ? g
      : univariate.multiply(ZZ, g, univariate.power(ZZ, base.coefficients, exponent));
  let sum: bigint[] = [];
  let reached = 0;
  for (const term of order) {
    if (numerators[term] === 0n) continue;
    const monomial = monomials[term];
    const product = monomial.reduce(
      (g, exponent, i) => timesPower(g, coordinates[i].numerator, exponent),
      [numerators[term]],
    );
    sum = univariate.add(ZZ, timesPower(sum, f.derivative, degreeOf(monomial) - reached), product);
    reached = degreeOf(monomial);
  }
  return sum;
}

/** The factor of f whose roots give the points where the polynomial takes this value. */
export function levelFactor(system: System, polynomial: RationalTerms, value: Rational): Evaluator {
  const numerator = substitute(system, {
    coefficients: [...polynomial.coefficients, QQ.negate(value)],
    monomials: [...polynomial.monomials, []],
  });
  if (numerator.length === 0) return system.f;
  return new Evaluator(integerPolynomialGcd(system.f.coefficients, numerator).gcd);
}
