import type { Computation } from "@nullstelle/core/internal";
import type { Ambient } from "./ambient.js";
import { buchberger } from "./buchberger/buchberger.js";
import { withinBudget } from "./buchberger/work.js";
import { filterByLeadingTerm, type OrderedBasis, type TermFilter } from "./term-basis.js";
import type { TermList } from "./term-list.js";

/** The work that is spent on an exact attempt before anything else is tried. */
const BUDGET = 400_000;

/** The basis of a small input, found exactly; undefined if the input is not small. */
export function smallBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
): OrderedBasis<T> | undefined {
  const elements = withinBudget(BUDGET, (work) => buchberger(ambient, generators, work));
  return elements && { ambient, elements, certainty: "proved" };
}

/** Runs the engine that suits the field, in the ordering as it is given. */
export function* directBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  keep?: TermFilter,
): Computation<OrderedBasis<T>> {
  const elements = filterByLeadingTerm(buchberger(ambient, generators), keep);
  return { ambient, elements, certainty: "proved" };
}
