import { NullstelleError, type AsyncOptions, type RunOptions } from "@nullstelle/core";
import { runAsync, type Computation } from "@nullstelle/core/internal";
import {
  polynomialRing,
  type Polynomial,
  type PolynomialRing,
  type VariableReference,
  type Vector,
} from "@nullstelle/polynomials";
import { ringOf } from "@nullstelle/polynomials/internal";
import { range } from "./ambient.js";
import { isBasisContaining } from "./buchberger/buchberger.js";
import { eliminateVariables, restrictOrdering } from "./elimination.js";
import { kernelOfMap, type LinearMap } from "./fglm/kernel.js";
import { requireList, ringHost } from "./host.js";
import { ideal, idealOfTerms, partsOf, submodule } from "./span.js";
import { weakest } from "./term-basis.js";
import type { GroebnerBasis, Ideal, ModuleBasis, ReducedBasis, Span } from "./types.js";
import type { Monomial } from "@nullstelle/orderings";

/** The span of a non-empty list of polynomials or of vectors. */
export function spanOf<T>(generators: readonly (Polynomial<T> | Vector<T>)[]): Span<T> {
  requireList(generators, "the generators");
  if (generators.length === 0) {
    throw new NullstelleError(
      "invalid-argument",
      "An empty list does not tell its ring: use ideal(ring, []) or submodule(module, []).",
    );
  }
  const [first] = generators;
  return first instanceof Object && "module" in first
    ? submodule(first.module, generators as readonly Vector<T>[])
    : ideal(ringOf(first), generators as readonly Polynomial<T>[]);
}

/**
 * The reduced Gröbner basis of the span of `generators`, which must not be empty, for the ordering
 * of their ring or free module. Small inputs, and all under `certify`, give a proved basis.
 */
export function groebnerBasis<T>(
  generators: readonly Polynomial<T>[],
  options?: RunOptions,
): GroebnerBasis<T>;
export function groebnerBasis<T>(
  generators: readonly Vector<T>[],
  options?: RunOptions,
): ModuleBasis<T>;
export function groebnerBasis<T>(
  generators: readonly (Polynomial<T> | Vector<T>)[],
  options: RunOptions = {},
): ReducedBasis<T, unknown> {
  return spanOf(generators).basis(options);
}

/** As {@link groebnerBasis}, with the work for each prime handed to `options.executor`. */
export function groebnerBasisAsync<T>(
  generators: readonly Polynomial<T>[],
  options?: AsyncOptions,
): Promise<GroebnerBasis<T>>;
export function groebnerBasisAsync<T>(
  generators: readonly Vector<T>[],
  options?: AsyncOptions,
): Promise<ModuleBasis<T>>;
export async function groebnerBasisAsync<T>(
  generators: readonly (Polynomial<T> | Vector<T>)[],
  options: AsyncOptions = {},
): Promise<ReducedBasis<T, unknown>> {
  return runAsync(partsOf(spanOf(generators)).basisComputation(), options);
}

/** Decides exactly whether the list is a Gröbner basis of its span, reduced or not. */
export function isGroebnerBasis<T>(
  candidate: readonly Polynomial<T>[] | readonly Vector<T>[],
): boolean {
  requireList(candidate, "the candidate");
  if (candidate.length === 0) return true;
  const { ambient, elements } = partsOf(spanOf<T>(candidate)).terms;
  return isBasisContaining(ambient, elements, []);
}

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
  return idealOfTerms(subring, { ...found, certainty: weakest(terms, found) });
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
