import type { RandomSource } from "@nullstelle/core";
import { Digest, randomFor } from "@nullstelle/core/internal";
import { GF, ZZ } from "@nullstelle/fields";
import { modulo, wordResidue } from "@nullstelle/fields/internal";
import type { Prime } from "../lifting/hensel.js";
import { Truncation } from "../lifting/truncation.js";

export interface IntegerPrime extends Prime<bigint, number> {
  readonly value: number;
}

export function integerPrime(value: number): IntegerPrime {
  return {
    value,
    residueField: GF(value),
    project: (c) => wordResidue(c, value),
    lift: BigInt,
    truncation(exponent) {
      const modulus = BigInt(value) ** BigInt(exponent);
      return new Truncation(ZZ, (c) => modulo(c, modulus));
    },
  };
}

/** The least exponent for which the power of the prime passes 2^bits. */
export function exponentFor(prime: IntegerPrime, bits: number): number {
  return Math.floor(bits / Math.log2(prime.value) + 2 ** -20) + 1;
}

/** The residue of least absolute value. */
export function balanced(n: bigint, modulus: bigint): bigint {
  const residue = modulo(n, modulus);
  return residue << 1n > modulus ? residue - modulus : residue;
}

/** The source of primes for f. An unlucky prime costs time only, so the low words make the label. */
export function primeSource(f: readonly bigint[]): RandomSource {
  const digest = new Digest();
  for (const c of f) digest.word(Number(BigInt.asUintN(32, c)));
  return randomFor(`factoring primes ${digest.toString()}`);
}
