/** The exponents of a power product, one for each variable. Never mutated, so freely shared. */
export type Monomial = readonly number[];

/** A sparse row of integers, which gives a term the value Σ weights[k] · exponent[variables[k]]. */
export interface WeightRow {
  readonly variables: readonly number[];
  readonly weights: readonly number[];
  /** For module terms: `offsets[position]` is added to the value. */
  readonly offsets?: readonly number[];
}

/** A total order on monomials that respects multiplication and has 1 as its least element. */
export interface TermOrdering {
  /** Identifies the ordering: two with the same name must compare alike. */
  readonly name: string;
  /** Present if the ordering is defined for this number of variables only. */
  readonly variableCount?: number;
  /** Positive if a > b, negative if a < b, else 0. */
  compare(a: Monomial, b: Monomial): number;
  /**
   * The ordering as a matrix: the first row that gives two monomials different values decides,
   * and the larger value wins. With it Gröbner bases are computed by F4, without it by Buchberger's
   * algorithm.
   */
  weightRows?(variableCount: number): WeightRow[];
}

/** A well-ordering of the module terms a·e_i that respects multiplication by monomials. */
export interface ModuleOrdering {
  /** Identifies the ordering: two with the same name must compare alike. */
  readonly name: string;
  /** Present if the ordering is defined for this number of variables only. */
  readonly variableCount?: number;
  /** Positive if a·e_i > b·e_j, negative if a·e_i < b·e_j, else 0. Positions count from 0. */
  compare(a: Monomial, i: number, b: Monomial, j: number): number;
  /** As for {@link TermOrdering}; `undefined` if no matrix describes the ordering. */
  weightRows?(variableCount: number, rank: number): WeightRow[] | undefined;
}
