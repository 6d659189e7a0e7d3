// Reduces a block of rows at once by a triangular sparse matrix.
//
// The rows being reduced are the lanes of one block per column. The reducers are cut into panels
// of at most DEPTH rows, each stored column by column, so that one column's whole update is a
// single `combine`: its sums stay in registers and its sources in the cache.
import { balance, BLOCK_BYTES, combine, NARROW_LIMIT } from "./lanes";
import { ROW_BYTES, rowColumns, rowLead, rowLength, rowValues } from "./sparse";

// A panel is six words: the address of its first source block relative to the blocks, its number
// of rows, and then `segments`, their number, `indices` and `values`. A segment is
// 256 * column + count, and uses the next `count` bytes of indices and words of values.
const PANEL_BYTES: usize = 24;

/**
 * Transposes `count` rows into the panel's indices and values, and its segments into `segments`;
 * returns their number. Leading ones are included if `withLeads`. With `byAddress`, values are
 * word addresses for `gather`. `cursors` is one zero word per column, and is left so.
 */
export function transposePanel(
  panel: usize,
  rows: usize,
  withLeads: bool,
  byAddress: bool,
  firstColumn: usize,
  columnCount: usize,
  cursors: usize,
  segments: usize,
): i32 {
  const count = load<usize>(panel, 4);
  const indices = load<usize>(panel, 16);
  const values = load<usize>(panel, 20);
  for (let row = rows; row < rows + count * ROW_BYTES; row += ROW_BYTES) {
    if (withLeads && rowLead(row) >= 0) increment(cursors + (usize(rowLead(row)) << 2));
    const end = rowColumns(row) + (usize(rowLength(row)) << 2);
    for (let at = rowColumns(row); at != end; at += 4) increment(cursors + (load<usize>(at) << 2));
  }
  let segment = segments;
  let total: usize = 0;
  for (let group = firstColumn & ~3; group < columnCount; group += 4) {
    if (!v128.any_true(v128.load(cursors + (group << 2)))) continue;
    for (let column = group; column < group + 4; column++) {
      const entries = load<usize>(cursors + (column << 2));
      if (entries == 0) continue;
      store<usize>(segment, (column << 8) | entries);
      store<usize>(cursors + (column << 2), total);
      segment += 4;
      total += entries;
    }
  }
  for (let index: usize = 0; index < count; index++) {
    const row = rows + index * ROW_BYTES;
    if (withLeads && rowLead(row) >= 0) {
      const place = increment(cursors + (usize(rowLead(row)) << 2));
      store<u8>(indices + place, u8(index));
      store<i32>(values + (place << 2), 1);
    }
    const end = rowColumns(row) + (usize(rowLength(row)) << 2);
    for (let at = rowColumns(row), value = rowValues(row); at != end; at += 4, value += 4) {
      const place = increment(cursors + (load<usize>(at) << 2));
      store<u8>(indices + place, u8(index));
      store<usize>(values + (place << 2), byAddress ? value >> 2 : load<usize>(value));
    }
  }
  for (let at = segments; at != segment; at += 4) {
    store<usize>(cursors + ((load<usize>(at) >> 8) << 2), 0);
  }
  return i32((segment - segments) >> 2);
}

function increment(counter: usize): usize {
  const before = load<usize>(counter);
  store<usize>(counter, before + 1);
  return before;
}

/** Subtracts the panel's rows, each times its source block, from the blocks. */
export function applyPanel(p: i32, blocks: usize, panel: usize): void {
  const prime = f64x2.splat(f64(p));
  const inverse = f64x2.splat(1.0 / f64(p));
  const sources = blocks + load<usize>(panel);
  let segment = load<usize>(panel, 8);
  const end = segment + (load<usize>(panel, 12) << 2);
  let indices = load<usize>(panel, 16);
  let values = load<usize>(panel, 20);
  for (; segment != end; segment += 4) {
    const word = load<usize>(segment);
    const target = blocks + (word >> 8) * BLOCK_BYTES;
    const count = word & 255;
    if (p > NARROW_LIMIT) {
      inline.always(combine(target, sources, indices, values, count, prime, inverse, true, true));
    } else {
      inline.always(combine(target, sources, indices, values, count, prime, inverse, true, false));
    }
    indices += count;
    values += count << 2;
  }
}

function isZero(blocks: usize, count: usize): bool {
  for (let at = blocks; at != blocks + count * BLOCK_BYTES; at += 16) {
    if (v128.any_true(f64x2.ne(v128.load(at), f64x2.splat(0)))) return false;
  }
  return true;
}

/** Applies consecutive panels, passing over those whose sources are all zero. */
export function applyPanels(p: i32, blocks: usize, panels: usize, count: i32): void {
  for (; count > 0; count--, panels += PANEL_BYTES) {
    if (isZero(blocks + load<usize>(panels), load<usize>(panels, 4))) continue;
    applyPanel(p, blocks, panels);
  }
}

function storeLane(address: usize, residue: i32, wide: bool): void {
  const low = wide ? (residue << 16) >> 16 : residue;
  store<f64>(address, f64(low));
  if (wide) store<f64>(address, f64((residue - low) >> 16), 64);
}

/** Clears the blocks and writes `count` sparse rows into their lanes. */
export function loadRows(p: i32, blocks: usize, columns: usize, rows: usize, count: usize): void {
  const wide = p > NARROW_LIMIT;
  memory.fill(blocks, 0, columns * BLOCK_BYTES);
  for (let lane = blocks; lane < blocks + (count << 3); lane += 8, rows += ROW_BYTES) {
    if (rowLead(rows) >= 0) store<f64>(lane + usize(rowLead(rows)) * BLOCK_BYTES, 1);
    const end = rowColumns(rows) + (usize(rowLength(rows)) << 2);
    for (let at = rowColumns(rows), value = rowValues(rows); at != end; at += 4, value += 4) {
      inline.always(storeLane(lane + load<usize>(at) * BLOCK_BYTES, load<i32>(value), wide));
    }
  }
}

function word64(high: u32, low: u32): u64 {
  return (u64(high) << 32) | low;
}

/** Fills every lane of `count` blocks with a residue from the generator SplitMix64. */
export function loadRandom(p: i32, blocks: usize, count: usize, high: u32, low: u32): void {
  const wide = p > NARROW_LIMIT;
  let state = word64(high, low);
  for (let block = blocks; block != blocks + count * BLOCK_BYTES; block += BLOCK_BYTES) {
    for (let lane = block; lane != block + (wide ? 64 : 128); lane += 8) {
      state += word64(0x9e3779b9, 0x7f4a7c15);
      let z = (state ^ (state >> 30)) * word64(0xbf58476d, 0x1ce4e5b9);
      z = (z ^ (z >> 27)) * word64(0x94d049bb, 0x133111eb);
      inline.always(storeLane(lane, balance(i32((z ^ (z >> 31)) % u64(p)), p), wide));
    }
  }
}

/** Writes the first `count` lanes of `columns` blocks as dense rows. */
export function storeRows(
  p: i32,
  blocks: usize,
  columns: usize,
  rows: usize,
  stride: usize,
  count: usize,
): void {
  const wide = p > NARROW_LIMIT;
  for (let column: usize = 0; column < columns; column++, blocks += BLOCK_BYTES) {
    let target = rows + (column << 2);
    for (let lane = blocks; lane != blocks + (count << 3); lane += 8, target += stride) {
      const value = wide ? load<f64>(lane) + 65536 * load<f64>(lane, 64) : load<f64>(lane);
      store<i32>(target, i32(reinterpret<i64>(value + 6755399441055744.0)));
    }
  }
}
