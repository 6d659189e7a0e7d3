import { reportProgress } from "@nullstelle/core/internal";
import { univariate, type Field } from "@nullstelle/fields";
import type { Truncation } from "./truncation.js";

/** A prime of a ring R, with its residue field of elements F. */
export interface Prime<R, F> {
  readonly residueField: Field<F>;
  project(c: R): F;
  /** A preimage under `project`, with 1 for 1. */
  lift(c: F): R;
  /** Arithmetic modulo a power of the prime. */
  truncation(exponent: number): Truncation<R>;
}

export function imageOf<R, F>(prime: Prime<R, F>, f: readonly R[]): F[] {
  return univariate.normalize(
    prime.residueField,
    f.map((c) => prime.project(c)),
  );
}

/**
 * Hensel lifting of some of the factors of f, with no need of the others. Each factor g takes its
 * own Newton step, g + (f g' / f' mod g), which doubles the precision.
 */
export class HenselLifting<R, F> {
  /** The monic factors modulo the prime to the power `exponent`. */
  factors: R[][];
  exponent = 1;
  /** 1/f' modulo each factor, to at least half the precision. */
  private inverses: R[][] | undefined;

  /** @param images Monic factors of f modulo the prime, each coprime to f'. */
  constructor(
    private readonly prime: Prime<R, F>,
    private readonly f: readonly R[],
    private readonly images: readonly (readonly F[])[],
  ) {
    this.factors = images.map((g) => g.map((c) => prime.lift(c)));
  }

  liftTo(exponent: number): void {
    if (exponent <= this.exponent) return;
    const exponents = [];
    for (let e = exponent; e > this.exponent; e = Math.ceil(e / 2)) exponents.unshift(e);
    const f = this.prime.truncation(exponent).reduce(this.f);
    for (const next of exponents) {
      if (f.length > 200) reportProgress("Hensel lifting", this.exponent, exponent);
      this.step(f, next);
    }
  }

  private firstInverses(derivative: readonly R[]): R[][] {
    const { prime } = this;
    const image = imageOf(prime, derivative);
    return this.images.map((g) =>
      univariate.inverseModulo(prime.residueField, image, g).map((c) => prime.lift(c)),
    );
  }

  private step(f: readonly R[], exponent: number): void {
    const [coarse, fine] = [this.prime.truncation(this.exponent), this.prime.truncation(exponent)];
    const { ring } = fine;
    const derivative = univariate.derivative(ring, f);
    const slopes = this.inverses && coarse.remainders(derivative, this.factors);
    const inverses =
      this.inverses && slopes
        ? this.inverses.map((u, i) => {
            const unit = coarse.multiplyModulo(u, slopes[i], this.factors[i]);
            const correction = univariate.subtract(ring, [ring.fromInteger(2)], unit);
            return coarse.multiplyModulo(u, correction, this.factors[i]);
          })
        : this.firstInverses(derivative);
    const errors = fine.remainders(f, this.factors);
    this.factors = this.factors.map((g, i) => {
      const cofactorInverse = coarse.multiplyModulo(univariate.derivative(ring, g), inverses[i], g);
      return fine.reduce(
        univariate.add(ring, g, fine.multiplyModulo(errors[i], cofactorInverse, g)),
      );
    });
    this.inverses = inverses;
    this.exponent = exponent;
  }
}
