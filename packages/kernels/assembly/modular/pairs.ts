// Leading terms, and the pairs of them that the criteria of Gebauer and Möller keep.
//
// A lead is 16 bytes: its divisibility mask, its monomial's index, and its element's number.
// A pair is 32 bytes: the mask and the index of its least common multiple, a word of padding, the
// two leading monomials' indices, and the two elements' numbers.
import {
  divides,
  divisibilityMask,
  exponentBytes,
  internExponents,
  isLarger,
  maximum,
  nextRecord,
  positionOf,
  recordAt,
} from "./monomials";

export const LEAD_BYTES: usize = 16;
const PAIR_BYTES: usize = 32;

export function monomialOf(layout: usize, table: usize, entry: usize): usize {
  return recordAt(layout, table, load<usize>(entry, 8));
}

export function dividesTerm(layout: usize, a: usize, b: usize): bool {
  return positionOf(layout, a) == positionOf(layout, b) && inline.always(divides(layout, a, b));
}

/**
 * Appends a lead; returns the new count. With `minimize` its multiples are dropped and the leads
 * stay increasing, since the reducer with the smallest lead tends to give the smallest matrix.
 */
export function addLead(
  layout: usize,
  table: usize,
  leads: usize,
  count: usize,
  monomial: usize,
  element: i32,
  minimize: bool,
): usize {
  const record = recordAt(layout, table, monomial);
  const mask = divisibilityMask(layout, record);
  const end = leads + count * LEAD_BYTES;
  let kept = minimize ? leads : end;
  for (let lead = kept; lead != end; lead += LEAD_BYTES) {
    const possible = (mask & ~load<u64>(lead)) == 0;
    if (possible && dividesTerm(layout, record, monomialOf(layout, table, lead))) continue;
    v128.store(kept, v128.load(lead));
    kept += LEAD_BYTES;
  }
  let place = kept;
  while (minimize && place != leads) {
    if (!isLarger(layout, monomialOf(layout, table, place - LEAD_BYTES), record)) break;
    v128.store(place, v128.load(place - LEAD_BYTES));
    place -= LEAD_BYTES;
  }
  store<u64>(place, mask);
  store<usize>(place, monomial, 8);
  store<i32>(place, element, 12);
  return (kept - leads) / LEAD_BYTES + 1;
}

function isLeastCommonMultiple(layout: usize, multiple: usize, a: usize, b: usize): bool {
  for (let k: usize = 0; k < exponentBytes(layout); k += 16) {
    const larger = maximum(v128.load(a + k), v128.load(b + k), load<usize>(layout, 8));
    if (v128.any_true(v128.xor(larger, v128.load(multiple + k)))) return false;
  }
  return true;
}

/** Drops the pairs that a chain through `monomial` makes needless; returns the new count. */
export function dropChainedPairs(
  layout: usize,
  table: usize,
  pairs: usize,
  count: usize,
  monomial: usize,
): usize {
  const record = recordAt(layout, table, monomial);
  const mask = divisibilityMask(layout, record);
  let end = pairs + count * PAIR_BYTES;
  for (let pair = pairs; pair != end; pair += PAIR_BYTES) {
    if ((mask & ~load<u64>(pair)) != 0) continue;
    const multiple = monomialOf(layout, table, pair);
    if (!dividesTerm(layout, record, multiple)) continue;
    const first = recordAt(layout, table, load<usize>(pair, 16));
    const second = recordAt(layout, table, load<usize>(pair, 20));
    if (isLeastCommonMultiple(layout, multiple, first, record)) continue;
    if (isLeastCommonMultiple(layout, multiple, second, record)) continue;
    end -= PAIR_BYTES;
    v128.store(pair, v128.load(end));
    v128.store(pair, v128.load(end, 16), 16);
    pair -= PAIR_BYTES;
  }
  return (end - pairs) / PAIR_BYTES;
}

/** Whether one candidate of `makePairs` divides another. */
function dividesCandidate(layout: usize, a: usize, b: usize): bool {
  return (load<u64>(a) & ~load<u64>(b)) == 0 && inline.always(divides(layout, a + 16, b + 16));
}

/**
 * Writes to `pairs` those of the new element with the leads whose least common multiples are
 * minimal, one for each; returns their number. With `productCriterion`, coprime leads are passed
 * over: no lead divides another, so their multiples cannot rule out any other pair.
 * `scratch` has 16 bytes and one set of exponents per lead.
 */
export function makePairs(
  layout: usize,
  table: usize,
  leads: usize,
  count: usize,
  monomial: usize,
  element: i32,
  productCriterion: bool,
  pairs: usize,
  scratch: usize,
): usize {
  const record = recordAt(layout, table, monomial);
  const bytes = exponentBytes(layout);
  const width = load<usize>(layout, 8);
  const mask = divisibilityMask(layout, record);
  // A candidate is a multiple's mask, the address of its lead, a word of padding, and its exponents.
  const size = bytes + 16;
  let end = scratch;
  for (let lead = leads; lead != leads + count * LEAD_BYTES; lead += LEAD_BYTES) {
    if (productCriterion && (mask & load<u64>(lead)) == 0) continue;
    const other = inline.always(monomialOf(layout, table, lead));
    if (positionOf(layout, other) != positionOf(layout, record)) continue;
    const candidate = end;
    let common = i32x4.splat(0);
    for (let k: usize = 0; k < bytes; k += 16) {
      const a = v128.load(record + k);
      const b = v128.load(other + k);
      const larger = inline.always(maximum(a, b, width));
      v128.store(candidate + k, larger, 16);
      common = v128.or(common, v128.xor(larger, i64x2.add(a, b)));
    }
    if (productCriterion && !v128.any_true(common)) continue;
    store<u64>(candidate, mask | load<u64>(lead));
    store<usize>(candidate, lead, 8);
    let divisor = scratch;
    while (divisor != end && !inline.always(dividesCandidate(layout, divisor, candidate)))
      divisor += size;
    if (divisor != end) continue;
    end = scratch;
    for (let old = scratch; old <= candidate; old += size) {
      if (old != candidate && inline.always(dividesCandidate(layout, candidate, old))) continue;
      for (let k: usize = 0; end != old && k < size; k += 16)
        v128.store(end + k, v128.load(old + k));
      end += size;
    }
  }
  let pair = pairs;
  for (let candidate = scratch; candidate != end; candidate += size) {
    const lead = load<usize>(candidate, 8);
    const next = nextRecord(layout, table);
    for (let k: usize = 0; k < bytes; k += 16) v128.store(next + k, v128.load(candidate + k, 16));
    store<u64>(pair, load<u64>(candidate));
    store<i32>(pair, internExponents(layout, table, positionOf(layout, record)), 8);
    store<usize>(pair, load<usize>(lead, 8), 16);
    store<usize>(pair, monomial, 20);
    store<i32>(pair, load<i32>(lead, 12), 24);
    store<i32>(pair, element, 28);
    pair += PAIR_BYTES;
  }
  return (pair - pairs) / PAIR_BYTES;
}
