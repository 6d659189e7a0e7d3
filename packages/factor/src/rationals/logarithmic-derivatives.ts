import { checkDeadline } from "@nullstelle/core/internal";
import { bitLength, integerInverseModulo, modulo } from "@nullstelle/fields/internal";

/**
 * One coefficient of f g'/g for each p-adic factor g. These add up when factors are multiplied,
 * and for a true factor the sum is an integer below 2^`boundBits` in absolute value.
 */
export interface Column {
  readonly values: bigint[];
  readonly boundBits: number;
}

/**
 * For each i, a bound in bits on the coefficient of x^(i - 1) in f g'/g, for every factor g of f
 * over the complex numbers. Requires f(0) ≠ 0.
 *
 * That coefficient of f/(x - r) is the sum of f_k r^(k - i) over k ≥ i, and also minus the sum
 * over k < i. Whatever |r| is, in one of the two sums no term is larger than the value at i of the
 * upper convex hull of the points (k, log |f_k|).
 */
export function coefficientBounds(f: readonly bigint[]): number[] {
  const bits = f.map(bitLength);
  const hull: number[] = [];
  const slope = (i: number, k: number): number => (bits[k] - bits[i]) / (k - i);
  for (let k = 0; k < f.length; k++) {
    if (f[k] === 0n) continue;
    for (let top = hull.length - 1; top > 0; top--) {
      if (slope(hull[top - 1], hull[top]) > slope(hull[top], k)) break;
      hull.pop();
    }
    hull.push(k);
  }
  // There is one sum for each root of g, with at most one term for each of f.
  const termBits = Math.log2((f.length - 1) * f.filter((c) => c !== 0n).length);
  let edge = 0;
  return f.map((_, i) => {
    if (i > hull[edge + 1]) edge++;
    const [left, right] = [hull[edge], hull[edge + 1]];
    return Math.ceil(bits[left] + (i - left) * slope(left, right) + termBits);
  });
}

/**
 * Gives the coefficients of f g'/g from the second highest down, one for each call. Both
 * polynomials have their highest term first, and g is monic. The series of g'/g at infinity has
 * the power sums of the roots of g as its coefficients, which Newton's identities give.
 */
function descendingCoefficients(
  f: readonly bigint[],
  g: readonly bigint[],
  modulus: bigint,
): () => bigint {
  const sums = [BigInt(g.length - 1)];
  return () => {
    checkDeadline();
    const k = sums.length;
    let sum = k < g.length ? BigInt(k) * g[k] : 0n;
    for (let i = 1; i < Math.min(k, g.length); i++) sum += g[i] * sums[k - i];
    sums.push(-sum % modulus);
    return modulo(
      sums.reduce((total, powerSum, i) => total + powerSum * f[k - i], 0n),
      modulus,
    );
  };
}

/**
 * The columns for monic `factors` of f modulo `modulus`, from both ends of the polynomial inwards,
 * smaller bounds first. The lower end is the upper one of the reversed polynomials.
 */
export function* logarithmicDerivatives(
  f: readonly bigint[],
  factors: readonly (readonly bigint[])[],
  modulus: bigint,
): Generator<Column, void> {
  const bounds = coefficientBounds(f);
  const reversed = f.toReversed();
  const upper = factors.map((g) => descendingCoefficients(reversed, g.toReversed(), modulus));
  let lower: (() => bigint)[] | undefined;
  for (let [low, high] = [1, f.length - 2]; low <= high;) {
    if (bounds[high] <= bounds[low]) {
      yield { values: upper.map((next) => next()), boundBits: bounds[high--] };
      continue;
    }
    lower ??= factors.map((g) => {
      const inverse = integerInverseModulo(g[0], modulus);
      const monic = g.map((c) => (c * inverse) % modulus);
      return descendingCoefficients(f, monic, modulus);
    });
    yield { values: lower.map((next) => next()), boundBits: bounds[low++] };
  }
}
