import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { integerGcd } from "@nullstelle/fields/internal";

export type IntegerVector = readonly bigint[];

export function dot(a: IntegerVector, b: IntegerVector): bigint {
  return a.reduce((sum, entry, k) => sum + entry * b[k], 0n);
}

/** Divided by the gcd of its entries, with their signs kept. */
export function primitiveVector(vector: IntegerVector): bigint[] {
  const divisor = vector.reduce((gcd, entry) => integerGcd(gcd, entry), 0n);
  return vector.map((entry) => (divisor === 0n ? entry : entry / divisor));
}

/**
 * Farkas's lemma: y with y·ray ≥ 0 for all `rays` and y·target < 0, or `undefined` if `target` lies
 * in their cone. The first phase of the simplex method, with Bland's rule and fraction-free pivots.
 */
export function separatingFunctional(
  rays: readonly IntegerVector[],
  target: IntegerVector,
): bigint[] | undefined {
  const signs = target.map((entry) => (entry < 0n ? -1n : 1n));
  // The columns are the rays, one artificial variable for each row, and the right side.
  const rows = signs.map((sign, i) => [
    ...rays.map((ray) => sign * ray[i]),
    ...signs.map((_, j) => (i === j ? 1n : 0n)),
    sign * target[i],
  ]);
  const last = rays.length + rows.length;
  const basic = rows.map((_, i) => rays.length + i);
  const costs = Array.from({ length: last + 1 }, (_, j) =>
    j >= rays.length && j < last ? 0n : rows.reduce((sum, row) => sum - row[j], 0n),
  );
  let denominator = 1n;
  while (costs[last] !== 0n) {
    checkDeadline();
    const entering = costs.findIndex((cost, j) => j < rays.length && cost < 0n);
    if (entering < 0)
      return primitiveVector(signs.map((sign, i) => sign * (costs[rays.length + i] - denominator)));
    let leaving = -1;
    for (const [i, row] of rows.entries()) {
      if (row[entering] <= 0n) continue;
      const gain =
        leaving < 0
          ? 1n
          : rows[leaving][last] * row[entering] - row[last] * rows[leaving][entering];
      if (gain > 0n || (gain === 0n && basic[i] < basic[leaving])) leaving = i;
    }
    invariant(leaving >= 0, "the sum of the artificial variables is bounded below");
    const pivot = rows[leaving];
    for (const row of [...rows, costs]) {
      if (row === pivot) continue;
      const factor = row[entering];
      for (let j = 0; j <= last; j++)
        row[j] = (row[j] * pivot[entering] - factor * pivot[j]) / denominator;
    }
    denominator = pivot[entering];
    basic[leaving] = entering;
  }
  return undefined;
}
