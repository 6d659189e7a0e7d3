import { univariate, type Field } from "@nullstelle/fields";
import { kernelBasis } from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import type { MultiplicationMaps } from "../quotient/maps.js";
import { operatorWithColumns } from "../quotient/operator.js";
import { coordinatesModulo, padded, residueRing } from "../representation/residues.js";
import type { UnivariateRepresentation } from "../representation/types.js";

/** A reduced basis with its standard monomials, both increasing. */
export interface Kernel<T> {
  readonly polynomials: readonly Polynomial<T>[];
  readonly monomials: readonly Monomial[];
}

/** The radical ideal of the points at the roots of a monic divisor of the representation's f. */
export function idealOfRoots<T>(
  ring: PolynomialRing<T>,
  representation: UnivariateRepresentation<T>,
  divisor: readonly T[],
): Kernel<T> {
  const { field } = ring;
  const residues = residueRing(field, divisor);
  const coordinates = coordinatesModulo(field, representation, divisor);
  return kernelBasis(ring, residues.one, (value, i) => residues.multiply(value, coordinates[i]));
}

function characteristicPolynomialOf<T>(
  field: Field<T>,
  { multiplicities }: UnivariateRepresentation<T>,
): T[] {
  const powers = multiplicities.map((part) =>
    univariate.power(field, part.factor, part.multiplicity),
  );
  return univariate.product(field, powers);
}

/**
 * For each of the representation's `multiplicities`, which must be its irreducible factors, the
 * maximal ideal; and after it, if the points are multiple, the primary one. The rest of the
 * characteristic polynomial is a unit on that local factor and zero on all others, so the primary
 * ideal is its annihilator.
 */
export function idealsOfFactors<T>(
  ring: PolynomialRing<T>,
  representation: UnivariateRepresentation<T>,
  mapsOfAlgebra: () => MultiplicationMaps<T>,
): Kernel<T>[] {
  const { field } = ring;
  const { linearForm, multiplicities } = representation;
  const prime = (factor: readonly T[]): Kernel<T> => idealOfRoots(ring, representation, factor);
  if (multiplicities.every(({ multiplicity }) => multiplicity === 1)) {
    return multiplicities.map(({ factor }) => prime(factor));
  }
  const maps = mapsOfAlgebra();
  const operator = maps.byLinearForm(linearForm);
  const powers = [maps.one()];
  while (powers.length < maps.dimension) powers.push(operator.apply(powers[powers.length - 1]));
  const evaluation = operatorWithColumns(field, powers);
  const characteristic = characteristicPolynomialOf(field, representation);
  return multiplicities.flatMap(({ factor, multiplicity }) => {
    if (multiplicity === 1) return [prime(factor)];
    const power = univariate.power(field, factor, multiplicity);
    const rest = univariate.divideExactly(field, characteristic, power);
    const start = evaluation.apply(padded(field, rest, maps.dimension));
    return [
      prime(factor),
      kernelBasis(ring, start, (vector, i) => maps.byVariable(i).apply(vector)),
    ];
  });
}
