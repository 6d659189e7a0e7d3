import { NullstelleError, type AsyncOptions, type RunOptions } from "@nullstelle/core";
import { runAsync } from "@nullstelle/core/internal";
import type { Polynomial, Vector } from "@nullstelle/polynomials";
import { isVector, ringOf } from "@nullstelle/polynomials/internal";
import { isBasisContaining } from "./buchberger/buchberger.js";
import { requireList } from "./host.js";
import { ideal, partsOf, submodule } from "./span.js";
import type { GroebnerBasis, ModuleBasis, ReducedBasis, Span } from "./types.js";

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
  return isVector(first)
    ? submodule(first.module, generators as readonly Vector<T>[])
    : ideal(ringOf(first), generators as readonly Polynomial<T>[]);
}

/** Other systems take the ordering as an option. Ignoring it would answer another question. */
function refuseOrdering(options: RunOptions): void {
  if (!["ordering", "order", "compare"].some((key) => key in Object(options))) return;
  throw new NullstelleError(
    "invalid-argument",
    "The ordering is that of the generators' ring: pass it to polynomialRing, or use withOrdering.",
  );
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
  refuseOrdering(options);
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
  refuseOrdering(options);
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
