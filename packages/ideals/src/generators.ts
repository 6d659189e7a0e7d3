import { checkDeadline, jointCertainty, runSync } from "@nullstelle/core/internal";
import type { Span } from "@nullstelle/groebner";
import {
  computeBasis,
  gradedAmbient,
  isHomogeneousList,
  isZeroList,
  listDegree,
  normalFormsBy,
  partsOf,
  positionAt,
  sortTerms,
  type Ambient,
  type Found,
  type OrderedBasis,
  type Shape,
  type TermList,
  type TermSpan,
} from "@nullstelle/groebner/internal";
import { IncrementalEchelon } from "@nullstelle/linalg/internal";
import { basisForShape, requireGraded, shapeFor, type GradingOptions } from "./module-grading.js";
import { like } from "./spans.js";

/** Each list that is no linear combination, over the field, of those before it. */
function independentOnes<T>(ambient: Ambient<T>, lists: readonly TermList<T>[]): boolean[] {
  const echelon = new IncrementalEchelon(ambient.field);
  const columns = new Map<string, number>();
  return lists.map((list) => {
    checkDeadline();
    const vector = new Array<T>(columns.size).fill(ambient.field.zero);
    list.monomials.forEach((monomial, k) => {
      const key = `${positionAt(list, k)}:${monomial.join()}`;
      const column = columns.get(key) ?? columns.size;
      columns.set(key, column);
      vector[column] = list.coefficients[k];
    });
    return echelon.insert(vector) === undefined;
  });
}

/** Degree by degree, keeps the homogeneous lists that are independent modulo the lower ones. */
function minimalOnes<T>(span: TermSpan<T>, shape: Shape, given: Found<T>): Found<T> {
  const ordered = shape.rank === undefined ? { ...shape, shifts: undefined } : shape;
  const ambient = gradedAmbient(span.ambient.field, ordered);
  const lists = given.elements.filter((list) => !isZeroList(list));
  const degrees = lists.map((list) => listDegree(shape, list));
  let kept: TermList<T>[] = [];
  let basis: OrderedBasis<T> = { ambient, elements: [], certainty: "proved" };
  let { certainty } = given;
  let covered = 0;
  for (const degree of [...new Set(degrees)].sort((a, b) => a - b)) {
    if (covered < kept.length) basis = runSync(computeBasis(ambient, kept));
    covered = kept.length;
    certainty = jointCertainty([{ certainty }, basis]);
    const candidates = lists.filter((_, k) => degrees[k] === degree);
    const rests = normalFormsBy(
      basis,
      candidates.map((list) => sortTerms(ambient, list)),
    );
    const isNew = independentOnes(ambient, rests);
    kept = kept.concat(candidates.filter((_, k) => isNew[k]));
  }
  return { elements: kept, certainty };
}

/**
 * The same graded ideal or submodule with as few generators as possible, by increasing degree. If
 * the given generators are homogeneous, they are chosen among them.
 */
export function minimalGenerators<T, S extends Span<T>>(
  span: S & Span<T>,
  options: GradingOptions = {},
): S {
  const { terms } = partsOf<T, unknown>(span);
  const shape = shapeFor(terms, options);
  requireGraded(terms, shape, "A minimal system of generators");
  const areHomogeneous = terms.elements.every((list) => isHomogeneousList(shape, list));
  return like<T, S>(
    span,
    minimalOnes(terms, shape, areHomogeneous ? terms : basisForShape(terms, shape)),
  );
}

/**
 * The same ideal or submodule with some of its generators, of which none lies in the span of the
 * others. Inhomogeneous input costs one basis for each generator; later ones are dropped first.
 */
export function irredundantGenerators<T, S extends Span<T>>(span: S & Span<T>): S {
  const { terms } = partsOf<T, unknown>(span);
  const shape = shapeFor(terms, {});
  if (terms.elements.every((list) => isHomogeneousList(shape, list))) {
    return like<T, S>(span, minimalOnes(terms, shape, terms));
  }
  const ambient = gradedAmbient(terms.ambient.field, shape);
  let kept = terms.elements.filter((list) => !isZeroList(list));
  let { certainty } = terms;
  for (let index = kept.length - 1; index >= 0; index--) {
    const others = kept.toSpliced(index, 1);
    const basis = runSync(computeBasis(ambient, others));
    certainty = jointCertainty([{ certainty }, basis]);
    if (isZeroList(normalFormsBy(basis, [sortTerms(ambient, kept[index])])[0])) kept = others;
  }
  return like<T, S>(span, { elements: kept, certainty });
}
