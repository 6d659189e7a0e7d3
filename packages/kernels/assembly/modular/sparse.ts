// Sparse rows, and their reduction one at a time: the way for matrices in which each row meets
// few of the reducers.
import { balance } from "./lanes";

// A row is four words: the column of a leading 1 (or -1 for none), then the addresses of the
// other entries' columns and values, and their number.
export const ROW_BYTES: usize = 16;

export function rowLead(row: usize): i32 {
  return load<i32>(row);
}

export function rowColumns(row: usize): usize {
  return load<usize>(row, 4);
}

export function rowValues(row: usize): usize {
  return load<usize>(row, 8);
}

export function rowLength(row: usize): i32 {
  return load<i32>(row, 12);
}

/**
 * sums -= factor * (the row without its lead), for a factor in [0, p).
 *
 * Accumulation bound: each sum stays in [0, p^2). A product is below p^2 < 2^62, and p^2 is added
 * back whenever the difference is negative.
 */
function subtractRow(p: i32, sums: usize, touched: usize, row: usize, factor: i64): void {
  const square = i64(p) * p;
  const end = rowColumns(row) + (usize(rowLength(row)) << 2);
  for (let at = rowColumns(row), values = rowValues(row); at != end; at += 4, values += 4) {
    const column = load<usize>(at);
    const value = load<i32>(values);
    const sum = load<i64>(sums + (column << 3)) - factor * (value + ((value >> 31) & p));
    store<i64>(sums + (column << 3), sum + ((sum >> 63) & square));
    store<u8>(touched + column, 1);
  }
}

function isUntouched(flags: usize): bool {
  const first = v128.or(v128.load(flags), v128.load(flags, 16));
  return !v128.any_true(v128.or(first, v128.or(v128.load(flags, 32), v128.load(flags, 48))));
}

/**
 * Reduces `row`, with its lead if `withLead`, and lists what remains; returns the number of
 * entries. `reducers` has one row per column, with lead -1 where there is none. `sums` (8 bytes a
 * column) and `touched` (a byte a column, and 64 more) are zero, and are left so. The number of
 * reducers' entries used is added to the double at `work`.
 */
export function reduceRow(
  p: i32,
  row: usize,
  withLead: bool,
  reducers: usize,
  columnCount: usize,
  sums: usize,
  touched: usize,
  columns: usize,
  values: usize,
  work: usize,
): i32 {
  inline.always(subtractRow(p, sums, touched, row, p - 1));
  if (withLead && rowLead(row) >= 0) {
    store<i64>(sums + (usize(rowLead(row)) << 3), 1);
    store<u8>(touched + usize(rowLead(row)), 1);
  }
  let at: usize = 0;
  let used: i64 = 0;
  for (let group: usize = 0; group < columnCount;) {
    const live = i8x16.bitmask(i8x16.neg(v128.load(touched + group)));
    if (live == 0) {
      group += 16;
      while (group < columnCount && isUntouched(touched + group)) group += 64;
      continue;
    }
    const column = group + ctz(live);
    const residue = load<i64>(sums + (column << 3)) % p;
    store<i64>(sums + (column << 3), 0);
    store<u8>(touched + column, 0);
    if (residue == 0) continue;
    const reducer = reducers + column * ROW_BYTES;
    if (rowLead(reducer) >= 0) {
      inline.always(subtractRow(p, sums, touched, reducer, residue));
      used += rowLength(reducer) + 8;
    } else {
      store<usize>(columns + at, column);
      store<i32>(values + at, balance(i32(residue), p));
      at += 4;
    }
  }
  store<f64>(work, load<f64>(work) + f64(used));
  return i32(at >> 2);
}
