import type { Certainty } from "@nullstelle/core";
import { currentRun, invariant, jointCertainty, runSync } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import {
  isZeroList,
  normalFormsBy,
  partialBasis,
  partsOf,
  positionAt,
  sortTerms,
  type OrderedBasis,
  type TermList,
} from "@nullstelle/groebner/internal";
import { divide, freeModule, type Polynomial, type Vector } from "@nullstelle/polynomials";
import { vectorFromTerms } from "@nullstelle/polynomials/internal";
import { movePositions, stackedModule, unitList } from "./components.js";
import { asSubmodule, rankOf } from "./spans.js";

const trackedBases = new WeakMap<Span<unknown>, OrderedBasis<unknown>>();

/** A basis of the vectors (g_i, -e_i): each element carries its expression in the generators. */
function trackedBasis<T>(span: Span<T>): OrderedBasis<T> {
  const known = trackedBases.get(span) as OrderedBasis<T> | undefined;
  if (known && (known.certainty === "proved" || !currentRun().certify)) return known;
  const { ambient, elements } = partsOf(span).terms;
  const minusOne = [ambient.field.negate(ambient.field.one)];
  const stacks = elements.map((upper, position) => ({
    upper,
    lower: { ...unitList(ambient, position), coefficients: minusOne },
  }));
  const stacked = stackedModule(ambient, rankOf(span), elements.length, stacks);
  const basis = runSync(partialBasis(stacked.ambient, stacked.lists));
  trackedBases.set(span, basis);
  return basis;
}

/** The cofactors of each list, or undefined for one that is outside the span. */
function cofactorsOfLists<T>(
  span: Span<T>,
  lists: readonly TermList<T>[],
): (Polynomial<T>[] | undefined)[] {
  const basis = trackedBasis(span);
  const rank = rankOf(span);
  const module = freeModule(span.ring, span.generators.length);
  const subjects = lists.map((list) => sortTerms(basis.ambient, list));
  return normalFormsBy(basis, subjects).map((rest) => {
    if (!isZeroList(rest) && positionAt(rest, 0) < rank) return undefined;
    const lower = movePositions(rest, (position) => position - rank);
    return [...vectorFromTerms(module, lower).components];
  });
}

/**
 * Polynomials c with element = Σ c[i] * generators[i], reduced modulo the syzygies; undefined if
 * `element` is not in the span. The first call for a span computes one module basis, which is kept.
 */
export function cofactors<T, E>(span: Span<T, E>, element: E): Polynomial<T>[] | undefined {
  return cofactorsOfLists(span, [partsOf(span).host.encode(element)])[0];
}

/** A reduced basis with the matrices that lead from the generators to it, and back. */
export interface ExtendedBasis<T, E> {
  readonly basis: readonly E[];
  /** basis[i] = Σ basisInGenerators[i][j] * generators[j]. */
  readonly basisInGenerators: readonly (readonly Polynomial<T>[])[];
  /** generators[j] = Σ generatorsInBasis[j][i] * basis[i]. */
  readonly generatorsInBasis: readonly (readonly Polynomial<T>[])[];
  readonly certainty: Certainty;
}

/** The result of the extended Buchberger algorithm, for the span's own ordering. */
export function extendedBasis<T, E>(span: Span<T, E>): ExtendedBasis<T, E> {
  const { host, terms } = partsOf(span);
  const found = runSync(terms.basis());
  const { module, generators } = asSubmodule<T>(span);
  const divisors = found.elements.map((list): Vector<T> => vectorFromTerms(module, list));
  return {
    basis: found.elements.map((list) => host.decode(list)),
    basisInGenerators: cofactorsOfLists(span, found.elements).map((row) => {
      invariant(row, "a basis lies in the span of the generators");
      return row;
    }),
    generatorsInBasis: generators.map((generator) => divide(generator, divisors).quotients),
    certainty: jointCertainty([found, trackedBasis(span)]),
  };
}
