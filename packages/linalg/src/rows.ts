import type { Ring } from "@nullstelle/fields";

export type Rows<T> = readonly (readonly T[])[];

/** The nonzero rows of a reduced row echelon form, and the column in which each starts. */
export interface EchelonRows<T> {
  readonly rows: T[][];
  readonly pivots: number[];
}

export function unitVector<T>(ring: Ring<T>, length: number, index: number): T[] {
  const vector = new Array<T>(length).fill(ring.zero);
  vector[index] = ring.one;
  return vector;
}

/** The sum of the products a[i] * b[i] over the indices of `b`. */
export function dot<T>(ring: Ring<T>, a: readonly T[], b: readonly T[]): T {
  let sum = ring.zero;
  for (let i = 0; i < b.length; i++) {
    if (!ring.isZero(a[i]) && !ring.isZero(b[i])) sum = ring.add(sum, ring.multiply(a[i], b[i]));
  }
  return sum;
}

/** Adds `factor` times `source` to `target` in place, from the index `start` on. */
export function addMultiple<T>(
  ring: Ring<T>,
  target: T[],
  factor: T,
  source: readonly T[],
  start = 0,
): void {
  if (ring.isZero(factor)) return;
  for (let i = start; i < source.length; i++) {
    if (!ring.isZero(source[i])) target[i] = ring.add(target[i], ring.multiply(factor, source[i]));
  }
}

/** The columns below `columnCount` that hold no pivot. */
export function freeColumns(pivots: readonly number[], columnCount: number): number[] {
  const taken = new Set(pivots);
  return Array.from({ length: columnCount }, (_, j) => j).filter((j) => !taken.has(j));
}
