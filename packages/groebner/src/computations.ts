import { jointCertainty, type Computation } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import {
  polynomialRing,
  type Polynomial,
  type PolynomialRing,
  type VariableReference,
} from "@nullstelle/polynomials";
import { range } from "./ambient.js";
import { eliminateVariables, restrictOrdering } from "./elimination.js";
import { kernelOfMap, type LinearMap } from "./fglm/kernel.js";
import { requireList, ringHost } from "./host.js";
import { ideal, idealOfTerms, partsOf } from "./span.js";
import type { GroebnerBasis, Ideal } from "./types.js";

/** The ring without some variables, ordered as before, and the indices of the others. */
export function ringWithout<T>(
  ring: PolynomialRing<T>,
  variables: readonly VariableReference[],
): { subring: PolynomialRing<T>; remaining: number[] } {
  requireList(variables, "the variables to eliminate");
  const eliminated = new Set(variables.map((variable) => ring.indexOf(variable)));
  const count = ring.variables.length;
  const remaining = range(count).filter((variable) => !eliminated.has(variable));
  const names = remaining.map((variable) => ring.variables[variable]);
  const ordering = restrictOrdering(ring.ordering, remaining, count);
  return { subring: polynomialRing(ring.field, names, ordering), remaining };
}

/** The polynomials of an ideal that are free of `variables`, in the ring of the other variables. */
export function* eliminationComputation<T>(
  subject: Ideal<T>,
  variables: readonly VariableReference[],
): Computation<Ideal<T>> {
  const { terms, ring } = partsOf(subject);
  const { subring, remaining } = ringWithout(ring, variables);
  if (remaining.length === ring.variables.length) return subject;
  const target = ringHost(subring).ambient;
  const found = yield* eliminateVariables(ring.variables.length, terms.elements, remaining, target);
  return idealOfTerms(subring, { ...found, certainty: jointCertainty([terms, found]) });
}

/** The basis of an ideal, or of its part that is free of the variables in `eliminate`. */
export function* basisComputation<T>(
  ring: PolynomialRing<T>,
  generators: readonly Polynomial<T>[],
  { eliminate = [] }: { readonly eliminate?: readonly VariableReference[] } = {},
): Computation<GroebnerBasis<T>> {
  const subject = yield* eliminationComputation(ideal(ring, generators), eliminate);
  return yield* partsOf(subject).basisComputation();
}

/**
 * The reduced basis of the kernel of a linear map on `ring`, which must be an ideal of finite
 * codimension, with the standard monomials and their images, all increasing. `start` is the image
 * of 1.
 */
export function kernelBasis<T>(
  ring: PolynomialRing<T>,
  start: readonly T[],
  step: LinearMap<T>["step"],
): { polynomials: Polynomial<T>[]; monomials: Monomial[]; vectors: (readonly T[])[] } {
  const host = ringHost(ring);
  const { elements, standard, vectors } = kernelOfMap(host.ambient, { start: () => start, step });
  return {
    polynomials: elements.map((list) => host.decode(list)),
    monomials: standard.map((term) => term.monomial),
    vectors,
  };
}
