import { expect } from "@jest/globals";
import { QQ, rational, univariate, type Rational } from "@nullstelle/fields";
import { clearDenominators, primitivePart } from "@nullstelle/fields/internal";
import { Decimal } from "decimal.js";
import type { Approximation } from "../src/index.js";
import type { CertifiedPoint, Parametrization } from "../src/internal.js";

/** Arithmetic for reference values, far more precise than any test asks for. */
export const Exact = Decimal.clone({ precision: 420 });

/** The number a + b √radicand. */
export type Surd = readonly [a: Rational, b: Rational];

/** A rational point (radicand 0), or the two conjugate points with these coordinates. */
export interface Orbit {
  readonly radicand: number;
  readonly coordinates: readonly Surd[];
  readonly multiplicity: number;
}

export interface Complex {
  readonly re: Decimal;
  readonly im: Decimal;
}

function decimalOf({ numerator, denominator }: Rational): Decimal {
  return new Exact(String(numerator)).div(String(denominator));
}

const squareRoots = new Map<number, Decimal>();

export function valueOf([a, b]: Surd, radicand: number, sign: number): Complex {
  const root = squareRoots.get(radicand) ?? new Exact(Math.abs(radicand)).sqrt();
  squareRoots.set(radicand, root);
  const part = decimalOf(b).times(root).times(sign);
  return radicand < 0
    ? { re: decimalOf(a), im: part }
    : { re: decimalOf(a).plus(part), im: new Exact(0) };
}

export function integerPolynomial(f: readonly Rational[]): bigint[] {
  return primitivePart(clearDenominators(f).numerators);
}

/** The parametrization by a linear form, unless two points share its value. */
export function parametrize(
  orbits: readonly Orbit[],
  form: readonly number[],
): Parametrization | undefined {
  const twice = (a: Rational): Rational => QQ.add(a, a);
  const parts = orbits.map(({ radicand, coordinates }) => {
    const [u, v] = [0, 1].map((part) =>
      coordinates.reduce(
        (sum, x, i) => QQ.add(sum, QQ.multiply(x[part], rational(form[i]))),
        QQ.zero,
      ),
    );
    if (radicand === 0)
      return { factor: [QQ.negate(u), QQ.one], numerators: coordinates.map(([a]) => [a]) };
    const w = QQ.multiply(v, rational(radicand));
    return {
      factor: [QQ.subtract(QQ.multiply(u, u), QQ.multiply(v, w)), QQ.negate(twice(u)), QQ.one],
      numerators: coordinates.map(([a, b]) => [
        twice(QQ.subtract(QQ.multiply(b, w), QQ.multiply(a, u))),
        twice(a),
      ]),
    };
  });
  const monic = univariate.product(
    QQ,
    parts.map(({ factor }) => factor),
  );
  if (univariate.squarefreePart(QQ, monic).length < monic.length) return undefined;
  const polynomial = integerPolynomial(monic);
  const cofactors = parts.map(({ factor }) =>
    univariate.divideExactly(
      QQ,
      polynomial.map((c) => rational(c)),
      factor,
    ),
  );
  const coordinates = form.map((_, i) => {
    const sum = parts.reduce<Rational[]>(
      (total, { numerators }, k) =>
        univariate.add(
          QQ,
          total,
          univariate.multiply(QQ, univariate.normalize(QQ, numerators[i]), cofactors[k]),
        ),
      [],
    );
    const { numerators, denominator } = clearDenominators(sum);
    return { numerator: numerators, denominator };
  });
  const multiplicities = parts.map(({ factor }, k) => ({
    factor: integerPolynomial(factor),
    multiplicity: orbits[k].multiplicity,
  }));
  return { polynomial, coordinates, multiplicities };
}

function square(x: Decimal): Decimal {
  return x.toSignificantDigits(30).pow(2);
}

function squaredDistance(a: Complex, b: Complex): Decimal {
  return square(Exact.sub(a.re, b.re)).plus(square(Exact.sub(a.im, b.im)));
}

const ZERO: Complex = { re: new Exact(0), im: new Exact(0) };

export function holds(disc: Approximation, value: Complex): boolean {
  const rounding = Exact.max(value.re.abs(), value.im.abs()).times("1e-400");
  return squaredDistance(disc, value).lte(square(rounding.plus(disc.radius)));
}

export function hasDigits(disc: Approximation, digits: number): boolean {
  return Exact.mul(disc.radius, `1e${digits - 1}`)
    .pow(2)
    .lte(squaredDistance(disc, ZERO));
}

export function areApart(a: Approximation, b: Approximation): boolean {
  return squaredDistance(a, b).gt(Exact.add(a.radius, b.radius).pow(2));
}

/** Checks every promise about a list of points against the orbits that they came from. */
export function expectPoints(
  points: readonly CertifiedPoint[],
  orbits: readonly Orbit[],
  digits: number,
  realOnly: boolean,
): void {
  const known = orbits
    .flatMap(({ radicand, coordinates, multiplicity }, factor) =>
      (radicand === 0 ? [1] : [1, -1]).map((sign) => ({
        real: radicand >= 0,
        multiplicity,
        factor,
        values: coordinates.map((x) => valueOf(x, radicand, sign)),
        exact: coordinates.map(([a, b]) => (radicand === 0 || QQ.isZero(b) ? a : undefined)),
      })),
    )
    .filter(({ real }) => real || !realOnly);
  expect(points).toHaveLength(known.length);
  const matches = points.map((point) => {
    const inside = known.filter(({ values }) =>
      values.every((x, i) => holds(point.coordinates[i], x)),
    );
    expect(inside).toHaveLength(1);
    const [{ real, multiplicity, factor, exact }] = inside;
    expect([point.real, point.multiplicity, point.factor]).toEqual([real, multiplicity, factor]);
    expect(point.coordinates.map((x) => x.exact && QQ.format(x.exact))).toEqual(
      exact.map((x) => x && QQ.format(x)),
    );
    expect(point.coordinates.every((x) => x.im.isZero())).toBe(real);
    expect(point.coordinates.every((x) => hasDigits(x, digits))).toBe(true);
    return inside[0];
  });
  const overlap = points.some((a, k) =>
    points.slice(0, k).some((b) => !a.coordinates.some((x, i) => areApart(x, b.coordinates[i]))),
  );
  expect(overlap).toBe(false);
  const firstOrder = (a: readonly Complex[], b: readonly Complex[]): number | undefined =>
    a.map((x, i) => x.re.comparedTo(b[i].re)).find((order) => order !== 0);
  for (let k = 1; k < known.filter(({ real }) => real).length; k++) {
    expect(points[k - 1].real && points[k].real).toBe(true);
    expect(firstOrder(matches[k - 1].values, matches[k].values)).toBe(-1);
    expect(firstOrder(points[k - 1].coordinates, points[k].coordinates)).toBe(-1);
  }
}
