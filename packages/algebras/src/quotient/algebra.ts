import { NullstelleError, type Certainty, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import type { GroebnerBasis } from "@nullstelle/groebner";
import {
  characteristicPolynomial,
  determinant,
  rank,
  solveLinear,
  solveMatrix,
  type Matrix,
} from "@nullstelle/linalg";
import { dot, fromRows } from "@nullstelle/linalg/internal";
import type { Monomial } from "@nullstelle/orderings";
import type { Polynomial, PolynomialRing } from "@nullstelle/polynomials";
import { fromSortedTerms, requireInRing } from "@nullstelle/polynomials/internal";
import { mapsOfBasis, type MultiplicationMaps } from "./maps.js";
import { toSparse, type Operator } from "./operator.js";
import { powerRelations } from "./powers.js";
import type { MatrixOptions, QuotientAlgebra, ZeroDimensional } from "./types.js";

/** A {@link QuotientAlgebra} with the access to its linear maps that the algorithms need. */
export class Algebra<T> implements QuotientAlgebra<T> {
  readonly ring: PolynomialRing<T>;
  readonly field: Field<T>;
  readonly characteristic: bigint;
  readonly certainty: Certainty;
  readonly dimension: number;
  readonly zero: Polynomial<T>;
  readonly one: Polynomial<T>;
  private knownMaps: MultiplicationMaps<T> | undefined;
  private knownElements: Polynomial<T>[] | undefined;

  constructor(readonly basis: GroebnerBasis<T>) {
    if (basis.dimension > 0) {
      throw new NullstelleError(
        "not-zero-dimensional",
        `This needs finitely many solutions, but they form a set of dimension ${basis.dimension}.`,
      );
    }
    const degree = basis.dimension < 0 ? 0 : basis.degree;
    enforceLimit("solutions", degree, "The number of solutions");
    this.ring = basis.ring;
    this.field = basis.ring.field;
    this.characteristic = this.field.characteristic;
    this.certainty = basis.certainty;
    this.dimension = Number(degree);
    this.zero = this.ring.zero;
    this.one = this.dimension === 0 ? this.ring.zero : this.ring.one;
  }

  get name(): string {
    return `${this.ring.name}/(${this.basis.polynomials.join(", ")})`;
  }

  get maps(): MultiplicationMaps<T> {
    return (this.knownMaps ??= mapsOfBasis(this.ring, this.basis.polynomials));
  }

  get monomials(): readonly Monomial[] {
    return this.maps.monomials;
  }

  get elements(): readonly Polynomial<T>[] {
    return (this.knownElements ??= this.monomials.map((m) => this.ring.term(this.field.one, m)));
  }

  normalForm(f: Polynomial<T>): Polynomial<T> {
    return this.basis.normalForm(f);
  }

  add(a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
    return this.normalForm(this.ring.add(a, b));
  }

  subtract(a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
    return this.normalForm(this.ring.subtract(a, b));
  }

  negate(a: Polynomial<T>): Polynomial<T> {
    return this.normalForm(a).negate();
  }

  multiply(a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
    return this.normalForm(this.ring.multiply(a, b));
  }

  isZero(a: Polynomial<T>): boolean {
    return this.normalForm(a).isZero();
  }

  equals(a: Polynomial<T>, b: Polynomial<T>): boolean {
    return this.subtract(a, b).isZero();
  }

  fromInteger(n: bigint | number): Polynomial<T> {
    return this.one.scale(this.field.fromInteger(n));
  }

  format(a: Polynomial<T>): string {
    return this.normalForm(a).toString();
  }

  coordinates(f: Polynomial<T>): T[] {
    const { monomials, coefficients } = this.normalForm(f);
    const vector = new Array<T>(this.dimension).fill(this.field.zero);
    monomials.forEach((monomial, k) => (vector[this.maps.indexOf(monomial)] = coefficients[k]));
    return vector;
  }

  fromCoordinates(coordinates: readonly T[]): Polynomial<T> {
    if (coordinates.length !== this.dimension) {
      throw new NullstelleError(
        "mismatch",
        `The algebra has dimension ${this.dimension}, but ${coordinates.length} coordinates were given.`,
      );
    }
    const { indices, values } = toSparse(this.field, coordinates);
    const monomials = indices.map((index) => this.monomials[index]);
    return fromSortedTerms(this.ring, values.toReversed(), monomials.reverse());
  }

  /** Multiplication by `f`. */
  operator(f: Polynomial<T>): Operator<T> {
    requireInRing(this.ring, f);
    const form = linearFormOf(f);
    return form ? this.maps.byLinearForm(form) : this.maps.byElement(this.coordinates(f));
  }

  /** The normal form of p(f), for a dense polynomial p. */
  substitute(p: readonly T[], f: Polynomial<T>): Polynomial<T> {
    return this.fromCoordinates(this.operator(f).applyPolynomial(p, this.maps.one()));
  }

  isUnit(f: Polynomial<T>): boolean {
    return rank(this.multiplicationMatrix(f)) === this.dimension;
  }

  inverse(f: Polynomial<T>): Polynomial<T> {
    const solution = solveLinear(this.multiplicationMatrix(f), this.maps.one());
    if (solution !== undefined) return this.fromCoordinates(solution);
    throw new NullstelleError(
      "division-by-zero",
      `${f} has no inverse: it vanishes at a solution.`,
    );
  }

  multiplicationMatrix(f: Polynomial<T>, { basis }: MatrixOptions<T> = {}): Matrix<T> {
    const standard = this.operator(f).toMatrix();
    if (basis === undefined) return standard;
    const rows = basis.map((element) => this.coordinates(element));
    const change = fromRows(this.field, rows, this.dimension).transpose();
    const isBasis = basis.length === this.dimension && rank(change) === this.dimension;
    const changed = isBasis ? solveMatrix(change, standard.multiply(change)) : undefined;
    if (changed !== undefined) return changed;
    throw new NullstelleError(
      "invalid-argument",
      `The ${basis.length} polynomials are no basis of this algebra of dimension ${this.dimension}.`,
    );
  }

  trace(f: Polynomial<T>): T {
    return dot(this.field, this.maps.traceFunctional(), this.coordinates(f));
  }

  norm(f: Polynomial<T>): T {
    return determinant(this.multiplicationMatrix(f));
  }

  characteristicPolynomial(f: Polynomial<T>): readonly T[] {
    return characteristicPolynomial(this.multiplicationMatrix(f));
  }

  minimalPolynomial(f: Polynomial<T>): readonly T[] {
    const operator = this.operator(f);
    return powerRelations(this.field, this.maps.one(), (v) => operator.apply(v)).minimalPolynomial;
  }
}

/** The coefficients of `f` by variable, if all its terms have degree 1. */
function linearFormOf<T>(f: Polynomial<T>): T[] | undefined {
  const { field, variables } = f.ring;
  if (f.degree() > 1 || f.monomials.some((monomial) => !monomial.includes(1))) return undefined;
  const form = variables.map(() => field.zero);
  f.monomials.forEach((monomial, k) => (form[monomial.indexOf(1)] = f.coefficients[k]));
  return form;
}

/** The sum of form[i] times the i-th variable. */
export function fromLinearForm<T>(ring: PolynomialRing<T>, form: readonly T[]): Polynomial<T> {
  const { indices, values } = toSparse(ring.field, form);
  return ring.fromTerms(
    indices.map((i, k) => ({ coefficient: values[k], monomial: ring.variable(i).leadingMonomial })),
  );
}

function basisOf<T>(subject: ZeroDimensional<T>): GroebnerBasis<T> {
  if (typeof subject === "object" && subject !== null && "ring" in subject) {
    if ("polynomials" in subject) return subject;
    if ("basis" in subject) {
      return typeof subject.basis === "function" ? subject.basis() : subject.basis;
    }
  }
  throw new NullstelleError(
    "invalid-argument",
    "Expected an ideal, a Gröbner basis or a quotient algebra; ideal(ring, generators) makes one.",
  );
}

export function algebraOf<T>(subject: ZeroDimensional<T>): Algebra<T> {
  return subject instanceof Algebra ? subject : new Algebra(basisOf(subject));
}

/**
 * The algebra P/I. The unit ideal gives the algebra of dimension 0. Throws `not-zero-dimensional`
 * if I has infinitely many zeros, and `limit` if it has more than the limit `solutions`.
 */
export function quotientAlgebra<T>(
  subject: ZeroDimensional<T>,
  options: RunOptions = {},
): QuotientAlgebra<T> {
  return withRun(options, () => algebraOf(subject));
}

/** Whether the ideal has finitely many zeros, or none, over the algebraic closure. */
export function hasFinitelyManySolutions<T>(subject: ZeroDimensional<T>): boolean {
  return basisOf(subject).dimension <= 0;
}
