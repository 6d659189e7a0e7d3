import type { Polynomial } from "@nullstelle/polynomials";
import { algebraOf } from "../quotient/algebra.js";
import { powerRelations } from "../quotient/powers.js";
import type { ZeroDimensional } from "../quotient/types.js";
import type { SingleVariableRepresentation } from "./types.js";

/**
 * Writes the algebra as K[t]/(m), where t stands for `element`; `undefined` if the powers of the
 * element do not span the algebra, that is, if its matrix is derogatory. This is the shape lemma:
 * m(t) and the x_i - h_i(t) form the lex basis of I + (t - element). For a radical ideal over a
 * perfect field it succeeds exactly if the element takes distinct values at the solutions.
 */
export function singleVariableRepresentation<T>(
  subject: ZeroDimensional<T>,
  element: Polynomial<T>,
): SingleVariableRepresentation<T> | undefined {
  const algebra = algebraOf(subject);
  const { field, maps } = algebra;
  const operator = algebra.operator(element);
  const { minimalPolynomial, targets } = powerRelations(
    field,
    maps.one(),
    (vector) => operator.apply(vector),
    maps.variableVectors(),
  );
  return targets && { minimalPolynomial, coordinates: targets };
}
