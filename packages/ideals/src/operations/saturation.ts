import { runSync } from "@nullstelle/core/internal";
import type { Ideal, Span } from "@nullstelle/groebner";
import {
  eliminateVariables,
  isZeroList,
  partsOf,
  range,
  weakest,
  type Ambient,
  type TermList,
} from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { freshVariables, requireInRing, variableMonomial } from "@nullstelle/polynomials/internal";
import { joinLists, movePositions, unitList } from "../components.js";
import { asIdeal, like, likeOver, withMoreVariables } from "../spans.js";
import { fromMonomialParts, monomialParts } from "./monomial-spans.js";

/** The generators, and Σ t_i f_i - 1 times each unit vector, with new last variables t_i. */
function withInverse<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  inverted: readonly TermList<T>[],
): TermList<T>[] {
  const count = inverted.length;
  const [one] = withMoreVariables([unitList(ambient, 0)], count);
  const relation = joinLists([
    ...inverted.map(({ coefficients, monomials }, k) => ({
      coefficients,
      monomials: monomials.map((monomial) => monomial.concat(variableMonomial(count, k))),
    })),
    { ...one, coefficients: [ambient.field.negate(ambient.field.one)] },
  ]);
  const relations =
    ambient.rank === undefined
      ? [{ coefficients: relation.coefficients, monomials: relation.monomials }]
      : range(ambient.rank).map((position) => movePositions(relation, () => position));
  return [...withMoreVariables(generators, count), ...relations];
}

/**
 * N : I^∞, the elements that some power of the ideal or polynomial `by` multiplies into `span`.
 * For an ideal, this removes the components of its zero set on which `by` vanishes.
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
    const saturated = monomials.map((part) => part.saturate(divisors[0]));
    return like<T, S>(span, fromMonomialParts(ambient, saturated, weakest(terms, divisor)));
  }
  const inverted = divisor.elements.filter((list) => !isZeroList(list));
  const { variableCount } = ambient;
  const found = runSync(
    eliminateVariables(
      variableCount + inverted.length,
      withInverse(ambient, terms.elements, inverted),
      range(variableCount),
      ambient,
    ),
  );
  return like<T, S>(span, { ...found, certainty: weakest(terms, divisor, found) });
}

/**
 * Presents the localisation of the quotient by `span` at `element`: the span and the multiples of
 * t * element - 1, over a degrevlex ring with a new last variable t. That is called `inverseName`,
 * or gets a name that is not taken.
 */
export function localization<T, S extends Span<T>>(
  span: S & Span<T>,
  element: Polynomial<T>,
  inverseName?: string,
): S {
  const { terms, ring } = partsOf<T, unknown>(span);
  requireInRing(ring, element);
  const name = inverseName ?? freshVariables(ring, "t")[0];
  const larger = polynomialRing(ring.field, [...ring.variables, name], degrevlex);
  const elements = withInverse(terms.ambient, terms.elements, [element]);
  return likeOver<T, S>(span, larger, { elements, certainty: terms.certainty });
}
