import { NullstelleError } from "@nullstelle/core";
import { requireCount } from "@nullstelle/core/internal";
import { sameField, type Field } from "@nullstelle/fields";
import { requireElements } from "@nullstelle/fields/internal";
import { dot, unitVector, type Rows } from "./rows.js";
import { algorithmsFor } from "./algorithms.js";

/** An immutable dense matrix over a field. It acts on column vectors. */
export interface Matrix<T> {
  readonly field: Field<T>;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly rows: readonly (readonly T[])[];
  column(index: number): T[];
  add(other: Matrix<T>): Matrix<T>;
  subtract(other: Matrix<T>): Matrix<T>;
  scale(factor: T): Matrix<T>;
  multiply(other: Matrix<T>): Matrix<T>;
  /** Requires a square matrix and an exponent that is not negative. */
  power(exponent: number): Matrix<T>;
  transpose(): Matrix<T>;
  /** The product with a column vector. */
  apply(vector: readonly T[]): T[];
  trace(): T;
  isZero(): boolean;
  equals(other: Matrix<T>): boolean;
  /** The rows in brackets, as in `[[1, 2], [3, 4]]`. */
  toString(): string;
}

export function shapeOf(a: Pick<Matrix<unknown>, "rowCount" | "columnCount">): string {
  return `${a.rowCount} by ${a.columnCount}`;
}

export function requireSameField<T>(a: Field<T>, b: Field<T>): void {
  if (sameField(a, b)) return;
  throw new NullstelleError("mismatch", `One operand is over ${a.name}, the other over ${b.name}.`);
}

/** Refuses a matrix that is not square. `what` names the request, as in "The trace". */
export function requireSquare<T>(a: Matrix<T>, what: string): void {
  if (a.rowCount === a.columnCount) return;
  throw new NullstelleError(
    "invalid-argument",
    `${what} needs a square matrix, but this one is ${shapeOf(a)}.`,
  );
}

export function requireLength(vector: readonly unknown[], length: number): void {
  if (vector.length === length) return;
  throw new NullstelleError(
    "mismatch",
    `The vector has ${vector.length} entries, but ${length} are needed.`,
  );
}

/** Refuses anything but an array of rows of the given length. */
export function requireRectangular(rows: Rows<unknown>, columnCount: number): void {
  if (!Array.isArray(rows)) {
    throw new NullstelleError("invalid-argument", "A matrix is given as an array of rows.");
  }
  for (const [i, row] of rows.entries()) {
    if (Array.isArray(row) && row.length === columnCount) continue;
    const fault = Array.isArray(row)
      ? `has length ${row.length}, not ${columnCount}`
      : "is no array";
    throw new NullstelleError("invalid-argument", `Row ${i + 1} ${fault}.`);
  }
}

class DenseMatrix<T> implements Matrix<T> {
  readonly rowCount: number;

  constructor(
    readonly field: Field<T>,
    readonly rows: Rows<T>,
    readonly columnCount: number,
  ) {
    this.rowCount = rows.length;
  }

  column(index: number): T[] {
    if (!Number.isInteger(index) || index < 0 || index >= this.columnCount) {
      throw new NullstelleError(
        "invalid-argument",
        `A ${shapeOf(this)} matrix has no column with the index ${index}.`,
      );
    }
    return this.rows.map((row) => row[index]);
  }

  private map(entry: (value: T, i: number, j: number) => T): Matrix<T> {
    const rows = this.rows.map((row, i) => row.map((value, j) => entry(value, i, j)));
    return new DenseMatrix(this.field, rows, this.columnCount);
  }

  private requireFit(other: Matrix<T>, fits: boolean, verb: string): void {
    requireSameField(this.field, other.field);
    if (fits) return;
    throw new NullstelleError(
      "mismatch",
      `Cannot ${verb} a ${shapeOf(this)} and a ${shapeOf(other)} matrix.`,
    );
  }

  add(other: Matrix<T>): Matrix<T> {
    this.requireFit(other, shapeOf(this) === shapeOf(other), "add");
    return this.map((value, i, j) => this.field.add(value, other.rows[i][j]));
  }

  subtract(other: Matrix<T>): Matrix<T> {
    this.requireFit(other, shapeOf(this) === shapeOf(other), "subtract");
    return this.map((value, i, j) => this.field.subtract(value, other.rows[i][j]));
  }

  scale(factor: T): Matrix<T> {
    requireElements(this.field, [factor], "the arguments");
    return this.map((value) => this.field.multiply(factor, value));
  }

  multiply(other: Matrix<T>): Matrix<T> {
    this.requireFit(other, this.columnCount === other.rowCount, "multiply");
    const rows = algorithmsFor(this.field).multiplier(other.rows, other.columnCount)(this.rows);
    return new DenseMatrix(this.field, rows, other.columnCount);
  }

  power(exponent: number): Matrix<T> {
    requireSquare(this, "A power");
    requireCount(exponent, "The exponent");
    if (exponent === 0) return identityMatrix(this.field, this.rowCount);
    if (exponent === 1) return this;
    const half = this.power(Math.floor(exponent / 2));
    const square = half.multiply(half);
    return exponent % 2 === 0 ? square : square.multiply(this);
  }

  transpose(): Matrix<T> {
    const rows = Array.from({ length: this.columnCount }, (_, j) => this.column(j));
    return new DenseMatrix(this.field, rows, this.rowCount);
  }

  apply(vector: readonly T[]): T[] {
    requireLength(vector, this.columnCount);
    requireElements(this.field, vector, "the vector");
    return this.rows.map((row) => dot(this.field, row, vector));
  }

  trace(): T {
    requireSquare(this, "The trace");
    return this.rows.reduce((sum, row, i) => this.field.add(sum, row[i]), this.field.zero);
  }

  isZero(): boolean {
    return this.rows.every((row) => row.every((value) => this.field.isZero(value)));
  }

  equals(other: Matrix<T>): boolean {
    return (
      sameField(this.field, other.field) &&
      shapeOf(this) === shapeOf(other) &&
      this.rows.every((row, i) => row.every((x, j) => this.field.equals(x, other.rows[i][j])))
    );
  }

  toString(): string {
    const rows = this.rows.map((row) => `[${row.map((x) => this.field.format(x)).join(", ")}]`);
    return `[${rows.join(", ")}]`;
  }
}

/** Wraps rows that nobody will change, with no copy and no check. */
export function fromRows<T>(field: Field<T>, rows: Rows<T>, columnCount: number): Matrix<T> {
  return new DenseMatrix(field, rows, columnCount);
}

/**
 * The matrix with these rows, which are copied. `columnCount` is needed only if there is no row.
 */
export function matrix<T>(
  field: Field<T>,
  rows: readonly (readonly T[])[],
  columnCount: number = rows?.[0]?.length ?? 0,
): Matrix<T> {
  requireCount(columnCount, "The number of columns");
  requireRectangular(rows, columnCount);
  rows.forEach((row, i) => requireElements(field, row, `row ${i + 1}`));
  return fromRows(
    field,
    rows.map((row) => row.slice()),
    columnCount,
  );
}

export function zeroMatrix<T>(field: Field<T>, rowCount: number, columnCount: number): Matrix<T> {
  requireCount(rowCount, "The number of rows");
  requireCount(columnCount, "The number of columns");
  const row = new Array<T>(columnCount).fill(field.zero);
  return fromRows(field, new Array<T[]>(rowCount).fill(row), columnCount);
}

export function identityMatrix<T>(field: Field<T>, size: number): Matrix<T> {
  requireCount(size, "The size");
  const rows = Array.from({ length: size }, (_, i) => unitVector(field, size, i));
  return fromRows(field, rows, size);
}
