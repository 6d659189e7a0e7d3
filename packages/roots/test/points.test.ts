import { describe, expect, test } from "@jest/globals";
import { runSync, type Computation } from "@nullstelle/core/internal";
import { QQ, rational, univariate, ZZ, type Rational } from "@nullstelle/fields";
import fc from "fast-check";
import {
  certifiedPoints,
  refinePoint,
  rootJobKinds,
  signAtPoint,
  valueAtPoint,
  vanishesAtPoint,
  type CertifiedPoint,
  type Parametrization,
  type PointOptions,
  type RationalTerms,
} from "../src/internal.js";
import { isRationalAtMost } from "../src/exact/value-count.js";
import { valueResultant } from "../src/exact/value-resultant.js";
import { parameterNumerator, systemOf } from "../src/points/system.js";
import {
  expectPoints,
  hasDigits,
  holds,
  parametrize,
  valueOf,
  type Orbit,
  type Surd,
} from "./known-points.js";

const { zero, one } = QQ;
const TINY = rational(1n, 2n ** 200n);

/** Few values, so that points share coordinates, and some that are close, long, huge or tiny. */
const number = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.constantFrom(zero, one, rational(-1), rational(1, 3), rational(5, 2)),
  },
  fc.constantFrom(
    TINY,
    QQ.add(one, TINY),
    rational(2n ** 70n + 1n, 3n ** 50n),
    rational(10n ** 40n),
  ),
);

function orbitsIn(variableCount: number): fc.Arbitrary<Orbit[]> {
  const orbit = fc.record({
    radicand: fc.constantFrom(0, 2, 2, 3, -1, -3),
    coordinates: fc.array(fc.tuple(number, number), {
      minLength: variableCount,
      maxLength: variableCount,
    }),
    multiplicity: fc.integer({ min: 1, max: 3 }),
  });
  return fc.array(orbit, { minLength: 1, maxLength: 5 });
}

const system = fc.integer({ min: 1, max: 3 }).chain((count) =>
  fc.record({
    orbits: orbitsIn(count),
    form: fc.array(fc.integer({ min: -9, max: 9 }), { minLength: count, maxLength: count }),
  }),
);

function separated(orbits: readonly Orbit[], form: readonly number[]): Parametrization {
  const parametrization = parametrize(orbits, form);
  if (parametrization === undefined) throw new Error("The form does not separate the points.");
  return parametrization;
}

function pointsOf(parametrization: Parametrization, options: PointOptions): CertifiedPoint[] {
  return runSync(certifiedPoints(parametrization, options));
}

function orbit(radicand: number, ...coordinates: Surd[]): Orbit {
  return { radicand, coordinates, multiplicity: 1 };
}

function polynomial(...terms: [Rational | number, ...number[]][]): RationalTerms {
  return {
    coefficients: terms.map(([c]) => (typeof c === "number" ? rational(c) : c)),
    monomials: terms.map(([, ...monomial]) => monomial),
  };
}

/** 48 points with many ties, a near tie, and a long fraction at irrational points. */
const grid = Array.from({ length: 24 }, (_, k) => {
  const first: Surd[] = [
    [zero, one],
    [TINY, one],
    [rational(7n ** 40n, 5n ** 45n), zero],
    [zero, zero],
  ];
  return orbit(k < 16 ? 2 : -1, first[k % 4], [rational(k, 3), rational(k + 1)]);
});

describe("certifiedPoints", () => {
  test("keeps every promise on systems built from known points", () => {
    fc.assert(
      fc.property(
        system,
        fc.constantFrom(1, 2, 16, 50),
        fc.boolean(),
        ({ orbits, form }, digits, realOnly) => {
          const parametrization = parametrize(orbits, form);
          fc.pre(parametrization !== undefined);
          expectPoints(pointsOf(parametrization, { digits, realOnly }), orbits, digits, realOnly);
        },
      ),
      { numRuns: 60 },
    );
  });

  test.each([
    ["proved", true],
    ["probabilistic", true],
    ["probabilistic", false],
  ] as const)(
    "decides ties and long fractions in a larger system, %s, real only: %s",
    (certainty, realOnly) => {
      expectPoints(
        pointsOf(separated(grid, [3, 1]), { digits: 16, realOnly, certainty }),
        grid,
        16,
        realOnly,
      );
    },
  );

  test("finds a long fraction whose denominator cancels in the linear form", () => {
    const small = rational(1n, 3n ** 80n);
    const orbits = [orbit(2, [small, zero], [QQ.negate(small), one])];
    expectPoints(pointsOf(separated(orbits, [1, 1]), { digits: 5 }), orbits, 5, false);
  });

  test("takes coordinates far beyond the range of doubles", () => {
    const [huge, tiny] = [rational(10n ** 700n), rational(1n, 10n ** 700n)];
    const orbits = [
      orbit(2, [zero, huge], [tiny, tiny]),
      orbit(-1, [tiny, tiny], [zero, huge]),
      orbit(3, [one, one], [zero, tiny]),
    ];
    expectPoints(pointsOf(separated(orbits, [1, 2]), { digits: 30 }), orbits, 30, false);
  });

  test("reduces a numerator that is not of lower degree than f", () => {
    const f = [-2n, 0n, 3n];
    const coordinates = [{ numerator: [0n, 0n, 0n, 0n, 18n], denominator: -1n }];
    const points = pointsOf(
      { polynomial: f, coordinates, multiplicities: [{ factor: f, multiplicity: 1 }] },
      { digits: 6 },
    );
    expect(points.map((point) => String(point.coordinates[0].re))).toEqual(["-1.63299", "1.63299"]);
  });

  test("gives the same points when workers take copies of the jobs in another order", () => {
    const kinds = new Set<string>();
    function onWorkers<R>(computation: Computation<R>): R {
      let step = computation.next();
      while (!step.done) {
        const { kind, shared, jobs } = step.value;
        kinds.add(kind);
        const copy = (data: unknown): never =>
          JSON.parse(
            JSON.stringify(data, (_, x: unknown) => (typeof x === "bigint" ? `${x}n` : x)),
            (_, x: unknown) => (typeof x === "string" ? BigInt(x.slice(0, -1)) : x),
          ) as never;
        const work = rootJobKinds.find(({ name }) => name === kind)?.prepare(copy(shared));
        step = computation.next(
          jobs
            .toReversed()
            .map((job) => copy(work?.(copy(job))))
            .toReversed(),
        );
      }
      return step.value;
    }
    // 200 roots near the unit circle, three long fractions, and twelve other real roots.
    const polynomial = univariate.product(ZZ, [
      Array.from({ length: 201 }, (_, k) => BigInt(1 + (k % 7))),
      ...[1n, 2n, 3n].map((k) => [-(2n ** 600n) * k - 1n, 3n ** 380n]),
      ...[4n, 5n, 6n, 7n].map((k) => [1n, -k, 0n, 1n]),
    ]);
    const solve = (): Computation<CertifiedPoint[]> => {
      const coordinates = [
        parameterNumerator(polynomial),
        polynomial.slice(1).map((c) => c / 3n),
      ].map((numerator) => ({ numerator, denominator: 1n }));
      const multiplicities = [{ factor: polynomial, multiplicity: 1 }];
      return certifiedPoints(
        { polynomial, coordinates, multiplicities },
        { digits: 30, realOnly: true, certainty: "probabilistic" },
      );
    };
    expect(onWorkers(solve())).toEqual(runSync(solve()));
    expect(kinds).toEqual(new Set(rootJobKinds.map(({ name }) => name)));
  });

  test("a worker refuses malformed data", () => {
    const [kind] = rootJobKinds;
    expect(() => kind.prepare({ polynomial: [1, 2], coordinates: [] } as never)).toThrow(
      "integer polynomial",
    );
    const work = kind.prepare({ polynomial: [1n, 2n], coordinates: [] } as never);
    expect(() => work([{ radius: 1 }] as never)).toThrow("well-formed tasks");
  });
});

describe("at a point", () => {
  test("refinement keeps every promise, and never drops a digit", () => {
    fc.assert(
      fc.property(system, fc.constantFrom(1, 120), ({ orbits, form }, digits) => {
        const parametrization = parametrize(orbits, form);
        fc.pre(parametrization !== undefined);
        const refined = pointsOf(parametrization, { digits: 8 }).map((point) =>
          refinePoint(parametrization, point, digits),
        );
        expectPoints(refined, orbits, Math.max(8, digits), false);
      }),
      { numRuns: 12 },
    );
  });

  // x = ±√2 and y = 1 ± √2; x = ±i and y = 2; x = 1/3 and y = 0.
  const parametrization = separated(
    [
      orbit(2, [zero, one], [one, one]),
      orbit(-1, [zero, one], [rational(2), zero]),
      orbit(0, [rational(1, 3), zero], [zero, zero]),
    ],
    [1, 2],
  );
  const points = pointsOf(parametrization, { digits: 4 });
  const real = points.filter((point) => point.real);

  test("signs are exact on the boundary and beside it", () => {
    const signs = (f: RationalTerms): number[] =>
      real.map((point) => signAtPoint(parametrization, point, f));
    const hair = rational(1n, 10n ** 300n);
    expect(signs(polynomial([1, 2, 0], [-2, 0, 0]))).toEqual([0, -1, 0]);
    expect(signs(polynomial([1, 2, 0], [QQ.subtract(hair, rational(2)), 0, 0]))).toEqual([
      1, -1, 1,
    ]);
    expect(signs(polynomial([1, 2, 0], [hair, 0, 1], [-2, 0, 0]))).toEqual([-1, -1, 1]);
    expect(signs(polynomial([3, 1, 0], [-1, 0, 0]))).toEqual([-1, 0, 1]);
    expect(signs(polynomial([1, 2000000001, 0]))).toEqual([-1, 1, 1]);
    expect(signs(polynomial())).toEqual([0, 0, 0]);
    expect(() => signAtPoint(parametrization, points[3], polynomial())).toThrow("real solution");
    expect(() => signs(polynomial([1, 1]))).toThrow("2 variables");
  });

  test("vanishing is decided at complex points too", () => {
    const f = polynomial([1, 2, 1], [2, 0, 0]);
    expect(points.map((point) => vanishesAtPoint(parametrization, point, f))).toEqual([
      false,
      false,
      false,
      true,
      true,
    ]);
  });

  test("values have their digits, and are exact where rational", () => {
    const values = (f: RationalTerms) =>
      points.map((point) => valueAtPoint(parametrization, point, f, 60));
    const squares = values(polynomial([rational(1, 7), 2, 0]));
    expect(squares.map(({ exact }) => exact && QQ.format(exact))).toEqual([
      "2/7",
      "1/63",
      "2/7",
      "-1/7",
      "-1/7",
    ]);
    const [two, product] = [rational(2), values(polynomial([1, 1, 1]))];
    const expected = [
      valueOf([two, one], 2, -1),
      valueOf([zero, zero], 0, 1),
      valueOf([two, one], 2, 1),
      valueOf([zero, two], -1, -1),
      valueOf([zero, two], -1, 1),
    ];
    expect(product.map((value, k) => holds(value, expected[k]) && hasDigits(value, 60))).toEqual(
      expected.map(() => true),
    );
  });
});

describe("valueResultant", () => {
  test("is the product of numerator - x·denominator over the roots", () => {
    const entry = fc.oneof(fc.bigInt(-2n, 2n), fc.bigInt(-(2n ** 90n), 2n ** 90n));
    const entries = fc.array(entry, { minLength: 1, maxLength: 7 });
    fc.assert(
      fc.property(entries, entries, entries, (roots, numerator, denominator) => {
        const product = (factors: bigint[][]): readonly bigint[] =>
          factors.reduce<readonly bigint[]>(
            (all, factor) => univariate.multiply(ZZ, all, univariate.normalize(ZZ, factor)),
            [1n],
          );
        const at = (g: bigint[], t: bigint): bigint => g.reduceRight((sum, c) => sum * t + c, 0n);
        const f = product(roots.map((root) => [-root, 1n]));
        expect(univariate.normalize(ZZ, valueResultant(f, numerator, denominator))).toEqual(
          product(roots.map((root) => [at(numerator, root), -at(denominator, root)])),
        );
      }),
    );
  });
});

describe("isRationalAtMost", () => {
  test("proves the true number of rational values, and no smaller one", () => {
    // t² at the roots of (t² - 2)(t³ - 3).
    const polynomial = [6n, 0n, -3n, -2n, 0n, 1n];
    const numerator = [0n, 0n, ...univariate.derivative(ZZ, polynomial)];
    const system = systemOf({ polynomial, coordinates: [{ numerator, denominator: 1n }] });
    expect([1, 2].map((count) => isRationalAtMost(system, 0, count))).toEqual([false, true]);
  });
});
