import type { Certainty } from "@nullstelle/core";
import { currentRun } from "@nullstelle/core/internal";
import { isRationals } from "@nullstelle/fields/internal";
import { groebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import type { Polynomial } from "@nullstelle/polynomials";
import { Algebra } from "./algebra.js";

/** The certainty of a result that rests on all of `parts`. */
export function jointCertainty(parts: readonly { readonly certainty: Certainty }[]): Certainty {
  return parts.every((part) => part.certainty === "proved") ? "proved" : "probabilistic";
}

/**
 * The algebra with further relations. Only over QQ, where a proof is costly, can this step add
 * uncertainty.
 */
export function withRelations<T>(
  algebra: Algebra<T>,
  relations: readonly Polynomial<T>[],
): Algebra<T> {
  const added = relations.filter((f) => !f.isZero());
  if (added.length === 0) return algebra;
  const certify = currentRun().certify || !isRationals(algebra.field);
  const basis = groebnerBasis(algebra.basis.polynomials.concat(added), { certify });
  const certainty = jointCertainty([algebra, basis]);
  return new Algebra(
    certainty === basis.certainty
      ? basis
      : idealOfBasis(basis.ring, basis.polynomials, certainty).basis(),
  );
}
