import { range, reduceRows } from "@nullstelle/groebner/internal";
import type { Monomial } from "@nullstelle/orderings";
import { indicesByValue, type Context, type Packed } from "./packed.js";

/** Numbers pairs of a monomial's number and a position. */
class Columns {
  readonly monomials: number[] = [];
  readonly positions: number[] = [];
  private slots = new Int32Array(1024).fill(-1);

  numberOf(monomial: number, position: number): number {
    const slot = this.slotOf(monomial, position);
    if (this.slots[slot] >= 0) return this.slots[slot];
    const column = (this.slots[slot] = this.monomials.push(monomial) - 1);
    this.positions.push(position);
    if (2 * column > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length).fill(-1);
      this.monomials.forEach((known, k) => (this.slots[this.slotOf(known, this.positions[k])] = k));
    }
    return column;
  }

  private slotOf(monomial: number, position: number): number {
    const { slots, monomials, positions } = this;
    const last = slots.length - 1;
    const mixed = Math.imul(monomial, 0x9e3779b1);
    let slot = ((mixed ^ (mixed >>> 15)) + position) & last;
    for (let step = 1; slots[slot] >= 0; slot = (slot + 97 * step++) & last) {
      if (monomials[slots[slot]] === monomial && positions[slots[slot]] === position) break;
    }
    return slot;
  }
}

/** A vector's distinct monomials, and which of them each term has: products are then looked up once. */
interface Factored<T> {
  readonly vector: Packed<T>;
  readonly distinct: readonly number[];
  readonly picks: readonly number[];
}

function factorMonomials<T>(vector: Packed<T>): Factored<T> {
  const places = new Map<number, number>();
  const picks = vector.monomials.map((monomial) => {
    const place = places.get(monomial);
    if (place === undefined) places.set(monomial, places.size);
    return place ?? places.size - 1;
  });
  return { vector, distinct: [...places.keys()], picks };
}

/** The pivots in an order in which each row has its entries after its own pivot. */
function triangularOrder(
  rowOf: readonly number[],
  starts: readonly number[],
  entries: readonly number[],
  firstPivotRow: number,
): number[] {
  const waiting = new Int32Array(rowOf.length);
  for (let k = starts[firstPivotRow]; k < entries.length; k++)
    if (entries[k] >= 0) waiting[entries[k]]++;
  const order = range(rowOf.length).filter((column) => rowOf[column] >= 0 && waiting[column] === 0);
  for (const pivot of order) {
    for (let k = starts[rowOf[pivot]]; k < starts[rowOf[pivot] + 1]; k++) {
      const column = entries[k];
      if (column >= 0 && --waiting[column] === 0 && rowOf[column] >= 0) order.push(column);
    }
  }
  return order;
}

/**
 * Divides many vectors by the same monic divisors in one sparse matrix. Each term is cancelled by
 * the first divisor that fits, which makes division linear and spares all comparisons of terms: the
 * divisors' leading terms need only be leading for some ordering.
 */
export class BatchDivider<T> {
  private readonly byPosition: Map<number, number[]>;
  private readonly factored = new Map<Packed<T>, Factored<T>>();

  constructor(
    private readonly context: Context<T>,
    private readonly divisors: readonly Packed<T>[],
  ) {
    this.byPosition = indicesByValue(divisors.map(({ positions }) => positions[0]));
  }

  /**
   * For each multiple of a vector, its remainder, or the vector of its negated quotients. Terms that
   * no leading term divides have no effect on the quotients, and are then left out of the matrix.
   */
  divide(
    subjects: readonly { readonly vector: Packed<T>; readonly multiplier?: Monomial }[],
    wanted: "remainders" | "quotients",
  ): Packed<T>[] {
    const { field, table, work } = this.context;
    const columns = new Columns();
    const divisorOf: number[] = [];
    const starts = [0];
    const entries: number[] = [];
    const values: T[] = [];
    const append = (vector: Packed<T>, multiplier: Monomial | undefined, first: number): void => {
      const { distinct, picks } = this.factor(vector);
      const products = multiplier ? table.multiply(distinct, multiplier) : distinct;
      work.spend(picks.length);
      for (let k = first; k < picks.length; k++) {
        const column = columns.numberOf(products[picks[k]], vector.positions[k]);
        if (column === divisorOf.length)
          divisorOf.push(this.firstDivisor(products[picks[k]], vector.positions[k]));
        if (divisorOf[column] < 0 && wanted === "quotients") continue;
        entries.push(column);
        values.push(vector.coefficients[k]);
      }
    };
    for (const { vector, multiplier } of subjects) {
      append(vector, multiplier, 0);
      starts.push(entries.length);
    }

    const rowOf: number[] = [];
    const results =
      wanted === "quotients" ? { monomials: [] as number[], positions: [] as number[] } : columns;
    for (let column = 0; column < divisorOf.length; column++) {
      rowOf.push(divisorOf[column] < 0 ? -1 : starts.length - 1);
      if (divisorOf[column] < 0) continue;
      const divisor = this.divisors[divisorOf[column]];
      const multiplier = table.quotient(columns.monomials[column], divisor.monomials[0]);
      append(divisor, multiplier, 1);
      if (wanted === "quotients") {
        // A negative entry stands for a column of its own, which records the use of this row.
        entries.push(~results.positions.length);
        values.push(field.one);
        results.monomials.push(table.intern(multiplier, 0));
        results.positions.push(divisorOf[column]);
      }
      starts.push(entries.length);
    }

    const order = triangularOrder(rowOf, starts, entries, subjects.length);
    const pivotCount = order.length;
    const free =
      wanted === "quotients" ? range(pivotCount) : range(rowOf.length).filter((c) => rowOf[c] < 0);
    const places = new Int32Array(rowOf.length);
    order.forEach((column, place) => (places[column] = place));
    if (wanted === "remainders")
      free.forEach((column, place) => (places[column] = pivotCount + place));
    for (let k = 0; k < entries.length; k++) {
      entries[k] = entries[k] < 0 ? pivotCount + ~entries[k] : places[entries[k]];
    }
    const system = {
      columnCount: pivotCount + free.length,
      subjectCount: subjects.length,
      pivotRows: order.map((column) => rowOf[column]),
      starts,
      columns: entries,
      values,
    };
    return reduceRows(field, system, work).map((row) => ({
      coefficients: row.values,
      monomials: row.columns.map((column) => results.monomials[free[column - pivotCount]]),
      positions: row.columns.map((column) => results.positions[free[column - pivotCount]]),
    }));
  }

  private factor(vector: Packed<T>): Factored<T> {
    let found = this.factored.get(vector);
    if (found === undefined) this.factored.set(vector, (found = factorMonomials(vector)));
    return found;
  }

  private firstDivisor(monomial: number, position: number): number {
    for (const index of this.byPosition.get(position) ?? []) {
      if (this.context.table.divides(this.divisors[index].monomials[0], monomial)) return index;
    }
    return -1;
  }
}
