import type { Certainty } from "@nullstelle/core";
import type { Field, Ring } from "@nullstelle/fields";
import type { GroebnerBasis, Ideal } from "@nullstelle/groebner";
import type { Matrix } from "@nullstelle/linalg";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";

/**
 * The quotient P/I by an ideal with finitely many zeros. Its elements are the polynomials in
 * normal form; every method also takes any other polynomial of `ring`, and reduces it first.
 * Polynomials in one variable are lists of coefficients from the constant term up.
 */
export interface QuotientAlgebra<T> extends Ring<Polynomial<T>> {
  readonly field: Field<T>;
  readonly ring: PolynomialRing<T>;
  /** The reduced Gröbner basis of I. */
  readonly basis: GroebnerBasis<T>;
  /** That of `basis`. The methods add no uncertainty. */
  readonly certainty: Certainty;
  /** The dimension over the field: the number of solutions, counted with multiplicity. */
  readonly dimension: number;
  /** The monomials that no leading monomial of I divides, increasing: a basis over the field. */
  readonly monomials: readonly Monomial[];
  /** The same monomials as polynomials. */
  readonly elements: readonly Polynomial<T>[];
  /** The normal form. */
  normalForm(f: Polynomial<T>): Polynomial<T>;
  /** The coefficients of the normal form, one for each of `monomials`. */
  coordinates(f: Polynomial<T>): T[];
  fromCoordinates(coordinates: readonly T[]): Polynomial<T>;
  /** Whether `f` vanishes at no solution. */
  isUnit(f: Polynomial<T>): boolean;
  /** Throws `division-by-zero` if `f` vanishes at a solution. */
  inverse(f: Polynomial<T>): Polynomial<T>;
  /** Column j holds the coordinates of `f` times the j-th of `elements`. */
  multiplicationMatrix(f: Polynomial<T>, options?: MatrixOptions<T>): Matrix<T>;
  /** The sum of the values of `f` at the solutions, with their multiplicities. */
  trace(f: Polynomial<T>): T;
  /** The product of the values of `f` at the solutions, with their multiplicities. */
  norm(f: Polynomial<T>): T;
  /** The product of t - f(p) over the solutions p, with their multiplicities. */
  characteristicPolynomial(f: Polynomial<T>): readonly T[];
  /** The monic m of least degree for which m(f) lies in I. */
  minimalPolynomial(f: Polynomial<T>): readonly T[];
}

/** How to write a multiplication matrix. */
export interface MatrixOptions<T> {
  /** Polynomials whose classes form a basis of the algebra, to use in place of `elements`. */
  readonly basis?: readonly Polynomial<T>[];
}

/** An ideal with finitely many zeros, in any of its forms. An algebra keeps what it has computed. */
export type ZeroDimensional<T> = Ideal<T> | GroebnerBasis<T> | QuotientAlgebra<T>;
