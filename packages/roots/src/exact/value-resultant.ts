import { checkDeadline } from "@nullstelle/core/internal";
import {
  ChineseRemainder,
  heightBits,
  inverseModulo,
  multiplyModulo,
  primesBelow,
  reduceModuloPrimes,
  wordPowerModulo,
  wordResultant,
} from "@nullstelle/fields/internal";

/** a − b·c modulo p, on residues. */
function minusProduct(a: number, b: number, c: number, p: number): number {
  const rest = a - multiplyModulo(b, c, p);
  return rest + ((rest >> 31) & p);
}

/** The determinant of Sylvester's matrix modulo p. The last entries of `g` may be zero. */
function sylvesterDeterminant(f: Int32Array, g: Int32Array, p: number): number {
  const length = g.findLastIndex((c) => c !== 0) + 1;
  if (length === 0) return 0;
  const scale = wordPowerModulo(f[f.length - 1], g.length - length, p);
  return multiplyModulo(scale, wordResultant(p, f, g.subarray(0, length)), p);
}

/** Replaces the values of a polynomial at 0, 1, 2, ... by its coefficients, by Newton's formula. */
function interpolate(values: Int32Array, p: number): void {
  const degree = values.length - 1;
  for (let step = 1; step <= degree; step++) {
    const inverse = inverseModulo(step, p);
    for (let k = degree; k >= step; k--) {
      values[k] = multiplyModulo(minusProduct(values[k], values[k - 1], 1, p), inverse, p);
    }
  }
  for (let node = degree - 1; node > 0; node--) {
    for (let k = node; k < degree; k++) values[k] = minusProduct(values[k], node, values[k + 1], p);
  }
}

/**
 * The resultant in t of f and numerator − x·denominator, whose roots are the values of
 * numerator / denominator at the n roots of f. The primes reach the product of the row sums of
 * Sylvester's matrix, so nothing is left to verify. Each prime costs about n³ products.
 */
export function valueResultant(
  f: readonly bigint[],
  numerator: readonly bigint[],
  denominator: readonly bigint[],
): bigint[] {
  const n = f.length - 1;
  const length = Math.max(numerator.length, denominator.length);
  const rowBits = Math.max(heightBits(numerator), heightBits(denominator)) + Math.log2(2 * length);
  let missingBits = (length - 1) * (heightBits(f) + Math.log2(n + 1)) + n * rowBits + 2;
  const primes: number[] = [];
  for (const prime of primesBelow(2 ** 31)) {
    checkDeadline();
    if (f[n] % BigInt(prime) === 0n) continue;
    primes.push(prime);
    missingBits -= Math.log2(prime);
    if (missingBits < 0) break;
  }
  const padded = (g: readonly bigint[]): bigint[] => Array.from({ length }, (_, k) => g[k] ?? 0n);
  const residues = reduceModuloPrimes([...padded(numerator), ...padded(denominator), ...f], primes);
  const second = new Int32Array(length);
  const images = primes.map((p, index) => {
    checkDeadline();
    const own = residues[index];
    const modulus = own.subarray(2 * length);
    const values = new Int32Array(n + 1);
    for (let x = 0; x <= n; x++) {
      for (let k = 0; k < length; k++) second[k] = minusProduct(own[k], x, own[length + k], p);
      values[x] = sylvesterDeterminant(modulus, second, p);
    }
    interpolate(values, p);
    return values;
  });
  const tree = new ChineseRemainder(primes);
  return f.map((_, k) => {
    checkDeadline();
    return tree.combineSigned(images.map((image) => image[k]));
  });
}
