import type { Rational } from "../fractions/arithmetic.js";
import { absolute, integerSquareRoot, modulo } from "./basic.js";
import { firstRemainderAtMost, integerGcd } from "./gcd.js";

let last = { modulus: 1n, bound: 0n };

function balancedBound(modulus: bigint): bigint {
  if (last.modulus !== modulus) last = { modulus, bound: integerSquareRoot((modulus - 1n) >> 1n) };
  return last.bound;
}

/**
 * The fraction n/d ≡ `residue` with |n| and d at most √(modulus/2), if there is one. With a
 * `numeratorBound` N, it is the one with |n| ≤ N and 2·N·d < modulus.
 */
export function rationalReconstruction(
  residue: bigint,
  modulus: bigint,
  numeratorBound?: bigint,
): Rational | undefined {
  const bound = numeratorBound ?? balancedBound(modulus);
  const { remainder, cofactor } = firstRemainderAtMost(modulo(residue, modulus), modulus, bound);
  const denominator = absolute(cofactor);
  const fits =
    numeratorBound === undefined ? denominator <= bound : 2n * bound * denominator < modulus;
  if (!fits && remainder !== 0n) return undefined;
  if (integerGcd(remainder, denominator) !== 1n) return undefined;
  return { numerator: cofactor < 0n ? -remainder : remainder, denominator };
}

/**
 * Reconstructs a vector as numerators over one denominator, all at most √(modulus/2). Entries that
 * need no new factor in the denominator cost one multiplication.
 */
export function vectorReconstruction(
  residues: Iterable<bigint>,
  modulus: bigint,
): { numerators: bigint[]; denominator: bigint } | undefined {
  const bound = balancedBound(modulus);
  let numerators: bigint[] = [];
  let denominator = 1n;
  for (const residue of residues) {
    const scaled = modulo(residue * denominator, modulus);
    if (scaled <= bound) numerators.push(scaled);
    else if (modulus - scaled <= bound) numerators.push(scaled - modulus);
    else {
      const fraction = rationalReconstruction(scaled, modulus);
      if (fraction === undefined) return undefined;
      denominator *= fraction.denominator;
      if (denominator > bound) return undefined;
      numerators = numerators.map((numerator) => numerator * fraction.denominator);
      numerators.push(fraction.numerator);
    }
  }
  return { numerators, denominator };
}
