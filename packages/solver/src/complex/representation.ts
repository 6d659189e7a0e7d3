import type { UnivariateRepresentation } from "@nullstelle/algebras";
import type { IntegerRepresentation } from "@nullstelle/algebras/internal";
import { QQ, rational, univariate, type Rational } from "@nullstelle/fields";
import { clearDenominators, overDenominator } from "@nullstelle/fields/internal";
import type { PolynomialRing } from "@nullstelle/polynomials";
import { parametrizationOf } from "../parametrization.js";
import type { Parametrization } from "../results.js";

/** The same points, with the parameter scaled so that the linear form has integer coefficients. */
export function integerRepresentation(
  representation: UnivariateRepresentation<Rational>,
): IntegerRepresentation {
  const { numerators: linearForm, denominator: scale } = clearDenominators(
    representation.linearForm,
  );
  /** scale^degree · f(t / scale) */
  const stretch = (f: readonly Rational[], degree: number): Rational[] =>
    f.map((c, k) => QQ.multiply(c, rational(scale ** BigInt(degree - k))));
  // Clearing the denominators of a monic polynomial leaves it primitive.
  const primitive = (f: readonly Rational[]): bigint[] =>
    clearDenominators(stretch(f, f.length - 1)).numerators;

  const polynomial = primitive(representation.polynomial);
  const count = polynomial.length - 1;
  const lead = rational(polynomial[count]);
  return {
    linearForm,
    polynomial,
    coordinates: representation.numerators.map((g) => {
      const scaled = univariate.scale(QQ, stretch(g, count - 1), lead);
      const { numerators, denominator } = clearDenominators(scaled);
      return { numerator: numerators, denominator };
    }),
    multiplicities: representation.multiplicities.map(({ factor, multiplicity }) => ({
      factor: primitive(factor),
      multiplicity,
    })),
  };
}

/** The representation as users see it, with integer coefficients in its polynomial. */
export function rationalParametrization(
  ring: PolynomialRing<Rational>,
  { linearForm, polynomial, coordinates }: IntegerRepresentation,
): Parametrization<Rational> {
  return parametrizationOf(ring, {
    linearForm: linearForm.map((c) => rational(c)),
    polynomial: polynomial.map((c) => rational(c)),
    numerators: coordinates.map((x) => overDenominator(x.numerator, x.denominator)),
  });
}
