import type { Monomial, WeightRow } from "@nullstelle/orderings";

/** A polynomial or a vector as the engines see it: nonzero terms, largest first. */
export interface TermList<T> {
  readonly coefficients: readonly T[];
  readonly monomials: readonly Monomial[];
  /** The component of each term; absent for polynomials. */
  readonly positions?: readonly number[];
}

/** The ring or free module in which term lists live, as plain data. */
export interface TermSpace {
  readonly variableCount: number;
  /** Absent for a ring. */
  readonly rank?: number;
  readonly weightRows: readonly WeightRow[];
  /** The degree of each variable in the grading that schedules pairs; 1 by default. */
  readonly degrees?: readonly number[];
  /** The degree of each position in that grading; 0 by default. */
  readonly shifts?: readonly number[];
}
