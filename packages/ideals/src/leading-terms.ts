import { runSync } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import { leadingIdeals, partsOf } from "@nullstelle/groebner/internal";
import type { MonomialIdeal } from "@nullstelle/polynomials";
import { fromMonomialParts } from "./operations/monomial-spans.js";
import { like } from "./spans.js";

/** The span of the leading terms of all elements, for the span's own ordering. */
export function leadingTermSpan<T, S extends Span<T>>(span: S & Span<T>): S {
  const { ambient, elements, certainty } = runSync(partsOf<T, unknown>(span).terms.basis());
  return like<T, S>(span, fromMonomialParts(ambient, leadingIdeals(ambient, elements), certainty));
}

/**
 * If the span has monomial generators, its monomial ideal at each position (an ideal has one),
 * which offers the operations that need only exponents. Otherwise undefined.
 */
export function monomialComponents<T>(span: Span<T>): MonomialIdeal[] | undefined {
  const { ambient, elements } = partsOf(span).terms.someBasis();
  const isMonomial = elements.every((list) => list.monomials.length === 1);
  return isMonomial ? leadingIdeals(ambient, elements) : undefined;
}
