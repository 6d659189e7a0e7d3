import type { Certainty } from "@nullstelle/core";
import { jointCertainty, reportProgress, type Computation } from "@nullstelle/core/internal";
import type { Condition, Relation } from "@nullstelle/formats";
import { basisComputation } from "@nullstelle/groebner/internal";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { freshVariables } from "@nullstelle/polynomials/internal";

/** Whether a number with this sign stands in the relation to zero. */
export function holds(relation: Relation, sign: number): boolean {
  if (sign === 0) return relation === ">=" || relation === "<=";
  return relation === "!=" || relation.startsWith(sign > 0 ? ">" : "<");
}

/** The polynomials that the conditions forbid to vanish. */
export function excludedPolynomials<T>(conditions: readonly Condition<T>[]): Polynomial<T>[] {
  return conditions.filter(({ relation }) => !holds(relation, 0)).map((c) => c.polynomial);
}

/**
 * Equations for the components on which none of `excluded` vanishes identically: the saturation,
 * by eliminating u from u·h - 1 for each h in turn. The points that stay keep their multiplicities.
 */
export function* withoutZerosOf<T>(
  ring: PolynomialRing<T>,
  given: readonly Polynomial<T>[],
  excluded: readonly Polynomial<T>[],
): Computation<{ equations: readonly Polynomial<T>[]; certainty: Certainty }> {
  const variables = [...freshVariables(ring, "u"), ...ring.variables];
  const larger = polynomialRing(ring.field, variables);
  let equations = given;
  let certainty: Certainty = "proved";
  for (const [index, h] of excluded.entries()) {
    reportProgress("Excluding zeros", index, excluded.length);
    const inverted = larger.convert(h).multiply(larger.variable(0)).subtract(larger.one);
    const generators = [...equations.map((f) => larger.convert(f)), inverted];
    const basis = yield* basisComputation(larger, generators, { eliminate: [0] });
    equations = basis.polynomials.map((f) => ring.convert(f));
    certainty = jointCertainty([{ certainty }, basis]);
  }
  return { equations, certainty };
}
