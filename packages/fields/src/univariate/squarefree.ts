import { NullstelleError } from "@nullstelle/core";
import { checkDeadline } from "@nullstelle/core/internal";
import type { Rational } from "../fractions/arithmetic.js";
import { clearDenominators, overDenominator } from "../fractions/denominators.js";
import { integerPolynomialGcd } from "../integers/polynomial-gcd.js";
import { primitivePart } from "../integers/polynomials.js";
import { isRationals, ZZ } from "../rationals.js";
import { power, type Field, type Ring } from "../ring.js";
import { derivationsOf } from "../traits.js";
import { derivative, monic, product, requireNormalized, subtract, trim } from "./arithmetic.js";
import { divideExactly } from "./division.js";
import { gcd } from "./gcd.js";

/** A factor and the power to which it divides. */
export interface FactorPower<T> {
  readonly factor: T[];
  readonly multiplicity: number;
}

type GcdWithCofactors<T> = (
  f: readonly T[],
  g: readonly T[],
) => { gcd: T[]; firstCofactor: T[]; secondCofactor: T[] };

/** Yun's algorithm, for a characteristic that is 0 or above the degree. */
function yun<T>(ring: Ring<T>, f: readonly T[], split: GcdWithCofactors<T>): FactorPower<T>[] {
  const factors: FactorPower<T>[] = [];
  if (f.length === 1) return factors;
  let step = split(f, derivative(ring, f));
  for (let multiplicity = 1; step.firstCofactor.length > 1; multiplicity++) {
    checkDeadline();
    const rest = step.firstCofactor;
    const difference = subtract(ring, step.secondCofactor, derivative(ring, rest));
    if (difference.length === 0) return [...factors, { factor: rest, multiplicity }];
    step = split(rest, difference);
    if (step.gcd.length > 1) factors.push({ factor: step.gcd, multiplicity });
  }
  return factors;
}

/**
 * The squarefree decomposition of a nonzero integer polynomial up to a constant: primitive factors
 * with positive leading coefficients, by increasing multiplicity.
 */
export function integerSquarefreeDecomposition(f: readonly bigint[]): FactorPower<bigint>[] {
  return yun(ZZ, primitivePart(f), integerPolynomialGcd);
}

function pthRootOf<T>(field: Field<T>, f: readonly T[]): T[] {
  const p = Number(field.characteristic);
  const root: T[] = [];
  for (let i = 0; i < f.length; i += p) {
    const { size, characteristic } = field;
    const c = field.pthRoot?.(f[i]) ?? (size && power(field, f[i], size / characteristic));
    if (c === undefined) {
      throw new NullstelleError(
        "unsupported",
        `This squarefree decomposition needs the p-th root of ${field.format(f[i])} in ${field.name}.`,
      );
    }
    root.push(c as T);
  }
  return root;
}

/**
 * Musser's algorithm in characteristic p. An irreducible polynomial such as x^p - t has the
 * derivative zero, but not under every derivation of the field, so the gcd takes them all in.
 */
function musser<T>(field: Field<T>, f: readonly T[]): FactorPower<T>[] {
  const derivations = derivationsOf(field);
  const factors: FactorPower<T>[] = [];
  for (let rest = f, scale = 1; rest.length > 1; scale *= Number(field.characteristic)) {
    let repeated = gcd(field, rest, derivative(field, rest));
    for (const derive of derivations) {
      if (repeated.length > 1) repeated = gcd(field, repeated, trim(field, rest.map(derive)));
    }
    let distinct = divideExactly(field, rest, repeated);
    for (let count = 1; distinct.length > 1; count++) {
      checkDeadline();
      const later = gcd(field, distinct, repeated);
      const factor = divideExactly(field, distinct, later);
      if (factor.length > 1) factors.push({ factor, multiplicity: count * scale });
      repeated = divideExactly(field, repeated, later);
      distinct = later;
    }
    rest = pthRootOf(field, repeated);
  }
  return factors.sort((a, b) => a.multiplicity - b.multiplicity);
}

/**
 * Writes f ≠ 0 as `unit` times powers of monic, squarefree, coprime `factors`, by increasing
 * multiplicity. It works in every characteristic, also over imperfect fields such as GF(p)(t).
 */
export function squarefreeDecomposition<T>(
  field: Field<T>,
  f: readonly T[],
): { unit: T; factors: FactorPower<T>[] } {
  requireNormalized(field, f);
  if (f.length === 0) {
    throw new NullstelleError("invalid-argument", "Zero has no squarefree decomposition.");
  }
  const unit = f[f.length - 1];
  if (isRationals(field)) {
    const { numerators } = clearDenominators(f as readonly Rational[]);
    const factors = integerSquarefreeDecomposition(numerators).map(({ factor, multiplicity }) => ({
      factor: overDenominator(factor, factor[factor.length - 1]) as T[],
      multiplicity,
    }));
    return { unit, factors };
  }
  if (field.characteristic !== 0n && field.characteristic < f.length) {
    return { unit, factors: musser(field, monic(field, f)) };
  }
  const factors = yun(field, monic(field, f), (a, b) => {
    const common = gcd(field, a, b);
    const firstCofactor = divideExactly(field, a, common);
    return { gcd: common, firstCofactor, secondCofactor: divideExactly(field, b, common) };
  });
  return { unit, factors };
}

/** The monic product of the distinct irreducible factors of f ≠ 0. */
export function squarefreePart<T>(field: Field<T>, f: readonly T[]): T[] {
  const { factors } = squarefreeDecomposition(field, f);
  return product(
    field,
    factors.map(({ factor }) => factor),
  );
}
