import { checkDeadline } from "@nullstelle/core/internal";
import type { Field } from "@nullstelle/fields";
import { addMultiple, type EchelonRows, type Rows } from "../rows.js";

/** Gaussian elimination to rows that start with 1. `scale` is the signed product of the pivots. */
function triangulate<T>(
  field: Field<T>,
  source: Rows<T>,
  columnCount: number,
): EchelonRows<T> & { scale: T } {
  const rows = source.map((row) => row.slice());
  const pivots: number[] = [];
  let scale = field.one;
  for (let column = 0; column < columnCount && pivots.length < rows.length; column++) {
    const top = pivots.length;
    let found = top;
    while (found < rows.length && field.isZero(rows[found][column])) found++;
    if (found === rows.length) continue;
    const pivot = rows[found][column];
    scale = field.multiply(scale, found === top ? pivot : field.negate(pivot));
    const inverse = field.inverse(pivot);
    const pivotRow = rows[found].map((x) => (field.isZero(x) ? x : field.multiply(x, inverse)));
    rows[found] = rows[top];
    rows[top] = pivotRow;
    for (let i = found + 1; i < rows.length; i++) {
      checkDeadline();
      addMultiple(field, rows[i], field.negate(rows[i][column]), pivotRow, column);
    }
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots, scale };
}

export function echelonByElimination<T>(
  field: Field<T>,
  source: Rows<T>,
  columnCount: number,
): EchelonRows<T> {
  const { rows, pivots } = triangulate(field, source, columnCount);
  for (let k = rows.length - 1; k > 0; k--) {
    for (let i = 0; i < k; i++) {
      checkDeadline();
      addMultiple(field, rows[i], field.negate(rows[i][pivots[k]]), rows[k], pivots[k]);
    }
  }
  return { rows, pivots };
}

export function determinantByElimination<T>(field: Field<T>, rows: Rows<T>): T {
  const { pivots, scale } = triangulate(field, rows, rows.length);
  return pivots.length === rows.length ? scale : field.zero;
}
