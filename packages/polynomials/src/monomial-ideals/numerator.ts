import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { largestExponents } from "../monomials.js";
import type { Generator } from "./generators.js";
import { components, splitAtPivot, unwind, type Recursion } from "./pivot.js";

/** A sparse polynomial in t: the non-zero coefficients by their degrees. */
export type Numerator = Map<number, bigint>;

/** target += factor · t^shift · source. */
export function addShifted(
  target: Numerator,
  source: Numerator,
  shift: number,
  factor: bigint,
): void {
  for (const [degree, coefficient] of source) {
    const sum = (target.get(degree + shift) ?? 0n) + factor * coefficient;
    if (sum === 0n) target.delete(degree + shift);
    else target.set(degree + shift, sum);
  }
  enforceLimit("expansion", target.size, "The number of terms of the Hilbert numerator");
}

function multiply(a: Numerator, b: Numerator): Numerator {
  const [short, long] = a.size <= b.size ? [a, b] : [b, a];
  const product: Numerator = new Map();
  for (const [degree, coefficient] of short) {
    checkDeadline();
    addShifted(product, long, degree, coefficient);
  }
  return product;
}

function weightedDegree(exponents: readonly number[], weights: readonly number[]): number {
  return exponents.reduce((sum, exponent, k) => sum + exponent * weights[k], 0);
}

function* numerator(
  generators: readonly Generator[],
  weights: readonly number[],
): Recursion<Numerator> {
  let product: Numerator | undefined;
  for (const group of components(generators)) {
    let factor: Numerator;
    if (group.length === 1) {
      factor = new Map([
        [0, 1n],
        [weightedDegree(group[0].exponents, weights), -1n],
      ]);
    } else {
      const split = splitAtPivot(group);
      factor = yield numerator(split.sum(), weights);
      const colon = yield numerator(split.colon(), weights);
      addShifted(factor, colon, split.exponent * weights[split.variable], 1n);
    }
    product = product === undefined ? factor : multiply(product, factor);
  }
  return product ?? new Map([[0, 1n]]);
}

/** N with HS(P/I) = N / Π (1 − t^weight), from the minimal generators of I. */
export function hilbertNumerator(
  generators: readonly Generator[],
  weights: readonly number[],
): Numerator {
  if (generators.some(({ degree }) => degree === 0)) return new Map();
  const lcm = largestExponents(
    generators.map(({ exponents }) => exponents),
    weights.length,
  );
  if (weightedDegree(lcm, weights) > 2 ** 52) {
    throw new NullstelleError("overflow", "A weighted degree of the Hilbert series passes 2^52.");
  }
  return unwind(numerator(generators, weights));
}
