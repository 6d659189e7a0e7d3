import { reportProgress, type Computation } from "@nullstelle/core/internal";
import type { Ambient } from "../ambient.js";
import { degreeOf, hasFiniteQuotient, leadingIdeals } from "../leading-terms.js";
import { type OrderedBasis } from "../term-basis.js";
import { kernelOfMap } from "./kernel.js";
import { MultiplicationTable } from "./multiplication.js";

/** Past this, dense matrices cost more than a second Gröbner basis does. */
const LARGEST_DIMENSION = 6000n;

export function suitsFglm<T>({ ambient, elements }: OrderedBasis<T>): boolean {
  return (
    hasFiniteQuotient(ambient, elements) &&
    degreeOf(leadingIdeals(ambient, elements)) <= LARGEST_DIMENSION
  );
}

/**
 * The basis in `target` of the part of a zero-dimensional ideal or submodule that involves only
 * `variables`, by the algorithm of Faugère, Gianni, Lazard and Mora. Variable k of the target is
 * `variables[k]` of the source.
 */
export function* fglm<T>(
  source: OrderedBasis<T>,
  target: Ambient<T>,
  variables: readonly number[],
): Computation<OrderedBasis<T>> {
  reportProgress("changing the ordering");
  const table = new MultiplicationTable(source.ambient, source.elements);
  const { elements } = kernelOfMap(target, {
    start: (position) => table.unit(position),
    step: (vector, variable) => table.multiply(vector, variables[variable]),
  });
  return { ambient: target, elements, certainty: source.certainty };
}
