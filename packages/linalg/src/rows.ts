import type { Ring } from "@nullstelle/fields";
import { multiplyModulo, wordPrimeOf } from "@nullstelle/fields/internal";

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

// A call through a field is not inlined once a program has used several, so residues get loops of
// their own.

function dotModulo(prime: number, a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < b.length; i++) {
    if (a[i] === 0 || b[i] === 0) continue;
    sum = (sum - prime + multiplyModulo(a[i], b[i], prime)) | 0;
    sum += (sum >> 31) & prime;
  }
  return sum;
}

function addMultipleModulo(
  prime: number,
  target: number[],
  factor: number,
  source: readonly number[],
  start: number,
): void {
  for (let i = start; i < source.length; i++) {
    if (source[i] === 0) continue;
    const sum = (target[i] - prime + multiplyModulo(factor, source[i], prime)) | 0;
    target[i] = sum + ((sum >> 31) & prime);
  }
}

/** The sum of the products a[i] * b[i] over the indices of `b`. */
export function dot<T>(ring: Ring<T>, a: readonly T[], b: readonly T[]): T {
  const prime = wordPrimeOf(ring);
  if (prime !== undefined)
    return dotModulo(prime, a as readonly number[], b as readonly number[]) as T;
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
  const prime = wordPrimeOf(ring);
  if (prime !== undefined) {
    addMultipleModulo(
      prime,
      target as number[],
      factor as number,
      source as readonly number[],
      start,
    );
    return;
  }
  for (let i = start; i < source.length; i++) {
    if (!ring.isZero(source[i])) target[i] = ring.add(target[i], ring.multiply(factor, source[i]));
  }
}

/** The columns below `columnCount` that hold no pivot. */
export function freeColumns(pivots: readonly number[], columnCount: number): number[] {
  const taken = new Set(pivots);
  return Array.from({ length: columnCount }, (_, j) => j).filter((j) => !taken.has(j));
}
