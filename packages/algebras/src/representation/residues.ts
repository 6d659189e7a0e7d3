import { univariate, univariateRing, type Field, type Ring } from "@nullstelle/fields";
import { reducer } from "@nullstelle/fields/internal";
import type { UnivariateRepresentation } from "./types.js";

/** K[t]/(modulus), whether or not it is a field. */
export function residueRing<T>(field: Field<T>, modulus: readonly T[]): Ring<readonly T[]> {
  const reduce = reducer(field, modulus);
  return { ...univariateRing(field), multiply: (a, b) => reduce(univariate.multiply(field, a, b)) };
}

/** The points at the roots of a monic divisor of the representation's polynomial. */
export function coordinatesModulo<T>(
  field: Field<T>,
  { polynomial, numerators }: Pick<UnivariateRepresentation<T>, "polynomial" | "numerators">,
  modulus: readonly T[],
): (readonly T[])[] {
  const residues = residueRing(field, modulus);
  const scale = univariate.inverseModulo(field, univariate.derivative(field, polynomial), modulus);
  return numerators.map((g) => residues.multiply(univariate.remainder(field, g, modulus), scale));
}
