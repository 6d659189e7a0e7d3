import { checkDeadline } from "@nullstelle/core/internal";

// Lattice bases whose entries are integers held in doubles. Rounding errors can spoil how well a
// basis is reduced, but never which lattice it spans.

export function innerProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Subtracts `factor` times the first `count` entries of `source` from `target`. */
export function subtractMultiple(
  target: Float64Array,
  factor: number,
  source: Float64Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) target[i] -= factor * source[i];
}

/** Approximate Gram-Schmidt coefficients, and the squared lengths of the orthogonal vectors. */
export interface Orthogonalization {
  readonly mu: Float64Array[];
  readonly squares: Float64Array;
}

/** The modified Gram-Schmidt process. */
export function orthogonalize(basis: readonly Float64Array[]): Orthogonalization {
  const squares = new Float64Array(basis.length);
  const orthogonal: Float64Array[] = [];
  const mu = basis.map((vector, k) => {
    checkDeadline();
    const [rest, coefficients] = [vector.slice(), new Float64Array(basis.length)];
    for (let j = 0; j < k; j++) {
      coefficients[j] = innerProduct(rest, orthogonal[j]) / squares[j];
      subtractMultiple(rest, coefficients[j], orthogonal[j], rest.length);
    }
    orthogonal.push(rest);
    squares[k] = innerProduct(rest, rest);
    return coefficients;
  });
  return { mu, squares };
}

function largestEntry(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}

const EXACT = 2 ** 52;

/**
 * One run of LLL that updates its Gram-Schmidt data without ever recomputing them. Returns the
 * number of swaps, or `undefined` if an integer operation would not have been exact.
 */
function sweep(basis: Float64Array[], { mu, squares }: Orthogonalization): number | undefined {
  // Upper bounds on the entries of each vector, made sharp only when they come near 2^52.
  const sizes = basis.map(largestEntry);

  function shorten(k: number, j: number): boolean {
    if (Math.abs(mu[k][j]) <= 0.51) return true;
    const quotient = Math.round(mu[k][j]);
    if (!(sizes[k] + Math.abs(quotient) * sizes[j] < EXACT)) {
      sizes[k] = largestEntry(basis[k]);
      sizes[j] = largestEntry(basis[j]);
    }
    sizes[k] += Math.abs(quotient) * sizes[j];
    if (!(sizes[k] < EXACT)) return false;
    subtractMultiple(basis[k], quotient, basis[j], basis[j].length);
    subtractMultiple(mu[k], quotient, mu[j], j);
    mu[k][j] -= quotient;
    return true;
  }

  function swap(k: number, square: number): void {
    const link = mu[k][k - 1];
    const newLink = (link * squares[k - 1]) / square;
    squares[k] *= squares[k - 1] / square;
    squares[k - 1] = square;
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [sizes[k - 1], sizes[k]] = [sizes[k], sizes[k - 1]];
    [mu[k - 1], mu[k]] = [mu[k], mu[k - 1]];
    mu[k][k - 1] = newLink;
    for (let i = k + 1; i < mu.length; i++) {
      const row = mu[i];
      const old = row[k];
      row[k] = row[k - 1] - link * old;
      row[k - 1] = old + newLink * row[k];
    }
  }

  let swaps = 0;
  for (let k = 1; k < basis.length; k++) {
    for (let j = k - 1; j >= 0; j--) if (!shorten(k, j)) return undefined;
    const square = squares[k] + mu[k][k - 1] ** 2 * squares[k - 1];
    if (!(square > 0)) return undefined;
    if (square >= 0.95 * squares[k - 1]) continue;
    swap(k, square);
    k = Math.max(k - 2, 0);
    if (++swaps % 256 === 0) checkDeadline();
  }
  return swaps;
}

/**
 * LLL-reduces independent vectors in place, until fresh Gram-Schmidt data ask for no swap.
 * Returns those data, or `undefined` if doubles do not suffice.
 */
export function reduceInDoubles(basis: Float64Array[]): Orthogonalization | undefined {
  for (let round = 0; round < 10; round++) {
    const data = orthogonalize(basis);
    const swaps = sweep(basis, data);
    if (swaps === undefined) return undefined;
    if (swaps === 0) return data;
  }
  return undefined;
}
