import type { UnivariateRepresentation } from "@nullstelle/algebras";
import { univariate, type Field } from "@nullstelle/fields";
import { freshName } from "@nullstelle/fields/internal";
import { polynomialRing, type PolynomialRing } from "@nullstelle/polynomials";
import { fromDense, variableMonomial } from "@nullstelle/polynomials/internal";
import type { Parametrization } from "./results.js";

/** The polynomials in `t`, or in `t1` if the field has taken that name. */
export function parameterRing<T>(field: Field<T>): PolynomialRing<T> {
  return polynomialRing(field, [freshName(field, "t")]);
}

export function parametrizationOf<T>(
  ring: PolynomialRing<T>,
  { linearForm, polynomial, numerators }: Omit<UnivariateRepresentation<T>, "multiplicities">,
): Parametrization<T> {
  const line = parameterRing(ring.field);
  const terms = linearForm.map((coefficient, index) => ({
    coefficient,
    monomial: variableMonomial(linearForm.length, index),
  }));
  return {
    linearForm: ring.fromTerms(terms),
    polynomial: fromDense(line, polynomial),
    denominator: fromDense(line, univariate.derivative(ring.field, polynomial)),
    numerators: numerators.map((numerator) => fromDense(line, numerator)),
  };
}
