import { checkDeadline, jointCertainty, type Computation } from "@nullstelle/core/internal";
import { monomialsEqual } from "@nullstelle/polynomials/internal";
import { gradedAmbient, range, withOwnGrading, type Ambient } from "./ambient.js";
import { directBasis, smallBasis } from "./engine.js";
import { fglm, suitsFglm } from "./fglm/fglm.js";
import { dehomogenizeList, homogeneousAmbient, homogenizeList } from "./homogenization.js";
import {
  filterByLeadingTerm,
  interreduce,
  type OrderedBasis,
  type TermFilter,
} from "./term-basis.js";
import type { TermList } from "./term-list.js";
import {
  isHomogeneousList,
  isZeroList,
  positionAt,
  sortByLeadingTerm,
  sortTerms,
} from "./terms.js";

/** The non-zero lists, with their terms in the order of `ambient`. */
export function arrange<T>(ambient: Ambient<T>, lists: readonly TermList<T>[]): TermList<T>[] {
  return lists
    .filter((list) => !isZeroList(list))
    .map((list) => {
      checkDeadline();
      return sortTerms(ambient, list);
    });
}

/**
 * The basis for an ordering that refines no degree. Homogenising makes the engine advance degree
 * by degree, which keeps it from the huge intermediate elements of such orderings. With `keep`,
 * which must select an initial segment of the terms, only that part of the basis is returned.
 */
export function* basisByHomogenizing<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  keep?: TermFilter,
): Computation<OrderedBasis<T>> {
  if (generators.every((list) => isHomogeneousList(ambient, list))) {
    return yield* directBasis(ambient, arrange(ambient, generators), keep);
  }
  const { elements, certainty } = yield* directBasis(
    homogeneousAmbient(ambient),
    arrange(ambient, generators).map((list) => homogenizeList(ambient, list)),
    keep && ((monomial, position) => keep(monomial.slice(0, -1), position)),
  );
  return { ambient, elements: interreduce(ambient, elements.map(dehomogenizeList)), certainty };
}

/** As {@link basisByHomogenizing}, but small inputs are done exactly. */
export function* partialBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
  keep?: TermFilter,
): Computation<OrderedBasis<T>> {
  const small = smallBasis(ambient, arrange(ambient, generators));
  if (small) return { ...small, elements: filterByLeadingTerm(small.elements, keep) };
  return yield* basisByHomogenizing(ambient, generators, keep);
}

/** `source` itself, if its leading terms, and so all of it, are right for `target` too. */
export function carryOver<T>(
  source: OrderedBasis<T>,
  target: Ambient<T>,
): OrderedBasis<T> | undefined {
  const elements: TermList<T>[] = [];
  for (const list of source.elements) {
    checkDeadline();
    const sorted = sortTerms(target, list);
    if (positionAt(sorted, 0) !== positionAt(list, 0)) return undefined;
    if (!monomialsEqual(sorted.monomials[0], list.monomials[0])) return undefined;
    elements.push(sorted);
  }
  const { certainty } = source;
  return { ambient: target, elements: sortByLeadingTerm(target, elements), certainty };
}

/** Changes the ordering of a basis, in any dimension. */
export function* convertBasis<T>(
  source: OrderedBasis<T>,
  target: Ambient<T>,
): Computation<OrderedBasis<T>> {
  const carried = carryOver(source, target);
  if (carried) return carried;
  if (suitsFglm(source)) return yield* fglm(source, target, range(target.variableCount));
  // A basis for an ordering that refines a degree homogenises to generators of the saturation.
  const graded = withOwnGrading(source.ambient);
  const found = graded
    ? yield* partialBasis(
        { ...target, degrees: graded.degrees, shifts: graded.shifts },
        source.elements,
      )
    : yield* computeBasis(target, source.elements);
  return { ambient: target, elements: found.elements, certainty: jointCertainty([source, found]) };
}

/** The reduced basis of the span of `generators`, whose terms may come in any order. */
export function* computeBasis<T>(
  ambient: Ambient<T>,
  generators: readonly TermList<T>[],
): Computation<OrderedBasis<T>> {
  const arranged = arrange(ambient, generators);
  const graded = withOwnGrading(ambient);
  const found =
    smallBasis(graded ?? ambient, arranged) ?? (graded && (yield* directBasis(graded, arranged)));
  if (found) return { ...found, ambient };
  if (arranged.every((list) => isHomogeneousList(ambient, list)) && ambient.weightRows) {
    return yield* directBasis(ambient, arranged);
  }
  const via = yield* computeBasis(gradedAmbient(ambient.field, ambient), arranged);
  return { ...(yield* convertBasis(via, ambient)), via };
}
