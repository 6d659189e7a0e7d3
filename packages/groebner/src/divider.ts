import { wordPrimeOf } from "@nullstelle/fields/internal";
import { termSpaceOf, type Ambient } from "./ambient.js";
import { Reducer } from "./buchberger/reducer.js";
import { withinBudget, Work } from "./buchberger/work.js";
import { normalFormsModuloPrime } from "./modular/prime-field.js";
import type { TermList } from "./term-list.js";
import { termCount } from "./terms.js";

/** What it costs to set up a matrix, in units of work: once, and for each term of a divisor. */
const MATRIX_COST = 5000;
const MATRIX_COST_PER_TERM = 4;
const FEWEST_FOR_A_MATRIX = 16;

/** Exact division by fixed monic divisors, none of whose leading terms divides another. */
export class Divider<T> {
  private reducer: Reducer<T> | undefined;

  constructor(
    private readonly ambient: Ambient<T>,
    private readonly divisors: readonly TermList<T>[],
  ) {}

  /** The terms of the subjects must be in the order of the ambient. */
  remainders(subjects: readonly TermList<T>[]): TermList<T>[] {
    if (subjects.length === 0 || this.divisors.length === 0) return [...subjects];
    const prime = wordPrimeOf(this.ambient.field);
    const space = prime === undefined ? undefined : termSpaceOf(this.ambient);
    if (prime === undefined || space === undefined) return this.oneByOne(subjects, new Work());
    const perTerm = subjects.length < FEWEST_FOR_A_MATRIX ? MATRIX_COST_PER_TERM : 0;
    const budget = MATRIX_COST + perTerm * termCount(this.divisors);
    const residues = (lists: readonly TermList<T>[]): readonly TermList<number>[] =>
      lists as readonly TermList<number>[];
    return (
      withinBudget(budget, (work) => this.oneByOne(subjects, work)) ??
      (normalFormsModuloPrime(
        space,
        prime,
        residues(this.divisors),
        residues(subjects),
      ) as TermList<T>[])
    );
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

  private oneByOne(subjects: readonly TermList<T>[], work: Work): TermList<T>[] {
    const reducer = this.prepared(work);
    return subjects.map((subject) => {
      const rest = reducer.remainder(reducer.encode(subject));
      return reducer.decode(rest, rest.denominator);
    });
  }
}
