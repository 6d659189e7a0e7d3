import { NullstelleError, type RandomSource } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import { repeatedProduct } from "../ring.js";
import { integerSquareRoot, modulo } from "./basic.js";
import { multiplyModulo, wordPowerModulo } from "./word.js";

const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/** The strong tests to the bases 2, 7 and 61 together are exact below 2^32. */
function isWordPrime(n: number): boolean {
  if (n < 2) return false;
  for (const prime of SMALL_PRIMES) if (n % prime === 0) return n === prime;
  const twos = 31 - Math.clz32((n - 1) & (1 - n));
  return [2, 7, 61].every((base) => {
    let x = wordPowerModulo(base, (n - 1) >> twos, n);
    if (x === 1) return true;
    for (let i = 1; i < twos && x !== n - 1; i++) x = multiplyModulo(x, x, n);
    return x === n - 1;
  });
}

function splitTwos(n: bigint): { odd: bigint; twos: number } {
  const twos = (n & -n).toString(2).length - 1;
  return { odd: n >> BigInt(twos), twos };
}

function passesStrongTest(n: bigint): boolean {
  const { odd, twos } = splitTwos(n - 1n);
  let x = repeatedProduct((a, b) => (a * b) % n, 2n, odd);
  if (x === 1n) return true;
  for (let i = 1; i < twos && x !== n - 1n; i++) {
    checkDeadline();
    x = (x * x) % n;
  }
  return x === n - 1n;
}

function jacobiSymbol(top: bigint, bottom: bigint): number {
  let [a, n, sign] = [modulo(top, bottom), bottom, 1];
  while (a !== 0n) {
    const { odd, twos } = splitTwos(a);
    if (twos % 2 === 1 && (n % 8n === 3n || n % 8n === 5n)) sign = -sign;
    if (odd % 4n === 3n && n % 4n === 3n) sign = -sign;
    [a, n] = [n % odd, odd];
  }
  return n === 1n ? sign : 0;
}

/** The strong Lucas test with Selfridge's parameters P = 1 and Q = (1 - D)/4. */
function passesLucasTest(n: bigint): boolean {
  if (integerSquareRoot(n) ** 2n === n) return false;
  let d = 5n;
  for (let symbol = jacobiSymbol(d, n); symbol !== -1; symbol = jacobiSymbol(d, n)) {
    if (symbol === 0) return false;
    d = d > 0n ? -d - 2n : -d + 2n;
  }
  const q = (1n - d) / 4n;
  const half = (x: bigint): bigint => ((x & 1n ? x + n : x) >> 1n) % n;
  const { odd, twos } = splitTwos(n + 1n);
  let [u, v, powerOfQ] = [1n, 1n, q];
  function double(): void {
    checkDeadline();
    [u, v, powerOfQ] = [(u * v) % n, (v * v - 2n * powerOfQ) % n, (powerOfQ * powerOfQ) % n];
  }
  for (const bit of odd.toString(2).slice(1)) {
    double();
    if (bit === "1") [u, v, powerOfQ] = [half(u + v), half(d * u + v), (powerOfQ * q) % n];
  }
  if (u === 0n) return true;
  for (let i = 1; i < twos && v !== 0n; i++) double();
  return v === 0n;
}

/** The Baillie-PSW test: exact below 2^64, and no composite is known to pass it. */
export function isPrime(n: number | bigint): boolean {
  if (typeof n === "number" && !Number.isSafeInteger(n)) return false;
  if (n < 2 ** 31) return isWordPrime(Number(n));
  const big = BigInt(n);
  if (SMALL_PRIMES.some((prime) => big % BigInt(prime) === 0n)) return false;
  return passesStrongTest(big) && passesLucasTest(big);
}

/** The first prime at or after a random point of [low, high), wrapping round. */
export function randomPrime(source: RandomSource, low: number, high: number): number {
  const width = high - low;
  const start = source.below(width);
  for (let offset = 0; offset < width; offset++) {
    const candidate = low + ((start + offset) % width);
    if (isPrime(candidate)) return candidate;
  }
  throw new NullstelleError("invalid-argument", `There is no prime from ${low} to ${high - 1}.`);
}

/** The primes below `bound`, from the largest down. For algorithms that check their result. */
export function* primesBelow(bound: number): Generator<number, void> {
  for (let candidate = bound - 1; candidate >= 2; candidate--) {
    if (isPrime(candidate)) yield candidate;
  }
}
