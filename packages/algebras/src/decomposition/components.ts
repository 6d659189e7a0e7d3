import { runSync } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { factorSquarefreeIntegers } from "@nullstelle/factor/internal";
import { univariate, type Field, type Rational } from "@nullstelle/fields";
import type { GroebnerBasis } from "@nullstelle/groebner";
import { idealOfBasis } from "@nullstelle/groebner/internal";
import { liftRepresentation, type IntegerRepresentation } from "../modular/index.js";
import type { Algebra } from "../quotient/algebra.js";
import { inDegrevlex, inRing } from "../quotient/extend.js";
import { mapsOfBasis } from "../quotient/maps.js";
import type { UnivariateRepresentation } from "../representation/types.js";
import { idealsOfFactors } from "./kernels.js";
import { IntegralBasis, isLifted, liftIdeals, residuesOver } from "./lifting.js";
import { wordRepresentation } from "./radical.js";
import { localFactors } from "./splitting.js";

export interface IdealPair<T> {
  readonly prime: GroebnerBasis<T>;
  readonly primary: GroebnerBasis<T>;
}

/** Groups the list that {@link idealsOfFactors} makes. */
function pairUp<T>(
  factors: readonly { readonly multiplicity: number }[],
  bases: readonly GroebnerBasis<T>[],
): IdealPair<T>[] {
  let next = 0;
  return factors.map(({ multiplicity }) => {
    const prime = bases[next++];
    return { prime, primary: multiplicity === 1 ? prime : bases[next++] };
  });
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
  { linearForm, polynomial, coordinates, multiplicities }: IntegerRepresentation,
): UnivariateRepresentation<number> | undefined {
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
    multiplicities: multiplicities.map(({ factor, multiplicity }) => ({
      factor: univariate.monic(field, univariate.fromIntegers(field, factor)),
      multiplicity,
    })),
  };
}

/** Lifts the representation, factors its polynomial, and lifts the ideals of all factors at once. */
function liftedComponents(algebra: Algebra<Rational>): IdealPair<Rational>[] {
  const source = new IntegralBasis(inDegrevlex(algebra.basis));
  const solutions = runSync(liftRepresentation(source.ring, source.basis.polynomials));
  if (solutions.kind !== "finite" || solutions.degree !== algebra.dimension)
    return splitComponents(algebra);
  const multiplicities = solutions.representation.multiplicities.flatMap((part) =>
    factorSquarefreeIntegers(part.factor).map((factor) => ({ ...part, factor })),
  );
  if (multiplicities.length === 1 && multiplicities[0].multiplicity === 1) {
    const prime = idealOfBasis(algebra.ring, algebra.basis.polynomials, "probabilistic").basis();
    return [{ prime, primary: prime }];
  }
  const isReduced = multiplicities.every(({ multiplicity }) => multiplicity === 1);
  const bases = liftIdeals(source, (ring) => {
    const factored = reduceRepresentation(ring.field, {
      ...solutions.representation,
      multiplicities,
    });
    const image = isReduced ? [] : source.imageIn(ring);
    return factored && image && idealsOfFactors(ring, factored, () => mapsOfBasis(ring, image));
  });
  return pairUp(
    multiplicities,
    bases.map((basis) => inRing(algebra.ring, basis)),
  );
}

function componentsOfRepresentation<T>(
  algebra: Algebra<T>,
  representation: UnivariateRepresentation<T>,
): IdealPair<T>[] {
  const { field, ring, basis, certainty } = algebra;
  const multiplicities = representation.multiplicities.flatMap((part) =>
    factor(field, part.factor).factors.map(({ factor }) => ({ ...part, factor })),
  );
  if (multiplicities[0].factor.length > algebra.dimension)
    return [{ prime: basis, primary: basis }];
  const kernels = idealsOfFactors(ring, { ...representation, multiplicities }, () => algebra.maps);
  const bases = kernels.map(({ polynomials }) =>
    idealOfBasis(ring, polynomials, certainty).basis(),
  );
  return pairUp(multiplicities, bases);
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
