import { checkDeadline } from "@nullstelle/core/internal";
import { univariate, type ExtensionField } from "@nullstelle/fields";
import type { Algorithms } from "./algorithms.js";
import type { EchelonRows, Rows } from "./rows.js";

/**
 * The reduced echelon form over K[a]/(m) from one over K. Each column becomes its multiples by
 * 1, a, a², ..., written in coordinates. Their span over K is its span over the extension, so the
 * pivots come in whole blocks, and the first column of a block holds the relation sought.
 */
export function echelonOverBase<T>(
  field: ExtensionField<T>,
  echelon: Algorithms<T>["echelon"],
  rows: Rows<readonly T[]>,
  columnCount: number,
): EchelonRows<readonly T[]> {
  const { base, degree, generator } = field;
  const expanded = rows.flatMap((row) => {
    checkDeadline();
    const multiples = row.flatMap((entry) => {
      const block = [entry];
      for (let k = 1; k < degree; k++) block.push(field.multiply(block[k - 1], generator));
      return block;
    });
    return Array.from({ length: degree }, (_, k) => multiples.map((x) => x[k] ?? base.zero));
  });
  const reduced = echelon(expanded, columnCount * degree);
  const pivots = reduced.pivots.filter((j) => j % degree === 0).map((j) => j / degree);
  return {
    pivots,
    rows: pivots.map((_, i) => {
      const block = reduced.rows.slice(i * degree, (i + 1) * degree);
      return Array.from({ length: columnCount }, (_, j) =>
        univariate.normalize(
          base,
          block.map((row) => row[j * degree]),
        ),
      );
    }),
  };
}
