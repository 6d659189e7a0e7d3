import { jointCertainty, runSync } from "@nullstelle/core/internal";
import type { Ideal, Span, Submodule } from "@nullstelle/groebner";
import {
  eliminateVariables,
  eliminationComputation,
  moduleHost,
  padMonomial,
  partsOf,
  positionAt,
  range,
  requireList,
  restrictRows,
  restrictsToItself,
  ringWithout,
  selectTerms,
  submoduleOfTerms,
} from "@nullstelle/groebner/internal";
import type { ModuleOrdering, Monomial } from "@nullstelle/orderings";
import { freeModule, type VariableReference } from "@nullstelle/polynomials";
import { lowerParts, movePositions } from "../components.js";
import { asSubmodule } from "../spans.js";

/**
 * The part of an ideal or submodule that is free of `variables`. It lives over the ring of the
 * other variables, ordered as they were before.
 */
export function eliminate<T, S extends Span<T>>(
  span: S & Span<T>,
  variables: readonly VariableReference[],
): S {
  const { host, terms } = partsOf<T, unknown>(span);
  if (host.module === undefined) {
    return runSync(eliminationComputation(span as Span<T> as Ideal<T>, variables)) as Span<T> as S;
  }
  const count = span.ring.variables.length;
  const { subring, remaining } = ringWithout(span.ring, variables);
  const ordering = restrictModuleOrdering(host.module.ordering, remaining, count);
  const module = freeModule(subring, host.module.rank, ordering);
  const { ambient } = moduleHost(module);
  const found = runSync(eliminateVariables(count, terms.elements, remaining, ambient));
  return submoduleOfTerms(module, {
    ...found,
    certainty: jointCertainty([terms, found]),
  }) as Span<T> as S;
}

/**
 * The vectors of a submodule that are zero at `positions`, without those components. They live in
 * a free module of smaller rank, with the default ordering.
 */
export function eliminateComponents<T>(
  subject: Submodule<T>,
  positions: readonly number[],
): Submodule<T> {
  const { module } = asSubmodule(subject);
  const { terms } = partsOf(subject);
  requireList(positions, "the positions");
  for (const position of positions) module.basisVector(position);
  const eliminated = new Set(positions);
  const places = new Map<number, number>();
  for (const position of range(module.rank)) {
    if (!eliminated.has(position)) places.set(position, places.size);
  }
  const stacks = terms.elements.map((list) => {
    const indices = range(list.monomials.length);
    const upper = indices.filter((k) => eliminated.has(positionAt(list, k)));
    const lower = indices.filter((k) => !eliminated.has(positionAt(list, k)));
    return {
      upper: selectTerms(list, upper),
      lower: movePositions(selectTerms(list, lower), (position) => places.get(position) ?? 0),
    };
  });
  const smaller = freeModule(module.ring, places.size);
  const found = lowerParts(moduleHost(smaller).ambient, module.rank, stacks, [terms]);
  return submoduleOfTerms(smaller, found);
}

/** The ordering that `ordering` induces on the terms in the `remaining` variables. */
function restrictModuleOrdering(
  ordering: ModuleOrdering,
  remaining: readonly number[],
  variableCount: number,
): ModuleOrdering {
  if (restrictsToItself(ordering) || remaining.length === variableCount) return ordering;
  const pad = (monomial: Monomial): Monomial => padMonomial(monomial, remaining, variableCount);
  return {
    name: `restricted([${remaining.join(",")}],${variableCount},${ordering.name})`,
    variableCount: remaining.length,
    compare: (a, i, b, j) => ordering.compare(pad(a), i, pad(b), j),
    weightRows(_, rank) {
      const rows = ordering.weightRows?.(variableCount, rank);
      return rows && restrictRows(rows, remaining);
    },
  };
}
