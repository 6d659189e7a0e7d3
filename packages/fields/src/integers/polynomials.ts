import { checkDeadline } from "@nullstelle/core/internal";
import { bitLength } from "./basic.js";
import { integerGcd } from "./gcd.js";

/** The bit length of the largest coefficient. */
export function heightBits(f: readonly bigint[]): number {
  let [least, most] = [0n, 0n];
  for (const c of f) {
    if (c > most) most = c;
    else if (c < least) least = c;
  }
  return bitLength(most > -least ? most : least);
}

/** The gcd of the coefficients, never negative. */
export function content(f: readonly bigint[]): bigint {
  let gcd = f.at(-1) ?? 0n;
  for (const c of f) {
    gcd = integerGcd(gcd, c);
    if (gcd === 1n) break;
  }
  return gcd;
}

/** `f` divided by its content, with a positive leading coefficient. */
export function primitivePart(f: readonly bigint[]): bigint[] {
  if (f.length === 0) return [];
  const divisor = f[f.length - 1] < 0n ? -content(f) : content(f);
  return divisor === 1n ? [...f] : f.map((c) => c / divisor);
}

/** The value at 2^`width` of the coefficients from `start` up to `end`. */
function pack(f: readonly bigint[], width: number, start: number, end: number): bigint {
  if (end - start === 1) return f[start];
  const middle = (start + end) >> 1;
  const high = pack(f, width, middle, end) << BigInt(width * (middle - start));
  return high + pack(f, width, start, middle);
}

/** Appends the `count` signed digits of `value` to the base 2^`width`. */
function unpack(value: bigint, width: number, count: number, digits: bigint[]): void {
  if (count === 1) {
    digits.push(value);
    return;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(width * half, value);
  const high = value >> BigInt(width * half);
  unpack(low, width, half, digits);
  unpack(low < 0n ? high + 1n : high, width, count - half, digits);
}

function multiplyTermwise(f: readonly bigint[], g: readonly bigint[]): bigint[] {
  const product = new Array<bigint>(f.length + g.length - 1).fill(0n);
  for (let i = 0; i < f.length; i++) {
    const c = f[i];
    if (c === 0n) continue;
    if (g.length > 32) checkDeadline();
    for (let j = 0; j < g.length; j++) product[i + j] += c * g[j];
  }
  return product;
}

/** One product cannot be interrupted, and engines refuse bigints much longer than this. */
const MOST_PACKED_BITS = 2 ** 27;

/** The product of two lists of coefficients that are not empty, by Kronecker substitution. */
export function multiplyIntegerPolynomials(f: readonly bigint[], g: readonly bigint[]): bigint[] {
  if (f.length > g.length) return multiplyIntegerPolynomials(g, f);
  if (f.length < 8) return multiplyTermwise(f, g);
  const [bitsOfF, bitsOfG] = [heightBits(f), heightBits(g)];
  const width = bitsOfF + bitsOfG + 33 - Math.clz32(f.length);
  // Packing pads both factors to the full width, which short or lopsided ones do not repay.
  const terms = f.reduce((count, c) => (c === 0n ? count : count + 1), 0);
  const lopsided = width / (Math.min(bitsOfF, bitsOfG) + 64);
  if (terms < (width < 400 ? 8 : 12 * Math.min(lopsided, 24))) return multiplyTermwise(f, g);
  checkDeadline();
  const length = f.length + g.length - 1;
  if (width * length > MOST_PACKED_BITS) {
    const half = g.length >> 1;
    const product = multiplyIntegerPolynomials(f, g.slice(0, half));
    multiplyIntegerPolynomials(f, g.slice(half)).forEach((c, i) => {
      product[half + i] = (product[half + i] ?? 0n) + c;
    });
    return product;
  }
  const packed = pack(f, width, 0, f.length);
  const product: bigint[] = [];
  unpack(packed * (f === g ? packed : pack(g, width, 0, g.length)), width, length, product);
  return product;
}

function divideTermwise(f: readonly bigint[], g: readonly bigint[]): bigint[] | undefined {
  const degree = g.length - 1;
  const rest = [...f];
  const quotient = new Array<bigint>(f.length - degree).fill(0n);
  // Mignotte's bound on a factor stops a hopeless division before its numbers explode.
  const bound = 1n << BigInt(heightBits(f) + quotient.length + 16);
  for (let i = quotient.length - 1; i >= 0; i--) {
    if (rest[i + degree] === 0n) continue;
    checkDeadline();
    const c = rest[i + degree] / g[degree];
    if (c * g[degree] !== rest[i + degree] || c > bound || -c > bound) return undefined;
    quotient[i] = c;
    for (let j = 0; j < degree; j++) if (g[j] !== 0n) rest[i + j] -= c * g[j];
  }
  return rest.slice(0, degree).every((c) => c === 0n) ? quotient : undefined;
}

/** f/g if `g` ≠ 0 divides `f` over the integers. */
export function divideIntegerPolynomials(
  f: readonly bigint[],
  g: readonly bigint[],
): bigint[] | undefined {
  if (f.length === 0) return [];
  const length = f.length - g.length + 1;
  if (length <= 0 || f[f.length - 1] % g[g.length - 1] !== 0n) return undefined;
  if (g[0] === 0n ? f[0] !== 0n : f[0] % g[0] !== 0n) return undefined;
  if (Math.min(length, g.length) < 32) return divideTermwise(f, g);
  const [bitsOfF, bitsOfG] = [heightBits(f), heightBits(g)];
  const width = Math.max(bitsOfF - bitsOfG, 0) + 64;
  // Packing pads the divisor and the quotient to the full width, which short ones do not repay.
  const terms = g.reduce((count, c) => (c === 0n ? count : count + 1), 0);
  const shorterBits = Math.min(terms * (bitsOfG + 64), length * (bitsOfF - bitsOfG + 64));
  if (shorterBits < 40 * bitsOfF || width * f.length > MOST_PACKED_BITS)
    return divideTermwise(f, g);
  const [dividend, divisor] = [pack(f, width, 0, f.length), pack(g, width, 0, g.length)];
  if (divisor === 0n) return divideTermwise(f, g);
  const packed = dividend / divisor;
  checkDeadline();
  if (packed * divisor !== dividend) return undefined;
  const quotient: bigint[] = [];
  unpack(packed, width, length, quotient);
  // The width suits the likely size of the quotient, and a larger one would come out garbled.
  const isRight = multiplyIntegerPolynomials(quotient, g).every((c, i) => c === f[i]);
  return isRight ? quotient : divideTermwise(f, g);
}
