import { checkDeadline } from "@nullstelle/core/internal";
import { bitLength } from "./basic.js";

/**
 * A pair on its way through Euclid's algorithm. The original pair is M·(a, b), for the matrix
 * M = (m00 m01; m10 m11) with determinant 1 and no negative entry. Any such matrix that leaves
 * both numbers positive is a true prefix of the subtractive algorithm, so no step is ever undone.
 */
export interface Reduction {
  a: bigint;
  b: bigint;
  m00: bigint;
  m01: bigint;
  m10: bigint;
  m11: bigint;
}

/** How many rows of the matrix are kept up to date, from the first. */
type Rows = 0 | 1 | 2;

const DOUBLE_BITS = 52;
/** Up to this many bits to remove, Lehmer's steps on doubles beat the recursion. */
const LEHMER_BITS = 400;

export function startReduction(a: bigint, b: bigint): Reduction {
  return { a, b, m00: 1n, m01: 0n, m10: 0n, m11: 1n };
}

function appendMatrix(
  state: Reduction,
  rows: Rows,
  n00: bigint,
  n01: bigint,
  n10: bigint,
  n11: bigint,
): void {
  const { m00, m01, m10, m11 } = state;
  if (rows === 0) return;
  const isFirst = m01 === 0n && m10 === 0n && rows === 2;
  state.m00 = isFirst ? n00 : m00 * n00 + m01 * n10;
  state.m01 = isFirst ? n01 : m00 * n01 + m01 * n11;
  if (rows === 1) return;
  state.m10 = isFirst ? n10 : m10 * n00 + m11 * n10;
  state.m11 = isFirst ? n11 : m10 * n01 + m11 * n11;
}

/** Reduces by what the leading `width` ≤ 52 bits decide, and tells whether they decided anything. */
function lehmerStep(state: Reduction, rows: Rows, shift: bigint, width: number): boolean {
  const { a, b } = state;
  let x = Number(a >> shift);
  let y = Number(b >> shift);
  const floor = 1 << ((width >> 1) + 1);
  if (x < floor || y < floor) return false;
  let [k00, k01, k10, k11] = [1, 0, 0, 1];
  for (;;) {
    if (x - y >= floor) {
      const quotient = Math.floor((x - floor) / y);
      x -= quotient * y;
      k01 += quotient * k00;
      k11 += quotient * k10;
    } else if (y - x >= floor) {
      const quotient = Math.floor((y - floor) / x);
      y -= quotient * x;
      k00 += quotient * k01;
      k10 += quotient * k11;
    } else break;
  }
  if (k01 === 0 && k10 === 0) return false;
  const n00 = BigInt(k00 | 0);
  const n01 = BigInt(k01 | 0);
  const n10 = BigInt(k10 | 0);
  const n11 = BigInt(k11 | 0);
  state.a = n11 * a - n01 * b;
  state.b = n00 * b - n10 * a;
  appendMatrix(state, rows, n00, n01, n10, n11);
  return true;
}

/** The same for any width, by recursion on the leading bits. */
function recursiveStep(state: Reduction, rows: Rows, shift: number, width: number): boolean {
  const bigShift = BigInt(shift);
  const top = startReduction(state.a >> bigShift, state.b >> bigShift);
  reduceAbove(top, (width >> 1) + 1, 2, width);
  if (top.m01 === 0n && top.m10 === 0n) return false;
  const lowA = BigInt.asUintN(shift, state.a);
  const lowB = BigInt.asUintN(shift, state.b);
  state.a = (top.a << bigShift) + (top.m11 * lowA - top.m01 * lowB);
  state.b = (top.b << bigShift) + (top.m00 * lowB - top.m10 * lowA);
  appendMatrix(state, rows, top.m00, top.m01, top.m10, top.m11);
  return true;
}

/** Subtracts the smaller number from the larger as often as leaves it at least `floor`. */
function divisionStep(state: Reduction, rows: Rows, floor: bigint): boolean {
  const { a, b } = state;
  const quotient = a > b ? (a - floor) / b : (b - floor) / a;
  if (quotient === 0n) return false;
  if (a > b) {
    state.a -= quotient * b;
    appendMatrix(state, rows, 1n, quotient, 0n, 1n);
  } else {
    state.b -= quotient * a;
    appendMatrix(state, rows, 1n, 0n, quotient, 1n);
  }
  return true;
}

/** The bit length of a number with at most `most` bits, quick if it has not many fewer. */
function bitLengthBelow(n: bigint, most: number): number {
  const shift = Math.max(0, most - DOUBLE_BITS);
  const top = Number(n >> BigInt(shift));
  if (top === 0) return bitLength(n);
  return shift + (top < 2 ** 32 ? 32 - Math.clz32(top) : 64 - Math.clz32(top / 2 ** 32));
}

/**
 * Runs Euclid's algorithm while both numbers stay at least 2^`floorBits`, up to the last few
 * bits. They have at most `mostBits` bits. This is Schönhage's half-gcd, in O(M(n) log n).
 *
 * Reducing the leading w bits to no less than 2^(⌊w/2⌋+1) gives a matrix with entries below
 * 2^⌊w/2⌋, so the whole numbers lose at most ⌈w/2⌉ bits of the larger one's length.
 */
export function reduceAbove(
  state: Reduction,
  floorBits: number,
  rows: Rows,
  mostBits: number,
): void {
  const floor = 1n << BigInt(floorBits);
  if (state.a < floor || state.b < floor) return;
  const excess = mostBits - floorBits;
  const widest = excess <= LEHMER_BITS ? DOUBLE_BITS : Math.min(excess, mostBits >> 1) + 16;
  for (let bits = mostBits; ;) {
    if (excess > 8192) checkDeadline();
    bits = bitLengthBelow(state.a > state.b ? state.a : state.b, bits);
    if (bits - floorBits < 8) return;
    const width = Math.min(2 * (bits - floorBits - 1), widest, bits);
    const advanced =
      width <= DOUBLE_BITS
        ? lehmerStep(state, rows, BigInt(bits - width), width)
        : recursiveStep(state, rows, bits - width, width);
    if (!advanced && !divisionStep(state, rows, floor)) return;
  }
}
