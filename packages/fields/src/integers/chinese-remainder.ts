import { checkDeadline } from "@nullstelle/core/internal";
import { modulo } from "./basic.js";
import { inverseModulo, multiplyModulo } from "./word.js";

/** Chinese remaindering for distinct primes below 2^31, on a product tree that is built once. */
export class ChineseRemainder {
  /** The product of the primes. */
  readonly modulus: bigint;
  readonly primes: readonly number[];
  /** The primes, then the products of neighbours, and so on up to the modulus. */
  private readonly levels: bigint[][];
  private knownWeights: Int32Array | undefined;

  constructor(primes: readonly number[]) {
    this.primes = [...primes];
    let level = primes.length === 0 ? [1n] : primes.map(BigInt);
    this.levels = [level];
    while (level.length > 1) {
      checkDeadline();
      const below = level;
      level = [];
      for (let i = 0; i < below.length; i += 2) level.push(below[i] * (below[i + 1] ?? 1n));
      this.levels.push(level);
    }
    this.modulus = level[0];
  }

  /** For each prime, the inverse of the product of the others. */
  private weights(): Int32Array {
    let cofactors = [1n];
    for (let depth = this.levels.length - 2; depth >= 0; depth--) {
      checkDeadline();
      const [level, above] = [this.levels[depth], cofactors];
      cofactors = level.map((node, i) => ((above[i >> 1] % node) * (level[i ^ 1] ?? 1n)) % node);
    }
    return Int32Array.from(this.primes, (p, i) => inverseModulo(Number(cofactors[i]), p));
  }

  /** The integer in [0, modulus) with these residues, each in [0, its prime). */
  combine(residues: ArrayLike<number>): bigint {
    const { primes, levels } = this;
    if (primes.length === 0) return 0n;
    const weights = (this.knownWeights ??= this.weights());
    const sums: bigint[] = [];
    let fraction = 0;
    for (let i = 0; i < primes.length; i += 2) {
      const paired = i + 1 < primes.length;
      const p = primes[i];
      const q = paired ? primes[i + 1] : 1;
      const a = multiplyModulo(residues[i], weights[i], p);
      const b = paired ? multiplyModulo(residues[i + 1], weights[i + 1], q) : 0;
      fraction += a / p + b / q;
      // The lowest level has half the nodes, and for most primes it fits in a double.
      sums.push(
        p * q < 2 ** 52 ? BigInt(a * q + b * p) : BigInt(a) * BigInt(q) + BigInt(b) * BigInt(p),
      );
    }
    for (let depth = 1; depth < levels.length - 1; depth++) {
      const level = levels[depth];
      const pairs = level.length >> 1;
      for (let i = 0; i < pairs; i++) {
        sums[i] = sums[2 * i] * level[2 * i + 1] + sums[2 * i + 1] * level[2 * i];
      }
      if (level.length & 1) sums[pairs] = sums[2 * pairs];
    }
    // The sum is `fraction` times the modulus, up to a rounding error far below 1/2.
    const signed = sums[0] - BigInt(Math.round(fraction)) * this.modulus;
    return signed < 0n ? signed + this.modulus : signed;
  }

  /** The integer of least absolute value with these residues. */
  combineSigned(residues: ArrayLike<number>): bigint {
    const value = this.combine(residues);
    return value << 1n > this.modulus ? value - this.modulus : value;
  }

  /** The residues of any integer modulo all the primes, by a remainder tree. */
  split(n: bigint): Int32Array {
    const negative = n < 0n;
    let rests = [modulo(negative ? -n : n, this.modulus)];
    for (let depth = this.levels.length - 2; depth >= 0; depth--) {
      const above = rests;
      rests = this.levels[depth].map((node, i) => above[i >> 1] % node);
    }
    const residues = new Int32Array(this.primes.length);
    for (let i = 0; i < residues.length; i++) {
      const rest = Number(rests[i]);
      residues[i] = negative && rest !== 0 ? this.primes[i] - rest : rest;
    }
    return residues;
  }
}
