import { jointCertainty, runSync } from "@nullstelle/core/internal";
import type { Ideal, Span } from "@nullstelle/groebner";
import {
  eliminateVariables,
  isZeroList,
  partsOf,
  range,
  type Ambient,
  type TermList,
} from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { freshVariables, requireInRing, unitMonomial } from "@nullstelle/polynomials/internal";
import { movePositions, ZERO_LIST } from "../components.js";
import { asIdeal, like, likeOver, withNewVariable } from "../spans.js";
import { intersection } from "./intersection.js";
import { fromMonomialParts, monomialParts } from "./monomial-spans.js";

/** The generators, and t * inverted - 1 times each unit vector, with a new last variable t. */
function withInverse<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  { coefficients, monomials }: TermList<T>,
): TermList<T>[] {
  const { field, variableCount } = ambient;
  const relation = {
    coefficients: [...coefficients, field.negate(field.one)],
    monomials: [...monomials.map((monomial) => [...monomial, 1]), unitMonomial(variableCount + 1)],
  };
  const relations =
    ambient.rank === undefined
      ? [relation]
      : range(ambient.rank).map((position) => movePositions(relation, () => position));
  return [...withNewVariable(generators), ...relations];
}

/**
 * N : I^∞, the elements that some power of the ideal or polynomial `by` multiplies into `span`.
 * For an ideal, this removes the components of its zero set on which `by` vanishes. Cost: one
 * elimination and one intersection for each generator of `by`.
 */
export function saturation<T, S extends Span<T>>(
  span: S & Span<T>,
  by: Ideal<T> | Polynomial<T>,
): S {
  const { terms } = partsOf<T, unknown>(span);
  const { ambient } = terms;
  const divisor = partsOf(asIdeal(span.ring, by)).terms;
  const [monomials, divisors] = [monomialParts(terms), monomialParts(divisor)];
  if (monomials && divisors) {
    const saturated = monomials.map((part) => part.saturation(divisors[0]));
    return like<T, S>(
      span,
      fromMonomialParts(ambient, saturated, jointCertainty([terms, divisor])),
    );
  }
  const { variableCount } = ambient;
  const byOne = (inverted: TermList<T>): S => {
    const generators = withInverse(ambient, terms.elements, inverted);
    const found = runSync(
      eliminateVariables(variableCount + 1, generators, range(variableCount), ambient),
    );
    return like<T, S>(span, { ...found, certainty: jointCertainty([terms, divisor, found]) });
  };
  const [first = ZERO_LIST, ...others] = divisor.elements.filter((list) => !isZeroList(list));
  return others.reduce(
    (common, inverted) => intersection<T, S>(common, byOne(inverted)),
    byOne(first),
  );
}

/**
 * Presents the localisation of the quotient by `span` at `element`: the span and the multiples of
 * t * element - 1, over a degrevlex ring with a new last variable t. That is called
 * `options.variable`, or gets a name that is not taken.
 */
export function localization<T, S extends Span<T>>(
  span: S & Span<T>,
  element: Polynomial<T>,
  options: { readonly variable?: string } = {},
): S {
  const { terms, ring } = partsOf<T, unknown>(span);
  requireInRing(ring, element);
  const name = options.variable ?? freshVariables(ring, "t")[0];
  const larger = polynomialRing(ring.field, [...ring.variables, name], degrevlex);
  const elements = withInverse(terms.ambient, terms.elements, element);
  return likeOver<T, S>(span, larger, { elements, certainty: terms.certainty });
}
