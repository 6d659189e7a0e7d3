import { NullstelleError, type RandomSource } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";

/**
 * A commutative ring, as operations on plain values. Every element has one canonical form, is
 * never mutated, and must come from the ring's own operations.
 */
export interface Ring<T> {
  /** Identifies the ring. For a field it is the spelling that `--field` takes. */
  readonly name: string;
  readonly zero: T;
  readonly one: T;
  readonly characteristic: bigint;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  negate(a: T): T;
  multiply(a: T, b: T): T;
  isZero(a: T): boolean;
  equals(a: T, b: T): boolean;
  fromInteger(n: bigint | number): T;
  /** Text that the polynomial parser reads back. */
  format(a: T): string;
}

/** A ring in which every element but zero has an inverse. */
export interface Field<T> extends Ring<T> {
  /** Throws `division-by-zero` for zero. */
  inverse(a: T): T;
  divide(a: T, b: T): T;
  /** The number of elements; present exactly if it is finite. */
  readonly size?: bigint;
  /** The named constants of the whole tower, such as `a` and `t`. */
  readonly generators?: ReadonlyMap<string, T>;
  /** A uniform element of a finite field, or a small element of an infinite one. */
  random?(source: RandomSource): T;
  /** In characteristic p, the b with b^p = a if the field has one. */
  pthRoot?(a: T): T | undefined;
}

/** Fields are the same if their names are. */
export function sameField(a: Ring<unknown>, b: Ring<unknown>): boolean {
  return a === b || a.name === b.name;
}

/** Converts to a bigint, and refuses numbers that are fractional or may have been rounded. */
export function toInteger(n: bigint | number, what = "The value"): bigint {
  if (typeof n === "bigint") return n;
  if (Number.isSafeInteger(n)) return BigInt(n);
  throw new NullstelleError(
    "invalid-argument",
    `${what} must be a bigint or an integer below 2^53 in absolute value, not ${String(n)}.`,
  );
}

export function divisionByZero(where: string): NullstelleError {
  return new NullstelleError("division-by-zero", `Division by zero in ${where}.`);
}

/** `a` multiplied with itself `n` ≥ 1 times, by squaring. */
export function repeatedProduct<T>(multiply: (a: T, b: T) => T, a: T, n: bigint): T {
  const bits = n.toString(2);
  let result = a;
  for (let i = 1; i < bits.length; i++) {
    checkDeadline();
    result = multiply(result, result);
    if (bits[i] === "1") result = multiply(result, a);
  }
  return result;
}

/** a^n, with 0^0 = 1. A negative `n` needs a field. */
export function power<T>(ring: Ring<T>, a: T, n: bigint | number): T {
  const exponent = toInteger(n, "The exponent");
  if (exponent === 0n) return ring.one;
  if (exponent > 0n) return repeatedProduct((x, y) => ring.multiply(x, y), a, exponent);
  if (!isField(ring)) {
    throw new NullstelleError("invalid-argument", `${ring.name} has no negative powers.`);
  }
  return power(ring, ring.inverse(a), -exponent);
}

export function isField<T>(ring: Ring<T>): ring is Field<T> {
  return "inverse" in ring;
}

/** `field.random`, or a small integer where the field has none. */
export function randomElement<T>(field: Field<T>, source: RandomSource): T {
  return field.random?.(source) ?? field.fromInteger(source.below(201) - 100);
}
