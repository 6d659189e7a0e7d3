// Dense matrices of balanced residues, row by row. Strides count bytes. Rows are worked on in
// whole blocks, so each must be padded to a multiple of 16 entries.
import { BLOCK_BYTES, combine, DEPTH, loadPair, NARROW_LIMIT, storeSplit } from "./lanes";
import { addMultiple, invert } from "./rows";

/** Copies one block's worth of columns from each of `count` rows into consecutive blocks. */
export function pack(p: i32, blocks: usize, rows: usize, stride: isize, count: i32): void {
  for (; count > 0; count--, blocks += BLOCK_BYTES, rows += stride) {
    if (p > NARROW_LIMIT) {
      inline.always(storeSplit(blocks, loadPair(rows)));
      inline.always(storeSplit(blocks + 16, loadPair(rows + 8)));
      inline.always(storeSplit(blocks + 32, loadPair(rows + 16)));
      inline.always(storeSplit(blocks + 48, loadPair(rows + 24)));
    } else {
      for (let k: usize = 0; k < 64; k += 16) {
        v128.store(blocks + 2 * k, loadPair(rows + k));
        v128.store(blocks + 2 * k, loadPair(rows + k + 8), 16);
      }
    }
  }
}

/** C -= A B, where B is `inner` packed blocks and C is one block wide. */
export function subtractPacked(
  p: i32,
  c: usize,
  cStride: isize,
  a: usize,
  aStride: isize,
  blocks: usize,
  rows: i32,
  inner: i32,
): void {
  const prime = f64x2.splat(f64(p));
  const inverse = f64x2.splat(1.0 / f64(p));
  for (; rows > 0; rows--, c += cStride, a += aStride) {
    for (let k = 0; k < inner; k += DEPTH) {
      const count = usize(min(DEPTH, inner - k));
      const from = blocks + usize(k) * BLOCK_BYTES;
      const factors = a + (usize(k) << 2);
      if (p > NARROW_LIMIT) {
        inline.always(combine(c, from, 0, factors, count, prime, inverse, false, true));
      } else {
        inline.always(combine(c, from, 0, factors, count, prime, inverse, false, false));
      }
    }
  }
}

/** Packs `count` whole rows, one block's width after another, for `subtractFromRow`. */
export function packRows(
  p: i32,
  blocks: usize,
  rows: usize,
  stride: isize,
  count: i32,
  columns: i32,
): void {
  for (let column = 0; column < columns; column += p > NARROW_LIMIT ? 8 : 16) {
    pack(p, blocks, rows + (usize(column) << 2), stride, count);
    blocks += usize(count) * BLOCK_BYTES;
  }
}

/** row -= the combination of `count` packed rows with these factors. */
export function subtractFromRow(
  p: i32,
  row: usize,
  factors: usize,
  blocks: usize,
  count: i32,
  columns: i32,
): void {
  for (let column = 0; column < columns; column += p > NARROW_LIMIT ? 8 : 16) {
    subtractPacked(p, row + (usize(column) << 2), 0, factors, 0, blocks, 1, count);
    blocks += usize(count) * BLOCK_BYTES;
  }
}

/** C -= A B. `scratch` has room for DEPTH blocks. */
export function subtractProduct(
  p: i32,
  c: usize,
  cStride: isize,
  a: usize,
  aStride: isize,
  b: usize,
  bStride: isize,
  rows: i32,
  inner: i32,
  columns: i32,
  scratch: usize,
): void {
  const width = p > NARROW_LIMIT ? 8 : 16;
  // Half the depth keeps the packed blocks in the first-level cache.
  const depth = DEPTH / 2;
  for (let k = 0; k < inner; k += depth) {
    const count = min(depth, inner - k);
    for (let column = 0; column < columns; column += width) {
      const offset = usize(column) << 2;
      pack(p, scratch, b + bStride * k + offset, bStride, count);
      subtractPacked(p, c + offset, cStride, a + (usize(k) << 2), aStride, scratch, rows, count);
    }
  }
}

/** Copies the listed columns of `rows` rows. */
export function gatherColumns(
  target: usize,
  targetStride: usize,
  source: usize,
  sourceStride: usize,
  rows: i32,
  columns: usize,
  count: usize,
): void {
  for (; rows > 0; rows--, target += targetStride, source += sourceStride) {
    for (let k: usize = 0; k < count << 2; k += 4) {
      store<i32>(target + k, load<i32>(source + (load<usize>(columns + k) << 2)));
    }
  }
}

/**
 * Lists up to `most` columns, from `first` on, in which a row without a pivot is nonzero.
 * `pivots` has one entry per row, negative for none. Returns how many were found.
 */
export function findLiveColumns(
  matrix: usize,
  stride: usize,
  rows: usize,
  pivots: usize,
  first: usize,
  end: usize,
  found: usize,
  most: usize,
): usize {
  let count: usize = 0;
  for (let column = first & ~3; column < end && count < most; column += 4) {
    let any = i32x4.splat(0);
    for (let row: usize = 0; row < rows; row++) {
      if (load<i32>(pivots + (row << 2)) >= 0) continue;
      any = v128.or(any, v128.load(matrix + row * stride + (column << 2)));
    }
    let live = i32x4.bitmask(i32x4.ne(any, i32x4.splat(0)));
    for (; live != 0 && count < most; live &= live - 1) {
      store<usize>(found + (count++ << 2), column + ctz(live));
    }
  }
  return count;
}

/**
 * Gauss-Jordan elimination in the first `count` columns of a small matrix, without moving rows.
 * The first free row that is nonzero in column k gets the pivot `names[k]`.
 */
export function eliminate(
  p: i32,
  matrix: usize,
  width: usize,
  rows: usize,
  pivots: usize,
  names: usize,
  count: usize,
): void {
  const stride = width << 2;
  for (let k: usize = 0; k < count; k++) {
    const column = matrix + (k << 2);
    let row: usize = 0;
    while (
      row < rows &&
      (load<i32>(pivots + (row << 2)) >= 0 || !load<i32>(column + row * stride))
    ) {
      row++;
    }
    if (row == rows) continue;
    store<i32>(pivots + (row << 2), load<i32>(names + (k << 2)));
    const pivot = matrix + row * stride;
    addMultiple(p, pivot, 0, invert(p, load<i32>(column + row * stride)), pivot, i32(width));
    for (let other: usize = 0; other < rows; other++) {
      const factor = load<i32>(column + other * stride);
      if (other == row || factor == 0) continue;
      addMultiple(p, matrix + other * stride, 1, -factor, pivot, i32(width));
    }
  }
}
