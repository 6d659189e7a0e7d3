import { checkDeadline } from "@nullstelle/core/internal";
import type { Ring } from "@nullstelle/fields";
import { requireRectangular } from "./matrix.js";
import { dot } from "./rows.js";

/**
 * det(t - A) for a square array of rows over any commutative ring, constant term first.
 * Berkowitz's algorithm: about n^4 / 4 multiplications and no division.
 */
export function characteristicPolynomialOverRing<T>(
  ring: Ring<T>,
  rows: readonly (readonly T[])[],
): T[] {
  requireRectangular(rows, rows?.length);
  // That of the leading k by k block, highest power first.
  let polynomial = [ring.one];
  for (let k = 0; k < rows.length; k++) {
    const block = rows.slice(0, k);
    const series = [ring.one, ring.negate(rows[k][k])];
    let vector = block.map((row) => row[k]);
    for (let j = 0; j < k; j++) {
      series.push(ring.negate(dot(ring, rows[k], vector)));
      if (j === k - 1) break;
      vector = block.map((row) => {
        checkDeadline();
        return dot(ring, row, vector);
      });
    }
    polynomial = series.map((_, i) =>
      dot(ring, series.slice(0, i + 1).reverse(), polynomial.slice(0, i + 1)),
    );
  }
  return polynomial.reverse();
}

/**
 * Laplace expansion that computes each minor of the first rows once. Every product has an entry
 * as one factor, which suits polynomial entries. Gives up past `budget` nonzero minors of a size.
 */
function determinantByMinors<T>(
  ring: Ring<T>,
  rows: readonly (readonly T[])[],
  budget: number,
): T | undefined {
  const lastUse = rows.map((_, j) => rows.findLastIndex((row) => !ring.isZero(row[j])));
  let minors = new Map<bigint, T>([[0n, ring.one]]);
  for (const [i, row] of rows.entries()) {
    // A column that is zero below this row has to be used by now.
    const due = lastUse.reduce((set, last, j) => (last <= i ? set | (1n << BigInt(j)) : set), 0n);
    const next = new Map<bigint, T>();
    for (const [columns, minor] of minors) {
      checkDeadline();
      if (ring.isZero(minor)) continue;
      let odd = false;
      for (let j = row.length - 1; j >= 0; j--) {
        const larger = columns | (1n << BigInt(j));
        if (larger === columns) odd = !odd;
        else if (!ring.isZero(row[j]) && (larger & due) === due) {
          const [sum, term] = [next.get(larger) ?? ring.zero, ring.multiply(row[j], minor)];
          next.set(larger, odd ? ring.subtract(sum, term) : ring.add(sum, term));
        }
      }
      if (next.size > budget) return undefined;
    }
    minors = next;
  }
  return minors.values().next().value ?? ring.zero;
}

/**
 * The determinant of a square array of rows over any commutative ring, with no division: by
 * minors if it is small or sparse, else by Berkowitz's algorithm.
 */
export function determinantOverRing<T>(ring: Ring<T>, rows: readonly (readonly T[])[]): T {
  requireRectangular(rows, rows?.length);
  const expanded = determinantByMinors(ring, rows, 8 * rows.length ** 2);
  if (expanded !== undefined) return expanded;
  const [constant] = characteristicPolynomialOverRing(ring, rows);
  return rows.length % 2 === 0 ? constant : ring.negate(constant);
}
