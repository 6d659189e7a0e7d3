import { NullstelleError } from "@nullstelle/core";
import { ideal, type Ideal } from "@nullstelle/groebner";
import { idealOfTerms, requireList } from "@nullstelle/groebner/internal";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { freshVariables, requireInRing, toDense } from "@nullstelle/polynomials/internal";
import { cofactors } from "../cofactors.js";
import { algebraMap, relationsOf, type AffineAlgebra, type AlgebraMap } from "./algebra-map.js";

/** A polynomial, or a quotient of two. */
export type RationalExpression<T> =
  Polynomial<T> | { readonly numerator: Polynomial<T>; readonly denominator: Polynomial<T> };

/** K[f_1, ..., f_m] inside a function field. */
export interface Subalgebra<T> {
  /** All relations among the generators: the subalgebra is the quotient by them. */
  relations(): Ideal<T>;
  /** `element` as a polynomial in the generators, or `undefined` if it is none. */
  represent(element: RationalExpression<T>): Polynomial<T> | undefined;
}

function fractionOf<T>(
  domain: Ideal<T>,
  expression: RationalExpression<T>,
): { numerator: Polynomial<T>; denominator: Polynomial<T> } {
  const { ring } = domain;
  const isQuotient =
    typeof expression === "object" && expression !== null && "numerator" in expression;
  const { numerator, denominator } = isQuotient
    ? expression
    : { numerator: expression, denominator: ring.one };
  requireInRing(ring, numerator);
  requireInRing(ring, denominator);
  if (denominator.isConstant() ? denominator.isZero() : domain.contains(denominator)) {
    throw new NullstelleError(
      "division-by-zero",
      `The denominator ${denominator} is zero in the algebra.`,
    );
  }
  const unit = ring.field.inverse(denominator.leadingCoefficient);
  return { numerator: numerator.scale(unit), denominator: denominator.scale(unit) };
}

/** The map into the algebra with one new variable for the inverse of each denominator. */
function mapIntoLocalization<T>(
  ring: PolynomialRing<T>,
  domain: Ideal<T>,
  generators: readonly RationalExpression<T>[],
): AlgebraMap<T> {
  requireList(generators, "the generators");
  const fractions = generators.map((generator) => fractionOf(domain, generator));
  const denominators = fractions
    .map(({ denominator }) => denominator)
    .filter((f, k, all) => !f.isConstant() && all.findIndex((g) => g.equals(f)) === k);
  const names = freshVariables(domain.ring, "s", denominators.length);
  const larger = polynomialRing(domain.ring.field, [...domain.ring.variables, ...names]);
  const inverses = names.map((name) => larger.variable(name));
  const elements = [
    ...domain.generators.map((f) => larger.convert(f)),
    ...denominators.map((f, k) => larger.convert(f).multiply(inverses[k]).subtract(larger.one)),
  ];
  const images = fractions.map(({ numerator, denominator }) => {
    const inverse = inverses[denominators.findIndex((f) => f.equals(denominator))] ?? larger.one;
    return larger.convert(numerator).multiply(inverse);
  });
  return algebraMap(ring, idealOfTerms(larger, { elements, certainty: domain.certainty }), images);
}

/**
 * The algebra that `generators` generate in the fraction field of `domain`, with the variables of
 * `ring` as their names. To adjoin fractions to the domain, list its variables among the generators.
 * That `domain` has no zero divisors is not checked; it is enough that no denominator is one.
 */
export function subalgebra<T>(
  ring: PolynomialRing<T>,
  domain: AffineAlgebra<T>,
  generators: readonly RationalExpression<T>[],
): Subalgebra<T> {
  const relations = relationsOf(domain);
  const map = mapIntoLocalization(ring, relations, generators);
  const larger = map.target.ring;
  return {
    relations: () => map.kernel(),
    represent(element) {
      const { numerator, denominator } = fractionOf(relations, element);
      if (denominator.isConstant()) return map.preimage(larger.convert(numerator));
      const multiples = ideal(larger, [larger.convert(denominator), ...map.target.generators]);
      const quotient = cofactors(multiples, larger.convert(numerator))?.[0];
      return quotient && map.preimage(quotient);
    },
  };
}

/**
 * The equations in `ring` of the closure of the points that have the given `coordinates`, as the
 * parameters run over the zeros of `parameters` at which no denominator vanishes. The points are
 * those over the algebraic closure.
 */
export function implicitization<T>(
  ring: PolynomialRing<T>,
  parameters: AffineAlgebra<T>,
  coordinates: readonly RationalExpression<T>[],
): Ideal<T> {
  return mapIntoLocalization(ring, relationsOf(parameters), coordinates).kernel();
}

/**
 * The monic polynomial of least degree that `element` satisfies in `algebra`, constant term first;
 * `undefined` if it is transcendental. The algebra may have any dimension.
 */
export function minimalPolynomialIn<T>(
  algebra: AffineAlgebra<T>,
  element: RationalExpression<T>,
): T[] | undefined {
  const { ring } = relationsOf(algebra);
  const line = polynomialRing(ring.field, freshVariables(ring, "t"));
  const least = implicitization(line, algebra, [element]).basis().polynomials.at(0);
  return least && toDense(least);
}
