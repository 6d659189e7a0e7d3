import type { Field } from "@nullstelle/fields";
import { isExtensionField, isRationals, wordPrimeOf } from "@nullstelle/fields/internal";
import { characteristicPolynomialOverRing } from "./division-free.js";
import { echelonOverBase } from "./extension.js";
import { genericAlgorithms } from "./generic/index.js";
import { rationalAlgorithms } from "./rational/index.js";
import type { EchelonRows, Rows } from "./rows.js";
import { wordAlgorithms } from "./word/index.js";

/** Where coefficients can grow, avoiding division is worth a factor of n up to this size. */
const MOST_DIVISION_FREE = 40;

/** From this size on, and up to this degree, an extension's echelon form is taken over its base. */
const LEAST_SIZE_OVER_BASE = 12;
const LARGEST_DEGREE_OVER_BASE = 8;
/** A product with a smaller matrix is done before its entries would have reached the kernel. */
const LEAST_KERNEL_ENTRIES = 36;

/** The operations that have a faster form over some fields. Shapes are not checked here. */
export interface Algorithms<T> {
  /** The map from A to AB, prepared for many A. */
  multiplier(b: Rows<T>, columnCount: number): (a: Rows<T>) => T[][];
  echelon(rows: Rows<T>, columnCount: number): EchelonRows<T>;
  determinant(rows: Rows<T>): T;
  characteristicPolynomial(rows: Rows<T>): readonly T[];
  minimalPolynomial(rows: Rows<T>): readonly T[];
}

function withEchelonOverBase<T>(field: Field<T>, generic: Algorithms<T>): Algorithms<T> {
  if (!isExtensionField(field) || field.degree > LARGEST_DEGREE_OVER_BASE) return generic;
  if (!isRationals(field.base) && wordPrimeOf(field.base) === undefined) return generic;
  const { echelon } = algorithmsFor(field.base);
  return {
    ...generic,
    echelon: (rows, columnCount) =>
      Math.min(rows.length, columnCount) < LEAST_SIZE_OVER_BASE
        ? generic.echelon(rows, columnCount)
        : (echelonOverBase(field, echelon, rows as Rows<unknown[]>, columnCount) as EchelonRows<T>),
  };
}

export function algorithmsFor<T>(field: Field<T>): Algorithms<T> {
  const prime = wordPrimeOf(field);
  if (prime !== undefined) {
    const fast = wordAlgorithms(prime) as Algorithms<unknown> as Algorithms<T>;
    return {
      ...fast,
      multiplier: (b, columnCount) =>
        (b.length * columnCount < LEAST_KERNEL_ENTRIES
          ? genericAlgorithms(field)
          : fast
        ).multiplier(b, columnCount),
    };
  }
  if (isRationals(field)) return rationalAlgorithms() as Algorithms<unknown> as Algorithms<T>;
  const generic = withEchelonOverBase(field, genericAlgorithms(field));
  if (field.size !== undefined) return generic;
  return {
    ...generic,
    characteristicPolynomial: (rows) =>
      rows.length <= MOST_DIVISION_FREE
        ? characteristicPolynomialOverRing(field, rows)
        : generic.characteristicPolynomial(rows),
  };
}
