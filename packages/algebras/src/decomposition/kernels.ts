import { univariate } from "@nullstelle/fields";
import { padded } from "@nullstelle/fields/internal";
import { kernelBasis } from "@nullstelle/groebner/internal";
import { characteristicPolynomial } from "@nullstelle/linalg";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import type { MultiplicationMaps } from "../quotient/maps.js";
import { operatorWithColumns, requireRoomFor } from "../quotient/operator.js";
import { coordinatesModulo, residueRing } from "../representation/residues.js";
import type { UnivariateRepresentation } from "../representation/types.js";

/** The points of a representation, without their multiplicities. */
export type Parametrization<T> = Omit<UnivariateRepresentation<T>, "multiplicities">;

/** A reduced basis with its standard monomials, both increasing. */
export interface Kernel<T> {
  readonly polynomials: readonly Polynomial<T>[];
  readonly monomials: readonly Monomial[];
}

/** The radical ideal of the points at the roots of a monic divisor of the representation's f. */
export function idealOfRoots<T>(
  ring: PolynomialRing<T>,
  representation: Parametrization<T>,
  divisor: readonly T[],
): Kernel<T> {
  const { field } = ring;
  const residues = residueRing(field, divisor);
  const coordinates = coordinatesModulo(field, representation, divisor);
  return kernelBasis(ring, residues.one, (value, i) => residues.multiply(value, coordinates[i]));
}

/**
 * For each of the `factors`, which are coprime divisors of the representation's f, the radical ideal
 * of its points. Given the `maps` of an algebra with multiple points, each is followed by the part
 * of the algebra's ideal that belongs to these points, unless that is the same ideal.
 *
 * The rest of the characteristic polynomial of the form is a unit at these points and zero on all
 * other local factors, so that part is its annihilator.
 */
export function idealsOfFactors<T>(
  ring: PolynomialRing<T>,
  representation: Parametrization<T>,
  factors: readonly (readonly T[])[],
  maps?: MultiplicationMaps<T>,
): Kernel<T>[][] {
  const { field } = ring;
  const primes = factors.map((factor) => [idealOfRoots(ring, representation, factor)]);
  if (maps === undefined) return primes;
  requireRoomFor(maps.dimension, maps.dimension);
  const operator = maps.byLinearForm(representation.linearForm);
  const powers = [maps.one()];
  while (powers.length < maps.dimension) powers.push(operator.apply(powers[powers.length - 1]));
  const evaluation = operatorWithColumns(field, powers);
  const characteristic = characteristicPolynomial(operator.toMatrix());
  return factors.map((factor, j) => {
    let rest = characteristic;
    for (;;) {
      const { quotient, remainder } = univariate.divideWithRemainder(field, rest, factor);
      if (remainder.length > 0) break;
      rest = quotient;
    }
    if (characteristic.length - rest.length === factor.length - 1) return primes[j];
    const start = evaluation.apply(padded(field, rest, maps.dimension));
    return [
      ...primes[j],
      kernelBasis(ring, start, (vector, i) => maps.byVariable(i).apply(vector)),
    ];
  });
}
