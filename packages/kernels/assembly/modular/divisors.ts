// Finds the first lead that divides a monomial, looking at 128 leads at a time.
//
// A monomial's signature is 16 bytes: its exponents folded together by maximum and cut off at 15.
// A divisor's signature is bytewise at most its multiple's. For each run of 128 leads the index has
// 17 tables of 16 bit sets: for each byte and value, the leads whose byte is at most that value,
// and last the leads by position modulo 16. Only leads in all 17 sets are tested in full.
import { divisibilityMask, exponentAt, exponentBytes, positionOf } from "./monomials";
import { dividesTerm, LEAD_BYTES, monomialOf } from "./pairs";

const TABLE_BYTES: usize = 256;
const RUN_BYTES: usize = 17 * TABLE_BYTES;

function writeSignature(layout: usize, record: usize, signature: usize): void {
  const width = load<usize>(layout, 8);
  let folded = i32x4.splat(0);
  for (let k: usize = 0; width == 1 && k < exponentBytes(layout); k += 16) {
    folded = i8x16.max_u(folded, v128.load(record + k));
  }
  v128.store(signature, i8x16.min_u(folded, i8x16.splat(15)));
  for (let slot: usize = 0; width > 1 && slot * width < exponentBytes(layout); slot++) {
    // Exponents this wide are told apart by their length.
    const length = min<u32>(15, 32 - clz(exponentAt(record, slot, width)));
    store<u8>(signature + (slot & 15), max<u8>(load<u8>(signature + (slot & 15)), u8(length)));
  }
}

/** Fills `index`, which is zero and has 16 bytes of scratch space and then RUN_BYTES for each run. */
export function indexLeads(
  layout: usize,
  table: usize,
  leads: usize,
  count: usize,
  index: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    const record = monomialOf(layout, table, leads + k * LEAD_BYTES);
    const run = index + 16 + (k >> 7) * RUN_BYTES + ((k & 127) >> 3);
    writeSignature(layout, record, index);
    for (let byte: usize = 0; byte < 17; byte++) {
      const value = byte < 16 ? usize(load<u8>(index + byte)) : positionOf(layout, record) & 15;
      const at = run + byte * TABLE_BYTES + (value << 4);
      store<u8>(at, load<u8>(at) | (1 << u8(k & 7)));
    }
  }
  for (let first: usize = 0; first < count; first += 128) {
    const run = index + 16 + (first >> 7) * RUN_BYTES;
    for (let at = run; at < run + 16 * TABLE_BYTES; at += 16) {
      if ((at - run) % TABLE_BYTES != 0) v128.store(at, v128.or(v128.load(at), v128.load(at - 16)));
    }
  }
}

/** The element of the first lead that divides `record`, or -1. */
export function findDivisor(
  layout: usize,
  table: usize,
  leads: usize,
  count: usize,
  index: usize,
  record: usize,
): i32 {
  const missing = ~divisibilityMask(layout, record);
  writeSignature(layout, record, index);
  const position = TABLE_BYTES * 16 + (usize(positionOf(layout, record) & 15) << 4);
  for (let first: usize = 0, run = index + 16; first < count; first += 128, run += RUN_BYTES) {
    let fitting = v128.load(run + position);
    for (let byte: usize = 0; byte < 16; byte += 2) {
      const tables = run + byte * TABLE_BYTES;
      fitting = v128.and(fitting, v128.load(tables + (usize(load<u8>(index + byte)) << 4)));
      fitting = v128.and(fitting, v128.load(tables + (usize(load<u8>(index + byte, 1)) << 4), 256));
    }
    for (let half: usize = 0; half < 2; half++) {
      let bits = half == 0 ? i64x2.extract_lane(fitting, 0) : i64x2.extract_lane(fitting, 1);
      for (; bits != 0; bits &= bits - 1) {
        const lead = leads + (first + 64 * half + usize(ctz(bits))) * LEAD_BYTES;
        if ((load<u64>(lead) & missing) != 0) continue;
        if (dividesTerm(layout, monomialOf(layout, table, lead), record))
          return load<i32>(lead, 12);
      }
    }
  }
  return -1;
}
