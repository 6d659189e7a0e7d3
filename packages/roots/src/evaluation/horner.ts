// Horner's rule in fixed point. An error made at the coefficient of z^k reaches the value times
// |z|^k, so that step works in units of 2^step / |z|^k, and may lose four of them.
//
// At a complex point it divides by the real quadratic with the root z:
// b_k = a_k + 2 Re(z) b_(k+1) - |z|^2 b_(k+2), and the value is b_0 - conj(z) b_1. An error in b_k
// acts exactly like one in a_k.
import { checkDeadline } from "@nullstelle/core/internal";
import {
  MOST_MULTIPLIER_LIMBS,
  multiplierOf,
  runRecurrence,
  type FixedPoint,
  type LimbTable,
  type Multiplier,
} from "@nullstelle/kernels/internal";
import type { Dyadic } from "../numbers/dyadic.js";

function complexValue(z: Dyadic, last: FixedPoint, previous: FixedPoint): Dyadic {
  const shift = BigInt(last.exponent - previous.exponent - z.exponent);
  return {
    re: last.mantissa - ((previous.mantissa * z.re) >> shift),
    im: (previous.mantissa * z.im) >> shift,
    exponent: last.exponent,
  };
}

function atReal(coefficients: readonly bigint[], z: Dyadic, size: number, step: number): Dyadic {
  let value = 0n;
  let unit = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) {
    if ((power & 7) === 7) checkDeadline();
    const next = Math.floor(step - power * size);
    value =
      ((value * z.re) >> BigInt(next - unit - z.exponent)) + (coefficients[power] >> BigInt(next));
    unit = next;
  }
  return { re: value, im: 0n, exponent: unit };
}

function atComplex(coefficients: readonly bigint[], z: Dyadic, size: number, step: number): Dyadic {
  const norm = z.re * z.re + z.im * z.im;
  let value = 0n;
  let unit = 0;
  let previous = 0n;
  let previousUnit = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) {
    if ((power & 7) === 7) checkDeadline();
    const next = Math.floor(step - power * size);
    const sum =
      ((value * z.re) >> BigInt(next - unit - z.exponent - 1)) -
      ((previous * norm) >> BigInt(next - previousUnit - 2 * z.exponent)) +
      (coefficients[power] >> BigInt(next));
    previous = value;
    previousUnit = unit;
    value = sum;
    unit = next;
  }
  return complexValue(
    z,
    { mantissa: value, exponent: unit },
    { mantissa: previous, exponent: previousUnit },
  );
}

/** The value at z, of modulus 2^size, in bigints. */
export function hornerInBigints(
  coefficients: readonly bigint[],
  z: Dyadic,
  size: number,
  step: number,
): Dyadic {
  return (z.im === 0n ? atReal : atComplex)(coefficients, z, size, step);
}

/** A point as the kernel takes it. */
export interface KernelPoint {
  readonly z: Dyadic;
  readonly p: Multiplier;
  readonly q: Multiplier;
}

/** Many polynomials are evaluated at one point in a row. */
let lastPoint: KernelPoint | undefined;

/** The point for the kernel, unless it has too many bits. */
export function kernelPoint(z: Dyadic, size: number): KernelPoint | undefined {
  if (size - z.exponent > 24 * MOST_MULTIPLIER_LIMBS) return undefined;
  if (lastPoint?.z !== z) {
    const isReal = z.im === 0n;
    lastPoint = {
      z,
      p: multiplierOf({ mantissa: z.re, exponent: isReal ? z.exponent : z.exponent + 1 }),
      q: multiplierOf({
        mantissa: isReal ? 0n : -(z.re * z.re + z.im * z.im),
        exponent: 2 * z.exponent,
      }),
    };
  }
  return lastPoint.p.limbs.length + lastPoint.q.limbs.length > MOST_MULTIPLIER_LIMBS
    ? undefined
    : lastPoint;
}

/** The same value from the SIMD kernel. `limbs` comes from `limbsNeeded` for this step. */
export function hornerInKernel(
  table: LimbTable,
  { z, p, q }: KernelPoint,
  size: number,
  step: number,
  limbs: number,
): Dyadic {
  checkDeadline();
  const { last, previous } = runRecurrence(table, { p, q, slope: size, tolerance: step, limbs });
  return z.im === 0n
    ? { re: last.mantissa, im: 0n, exponent: last.exponent }
    : complexValue(z, last, previous);
}
