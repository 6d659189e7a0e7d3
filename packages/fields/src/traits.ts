import type { Field, Ring } from "./ring.js";

/** A quotient and a remainder of smaller degree than the divisor. */
export interface UnivariateDivision<T> {
  readonly quotient: T[];
  readonly remainder: T[];
}

/**
 * What a built-in ring knows beyond its public operations. A polynomial operation that returns
 * `undefined` leaves the input to the generic algorithm. Its operands are never zero.
 */
export interface Traits<T> {
  /** Set for GF(p) with p < 2^31, whose elements are numbers. */
  readonly wordPrime?: number;
  multiply?(f: readonly T[], g: readonly T[]): T[] | undefined;
  divide?(f: readonly T[], g: readonly T[]): UnivariateDivision<T> | undefined;
  /** The monic gcd. */
  gcd?(f: readonly T[], g: readonly T[]): T[] | undefined;
  /** The inverse modulo a polynomial of higher degree; also `undefined` if there is none. */
  invert?(f: readonly T[], modulus: readonly T[]): T[] | undefined;
  resultant?(f: readonly T[], g: readonly T[]): T | undefined;
  /** For an extension of QQ, the same tower built over GF(p). */
  residueRing?(p: number): Field<unknown>;
  /** In characteristic p, a basis of the derivations: together they kill only p-th powers. */
  derivations?(): ((a: T) => T)[];
}

// Keyed by identity, so that a user's field never takes a path made for other elements.
const registry = /* @__PURE__ */ new WeakMap<Ring<unknown>, Traits<unknown>>();

export function withTraits<T, R extends Ring<T>>(ring: R & Ring<T>, traits: Traits<T>): R {
  registry.set(ring, traits as Traits<unknown>);
  return ring;
}

export function traitsOf<T>(ring: Ring<T>): Traits<T> | undefined {
  return registry.get(ring) as Traits<T> | undefined;
}

/** The p of GF(p) if p < 2^31, so that elements are numbers. */
export function wordPrimeOf(field: Ring<unknown>): number | undefined {
  return registry.get(field)?.wordPrime;
}

/** The basis of derivations that the field knows; none for a perfect field. */
export function derivationsOf<T>(field: Ring<T>): ((a: T) => T)[] {
  return traitsOf(field)?.derivations?.() ?? [];
}
