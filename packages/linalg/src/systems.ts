import { NullstelleError } from "@nullstelle/core";
import { requireElements } from "@nullstelle/fields/internal";
import { algorithmsFor } from "./algorithms.js";
import {
  fromRows,
  requireLength,
  requireSameField,
  requireSquare,
  shapeOf,
  identityMatrix,
  type Matrix,
} from "./matrix.js";

/** A reduced row echelon form. */
export interface EchelonForm<T> {
  /** The nonzero rows: as many as the rank. */
  readonly matrix: Matrix<T>;
  /** The column of the leading 1 of each row. */
  readonly pivots: readonly number[];
}

/** The reduced row echelon form, without its zero rows. */
export function echelonForm<T>(a: Matrix<T>): EchelonForm<T> {
  const { rows, pivots } = algorithmsFor(a.field).echelon(a.rows, a.columnCount);
  return { matrix: fromRows(a.field, rows, a.columnCount), pivots };
}

export function rank<T>(a: Matrix<T>): number {
  // A tall matrix has fewer entries outside the pivot columns of its echelon form.
  return echelonForm(a.rowCount < a.columnCount ? a.transpose() : a).pivots.length;
}

export function determinant<T>(a: Matrix<T>): T {
  requireSquare(a, "The determinant");
  return algorithmsFor(a.field).determinant(a.rows);
}

/** A solution X of AX = B, the one whose free unknowns are zero; `undefined` if there is none. */
export function solveMatrix<T>(a: Matrix<T>, b: Matrix<T>): Matrix<T> | undefined {
  requireSameField(a.field, b.field);
  if (a.rowCount !== b.rowCount) {
    throw new NullstelleError(
      "mismatch",
      `The sides of the system are ${shapeOf(a)} and ${shapeOf(b)}: their rows differ in number.`,
    );
  }
  const { rows, pivots } = algorithmsFor(a.field).echelon(
    a.rows.map((row, i) => row.concat(b.rows[i])),
    a.columnCount + b.columnCount,
  );
  if (pivots.some((column) => column >= a.columnCount)) return undefined;
  const solution = new Array<T[]>(a.columnCount).fill(
    new Array<T>(b.columnCount).fill(a.field.zero),
  );
  pivots.forEach((column, i) => (solution[column] = rows[i].slice(a.columnCount)));
  return fromRows(a.field, solution, b.columnCount);
}

/**
 * A solution x of Ax = b, the one whose free unknowns are zero; `undefined` if there is none.
 * The others differ from it by the kernel of A.
 */
export function solveLinear<T>(a: Matrix<T>, b: readonly T[]): T[] | undefined {
  requireLength(b, a.rowCount);
  requireElements(a.field, b, "the right side");
  const column = b.map((entry) => [entry]);
  return solveMatrix(a, fromRows(a.field, column, 1))?.column(0);
}

/** The inverse of a square matrix, or `undefined` if it is singular. */
export function inverse<T>(a: Matrix<T>): Matrix<T> | undefined {
  requireSquare(a, "The inverse");
  return solveMatrix(a, identityMatrix(a.field, a.rowCount));
}
