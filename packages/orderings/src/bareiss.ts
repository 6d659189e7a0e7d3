import { checkDeadline } from "@nullstelle/core/internal";

/**
 * One step of Bareiss's fraction-free elimination, where `previous` is the pivot entry of the step
 * before, or 1. Rows are only scaled by positive numbers, and those that vanish are dropped. This
 * package lies below fields and linear algebra.
 */
export function clearColumn(
  rows: readonly bigint[][],
  pivot: readonly bigint[],
  column: number,
  previous: bigint,
): bigint[][] {
  checkDeadline();
  const lead = pivot[column];
  const divisor = lead < 0n === previous < 0n ? previous : -previous;
  return rows
    .map((row) =>
      row[column] === 0n && lead === divisor
        ? row
        : row.map((entry, k) => (entry * lead - pivot[k] * row[column]) / divisor),
    )
    .filter((row) => row.some((entry) => entry !== 0n));
}
