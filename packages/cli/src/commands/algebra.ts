import { quotientAlgebra } from "@nullstelle/algebras";
import { polynomialRing, type Polynomial } from "@nullstelle/polynomials";
import { freshVariables, fromDense } from "@nullstelle/polynomials/internal";
import { algebraReport, type Multiplication } from "@nullstelle/render/internal";
import type { Task } from "../answer.js";
import { chosenOrdering, idealOf, type OrderOptions } from "./subjects.js";

interface Options extends OrderOptions {
  readonly element?: string;
}

export const algebraTask: Task<Options> = {
  ordering: chosenOrdering,
  compute(system, options) {
    const { ring } = system;
    const { field } = ring;
    const element = options.element === undefined ? undefined : ring.parse(options.element);
    const algebra = quotientAlgebra(idealOf(system));
    const multiplication = (f: Polynomial<unknown>): Multiplication<unknown> => ({
      element: f,
      matrix: algebra.multiplicationMatrix(f).rows.map((row) => row.map((c) => field.format(c))),
    });
    // The variable is t, unless the field has taken that name.
    const inT = polynomialRing(field, freshVariables(polynomialRing(field, []), "t"));
    const chosen = element && {
      ...multiplication(element),
      characteristicPolynomial: fromDense(inT, algebra.characteristicPolynomial(element)),
      minimalPolynomial: fromDense(inT, algebra.minimalPolynomial(element)),
    };
    const variables = ring.variables.map((name) => multiplication(ring.variable(name)));
    const { certainty, elements: basis } = algebra;
    return {
      json: () => ({
        order: options.order,
        certainty,
        basis: basis.map(String),
        matrices: new Map(ring.variables.map((name, index) => [name, variables[index].matrix])),
        element: chosen?.element.toString(),
        matrix: chosen?.matrix,
        characteristicPolynomial: chosen?.characteristicPolynomial.toString(),
        minimalPolynomial: chosen?.minimalPolynomial.toString(),
      }),
      report: () => algebraReport({ field: field.name, certainty, basis, variables, chosen }),
    };
  },
};
