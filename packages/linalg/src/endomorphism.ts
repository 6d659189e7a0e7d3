import { requireElements } from "@nullstelle/fields/internal";
import { algorithmsFor } from "./algorithms.js";
import { fromRows, identityMatrix, requireSquare, zeroMatrix, type Matrix } from "./matrix.js";
import { addMultiple } from "./rows.js";
import { image, kernel, type Subspace } from "./subspace.js";
import { rank } from "./systems.js";

/** det(t - A), constant term first. Cost: O(n^3) field operations. */
export function characteristicPolynomial<T>(a: Matrix<T>): readonly T[] {
  requireSquare(a, "The characteristic polynomial");
  return algorithmsFor(a.field).characteristicPolynomial(a.rows);
}

/** The monic f of least degree with f(A) = 0, constant term first. */
export function minimalPolynomial<T>(a: Matrix<T>): readonly T[] {
  requireSquare(a, "The minimal polynomial");
  return algorithmsFor(a.field).minimalPolynomial(a.rows);
}

/** Whether the minimal and the characteristic polynomial agree. */
export function isNonDerogatory<T>(a: Matrix<T>): boolean {
  return minimalPolynomial(a).length === a.rowCount + 1;
}

/**
 * f(A), for f given from the constant term up. Paterson and Stockmeyer's method: about
 * 2 sqrt(deg f) matrix products.
 */
export function evaluateAtMatrix<T>(f: readonly T[], a: Matrix<T>): Matrix<T> {
  requireSquare(a, "Evaluating a polynomial");
  const { field, rowCount: size } = a;
  requireElements(field, f, "the polynomial");
  const step = Math.max(Math.ceil(Math.sqrt(f.length)), 1);
  const powers = [identityMatrix(field, size), a];
  while (powers.length < (f.length > step ? step + 1 : step)) {
    powers.push(powers[powers.length - 1].multiply(a));
  }
  let value: Matrix<T> | undefined;
  for (let start = (Math.ceil(f.length / step) - 1) * step; start >= 0; start -= step) {
    const carried = value?.multiply(powers[step]) ?? zeroMatrix(field, size, size);
    const coefficients = f.slice(start, start + step);
    const rows = carried.rows.map((source, i) => {
      const row = source.slice();
      coefficients.forEach((c, k) => addMultiple(field, row, c, powers[k].rows[i]));
      return row;
    });
    value = fromRows(field, rows, size);
  }
  return value ?? zeroMatrix(field, size, size);
}

/** A power of A whose rank no further power lowers. */
function stablePower<T>(a: Matrix<T>, what: string): Matrix<T> {
  requireSquare(a, what);
  let [power, powerRank] = [a, rank(a)];
  while (powerRank > 0 && powerRank < a.rowCount) {
    const square = power.multiply(power);
    const squareRank = rank(square);
    if (squareRank === powerRank) break;
    [power, powerRank] = [square, squareRank];
  }
  return power;
}

/** The vectors that some power of A maps to zero. */
export function bigKernel<T>(a: Matrix<T>): Subspace<T> {
  return kernel(stablePower(a, "The big kernel"));
}

/**
 * The intersection of the images of all powers of A. By Fitting's lemma it is a complement of the
 * big kernel, and A is invertible on it.
 */
export function smallImage<T>(a: Matrix<T>): Subspace<T> {
  return image(stablePower(a, "The small image"));
}
