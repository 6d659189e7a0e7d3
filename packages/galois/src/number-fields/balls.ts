import { checkDeadline, runSync } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import {
  clearDenominators,
  multiplyIntegerPolynomials,
  primitivePart,
} from "@nullstelle/fields/internal";
import type { Approximation } from "@nullstelle/roots";
import {
  addBalls,
  certifiedPoints,
  conjugate,
  integerBall,
  lowerSize,
  multiplyBalls,
  parameterNumerator,
  rationalBall,
  refinePoint,
  upperSize,
  withExponent,
  type Ball,
} from "@nullstelle/roots/internal";

/** The roots of a squarefree rational polynomial, in one order at every precision. */
export interface ComplexRoots {
  readonly approximations: readonly Approximation[];
  /** Balls with about this many correct bits. */
  at(bits: number): Ball[];
}

export function complexRootsOf(f: readonly Rational[]): ComplexRoots {
  const polynomial = primitivePart(clearDenominators(f).numerators);
  const system = {
    polynomial,
    coordinates: [{ numerator: parameterNumerator(polynomial), denominator: 1n }],
    multiplicities: [{ factor: polynomial, multiplicity: 1 }],
  };
  let points = runSync(certifiedPoints(system, { digits: 10 }));
  return {
    approximations: points.map((point) => point.coordinates[0]),
    at(bits) {
      points = points.map((point) => refinePoint(system, point, Math.ceil(bits / 3.3) + 2));
      return points.map(({ coordinates: [{ exact }], root }) => {
        if (exact !== undefined) return fractionBall(exact, bits);
        return root.mirrored ? conjugate(root.balls[0]) : root.balls[0];
      });
    },
  };
}

export function fractionBall(value: Rational, bits: number): Ball {
  return rationalBall(value, -bits - upperSize(integerBall(value.denominator)));
}

export function subtractBalls(a: Ball, b: Ball, bits: number): Ball {
  return addBalls(a, { re: -b.re, im: -b.im, exponent: b.exponent, error: b.error }, bits);
}

export function evaluateBalls(f: readonly Ball[], point: Ball, bits: number): Ball {
  checkDeadline();
  return f.reduceRight(
    (value, c) => addBalls(multiplyBalls(value, point, bits), c, bits),
    integerBall(0n),
  );
}

export function mayVanish(ball: Ball): boolean {
  return lowerSize(ball) === -Infinity;
}

/** Doubles the precision until `attempt` can decide. */
export function withEnoughBits<R>(start: number, attempt: (bits: number) => R | undefined): R {
  for (let bits = Math.ceil(start); ; bits *= 2) {
    checkDeadline();
    const result = attempt(bits);
    if (result !== undefined) return result;
  }
}

/** The integer in a ball that is known to hold one, if the ball is small enough to tell. */
export function integerIn(ball: Ball): bigint | undefined {
  return ball.error < -3 ? (withExponent(ball, -1).re + 1n) >> 1n : undefined;
}

/** log2 of a bound on the sum of the coefficients' moduli in the product of the x - root. */
export function productBits(roots: readonly Ball[]): number {
  return roots.reduce(
    (sum, root) =>
      sum + Math.max(0, upperSize(root)) + Math.log2(1 + 2 ** -Math.abs(upperSize(root))),
    0,
  );
}

/**
 * The product of the x - root, whose coefficients are known to be integers, if the balls are small
 * enough. It is taken in fixed point with P bits: each root is off by less than 2^(2-P), and each
 * of the n products by less than (n + 1)·2^(1-P) in all, relative to the bound of `productBits`.
 */
export function integerPolynomialWith(roots: readonly Ball[]): bigint[] | undefined {
  const precision = Math.ceil(productBits(roots) + 2 * Math.log2(roots.length + 1) + 8);
  if (roots.some((root) => root.error > -precision)) return undefined;
  const shift = BigInt(precision);
  function product(start: number, end: number): { re: bigint[]; im: bigint[] } {
    if (end - start === 1) {
      const { re, im } = withExponent(roots[start], -precision);
      return { re: [-re, 1n << shift], im: [-im, 0n] };
    }
    const [f, g] = [product(start, (start + end) >> 1), product((start + end) >> 1, end)];
    const [reals, imaginaries] = [
      multiplyIntegerPolynomials(f.re, g.re),
      multiplyIntegerPolynomials(f.im, g.im),
    ];
    const [first, second] = [f, g].map(({ re, im }) => re.map((c, i) => c + im[i]));
    return {
      re: reals.map((c, i) => (c - imaginaries[i]) >> shift),
      im: multiplyIntegerPolynomials(first, second).map(
        (c, i) => (c - reals[i] - imaginaries[i]) >> shift,
      ),
    };
  }
  return product(0, roots.length).re.map((c) => ((c >> (shift - 1n)) + 1n) >> 1n);
}
