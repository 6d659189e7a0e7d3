import { NullstelleError } from "@nullstelle/core";
import { enforceLimit, requireCount } from "@nullstelle/core/internal";
import { clearColumn } from "./bareiss.js";
import { requireVariableCount } from "./composite.js";
import type { TermOrdering } from "./ordering.js";

function nonzeroRows(ordering: TermOrdering, variableCount: number): bigint[][] {
  requireVariableCount(ordering, variableCount);
  const rows = ordering.weightRows?.(variableCount);
  if (rows === undefined) {
    throw new NullstelleError("unsupported", `The ordering ${ordering.name} has no weight rows.`);
  }
  return rows
    .map(({ variables, weights }) => {
      const row = new Array<bigint>(variableCount).fill(0n);
      variables.forEach((variable, k) => (row[variable] += BigInt(weights[k])));
      return row;
    })
    .filter((row) => row.some((entry) => entry !== 0n));
}

/**
 * Whether two orderings compare all monomials in `variableCount` variables alike, whatever their
 * names. Both need weight rows. They agree if their first rows are positive multiples of each
 * other, and the other rows agree on the kernel of those.
 */
export function orderingsAgree(a: TermOrdering, b: TermOrdering, variableCount: number): boolean {
  requireCount(variableCount, "The number of variables");
  enforceLimit("expansion", variableCount ** 2, "The number of weights");
  let left = nonzeroRows(a, variableCount);
  let right = nonzeroRows(b, variableCount);
  let previous = 1n;
  while (left.length > 0 && right.length > 0) {
    const [pivot, other] = [left[0], right[0]];
    const column = pivot.findIndex((entry) => entry !== 0n);
    if (pivot[column] * other[column] <= 0n) return false;
    if (pivot.some((entry, k) => entry * other[column] !== other[k] * pivot[column])) return false;
    left = clearColumn(left, pivot, column, previous);
    right = clearColumn(right, pivot, column, previous);
    previous = pivot[column];
  }
  return left.length === right.length;
}
