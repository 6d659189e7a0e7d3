import { NullstelleError } from "@nullstelle/core";
import { absolute, bitLength, modulo } from "./basic.js";
import { reduceAbove, startReduction } from "./half-gcd.js";

/** The gcd of two integers in [0, 2^53). */
export function numberGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b > 0x7fffffff) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0) return a;
  let x = b | 0;
  let y = (a % b) | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

const EXACT_IN_DOUBLES = 0x20000000000000n;

/** Where a round of the half-gcd on numbers of this length stops. */
function floorBitsFor(bits: number): number {
  return Math.max(40, bits > 800 ? bits >> 1 : bits - 400);
}

/** The gcd, never negative. Lehmer's algorithm, and the half-gcd for long numbers. */
export function integerGcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  if (a < b) [a, b] = [b, a];
  while (a >= EXACT_IN_DOUBLES) {
    if (b <= 1n) return b === 0n ? a : 1n;
    [a, b] = [b, a % b];
    if (b < EXACT_IN_DOUBLES) continue;
    const bits = bitLength(a);
    const state = startReduction(a, b);
    reduceAbove(state, floorBitsFor(bits), 0, bits);
    [a, b] = state.a > state.b ? [state.a, state.b] : [state.b, state.a];
  }
  const gcd = numberGcd(Number(a), Number(b));
  return gcd === 1 ? 1n : BigInt(gcd);
}

/** The least common multiple, never negative. */
export function integerLcm(a: bigint, b: bigint): bigint {
  if (a === 0n || b === 0n) return 0n;
  return absolute(a * (b / integerGcd(a, b)));
}

/**
 * The first remainder that is at most `bound` in Euclid's algorithm on `modulus` and a `residue`
 * in [0, modulus), with its cofactor: remainder ≡ cofactor · residue.
 */
export function firstRemainderAtMost(
  residue: bigint,
  modulus: bigint,
  bound: bigint,
): { remainder: bigint; cofactor: bigint } {
  if (residue <= bound) return { remainder: residue, cofactor: 1n };
  const state = startReduction(modulus, residue);
  const lastFloor = bitLength(bound);
  for (let bits = bitLength(modulus); bits > Math.max(lastFloor + 8, 64);) {
    const floorBits = Math.max(lastFloor, floorBitsFor(bits));
    reduceAbove(state, floorBits, 1, bitLength(state.a > state.b ? state.a : state.b));
    bits = floorBits;
  }
  let { a, b, m00, m01 } = state;
  for (;;) {
    if (a > b || (a === b && m00 > m01)) {
      const quotient = a / b;
      a -= quotient * b;
      m01 += quotient * m00;
      if (a <= bound) return { remainder: a, cofactor: -m01 };
    } else {
      const quotient = b / a;
      b -= quotient * a;
      m00 += quotient * m01;
      if (b <= bound) return { remainder: b, cofactor: m00 };
    }
  }
}

/** The inverse of `a` in [0, modulus), for any modulus above 1. */
export function integerInverseModulo(a: bigint, modulus: bigint): bigint {
  const { remainder, cofactor } = firstRemainderAtMost(modulo(a, modulus), modulus, 1n);
  if (remainder === 0n) {
    throw new NullstelleError("division-by-zero", `${a} has no inverse modulo ${modulus}.`);
  }
  return cofactor < 0n ? cofactor + modulus : cofactor;
}
