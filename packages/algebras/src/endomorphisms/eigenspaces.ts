import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { factor, rootsInField } from "@nullstelle/factor";
import { univariate, type Field } from "@nullstelle/fields";
import { requireElements } from "@nullstelle/fields/internal";
import {
  bigKernel,
  characteristicPolynomial,
  evaluateAtMatrix,
  kernel,
  minimalPolynomial,
  type Matrix,
  type Subspace,
} from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";

/** An irreducible factor p of the characteristic polynomial of a matrix A. */
export interface Eigenfactor<T> {
  /** Monic, constant term first. */
  readonly factor: readonly T[];
  /** The exponent of p in the characteristic polynomial. */
  readonly multiplicity: number;
  /** The exponent of p in the minimal polynomial. */
  readonly index: number;
}

/** A root of the characteristic polynomial that lies in the field. */
export interface Eigenvalue<T> {
  readonly value: T;
  /** Its algebraic multiplicity. */
  readonly multiplicity: number;
}

/** The eigenfactors of a square matrix, by increasing degree. The field must allow factoring. */
export function eigenfactors<T>(a: Matrix<T>): Eigenfactor<T>[] {
  const { field } = a;
  const { factors } = factor(field, characteristicPolynomial(a));
  if (factors.every(({ multiplicity }) => multiplicity === 1)) {
    return factors.map((entry) => ({ ...entry, index: 1 }));
  }
  let rest = minimalPolynomial(a);
  return factors.map((entry) => {
    for (let index = 0; ; index++) {
      const { quotient, remainder } = univariate.divideWithRemainder(field, rest, entry.factor);
      if (remainder.length > 0) return { ...entry, index };
      rest = quotient;
    }
  });
}

/** The eigenvalues of a square matrix that lie in its field; over QQ and GF(p), increasing. */
export function eigenvalues<T>(a: Matrix<T>): Eigenvalue<T>[] {
  return rootsInField(a.field, characteristicPolynomial(a)).map(({ root, multiplicity }) => ({
    value: root,
    multiplicity,
  }));
}

function valueAt<T>(a: Matrix<T>, eigenfactor: readonly T[]): Matrix<T> {
  if (!Array.isArray(eigenfactor)) {
    throw new NullstelleError(
      "invalid-argument",
      "An eigenfactor is a list of coefficients; that of the eigenvalue c is [-c, 1].",
    );
  }
  return evaluateAtMatrix(eigenfactor, a);
}

/**
 * The kernel of p(A), for the polynomial p given from the constant term up. For p = t - c these
 * are the eigenvectors of c and zero. It is zero if p has no eigenfactor among its factors.
 */
export function eigenspace<T>(a: Matrix<T>, eigenfactor: readonly T[]): Subspace<T> {
  return kernel(valueAt(a, eigenfactor));
}

/**
 * The big kernel of p(A). The whole space is the direct sum of these over the eigenfactors p, and
 * each has the dimension deg p times the multiplicity of p.
 */
export function generalizedEigenspace<T>(a: Matrix<T>, eigenfactor: readonly T[]): Subspace<T> {
  return bigKernel(valueAt(a, eigenfactor));
}

/**
 * The minimal polynomial of f(A), given only the minimal polynomial of A. It is that of the
 * multiplication by f on K[t]/(minimal), and generates the elimination ideal of
 * (minimal(u), t - f(u)).
 */
export function minimalPolynomialOfImage<T>(
  field: Field<T>,
  minimal: readonly T[],
  f: readonly T[],
): readonly T[] {
  requireElements(field, minimal, "the minimal polynomial");
  requireElements(field, f, "the polynomial");
  const degree = minimal.length - 1;
  let multiple = univariate.remainder(field, f, minimal);
  const rows = Array.from({ length: degree }, () => {
    checkDeadline();
    const row = Array.from({ length: degree }, (_, i) => multiple[i] ?? field.zero);
    multiple = univariate.remainder(
      field,
      univariate.normalize(field, [field.zero, ...multiple]),
      minimal,
    );
    return row;
  });
  return minimalPolynomial(fromRows(field, rows, degree));
}
