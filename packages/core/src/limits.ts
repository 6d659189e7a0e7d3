/** Sizes past which a request is refused at once. Raise one through the run option `limits`. */
export interface Limits {
  /** The size of an input text or file. */
  readonly inputBytes: number;
  /** The depth of parentheses. */
  readonly nesting: number;
  /** An exponent written in the input; no setting lifts it past 2^31 - 1. */
  readonly exponent: number;
  /** The number of variables of a system. */
  readonly variables: number;
  /** The number of terms that expanding one product or power in the input may give. */
  readonly expansion: number;
  /** The number of solutions, counted with multiplicity. */
  readonly solutions: number;
  /** The number of digits asked for. */
  readonly digits: number;
  /** The degree of a field that has to be found: GF(p^k), or a splitting field. */
  readonly fieldDegree: number;
  /** The degree of a resolvent that the search for a Galois group has to factor. */
  readonly resolventDegree: number;
}

/** The limits that hold unless a run raises them. */
export const defaultLimits: Limits = Object.freeze({
  inputBytes: 256 * 2 ** 20,
  nesting: 1000,
  exponent: 2 ** 31 - 1,
  variables: 10_000,
  expansion: 5_000_000,
  solutions: 100_000,
  digits: 100_000,
  fieldDegree: 5040,
  resolventDegree: 1000,
});
