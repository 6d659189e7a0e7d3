import { jointCertainty } from "@nullstelle/core/internal";
import type { Ideal, Span } from "@nullstelle/groebner";
import { idealOfTerms, isZeroList, partsOf, range, ringHost } from "@nullstelle/groebner/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import {
  concatenate,
  directPower,
  lowerParts,
  movePositions,
  saturatedGenerators,
  unitList,
} from "../components.js";
import { asIdeal, like, rankOf } from "../spans.js";
import { fromMonomialParts, monomialParts } from "./monomial-spans.js";

/** N : M, the polynomials that multiply all of `by` into `span`: two ideals or two submodules. */
export function colonIdeal<T, E>(span: Span<T, E>, by: Span<T, E>): Ideal<T> {
  const parts = partsOf(span);
  const divisor = parts.partsOfPeer(by).terms;
  const { ambient } = ringHost(span.ring);
  const [monomials, divisors] = [monomialParts(parts.terms), monomialParts(divisor)];
  if (monomials && divisors && monomials.length > 0) {
    const colon = monomials
      .map((part, position) => part.colon(divisors[position]))
      .reduce((common, part) => common.intersection(part));
    return idealOfTerms(span.ring, fromMonomialParts(ambient, [colon], jointCertainty([span, by])));
  }
  const rank = rankOf(span);
  const relations = saturatedGenerators(parts.terms);
  const targets = divisor.elements.filter((list) => !isZeroList(list));
  const stacks = [
    { upper: concatenate(targets, rank), lower: unitList(ambient, 0) },
    ...directPower(relations.elements, rank, targets.length).map((upper) => ({ upper })),
  ];
  const found = lowerParts(ambient, rank * targets.length, stacks, [relations, divisor]);
  return idealOfTerms(span.ring, found);
}

/**
 * N : I, the elements that the ideal or polynomial `by` multiplies into `span`. For those within a
 * given submodule, intersect the result with it.
 */
export function colonModule<T, S extends Span<T>>(
  span: S & Span<T>,
  by: Ideal<T> | Polynomial<T>,
): S {
  const { terms } = partsOf<T, unknown>(span);
  const { ambient } = terms;
  const divisor = partsOf(asIdeal(span.ring, by)).terms;
  const [monomials, divisors] = [monomialParts(terms), monomialParts(divisor)];
  if (monomials && divisors) {
    const colon = monomials.map((part) => part.colon(divisors[0]));
    return like<T, S>(span, fromMonomialParts(ambient, colon, jointCertainty([terms, divisor])));
  }
  const rank = rankOf<T>(span);
  const relations = saturatedGenerators(terms);
  const factors = divisor.elements.filter((list) => !isZeroList(list));
  const stacks = [
    ...range(rank).map((position) => ({
      upper: concatenate(
        factors.map((f) => movePositions(f, () => position)),
        rank,
      ),
      lower: unitList(ambient, position),
    })),
    ...directPower(relations.elements, rank, factors.length).map((upper) => ({ upper })),
  ];
  return like<T, S>(span, lowerParts(ambient, rank * factors.length, stacks, [relations, divisor]));
}
