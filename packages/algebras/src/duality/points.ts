import { NullstelleError } from "@nullstelle/core";
import { univariate } from "@nullstelle/fields";
import { requireElements } from "@nullstelle/fields/internal";
import type { PolynomialRing } from "@nullstelle/polynomials";
import type { Algebra } from "../quotient/algebra.js";
import { withRelations } from "../quotient/extend.js";

/** Refuses anything but one element of the field for each variable. `what` starts a sentence. */
export function requirePoint<T>(ring: PolynomialRing<T>, point: readonly T[], what: string): void {
  const count = ring.variables.length;
  if (!Array.isArray(point) || point.length !== count) {
    throw new NullstelleError(
      "invalid-argument",
      `${what} must be a list of ${count} coordinates.`,
    );
  }
  requireElements(ring.field, point, what.toLowerCase());
}

/** The local algebra at a solution with coordinates in the field. Nothing has to be factored. */
export function localAlgebraAt<T>(
  algebra: Algebra<T>,
  point: readonly T[],
): Algebra<T> | undefined {
  const { field, ring } = algebra;
  requirePoint(ring, point, "The point");
  if (algebra.basis.polynomials.some((f) => !field.isZero(f.evaluate(point)))) return undefined;
  let local = algebra;
  for (let i = point.length - 1; i >= 0; i--) {
    const variable = ring.variable(i);
    const linear = [field.negate(point[i]), field.one];
    const eliminant = local.minimalPolynomial(variable);
    let rest = eliminant;
    while (field.isZero(univariate.evaluate(field, rest, point[i]))) {
      rest = univariate.divideExactly(field, rest, linear);
    }
    if (rest.length === 1) continue;
    const power = univariate.divideExactly(field, eliminant, rest);
    local = withRelations(local, [local.substitute(power, variable)]);
  }
  return local;
}

export function notASolution<T>(
  { field }: PolynomialRing<T>,
  point: readonly T[],
): NullstelleError {
  const text = point.map((x) => field.format(x)).join(", ");
  return new NullstelleError("invalid-argument", `The point (${text}) is not a solution.`);
}
