// The recurrence b_k = a_k + p b_(k+1) + q b_(k+2) on long fixed-point numbers, which evaluates a
// polynomial at a real or complex point. Numbers are rows of doubles to the base 2^24.
//
// Accumulation bound: limbs of p and q are at most 2^23, those of b at most 2^24 + 2^5, and those
// of a below 2^24. With at most 62 limbs in p and q together, a column's sum stays below 2^53.

const BASE: f64 = 16777216;
/** Adding and subtracting these rounds to a multiple of 2^24, and of 2^48. */
const ROUND_ONCE: f64 = 1.5 * 4503599627370496.0 * BASE;
const ROUND_TWICE: f64 = ROUND_ONCE * BASE;

/** Columns are summed this many at a time. Every row has as many zeros on either side. */
const BLOCK: i32 = 8;

function roundTo(sum: v128, magic: v128): v128 {
  return f64x2.sub(f64x2.add(sum, magic), magic);
}

/** The number of limbs after folding a top that cancels into the limbs below. Pads the row. */
function trim(row: usize, length: i32): i32 {
  let top = load<f64>(row + 8 * (length - 1));
  while (length > 1) {
    const folded = top * BASE + load<f64>(row + 8 * (length - 2));
    if (abs(folded) > BASE) break;
    top = folded;
    length--;
  }
  const end = row + 8 * length;
  store<f64>(end - 8, top);
  const zero = f64x2.splat(0);
  v128.store(end, zero);
  v128.store(end, zero, 16);
  v128.store(end, zero, 32);
  v128.store(end, zero, 48);
  return top == 0 ? 0 : length;
}

/**
 * Runs from k = `degree` down to 0. b_k keeps the limbs from floor(`first` - k `slope`) up.
 *
 * `table` has, for each k, BLOCK zeros and then the `depth` limbs of a_k below the position
 * `tops[k]`, as words. `taps` has the limbs of p, then those of q, and the lowest of each stands at
 * its `position`. `rows` is three rows of `rowBytes`. Writes to `out` the address, length and lowest
 * position of b_0, then of b_1.
 */
export function recur(
  degree: i32,
  table: usize,
  tops: usize,
  depth: i32,
  taps: usize,
  pCount: i32,
  pPosition: i32,
  qCount: i32,
  qPosition: i32,
  first: f64,
  slope: f64,
  rows: usize,
  rowBytes: usize,
  out: usize,
): void {
  const zero = f64x2.splat(0);
  const once = f64x2.splat(ROUND_ONCE);
  const twice = f64x2.splat(ROUND_TWICE);
  const downOnce = f64x2.splat(1 / BASE);
  const downTwice = f64x2.splat(1 / (BASE * BASE));
  for (let i: usize = 0; i < 3; i++) memory.fill(rows + i * rowBytes, 0, 8 * BLOCK);
  let row = rows + 8 * BLOCK;
  let row1 = row + rowBytes;
  let row2 = row1 + rowBytes;
  let length1 = 0;
  let length2 = 0;
  let low1 = 0;
  let low2 = 0;
  for (let k = degree; k >= 0; k--) {
    const low = <i32>floor(first - <f64>k * slope);
    const shift1 = low - low1 - pPosition;
    const shift2 = low - low2 - qPosition;
    const above = load<i32>(tops + 4 * k) - low;
    const coefficient = table + 4 * (k * (depth + BLOCK) + BLOCK);
    let length = above;
    if (length1 > 0 && pCount > 0) length = max(length, length1 + pCount - 1 - shift1);
    if (length2 > 0 && qCount > 0) length = max(length, length2 + qCount - 1 - shift2);
    length = length > 0 ? length + 2 : 0;

    let lastMiddle = zero;
    let lastHigh = zero;
    for (let column = 0; column < length; column += BLOCK) {
      let s0 = zero;
      let s1 = zero;
      let s2 = zero;
      let s3 = zero;
      const slot = depth - above + column;
      if (slot > -BLOCK && slot < depth) {
        const source = coefficient + 4 * slot;
        s0 = f64x2.convert_low_i32x4_s(v128.load64_zero(source));
        s1 = f64x2.convert_low_i32x4_s(v128.load64_zero(source, 8));
        s2 = f64x2.convert_low_i32x4_s(v128.load64_zero(source, 16));
        s3 = f64x2.convert_low_i32x4_s(v128.load64_zero(source, 24));
      }
      // The older row comes first: its limbs have long been stored.
      for (let older = 1; older >= 0; older--) {
        const sourceLength = older ? length2 : length1;
        if (sourceLength == 0) continue;
        const index = column + (older ? shift2 : shift1);
        const start = max(0, index - sourceLength + 1);
        const stop = min(older ? qCount : pCount, index + BLOCK);
        let tap = taps + 8 * (start + (older ? pCount : 0));
        let source = (older ? row2 : row1) + 8 * (index - start);
        for (let left = stop - start; left > 0; left--) {
          const factor = v128.load64_splat(tap);
          s0 = f64x2.add(s0, f64x2.mul(factor, v128.load(source)));
          s1 = f64x2.add(s1, f64x2.mul(factor, v128.load(source, 16)));
          s2 = f64x2.add(s2, f64x2.mul(factor, v128.load(source, 32)));
          s3 = f64x2.add(s3, f64x2.mul(factor, v128.load(source, 48)));
          tap += 8;
          source -= 8;
        }
      }
      // Each sum is cut in three, and the upper parts move one and two columns up.
      let target = row + 8 * column;
      for (let pair = min(4, (length - column + 1) >> 1); pair > 0; pair--) {
        const high = roundTo(s0, twice);
        const rest = f64x2.sub(s0, high);
        const middle = roundTo(rest, once);
        const carried = f64x2.mul(v128.shuffle<f64>(lastMiddle, middle, 1, 2), downOnce);
        const kept = f64x2.add(f64x2.sub(rest, middle), f64x2.mul(lastHigh, downTwice));
        v128.store(target, f64x2.add(kept, carried));
        lastMiddle = middle;
        lastHigh = high;
        target += 16;
        s0 = s1;
        s1 = s2;
        s2 = s3;
      }
    }

    const free = row2;
    row2 = row1;
    length2 = length1;
    low2 = low1;
    row1 = row;
    length1 = length > 0 ? trim(row, length) : 0;
    low1 = low;
    row = free;
  }
  store<usize>(out, row1);
  store<i32>(out, length1, 4);
  store<i32>(out, low1, 8);
  store<usize>(out, row2, 12);
  store<i32>(out, length2, 16);
  store<i32>(out, low2, 20);
}
