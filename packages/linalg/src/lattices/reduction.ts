import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { ZZ } from "@nullstelle/fields";
import { requireRectangular } from "../matrix.js";
import { addMultiple, dot, type Rows } from "../rows.js";

/** The integer nearest to a / b, for b > 0. */
export function roundedQuotient(a: bigint, b: bigint): bigint {
  return a < 0n ? -((b - 2n * a) / (2n * b)) : (2n * a + b) / (2n * b);
}

export function requireIntegerRows(rows: Rows<bigint>, columnCount: number): void {
  requireRectangular(rows, columnCount);
  const row = rows.findIndex((entries) => entries.some((entry) => typeof entry !== "bigint"));
  if (row < 0) return;
  throw new NullstelleError("invalid-argument", `Row ${row + 1} has an entry that is no bigint.`);
}

/**
 * The Gram-Schmidt data of a basis, in integers. `gram[k]` is the Gram determinant of the first k
 * vectors, so the k-th orthogonal vector has the squared length gram[k + 1] / gram[k]; and
 * `lambda[k][j]` is gram[j + 1] times the Gram-Schmidt coefficient.
 */
export class IntegralOrthogonalization {
  readonly gram: bigint[] = [1n];
  readonly lambda: bigint[][] = [];

  /** Takes in the next vector of `basis`. */
  extend(basis: Rows<bigint>): void {
    const { gram, lambda } = this;
    const k = lambda.length;
    lambda.push([]);
    for (let j = 0; j <= k; j++) {
      checkDeadline();
      let u = dot(ZZ, basis[k], basis[j]);
      for (let i = 0; i < j; i++) u = (gram[i + 1] * u - lambda[k][i] * lambda[j][i]) / gram[i];
      (j < k ? lambda[k] : gram).push(u);
    }
    if (gram[k + 1] !== 0n) return;
    throw new NullstelleError(
      "invalid-argument",
      `The vectors of a lattice basis must be independent, but vector ${k + 1} depends on the earlier ones.`,
    );
  }
}

/**
 * An LLL-reduced basis (δ = 99/100) of the lattice that the independent integer vectors span.
 * The integral form of the algorithm: every step is exact.
 */
export function reduceLattice(vectors: readonly (readonly bigint[])[]): bigint[][] {
  requireIntegerRows(vectors, vectors?.[0]?.length ?? 0);
  const basis = vectors.map((vector) => vector.slice());
  const orthogonalization = new IntegralOrthogonalization();
  const { gram, lambda } = orthogonalization;

  function shorten(k: number, j: number): void {
    const quotient = roundedQuotient(lambda[k][j], gram[j + 1]);
    if (quotient === 0n) return;
    addMultiple(ZZ, basis[k], -quotient, basis[j]);
    addMultiple(ZZ, lambda[k], -quotient, lambda[j]);
    lambda[k][j] -= quotient * gram[j + 1];
  }

  function swap(k: number): void {
    const link = lambda[k][k - 1];
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, -1), [...lambda[k - 1], link]];
    const determinant = (gram[k - 1] * gram[k + 1] + link * link) / gram[k];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (gram[k + 1] * row[k - 1] - link * old) / gram[k];
      row[k - 1] = (determinant * old + link * row[k]) / gram[k + 1];
    }
    gram[k] = determinant;
  }

  for (let k = 0; k < basis.length; k++) {
    checkDeadline();
    if (k === lambda.length) orthogonalization.extend(basis);
    if (k === 0) continue;
    shorten(k, k - 1);
    if (100n * (gram[k + 1] * gram[k - 1] + lambda[k][k - 1] ** 2n) < 99n * gram[k] ** 2n) {
      swap(k);
      k -= 2;
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
    }
  }
  return basis;
}
