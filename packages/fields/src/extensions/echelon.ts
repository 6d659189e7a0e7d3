import { checkDeadline } from "@nullstelle/core/internal";
import { reducedEchelonForm } from "@nullstelle/kernels/internal";
import type { Field } from "../ring.js";
import { wordPrimeOf } from "../traits.js";

/**
 * The nonzero rows of the reduced echelon form and their pivot columns. The linear algebra package
 * is built on this one, so the small systems inside a field are solved here.
 */
export function reducedRows<T>(
  field: Field<T>,
  matrix: readonly (readonly T[])[],
): { rows: T[][]; pivots: number[] } {
  const width = matrix[0].length;
  const p = wordPrimeOf(field);
  if (p !== undefined && width > 16) {
    const flat = new Int32Array(matrix.length * width);
    matrix.forEach((row, i) => flat.set(row as readonly number[], i * width));
    const { pivots, entries } = reducedEchelonForm(p, flat, matrix.length, width);
    const rows = pivots.map((_, i) => [...entries.subarray(i * width, (i + 1) * width)] as T[]);
    return { rows, pivots };
  }
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  for (let column = 0; column < width; column++) {
    const rank = pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && !field.isZero(row[column]));
    if (found < 0) continue;
    const inverse = field.inverse(rows[found][column]);
    const pivotRow = rows[found].map((c) => field.multiply(c, inverse));
    rows[found] = rows[rank];
    rows[rank] = pivotRow;
    for (const row of rows) {
      const c = row[column];
      if (row === pivotRow || field.isZero(c)) continue;
      checkDeadline();
      for (let j = column; j < width; j++) {
        row[j] = field.subtract(row[j], field.multiply(c, pivotRow[j]));
      }
    }
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}
