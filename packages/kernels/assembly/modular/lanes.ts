// Arithmetic modulo p in doubles, on blocks of 16 lanes (128 bytes).
//
// A residue is "balanced": an integer of absolute value at most p/2 + 2, and 0 if it is zero
// modulo p. Rows in memory are balanced 32-bit integers. A block holds
//   - for a narrow prime, p <= NARROW_LIMIT, 16 residues;
//   - for a wide prime, p < 2^31, 8 residues v = low + 2^16 high: first the 8 lows, at most 2^15
//     in absolute value, then the 8 highs, at most 2^14.
//
// Accumulation bound. Doubles are exact up to 2^53, and `combine` adds at most DEPTH = 248
// products to one residue before it reduces:
//   - narrow: 248 (p/2 + 2)^2 + p <= 248 * 6000002^2 + 12000000 < 0.992 * 2^53;
//   - wide: 248 (2^30 + 2) 2^15, plus (2^30 + 2) 2^16 carried from the highs, < 0.977 * 2^53.
// In `reduce` the quotient is off by a relative 2^-52 at most, hence the "+ 2" above.

export const NARROW_LIMIT: i32 = 12_000_000;
export const DEPTH: i32 = 248;
export const BLOCK_BYTES: usize = 128;

export function reduce(x: v128, prime: v128, inverse: v128): v128 {
  return f64x2.sub(x, f64x2.mul(prime, f64x2.nearest(f64x2.mul(x, inverse))));
}

export function highPart(x: v128): v128 {
  return f64x2.nearest(f64x2.mul(x, f64x2.splat(1.0 / 65536)));
}

export function lowPart(x: v128, high: v128): v128 {
  return f64x2.sub(x, f64x2.mul(high, f64x2.splat(65536)));
}

/** low + 2^16 high, reduced. */
export function join(low: v128, high: v128, prime: v128, inverse: v128): v128 {
  const carried = f64x2.mul(inline.always(reduce(high, prime, inverse)), f64x2.splat(65536));
  return inline.always(reduce(f64x2.add(low, carried), prime, inverse));
}

/** Two 32-bit integers from memory, as doubles. */
export function loadPair(address: usize): v128 {
  return f64x2.convert_low_i32x4_s(v128.load64_zero(address));
}

/** Stores four doubles as 32-bit integers: adding 1.5 * 2^52 leaves each in its low word. */
export function storeFour(address: usize, first: v128, second: v128): void {
  const shift = f64x2.splat(6755399441055744.0);
  const words = v128.shuffle<i32>(f64x2.add(first, shift), f64x2.add(second, shift), 0, 2, 4, 6);
  v128.store(address, words);
}

/** Stores two residues of a wide prime at their place in a block. */
export function storeSplit(address: usize, residues: v128): void {
  const high = inline.always(highPart(residues));
  v128.store(address, inline.always(lowPart(residues, high)));
  v128.store(address, high, 64);
}

export function balance(residue: i32, p: i32): i32 {
  return residue > p >> 1 ? residue - p : residue;
}

/**
 * The inner loop of everything: target -= sum of coefficients[k] * block k, reduced, for
 * count <= DEPTH. The sums stay in registers. Callers inline it with constant flags:
 * with `sparse`, block k is sources[indices[k]] and the target is a block; otherwise block k is
 * sources[k] and the target is part of a row.
 */
export function combine(
  target: usize,
  sources: usize,
  indices: usize,
  coefficients: usize,
  count: usize,
  prime: v128,
  inverse: v128,
  sparse: bool,
  wide: bool,
): void {
  const zero = f64x2.splat(0);
  let a0 = sparse ? v128.load(target) : loadPair(target);
  let a1 = sparse ? v128.load(target, 16) : loadPair(target + 8);
  let a2 = sparse ? v128.load(target, 32) : loadPair(target + 16);
  let a3 = sparse ? v128.load(target, 48) : loadPair(target + 24);
  let a4 = sparse ? v128.load(target, 64) : wide ? zero : loadPair(target + 32);
  let a5 = sparse ? v128.load(target, 80) : wide ? zero : loadPair(target + 40);
  let a6 = sparse ? v128.load(target, 96) : wide ? zero : loadPair(target + 48);
  let a7 = sparse ? v128.load(target, 112) : wide ? zero : loadPair(target + 56);
  const end = coefficients + (count << 2);
  let block = sources;
  do {
    const c = f64x2.convert_low_i32x4_s(v128.load32_splat(coefficients));
    if (sparse) block = sources + (usize(load<u8>(indices++)) << 7);
    a0 = f64x2.sub(a0, f64x2.mul(c, v128.load(block)));
    a1 = f64x2.sub(a1, f64x2.mul(c, v128.load(block, 16)));
    a2 = f64x2.sub(a2, f64x2.mul(c, v128.load(block, 32)));
    a3 = f64x2.sub(a3, f64x2.mul(c, v128.load(block, 48)));
    // Never taken. V8 issues all the loads of a basic block first, and eight of them beside eight
    // sums would spill a sum to the stack, which halves the speed. This branch parts them.
    if (block == 0) break;
    a4 = f64x2.sub(a4, f64x2.mul(c, v128.load(block, 64)));
    a5 = f64x2.sub(a5, f64x2.mul(c, v128.load(block, 80)));
    a6 = f64x2.sub(a6, f64x2.mul(c, v128.load(block, 96)));
    a7 = f64x2.sub(a7, f64x2.mul(c, v128.load(block, 112)));
    if (!sparse) block += BLOCK_BYTES;
    coefficients += 4;
  } while (coefficients != end);

  if (wide) {
    a0 = inline.always(join(a0, a4, prime, inverse));
    a1 = inline.always(join(a1, a5, prime, inverse));
    a2 = inline.always(join(a2, a6, prime, inverse));
    a3 = inline.always(join(a3, a7, prime, inverse));
  } else {
    a0 = inline.always(reduce(a0, prime, inverse));
    a1 = inline.always(reduce(a1, prime, inverse));
    a2 = inline.always(reduce(a2, prime, inverse));
    a3 = inline.always(reduce(a3, prime, inverse));
    a4 = inline.always(reduce(a4, prime, inverse));
    a5 = inline.always(reduce(a5, prime, inverse));
    a6 = inline.always(reduce(a6, prime, inverse));
    a7 = inline.always(reduce(a7, prime, inverse));
  }
  if (!sparse) {
    inline.always(storeFour(target, a0, a1));
    inline.always(storeFour(target + 16, a2, a3));
    if (wide) return;
    inline.always(storeFour(target + 32, a4, a5));
    inline.always(storeFour(target + 48, a6, a7));
  } else if (wide) {
    inline.always(storeSplit(target, a0));
    inline.always(storeSplit(target + 16, a1));
    inline.always(storeSplit(target + 32, a2));
    inline.always(storeSplit(target + 48, a3));
  } else {
    v128.store(target, a0);
    v128.store(target, a1, 16);
    v128.store(target, a2, 32);
    v128.store(target, a3, 48);
    v128.store(target, a4, 64);
    v128.store(target, a5, 80);
    v128.store(target, a6, 96);
    v128.store(target, a7, 112);
  }
}
