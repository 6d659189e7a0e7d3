import type { Monomial } from "@nullstelle/orderings";
import { type Ambient } from "../ambient.js";
import type { TermList } from "../term-list.js";
import { positionAt, termDegree } from "../terms.js";
import { arithmeticOf, type Arithmetic } from "./arithmetic.js";
import { TermTable } from "./term-table.js";
import type { Work } from "./work.js";

/** A coefficient as the {@link Arithmetic} holds it. */
type Coefficient = unknown;

/** Numbered terms, decreasing, with non-zero coefficients. */
export interface Row {
  readonly terms: readonly number[];
  readonly coefficients: readonly Coefficient[];
}

/** A row divided by a constant. */
export interface ScaledRow extends Row {
  readonly denominator: Coefficient;
}

export interface Divisor {
  readonly lead: number;
  /** By how much the sugar exceeds the degree of the leading term. */
  readonly excess: number;
  row: Row;
  size: number;
  /** Set once another divisor's leading term divides this one's. */
  retired: boolean;
}

/** The terms of the multiple of a divisor's row that cancels one term. */
interface Multiple {
  readonly divisor: Divisor;
  readonly row: Row;
  readonly terms: readonly number[];
}

const MOST_CACHED_TERMS = 1 << 24;

/**
 * Divides by a growing set of divisors. The dividend is a sum, kept as an array indexed by term
 * with a heap of the terms present. The multiple that cancels a term is remembered, so a later
 * step on that term costs only the arithmetic on coefficients.
 */
export class Reducer<T> {
  readonly table: TermTable;
  readonly arithmetic: Arithmetic<T, Coefficient>;
  private readonly divisors = new Map<number, Divisor[]>();
  private readonly values: (Coefficient | undefined)[] = [];
  private readonly heap: number[] = [];
  private readonly multiples: (Multiple | undefined)[] = [];
  private cachedTerms = 0;
  private readonly costOfTerm: number;

  constructor(
    readonly ambient: Ambient<T>,
    public work: Work,
  ) {
    this.table = new TermTable(ambient.variableCount);
    this.arithmetic = arithmeticOf(ambient.field);
    this.costOfTerm = 1 + ambient.variableCount / 16;
  }

  /** Forgets the dividend of a reduction that was interrupted, and counts `work` from now on. */
  restart(work: Work): void {
    for (const term of this.heap) this.values[term] = undefined;
    this.heap.length = 0;
    this.work = work;
  }

  compare(a: number, b: number): number {
    const { monomials, positions } = this.table;
    return this.ambient.compare(monomials[a], positions[a], monomials[b], positions[b]);
  }

  degreeOf(term: number): number {
    return termDegree(this.ambient, this.table.monomials[term], this.table.positions[term]);
  }

  encode(list: TermList<T>): ScaledRow {
    this.work.spend(list.monomials.length * this.costOfTerm);
    const { numerators, denominator } = this.arithmetic.split(list.coefficients);
    const terms = list.monomials.map((m, k) => this.table.intern(m, positionAt(list, k)));
    return { terms, coefficients: numerators, denominator };
  }

  decode({ terms, coefficients }: Row, denominator: Coefficient): TermList<T> {
    const { monomials, positions } = this.table;
    return {
      coefficients: this.arithmetic.join(coefficients, denominator),
      monomials: terms.map((term) => monomials[term]),
      positions: this.ambient.rank === undefined ? undefined : terms.map((term) => positions[term]),
    };
  }

  /** The divisors at a position that are not retired. */
  divisorsAt(position: number): readonly Divisor[] {
    return this.divisors.get(position) ?? [];
  }

  activeDivisors(): Divisor[] {
    return [...this.divisors.values()].flat();
  }

  /** Adds a non-zero row, and retires the divisors whose leading terms its own divides. */
  addDivisor(row: Row, excess = 0): Divisor {
    const lead = row.terms[0];
    const divisor = { lead, excess, row, size: 0, retired: false };
    this.replaceRow(divisor, row);
    const position = this.table.positions[lead];
    const others = this.divisorsAt(position);
    this.work.spend(others.length / 8);
    for (const other of others) other.retired = this.table.divides(lead, other.lead);
    this.divisors.set(position, [...others.filter((other) => !other.retired), divisor]);
    return divisor;
  }

  /** Reduces all terms of a divisor but the first. */
  reduceTail(divisor: Divisor): void {
    const { terms, coefficients } = divisor.row;
    if (terms.every((term, k) => k === 0 || this.divisorOf(term) === undefined)) return;
    this.accumulate(terms, coefficients, this.arithmetic.ring.one, 1);
    const tail = this.reduce();
    const leading = this.arithmetic.ring.multiply(coefficients[0], tail.denominator);
    this.replaceRow(divisor, {
      terms: [divisor.lead, ...tail.terms],
      coefficients: [leading, ...tail.coefficients],
    });
  }

  /** The divisor that is cheapest to cancel `term` with. */
  divisorOf(term: number): Divisor | undefined {
    const candidates = this.divisorsAt(this.table.positions[term]);
    this.work.spend(candidates.length / 16);
    let best: Divisor | undefined;
    let least = Infinity;
    for (const divisor of candidates) {
      if (!this.table.divides(divisor.lead, term)) continue;
      const cost = divisor.row.terms.length * (1 + divisor.size);
      if (cost < least) [best, least] = [divisor, cost];
    }
    return best;
  }

  /** Adds `factor * multiplier * row` to the dividend. */
  add(row: Row, factor: Coefficient = this.arithmetic.ring.one, multiplier?: Monomial): void {
    const { terms, coefficients } = row;
    if (terms.length === 0) return;
    const { size } = this.arithmetic;
    this.work.spend(terms.length * (this.costOfTerm + size(factor) * size(coefficients[0])));
    this.accumulate(
      multiplier ? this.table.multiply(terms, multiplier) : terms,
      coefficients,
      factor,
      0,
    );
  }

  /** Adds a multiple of the S-vector of two divisors whose leading terms divide `lcm`. */
  addSVector(first: Divisor, second: Divisor, lcm: number): void {
    const { factor, scale } = this.arithmetic.cancel(
      first.row.coefficients[0],
      second.row.coefficients[0],
    );
    this.add(first.row, scale, this.table.quotient(lcm, first.lead));
    this.add(second.row, factor, this.table.quotient(lcm, second.lead));
  }

  /** The remainder of the dividend, which is zero afterwards, and the sugar of the steps taken. */
  reduce(): ScaledRow & { sugar: number } {
    const { values, heap, arithmetic } = this;
    const { ring } = arithmetic;
    const terms: number[] = [];
    let coefficients: Coefficient[] = [];
    let denominator = ring.one;
    let sugar = -Infinity;
    while (heap.length > 0) {
      const term = this.popLargest();
      const value = values[term];
      values[term] = undefined;
      if (ring.isZero(value)) continue;
      const multiple = this.multipleFor(term);
      if (multiple === undefined) {
        terms.push(term);
        coefficients.push(value);
        continue;
      }
      const { divisor, row } = multiple;
      const size = arithmetic.size(value);
      const { factor, scale } = arithmetic.cancel(value, row.coefficients[0]);
      if (scale !== undefined) {
        const cost = 1 + size * arithmetic.size(scale);
        this.work.spend((heap.length + terms.length) * cost + 40 * size * (1 + divisor.size));
        for (const other of heap) values[other] = ring.multiply(values[other], scale);
        coefficients = coefficients.map((c) => ring.multiply(c, scale));
        denominator = ring.multiply(denominator, scale);
      }
      this.work.spend(4 + row.terms.length * (1 + size * divisor.size));
      this.accumulate(multiple.terms, row.coefficients, factor, 1);
      sugar = Math.max(sugar, this.degreeOf(term) + divisor.excess);
    }
    return { terms, coefficients, denominator, sugar };
  }

  /** The remainder of `multiplier * row`. */
  remainder(row: ScaledRow, multiplier?: Monomial): ScaledRow {
    const { ring } = this.arithmetic;
    this.add(row, ring.one, multiplier);
    const rest = this.reduce();
    return { ...rest, denominator: ring.multiply(rest.denominator, row.denominator) };
  }

  private replaceRow(divisor: Divisor, { terms, coefficients }: Row): void {
    const { size } = this.arithmetic;
    this.work.spend(terms.length * (1 + size(coefficients[0]) ** 2));
    const normalized = this.arithmetic.normalize(coefficients);
    divisor.row = { terms, coefficients: normalized };
    divisor.size = Math.max(size(normalized[0]), size(normalized[terms.length - 1]));
  }

  private multipleFor(term: number): Multiple | undefined {
    const known = this.multiples[term];
    if (known && !known.divisor.retired && known.row === known.divisor.row) return known;
    const divisor = this.divisorOf(term);
    if (divisor === undefined) return undefined;
    const { row } = divisor;
    this.work.spend(row.terms.length * this.costOfTerm);
    this.cachedTerms += row.terms.length;
    if (this.cachedTerms > MOST_CACHED_TERMS) {
      this.multiples.fill(undefined);
      this.cachedTerms = 0;
    }
    const terms = this.table.multiply(row.terms, this.table.quotient(term, divisor.lead));
    return (this.multiples[term] = { divisor, row, terms });
  }

  private accumulate(
    terms: readonly number[],
    coefficients: readonly Coefficient[],
    factor: Coefficient,
    start: number,
  ): void {
    const { values } = this;
    const { ring } = this.arithmetic;
    while (values.length < this.table.monomials.length) {
      values.push(undefined);
      this.multiples.push(undefined);
    }
    for (let k = start; k < terms.length; k++) {
      const term = terms[k];
      const product = ring.multiply(factor, coefficients[k]);
      const value = values[term];
      if (value === undefined) {
        values[term] = product;
        this.push(term);
      } else values[term] = ring.add(value, product);
    }
  }

  private push(term: number): void {
    const { heap } = this;
    this.raise(term, heap.push(term) - 1);
  }

  private raise(term: number, start: number): void {
    const { heap } = this;
    let index = start;
    while (index > 0 && this.compare(heap[(index - 1) >> 1], term) < 0) {
      heap[index] = heap[(index - 1) >> 1];
      index = (index - 1) >> 1;
    }
    heap[index] = term;
  }

  private popLargest(): number {
    const { heap } = this;
    const largest = heap[0];
    const length = heap.length - 1;
    const last = heap[length];
    heap.pop();
    if (length === 0) return largest;
    let index = 0;
    for (let child = 1; child < length; child = 2 * index + 1) {
      if (child + 1 < length && this.compare(heap[child], heap[child + 1]) < 0) child++;
      heap[index] = heap[child];
      index = child;
    }
    this.raise(last, index);
    return largest;
  }
}
