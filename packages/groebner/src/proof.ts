import type { Computation } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { termSpaceOf, type Ambient } from "./ambient.js";
import { buchberger, isBasisContaining } from "./buchberger/buchberger.js";
import { dehomogenizeList, homogeneousAmbient, homogenizeList } from "./homogenization.js";
import { liftBasis } from "./modular/index.js";
import { interreduce } from "./term-basis.js";
import type { TermList } from "./term-list.js";
import { isHomogeneousList } from "./terms.js";

/** After this many refuted lifts the primes are not to be trusted, and none is used. */
export const MOST_LIFTS = 4;

/**
 * Arnold's criterion. Let the generators F and the candidate G be homogeneous, and let the leading
 * terms of G be leading terms of the span of F modulo some prime p, as those of a lift are. If G is
 * a Gröbner basis and F lies in its span, then in each degree
 *
 *   dim <F> ≤ dim <G> = dim <leading terms of G> ≤ dim <F mod p> ≤ dim <F>,
 *
 * the last since a rank cannot rise modulo p. So the spans are equal, whether or not p was lucky.
 */
function provesLift(
  ambient: Ambient<Rational>,
  generators: readonly TermList<Rational>[],
  candidate: readonly TermList<Rational>[],
): boolean {
  return (
    candidate.every((list) => isHomogeneousList(ambient, list)) &&
    isBasisContaining(ambient, candidate, generators)
  );
}

function* provedHomogeneousBasis(
  ambient: Ambient<Rational>,
  generators: readonly TermList<Rational>[],
): Computation<TermList<Rational>[]> {
  const space = termSpaceOf(ambient);
  let presented = generators;
  for (let lift = 0; space && lift < MOST_LIFTS; lift++) {
    const candidate = yield* liftBasis(space, presented);
    if (provesLift(ambient, generators, candidate)) return candidate;
    // Primes are drawn from a digest of the input, so a repeated generator brings other ones.
    presented = [...presented, generators[0]];
  }
  return buchberger(ambient, generators);
}

/**
 * The reduced basis over the rationals, proved. The criterion fails for inhomogeneous input, as
 * p x - 1 shows, so it is applied to the homogenised generators. Setting the new variable to 1 in
 * their basis gives a basis of the input, and every step after the lift is exact.
 */
export function* provedBasis(
  ambient: Ambient<Rational>,
  generators: readonly TermList<Rational>[],
): Computation<readonly TermList<Rational>[]> {
  if (generators.every((list) => isHomogeneousList(ambient, list))) {
    return yield* provedHomogeneousBasis(ambient, generators);
  }
  const basis = yield* provedHomogeneousBasis(
    homogeneousAmbient(ambient),
    generators.map((list) => homogenizeList(ambient, list)),
  );
  return interreduce(ambient, basis.map(dehomogenizeList));
}
