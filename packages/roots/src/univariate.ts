import { NullstelleError, withRun, type RunOptions } from "@nullstelle/core";
import { enforceLimit, runSync } from "@nullstelle/core/internal";
import { QQ, rational, univariate, ZZ, type Rational } from "@nullstelle/fields";
import { clearDenominators, integerSquarefreeDecomposition } from "@nullstelle/fields/internal";
import { checkDigits, type Approximation } from "./numbers/approximation.js";
import { certifiedPoints } from "./points/certified-points.js";
import { parameterNumerator } from "./points/system.js";

/** One distinct root. Its disc holds no other root of the list. */
export interface Root extends Approximation {
  /** Proved. `im` is zero for the real roots and for no others. */
  readonly real: boolean;
  readonly multiplicity: number;
}

export interface RootOptions extends RunOptions {
  /** Significant digits, 16 by default. Roots that are closer than that get more. */
  readonly digits?: number;
}

function toRational(coefficient: Rational | bigint | number, power: number): Rational {
  if (typeof coefficient === "bigint" || Number.isSafeInteger(coefficient)) {
    return rational(coefficient as bigint | number);
  }
  const { numerator, denominator } = (coefficient ?? {}) as Partial<Rational>;
  if (typeof numerator === "bigint" && typeof denominator === "bigint")
    return rational(numerator, denominator);
  throw new NullstelleError(
    "invalid-argument",
    `The coefficient of degree ${power} must be a bigint, a safe integer or a rational(n, d).`,
  );
}

function rootsOf(
  f: readonly (Rational | bigint | number)[],
  options: RootOptions,
  realOnly: boolean,
): Root[] {
  const { digits = 16 } = options;
  checkDigits(digits);
  if (!Array.isArray(f)) {
    throw new NullstelleError(
      "invalid-argument",
      "The polynomial must be an array of coefficients, constant term first.",
    );
  }
  const coefficients = univariate.normalize(QQ, Array.from(f, toRational));
  if (coefficients.length === 0) {
    throw new NullstelleError("invalid-argument", "Every number is a root of the zero polynomial.");
  }
  if (coefficients.length === 1) return [];
  enforceLimit("solutions", coefficients.length - 1, "The degree");
  const multiplicities = integerSquarefreeDecomposition(clearDenominators(coefficients).numerators);
  const polynomial = univariate.product(
    ZZ,
    multiplicities.map(({ factor }) => factor),
  );
  const coordinates = [{ numerator: parameterNumerator(polynomial), denominator: 1n }];
  const points = runSync(
    certifiedPoints({ polynomial, coordinates, multiplicities }, { digits, realOnly }),
  );
  return points.map(({ coordinates: [value], real, multiplicity }) => ({
    ...value,
    real,
    multiplicity,
  }));
}

/**
 * The distinct complex roots of a nonzero polynomial over QQ, given constant term first. The real
 * roots come first, increasing; the others follow in conjugate pairs. Everything is proved: the
 * discs are disjoint, each holds its root, and every rational root has `exact`.
 *
 * Aberth's iteration on a secular equation, Gershgorin's theorem and Newton's method. A round costs
 * about n^2 operations for degree n.
 */
export function complexRoots(
  f: readonly (Rational | bigint | number)[],
  options: RootOptions = {},
): Root[] {
  return withRun(options, () => rootsOf(f, options, false));
}

/** The real roots among {@link complexRoots}, increasing. The others are never refined. */
export function realRoots(
  f: readonly (Rational | bigint | number)[],
  options: RootOptions = {},
): Root[] {
  return withRun(options, () => rootsOf(f, options, true));
}
