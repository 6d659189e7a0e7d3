import { NullstelleError } from "@nullstelle/core";
import { checkDeadline, enforceLimit, runSync } from "@nullstelle/core/internal";
import { power, QQ, type Rational } from "@nullstelle/fields";
import type { Evaluator } from "../evaluation/evaluator.js";
import { shortFraction } from "../exact/fractions.js";
import { levelFactor, type RationalTerms } from "../exact/vanishing.js";
import { divisorVanishes } from "../isolation/disc.js";
import {
  approximateBall,
  approximateRational,
  checkDigits,
  conjugateApproximation,
  placeOfDigit,
  toleranceAt,
  type Approximation,
} from "../numbers/approximation.js";
import {
  addBalls,
  integerBall,
  lowerSize,
  multiplyBalls,
  powerOfBall,
  rationalBall,
  upperSize,
  type Ball,
} from "../numbers/ball.js";
import { BITS_PER_DIGIT, logOf } from "../numbers/logarithms.js";
import { conjugatePoint, pointAt, tableOf, type CertifiedPoint } from "./point.js";
import { systemOf, type Parametrization, type System } from "./system.js";
import { isZero, type Table, type Value } from "./table.js";

/** The point to at least `digits` digits. It never loses any, so its discs stay disjoint from others'. */
export function refinePoint(
  parametrization: Parametrization,
  point: CertifiedPoint,
  digits: number,
): CertifiedPoint {
  checkDigits(digits);
  const table = tableOf(systemOf(parametrization), point);
  runSync(table.requireDigits(table.rows[0], digits));
  const refined = pointAt(table, 0, point.factor, point.multiplicity);
  return point.root.mirrored ? conjugatePoint(refined) : refined;
}

function relativeBall(value: Rational, bits: number): Ball {
  return rationalBall(value, logOf(value.numerator) - logOf(value.denominator) - bits);
}

let levels: WeakMap<System, WeakMap<RationalTerms, Map<string, Evaluator>>> | undefined;

/** {@link levelFactor}, kept because one polynomial is usually asked about at every point. */
function knownLevelFactor(system: System, polynomial: RationalTerms, value: Rational): Evaluator {
  levels ??= new WeakMap();
  const byPolynomial = levels.get(system) ?? new WeakMap<RationalTerms, Map<string, Evaluator>>();
  const byValue = byPolynomial.get(polynomial) ?? new Map<string, Evaluator>();
  const factor = byValue.get(QQ.format(value)) ?? levelFactor(system, polynomial, value);
  levels.set(system, byPolynomial.set(polynomial, byValue.set(QQ.format(value), factor)));
  return factor;
}

/** One polynomial at the root of one point, or at its conjugate if the point is mirrored. */
class Reading {
  private readonly table: Table;
  private readonly polynomial: RationalTerms;
  /** The terms that no zero coordinate removes. */
  private readonly terms: { coefficient: Rational; powers: { value: Value; exponent: number }[] }[];

  constructor(parametrization: Parametrization, point: CertifiedPoint, polynomial: RationalTerms) {
    this.table = tableOf(systemOf(parametrization), point);
    this.polynomial = polynomial;
    const [row] = this.table.rows;
    if (polynomial.monomials.some((monomial) => monomial.length !== row.length)) {
      throw new NullstelleError(
        "mismatch",
        `The polynomial must have ${row.length} variables, as the point has.`,
      );
    }
    this.terms = polynomial.monomials
      .map((monomial, term) => ({
        coefficient: polynomial.coefficients[term],
        powers: monomial.flatMap((exponent, i) =>
          exponent === 0 ? [] : [{ value: row[i], exponent }],
        ),
      }))
      .filter(
        ({ coefficient, powers }) =>
          !QQ.isZero(coefficient) && !powers.some(({ value }) => isZero(value)),
      );
  }

  /** The value, if every coordinate that it depends on is rational. */
  exactly(): Rational | undefined {
    if (this.terms.some(({ powers }) => powers.some(({ value }) => !value.exact))) return undefined;
    let sum = QQ.zero;
    for (const { coefficient, powers } of this.terms) {
      checkDeadline();
      let product = coefficient;
      for (const { value, exponent } of powers) {
        const base = value.exact ?? QQ.one;
        const size = Math.max(logOf(base.numerator), logOf(base.denominator));
        enforceLimit(
          "expansion",
          Math.ceil(size * exponent),
          "The number of bits in an exact power",
        );
        product = QQ.multiply(product, power(QQ, base, exponent));
      }
      sum = QQ.add(sum, product);
    }
    return sum;
  }

  /** The value from coordinates of `bits` bits. */
  ball(bits: number): Ball {
    const used = new Set(this.terms.flatMap(({ powers }) => powers.map(({ value }) => value)));
    runSync(
      this.table.sharpen(
        [...used].map((value) => ({ value, tolerance: upperSize(value.ball) - bits })),
      ),
    );
    const working = bits + 32;
    let sum = integerBall(0n);
    for (const { coefficient, powers } of this.terms) {
      checkDeadline();
      const product = powers.reduce(
        (partial, { value, exponent }) =>
          multiplyBalls(partial, powerOfBall(value.ball, exponent, working), working),
        relativeBall(coefficient, working),
      );
      sum = addBalls(sum, product, working);
    }
    return sum;
  }

  equals(value: Rational): boolean {
    const exact = this.exactly();
    if (exact !== undefined) return QQ.equals(exact, value);
    const { system, discs } = this.table;
    return divisorVanishes(
      knownLevelFactor(system, this.polynomial, value),
      system.f.degree,
      discs[0],
    );
  }

  /** A ball that excludes zero and that `isEnough` accepts; undefined if the value is zero. */
  nonzeroBall(startBits: number, isEnough: (ball: Ball) => boolean): Ball | undefined {
    let isNonzero = false;
    for (let bits = startBits; ; bits *= 2) {
      const ball = this.ball(bits);
      if (lowerSize(ball) > -Infinity) {
        if (isEnough(ball)) return ball;
      } else if (!isNonzero && bits >= 96) {
        if (this.equals(QQ.zero)) return undefined;
        isNonzero = true;
      }
    }
  }
}

/** Whether the polynomial is zero at the point. Proved. */
export function vanishesAtPoint(
  parametrization: Parametrization,
  point: CertifiedPoint,
  polynomial: RationalTerms,
): boolean {
  return new Reading(parametrization, point, polynomial).nonzeroBall(48, () => true) === undefined;
}

/** The sign of the polynomial at a real point. Proved, also where it is zero. */
export function signAtPoint(
  parametrization: Parametrization,
  point: CertifiedPoint,
  polynomial: RationalTerms,
): -1 | 0 | 1 {
  if (!point.real)
    throw new NullstelleError(
      "invalid-argument",
      "A polynomial has a sign only at a real solution.",
    );
  const ball = new Reading(parametrization, point, polynomial).nonzeroBall(48, () => true);
  return ball === undefined ? 0 : ball.re < 0n ? -1 : 1;
}

/**
 * The value of the polynomial at the point, to `digits` digits. It has `exact` if it is zero, if it
 * depends on rational coordinates only, or if it is a fraction short enough to be recognised.
 */
export function valueAtPoint(
  parametrization: Parametrization,
  point: CertifiedPoint,
  polynomial: RationalTerms,
  digits: number,
): Approximation {
  checkDigits(digits);
  const reading = new Reading(parametrization, point, polynomial);
  function exactValue(value: Rational): Approximation {
    return approximateRational(
      value,
      QQ.isZero(value) ? 0 : placeOfDigit(relativeBall(value, 32), digits),
    );
  }
  const exact = reading.exactly();
  if (exact !== undefined) return exactValue(exact);
  const ball = reading.nonzeroBall(
    Math.max(digits * BITS_PER_DIGIT + 24, 176),
    (candidate) => candidate.error <= toleranceAt(placeOfDigit(candidate, digits)),
  );
  if (ball === undefined) return exactValue(QQ.zero);
  enforceLimit(
    "expansion",
    Math.ceil(Math.abs(upperSize(ball))),
    "The binary exponent of the value",
  );
  const fraction = shortFraction(ball, 64);
  if (fraction !== undefined && reading.equals(fraction)) return exactValue(fraction);
  const value = approximateBall(ball, placeOfDigit(ball, digits));
  return point.root.mirrored ? conjugateApproximation(value) : value;
}
