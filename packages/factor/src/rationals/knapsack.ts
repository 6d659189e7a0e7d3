import { checkDeadline, invariant } from "@nullstelle/core/internal";
import { absolute, bitLength } from "@nullstelle/fields/internal";
import { shortVectorLattice } from "@nullstelle/linalg/internal";
import type { Column } from "./logarithmic-derivatives.js";
import { balanced } from "./primes.js";

/** The bits of a column that go in between two reductions: few enough for LLL in doubles. */
const STEP_BITS = 20;

/**
 * A lattice that holds, for each true factor, the vector of zeros and ones that says which p-adic
 * factors it has, times `weight`, followed by one entry of at most `weight` for each column fed.
 */
export class KnapsackLattice {
  private basis: Float64Array[];
  private readonly weight: number;
  private columnCount = 0;

  constructor(private readonly factorCount: number) {
    // A sum of rounded values is off by at most half their number, and the true sum is at most 1.
    this.weight = Math.ceil(factorCount / 2) + 1;
    this.basis = Array.from({ length: factorCount }, (_, i) =>
      new Float64Array(factorCount).fill(this.weight, i, i + 1),
    );
  }

  /**
   * The sets of factors that no vector of the lattice tells apart, without the set on which all
   * vanish; every true factor is a union of these. `undefined` while they outnumber the dimension.
   */
  classes(): number[][] | undefined {
    const classes = new Map<string, number[]>();
    for (let i = 0; i < this.factorCount; i++) {
      const entries = this.basis.map((vector) => vector[i]);
      if (entries.every((entry) => entry === 0)) continue;
      const key = entries.join();
      classes.set(key, [...(classes.get(key) ?? []), i]);
      if (classes.size > this.basis.length) return undefined;
    }
    return [...classes.values()];
  }

  /** Whether the column can rule out anything: some basis vector must have a large sum. */
  isUseful({ values, boundBits }: Column, modulus: bigint): boolean {
    return this.basis.some((vector) => {
      checkDeadline();
      let [sum, length] = [0n, 0];
      values.forEach((value, i) => {
        if (vector[i] === 0) return;
        sum += BigInt(vector[i] / this.weight) * value;
        length += Math.abs(vector[i] / this.weight);
      });
      return absolute(balanced(sum, modulus)) > BigInt(length) << BigInt(boundBits);
    });
  }

  /**
   * Appends the column, scaled from `modulus` to a power of two that grows step by step until the
   * bound of the column reaches 1. Yields whenever the dimension has dropped.
   */
  *feed({ values, boundBits }: Column, modulus: bigint): Generator<void, void> {
    const { factorCount, weight } = this;
    const last = factorCount + this.columnCount++;
    const squaredBound = weight ** 2 * (factorCount + this.columnCount);
    let dimension = this.basis.length;
    this.basis = this.basis.map((vector) => {
      const longer = new Float64Array(last + 1);
      longer.set(vector);
      return longer;
    });
    this.basis.push(new Float64Array(last + 1).fill(1, last));
    // At the scale 2^s, value * 2^s = rounded * modulus + rest, and the entries sum up `rounded`.
    const rests = values.map((value) => balanced(value, modulus));
    for (let left = bitLength(modulus) - 1 - boundBits; left > 0; left -= STEP_BITS) {
      const bits = Math.min(left, STEP_BITS);
      const digits = rests.map((rest, i) => {
        const scaled = rest << BigInt(bits);
        rests[i] = balanced(scaled, modulus);
        return Number((scaled - rests[i]) / modulus);
      });
      for (const vector of this.basis) {
        let [entry, size] = [vector[last] * 2 ** bits, Math.abs(vector[last])];
        for (let i = 0; i < factorCount; i++) {
          entry += (vector[i] / weight) * digits[i];
          size += Math.abs(vector[i] / weight);
        }
        invariant(size * 2 ** bits < 2 ** 52, "the entries of the knapsack lattice fit in doubles");
        vector[last] = entry;
      }
      this.basis = shortVectorLattice(this.basis, squaredBound);
      if (this.basis.length >= dimension) continue;
      dimension = this.basis.length;
      yield;
    }
  }
}
