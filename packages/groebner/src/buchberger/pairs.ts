import { monomialLcm, monomialsCoprime } from "@nullstelle/polynomials/internal";
import type { Divisor, Reducer } from "./reducer.js";

export interface Pair {
  readonly first: Divisor;
  readonly second: Divisor;
  readonly lcm: number;
  readonly sugar: number;
}

/** The critical pairs that remain, thinned by the criteria of Gebauer and Möller. */
export class PairQueue<T> {
  private pairs: Pair[] = [];
  private sorted = true;

  constructor(private readonly reducer: Reducer<T>) {}

  /** The pair of least sugar, and among those of least lcm. */
  peek(): Pair | undefined {
    if (!this.sorted) {
      this.pairs.sort((a, b) => b.sugar - a.sugar || this.reducer.compare(b.lcm, a.lcm));
      this.sorted = true;
    }
    return this.pairs.at(-1);
  }

  pop(): Pair | undefined {
    return this.peek() && this.pairs.pop();
  }

  get size(): number {
    return this.pairs.length;
  }

  /** Takes in the pairs of `added` with `others`, the divisors at its position before it came. */
  update(added: Divisor, others: readonly Divisor[]): void {
    const { reducer } = this;
    const { table, ambient } = reducer;
    const lead = table.monomials[added.lead];
    const position = table.positions[added.lead];
    reducer.work.spend(others.length * (2 + lead.length / 8) + this.pairs.length / 8);

    const staysBelow = (divisor: Divisor, lcm: number): boolean => {
      const other = table.monomials[divisor.lead];
      return table.monomials[lcm].some((exponent, k) => exponent > lead[k] && exponent > other[k]);
    };
    this.pairs = this.pairs.filter(
      ({ first, second, lcm }) =>
        table.positions[lcm] !== position ||
        !table.divides(added.lead, lcm) ||
        !staysBelow(first, lcm) ||
        !staysBelow(second, lcm),
    );

    const candidates = others.map((first) => {
      const other = table.monomials[first.lead];
      const lcm = table.intern(monomialLcm(lead, other), position);
      const degree = reducer.degreeOf(lcm);
      // Coprime leading terms say nothing about the other components of vectors.
      const coprime = (ambient.rank ?? 1) === 1 && monomialsCoprime(lead, other);
      const sugar = degree + Math.max(first.excess, added.excess);
      return { first, second: added, lcm, sugar, degree, coprime };
    });
    candidates.sort(
      (a, b) => a.degree - b.degree || Number(b.coprime) - Number(a.coprime) || a.sugar - b.sugar,
    );
    const minimal: number[] = [];
    for (const pair of candidates) {
      reducer.work.spend(minimal.length / 32);
      if (minimal.some((lcm) => table.divides(lcm, pair.lcm))) continue;
      minimal.push(pair.lcm);
      if (pair.coprime) continue;
      this.pairs.push(pair);
      this.sorted = false;
    }
  }
}
