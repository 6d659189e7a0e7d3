import type { Field } from "@nullstelle/fields";
import {
  positionAt,
  range,
  TermTable,
  type TermList,
  type Work,
} from "@nullstelle/groebner/internal";

/** A vector whose monomials are numbered. Its leading term comes first; the rest is in any order. */
export interface Packed<T> {
  readonly coefficients: readonly T[];
  readonly monomials: readonly number[];
  readonly positions: readonly number[];
}

/** What all the vectors of one resolution share. */
export interface Context<T> {
  readonly field: Field<T>;
  /** Numbers the monomials, as terms at position 0. */
  readonly table: TermTable;
  readonly work: Work;
}

export function contextFor<T>(field: Field<T>, variableCount: number, work: Work): Context<T> {
  return { field, table: new TermTable(variableCount), work };
}

export function pack<T>({ table }: Context<T>, list: TermList<T>): Packed<T> {
  return {
    coefficients: list.coefficients,
    monomials: list.monomials.map((monomial) => table.intern(monomial, 0)),
    positions: list.monomials.map((_, k) => positionAt(list, k)),
  };
}

export function unpack<T>({ table }: Context<T>, vector: Packed<T>): TermList<T> {
  return { ...vector, monomials: vector.monomials.map((number) => table.monomials[number]) };
}

/** The terms at the positions that `keep` accepts. */
export function restrict<T>(vector: Packed<T>, keep: (position: number) => boolean): Packed<T> {
  if (vector.positions.every(keep)) return vector;
  const kept = range(vector.positions.length).filter((k) => keep(vector.positions[k]));
  return {
    coefficients: kept.map((k) => vector.coefficients[k]),
    monomials: kept.map((k) => vector.monomials[k]),
    positions: kept.map((k) => vector.positions[k]),
  };
}

/** The indices that have each value. */
export function indicesByValue(values: readonly number[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  values.forEach((value, index) => {
    const group = groups.get(value);
    if (group) group.push(index);
    else groups.set(value, [index]);
  });
  return groups;
}
