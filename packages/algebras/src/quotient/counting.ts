import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { power, univariate, type Rational } from "@nullstelle/fields";
import { isRationals } from "@nullstelle/fields/internal";
import { kernelBasis } from "@nullstelle/groebner/internal";
import { characteristicPolynomial, type Matrix } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import type { Polynomial, VariableReference } from "@nullstelle/polynomials";
import { fromDense } from "@nullstelle/polynomials/internal";
import { radical } from "../decomposition/radical.js";
import { isSeparable, reducedAlgebra } from "../decomposition/seidenberg.js";
import { algebraOf, type Algebra } from "./algebra.js";
import type { ZeroDimensional } from "./types.js";

/** The monic polynomial of least degree in the ideal that involves only this variable. */
export function eliminant<T>(
  subject: ZeroDimensional<T>,
  variable: VariableReference,
): Polynomial<T> {
  const algebra = algebraOf(subject);
  const { ring } = algebra;
  return fromDense(ring, algebra.minimalPolynomial(ring.variable(variable)), variable);
}

/**
 * f^q for a power q ≥ D of the characteristic. Over the algebraic closure it is constant on each
 * local factor, and tells the same solutions apart as f does.
 */
function separablePower<T>(algebra: Algebra<T>, f: Polynomial<T>): Polynomial<T> {
  let result = f;
  for (let q = 1n; q < algebra.dimension; q *= algebra.characteristic) {
    result = power(algebra, result, algebra.characteristic);
  }
  return result;
}

/** The number of distinct solutions over the algebraic closure. Nothing has to be factored. */
export function solutionCount<T>(subject: ZeroDimensional<T>, options: RunOptions = {}): number {
  return withRun(options, () => {
    const algebra = algebraOf(subject);
    const { field, ring } = algebra;
    if (field.characteristic === 0n || field.size !== undefined) {
      return algebraOf(radical(algebra)).dimension;
    }
    const { reduced, inseparableCount } = reducedAlgebra(algebra);
    if (inseparableCount === 0) return reduced.dimension;
    const operators = ring.variables.map((_, i) =>
      reduced.operator(separablePower(reduced, ring.variable(i))),
    );
    const subalgebra = kernelBasis(ring, reduced.maps.one(), (v, i) => operators[i].apply(v));
    return subalgebra.monomials.length;
  });
}

/**
 * Whether `element` takes a different value at each solution. For a variable x, this says that the
 * ideal is in normal x-position.
 */
export function separatesSolutions<T>(
  subject: ZeroDimensional<T>,
  element: Polynomial<T>,
): boolean {
  const algebra = algebraOf(subject);
  const { field } = algebra;
  let values = univariate.squarefreePart(field, algebra.minimalPolynomial(element));
  if (!isSeparable(field, values)) {
    values = [...algebra.minimalPolynomial(separablePower(algebra, element))];
  }
  return values.length - 1 === algebra.dimension || values.length - 1 === solutionCount(algebra);
}

/**
 * Hermite's symmetric matrix: the traces of `weight` times the products of two basis monomials. In
 * characteristic 0 its rank is the number of distinct solutions at which `weight` is not zero.
 */
export function traceForm<T>(subject: ZeroDimensional<T>, weight?: Polynomial<T>): Matrix<T> {
  const algebra = algebraOf(subject);
  const { field, maps } = algebra;
  const trace = maps.traceFunctional();
  const functional = weight === undefined ? trace : algebra.operator(weight).applyTransposed(trace);
  return fromRows(field, maps.bilinearForm(functional), algebra.dimension);
}

/** All eigenvalues of a symmetric matrix are real, so Descartes' rule of signs is exact. */
function signature(symmetric: Matrix<Rational>): number {
  const coefficients = characteristicPolynomial(symmetric);
  const signs = coefficients.filter((c) => c.numerator !== 0n).map((c) => c.numerator > 0n);
  const positive = signs.filter((sign, k) => k > 0 && sign !== signs[k - 1]).length;
  const zero = coefficients.findIndex((c) => c.numerator !== 0n);
  return positive - (symmetric.rowCount - zero - positive);
}

/** Which real solutions to count. */
export interface RealCountOptions {
  /** Counts only those at which this polynomial is positive. */
  readonly positive?: Polynomial<Rational>;
}

/**
 * The number of distinct real solutions of a system over QQ, as the signature of its trace form.
 * No root is approximated.
 */
export function realSolutionCount(
  subject: ZeroDimensional<Rational>,
  { positive }: RealCountOptions = {},
): number {
  const algebra = algebraOf(subject);
  const { name } = algebra.field;
  if (!isRationals(algebra.field)) {
    throw new NullstelleError("invalid-argument", `Real solutions need the field QQ, not ${name}.`);
  }
  if (positive === undefined) return signature(traceForm(algebra));
  // The signature with a weight is the sum of its signs at the real solutions.
  const square = algebra.multiply(positive, positive);
  return (signature(traceForm(algebra, positive)) + signature(traceForm(algebra, square))) / 2;
}
