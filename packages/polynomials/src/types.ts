import type { Field, Ring } from "@nullstelle/fields";
import type { ModuleOrdering, Monomial, TermOrdering } from "@nullstelle/orderings";

export interface Term<T> {
  readonly coefficient: T;
  readonly monomial: Monomial;
}

/** The term coefficient · monomial · e_position. Positions count from 0. */
export interface ModuleTerm<T> extends Term<T> {
  readonly position: number;
}

/** A variable, by its name or by its index from 0. */
export type VariableReference = string | number;

/**
 * K[x_1, ..., x_n] with a term ordering. Rings with the same field, variables and ordering are
 * interchangeable; mixing any others is the error `mismatch`.
 */
export interface PolynomialRing<T> extends Ring<Polynomial<T>> {
  readonly field: Field<T>;
  /** The largest first. */
  readonly variables: readonly string[];
  readonly ordering: TermOrdering;
  /** Reads an expression in the variables and the field's generators. Errors carry their place. */
  parse(text: string): Polynomial<T>;
  variable(variable: VariableReference): Polynomial<T>;
  /** The index of a variable. Throws if the ring has no such variable. */
  indexOf(variable: VariableReference): number;
  constant(value: T): Polynomial<T>;
  term(coefficient: T, monomial: Monomial): Polynomial<T>;
  /** The sum of terms given in any order. */
  fromTerms(terms: Iterable<Term<T>>): Polynomial<T>;
  withOrdering(ordering: TermOrdering): PolynomialRing<T>;
  /** Brings `f` here from a ring over the same field, matching the variables it uses by name. */
  convert(f: Polynomial<T>): Polynomial<T>;
}

/** An immutable polynomial. An exponent past 2^31 - 1 is the error `overflow`. */
export interface Polynomial<T> {
  readonly ring: PolynomialRing<T>;
  /** Parallel to `monomials`; none is zero. */
  readonly coefficients: readonly T[];
  /** Strictly decreasing in the ring's ordering. */
  readonly monomials: readonly Monomial[];
  /** Throws for the zero polynomial. */
  readonly leadingMonomial: Monomial;
  /** Zero for the zero polynomial. */
  readonly leadingCoefficient: T;
  isZero(): boolean;
  /** True for zero as well. */
  isConstant(): boolean;
  /** In decreasing order. */
  terms(): Term<T>[];
  coefficient(monomial: Monomial): T;
  /** The total degree, or the degree in one variable; -1 for the zero polynomial. */
  degree(variable?: VariableReference): number;
  /** The indices of the variables that occur, increasing. */
  usedVariables(): number[];
  add(other: Polynomial<T>): Polynomial<T>;
  subtract(other: Polynomial<T>): Polynomial<T>;
  multiply(other: Polynomial<T>): Polynomial<T>;
  multiplyByTerm(coefficient: T, monomial: Monomial): Polynomial<T>;
  negate(): Polynomial<T>;
  scale(factor: T): Polynomial<T>;
  /** For an integer exponent ≥ 0. */
  power(exponent: number): Polynomial<T>;
  /** Divided by its leading coefficient; zero stays zero. */
  monic(): Polynomial<T>;
  equals(other: Polynomial<T>): boolean;
  /** The value at a point with one coordinate for each variable. */
  evaluate(point: readonly T[]): T;
  /**
   * Replaces variables simultaneously. A list gives the image of every variable, in any one ring
   * over the same field. A map replaces the variables it names, within this ring.
   */
  substitute(
    images: readonly Polynomial<T>[] | ReadonlyMap<VariableReference, Polynomial<T>>,
  ): Polynomial<T>;
  derivative(variable: VariableReference): Polynomial<T>;
  /** Expanded, as in `x^2 - 3/4*x*y + 1`. The ring's `parse` reads it back. */
  toString(): string;
  toLatex(): string;
}

/** P^rank with the basis e_0, e_1, ... and an ordering of its terms. */
export interface FreeModule<T> {
  readonly ring: PolynomialRing<T>;
  readonly rank: number;
  readonly ordering: ModuleOrdering;
  readonly zero: Vector<T>;
  vector(components: readonly Polynomial<T>[]): Vector<T>;
  parse(components: readonly string[]): Vector<T>;
  basisVector(position: number): Vector<T>;
  /** The sum of terms given in any order. */
  fromTerms(terms: Iterable<ModuleTerm<T>>): Vector<T>;
  withOrdering(ordering: ModuleOrdering): FreeModule<T>;
  /** Brings a vector of the same rank here, converting each component as the ring does. */
  convert(vector: Vector<T>): Vector<T>;
}

/** An immutable element of a free module. */
export interface Vector<T> {
  readonly module: FreeModule<T>;
  readonly components: readonly Polynomial<T>[];
  /** Throws for the zero vector. */
  readonly leadingMonomial: Monomial;
  /** Throws for the zero vector. */
  readonly leadingPosition: number;
  /** Zero for the zero vector. */
  readonly leadingCoefficient: T;
  isZero(): boolean;
  /** In decreasing order. */
  terms(): ModuleTerm<T>[];
  /** The largest total degree of a component; -1 for the zero vector. */
  degree(): number;
  add(other: Vector<T>): Vector<T>;
  subtract(other: Vector<T>): Vector<T>;
  negate(): Vector<T>;
  scale(factor: T): Vector<T>;
  multiply(factor: Polynomial<T>): Vector<T>;
  multiplyByTerm(coefficient: T, monomial: Monomial): Vector<T>;
  /** Divided by its leading coefficient; zero stays zero. */
  monic(): Vector<T>;
  equals(other: Vector<T>): boolean;
  /** As in `[x^2 - 1, 0, y]`. */
  toString(): string;
  toLatex(): string;
}
