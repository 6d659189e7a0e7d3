import { checkDeadline, requireCount } from "@nullstelle/core/internal";
import { ZZ } from "@nullstelle/fields";
import { addMultiple, dot, unitVector } from "../rows.js";
import { reduceLattice, requireIntegerRows, roundedQuotient } from "./reduction.js";

/** A basis of the vectors of a lattice on which a linear form vanishes. Changes `basis`. */
function cut(basis: bigint[][], form: readonly bigint[]): bigint[][] {
  const values = basis.map((vector) => dot(ZZ, form, vector));
  const size = (i: number): bigint => (values[i] < 0n ? -values[i] : values[i]);
  // Euclid's algorithm on all the values at once.
  for (;;) {
    checkDeadline();
    const nonzero = [...values.keys()].filter((i) => values[i] !== 0n);
    if (nonzero.length <= 1) return basis.filter((_, i) => values[i] === 0n);
    const least = nonzero.reduce((best, i) => (size(i) < size(best) ? i : best));
    const sign = values[least] < 0n ? -1n : 1n;
    for (const i of nonzero.filter((index) => index !== least)) {
      const quotient = sign * roundedQuotient(values[i], size(least));
      values[i] -= quotient * values[least];
      addMultiple(ZZ, basis[i], -quotient, basis[least]);
    }
  }
}

/**
 * An LLL-reduced basis of the lattice of all integer solutions of Ax = 0, for the rows of A.
 * `columnCount` is needed only if there is no row.
 */
export function integerKernel(
  rows: readonly (readonly bigint[])[],
  columnCount: number = rows?.[0]?.length ?? 0,
): bigint[][] {
  requireCount(columnCount, "The number of columns");
  requireIntegerRows(rows, columnCount);
  const whole = Array.from({ length: columnCount }, (_, i) => unitVector(ZZ, columnCount, i));
  // Reducing after each equation keeps the entries short.
  return rows.reduce<bigint[][]>((basis, form) => reduceLattice(cut(basis, form)), whole);
}
