import { describe, expect, test } from "@jest/globals";
import { forSeeds, list } from "@nullstelle/testing/checks";
import { withRun, type RandomSource } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import {
  extensionField,
  GF,
  QQ,
  rational,
  rationalFunctionField,
  univariate,
  univariateRing,
  ZZ,
  type Field,
} from "@nullstelle/fields";
import {
  compareRationals,
  primesBelow,
  randomBelow,
  randomElement,
} from "@nullstelle/fields/internal";
import { parseField } from "@nullstelle/formats";
import { polynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { textbookCases } from "@nullstelle/testing";
import { NARROW_LIMIT } from "@nullstelle/kernels/internal";
import {
  algebraicExtension,
  countIrreducibleFactors,
  factor,
  isIrreducible,
  rootsInField,
} from "../src/index.js";
import { rationalRootsOfSquarefree } from "../src/internal.js";
import { coefficientBounds } from "../src/rationals/logarithmic-derivatives.js";
import { modularFactors } from "../src/rationals/patterns.js";

const { fromIntegers, power, product } = univariate;

/** Multiplies known irreducibles, some of them more than once, and expects them back. */
function expectFactors<T>(
  field: Field<T>,
  irreducibles: readonly (readonly T[])[],
  unit = field.one,
): T[] {
  const f = univariate.scale(field, product(field, irreducibles), unit);
  const text = (g: readonly T[]): string => univariate.format(field, g, "x");
  const result = factor(field, f);
  const found = result.factors.flatMap(({ factor: g, multiplicity }) =>
    list(multiplicity, () => text(g)),
  );
  expect(found.sort()).toEqual(irreducibles.map((g) => text(univariate.monic(field, g))).sort());
  expect(new Set(found).size).toBe(result.factors.length);
  expect(result.unit).toEqual(f.at(-1));
  return f;
}

function withRepeats<T>(source: RandomSource, factors: T[], most: number): T[] {
  return factors.flatMap((g) => list(source.below(3) === 0 ? 1 + source.below(most) : 1, () => g));
}

/** By the definition: no factor in common with x^(q^i) - x for any i up to half the degree. */
function randomFiniteIrreducible<T>(field: Field<T>, source: RandomSource, degree: number): T[] {
  const x = [field.zero, field.one];
  for (;;) {
    const f = [...list(degree, () => randomElement(field, source)), field.one];
    let [image, i] = [x, 1];
    for (; 2 * i <= degree; i++) {
      image = univariate.powerModulo(field, image, field.size as bigint, f);
      if (univariate.gcd(field, f, univariate.subtract(field, image, x)).length > 1) break;
    }
    expect(isIrreducible(field, f)).toBe(2 * i > degree);
    if (2 * i > degree) return f;
  }
}

/** Irreducible by Eisenstein's criterion at `prime`, which is odd. */
function eisenstein(source: RandomSource, degree: number, bits: number, prime = 3n): bigint[] {
  const draw = (): bigint => randomBelow(source, 2n << BigInt(bits)) - (1n << BigInt(bits));
  return list(degree + 1, (i) =>
    i === degree ? prime * draw() + 1n : prime * (i === 0 ? prime * draw() + 1n : draw()),
  );
}

/** The minimal polynomial of the sum of the square roots of the primes. */
function swinnertonDyer(primes: readonly number[]): bigint[] {
  const ring = univariateRing(ZZ);
  return primes.reduce(
    (f, p) => {
      // f(x + √p) = even + odd·√p, by Horner's rule.
      let [even, odd] = [ring.zero, ring.zero];
      for (const c of f.toReversed()) {
        [even, odd] = [
          ring.add(
            ring.add(ring.multiply(even, ring.generator), univariate.scale(ZZ, odd, BigInt(p))),
            ring.embed(c),
          ),
          ring.add(ring.multiply(odd, ring.generator), even),
        ];
      }
      return univariate.subtract(
        ZZ,
        ring.multiply(even, even),
        univariate.scale(ZZ, ring.multiply(odd, odd), BigInt(p)),
      );
    },
    [0n, 1n],
  );
}

test.each(textbookCases("factor"))("textbook case $id", (entry) => {
  const ring = polynomialRing(parseField(entry.field), entry.variables);
  const dense = (text: unknown) => toDense(ring.parse(text as string), 0);
  const expected = entry.expected.factors as { factor: string; multiplicity: number }[];
  const methods = ring.field.size === undefined ? [undefined] : [undefined, "berlekamp" as const];
  for (const method of methods) {
    const { unit, factors } = factor(ring.field, dense(entry.input.polynomial), { method });
    expect([unit]).toEqual(dense(entry.expected.unit));
    expect(new Set(factors)).toEqual(
      new Set(expected.map((power) => ({ ...power, factor: dense(power.factor) }))),
    );
  }
});

const gf4 = extensionField(GF(2), [1, 1, 1], "a");
const finiteFields: [Field<unknown>, number][] = [
  [GF(2), 30],
  [GF(3), 20],
  [GF(65521), 12],
  [GF(2147483647), 6],
  [GF(2n ** 127n - 1n), 3],
  [extensionField(GF(2), [1, 1, 0, 1], "a"), 4],
  [extensionField(GF(3), [1, 0, 1], "a"), 6],
  [extensionField(gf4, [gf4.generator, gf4.one, gf4.one], "b"), 3],
];

describe.each(finiteFields.map(([field, most]) => [field.name, field, most] as const))(
  "over %s",
  (_, field, most) => {
    test("both methods recover random irreducibles, their number and the roots", () => {
      forSeeds(4, (source) => {
        const degrees = list(3, () => 1 + source.below(most));
        const distinct = list(1 + source.below(6), () =>
          randomFiniteIrreducible(field, source, degrees[source.below(3)]),
        );
        const f = expectFactors(field, withRepeats(source, distinct, 4));
        const { factors } = factor(field, f, { seed: 5 });
        expect(factor(field, f, { method: "berlekamp" }).factors).toEqual(factors);
        expect(countIrreducibleFactors(field, f)).toBe(factors.length);
        const linear = rootsInField(field, f).map(({ root, multiplicity }) => ({
          factor: [field.negate(root), field.one],
          multiplicity,
        }));
        expect(new Set(linear)).toEqual(
          new Set(factors.filter((entry) => entry.factor.length === 2)),
        );
      });
    });
  },
);

test("x^1024 - x over GF(2) is the product of the irreducibles of degree 1, 2, 5 and 10", () => {
  const { factors } = factor(
    GF(2),
    list(1025, (i) => Number(i === 1 || i === 1024)),
  );
  const count = (degree: number): number =>
    factors.filter((entry) => entry.factor.length === degree + 1).length;
  expect([factors.length, count(1), count(2), count(5), count(10)]).toEqual([108, 2, 1, 6, 99]);
});

describe("over QQ", () => {
  const expectIntegerFactors = (factors: bigint[][]) =>
    expectFactors(
      QQ,
      factors.map((g) => fromIntegers(QQ, g)),
      rational(-7, 3),
    );

  test("random irreducibles come back, with short and long coefficients", () => {
    forSeeds(20, (source) => {
      const distinct = list(1 + source.below(5), () =>
        eisenstein(source, 1 + source.below(9), [1, 4, 40, 300][source.below(4)]),
      );
      const f = expectIntegerFactors(withRepeats(source, distinct, 3));
      expect(isIrreducible(QQ, f)).toBe(f.length === distinct[0].length);
    });
  });

  test("factors long enough for division by products come back", () => {
    const source = seededRandom(1, "test");
    expectIntegerFactors([
      eisenstein(source, 70, 60),
      eisenstein(source, 90, 30),
      eisenstein(source, 55, 5),
    ]);
  });

  test("many modular factors take no exponential time", () => {
    const large = swinnertonDyer([2, 3, 5, 7, 11, 13]);
    expect(large).toHaveLength(65);
    expect(isIrreducible(QQ, fromIntegers(QQ, large))).toBe(true);
    const shifted = univariate.compose(ZZ, swinnertonDyer([2, 3, 5, 7]), [1n, 3n]);
    expectIntegerFactors([
      swinnertonDyer([2, 3, 5, 7, 11]),
      swinnertonDyer([2, 3, 5, 7, 13]),
      shifted,
    ]);
  });

  test.each([36, 120, 385])("x^%i - 1 has one cyclotomic factor for each divisor", (n) => {
    const binomial = (d: number): bigint[] => list(d + 1, (i) => (i === 0 ? -1n : BigInt(i === d)));
    const cyclotomic = new Map<number, ReturnType<typeof QQ.fromInteger>[]>();
    for (const d of list(n, (i) => i + 1).filter((d) => n % d === 0)) {
      const lower = [...cyclotomic].filter(([e]) => d % e === 0).map(([, g]) => g);
      cyclotomic.set(
        d,
        univariate.divideExactly(QQ, fromIntegers(QQ, binomial(d)), product(QQ, lower)),
      );
    }
    expectFactors(QQ, [...cyclotomic.values()]);
  });

  test("unlucky primes cost time only", () => {
    const primes = primesBelow(NARROW_LIMIT);
    const unlucky =
      list(12, () => BigInt(primes.next().value as number)).reduce((a, b) => a * b) * 67n * 257n;
    const randomSource = (seed: number, label: string): RandomSource =>
      label.startsWith("factoring primes") ? { below: () => 0 } : seededRandom(seed, label);
    withRun({ randomSource }, () => {
      expectIntegerFactors([
        [-2n, 0n, 1n],
        [-2n - unlucky, 0n, 1n],
        [1n, 1n, 0n, unlucky],
        [-1n, 1n],
        [-1n - unlucky, 1n],
      ]);
      // Modulo a high power of each of the primes, this irreducible polynomial looks like a product.
      const split = product(ZZ, [
        [2n, 0n, 1n],
        [3n, 1n, 0n, 1n],
      ]);
      expectIntegerFactors([univariate.add(ZZ, split, [unlucky ** 9n])]);
    });
  });

  test("degree patterns alone prove a typical polynomial irreducible", () => {
    expect(modularFactors(eisenstein(seededRandom(1, "test"), 60, 5000))).toBeUndefined();
  });

  test("the bounds on logarithmic derivatives hold for true factors", () => {
    forSeeds(40, (source) => {
      const [g, h] = list(2, () =>
        eisenstein(source, 1 + source.below(8), 3).map((c) => c << BigInt(source.below(60))),
      );
      const bounds = coefficientBounds(univariate.multiply(ZZ, g, h));
      univariate
        .multiply(ZZ, univariate.derivative(ZZ, g), h)
        .forEach((c, i) => expect(c * c < 1n << BigInt(2 * bounds[i + 1])).toBe(true));
    });
  });

  test("rational roots of any length are found beside irrational ones", () => {
    forSeeds(15, (source) => {
      const size = (): bigint =>
        1n + randomBelow(source, 1n << BigInt([2, 30, 700][source.below(3)]));
      const drawn = list(source.below(6), () => rational(size() - size(), size())).sort(
        compareRationals,
      );
      const roots = drawn.filter((root, i) => i === 0 || !QQ.equals(root, drawn[i - 1]));
      // The first has a root modulo every prime.
      const others = [
        product(ZZ, [
          [-2n, 0n, 1n],
          [-3n, 0n, 1n],
          [-6n, 0n, 1n],
        ]),
        [1n],
        [1n, 0n, 0n, 0n, 1n],
      ];
      const f = product(ZZ, [
        others[source.below(3)],
        ...roots.map((root) => [-root.numerator, root.denominator]),
      ]);
      expect(rationalRootsOfSquarefree(f)).toEqual(roots);
    });
    const integers = list(150, (i) => rational(i - 20));
    expect(rootsInField(QQ, univariate.fromRoots(QQ, integers)).map(({ root }) => root)).toEqual(
      integers,
    );
  });
});

const gaussian = algebraicExtension(QQ, fromIntegers(QQ, [1, 0, 1]), "i");
const numberFields: Field<unknown>[] = [
  algebraicExtension(QQ, fromIntegers(QQ, [-4, 1]), "a"),
  gaussian,
  algebraicExtension(QQ, fromIntegers(QQ, [-1, 0, 0, 2]), "a"),
  algebraicExtension(
    gaussian,
    [gaussian.negate(gaussian.generator), gaussian.zero, gaussian.one],
    "b",
  ),
];

describe.each(numberFields.map((field) => [field.name, field] as const))("over %s", (_, field) => {
  test("shifted irreducibles come back", () => {
    forSeeds(5, (source) => {
      // 7 does not ramify in the field, so Eisenstein's criterion holds at a prime above it.
      const distinct = list(1 + source.below(3), () =>
        univariate.compose(
          field,
          fromIntegers(field, eisenstein(source, 1 + source.below(3), 2, 7n)),
          [source.below(3) === 0 ? field.zero : randomElement(field, source), field.one],
        ),
      );
      expectFactors(field, withRepeats(source, distinct, 2));
    });
  });
});

test("polynomials over QQ split in a tower", () => {
  const eighthRoots = numberFields[3];
  expect(
    rootsInField(eighthRoots, fromIntegers(eighthRoots, [-1, 0, 0, 0, 0, 0, 0, 0, 1])),
  ).toHaveLength(8);
  expect(rootsInField(eighthRoots, fromIntegers(eighthRoots, [-2, 0, 1]))).toHaveLength(2);
  expect(isIrreducible(eighthRoots, fromIntegers(eighthRoots, [-3, 0, 1]))).toBe(true);
});

const overThree = rationalFunctionField(GF(3), "t");
const functionFields: [Field<unknown>, number][] = [
  [rationalFunctionField(QQ, "t"), 3],
  [rationalFunctionField(GF(2), "t"), 4],
  [overThree, 4],
  [rationalFunctionField(gf4, "t"), 3],
  [rationalFunctionField(rationalFunctionField(GF(3), "u"), "t"), 2],
  [rationalFunctionField(rationalFunctionField(QQ, "u"), "t"), 2],
];

describe.each(functionFields.map(([field, most]) => [field.name, field, most] as const))(
  "over %s",
  (_, field, most) => {
    test("polynomials that are linear in t come back, separable or not", () => {
      const constants = [...(field.generators ?? [])].map(([name, value]) =>
        name === "t" ? field.one : value,
      );
      const t = field.generators?.get("t");
      forSeeds(5, (source) => {
        const constant = (): unknown =>
          field.multiply(
            field.fromInteger(source.below(4)),
            constants[source.below(constants.length)],
          );
        const distinct = list(1 + source.below(most), () => {
          const g = [...list(1 + source.below(most), constant), field.one];
          // g(x) + (x·g(x) + 1)·t and g(x) + t are linear in t, with coprime coefficients.
          const slope = source.below(2) === 0 ? [field.one] : [field.one, ...g];
          return univariate.add(field, g, univariate.scale(field, slope, t));
        });
        expectFactors(field, withRepeats(source, distinct, most > 2 ? 3 : 1));
      });
    });
  },
);

describe("algebraicExtension", () => {
  const { zero, one, generator: t } = overThree;

  test("shows a factor of a reducible modulus", () => {
    expect(() => algebraicExtension(QQ, fromIntegers(QQ, [4, 0, 0, 0, 1]))).toThrow(
      "the factor a^2 - 2*a + 2",
    );
    expect(() => algebraicExtension(gaussian, fromIntegers(gaussian, [4, 0, 1]), "b")).toThrow(
      "the factor b - 2*i",
    );
    expect(() => algebraicExtension(GF(2), [1, 0, 1])).toThrow("the factor a + 1");
    expect(() => algebraicExtension(overThree, power(overThree, [t, one], 3))).toThrow(
      "the factor a + t",
    );
  });

  test("builds extensions of K(t), over which factoring needs a separable generator", () => {
    const separable = algebraicExtension(overThree, [t, zero, one]);
    const { generator: a } = separable;
    expectFactors(separable, [
      [a, separable.one],
      [separable.negate(a), separable.one],
    ]);
    const inseparable = algebraicExtension(overThree, [t, zero, zero, one]);
    expect(() => factor(inseparable, fromIntegers(inseparable, [1, 0, 1]))).toThrow(
      expect.objectContaining({ code: "unsupported" }),
    );
  });
});

test("constants, zero, bad input and deadlines", () => {
  const refuses = (code: string, action: () => unknown): void =>
    expect(action).toThrow(expect.objectContaining({ code }));
  expect(factor(GF(7), [3, 0])).toEqual({ unit: 3, factors: [] });
  expect([
    isIrreducible(GF(7), []),
    isIrreducible(GF(7), [3]),
    isIrreducible(GF(7), [3, 2]),
  ]).toEqual([false, false, true]);
  refuses("invalid-argument", () => factor(QQ, []));
  refuses("invalid-argument", () => rootsInField(GF(7), [0]));
  refuses("invalid-argument", () => factor(QQ, [1, 1] as never));
  refuses("invalid-argument", () => factor(GF(7), [-1, 0, 1]));
  refuses("invalid-argument", () => factor(QQ, [QQ.one], { method: "berlekamp" }));
  refuses("invalid-argument", () => factor(GF(7), [1], { method: "guess" as never }));
  refuses("invalid-argument", () => countIrreducibleFactors(QQ, [QQ.one]));
  refuses("unsupported", () => factor({ ...QQ, name: "mine" }, fromIntegers(QQ, [1, 0, 1])));
  const stop = new AbortController();
  const long = list(1001, (i) => (i * i * i + 1) % 65521);
  refuses("aborted", () =>
    factor(GF(65521), long, { signal: stop.signal, onProgress: () => stop.abort() }),
  );
});
