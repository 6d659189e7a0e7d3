import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { wordResultant } from "../univariate/word.js";
import { bitLength } from "./basic.js";
import { ChineseRemainder } from "./chinese-remainder.js";
import { reduceModuloPrimes } from "./polynomial-gcd.js";
import { primesBelow } from "./primes.js";
import { wordResidue } from "./word.js";

function normBits(f: readonly bigint[]): number {
  return bitLength(f.reduce((sum, c) => sum + c * c, 0n)) / 2;
}

/** The resultant of two nonzero integer polynomials, from as many primes as Hadamard's bound asks. */
export function integerResultant(f: readonly bigint[], g: readonly bigint[]): bigint {
  const bits = (g.length - 1) * normBits(f) + (f.length - 1) * normBits(g) + 1;
  const leads = f[f.length - 1] * g[g.length - 1];
  const supply = primesBelow(2 ** 31);
  const primes: number[] = [];
  const residues: number[] = [];
  while (30 * primes.length < bits) {
    const batch: number[] = [];
    while (batch.length < 256 && 30 * (primes.length + batch.length) < bits) {
      const { value: p } = supply.next();
      invariant(p && p > 2 ** 30, "the primes suffice for a resultant");
      if (wordResidue(leads, p) !== 0) batch.push(p);
    }
    const [imagesOfF, imagesOfG] = [reduceModuloPrimes(f, batch), reduceModuloPrimes(g, batch)];
    batch.forEach((p, k) => {
      checkDeadline();
      primes.push(p);
      residues.push(wordResultant(p, imagesOfF[k], imagesOfG[k]));
    });
  }
  return new ChineseRemainder(primes).combineSigned(residues);
}
