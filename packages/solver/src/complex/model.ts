import { QQ, sameField, type Rational } from "@nullstelle/fields";
import { isExtensionField, isRationals } from "@nullstelle/fields/internal";
import type { PolynomialSystem } from "@nullstelle/formats";
import { degrevlex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { invalid } from "../input.js";

/**
 * The degrevlex ring over QQ in which a system is solved. The imaginary unit becomes its first
 * variable, with the equation i² + 1 = 0, which keeps multiplicities as they are.
 */
export interface RationalModel {
  /** The system's own ring. */
  readonly source: PolynomialRing<unknown>;
  readonly ring: PolynomialRing<Rational>;
  /** The index of the system's first variable: 1 with the imaginary unit, else 0. */
  readonly offset: number;
  convert(f: Polynomial<unknown>): Polynomial<Rational>;
}

function gaussianModel(source: PolynomialRing<unknown>): RationalModel {
  const { field } = source;
  if (
    !isExtensionField(field) ||
    !sameField(field.base, QQ) ||
    field.modulus.map((c) => field.base.format(c)).join() !== "1,0,1"
  ) {
    throw invalid(`The imaginary unit needs the field QQ[i]/(i^2+1), not ${field.name}.`);
  }
  const ring = polynomialRing(QQ, [field.variable, ...source.variables]);
  const convert = (f: Polynomial<unknown>): Polynomial<Rational> =>
    ring.fromTerms(
      f.monomials.flatMap((monomial, k) =>
        (f.coefficients[k] as readonly Rational[]).map((coefficient, power) => ({
          coefficient,
          monomial: [power, ...monomial],
        })),
      ),
    );
  return { source, ring, offset: 1, convert };
}

/** The model, if the system's solutions are complex numbers. */
export function rationalModel(system: PolynomialSystem): RationalModel | undefined {
  const source = system.ring;
  if (system.imaginaryUnit) return gaussianModel(source);
  if (!isRationals(source.field)) return undefined;
  const given = source as PolynomialRing<Rational>;
  const ring = given.ordering === degrevlex ? given : given.withOrdering(degrevlex);
  return { source, ring, offset: 0, convert: (f) => ring.convert(f as Polynomial<Rational>) };
}

/** Whether the imaginary unit is absent from a polynomial of the model's ring. */
export function hasRealCoefficients({ offset }: RationalModel, f: Polynomial<Rational>): boolean {
  return offset === 0 || f.degree(0) <= 0;
}
