import { binary } from "./generated/recurrence.js";
import { ScratchKernel } from "./scratch.js";

export const LIMB_BITS = 24;
const BASE = 2 ** LIMB_BITS;
const BLOCK = 8;

/** The two multipliers may have this many limbs together: see assembly/recurrence.ts. */
export const MOST_MULTIPLIER_LIMBS = 62;

/**
 * Each b_k is off by less than 2^LOST_BITS units of its lowest limb: the columns below it, which
 * are left out, hold less than 2^53 each.
 */
const LOST_BITS = 30;

/** The number mantissa * 2^exponent. */
export interface FixedPoint {
  readonly mantissa: bigint;
  readonly exponent: number;
}

/** A number as signed limbs of at most 2^23, the lowest of which counts 2^(24 position). */
export interface Multiplier {
  readonly limbs: readonly number[];
  readonly position: number;
}

/** The leading `depth` limbs of each of a list of integers, and after them where each one ends. */
export interface LimbTable {
  readonly count: number;
  readonly depth: number;
  readonly words: Int32Array;
}

/** Writes the limbs of `magnitude`, lowest first and times `sign`; returns how many there are. */
function writeLimbs(
  magnitude: bigint,
  sign: number,
  target: Int32Array | number[],
  start: number,
): number {
  const text = magnitude.toString(16);
  let count = 0;
  for (let end = text.length; end > 0; end -= 6) {
    let limb = 0;
    for (let i = Math.max(0, end - 6); i < end; i++) {
      const code = text.charCodeAt(i);
      limb = (limb << 4) | ((code & 15) + 9 * (code >> 6));
    }
    target[start + count++] = sign * limb;
  }
  return count;
}

export function multiplierOf({ mantissa, exponent }: FixedPoint): Multiplier {
  const position = Math.floor(exponent / LIMB_BITS);
  const aligned = mantissa << BigInt(exponent - position * LIMB_BITS);
  const limbs: number[] = [];
  writeLimbs(aligned < 0n ? -aligned : aligned, aligned < 0n ? -1 : 1, limbs, 0);
  let carry = 0;
  for (let i = 0; i < limbs.length; i++) {
    const sum = limbs[i] + carry;
    carry = (sum + BASE / 2) >> LIMB_BITS;
    limbs[i] = sum - carry * BASE;
  }
  limbs.push(carry);
  while (limbs.at(-1) === 0) limbs.pop();
  return { limbs, position };
}

/** Below every position in use, so that a zero coefficient adds no columns. */
const NOWHERE = -(2 ** 30);

/** `sizes` are the integers' binary logarithms, to within 1/2. */
export function limbTable(
  integers: readonly bigint[],
  sizes: readonly number[],
  depth: number,
): LimbTable {
  const count = integers.length;
  const tops = count * (depth + BLOCK) + BLOCK;
  const words = new Int32Array(tops + count);
  integers.forEach((n, k) => {
    const top = n === 0n ? NOWHERE : Math.ceil((sizes[k] + 1) / LIMB_BITS);
    words[tops + k] = top;
    if (n === 0n) return;
    const lowest = Math.max(0, top - depth);
    const leading = (n < 0n ? -n : n) >> BigInt(lowest * LIMB_BITS);
    writeLimbs(leading, n < 0n ? -1 : 1, words, (k + 1) * (depth + BLOCK) - top + lowest);
  });
  return { count, depth, words };
}

/** How many limbs a run needs, if no |a_k| 2^(k slope) exceeds 2^largest. */
export function limbsNeeded(largest: number, tolerance: number): number {
  return Math.max(0, Math.ceil((largest - tolerance + LOST_BITS) / LIMB_BITS)) + 3;
}

type Kernel = ScratchKernel<{ recur(...words: number[]): void }>;

let kernel: Kernel | undefined;

function readRow({ words, doubles }: Kernel, place: number): FixedPoint {
  const start = words[place] >>> 3;
  let mantissa = 0n;
  // A zero follows the row, so its limbs can be read in pairs.
  for (let i = (words[place + 1] - 1) & ~1; i >= 0; i -= 2) {
    mantissa = (mantissa << 48n) + BigInt(doubles[start + i + 1] * BASE + doubles[start + i]);
  }
  return { mantissa, exponent: words[place + 2] * LIMB_BITS };
}

/** What a run of {@link runRecurrence} works with, besides the coefficients. */
export interface Recurrence {
  readonly p: Multiplier;
  readonly q: Multiplier;
  /** log2 of the largest modulus of a root of z^2 - p z - q. */
  readonly slope: number;
  readonly tolerance: number;
  /** From {@link limbsNeeded}. The table must be that deep, or hold the whole coefficients. */
  readonly limbs: number;
}

/**
 * b_0 and b_1 of the recurrence b_k = a_k + p b_(k+1) + q b_(k+2), exact for coefficients that
 * differ from the a_k by less than 2^(tolerance - k slope). They do not depend on the table's depth.
 * All exponents must stay below 2^30 in size.
 */
export function runRecurrence(
  table: LimbTable,
  { p, q, slope, tolerance, limbs }: Recurrence,
): { last: FixedPoint; previous: FixedPoint } {
  const taps = 64;
  const rows = taps + 8 * (MOST_MULTIPLIER_LIMBS + 2);
  // b_k exceeds the largest term by at most count^2, and the carries take a few more columns.
  const rowBytes = 64 * Math.ceil((limbs + 5 * BLOCK) / 8);
  const start = rows + 3 * rowBytes;
  const end = start + table.words.byteLength;
  const machine = (kernel ??= new ScratchKernel(binary)).reserve(end);
  machine.words.set(table.words, start >>> 2);
  machine.doubles.set(p.limbs, taps >>> 3);
  machine.doubles.set(q.limbs, (taps >>> 3) + p.limbs.length);
  machine.exports.recur(
    table.count - 1,
    start,
    end - 4 * table.count,
    table.depth,
    taps,
    p.limbs.length,
    p.position,
    q.limbs.length,
    q.position,
    (tolerance - LOST_BITS) / LIMB_BITS,
    slope / LIMB_BITS,
    rows,
    rowBytes,
    0,
  );
  return { last: readRow(machine, 0), previous: readRow(machine, 3) };
}
