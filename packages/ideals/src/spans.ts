import { NullstelleError } from "@nullstelle/core";
import type { Ideal, Span, Submodule } from "@nullstelle/groebner";
import {
  idealOfTerms,
  partsOf,
  range,
  submoduleOfTerms,
  type Found,
  type OrderedBasis,
  type TermList,
} from "@nullstelle/groebner/internal";
import type { ModuleOrdering } from "@nullstelle/orderings";
import { freeModule, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { requireInRing } from "@nullstelle/polynomials/internal";
import { unitList } from "./components.js";

/** A span of the same kind, in the same ring or free module. */
export function like<T, S extends Span<T>>(
  model: S & Span<T>,
  found: Found<T> | OrderedBasis<T>,
): S {
  return partsOf<T, unknown>(model).sibling(found) as Span<T> as S;
}

/** A span of the same kind over another ring. A submodule gets `ordering`, or the default one. */
export function likeOver<T, S extends Span<T>>(
  model: S & Span<T>,
  ring: PolynomialRing<T>,
  found: Found<T> | OrderedBasis<T>,
  ordering?: ModuleOrdering,
): S {
  const { module } = partsOf<T, unknown>(model).host;
  const span: Span<T> = module
    ? submoduleOfTerms(freeModule(ring, module.rank, ordering), found)
    : idealOfTerms(ring, found);
  return span as S;
}

/** The rank of the free module; 1 for an ideal. */
export function rankOf<T>(span: Span<T>): number {
  return partsOf(span).host.ambient.rank ?? 1;
}

/** The whole ring or free module that `span` lies in. */
export function wholeOf<T>(span: Span<T>): Span<T> {
  const { ambient } = partsOf(span).host;
  const elements = range(rankOf(span)).map((position) => unitList(ambient, position));
  return like<T, Span<T>>(span, { elements, certainty: "proved" });
}

export function requireIdeal<T>(ring: PolynomialRing<T>, subject: Ideal<T>): void {
  if (partsOf(subject).host.module !== undefined) {
    throw new NullstelleError("invalid-argument", "Expected an ideal, not a submodule.");
  }
  requireInRing(ring, subject.ring.zero);
}

/** An ideal of `ring` as it is, or the ideal that one polynomial generates. */
export function asIdeal<T>(ring: PolynomialRing<T>, subject: Ideal<T> | Polynomial<T>): Ideal<T> {
  if (typeof subject === "object" && subject !== null && "generators" in subject) {
    requireIdeal(ring, subject);
    return subject;
  }
  requireInRing(ring, subject);
  return idealOfTerms(ring, { elements: [subject], certainty: "proved" });
}

/** An ideal as a submodule of the free module of rank 1. */
export function asSubmodule<T>(span: Span<T>): Submodule<T> {
  const { host, terms } = partsOf(span);
  if (host.module !== undefined) return span as Submodule<T>;
  const elements = terms.elements.map(({ coefficients, monomials }) => ({
    coefficients,
    monomials,
    positions: monomials.map(() => 0),
  }));
  return submoduleOfTerms(freeModule(span.ring, 1), { elements, certainty: terms.certainty });
}

/** The lists in a ring with one more variable at the end. */
export function withNewVariable<T>(lists: readonly TermList<T>[]): TermList<T>[] {
  return lists.map(({ coefficients, monomials, positions }) => ({
    coefficients,
    monomials: monomials.map((monomial) => [...monomial, 0]),
    positions,
  }));
}
