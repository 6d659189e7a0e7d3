import { bitLength, wordResidue, multiplyModulo, absolute } from "@nullstelle/fields/internal";
import { reducedEchelonForm } from "@nullstelle/kernels/internal";

/** How many fractions are reconstructed together. */
export const PROBES = 7;
const SIZE = PROBES + 1;
const MOST_SWAPS = 2000;

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < SIZE; k++) sum += a[k] * b[k];
  return sum;
}

/**
 * Reduces the rows of `transform` times `basis` by the algorithm LLL, working on `transform`.
 * Rounding can only make the reduction worse; the result is false if it got out of hand.
 */
function reduceInDoubles(transform: number[][], basis: readonly number[][]): boolean {
  const columns = basis.map((_, j) => basis.map((row) => row[j]));
  const vectors = transform.map((row) => columns.map((column) => dot(row, column)));
  const orthogonal = vectors.map((vector) => [...vector]);
  const norms = vectors.map(() => 0);
  for (let k = 0, swaps = 0; k < SIZE;) {
    const rest = orthogonal[k];
    for (let c = 0; c < SIZE; c++) rest[c] = vectors[k][c];
    let last = 0;
    for (let j = k - 1; j >= 0; j--) {
      const quotient = Math.round(dot(vectors[k], orthogonal[j]) / norms[j]);
      for (let c = 0; quotient !== 0 && c < SIZE; c++) {
        const product = quotient * transform[j][c];
        if (!(Math.abs(product) + Math.abs(transform[k][c]) < 2 ** 52)) return false;
        transform[k][c] -= product;
        vectors[k][c] -= quotient * vectors[j][c];
      }
      const share = dot(rest, orthogonal[j]) / norms[j];
      for (let c = 0; c < SIZE; c++) rest[c] -= share * orthogonal[j][c];
      if (j === k - 1) last = share - quotient;
    }
    norms[k] = dot(rest, rest);
    if (k === 0 || norms[k] >= (0.75 - last * last) * norms[k - 1]) {
      k++;
      continue;
    }
    if (++swaps > MOST_SWAPS) return false;
    [vectors[k], vectors[k - 1]] = [vectors[k - 1], vectors[k]];
    [transform[k], transform[k - 1]] = [transform[k - 1], transform[k]];
    k--;
  }
  return true;
}

/**
 * Finds the common denominator d of k = PROBES fractions r_j from their residues.
 *
 * The vectors (d, n_1, ..., n_k) with n_j ≡ d r_j modulo M form a lattice of determinant M^k.
 * If d and the numerators have B bits, theirs is the shortest vector once M has B (1 + 1/k) bits,
 * where one fraction alone needs 2B. Each prime passes to a sublattice, and as in Lehmer's gcd the
 * reduction is found in doubles and applied to the integers once.
 */
export class DenominatorLattice {
  private basis: bigint[][] | undefined = Array.from({ length: SIZE }, (_, i) =>
    Array.from({ length: SIZE }, (_, j) => (i === j ? 1n : 0n)),
  );

  /** Takes in one prime. Returns a candidate if the shortest vector already fitted it. */
  add(prime: number, residues: readonly number[]): bigint | undefined {
    const { basis } = this;
    if (basis === undefined) return undefined;
    const conditions = new Int32Array(PROBES * SIZE);
    basis.forEach((vector, i) => {
      const denominator = wordResidue(vector[0], prime);
      residues.forEach((residue, j) => {
        const defect =
          wordResidue(vector[j + 1], prime) - multiplyModulo(denominator, residue, prime);
        conditions[j * SIZE + i] = defect < 0 ? defect + prime : defect;
      });
    });
    const fitted = residues.every((_, j) => conditions[j * SIZE] === 0);
    const { pivots, entries } = reducedEchelonForm(prime, conditions, PROBES, SIZE);
    const free = basis.findIndex((_, i) => pivots[i] !== i);
    const transform = basis.map((_, i) =>
      basis.map((_, j): number => (i !== j ? 0 : i === free ? 1 : prime)),
    );
    pivots.forEach((pivot, row) => (transform[free][pivot] = -entries[row * SIZE + free]));

    const bits = Math.max(...basis[SIZE - 1].map(bitLength));
    const shift = BigInt(Math.max(0, bits - 200));
    const leading = basis.map((vector) => vector.map((entry) => Number(entry >> shift)));
    this.basis = reduceInDoubles(transform, leading)
      ? transform.map((row) => combine(row, basis))
      : undefined;
    return fitted && basis[0][0] !== 0n ? absolute(basis[0][0]) : undefined;
  }
}

function combine(factors: readonly number[], basis: readonly bigint[][]): bigint[] {
  const exact = factors.map(BigInt);
  return basis.map((_, j) => basis.reduce((sum, vector, i) => sum + exact[i] * vector[j], 0n));
}
