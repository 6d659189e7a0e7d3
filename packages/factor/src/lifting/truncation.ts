import { checkDeadline } from "@nullstelle/core/internal";
import { univariate, type Ring } from "@nullstelle/fields";

/** From this length of both quotient and divisor on, dividing by two products is faster. */
const NEWTON_LENGTH = 40;

/** Polynomials over R/(m), for R the integers or K[t], as polynomials over R in a normal form. */
export class Truncation<R> {
  /** @param reduceCoefficient The remainder modulo m. */
  constructor(
    readonly ring: Ring<R>,
    readonly reduceCoefficient: (c: R) => R,
  ) {}

  reduce(f: readonly R[]): R[] {
    const reduced = f.map((c, i) => {
      if (i % 16 === 15) checkDeadline();
      return this.reduceCoefficient(c);
    });
    return univariate.normalize(this.ring, reduced);
  }

  multiply(f: readonly R[], g: readonly R[]): R[] {
    return this.reduce(univariate.multiply(this.ring, f, g));
  }

  product(factors: readonly (readonly R[])[]): R[] {
    if (factors.length <= 1) return this.reduce(factors[0] ?? [this.ring.one]);
    const half = factors.length >> 1;
    return this.multiply(this.product(factors.slice(0, half)), this.product(factors.slice(half)));
  }

  /** f modulo the monic g. */
  remainder(f: readonly R[], g: readonly R[]): R[] {
    const { ring } = this;
    const degree = g.length - 1;
    if (Math.min(f.length - degree, degree) >= NEWTON_LENGTH) return this.remainderByNewton(f, g);
    const rest = f.slice();
    for (let i = f.length - g.length; i >= 0; i--) {
      if (i % 8 === 7) checkDeadline();
      const c = this.reduceCoefficient(rest[i + degree]);
      if (ring.isZero(c)) continue;
      for (let j = 0; j < degree; j++)
        rest[i + j] = ring.subtract(rest[i + j], ring.multiply(c, g[j]));
    }
    return this.reduce(rest.slice(0, degree));
  }

  multiplyModulo(f: readonly R[], g: readonly R[], modulus: readonly R[]): R[] {
    return this.remainder(univariate.multiply(this.ring, f, g), modulus);
  }

  /** f modulo each of the monic `divisors`, by a remainder tree. */
  remainders(f: readonly R[], divisors: readonly (readonly R[])[]): R[][] {
    const levels = [divisors];
    for (let level = divisors; level.length > 2; levels.push(level)) {
      const below = level;
      level = Array.from({ length: (below.length + 1) >> 1 }, (_, i) =>
        this.product(below.slice(2 * i, 2 * i + 2)),
      );
    }
    return levels.reduceRight<R[][]>(
      (above, level) => level.map((g, i) => this.remainder(above[i >> 1], g)),
      [this.reduce(f)],
    );
  }

  /** f·g modulo x^length. */
  private lowProduct(f: readonly R[], g: readonly R[], length: number): R[] {
    const product = univariate.multiply(this.ring, f.slice(0, length), g.slice(0, length));
    return this.reduce(product.slice(0, length));
  }

  /** 1/f modulo x^length, for f(0) = 1. */
  private inverseSeries(f: readonly R[], length: number): R[] {
    const { ring } = this;
    if (length === 1) return [ring.one];
    const known = (length + 1) >> 1;
    const inverse = this.inverseSeries(f, known);
    const error = univariate.multiply(ring, f.slice(0, length), inverse).slice(known, length);
    const correction = this.lowProduct(this.reduce(error), inverse, length - known);
    while (inverse.length < known) inverse.push(ring.zero);
    return univariate.normalize(ring, inverse.concat(univariate.negate(ring, correction)));
  }

  private remainderByNewton(f: readonly R[], g: readonly R[]): R[] {
    const { ring } = this;
    const degree = g.length - 1;
    const length = f.length - degree;
    const top = this.reduce(f.slice(degree).reverse());
    const reversed = this.lowProduct(top, this.inverseSeries(g.toReversed(), length), length);
    while (reversed.length < length) reversed.push(ring.zero);
    const multiple = univariate.multiply(ring, reversed.reverse().slice(0, degree), g);
    return this.reduce(univariate.subtract(ring, f.slice(0, degree), multiple.slice(0, degree)));
  }
}
