import { checkDeadline } from "@nullstelle/core/internal";
import { rational, type Rational } from "@nullstelle/fields";
import { absolute } from "@nullstelle/fields/internal";
import { mayBeReal, mayEqual, type Ball } from "../numbers/ball.js";
import { withExponent } from "../numbers/dyadic.js";

/** A ball is taken to suggest a fraction only if it fits with this many bits to spare. */
export const SPARE_BITS = 20;

/** The radius below which `shortFraction` finds every denominator of this many bits. */
export function toleranceForDenominator(bits: number): number {
  return -2 * bits - SPARE_BITS - 2;
}

/** The fraction in the ball whose denominator is too short for chance and has at most `bits` bits. */
export function shortFraction(ball: Ball, bits: number): Rational | undefined {
  const most = Math.floor(Math.min(bits, (-ball.error - SPARE_BITS) / 2));
  if (most < 0 || !mayBeReal(ball)) return undefined;
  const bound = 1n << BigInt(most);
  const precision = 2 * most + SPARE_BITS;
  const scaled = withExponent(ball, -precision).re;
  // Such a fraction is the last convergent of the centre whose denominator is within the bound.
  let [dividend, divisor] = [absolute(scaled), 1n << BigInt(precision)];
  let [numerator, denominator, lastNumerator, lastDenominator] = [1n, 0n, 0n, 1n];
  while (divisor !== 0n) {
    checkDeadline();
    const quotient = dividend / divisor;
    const nextDenominator = quotient * denominator + lastDenominator;
    if (nextDenominator > bound) break;
    [numerator, lastNumerator] = [quotient * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [nextDenominator, denominator];
    [dividend, divisor] = [divisor, dividend - quotient * divisor];
  }
  const fraction = { numerator: scaled < 0n ? -numerator : numerator, denominator };
  return mayEqual(ball, fraction) ? fraction : undefined;
}

/** The multiple of 1/`denominator` in a ball whose radius is well below that, if there is one. */
export function fractionOver(ball: Ball, denominator: bigint): Rational | undefined {
  const doubled = (ball.re * denominator) << BigInt(ball.exponent + 1);
  const numerator = (doubled + 1n) >> 1n;
  const sign = denominator < 0n ? -1n : 1n;
  const fits = mayEqual(ball, { numerator: sign * numerator, denominator: sign * denominator });
  return fits ? rational(numerator, denominator) : undefined;
}

/** q^degree f(p/q), for a `degree` not below that of f. */
export function homogeneousValue(f: readonly bigint[], degree: number, at: Rational): bigint {
  let [value, weight] = [0n, 1n];
  for (let power = degree; power >= 0; power--) {
    if ((power & 63) === 63) checkDeadline();
    value = value * at.numerator + (f[power] ?? 0n) * weight;
    weight *= at.denominator;
  }
  return value;
}
