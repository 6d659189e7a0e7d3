import { runSync } from "@nullstelle/core/internal";
import { factorSquarefree, factorSquarefreeIntegers } from "@nullstelle/factor/internal";
import { univariate, type Field, type Rational } from "@nullstelle/fields";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { liftRepresentation, type IntegerRepresentation } from "../modular/index.js";
import type { Algebra } from "../quotient/algebra.js";
import { inDegrevlex, inRing, restingOn } from "../quotient/extend.js";
import type { UnivariateRepresentation } from "../representation/types.js";
import { IntegralBasis, residuesOver } from "./integral-basis.js";
import { idealsOfFactors, type Parametrization } from "./kernels.js";
import { isLifted, liftIdeals } from "./lifting.js";
import { radical, wordRepresentation } from "./radical.js";
import { localFactors } from "./splitting.js";

export interface IdealPair<T> {
  readonly prime: GroebnerBasis<T>;
  readonly primary: GroebnerBasis<T>;
}

function toPair<T>([prime, primary = prime]: readonly GroebnerBasis<T>[]): IdealPair<T> {
  return { prime, primary };
}

function splitComponents<T>(algebra: Algebra<T>): IdealPair<T>[] {
  return localFactors(algebra).map(({ prime, primary }) => ({
    prime: prime.basis,
    primary: primary.basis,
  }));
}

/** `undefined` if the prime divides a denominator or makes two roots meet. */
function reduceRepresentation(
  field: Field<number>,
  { linearForm, polynomial, coordinates }: IntegerRepresentation,
): Parametrization<number> | undefined {
  const prime = Number(field.characteristic);
  const leading = polynomial[polynomial.length - 1];
  const f = residuesOver(polynomial, leading, prime);
  if (f === undefined || univariate.gcd(field, f, univariate.derivative(field, f)).length > 1) {
    return undefined;
  }
  const numerators = coordinates.map((x) =>
    residuesOver(x.numerator, x.denominator * leading, prime),
  );
  if (!numerators.every((g) => g !== undefined)) return undefined;
  return {
    linearForm: linearForm.map((c) => field.fromInteger(c)),
    polynomial: f,
    numerators: numerators.map((g) => univariate.normalize(field, g)),
  };
}

/** Lifts a representation of the radical, factors it, and lifts the ideals of all factors at once. */
function liftedComponents(algebra: Algebra<Rational>): IdealPair<Rational>[] {
  const graded = inDegrevlex(algebra.basis);
  const reduced = radical(graded);
  const solutions = runSync(liftRepresentation(reduced.ring, reduced.polynomials));
  if (solutions.kind !== "finite" || BigInt(solutions.degree) !== reduced.degree) {
    return splitComponents(algebra);
  }
  const factors = factorSquarefreeIntegers(solutions.representation.polynomial);
  if (factors.length === 1) {
    const uncertain = { certainty: "probabilistic" } as const;
    const bases = [inRing(algebra.ring, reduced), algebra.basis];
    return [toPair(bases.map((basis) => restingOn(uncertain, basis)))];
  }
  const source = new IntegralBasis(graded);
  const hasNilpotents = solutions.degree < algebra.dimension;
  const lists = liftIdeals(source, (ring) => {
    const { field } = ring;
    const representation = reduceRepresentation(field, solutions.representation);
    const maps = hasNilpotents ? source.mapsOver(field) : undefined;
    if (representation === undefined || (hasNilpotents && maps === undefined)) return undefined;
    const images = factors.map((f) => univariate.monic(field, univariate.fromIntegers(field, f)));
    return idealsOfFactors(ring, representation, images, maps);
  });
  return lists.map((bases) => toPair(bases.map((basis) => inRing(algebra.ring, basis))));
}

function componentsOfRepresentation<T>(
  algebra: Algebra<T>,
  representation: UnivariateRepresentation<T>,
): IdealPair<T>[] {
  const { field, ring, basis, certainty, dimension } = algebra;
  const factors = factorSquarefree(field, representation.polynomial);
  if (factors[0].length > dimension) return [toPair([basis])];
  const maps = representation.polynomial.length > dimension ? undefined : algebra.maps;
  return idealsOfFactors(ring, representation, factors, maps).map((kernels) =>
    toPair(kernels.map(({ polynomials }) => idealOfBasis(ring, polynomials, certainty).basis())),
  );
}

/** The maximal and primary ideals, by the quickest route that the field and the run allow. */
export function componentsOf<T>(algebra: Algebra<T>): IdealPair<T>[] {
  if (isLifted(algebra)) {
    return liftedComponents(algebra as unknown as Algebra<Rational>) as unknown as IdealPair<T>[];
  }
  const representation = wordRepresentation(algebra);
  return representation
    ? componentsOfRepresentation(algebra, representation)
    : splitComponents(algebra);
}
