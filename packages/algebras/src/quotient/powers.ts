import { univariate, type Field } from "@nullstelle/fields";
import { echelonForm } from "@nullstelle/linalg";
import { fromRows } from "@nullstelle/linalg/internal";
import { requireRoomFor, type VectorMap } from "./operator.js";

/** What the powers of one element reveal. */
export interface PowerRelations<T> {
  readonly minimalPolynomial: readonly T[];
  /** Each target as a polynomial in the element; `undefined` unless all of them are such. */
  readonly targets: (readonly T[])[] | undefined;
}

/** Low degrees are common, so the powers are taken in batches that grow from this size. */
const FIRST_BATCH = 12;

/**
 * Finds the first dependence among the powers of an element, which `multiply` produces from the
 * coordinates of `one`, and writes the `targets` in those powers.
 */
export function powerRelations<T>(
  field: Field<T>,
  one: readonly T[],
  multiply: VectorMap<T>,
  targets: readonly (readonly T[])[] = [],
): PowerRelations<T> {
  const powers = [one];
  for (let batch = FIRST_BATCH; ; batch *= 3) {
    const count = Math.min(batch, one.length) + 1;
    requireRoomFor(count, one.length);
    while (powers.length < count) powers.push(multiply(powers[powers.length - 1]));
    const columns = powers.concat(targets);
    const rows = one.map((_, i) => columns.map((column) => column[i]));
    const { matrix, pivots } = echelonForm(fromRows(field, rows, columns.length));
    const degree = pivots.filter((pivot) => pivot < count).length;
    if (degree === count) continue;
    const expressed = (_: unknown, k: number): T[] =>
      univariate.normalize(field, matrix.column(count + k));
    const lower = matrix.column(degree).slice(0, degree);
    return {
      minimalPolynomial: [...lower.map((c) => field.negate(c)), field.one],
      targets: pivots.length === degree ? targets.map(expressed) : undefined,
    };
  }
}
