import { randomFor } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { isRationals, randomPrime, wordPrimeOf } from "@nullstelle/fields/internal";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import type { PolynomialRing } from "@nullstelle/polynomials";
import { representationModuloPrime } from "../modular/index.js";
import { algebraOf, type Algebra } from "../quotient/algebra.js";
import { inDegrevlex, inRing } from "../quotient/extend.js";
import type { ZeroDimensional } from "../quotient/types.js";
import type { UnivariateRepresentation } from "../representation/types.js";
import { idealOfRoots } from "./kernels.js";
import { IntegralBasis, isLifted, liftIdeals } from "./lifting.js";
import { radicalAlgebra } from "./seidenberg.js";

/** The representation on the kernels, if the field is a word-size prime that is large enough. */
export function wordRepresentation<T>(
  algebra: Algebra<T>,
): UnivariateRepresentation<T> | undefined {
  if (wordPrimeOf(algebra.field) === undefined || algebra.dimension === 0) return undefined;
  const representation = representationModuloPrime(algebra.basis as GroebnerBasis<number>);
  return representation as UnivariateRepresentation<T> | undefined;
}

function representationIn(
  ring: PolynomialRing<number>,
  source: IntegralBasis,
): UnivariateRepresentation<number> | undefined {
  const image = source.imageIn(ring);
  return image && representationModuloPrime(idealOfBasis(ring, image, "proved").basis());
}

/** An algebra with as many points as its dimension modulo one prime is reduced: that is a proof. */
function isVisiblyReduced(source: IntegralBasis): boolean {
  const prime = randomPrime(randomFor(`primes ${source.digest} radical`), 2 ** 30, 2 ** 31);
  const representation = representationIn(source.ringModulo(prime), source);
  return representation?.polynomial.length === source.dimension + 1;
}

function radicalOverRationals(algebra: Algebra<Rational>): GroebnerBasis<Rational> {
  const source = new IntegralBasis(inDegrevlex(algebra.basis));
  if (source.basis.certainty === algebra.certainty && isVisiblyReduced(source))
    return algebra.basis;
  if (!isLifted(algebra)) return radicalAlgebra(algebra).basis;
  const [lifted] = liftIdeals(source, (ring) => {
    const representation = representationIn(ring, source);
    return representation && [idealOfRoots(ring, representation, representation.polynomial)];
  });
  return inRing(algebra.ring, lifted);
}

/** Below this dimension, the eliminants cost less than setting up a prime. */
const SMALLEST_MODULAR_DIMENSION = 6;

/**
 * The ideal of all polynomials that vanish at the solutions: the same solutions, each with
 * multiplicity 1. Nothing has to be factored.
 */
export function radical<T>(subject: ZeroDimensional<T>): GroebnerBasis<T> {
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
}

/** Whether the algebra has no nilpotent element but 0. */
export function isRadical<T>(subject: ZeroDimensional<T>): boolean {
  const algebra = algebraOf(subject);
  return algebraOf(radical(algebra)).dimension === algebra.dimension;
}
