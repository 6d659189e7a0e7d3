import { NullstelleError } from "@nullstelle/core";
import { univariate, type Field } from "@nullstelle/fields";
import type { Algebra } from "../quotient/algebra.js";
import { withRelations } from "../quotient/extend.js";

/** Whether a squarefree polynomial stays so over the algebraic closure. */
export function isSeparable<T>(field: Field<T>, squarefree: readonly T[]): boolean {
  if (field.characteristic === 0n || field.size !== undefined) return true;
  return univariate.gcd(field, squarefree, univariate.derivative(field, squarefree)).length === 1;
}

/**
 * Adds the squarefree part of each variable's eliminant. By Seidenberg's lemma what remains has no
 * nilpotents, unless two or more of those parts are inseparable, which takes a field such as
 * GF(p)(t). `reduced` is the same object as `algebra` if nothing had to be added.
 */
export function reducedAlgebra<T>(algebra: Algebra<T>): {
  reduced: Algebra<T>;
  inseparableCount: number;
} {
  const { field, ring } = algebra;
  let reduced = algebra;
  let inseparableCount = 0;
  // Each relation is added at once, since it shrinks the algebra for the eliminants that follow.
  for (let i = ring.variables.length - 1; i >= 0 && reduced.dimension > 0; i--) {
    const variable = ring.variable(i);
    const eliminant = reduced.minimalPolynomial(variable);
    const part = univariate.squarefreePart(field, eliminant);
    if (part.length < eliminant.length) {
      reduced = withRelations(reduced, [reduced.substitute(part, variable)]);
    }
    const inseparable = Number(!isSeparable(field, part));
    if (part.length === reduced.dimension + 1) return { reduced, inseparableCount: inseparable };
    inseparableCount += inseparable;
  }
  return { reduced, inseparableCount };
}

/** The algebra of the radical. */
export function radicalAlgebra<T>(algebra: Algebra<T>): Algebra<T> {
  const { reduced, inseparableCount } = reducedAlgebra(algebra);
  if (inseparableCount < 2) return reduced;
  throw new NullstelleError(
    "unsupported",
    `Several coordinates of the solutions are inseparable over ${algebra.field.name}, and there is no algorithm here for the radical of such an ideal.`,
  );
}
