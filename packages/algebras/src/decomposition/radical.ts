import { withRun, type RunOptions } from "@nullstelle/core";
import { randomFor } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { isRationals, randomPrime, wordPrimeOf } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis, kernelBasis } from "@nullstelle/groebner/internal";
import { representationModuloPrime } from "../modular/index.js";
import { algebraOf, type Algebra } from "../quotient/algebra.js";
import { inDegrevlex, inRing, restingOn } from "../quotient/extend.js";
import type { ZeroDimensional } from "../quotient/types.js";
import type { UnivariateRepresentation } from "../representation/types.js";
import { idealOfRoots } from "./kernels.js";
import { IntegralBasis } from "./integral-basis.js";
import { isLifted, liftIdeals } from "./lifting.js";
import { radicalAlgebra } from "./seidenberg.js";

/** The representation on the kernels, if the field is a word-size prime that is large enough. */
export function wordRepresentation<T>(
  algebra: Algebra<T>,
): UnivariateRepresentation<T> | undefined {
  if (wordPrimeOf(algebra.field) === undefined || algebra.dimension === 0) return undefined;
  const representation = representationModuloPrime(algebra.basis as GroebnerBasis<number>);
  return representation as UnivariateRepresentation<T> | undefined;
}

/** An algebra with as many points as its dimension modulo one prime is reduced: that is a proof. */
function isVisiblyReduced(source: IntegralBasis): boolean {
  const prime = randomPrime(randomFor(`primes ${source.digest} radical`), 2 ** 30, 2 ** 31);
  const image = source.basisIn(source.ringModulo(prime));
  return (image && representationModuloPrime(image))?.polynomial.length === source.dimension + 1;
}

/** From this dimension on, a representation shows a radical ideal sooner than the trace form. */
const SMALLEST_DIMENSION_TO_TEST = 64;

/**
 * Modulo a large prime, the radical is the kernel of the trace form. The result is the algebra's
 * own basis if nothing is nilpotent.
 */
function radicalOverRationals(algebra: Algebra<Rational>): GroebnerBasis<Rational> {
  const source = new IntegralBasis(inDegrevlex(algebra.basis));
  const lifts = isLifted(algebra);
  const isTested = !lifts || source.dimension >= SMALLEST_DIMENSION_TO_TEST;
  // A change of ordering may have cost the proof.
  const itself = restingOn(source.basis, algebra.basis);
  if (isTested && isVisiblyReduced(source)) return itself;
  if (!lifts) return radicalAlgebra(algebra).basis;
  const lifted = liftIdeals(source, (ring) => {
    const maps = source.mapsOver(ring.field);
    if (maps === undefined) return undefined;
    const kernel = kernelBasis(ring, maps.traceFunctional(), (functional, i) =>
      maps.byVariable(i).applyTransposed(functional),
    );
    return kernel.monomials.length === source.dimension ? [] : [[kernel]];
  });
  return lifted.length === 0 ? itself : inRing(algebra.ring, lifted[0][0]);
}

/** Below this dimension, the eliminants cost less than setting up a prime. */
const SMALLEST_MODULAR_DIMENSION = 6;

/**
 * The ideal of all polynomials that vanish at the solutions: the same solutions, each with
 * multiplicity 1. Nothing has to be factored.
 */
export function radical<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): GroebnerBasis<T> {
  return withRun(options, () => {
    const algebra = algebraOf(subject);
    const { field, ring, dimension } = algebra;
    if (dimension < SMALLEST_MODULAR_DIMENSION) return radicalAlgebra(algebra).basis;
    if (isRationals(field)) {
      return radicalOverRationals(algebra as unknown as Algebra<Rational>) as GroebnerBasis<T>;
    }
    const representation = wordRepresentation(algebra);
    if (representation === undefined) return radicalAlgebra(algebra).basis;
    if (representation.polynomial.length > dimension) return algebra.basis;
    const { polynomials } = idealOfRoots(ring, representation, representation.polynomial);
    return idealOfBasis(ring, polynomials, algebra.certainty).basis();
  });
}

/** Whether the algebra has no nilpotent element but 0. */
export function isRadical<T>(subject: ZeroDimensional<T>, options: RunOptions = {}): boolean {
  return withRun(options, () => {
    const algebra = algebraOf(subject);
    return algebraOf(radical(algebra)).dimension === algebra.dimension;
  });
}
