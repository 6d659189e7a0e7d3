import type { Certainty, RunOptions } from "@nullstelle/core";
import type { Monomial } from "@nullstelle/orderings";
import type { FreeModule, Polynomial, PolynomialRing, Vector } from "@nullstelle/polynomials";

/** What the reduced bases of ideals and of submodules have in common. `E` is the element type. */
export interface ReducedBasis<T, E> {
  readonly ring: PolynomialRing<T>;
  readonly certainty: Certainty;
  /** The Krull dimension of the quotient; -1 if the quotient is zero. */
  readonly dimension: number;
  /**
   * The degree of the quotient, whatever the ordering. In dimension 0 it is the dimension over the
   * field: the number of solutions, with multiplicity. In positive dimension, and for an ordering
   * that does not refine the degree, the first use may compute a second basis.
   */
  readonly degree: bigint;
  /** The one element congruent to `element` of which no term is a multiple of a leading term. */
  normalForm(element: E): E;
  /** Faster than one at a time: over a prime field they share one matrix. */
  normalForms(elements: readonly E[]): E[];
  contains(element: E): boolean;
  toString(): string;
}

/** The reduced Gröbner basis of an ideal, for the ordering of its ring. */
export interface GroebnerBasis<T> extends ReducedBasis<T, Polynomial<T>> {
  /** Monic, by increasing leading term. Empty for the zero ideal, and [1] for the unit ideal. */
  readonly polynomials: readonly Polynomial<T>[];
  readonly leadingMonomials: readonly Monomial[];
  /** A largest set of variables among which the ideal has no relation. */
  readonly independentVariables: readonly string[];
}

/** The reduced Gröbner basis of a submodule, for the ordering of its free module. */
export interface ModuleBasis<T> extends ReducedBasis<T, Vector<T>> {
  readonly module: FreeModule<T>;
  /** Monic, by increasing leading term. */
  readonly vectors: readonly Vector<T>[];
}

/** An ideal or a submodule. It is immutable, and keeps the bases that were computed for it. */
export interface Span<T, E = unknown> {
  readonly ring: PolynomialRing<T>;
  readonly generators: readonly E[];
  /** `probabilistic` if the generators are the result of a probabilistic computation. */
  readonly certainty: Certainty;
  basis(options?: RunOptions): ReducedBasis<T, E>;
  contains(element: E): boolean;
  /** Whether all of `other` lies in this one. */
  includes(other: Span<T, E>): boolean;
  equals(other: Span<T, E>): boolean;
  isZero(): boolean;
  /** Whether it is the whole ring or free module: for an ideal, whether it has no solution. */
  isWhole(): boolean;
  /** See {@link ReducedBasis.dimension}. Uses whichever basis is cheapest. */
  dimension(): number;
  /** See {@link ReducedBasis.degree}. */
  degree(): bigint;
  toString(): string;
}

export interface Ideal<T> extends Span<T, Polynomial<T>> {
  basis(options?: RunOptions): GroebnerBasis<T>;
}

export interface Submodule<T> extends Span<T, Vector<T>> {
  readonly module: FreeModule<T>;
  basis(options?: RunOptions): ModuleBasis<T>;
}
