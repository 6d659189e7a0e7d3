import {
  isZeroList,
  leadingIdeals,
  range,
  type Ambient,
  type Found,
  type TermList,
  type TermSpan,
} from "@nullstelle/groebner/internal";
import type { MonomialIdeal } from "@nullstelle/polynomials";

/** The monomial ideal at each position, if every generator is a single term. */
export function monomialParts<T>({ ambient, elements }: TermSpan<T>): MonomialIdeal[] | undefined {
  if (elements.some((list) => list.monomials.length > 1)) return undefined;
  return leadingIdeals(
    ambient,
    elements.filter((list) => !isZeroList(list)),
  );
}

/** The inverse of {@link monomialParts}. */
export function fromMonomialParts<T>(
  ambient: Ambient<T>,
  parts: readonly MonomialIdeal[],
  certainty: Found<T>["certainty"],
): Found<T> {
  const elements = range(parts.length).flatMap((position) =>
    parts[position].generators.map((monomial): TermList<T> => ({
      coefficients: [ambient.field.one],
      monomials: [monomial],
      positions: ambient.rank === undefined ? undefined : [position],
    })),
  );
  return { elements, certainty };
}
