import { NullstelleError } from "@nullstelle/core";
import type { Field } from "@nullstelle/fields";
import { algorithmsFor } from "./algorithms.js";
import {
  fromRows,
  matrix,
  requireLength,
  requireSameField,
  requireSquare,
  shapeOf,
  type Matrix,
} from "./matrix.js";
import { freeColumns, unitVector, type Rows } from "./rows.js";

/** A subspace of K^n. */
export interface Subspace<T> {
  readonly field: Field<T>;
  /** The n of K^n. */
  readonly ambientDimension: number;
  readonly dimension: number;
  /** The one basis in reduced row echelon form. */
  readonly basis: readonly (readonly T[])[];
  /** The index of the leading 1 of each basis vector. */
  readonly pivots: readonly number[];
  contains(vector: readonly T[]): boolean;
  /** The coefficients of a vector in `basis`, or `undefined` if it lies outside. */
  coordinates(vector: readonly T[]): T[] | undefined;
  /** Whether `other` lies in this subspace. */
  includes(other: Subspace<T>): boolean;
  equals(other: Subspace<T>): boolean;
  sum(other: Subspace<T>): Subspace<T>;
  intersection(other: Subspace<T>): Subspace<T>;
  /** The linear forms that vanish on the subspace, as vectors of coefficients. */
  annihilator(): Subspace<T>;
  /** The basis in brackets, as in `[[1, 0, 2], [0, 1, 3]]`. */
  toString(): string;
}

function basisMatrix<T>(space: Subspace<T>): Matrix<T> {
  return fromRows(space.field, space.basis, space.ambientDimension);
}

/** The coordinates of each row of `vectors`, or `undefined` if one lies outside `space`. */
function coordinatesOfRows<T>(space: Subspace<T>, vectors: Matrix<T>): Matrix<T> | undefined {
  const rows = vectors.rows.map((vector) => space.pivots.map((pivot) => vector[pivot]));
  const coordinates = fromRows(space.field, rows, space.dimension);
  return coordinates.multiply(basisMatrix(space)).equals(vectors) ? coordinates : undefined;
}

class EchelonSubspace<T> implements Subspace<T> {
  readonly dimension: number;

  constructor(
    readonly field: Field<T>,
    readonly ambientDimension: number,
    readonly basis: Rows<T>,
    readonly pivots: readonly number[],
  ) {
    this.dimension = basis.length;
  }

  private requireSameSpace(other: Subspace<T>): void {
    requireSameField(this.field, other.field);
    if (this.ambientDimension === other.ambientDimension) return;
    throw new NullstelleError(
      "mismatch",
      `The subspaces lie in spaces of dimension ${this.ambientDimension} and ${other.ambientDimension}.`,
    );
  }

  contains(vector: readonly T[]): boolean {
    return this.coordinates(vector) !== undefined;
  }

  coordinates(vector: readonly T[]): T[] | undefined {
    requireLength(vector, this.ambientDimension);
    return coordinatesOfRows(this, matrix(this.field, [vector]))?.rows[0].slice();
  }

  includes(other: Subspace<T>): boolean {
    this.requireSameSpace(other);
    return coordinatesOfRows(this, basisMatrix(other)) !== undefined;
  }

  equals(other: Subspace<T>): boolean {
    return basisMatrix(this).equals(basisMatrix(other));
  }

  sum(other: Subspace<T>): Subspace<T> {
    this.requireSameSpace(other);
    return rowSpace(fromRows(this.field, this.basis.concat(other.basis), this.ambientDimension));
  }

  intersection(other: Subspace<T>): Subspace<T> {
    this.requireSameSpace(other);
    const forms = basisMatrix(other.annihilator());
    return embed(kernel(forms.multiply(basisMatrix(this).transpose())), this);
  }

  annihilator(): Subspace<T> {
    return kernel(basisMatrix(this));
  }

  toString(): string {
    return basisMatrix(this).toString();
  }
}

function rowSpace<T>(a: Matrix<T>): Subspace<T> {
  const { rows, pivots } = algorithmsFor(a.field).echelon(a.rows, a.columnCount);
  return new EchelonSubspace(a.field, a.columnCount, rows, pivots);
}

/** The subspace of `outer` whose coordinates in the basis of `outer` fill `inner`. */
function embed<T>(inner: Subspace<T>, outer: Subspace<T>): Subspace<T> {
  // A product of reduced echelon forms is one too.
  const { rows } = basisMatrix(inner).multiply(basisMatrix(outer));
  const pivots = inner.pivots.map((pivot) => outer.pivots[pivot]);
  return new EchelonSubspace(outer.field, outer.ambientDimension, rows, pivots);
}

/** The span of the vectors. `ambientDimension` is needed only if there is none. */
export function span<T>(
  field: Field<T>,
  vectors: readonly (readonly T[])[],
  ambientDimension?: number,
): Subspace<T> {
  return rowSpace(matrix(field, vectors, ambientDimension));
}

/** The span of the columns. */
export function image<T>(a: Matrix<T>): Subspace<T> {
  return rowSpace(a.transpose());
}

/** The solutions x of Ax = 0. */
export function kernel<T>(a: Matrix<T>): Subspace<T> {
  const { field, columnCount } = a;
  // Eliminating from the right makes the usual basis of the kernel a reduced echelon one.
  const mirror = (column: number): number => columnCount - 1 - column;
  const mirrored = a.rows.map((row) => row.toReversed());
  const { rows, pivots } = algorithmsFor(field).echelon(mirrored, columnCount);
  const free = freeColumns(pivots.map(mirror), columnCount);
  const basis = free.map((column) => {
    const vector = unitVector(field, columnCount, column);
    rows.forEach((row, i) => (vector[mirror(pivots[i])] = field.negate(row[mirror(column)])));
    return vector;
  });
  return new EchelonSubspace(field, columnCount, basis, free);
}

/** The matrix, in the basis of `space`, of the map that A induces on this invariant subspace. */
export function restrict<T>(a: Matrix<T>, space: Subspace<T>): Matrix<T> {
  requireSquare(a, "A restriction");
  if (a.rowCount !== space.ambientDimension) {
    throw new NullstelleError(
      "mismatch",
      `A ${shapeOf(a)} matrix does not act on a space of dimension ${space.ambientDimension}.`,
    );
  }
  const images = coordinatesOfRows(space, basisMatrix(space).multiply(a.transpose()));
  if (images !== undefined) return images.transpose();
  throw new NullstelleError(
    "invalid-argument",
    "The matrix does not map the subspace into itself.",
  );
}
