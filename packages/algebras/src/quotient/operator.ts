import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { QQ, univariate, type ExtensionField, type Field, type Rational } from "@nullstelle/fields";
import {
  clearDenominators,
  isExtensionField,
  isRationals,
  multiplyModulo,
  overDenominator,
  wordPrimeOf,
} from "@nullstelle/fields/internal";
import type { Matrix } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";

/** The nonzero entries of a vector. */
export interface SparseVector<T> {
  readonly indices: readonly number[];
  readonly values: readonly T[];
}

export type VectorMap<T> = (vector: readonly T[]) => T[];

/** Half a gigabyte of references. A full heap would end the process, not throw. */
const MOST_DENSE_ENTRIES = 2 ** 26;

/** Expanding a matrix over a number field multiplies its size by the square of the degree. */
const LARGEST_EXPANDED_DEGREE = 8;

/** Refuses to hold this many vectors of this length at once. */
export function requireRoomFor(count: number, length: number): void {
  if (count * length <= MOST_DENSE_ENTRIES) return;
  throw new NullstelleError(
    "out-of-memory",
    `This needs a dense matrix of ${count} by ${length} entries, which is too large.`,
  );
}

export function toSparse<T>(field: Field<T>, vector: readonly T[]): SparseVector<T> {
  const indices: number[] = [];
  for (let i = 0; i < vector.length; i++) if (!field.isZero(vector[i])) indices.push(i);
  return { indices, values: indices.map((i) => vector[i]) };
}

/** Sums run on integers, so that a product costs one gcd per entry and not one per term. */
function rationalProducts(rows: readonly SparseVector<Rational>[]): VectorMap<Rational> {
  const isCopy = rows.map(({ values }) => values.length === 1 && QQ.equals(values[0], QQ.one));
  const dense = rows.filter((_, i) => !isCopy[i]);
  const entries = clearDenominators(dense.flatMap((row) => row.values));
  return (vector) => {
    const { numerators, denominator } = clearDenominators(vector);
    let entry = 0;
    const sums = dense.map(({ indices }) => {
      checkDeadline();
      let sum = 0n;
      for (let k = 0; k < indices.length; k++, entry++) {
        const value = numerators[indices[k]];
        if (value !== 0n) sum += entries.numerators[entry] * value;
      }
      return sum;
    });
    const products = overDenominator(sums, denominator * entries.denominator);
    let next = 0;
    return rows.map((row, i) => (isCopy[i] ? vector[row.indices[0]] : products[next++]));
  };
}

/** The same map on coordinates over QQ, where an entry becomes the matrix of its multiplication. */
function numberFieldProducts(
  field: ExtensionField<Rational>,
  rows: readonly SparseVector<readonly Rational[]>[],
): VectorMap<readonly Rational[]> {
  const { degree, generator } = field;
  const overRationals = rationalProducts(
    rows.flatMap(({ indices, values }) => {
      checkDeadline();
      const block = Array.from({ length: degree }, () => ({
        indices: [] as number[],
        values: [] as Rational[],
      }));
      values.forEach((value, k) => {
        for (let power = 0, multiple = value; power < degree; power++) {
          if (power > 0) multiple = field.multiply(multiple, generator);
          multiple.forEach((coordinate, i) => {
            if (QQ.isZero(coordinate)) return;
            block[i].indices.push(indices[k] * degree + power);
            block[i].values.push(coordinate);
          });
        }
      });
      return block;
    }),
  );
  return (vector) => {
    const products = overRationals(
      vector.flatMap((entry) => Array.from({ length: degree }, (_, k) => entry[k] ?? QQ.zero)),
    );
    return rows.map((_, i) =>
      univariate.normalize(QQ, products.slice(i * degree, (i + 1) * degree)),
    );
  };
}

/** On packed residues, with no call through the field. */
function wordProducts(prime: number, rows: readonly SparseVector<number>[]): VectorMap<number> {
  const ends = new Int32Array(rows.length);
  let size = 0;
  rows.forEach((row, i) => (ends[i] = size += row.indices.length));
  const [indices, values] = [new Int32Array(size), new Int32Array(size)];
  let next = 0;
  for (const row of rows) {
    for (let k = 0; k < row.indices.length; k++, next++) {
      indices[next] = row.indices[k];
      values[next] = row.values[k];
    }
  }
  return (vector) => multiplyPacked(prime, ends, indices, values, vector);
}

function multiplyPacked(
  prime: number,
  ends: Int32Array,
  indices: Int32Array,
  values: Int32Array,
  vector: readonly number[],
): number[] {
  checkDeadline();
  const products: number[] = [];
  for (let i = 0, k = 0; i < ends.length; i++) {
    let sum = 0;
    for (const end = ends[i]; k < end; k++) {
      const value = vector[indices[k]];
      if (value === 0) continue;
      sum = (sum - prime + multiplyModulo(values[k], value, prime)) | 0;
      sum += (sum >> 31) & prime;
    }
    products.push(sum);
  }
  return products;
}

/** The map that sends a vector to its scalar products with `rows`. */
function scalarProducts<T>(field: Field<T>, rows: readonly SparseVector<T>[]): VectorMap<T> {
  if (isRationals(field)) {
    return rationalProducts(rows as readonly SparseVector<Rational>[]) as unknown as VectorMap<T>;
  }
  if (
    isExtensionField(field) &&
    isRationals(field.base) &&
    field.degree <= LARGEST_EXPANDED_DEGREE
  ) {
    return numberFieldProducts(
      field as ExtensionField<unknown> as ExtensionField<Rational>,
      rows as readonly SparseVector<unknown>[] as readonly SparseVector<Rational[]>[],
    ) as unknown as VectorMap<T>;
  }
  const prime = wordPrimeOf(field);
  if (prime !== undefined) {
    return wordProducts(prime, rows as readonly SparseVector<number>[]) as unknown as VectorMap<T>;
  }
  return (vector) =>
    rows.map(({ indices, values }, i) => {
      if (i % 64 === 0) checkDeadline();
      let sum = field.zero;
      for (let k = 0; k < indices.length; k++) {
        const value = vector[indices[k]];
        if (!field.isZero(value)) sum = field.add(sum, field.multiply(values[k], value));
      }
      return sum;
    });
}

/** A sparse matrix that is applied many times, from either side. */
export class Operator<T> {
  private fromLeft: VectorMap<T> | undefined;
  private fromRight: VectorMap<T> | undefined;

  constructor(
    readonly field: Field<T>,
    readonly columns: readonly SparseVector<T>[],
    readonly rowCount = columns.length,
  ) {}

  /** M v. */
  apply(vector: readonly T[]): T[] {
    return (this.fromLeft ??= scalarProducts(this.field, this.rows()))(vector);
  }

  /** The transpose of M times v: for a functional v, its composition with M. */
  applyTransposed(vector: readonly T[]): T[] {
    return (this.fromRight ??= scalarProducts(this.field, this.columns))(vector);
  }

  /** f(M) v, by Horner's rule. */
  applyPolynomial(f: readonly T[], vector: readonly T[]): T[] {
    const { field } = this;
    const { indices, values } = toSparse(field, vector);
    let result = vector.map(() => field.zero);
    for (let k = f.length - 1; k >= 0; k--) {
      if (k < f.length - 1) result = this.apply(result);
      indices.forEach(
        (i, j) => (result[i] = field.add(result[i], field.multiply(f[k], values[j]))),
      );
    }
    return result;
  }

  toMatrix(): Matrix<T> {
    const { field, columns } = this;
    requireRoomFor(this.rowCount, columns.length);
    const rows = Array.from({ length: this.rowCount }, () => columns.map(() => field.zero));
    columns.forEach(({ indices, values }, j) =>
      indices.forEach((i, k) => (rows[i][j] = values[k])),
    );
    return fromRows(field, rows, columns.length);
  }

  private rows(): SparseVector<T>[] {
    const rows = Array.from({ length: this.rowCount }, () => ({
      indices: [] as number[],
      values: [] as T[],
    }));
    this.columns.forEach(({ indices, values }, j) => {
      indices.forEach((i, k) => {
        rows[i].indices.push(j);
        rows[i].values.push(values[k]);
      });
    });
    return rows;
  }
}

/** The matrix with these dense columns, each of length `rowCount`. */
export function operatorWithColumns<T>(
  field: Field<T>,
  columns: readonly (readonly T[])[],
  rowCount = columns.length,
): Operator<T> {
  const sparse = columns.map((column) => toSparse(field, column));
  return new Operator(field, sparse, rowCount);
}
