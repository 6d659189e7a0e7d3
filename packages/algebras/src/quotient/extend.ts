import type { Certainty } from "@nullstelle/core";
import { currentRun, jointCertainty } from "@nullstelle/core/internal";
import { isRationals } from "@nullstelle/fields/internal";
import { groebnerBasis, type GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { degrevlex } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { Algebra } from "./algebra.js";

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
  return new Algebra(restingOn(algebra, basis));
}

/** `basis`, marked as no surer than the `source` from which it was computed. */
export function restingOn<T>(
  source: { readonly certainty: Certainty },
  basis: GroebnerBasis<T>,
): GroebnerBasis<T> {
  const certainty = jointCertainty([source, basis]);
  if (certainty === basis.certainty) return basis;
  return idealOfBasis(basis.ring, basis.polynomials, certainty).basis();
}

/** The basis of the same ideal in a ring that differs at most in its ordering. */
export function inRing<T>(ring: PolynomialRing<T>, basis: GroebnerBasis<T>): GroebnerBasis<T> {
  if (ring.ordering === basis.ring.ordering) return basis;
  return restingOn(basis, groebnerBasis(basis.polynomials.map((f) => ring.convert(f))));
}

export function inDegrevlex<T>(basis: GroebnerBasis<T>): GroebnerBasis<T> {
  return inRing(basis.ring.withOrdering(degrevlex), basis);
}
