import type { RandomSource } from "@nullstelle/core";
import { randomFor } from "@nullstelle/core/internal";
import { isPrime, randomPrime } from "@nullstelle/fields/internal";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";

/** The upper half of the narrow range has some 375,000 primes; past this many, larger ones are drawn. */
const MOST_NARROW = 200_000;

/** Distinct random primes, determined by the run's seed and a label. */
export class PrimeStream {
  private readonly source: RandomSource;
  private readonly used = new Set<number>();

  constructor(label: string) {
    this.source = randomFor(`primes ${label}`);
  }

  /** A prime of 31 bits, for a run that decides a shape or confirms a result. */
  large(): number {
    return this.draw(2 ** 30, 2 ** 31);
  }

  /** A prime of the size that gives the most bits per second. */
  fast(): number {
    return this.used.size < MOST_NARROW ? this.draw(NARROW_LIMIT / 2, NARROW_LIMIT) : this.large();
  }

  private draw(low: number, high: number): number {
    let prime = randomPrime(this.source, low, high);
    while (this.used.has(prime) || !isPrime(prime)) prime = prime + 1 < high ? prime + 1 : low;
    this.used.add(prime);
    return prime;
  }
}
