import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit } from "@nullstelle/core/internal";
import { QQ, rational, univariateRing, type Rational } from "@nullstelle/fields";
import type { Monomial } from "@nullstelle/orderings";
import { requireMonomial } from "../monomials.js";
import { generatorOf, minimalize, type Generator } from "./generators.js";
import { addShifted, hilbertNumerator, type Numerator } from "./numerator.js";

/** The series Σ dim(M_d) t^d of a graded module, as numerator / Π (1 − t^weight). */
export interface HilbertSeries {
  /** The non-zero terms, by increasing degree. */
  readonly numerator: readonly { readonly degree: bigint; readonly coefficient: bigint }[];
  /** The degrees of the variables. */
  readonly weights: readonly number[];
  /** The order of the pole at 1, which is the Krull dimension; -1 for the zero module. */
  readonly dimension: number;
  /** The value at 1 of the numerator without its factors 1 − t: the multiplicity, if all weights are 1. */
  readonly degree: bigint;
  /** The Hilbert function. With weights other than 1 its cost grows with `degree`. */
  coefficient(degree: number | bigint): bigint;
  /** What the Hilbert function equals in large degrees, constant term first. All weights must be 1. */
  hilbertPolynomial(): readonly Rational[];
  /** As in `(1 - 3*t^2 + 2*t^3)/(1 - t)^4`. */
  toString(): string;
}

type SeriesTerms = HilbertSeries["numerator"];

/** C(top, k), for any integer `top`. */
function binomial(top: bigint, k: number): bigint {
  let value = 1n;
  for (let j = 0n; j < k; j++) value = (value * (top - j)) / (j + 1n);
  return value;
}

/** Expands the numerator in powers of 1 − t up to the first that occurs. */
function behaviourAtOne(
  terms: SeriesTerms,
  variableCount: number,
): { dimension: number; degree: bigint } {
  let summands = terms.map(({ coefficient }) => coefficient);
  for (let order = 0; order <= variableCount && terms.length > 0; order++) {
    checkDeadline();
    const degree = summands.reduce((sum, summand) => sum + summand);
    if (degree !== 0n) return { dimension: variableCount - order, degree };
    const j = BigInt(order);
    summands = summands.map((summand, k) => (summand * (j - terms[k].degree)) / (j + 1n));
  }
  return { dimension: -1, degree: 0n };
}

/** Gives the number of monomials of a degree from 0 to `largest`. */
function monomialCounter(weights: readonly number[], largest: bigint): (degree: bigint) => bigint {
  const count = weights.length;
  if (count === 0) return (degree) => (degree === 0n ? 1n : 0n);
  if (weights.every((weight) => weight === 1)) {
    return (degree) => binomial(degree + BigInt(count - 1), count - 1);
  }
  enforceLimit("expansion", largest, "The degree up to which the series is expanded");
  const counts = Array.from({ length: Number(largest) + 1 }, (_, d): bigint => (d === 0 ? 1n : 0n));
  for (const weight of weights) {
    checkDeadline();
    for (let d = weight; d < counts.length; d++) counts[d] += counts[d - weight];
  }
  return (degree) => counts[Number(degree)];
}

function hilbertFunction(
  terms: SeriesTerms,
  weights: readonly number[],
  at: number | bigint,
): bigint {
  if (typeof at !== "bigint" && !Number.isInteger(at)) {
    throw new NullstelleError("invalid-argument", `A degree must be an integer, not ${at}.`);
  }
  const reached = terms.filter(({ degree }) => degree <= at);
  if (reached.length === 0) return 0n;
  const monomialCount = monomialCounter(weights, BigInt(at) - reached[0].degree);
  return reached.reduce((sum, { degree, coefficient }) => {
    checkDeadline();
    return sum + coefficient * monomialCount(BigInt(at) - degree);
  }, 0n);
}

/** Newton's interpolation at `dimension` consecutive degrees past those of the numerator. */
function hilbertPolynomial(series: HilbertSeries): readonly Rational[] {
  if (series.weights.some((weight) => weight !== 1)) {
    throw new NullstelleError(
      "invalid-argument",
      "The Hilbert polynomial needs all weights to be 1.",
    );
  }
  const ring = univariateRing(QQ);
  const first = series.numerator.at(-1)?.degree ?? 0n;
  let differences = Array.from({ length: Math.max(series.dimension, 0) }, (_, k) =>
    series.coefficient(first + BigInt(k)),
  );
  let sum = ring.zero;
  let basis = ring.one;
  for (let k = 0n; differences.length > 0; k++) {
    checkDeadline();
    sum = ring.add(sum, ring.multiply(ring.fromInteger(differences[0]), basis));
    basis = ring.multiply(basis, [rational(-first - k, k + 1n), rational(1n, k + 1n)]);
    differences = differences.slice(1).map((value, j) => value - differences[j]);
  }
  return sum;
}

function formatSeries(terms: SeriesTerms, weights: readonly number[]): string {
  if (terms.length === 0) return "0";
  const powerOfT = (degree: bigint | number): string =>
    Number(degree) === 1 ? "t" : `t^${degree}`;
  const numerator = terms.map(({ degree, coefficient }, k) => {
    const size = coefficient < 0n ? -coefficient : coefficient;
    const term =
      degree === 0n ? `${size}` : size === 1n ? powerOfT(degree) : `${size}*${powerOfT(degree)}`;
    if (k === 0) return coefficient < 0n ? `-${term}` : term;
    return coefficient < 0n ? ` - ${term}` : ` + ${term}`;
  });
  const factors = [...new Set(weights)]
    .sort((a, b) => a - b)
    .map((weight) => {
      const count = weights.filter((other) => other === weight).length;
      return `(1 - ${powerOfT(weight)})${count > 1 ? `^${count}` : ""}`;
    });
  if (factors.length === 0) return numerator.join("");
  const above = terms.length > 1 ? `(${numerator.join("")})` : numerator[0];
  return `${above}/${factors.length > 1 ? `(${factors.join("*")})` : factors[0]}`;
}

/** The series of the sum of the quotients P/I_k, shifted so that their 1 has the degree `shift`. */
export function seriesOfQuotients(
  variableCount: number,
  quotients: readonly { generators: readonly Generator[]; shift: number }[],
  given: readonly number[] = new Array<number>(variableCount).fill(1),
): HilbertSeries {
  const weights = [...given];
  if (weights.length !== variableCount || !weights.every((w) => Number.isSafeInteger(w) && w > 0)) {
    throw new NullstelleError(
      "invalid-argument",
      `A Hilbert series needs ${variableCount} positive integer weights, one for each variable.`,
    );
  }
  const sum: Numerator = new Map();
  for (const { generators, shift } of quotients) {
    if (!Number.isInteger(shift) || Math.abs(shift) >= 2 ** 52) {
      throw new NullstelleError("invalid-argument", `A shift must be an integer, not ${shift}.`);
    }
    addShifted(sum, hilbertNumerator(generators, weights), shift, 1n);
  }
  const numerator = [...sum]
    .sort(([a], [b]) => a - b)
    .map(([degree, coefficient]) => ({ degree: BigInt(degree), coefficient }));
  const series: HilbertSeries = {
    numerator,
    weights,
    ...behaviourAtOne(numerator, variableCount),
    coefficient: (degree) => hilbertFunction(numerator, weights, degree),
    hilbertPolynomial: () => hilbertPolynomial(series),
    toString: () => formatSeries(numerator, weights),
  };
  return series;
}

/**
 * The Hilbert series of F/M, where the basis vector e_k of F has the degree `shifts[k]` and M is
 * generated by the terms monomials[j] · e_positions[j].
 */
export function moduleHilbertSeries(
  variableCount: number,
  terms: { readonly monomials: readonly Monomial[]; readonly positions: readonly number[] },
  shifts: readonly number[],
  weights?: readonly number[],
): HilbertSeries {
  const parts = shifts.map((): Generator[] => []);
  for (const [k, monomial] of terms.monomials.entries()) {
    requireMonomial(monomial, variableCount);
    const part = parts[terms.positions[k]];
    if (part === undefined) {
      throw new NullstelleError(
        "invalid-argument",
        `The position ${terms.positions[k]} has no shift.`,
      );
    }
    part.push(generatorOf(monomial));
  }
  const quotients = parts.map((part, k) => ({ generators: minimalize(part), shift: shifts[k] }));
  return seriesOfQuotients(variableCount, quotients, weights);
}
