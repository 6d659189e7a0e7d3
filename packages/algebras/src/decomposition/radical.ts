import type { GroebnerBasis } from "@nullstelle/groebner";
import { algebraOf } from "../quotient/algebra.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { radicalAlgebra } from "./seidenberg.js";

/**
 * The ideal of all polynomials that vanish at the solutions: the same solutions, each with
 * multiplicity 1. Nothing has to be factored.
 */
export function radical<T>(subject: ZeroDimensional<T>): GroebnerBasis<T> {
  return radicalAlgebra(algebraOf(subject)).basis;
}

/** Whether the algebra has no nilpotent element but 0. */
export function isRadical<T>(subject: ZeroDimensional<T>): boolean {
  const algebra = algebraOf(subject);
  return algebraOf(radical(algebra)).dimension === algebra.dimension;
}
