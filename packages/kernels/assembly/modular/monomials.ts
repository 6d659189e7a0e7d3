// Interned monomials.
//
// A monomial is a record: exponents packed at 8, 16 or 32 bits, then 64-bit keys that are linear
// in them: a hash, the position, the degree, and the ordering's weight rows. The product of two
// monomials is thus the sum of their records. The top bit of each exponent is a guard, which a
// product may set but never carry out of.
//
// A layout is eight words: bytes per record, bytes of exponents, bytes per exponent, the address
// of one record of keys per exponent slot, the same per position, the address and the number of
// comparison steps, and a flag that is set when an exponent has overflowed.
//
// A table is four words: the address of its records, their number, the address of its slots, and
// the logarithm of their number. A slot holds an index plus one. The record after the last is
// scratch space, and callers reserve room before they add.

export function recordBytes(layout: usize): usize {
  return load<usize>(layout);
}

export function exponentBytes(layout: usize): usize {
  return load<usize>(layout, 4);
}

export function recordAt(layout: usize, table: usize, index: usize): usize {
  return load<usize>(table) + index * recordBytes(layout);
}

export function nextRecord(layout: usize, table: usize): usize {
  return recordAt(layout, table, load<usize>(table, 4));
}

export function positionOf(layout: usize, record: usize): i32 {
  return load<i32>(record + exponentBytes(layout), 8);
}

/** The exponentwise maximum of 16 bytes of exponents, each `width` bytes wide. */
export function maximum(a: v128, b: v128, width: usize): v128 {
  return width == 1 ? i8x16.max_u(a, b) : width == 2 ? i16x8.max_u(a, b) : i32x4.max_u(a, b);
}

/** Whether the exponents at `a` are at most those at `b`. */
export function divides(layout: usize, a: usize, b: usize): bool {
  const width = load<usize>(layout, 8);
  for (let k: usize = 0; k < exponentBytes(layout); k += 16) {
    const larger = inline.always(maximum(v128.load(a + k), v128.load(b + k), width));
    if (v128.any_true(v128.xor(larger, v128.load(b + k)))) return false;
  }
  return true;
}

export function exponentAt(record: usize, slot: usize, width: usize): u32 {
  if (width == 1) return load<u8>(record + slot);
  return width == 2 ? load<u16>(record + (slot << 1)) : load<u32>(record + (slot << 2));
}

/** 64 bits such that a divisor's bits are among its multiple's. */
export function divisibilityMask(layout: usize, record: usize): u64 {
  const width = load<usize>(layout, 8);
  const bytes = exponentBytes(layout);
  let mask: u64 = 0;
  if (width > 1) {
    for (let slot: usize = 0; slot * width < bytes; slot++) {
      const levels = min(4, (34 - i32(clz(exponentAt(record, slot, width)))) / 3);
      mask |= u64((1 << levels) - 1) << ((slot << 2) & 63);
    }
    return mask;
  }
  // Four turns: one vector of exponents against four thresholds, two against two, or more against 0.
  for (let turn: usize = 0, at: usize = 0, level = 0; turn < max<usize>(4, bytes >> 4); turn++) {
    const above = i8x16.gt_s(v128.load(record + at), i8x16.splat(i8(level == 3 ? 4 : level)));
    mask |= u64(i8x16.bitmask(above)) << ((turn << 4) & 63);
    at += 16;
    if (at < bytes) continue;
    at = 0;
    level++;
  }
  return mask;
}

function firstSlot(layout: usize, table: usize, record: usize): usize {
  return usize(load<u64>(record + exponentBytes(layout)) >> (64 - load<u32>(table, 12)));
}

/** The index of the monomial in the table's scratch record, which is added if it is new. */
export function intern(layout: usize, table: usize): i32 {
  const record = inline.always(nextRecord(layout, table));
  const bytes = exponentBytes(layout);
  const slots = load<usize>(table, 8);
  const last = (1 << load<u32>(table, 12)) - 1;
  let slot = inline.always(firstSlot(layout, table, record));
  for (; load<usize>(slots + (slot << 2)) != 0; slot = (slot + 1) & last) {
    const index = load<usize>(slots + (slot << 2)) - 1;
    const other = inline.always(recordAt(layout, table, index));
    let difference = i32x4.splat(0);
    for (let k: usize = 0; k <= bytes; k += 16) {
      difference = v128.or(difference, v128.xor(v128.load(record + k), v128.load(other + k)));
    }
    if (!v128.any_true(difference)) return i32(index);
  }
  const width = load<usize>(layout, 8);
  const guards = i32x4.splat(width == 1 ? 0x80808080 : width == 2 ? 0x80008000 : 0x80000000);
  for (let k: usize = 0; k < bytes; k += 16) {
    if (v128.any_true(v128.and(v128.load(record + k), guards))) store<i32>(layout, 1, 28);
  }
  const count = load<usize>(table, 4) + 1;
  store<usize>(table, count, 4);
  store<usize>(slots + (slot << 2), count);
  return i32(count - 1);
}

/** Fills the table's slots, which must be zero, from its records. */
export function rehash(layout: usize, table: usize): void {
  const slots = load<usize>(table, 8);
  const last = (1 << load<u32>(table, 12)) - 1;
  for (let index: usize = 0; index < load<usize>(table, 4); index++) {
    let slot = firstSlot(layout, table, recordAt(layout, table, index));
    while (load<usize>(slots + (slot << 2)) != 0) slot = (slot + 1) & last;
    store<usize>(slots + (slot << 2), index + 1);
  }
}

/** Computes the keys of the exponents in the scratch record, at `position`, and interns it. */
export function internExponents(layout: usize, table: usize, position: usize): i32 {
  const record = nextRecord(layout, table);
  const width = load<usize>(layout, 8);
  const keys = record + exponentBytes(layout);
  const keyBytes = recordBytes(layout) - exponentBytes(layout);
  const offsets = load<usize>(layout, 16) + position * keyBytes;
  for (let k: usize = 0; k < keyBytes; k += 16) v128.store(keys + k, v128.load(offsets + k));
  for (let slot: usize = 0; slot * width < exponentBytes(layout); slot++) {
    const exponent = i64(exponentAt(record, slot, width));
    if (exponent == 0) continue;
    const weights = load<usize>(layout, 12) + slot * keyBytes;
    for (let k: usize = 0; k < keyBytes; k += 8) {
      store<i64>(keys + k, load<i64>(keys + k) + exponent * load<i64>(weights + k));
    }
  }
  return intern(layout, table);
}

/** Interns a / b, both given as records. */
export function internQuotient(layout: usize, table: usize, a: usize, b: usize): i32 {
  const record = nextRecord(layout, table);
  for (let k: usize = 0; k < recordBytes(layout); k += 16) {
    v128.store(record + k, i64x2.sub(v128.load(a + k), v128.load(b + k)));
  }
  return intern(layout, table);
}

/** Interns in `table` the product of the monomials `a` and `b` of `source`. */
export function internProduct(layout: usize, table: usize, source: usize, a: usize, b: usize): i32 {
  const record = inline.always(nextRecord(layout, table));
  const first = inline.always(recordAt(layout, source, a));
  const second = inline.always(recordAt(layout, source, b));
  for (let k: usize = 0; k < recordBytes(layout); k += 16) {
    v128.store(record + k, i64x2.add(v128.load(first + k), v128.load(second + k)));
  }
  return inline.always(intern(layout, table));
}

/** `internProduct` of `multiplier` and each of the listed monomials. */
export function internProducts(
  layout: usize,
  table: usize,
  source: usize,
  multiplier: usize,
  monomials: usize,
  count: usize,
  products: usize,
): void {
  const first = recordAt(layout, source, multiplier);
  for (let at: usize = 0; at < count << 2; at += 4) {
    if (exponentBytes(layout) == 16) {
      at += findProducts(
        table,
        recordBytes(layout),
        load<usize>(source),
        first,
        monomials + at,
        (count << 2) - at,
        products + at,
      );
      if (at == count << 2) return;
    }
    store<i32>(
      products + at,
      inline.always(internProduct(layout, table, source, multiplier, load<usize>(monomials + at))),
    );
  }
}

/**
 * The common case of `internProducts`: exponents of one vector, and products that are known, which
 * are looked up without being written down. Returns at which byte of the list it met a new one.
 */
export function findProducts(
  table: usize,
  size: usize,
  factors: usize,
  first: usize,
  monomials: usize,
  end: usize,
  products: usize,
): usize {
  const records = load<usize>(table) - size;
  const slots = load<usize>(table, 8);
  const shift = 32 - load<u32>(table, 12);
  const exponents = v128.load(first);
  const keys = v128.load(first, 16);
  for (let at: usize = 0; at != end; at += 4) {
    const second = factors + load<usize>(monomials + at) * size;
    const productExponents = i64x2.add(exponents, v128.load(second));
    const productKeys = i64x2.add(keys, v128.load(second, 16));
    // A step in the top bits of the hash is the next slot, and wraps round by itself.
    for (let hash = u32(i32x4.extract_lane(productKeys, 1)); ; hash += 1 << shift) {
      const entry = load<usize>(slots + (usize(hash >> shift) << 2));
      if (entry == 0) return at;
      store<usize>(products + at, entry - 1);
      const other = records + entry * size;
      const difference = v128.xor(productExponents, v128.load(other));
      if (!v128.any_true(v128.or(difference, v128.xor(productKeys, v128.load(other, 16))))) break;
    }
  }
  return end;
}

/**
 * Whether record `a` is larger than `b`. A step is 16 bytes: the offset of a 64-bit word, whether
 * a smaller value wins, and a mask; so one step compares a key, or up to eight exponents.
 */
export function isLarger(layout: usize, a: usize, b: usize): bool {
  let step = load<usize>(layout, 20);
  for (let left = load<i32>(layout, 24); left > 0; left--, step += 16) {
    const x = load<i64>(a + load<usize>(step)) & load<i64>(step, 8);
    const y = load<i64>(b + load<usize>(step)) & load<i64>(step, 8);
    if (x != y) return x > y != load<bool>(step, 4);
  }
  return false;
}

/** Sorts indices of monomials, largest first, by merging. `scratch` is as long as `indices`. */
export function sortMonomials(
  layout: usize,
  table: usize,
  indices: usize,
  count: usize,
  scratch: usize,
): void {
  if (count < 2) return;
  const half = count >> 1;
  let right = indices + (half << 2);
  const end = indices + (count << 2);
  sortMonomials(layout, table, indices, half, scratch);
  sortMonomials(layout, table, right, count - half, scratch);
  for (let k: usize = 0; k < half << 2; k += 4) store<i32>(scratch + k, load<i32>(indices + k));
  for (let left = scratch; left != scratch + (half << 2); indices += 4) {
    const a = inline.always(recordAt(layout, table, load<usize>(left)));
    if (
      right != end &&
      inline.always(isLarger(layout, inline.always(recordAt(layout, table, load<usize>(right))), a))
    ) {
      store<i32>(indices, load<i32>(right));
      right += 4;
    } else {
      store<i32>(indices, load<i32>(left));
      left += 4;
    }
  }
}
