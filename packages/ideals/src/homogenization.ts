import type { Span } from "@nullstelle/groebner";
import {
  homogenizeList,
  listDegree,
  partsOf,
  positionAt,
  range,
  ringWithout,
  selectTerms,
  termDegree,
} from "@nullstelle/groebner/internal";
import { dehomogenize, polynomialRing, type VariableReference } from "@nullstelle/polynomials";
import { freshVariables, termsOfVector } from "@nullstelle/polynomials/internal";
import { basisForShape, shapeFor, type GradingOptions } from "./module-grading.js";
import { asSubmodule, like, likeOver } from "./spans.js";

/** The span of the parts of top degree of all elements. For an ideal: its zeros at infinity. */
export function degreeForms<T, S extends Span<T>>(
  span: S & Span<T>,
  options: GradingOptions = {},
): S {
  const { terms } = partsOf<T, unknown>(span);
  const shape = shapeFor(terms, options);
  const basis = basisForShape(terms, shape);
  const elements = basis.elements.map((list) => {
    const top = listDegree(shape, list);
    const isTop = (k: number): boolean =>
      termDegree(shape, list.monomials[k], positionAt(list, k)) === top;
    return selectTerms(list, range(list.monomials.length).filter(isTop));
  });
  return like<T, S>(span, { ...basis, elements });
}

/**
 * The span of the homogenisations of all elements, over a degrevlex ring with a new last variable
 * of degree 1. For an ideal it is that of the projective closure; homogenising the generators alone
 * may give less. The variable is called `options.variable`, or gets a name that is not taken.
 */
export function homogenization<T, S extends Span<T>>(
  span: S & Span<T>,
  options: GradingOptions & { readonly variable?: string } = {},
): S {
  const { terms, ring } = partsOf<T, unknown>(span);
  const name = options.variable ?? freshVariables(ring, "h")[0];
  const larger = polynomialRing(ring.field, [...ring.variables, name]);
  const { ambient, elements, certainty } = basisForShape(terms, shapeFor(terms, options));
  const homogeneous = elements.map((list) => homogenizeList(ambient, list));
  return likeOver<T, S>(span, larger, { elements: homogeneous, certainty });
}

/** Sets `variable` to 1. The result lives over the ring of the other variables. */
export function dehomogenization<T, S extends Span<T>>(
  span: S & Span<T>,
  variable: VariableReference,
): S {
  const { generators, certainty } = asSubmodule<T>(span);
  const { subring } = ringWithout(span.ring, [variable]);
  const elements = generators.map((vector) => termsOfVector(dehomogenize(subring, vector)));
  return likeOver<T, S>(span, subring, { elements, certainty });
}
