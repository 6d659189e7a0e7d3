import { NullstelleError } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import type { Monomial } from "@nullstelle/orderings";
import {
  divideMonomials,
  monomialDivides,
  multiplyMonomials,
  unitMonomial,
} from "@nullstelle/polynomials/internal";

/** About a gigabyte. Past it a JavaScript heap may run out, which ends the process with no error. */
const MOST_WORDS = 2 ** 27;
const WORDS_PER_TERM = 16;
const POSITION_HASH = 0x9e3779b1;

/** Numbers the terms that a computation meets, so that arrays can be indexed by term. */
export class TermTable {
  readonly monomials: Monomial[] = [];
  readonly positions: number[] = [];
  /** If one monomial divides another, the bits of its mask are among those of the other. */
  readonly masks: number[] = [];
  /** Linear in the exponents, so the hash of a product is a sum. */
  private readonly hashes: number[] = [];
  private readonly variableHashes: Int32Array;
  private readonly one: Monomial;
  private slots = new Int32Array(256).fill(-1);

  constructor(private readonly variableCount: number) {
    const source = seededRandom(0, "term hashes");
    this.variableHashes = Int32Array.from({ length: variableCount }, () => source.below(2 ** 32));
    this.one = unitMonomial(variableCount);
  }

  intern(monomial: Monomial, position: number): number {
    const hash = (this.hashOf(monomial) + Math.imul(position, POSITION_HASH)) | 0;
    return this.find(hash, monomial, this.one, position);
  }

  /** The terms multiplied by a monomial. */
  multiply(terms: readonly number[], multiplier: Monomial): number[] {
    const hash = this.hashOf(multiplier);
    return terms.map((term) =>
      this.find(
        (this.hashes[term] + hash) | 0,
        this.monomials[term],
        multiplier,
        this.positions[term],
      ),
    );
  }

  /** For terms at one position. */
  divides(divisor: number, term: number): boolean {
    if ((this.masks[divisor] & ~this.masks[term]) !== 0) return false;
    return monomialDivides(this.monomials[divisor], this.monomials[term]);
  }

  quotient(term: number, divisor: number): Monomial {
    return divideMonomials(this.monomials[term], this.monomials[divisor]);
  }

  private hashOf(monomial: Monomial): number {
    let hash = 0;
    for (let k = 0; k < monomial.length; k++) {
      hash = (hash + Math.imul(monomial[k], this.variableHashes[k])) | 0;
    }
    return hash;
  }

  private find(hash: number, a: Monomial, b: Monomial, position: number): number {
    const last = this.slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & last; ; slot = (slot + 1) & last) {
      const term = this.slots[slot];
      if (term < 0) return this.insert(slot, hash, a, b, position);
      if (this.hashes[term] !== hash || this.positions[term] !== position) continue;
      const found = this.monomials[term];
      let k = 0;
      while (k < found.length && found[k] === a[k] + b[k]) k++;
      if (k === found.length) return term;
    }
  }

  private insert(slot: number, hash: number, a: Monomial, b: Monomial, position: number): number {
    const monomial = b === this.one ? a : multiplyMonomials(a, b);
    const bitsPerVariable = Math.max(1, Math.min(8, Math.floor(30 / this.variableCount)));
    let mask = 0;
    for (let k = 0; k < monomial.length; k++) {
      mask |= ((1 << Math.min(monomial[k], bitsPerVariable)) - 1) << ((k * bitsPerVariable) % 30);
    }
    const term = this.monomials.push(monomial) - 1;
    if (term * (this.variableCount + WORDS_PER_TERM) > MOST_WORDS) {
      throw new NullstelleError("out-of-memory", `The computation met more than ${term} terms.`);
    }
    this.positions.push(position);
    this.masks.push(mask);
    this.hashes.push(hash);
    this.slots[slot] = term;
    if (2 * term > this.slots.length) this.grow();
    return term;
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    const last = this.slots.length - 1;
    this.hashes.forEach((hash, term) => {
      let slot = (hash ^ (hash >>> 15)) & last;
      while (this.slots[slot] >= 0) slot = (slot + 1) & last;
      this.slots[slot] = term;
    });
  }
}
