import { bitLength } from "@nullstelle/fields/internal";
import { scaleDouble } from "./logarithms.js";

/** The exact complex number (re + i im) 2^exponent. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** About (re + i im) 2^exponent, with parts whose squares stay within the range of doubles. */
export interface Scaled {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;
}

export const ORIGIN: Dyadic = { re: 0n, im: 0n, exponent: 0 };

/** Rounds to doubles, with a relative error below 2^-52. */
export function toScaled(z: Dyadic): Scaled {
  const re = Number(z.re);
  const im = Number(z.im);
  if (Math.abs(re) + Math.abs(im) < 1e100) return { re, im, exponent: z.exponent };
  const excess = bitLength((z.re < 0n ? -z.re : z.re) | (z.im < 0n ? -z.im : z.im)) - 64;
  const shift = BigInt(excess);
  return { re: Number(z.re >> shift), im: Number(z.im >> shift), exponent: z.exponent + excess };
}

/** Rounds (re + i im) 2^exponent to 53 bits of its larger part. */
export function fromDoubles(re: number, im: number, exponent: number): Dyadic {
  const larger = Math.max(Math.abs(re), Math.abs(im));
  if (larger === 0) return ORIGIN;
  const shift = 52 - Math.floor(Math.log2(larger));
  return {
    re: BigInt(Math.round(scaleDouble(re, shift))),
    im: BigInt(Math.round(scaleDouble(im, shift))),
    exponent: exponent - shift,
  };
}

/** log2 |z|, to within rounding. */
export function scaledSize(z: Scaled): number {
  return Math.log2(z.re * z.re + z.im * z.im) / 2 + z.exponent;
}

/** log2 |z|, to within rounding. */
export function sizeOf(z: Dyadic): number {
  return scaledSize(toScaled(z));
}

export function isOrigin(z: Dyadic): boolean {
  return z.re === 0n && z.im === 0n;
}

/** Rounds both parts down to multiples of 2^exponent; exact if z has no lower bits. */
export function withExponent(z: Dyadic, exponent: number): Dyadic {
  if (exponent === z.exponent) return z;
  const shift = BigInt(exponent - z.exponent);
  return { re: z.re >> shift, im: z.im >> shift, exponent };
}

export function exactSum(a: Dyadic, b: Dyadic): Dyadic {
  if (isOrigin(a)) return b;
  if (isOrigin(b)) return a;
  const exponent = Math.min(a.exponent, b.exponent);
  const first = withExponent(a, exponent);
  const second = withExponent(b, exponent);
  return { re: first.re + second.re, im: first.im + second.im, exponent };
}

export function exactDifference(a: Dyadic, b: Dyadic): Dyadic {
  return exactSum(a, { re: -b.re, im: -b.im, exponent: b.exponent });
}

export function exactProduct(a: Dyadic, b: Dyadic): Dyadic {
  return {
    re: a.re * b.re - a.im * b.im,
    im: a.re * b.im + a.im * b.re,
    exponent: a.exponent + b.exponent,
  };
}
