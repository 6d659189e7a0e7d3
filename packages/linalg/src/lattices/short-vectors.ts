import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { innerProduct, reduceInDoubles, subtractMultiple } from "./floating.js";
import { IntegralOrthogonalization, reduceLattice } from "./reduction.js";

/**
 * Proved lower bounds on the squared lengths of the Gram-Schmidt vectors of the basis B, however
 * wrong the coefficients `mu` are.
 *
 * For any unit lower triangular X, the rows of C = XB have the Gram-Schmidt vectors of B. With X
 * near the inverse of `mu` they are nearly orthogonal. Scale the rows of C by the lengths of their
 * computed values. By Gershgorin's theorem and the usual bound on the rounding error of a sum, the
 * least singular value is then at least sqrt(1 - overlap) - error, and no row is closer than that
 * to the span of the others.
 */
export function orthogonalSquaresAtLeast(
  basis: readonly Float64Array[],
  mu: readonly Float64Array[],
): number[] {
  const count = basis.length;
  const rounding = (count + (basis[0]?.length ?? 0) + 8) * 2 ** -52;
  const basisLengths = basis.map((vector) => Math.sqrt(innerProduct(vector, vector)));
  const transform: Float64Array[] = [];
  const rows: Float64Array[] = [];
  const lengths: number[] = [];
  const overlaps = new Float64Array(count);
  let error = 0;
  for (let k = 0; k < count; k++) {
    checkDeadline();
    const x = new Float64Array(k + 1);
    x[k] = 1;
    for (let j = 0; j < k; j++) subtractMultiple(x, mu[k][j], transform[j], j + 1);
    const row = new Float64Array(basis[k].length);
    let magnitude = 0;
    for (let j = 0; j <= k; j++) {
      subtractMultiple(row, -x[j], basis[j], row.length);
      magnitude += Math.abs(x[j]) * basisLengths[j];
    }
    const length = Math.sqrt(innerProduct(row, row));
    error += (rounding * magnitude) / length;
    for (let j = 0; j < k; j++) {
      const cosine = Math.abs(innerProduct(row, rows[j])) / (length * lengths[j]) + rounding;
      overlaps[j] += cosine;
      overlaps[k] += cosine;
    }
    transform.push(x);
    rows.push(row);
    lengths.push(length);
  }
  const overlap = overlaps.reduce((most, sum) => Math.max(most, sum), 0);
  // The margin covers the rounding in this estimate itself. NaN fails the comparison.
  const singular = Math.sqrt(1 - overlap) - error - 2 ** -20;
  return lengths.map((length) => (singular > 0.5 ? (singular * length) ** 2 : 0));
}

export function shortVectorLatticeExactly(
  vectors: readonly Float64Array[],
  squaredBound: number,
): Float64Array[] {
  const basis = reduceLattice(vectors.map((vector) => Array.from(vector, BigInt)));
  const orthogonalization = new IntegralOrthogonalization();
  basis.forEach(() => orthogonalization.extend(basis));
  const { gram } = orthogonalization;
  const bound = BigInt(Math.ceil(squaredBound));
  const count = basis.findLastIndex((_, k) => gram[k + 1] <= bound * gram[k]) + 1;
  const kept = basis.slice(0, count).map((vector) => Float64Array.from(vector, Number));
  invariant(
    kept.every((vector) => vector.every(Number.isSafeInteger)),
    "a reduced basis fits in doubles",
  );
  return kept;
}

/**
 * A reduced basis of a sublattice that holds every vector whose squared length is at most
 * `squaredBound`: LLL, then the last vectors are dropped while their Gram-Schmidt vectors are
 * longer. The result is proved. The vectors must be independent, with integer entries below 2^52,
 * and are overwritten. It is fast if they span some 20 bits more than a reduced basis.
 */
export function shortVectorLattice(vectors: Float64Array[], squaredBound: number): Float64Array[] {
  const data = reduceInDoubles(vectors);
  if (data === undefined) return shortVectorLatticeExactly(vectors, squaredBound);
  const count = data.squares.findLastIndex((square) => square <= 1.01 * squaredBound) + 1;
  if (count === vectors.length) return vectors;
  const squares = orthogonalSquaresAtLeast(vectors, data.mu);
  return squares.slice(count).every((square) => square > squaredBound)
    ? vectors.slice(0, count)
    : shortVectorLatticeExactly(vectors, squaredBound);
}
