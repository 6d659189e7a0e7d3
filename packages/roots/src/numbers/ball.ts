import { invariant } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import {
  exactDifference,
  exactProduct,
  exactSum,
  sizeOf,
  withExponent,
  type Dyadic,
} from "./dyadic.js";
import { logDifference, logOf, logSum, SLACK } from "./logarithms.js";

/** A closed disc of radius 2^error that holds the number it stands for. */
export interface Ball extends Dyadic {
  readonly error: number;
}

export function ballAround(centre: Dyadic, error: number): Ball {
  return { re: centre.re, im: centre.im, exponent: centre.exponent, error };
}

export function integerBall(n: bigint): Ball {
  return { re: n, im: 0n, exponent: 0, error: -Infinity };
}

/** A ball around a fraction, of radius at most 2^tolerance. */
export function rationalBall({ numerator, denominator }: Rational, tolerance: number): Ball {
  if (denominator === 1n) return integerBall(numerator);
  const exponent = Math.min(0, Math.floor(tolerance));
  return { re: (numerator << BigInt(-exponent)) / denominator, im: 0n, exponent, error: exponent };
}

export function conjugate(ball: Ball): Ball {
  return { re: ball.re, im: -ball.im, exponent: ball.exponent, error: ball.error };
}

/** log2 of an upper bound on the modulus. */
export function upperSize(ball: Ball): number {
  return logSum(sizeOf(ball), ball.error);
}

/** log2 of a lower bound on the modulus: -Infinity if the ball may hold zero. */
export function lowerSize(ball: Ball): number {
  return logDifference(sizeOf(ball), ball.error);
}

/** log2 of a lower bound on the distance: -Infinity if the balls may meet. */
export function gapBetween(a: Ball, b: Ball): number {
  return logDifference(sizeOf(exactDifference(a, b)), logSum(a.error, b.error));
}

export function mayBeReal(ball: Ball): boolean {
  return ball.im === 0n || logOf(ball.im) + ball.exponent <= ball.error + SLACK;
}

export function mayEqual(ball: Ball, value: Rational): boolean {
  const tolerance = ball.error === -Infinity ? ball.exponent : ball.error;
  return gapBetween(ball, rationalBall(value, tolerance)) === -Infinity;
}

/** Drops the bits below 2^exponent. */
export function truncate(ball: Ball, exponent: number): Ball {
  if (exponent <= ball.exponent) return ball;
  return ballAround(withExponent(ball, exponent), logSum(ball.error, exponent + 0.5));
}

/** Drops the bits that lie well below the radius, or more than `bits` below the modulus. */
function shorten(ball: Ball, bits: number): Ball {
  return truncate(ball, Math.floor(Math.max(sizeOf(ball) - bits, ball.error - 16)));
}

/** The sum, to `bits` bits of the larger operand. */
export function addBalls(a: Ball, b: Ball, bits: number): Ball {
  const exponent = Math.floor(Math.max(upperSize(a), upperSize(b)) - bits);
  const first = truncate(a, exponent);
  const second = truncate(b, exponent);
  return ballAround(exactSum(first, second), logSum(first.error, second.error));
}

/** The product, to `bits` bits. */
export function multiplyBalls(a: Ball, b: Ball, bits: number): Ball {
  const error = logSum(upperSize(a) + b.error, sizeOf(b) + a.error);
  return shorten(ballAround(exactProduct(a, b), error), bits);
}

/** A positive power, with products to `bits` bits. */
export function powerOfBall(base: Ball, power: number, bits: number): Ball {
  let result = base;
  for (let bit = 30 - Math.clz32(power); bit >= 0; bit--) {
    result = multiplyBalls(result, result, bits);
    if ((power >> bit) & 1) result = multiplyBalls(result, base, bits);
  }
  return result;
}

/** The quotient, as a multiple of 2^exponent. The divisor must exclude zero. */
export function divideBalls(a: Ball, b: Ball, exponent: number): Ball {
  const divisorSize = sizeOf(b);
  const least = logDifference(divisorSize, b.error);
  invariant(least > -Infinity, "a divisor excludes zero");
  const shift = BigInt(a.exponent - b.exponent - exponent);
  const isReal = b.im === 0n;
  const norm = isReal ? b.re : b.re * b.re + b.im * b.im;
  // Shifting and dividing each lose less than one unit in each part.
  const re = ((isReal ? a.re : a.re * b.re + a.im * b.im) << shift) / norm;
  const im = ((isReal ? a.im : a.im * b.re - a.re * b.im) << shift) / norm;
  const inherited = logSum(a.error, sizeOf(a) - divisorSize + b.error) - least;
  return { re, im, exponent, error: logSum(inherited, exponent + 1.5) };
}
