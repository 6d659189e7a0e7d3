import { currentRun, reportProgress, type Computation } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { isRationals, wordPrimeOf } from "@nullstelle/fields/internal";
import { termSpaceOf, type Ambient } from "../ambient.js";
import { degreeOf, hasFiniteQuotient, leadingIdeals } from "../leading-terms.js";
import type { OrderedBasis } from "../term-basis.js";
import type { TermList } from "../term-list.js";
import { kernelOfMap, relation } from "./kernel.js";
import { MultiplicationTable } from "./multiplication.js";
import { fglmOverRationals } from "./rationals.js";
import { relationsModuloPrime } from "./word-prime.js";

/** Past this, dense matrices take more memory than is safe to assume. */
const LARGEST_DIMENSION = 8192;
/** Up to this, exact arithmetic over any field is quicker than anything that needs setting up. */
const LARGEST_PLAIN_DIMENSION = 8;

function quotientDimension<T>({ ambient, elements }: OrderedBasis<T>): number {
  return hasFiniteQuotient(ambient, elements)
    ? Number(degreeOf(leadingIdeals(ambient, elements)))
    : Infinity;
}

export function suitsFglm<T>(basis: OrderedBasis<T>): boolean {
  return quotientDimension(basis) <= Math.min(LARGEST_DIMENSION, currentRun().limits.solutions);
}

function fglmModuloPrime(
  prime: number,
  table: MultiplicationTable<number>,
  target: Ambient<number>,
  variables: readonly number[],
): TermList<number>[] {
  const { standard, leads, combinations } = relationsModuloPrime(prime, table, target, variables);
  return leads.map((lead, k) => relation(target, lead, standard, Array.from(combinations[k])));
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
  reportProgress("Changing the ordering");
  const dimension = quotientDimension(source);
  const isLarge = dimension > LARGEST_PLAIN_DIMENSION;
  const [from, to] = [termSpaceOf(source.ambient), termSpaceOf(target)];
  if (isLarge && from && to && isRationals(target.field)) {
    const lifted = yield* fglmOverRationals(
      source as OrderedBasis<Rational>,
      target as Ambient<Rational>,
      { source: from, target: to },
      variables,
      dimension,
    );
    if (lifted) return lifted as OrderedBasis<T>;
  }
  const table = new MultiplicationTable(source.ambient, source.elements);
  const prime = wordPrimeOf(target.field);
  const elements =
    isLarge && prime !== undefined
      ? (fglmModuloPrime(
          prime,
          table as MultiplicationTable<number>,
          target as Ambient<number>,
          variables,
        ) as TermList<T>[])
      : kernelOfMap(target, {
          start: (position) => table.unit(position),
          step: (vector, variable) => table.multiply(vector, variables[variable]),
        }).elements;
  return { ambient: target, elements, certainty: source.certainty };
}
