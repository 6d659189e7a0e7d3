import type { Ambient } from "./ambient.js";
import { Reducer } from "./buchberger/reducer.js";
import { Work } from "./buchberger/work.js";
import type { TermList } from "./term-list.js";

/** Exact division by fixed monic divisors, none of whose leading terms divides another. */
export class Divider<T> {
  private reducer: Reducer<T> | undefined;

  constructor(
    private readonly ambient: Ambient<T>,
    private readonly divisors: readonly TermList<T>[],
  ) {}

  remainders(subjects: readonly TermList<T>[], work = new Work()): TermList<T>[] {
    if (subjects.length === 0) return [];
    const reducer = this.prepared(work);
    return subjects.map((subject) => {
      const rest = reducer.remainder(reducer.encode(subject));
      return reducer.decode(rest, rest.denominator);
    });
  }

  /** The reducer that holds the divisors, ready for a new dividend. */
  prepared(work: Work): Reducer<T> {
    if (this.reducer === undefined) {
      const reducer = new Reducer(this.ambient, work);
      for (const divisor of this.divisors) reducer.addDivisor(reducer.encode(divisor));
      this.reducer = reducer;
    }
    this.reducer.restart(work);
    return this.reducer;
  }
}
