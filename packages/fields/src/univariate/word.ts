import { checkDeadline } from "@nullstelle/core/internal";
import { inverseModulo, multiplyModulo, wordPowerModulo } from "../integers/word.js";
import type { Division } from "../traits.js";

// Polynomials modulo a prime below 2^31. Operands have no trailing zero and are not empty.

function toList(residues: Int32Array, most = residues.length): number[] {
  let length = most;
  while (length > 0 && residues[length - 1] === 0) length--;
  const list: number[] = [];
  for (let i = 0; i < length; i++) list.push(residues[i]);
  return list;
}

/** Subtracts c·x^`shift` times the first `count` terms of `g` from `target`. */
function subtractMultiple(
  p: number,
  target: Int32Array | number[],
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
): Division<number> {
  const degree = g.length - 1;
  const rest = Int32Array.from(f);
  const inverse = inverseModulo(g[degree], p);
  const quotient = new Array<number>(Math.max(0, f.length - degree)).fill(0);
  for (let i = quotient.length - 1; i >= 0; i--) {
    quotient[i] = multiplyModulo(rest[i + degree], inverse, p);
    if (quotient[i] !== 0) subtractMultiple(p, rest, quotient[i], i, g, degree);
  }
  return { quotient, remainder: toList(rest, Math.min(degree, rest.length)) };
}

export function wordPolynomialGcd(p: number, f: ArrayLike<number>, g: ArrayLike<number>): number[] {
  let [a, b] = [f, g];
  while (b.length > 0) {
    checkDeadline();
    [a, b] = [b, divideWordPolynomials(p, a, b).remainder];
  }
  const inverse = inverseModulo(a[a.length - 1], p);
  return Array.from(a, (c) => multiplyModulo(c, inverse, p));
}

export function wordResultant(p: number, f: ArrayLike<number>, g: ArrayLike<number>): number {
  let [a, b, result] = [f, g, 1];
  while (b.length > 1) {
    checkDeadline();
    const rest = divideWordPolynomials(p, a, b).remainder;
    if (rest.length === 0) return 0;
    if (a.length % 2 === 0 && b.length % 2 === 0) result = p - result;
    result = multiplyModulo(result, wordPowerModulo(b[b.length - 1], a.length - rest.length, p), p);
    [a, b] = [b, rest];
  }
  return multiplyModulo(result, wordPowerModulo(b[0], a.length - 1, p), p);
}
