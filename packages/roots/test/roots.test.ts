import { describe, expect, test } from "@jest/globals";
import { QQ, rational, univariate, ZZ } from "@nullstelle/fields";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { Evaluator } from "../src/evaluation/evaluator.js";
import { complexRoots, realRoots, type Root } from "../src/index.js";
import { exactDifference, exactProduct, exactSum, ORIGIN, sizeOf } from "../src/numbers/dyadic.js";
import { areApart, Exact, hasDigits, holds, integerPolynomial, valueOf } from "./known-points.js";

const product = (factors: bigint[][]): bigint[] => univariate.product(ZZ, factors);
const range = (count: number): bigint[] => Array.from({ length: count }, (_, k) => BigInt(k));

function sparse(...terms: [power: number, coefficient: bigint][]): bigint[] {
  const f = new Array<bigint>(Math.max(...terms.map(([power]) => power)) + 1).fill(0n);
  for (const [power, coefficient] of terms) f[power] += coefficient;
  return f;
}

/** x^n - 2 (a x - 1)^2, with two real roots about a^(-n/2 - 1) apart. */
const mignotte = (n: number, a: bigint): bigint[] =>
  sparse([n, 1n], [2, -2n * a * a], [1, 4n * a], [0, -2n]);

function chebyshev(degree: number): bigint[] {
  let [previous, current] = [[1n], [0n, 1n]];
  for (let k = 1; k < degree; k++) {
    [previous, current] = [
      current,
      univariate.subtract(ZZ, [0n, ...current.map((c) => 2n * c)], previous),
    ];
  }
  return current;
}

/** The exact sign of f at a decimal plus a decimal. */
function signAt(f: readonly bigint[], centre: Decimal, offset: Decimal): number {
  const [x, y] = [centre, offset].map((value) => {
    const [whole, fraction = ""] = value.toFixed().split(".");
    return rational(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
  });
  const { numerator, denominator } = QQ.add(x, y);
  let [value, weight] = [0n, 1n];
  for (const c of f.toReversed())
    [value, weight] = [value * numerator + c * weight, weight * denominator];
  return value < 0n ? -1 : value > 0n ? 1 : 0;
}

/** Checks by sign changes that the disjoint, increasing intervals each hold a root. */
function expectRealRoots(f: readonly bigint[], count: number): Root[] {
  const roots = realRoots(f);
  expect(roots).toHaveLength(count);
  roots.forEach((root, k) => {
    expect(
      signAt(f, root.re, root.radius) * signAt(f, root.re, root.radius.negated()),
    ).toBeLessThanOrEqual(0);
    expect(k === 0 || (roots[k - 1].re.lt(root.re) && areApart(roots[k - 1], root))).toBe(true);
  });
  return roots;
}

describe("evaluation", () => {
  const integer = (bits: number): fc.Arbitrary<bigint> =>
    fc.integer({ min: 0, max: bits }).chain((length) => {
      const bound = 2n ** BigInt(length);
      return fc.oneof(fc.bigInt(-bound, bound), fc.constantFrom(bound - 1n, 1n - bound));
    });

  test("is within its tolerance, for dense and sparse polynomials", () => {
    const dense = fc.array(integer(400), { maxLength: 90, size: "max" });
    const gappy = fc
      .array(fc.tuple(fc.nat(300), integer(100)), { minLength: 1, maxLength: 4 })
      .map((terms) => sparse(...terms));
    const point = fc.record({
      re: integer(300),
      im: fc.oneof(fc.constant(0n), integer(300)),
      exponent: fc.integer({ min: -400, max: 20 }),
    });
    fc.assert(
      fc.property(
        fc.oneof({ weight: 4, arbitrary: dense }, gappy),
        point,
        fc.array(fc.integer({ min: -30, max: 2000 }), { minLength: 1, maxLength: 3 }),
        (f, z, precisions) => {
          const exact = f.reduceRight(
            (value, re) => exactSum(exactProduct(value, z), { re, im: 0n, exponent: 0 }),
            ORIGIN,
          );
          const evaluator = new Evaluator(f);
          for (const bits of precisions) {
            const tolerance = Math.max(sizeOf(exact), -1e5) - bits;
            const ball = evaluator.at(z, tolerance);
            expect(sizeOf(exactDifference(ball, exact))).toBeLessThanOrEqual(tolerance);
            // Workers keep different caches, which must not show.
            expect(ball).toEqual(new Evaluator(f).at(z, tolerance));
          }
        },
      ),
      { numRuns: 200 },
    );
  });
});

describe("complexRoots", () => {
  test("finds known roots with their multiplicities", () => {
    const part = fc
      .tuple(
        fc.integer({ min: -9, max: 9 }),
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom(0n, 0n, 0n, 30n, 52n, 200n),
        fc.boolean(),
      )
      .map(([n, d, shift, up]) =>
        up ? rational(BigInt(n) << shift, d) : rational(n, BigInt(d) << shift),
      );
    const factor = fc.record({
      a: part,
      nudge: part,
      b: part,
      radicand: fc.constantFrom(0, 2, -1, -7),
      multiplicity: fc.integer({ min: 1, max: 3 }),
    });
    fc.assert(
      fc.property(
        fc.array(factor, { minLength: 1, maxLength: 7 }),
        fc.constantFrom(1, 16, 60),
        (drawn, digits) => {
          const factors = drawn.map(({ a, nudge, b, radicand, multiplicity }) => {
            const u = QQ.add(a, nudge);
            const isLinear = radicand === 0 || QQ.isZero(b);
            const norm = QQ.subtract(
              QQ.multiply(u, u),
              QQ.multiply(QQ.multiply(b, b), rational(radicand)),
            );
            return {
              multiplicity,
              f: integerPolynomial(
                isLinear ? [QQ.negate(u), QQ.one] : [norm, QQ.multiply(u, rational(-2)), QQ.one],
              ),
              exact: isLinear ? u : undefined,
              values: isLinear
                ? [valueOf([u, b], 0, 1)]
                : [1, -1].map((sign) => valueOf([u, b], radicand, sign)),
            };
          });
          fc.pre(new Set(factors.map(({ f }) => f.join())).size === factors.length);
          const f = product(
            factors.map((entry) => univariate.power(ZZ, entry.f, entry.multiplicity)),
          );
          const roots = complexRoots(f, { digits });
          expect(roots).toHaveLength(factors.flatMap(({ values }) => values).length);
          for (const { multiplicity, exact, values } of factors) {
            for (const value of values) {
              const found = roots.filter((root) => holds(root, value));
              const real = value.im.isZero();
              expect(
                found.map((root) => [
                  root.multiplicity,
                  root.exact,
                  root.real,
                  root.im.isZero(),
                  hasDigits(root, digits),
                ]),
              ).toEqual([[multiplicity, exact, real, real, true]]);
            }
          }
          expect(roots.some((a, k) => roots.slice(0, k).some((b) => !areApart(a, b)))).toBe(false);
          expect(realRoots(f).map((root) => root.multiplicity)).toEqual(
            roots.filter((root) => root.real).map((root) => root.multiplicity),
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  test("gives a thousand digits", () => {
    const Long = Decimal.clone({ precision: 1000 });
    expect(realRoots([-2, 0, 1], { digits: 1000 })[1].re.toString()).toBe(Long.sqrt(2).toString());
  });

  test("finds the roots of unity", () => {
    const roots = complexRoots(sparse([360, 1n], [0, -1n]), { digits: 12 });
    const degrees = roots.map(
      ({ re, im }) => (Math.atan2(im.toNumber(), re.toNumber()) * 180) / Math.PI,
    );
    expect(new Set(degrees.map(Math.round)).size).toBe(360);
    expect(degrees.every((angle) => Math.abs(angle - Math.round(angle)) < 1e-9)).toBe(true);
    expect(roots.flatMap(({ exact }) => (exact ? [QQ.format(exact)] : []))).toEqual(["-1", "1"]);
  });

  test("takes the roots of t h(t^k) from those of h", () => {
    fc.assert(
      fc.property(
        fc.array(fc.bigInt(-9n, 9n), { minLength: 3, maxLength: 5 }),
        fc.integer({ min: 4, max: 7 }),
        (h, k) => {
          const f = sparse(...[...h, 1n].map((c, power): [number, bigint] => [k * power + 1, c]));
          const printed = (g: bigint[]): string[] =>
            complexRoots(g, { digits: 30 })
              .filter(({ re }) => !re.eq(100))
              .map(
                ({ re, im, multiplicity }) => `${re.toFixed(20)} ${im.toFixed(20)} ${multiplicity}`,
              )
              .sort();
          // Another factor hides the stride.
          expect(printed(f)).toEqual(printed(product([f, [-100n, 1n]])));
        },
      ),
      { numRuns: 15 },
    );
  });

  test("resolves a cluster of twenty roots", () => {
    // (2^40 (3x - 1))^20 = 1
    const f = univariate.subtract(ZZ, univariate.power(ZZ, [-(2n ** 40n), 3n * 2n ** 40n], 20), [
      1n,
    ]);
    const roots = complexRoots(f, { digits: 30 });
    expect(roots).toHaveLength(20);
    for (const { re, im } of roots) {
      const [x, y] = [Exact.mul(re, 3).minus(1), Exact.mul(im, 3)].map(
        (part) => part.toNumber() * 2 ** 40,
      );
      expect(Math.hypot(x, y)).toBeCloseTo(1, 12);
    }
  });

  test("tells a pair 2^-1000 from the axis from a real one", () => {
    const near = (sign: bigint): bigint[] => [
      4n ** 1000n + sign * 2n,
      -6n * 4n ** 1000n,
      9n * 4n ** 1000n,
    ];
    expect(complexRoots(near(1n)).map(({ real, im }) => [real, im.s])).toEqual([
      [false, -1],
      [false, 1],
    ]);
    expect(realRoots(near(-1n))).toHaveLength(2);
  });

  test("neither reads nor changes the settings of Decimal", () => {
    const print = (): string[] =>
      complexRoots([3, 1, 0, 1], { digits: 40 }).map(
        ({ re, im }) => `${re.toFixed()} ${im.toFixed()}`,
      );
    const usual = print();
    expect(Decimal.precision).toBe(20);
    Decimal.set({ precision: 2, rounding: Decimal.ROUND_UP });
    try {
      expect(print()).toEqual(usual);
    } finally {
      Decimal.set({ defaults: true });
    }
  });

  test("refuses bad input, and obeys limits and deadlines", () => {
    const failure = (code: string): unknown => expect.objectContaining({ code });
    expect(complexRoots([5, 0])).toEqual([]);
    for (const f of [[], [0], [0.5, 1], [null, 1], "x^2"]) {
      expect(() => complexRoots(f as never)).toThrow(failure("invalid-argument") as Error);
    }
    for (const digits of [0, 1.5, NaN]) {
      expect(() => complexRoots([1, 1], { digits })).toThrow(failure("invalid-argument") as Error);
    }
    expect(() => complexRoots([1, 1], { digits: 1e6 })).toThrow(failure("limit") as Error);
    expect(() => complexRoots([1, 1, 1], { limits: { solutions: 1 } })).toThrow(
      failure("limit") as Error,
    );
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    expect(() => complexRoots(chebyshev(30), options)).toThrow(failure("aborted") as Error);
  });
});

describe("realRoots on hard classics", () => {
  test("Wilkinson", () => {
    const roots = realRoots(product(range(100).map((k) => [-k, 1n])));
    expect(roots.map(({ exact, radius }) => `${exact?.numerator} ${radius.toString()}`)).toEqual(
      range(100).map((k) => `${k} 0`),
    );
    const perturbed = product(range(20).map((k) => [-k - 1n, 1n])).map((c) => c << 23n);
    perturbed[19] -= 1n;
    expectRealRoots(perturbed, 10);
  });

  test("Chebyshev", () => void expectRealRoots(chebyshev(101), 101));

  test("Mignotte", () => {
    expectRealRoots(mignotte(9, 2n ** 40n), 3);
    expectRealRoots(mignotte(64, 2n ** 32n + 1n), 4);
  });

  test("roots spread over 2^6000", () => {
    const factors = range(20).map((k) => [-3n << (600n * k), 0n, 1n << 6000n]);
    expectRealRoots(product(factors), 40);
  });

  test("clusters within clusters", () => {
    const offsets = [[0n], [60n], [60n, 130n], [60n, 130n, 400n], [60n, 400n], [400n]];
    const factors = offsets.map((shifts) => [
      -shifts.reduce((sum, s) => sum + (1n << (400n - s)), 2n << 400n),
      0n,
      1n << 400n,
    ]);
    expectRealRoots(product(factors), 12);
  });

  test("long rational roots beside irrational ones", () => {
    const long = rational(-(5n ** 90n), 3n ** 130n);
    const roots = expectRealRoots(
      product([chebyshev(30), [-long.numerator, long.denominator], [-1n, 7n]]),
      32,
    );
    expect(roots.flatMap(({ exact }) => exact ?? [])).toEqual([long, rational(1, 7)]);
  });
});
