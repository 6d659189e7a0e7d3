// Operations on one or two rows of balanced residues, of any length and alignment.
import { balance, join, loadPair, NARROW_LIMIT, reduce, storeFour } from "./lanes";

/** The balanced product of two balanced residues; it is below 2^61 before reduction. */
export function multiply(p: i32, a: i32, b: i32): i32 {
  const product = i32((i64(a) * b) % p);
  return balance(product < 0 ? product + p : product, p);
}

/** The balanced inverse of a nonzero residue, by Euclid's algorithm. */
export function invert(p: i32, residue: i32): i32 {
  let a = residue < 0 ? residue + p : residue;
  let b = p;
  let u = 1;
  let v = 0;
  while (b != 0) {
    const quotient = a / b;
    const remainder = a - quotient * b;
    const cofactor = u - quotient * v;
    a = b;
    b = remainder;
    u = v;
    v = cofactor;
  }
  return balance(u < 0 ? u + p : u, p);
}

/**
 * target = keep * target + factor * source, for keep 0 or 1; the rows may be the same.
 * For a wide prime the factor is split at 2^16, so every product stays below 2^47.
 */
export function addMultiple(
  p: i32,
  target: usize,
  keep: i32,
  factor: i32,
  source: usize,
  length: i32,
): void {
  const prime = f64x2.splat(f64(p));
  const inverse = f64x2.splat(1.0 / f64(p));
  const mask = i32x4.splat(-keep);
  const wide = p > NARROW_LIMIT;
  const low = f64x2.splat(f64(wide ? factor & 0xffff : factor));
  const high = f64x2.splat(f64(factor >> 16));
  for (; length >= 4; length -= 4, target += 16, source += 16) {
    const s0 = loadPair(source);
    const s1 = loadPair(source + 8);
    let t0 = f64x2.add(v128.and(loadPair(target), mask), f64x2.mul(low, s0));
    let t1 = f64x2.add(v128.and(loadPair(target + 8), mask), f64x2.mul(low, s1));
    if (wide) {
      t0 = inline.always(join(t0, f64x2.mul(high, s0), prime, inverse));
      t1 = inline.always(join(t1, f64x2.mul(high, s1), prime, inverse));
    } else {
      t0 = inline.always(reduce(t0, prime, inverse));
      t1 = inline.always(reduce(t1, prime, inverse));
    }
    inline.always(storeFour(target, t0, t1));
  }
  for (; length > 0; length--, target += 4, source += 4) {
    const sum = i32((i64(factor) * load<i32>(source) + (load<i32>(target) & -keep)) % p);
    store<i32>(target, balance(sum < 0 ? sum + p : sum, p));
  }
}

/** Turns residues in [0, p) into balanced ones, in place. */
export function balanceRow(p: i32, row: usize, length: i32): void {
  for (; length > 0; length--, row += 4) store<i32>(row, balance(load<i32>(row), p));
}

/** target[k] = source[indices[k]]. */
export function gather(target: usize, source: usize, indices: usize, length: usize): void {
  for (let k: usize = 0; k < length << 2; k += 4) {
    store<i32>(target + k, load<i32>(source + (load<usize>(indices + k) << 2)));
  }
}

/** Lists the nonzero entries of a row, its columns counted from `first`; returns their number. */
export function compress(row: usize, length: i32, first: i32, columns: usize, values: usize): i32 {
  let at: usize = 0;
  for (let k = 0; k < length; k++, row += 4) {
    const value = load<i32>(row);
    if (value == 0) continue;
    store<i32>(columns + at, first + k);
    store<i32>(values + at, value);
    at += 4;
  }
  return i32(at >> 2);
}

/**
 * Writes a sparse row over `support`, both in increasing order of columns, with zeros in the
 * gaps. Fails if the row has a column outside the support.
 */
export function spread(
  columns: usize,
  values: usize,
  count: usize,
  support: usize,
  length: usize,
  target: usize,
): bool {
  let at: usize = 0;
  for (let k: usize = 0; k < length << 2; k += 4) {
    const column = at < count << 2 ? load<i32>(columns + at) : i32.MAX_VALUE;
    const wanted = load<i32>(support + k);
    if (column < wanted) return false;
    store<i32>(target + k, column == wanted ? load<i32>(values + at) : 0);
    if (column == wanted) at += 4;
  }
  return at == count << 2;
}
