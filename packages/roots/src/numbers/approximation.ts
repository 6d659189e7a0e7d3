import { NullstelleError } from "@nullstelle/core";
import { enforceLimit } from "@nullstelle/core/internal";
import type { Rational } from "@nullstelle/fields";
import { Decimal } from "decimal.js";
import { lowerSize, type Ball } from "./ball.js";
import { sizeOf } from "./dyadic.js";
import { BITS_PER_DIGIT, logOf, logSum, SLACK } from "./logarithms.js";

/**
 * A complex number that is proved to lie within `radius` of `re + i*im`. For N digits the radius
 * is at most 10^(1-N) times the modulus, so zero is given exactly.
 */
export interface Approximation {
  readonly re: Decimal;
  readonly im: Decimal;
  readonly radius: Decimal;
  /** The number itself, where it is rational. */
  readonly exact?: Rational;
}

export function checkDigits(digits: number): void {
  if (!Number.isSafeInteger(digits) || digits < 1) {
    throw new NullstelleError(
      "invalid-argument",
      `The number of digits must be a positive integer, not ${String(digits)}.`,
    );
  }
  enforceLimit("digits", digits, "The number of digits");
}

// A number is printed as a multiple of 10^place, from a ball of radius at most 10^place / 16.
// The printed radius is then at most 0.8 * 10^place, and the printed disc lies within
// 1.6 * 10^place of the number.

/** The place of the last of `digits` digits, for a ball that excludes zero. */
export function placeOfDigit(ball: Ball, digits: number): number {
  return Math.floor(lowerSize(ball) / BITS_PER_DIGIT) + 1 - digits;
}

/** A place at which two numbers at least 2^gap apart get disjoint printed discs. */
export function placeForGap(gap: number): number {
  return Math.floor((gap - 2) / BITS_PER_DIGIT);
}

/** log2 of the largest radius from which a number may be printed to this place. */
export function toleranceAt(place: number): number {
  return place * BITS_PER_DIGIT - 4;
}

/** log2 of a distance from the number that its printed disc stays within. */
export function reachAt(place: number): number {
  return place * BITS_PER_DIGIT + 0.75;
}

let lastPower = { power: 0, value: 1n };

function powerOfTen(power: number): bigint {
  if (lastPower.power !== power) lastPower = { power, value: 10n ** BigInt(power) };
  return lastPower.value;
}

function decimal(digits: bigint | number, place: number): Decimal {
  return digits === 0n ? new Decimal(0) : new Decimal(`${digits}e${place}`);
}

/** Rounds 2^size up to one significant digit. */
function radiusAbove(size: number): Decimal {
  if (size === -Infinity) return new Decimal(0);
  const logarithm = (size + SLACK) / BITS_PER_DIGIT;
  const place = Math.floor(logarithm);
  return decimal(Math.ceil(Math.exp((logarithm - place) * Math.LN10)), place);
}

function nearest(numerator: bigint, denominator: bigint): bigint {
  return (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator);
}

/** Rounds (re + i im) / denominator, known to within 2^error, to a multiple of 10^place. */
function round(
  re: bigint,
  im: bigint,
  denominator: bigint,
  error: number,
  place: number,
): Approximation {
  const power = powerOfTen(Math.abs(place));
  const [x, y, unit] =
    place < 0 ? [re * power, im * power, denominator] : [re, im, denominator * power];
  const roundedX = nearest(x, unit);
  const roundedY = y === 0n ? 0n : nearest(y, unit);
  const lost = sizeOf({ re: x - roundedX * unit, im: y - roundedY * unit, exponent: 0 });
  return {
    re: decimal(roundedX, place),
    im: decimal(roundedY, place),
    radius: radiusAbove(logSum(lost - logOf(unit) + place * BITS_PER_DIGIT, error)),
  };
}

export function approximateBall(ball: Ball, place: number): Approximation {
  const shift = BigInt(Math.abs(ball.exponent));
  return ball.exponent < 0
    ? round(ball.re, ball.im, 1n << shift, ball.error, place)
    : round(ball.re << shift, ball.im << shift, 1n, ball.error, place);
}

/** `place` is -Infinity for zero alone. */
export function approximateRational(exact: Rational, place: number): Approximation {
  const { numerator, denominator } = exact;
  const last = denominator === 1n ? Math.max(place, 0) : place;
  const { re, im, radius } = round(numerator, 0n, denominator, -Infinity, last);
  return { re, im, radius, exact };
}

export function conjugateApproximation(value: Approximation): Approximation {
  return value.im.isZero() ? value : { re: value.re, im: value.im.negated(), radius: value.radius };
}
