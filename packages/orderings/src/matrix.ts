import { NullstelleError } from "@nullstelle/core";
import { clearColumn } from "./bareiss.js";
import type { TermOrdering } from "./ordering.js";
import { compareByRow, sparseRow } from "./rows.js";

function hasIndependentColumns(matrix: readonly (readonly number[])[], width: number): boolean {
  let rows = matrix.map((row) => row.map(BigInt));
  let previous = 1n;
  for (let column = 0; column < width; column++) {
    const pivot = rows.find((row) => row[column] !== 0n);
    if (pivot === undefined) return false;
    rows = clearColumn(rows, pivot, column, previous);
    previous = pivot[column];
  }
  return true;
}

function refuse(reason: string): never {
  throw new NullstelleError("invalid-argument", `The matrix gives no term ordering: ${reason}.`);
}

/**
 * Compares the products of the integer `matrix` with the exponent vectors lexicographically.
 * The columns, one for each variable, must be linearly independent, and the first non-zero entry
 * of each positive.
 */
export function matrixOrdering(matrix: readonly (readonly number[])[]): TermOrdering {
  if (!Array.isArray(matrix) || !matrix.every(Array.isArray)) refuse("it is no list of rows");
  const variableCount = matrix[0]?.length ?? 0;
  if (matrix.some((row) => row.length !== variableCount)) refuse("its rows differ in length");
  const rows = matrix.map(sparseRow).filter((row) => row.variables.length > 0);
  for (let column = 0; column < variableCount; column++) {
    if ((matrix.find((row) => row[column] !== 0)?.[column] ?? 0) < 0) {
      refuse(`the first non-zero entry of column ${column + 1} is negative`);
    }
  }
  if (!hasIndependentColumns(matrix, variableCount)) refuse("its columns are linearly dependent");
  return {
    name: `matrix(${JSON.stringify(matrix)})`,
    variableCount,
    compare(a, b) {
      for (const row of rows) {
        const sign = compareByRow(row, a, b);
        if (sign !== 0) return sign;
      }
      return 0;
    },
    weightRows: () => [...rows],
  };
}
