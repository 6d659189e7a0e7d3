import { NullstelleError, type RandomSource } from "@nullstelle/core";

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The residue in [0, modulus). */
export function modulo(n: bigint, modulus: bigint): bigint {
  const rest = n % modulus;
  return rest < 0n ? rest + modulus : rest;
}

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  let rest = n < 0n ? -n : n;
  let bits = 0;
  let value = Number(rest);
  if (value === Infinity) {
    // A shift past the end is free, and the others copy only what is left.
    for (let step = rest >> 16384n === 0n ? 2 ** 13 : 2 ** 29; step >= 512; step /= 2) {
      const high = rest >> BigInt(step);
      if (high === 0n) continue;
      rest = high;
      bits += step;
    }
    value = Number(rest);
  }
  if (value < 2 ** 32) return bits + 32 - Math.clz32(value);
  double.setFloat64(0, value);
  const high = double.getUint32(0);
  const exponent = (high >>> 20) - 1023;
  const isPowerOfTwo = (high & 0xfffff) === 0 && double.getUint32(4) === 0;
  const roundedUp = isPowerOfTwo && rest >> BigInt(exponent) === 0n;
  return bits + (roundedUp ? exponent : exponent + 1);
}

/** The largest integer whose square is at most n ≥ 0. Newton's iteration with doubling precision. */
export function integerSquareRoot(n: bigint): bigint {
  if (n < 0n) throw new NullstelleError("invalid-argument", `${n} has no real square root.`);
  if (n < 0x10000000000000n) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const shift = BigInt((bitLength(n) >> 2) - 1);
  const above = (integerSquareRoot(n >> (2n * shift)) + 1n) << shift;
  let root = (above + n / above) >> 1n;
  while (root * root > n) root--;
  return root;
}

/** A uniform integer in [0, bound). */
export function randomBelow(source: RandomSource, bound: bigint): bigint {
  const bits = bitLength(bound - 1n);
  for (;;) {
    let value = BigInt(source.below(2 ** (bits % 32)));
    for (let word = bits >> 5; word > 0; word--) {
      value = (value << 32n) | BigInt(source.below(2 ** 32));
    }
    if (value < bound) return value;
  }
}
