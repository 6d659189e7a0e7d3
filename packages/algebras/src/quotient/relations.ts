import { Digest, randomFor } from "@nullstelle/core/internal";
import { GF, QQ, type Rational } from "@nullstelle/fields";
import { isRationals, randomPrime, wordResidue } from "@nullstelle/fields/internal";
import { kernelBasis } from "@nullstelle/groebner/internal";
import { echelonForm } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { monomialsEqual, unitMonomial } from "@nullstelle/polynomials/internal";

/** The image of `monomial`, from that of its quotient by `variable`. */
export type Step<T> = (vector: readonly T[], variable: number, monomial: Monomial) => readonly T[];

/** The kernel of a linear map on a ring. All three lists increase. */
export interface Relations<T> {
  /** The reduced basis. */
  readonly polynomials: readonly Polynomial<T>[];
  /** The standard monomials. */
  readonly monomials: readonly Monomial[];
  /** Their images. */
  readonly vectors: readonly (readonly T[])[];
}

/** Up to this length of the vectors, fractions stay too short to matter. */
const LONGEST_PLAIN_VECTOR = 12;

/**
 * A prime guesses which monomials are standard. One echelon form over QQ of all images that were
 * met then proves the guess and gives the relations; `undefined` if it refutes it.
 */
function relationsOverRationals(
  ring: PolynomialRing<Rational>,
  start: readonly Rational[],
  step: Step<Rational>,
): Relations<Rational> | undefined {
  const digest = start.reduce((sum, c) => sum.integer(c.numerator), new Digest());
  const prime = randomPrime(randomFor(`primes ${digest} relations`), 2 ** 30, 2 ** 31);
  const field = GF(prime);
  const met: { monomial: Monomial; vector: readonly Rational[] }[] = [];
  const exact = new Map<readonly number[], readonly Rational[]>();
  function meet(monomial: Monomial, vector: readonly Rational[]): number[] {
    // Whatever stands in for a denominator that the prime divides can only spoil the guess.
    const image = vector.map(({ numerator, denominator }) =>
      field.divide(wordResidue(numerator, prime), wordResidue(denominator, prime) || 1),
    );
    met.push({ monomial, vector });
    exact.set(image, vector);
    return image;
  }
  const guess = kernelBasis(
    polynomialRing(field, ring.variables, ring.ordering),
    meet(unitMonomial(ring.variables.length), start),
    (image, variable, monomial) => meet(monomial, step(exact.get(image) ?? [], variable, monomial)),
  );
  const columns = met.map(({ vector }) => vector);
  const { matrix, pivots } = echelonForm(fromRows(QQ, columns, start.length).transpose());
  const vectors = pivots.map((column) => columns[column]);
  const { monomials } = guess;
  const isConfirmed =
    pivots.length === monomials.length &&
    pivots.every((column, k) => monomialsEqual(met[column].monomial, monomials[k]));
  if (!isConfirmed) return undefined;
  const standard = new Set(pivots);
  const polynomials = met.flatMap(({ monomial: lead }, column) => {
    if (standard.has(column)) return [];
    const rest = matrix
      .column(column)
      .map((coefficient, k) => ({ coefficient, monomial: monomials[k] }));
    return [ring.term(QQ.one, lead).subtract(ring.fromTerms(rest))];
  });
  return { polynomials, monomials, vectors };
}

/**
 * The Buchberger-Möller algorithm for the map that sends 1 to `start`, whose kernel must be an
 * ideal. It is exact, and over QQ avoids elimination on fractions.
 */
export function kernelIdeal<T>(
  ring: PolynomialRing<T>,
  start: readonly T[],
  step: Step<T>,
): Relations<T> {
  const found =
    isRationals(ring.field) && start.length > LONGEST_PLAIN_VECTOR
      ? relationsOverRationals(
          ring as unknown as PolynomialRing<Rational>,
          start as readonly Rational[],
          step as unknown as Step<Rational>,
        )
      : undefined;
  return (found as Relations<T> | undefined) ?? kernelBasis(ring, start, step);
}
