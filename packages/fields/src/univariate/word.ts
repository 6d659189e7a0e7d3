import { checkDeadline } from "@nullstelle/core/internal";
import {
  dividePolynomials,
  multiplyPolynomials,
  partialEuclid,
  polynomialGcd,
} from "@nullstelle/kernels/internal";
import { multiplyIntegerPolynomials } from "../integers/polynomials.js";
import { inverseModulo, multiplyModulo, wordPowerModulo, wordResidue } from "../integers/word.js";
import type { UnivariateDivision } from "../traits.js";

// Polynomials modulo a prime below 2^31. Operands have no trailing zero and are not empty.

/** Below this many multiplications, a loop here beats the copying to and from a kernel. */
const KERNEL_WORK = 400;
/** From this length on, the engine's multiplication of integers beats the quadratic kernel. */
const KRONECKER_LENGTH = 50_000;

function toList(residues: ArrayLike<number>, most = residues.length): number[] {
  let length = most;
  while (length > 0 && residues[length - 1] === 0) length--;
  const list = new Array<number>(length);
  for (let i = 0; i < length; i++) list[i] = residues[i];
  return list;
}

/** Subtracts c·x^`shift` times the first `count` terms of `g` from `target`. */
function subtractMultiple(
  p: number,
  target: number[],
  c: number,
  shift: number,
  g: ArrayLike<number>,
  count: number,
): void {
  for (let j = 0; j < count; j++) {
    const difference = (target[shift + j] - multiplyModulo(c, g[j], p)) | 0;
    target[shift + j] = difference + ((difference >> 31) & p);
  }
}

export function multiplyWordPolynomials(
  p: number,
  f: readonly number[],
  g: readonly number[],
): number[] {
  if (Math.min(f.length, g.length) >= KRONECKER_LENGTH) {
    return multiplyIntegerPolynomials(f.map(BigInt), g.map(BigInt)).map((c) => wordResidue(c, p));
  }
  if (f.length * g.length >= KERNEL_WORK) return toList(multiplyPolynomials(p, f, g));
  const product = new Array<number>(f.length + g.length - 1).fill(0);
  for (let i = 0; i < f.length; i++) {
    if (f[i] !== 0) subtractMultiple(p, product, p - f[i], i, g, g.length);
  }
  return product;
}

export function divideWordPolynomials(
  p: number,
  f: ArrayLike<number>,
  g: ArrayLike<number>,
): UnivariateDivision<number> {
  const degree = g.length - 1;
  if (degree >= 8 && (f.length - degree) * degree >= KERNEL_WORK) {
    const { quotient, remainder } = dividePolynomials(p, f, g);
    return { quotient: toList(quotient), remainder: toList(remainder) };
  }
  const rest = toList(f);
  const inverse = inverseModulo(g[degree], p);
  const quotient = new Array<number>(Math.max(0, f.length - degree)).fill(0);
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = multiplyModulo(rest[i + degree], inverse, p);
    if (quotient[i] !== 0) subtractMultiple(p, rest, quotient[i], i, g, degree);
  }
  return { quotient, remainder: toList(rest, Math.min(degree, rest.length)) };
}

export function wordPolynomialGcd(p: number, f: ArrayLike<number>, g: ArrayLike<number>): number[] {
  if (f.length * g.length >= KERNEL_WORK / 2) return toList(polynomialGcd(p, f, g));
  let [a, b] = [f, g];
  while (b.length > 0) [a, b] = [b, divideWordPolynomials(p, a, b).remainder];
  const inverse = inverseModulo(a[a.length - 1], p);
  return toList(a).map((c) => multiplyModulo(c, inverse, p));
}

/** The inverse of `f` modulo a `modulus` of higher degree, if it exists and they are not short. */
export function invertWordPolynomial(
  p: number,
  f: readonly number[],
  modulus: readonly number[],
): number[] | undefined {
  if (f.length * modulus.length < KERNEL_WORK / 8) return undefined;
  const { remainder, cofactor } = partialEuclid(p, modulus, f, 1);
  if (remainder.length === 0) return undefined;
  const inverse = inverseModulo(remainder[0], p);
  return toList(cofactor).map((c) => multiplyModulo(c, inverse, p));
}

/** The remainder of `f` by `g`, which may take the place of `f`. */
function takeRemainder(p: number, f: number[], g: readonly number[]): number[] {
  const degree = g.length - 1;
  if ((f.length - degree) * degree >= KERNEL_WORK) {
    checkDeadline();
    return divideWordPolynomials(p, f, g).remainder;
  }
  const inverse = inverseModulo(g[degree], p);
  for (let top = f.length - 1; top >= degree; top--) {
    subtractMultiple(p, f, multiplyModulo(f[top], inverse, p), top - degree, g, degree);
    f.pop();
  }
  while (f.length > 0 && f[f.length - 1] === 0) f.pop();
  return f;
}

export function wordResultant(p: number, f: ArrayLike<number>, g: ArrayLike<number>): number {
  let [a, b, result] = [toList(f), toList(g), 1];
  while (b.length > 1) {
    const { length } = a;
    const rest = takeRemainder(p, a, b);
    if (rest.length === 0) return 0;
    if (length % 2 === 0 && b.length % 2 === 0) result = p - result;
    for (let k = rest.length; k < length; k++) result = multiplyModulo(result, b[b.length - 1], p);
    a = b;
    b = rest;
  }
  return multiplyModulo(result, wordPowerModulo(b[0], a.length - 1, p), p);
}
