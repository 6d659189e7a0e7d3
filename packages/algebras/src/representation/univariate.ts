import { NullstelleError } from "@nullstelle/core";
import { univariate } from "@nullstelle/fields";
import { reducedAlgebra } from "../decomposition/seidenberg.js";
import { algebraOf, fromLinearForm, type Algebra } from "../quotient/algebra.js";
import type { MultiplicationMaps } from "../quotient/maps.js";
import type { ZeroDimensional } from "../quotient/types.js";
import { linearForms } from "./candidates.js";
import { singleVariableRepresentation } from "./shape.js";
import { representationByTraces, tracesSuffice } from "./traces.js";
import type { UnivariateRepresentation } from "./types.js";

/** The choice of the parameter t. */
export interface RepresentationOptions<T> {
  /** The only form to try, as one coefficient for each variable. */
  readonly linearForm?: readonly T[];
}

/** The first representation by traces in one of the `forms`. Requires a nonzero algebra. */
export function representationOfMaps<T>(
  maps: MultiplicationMaps<T>,
  forms: Iterable<readonly T[]> = linearForms(maps.field, maps.variableCount),
): UnivariateRepresentation<T> | undefined {
  for (const form of forms) {
    const representation = representationByTraces(maps, form);
    if (representation !== undefined) return representation;
  }
  return undefined;
}

/** In a small characteristic, a form separates if its powers span the algebra of the radical. */
function representationByPowers<T>(
  algebra: Algebra<T>,
  forms: Iterable<readonly T[]>,
): UnivariateRepresentation<T> | undefined {
  const { field, ring } = algebra;
  const { reduced, inseparableCount } = reducedAlgebra(algebra);
  if (inseparableCount > 0) return undefined;
  for (const linearForm of forms) {
    const element = fromLinearForm(ring, linearForm);
    const shape = singleVariableRepresentation(reduced, element);
    if (shape === undefined) continue;
    const polynomial = shape.minimalPolynomial;
    const derivative = univariate.derivative(field, polynomial);
    const numerators = shape.coordinates.map((h) =>
      univariate.remainder(field, univariate.multiply(field, h, derivative), polynomial),
    );
    const multiplicities =
      reduced === algebra
        ? [{ factor: polynomial, multiplicity: 1 }]
        : univariate.squarefreeDecomposition(field, algebra.characteristicPolynomial(element))
            .factors;
    return { linearForm, polynomial, numerators, multiplicities };
  }
  return undefined;
}

/**
 * The rational univariate representation, over any field and for any multiplicities. It is exact,
 * and that its form separates the solutions is proved. The variables are tried from the last, then
 * small linear forms.
 *
 * The result is `undefined` if the given form does not separate, if a solution is inseparable over
 * the field, or if a finite field has no separating form. A finite field with more than 128 forms
 * is not searched to the end; `solutionOrbits` needs no form.
 */
export function univariateRepresentation<T>(
  subject: ZeroDimensional<T>,
  { linearForm }: RepresentationOptions<T> = {},
): UnivariateRepresentation<T> | undefined {
  const algebra = algebraOf(subject);
  const { field, ring, dimension } = algebra;
  const count = ring.variables.length;
  if (linearForm !== undefined && linearForm.length !== count) {
    throw new NullstelleError(
      "mismatch",
      `The linear form has ${linearForm.length} coefficients, but there are ${count} variables.`,
    );
  }
  const forms = linearForm === undefined ? linearForms(field, count) : [linearForm];
  if (dimension === 0) {
    const [first] = forms;
    const numerators = first.map(() => []);
    return { linearForm: first, polynomial: [field.one], numerators, multiplicities: [] };
  }
  return tracesSuffice(field, dimension)
    ? representationOfMaps(algebra.maps, forms)
    : representationByPowers(algebra, forms);
}
