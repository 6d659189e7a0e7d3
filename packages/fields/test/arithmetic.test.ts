import { describe, expect, test } from "@jest/globals";
import { withRun } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import { polynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { textbookCases } from "@nullstelle/testing";
import { failsWith } from "@nullstelle/testing/checks";
import fc from "fast-check";
import {
  extensionField,
  finiteField,
  GF,
  QQ,
  rational,
  rationalFunctionField,
  univariate,
  ZZ,
  type Field,
} from "../src/index.js";
import {
  bitLength,
  ChineseRemainder,
  divideIntegerPolynomials,
  integerGcd,
  integerInverseModulo,
  integerSquareRoot,
  inverseModulo,
  isPrime,
  modulo,
  multiplyModulo,
  overDenominator,
  primesBelow,
  randomBelow,
  randomElement,
  randomPrime,
  rationalReconstruction,
  vectorReconstruction,
} from "../src/internal.js";

const source = seededRandom(1, "arithmetic");
const randomBits = (bits: number): bigint => randomBelow(source, 1n << BigInt(bits));
function dense<T>(field: Field<T>, text: unknown): readonly T[] {
  return toDense(polynomialRing(field, ["x"]).parse(String(text)), 0);
}

describe("integers", () => {
  function plainGcd(first: bigint, second: bigint): bigint {
    let [a, b] = [first, second];
    while (b !== 0n) [a, b] = [b, a % b];
    return a < 0n ? -a : a;
  }

  test("bit lengths and square roots are exact around powers of two", () => {
    for (const bits of [1, 31, 32, 33, 52, 53, 54, 64, 1023, 1024, 1025, 16384, 16385, 70000]) {
      const n = 1n << BigInt(bits);
      expect([bitLength(n - 1n), bitLength(n), bitLength(-n - 1n)]).toEqual([
        bits,
        bits + 1,
        bits + 1,
      ]);
      expect(integerSquareRoot(n * n - 1n) === n - 1n && integerSquareRoot(n * n) === n).toBe(true);
    }
  });

  test("the gcd agrees with Euclid's algorithm", () => {
    const size = fc.oneof(fc.nat(130), fc.nat(5000));
    fc.assert(
      fc.property(size, size, size, (i, j, k) => {
        const common = randomBits(k);
        const [a, b] = [randomBits(i) * common, -randomBits(j) * common];
        expect(integerGcd(a, b)).toBe(plainGcd(a, b));
      }),
      { numRuns: 300 },
    );
  });

  test("the gcd copes with the smallest and with huge quotients", () => {
    for (const quotient of [() => 1n, () => randomBits(source.below(20) === 0 ? 700 : 3) + 1n]) {
      let [a, b] = [1n, 0n];
      for (let i = 0; i < 3000; i++) [a, b] = [quotient() * a + b, a];
      expect(integerGcd(a * 91n, b * 91n)).toBe(91n);
      expect((integerInverseModulo(b, a) * b) % a).toBe(1n);
    }
    expect(integerGcd(2n ** 60000n - 1n, 2n ** 42000n - 1n) === 2n ** 6000n - 1n).toBe(true);
  });

  test("rational reconstruction finds exactly the fractions within the bound", () => {
    for (const modulus of [2n, 3n, 101n, 360n, 1009n]) {
      const bound = integerSquareRoot((modulus - 1n) / 2n);
      const expected = new Map([[0n, rational(0)]]);
      for (let d = 1n; d <= bound; d++) {
        if (plainGcd(d, modulus) !== 1n) continue;
        for (let n = -bound; n <= bound; n++) {
          expected.set(modulo(n * integerInverseModulo(d, modulus), modulus), rational(n, d));
        }
      }
      for (let r = 0n; r < modulus; r++)
        expect(rationalReconstruction(r, modulus)).toEqual(expected.get(r));
    }
  });

  test("long fractions come back from a modulus that is just large enough", () => {
    fc.assert(
      fc.property(fc.nat(6000), fc.nat(6000), (i, j) => {
        const { numerator: n, denominator: d } = rational(-randomBits(i) - 1n, randomBits(j) + 1n);
        for (const bound of [undefined, -n]) {
          let modulus = 2n * (bound ? bound * d : (-n > d ? n : d) ** 2n) + 1n;
          while (integerGcd(d, modulus) !== 1n) modulus++;
          const residue = n * integerInverseModulo(d, modulus);
          expect(rationalReconstruction(residue, modulus, bound)).toEqual(rational(n, d));
        }
      }),
    );
  });

  test("vectors come back over one denominator, and go to lowest terms", () => {
    const modulus = 2n ** 1279n - 1n;
    const fractions = [6n, 1n, 10n ** 90n, 15n, 7n].map((d, i) => rational(i * (-7) ** i, d));
    const residues = fractions.map(
      (c) => c.numerator * integerInverseModulo(c.denominator, modulus),
    );
    const { numerators = [], denominator = 1n } = vectorReconstruction(residues, modulus) ?? {};
    expect(overDenominator(numerators, denominator)).toEqual(fractions);
  });

  test("Chinese remaindering inverts reduction", () => {
    for (const count of [0, 1, 2, 3, 7, 100]) {
      const supply = primesBelow(2 ** 31);
      const primes = Array.from({ length: count }, () => supply.next().value ?? 0);
      const tree = new ChineseRemainder(primes);
      for (const n of [
        0n,
        tree.modulus - 1n,
        tree.modulus / 2n,
        randomBelow(source, tree.modulus),
      ]) {
        const residues = primes.map((p) => Number(n % BigInt(p)));
        expect([...tree.split(n - 3n * tree.modulus)]).toEqual(residues);
        expect(tree.combine(residues)).toBe(n);
      }
    }
  });

  test("word arithmetic is exact up to 2^31 - 1", () => {
    const p = 2 ** 31 - 1;
    const residue = fc.integer({ min: 1, max: p - 1 });
    fc.assert(
      fc.property(residue, residue, (a, b) => {
        expect(multiplyModulo(a, b, p)).toBe(Number((BigInt(a) * BigInt(b)) % BigInt(p)));
        expect(multiplyModulo(a, inverseModulo(a, p), p)).toBe(1);
      }),
      { numRuns: 1000 },
    );
  });

  test("primality agrees with trial division, and sees through pseudoprimes", () => {
    for (const start of [0, 2 ** 31 - 500, 10 ** 10]) {
      for (let n = start; n < start + 1000; n++) {
        let divisor = 2;
        while (divisor * divisor <= n && n % divisor !== 0) divisor++;
        expect([n, isPrime(n)]).toEqual([n, n > 1 && divisor * divisor > n]);
      }
    }
    const strongPseudoprimes = [3215031751n, 2152302898747n, 3825123056546413051n, 2n ** 67n - 1n];
    expect(strongPseudoprimes.filter(isPrime)).toEqual([]);
    expect([2n ** 64n + 13n, 2n ** 521n - 1n].every(isPrime)).toBe(true);
    expect(randomPrime({ below: () => 5 }, 23, 29)).toBe(23);
  });

  test("a quotient may have far larger coefficients than the dividend", () => {
    const ones = new Array<bigint>(40).fill(1n);
    const [f, g] = [ones, [-1n, 1n]].map((factor) => univariate.power(ZZ, factor, 40));
    expect(divideIntegerPolynomials(univariate.multiply(ZZ, f, g), g)).toEqual(f);
  });

  test("long integer polynomials multiply and divide as short ones do", () => {
    for (const [length, bits] of [
      [9, 1],
      [40, 70],
      [100, 900],
    ]) {
      const [f, g] = [length, length + 5].map((n) => [
        ...Array.from({ length: n }, () => randomBits(bits) - randomBits(bits)),
        -3n,
      ]);
      const product = univariate.multiply(ZZ, f, g);
      expect(product).toEqual(univariate.multiply({ ...ZZ }, f, g));
      expect(divideIntegerPolynomials(product, g)).toEqual(f);
      expect(divideIntegerPolynomials(product.with(3, product[3] + 1n), g)).toBeUndefined();
    }
  });
});

const sqrt2 = extensionField(QQ, univariate.fromIntegers(QQ, [-2, 0, 1]));
const fields: { field: Field<unknown>; most: number }[] = [
  { field: QQ, most: 12 },
  { field: GF(2), most: 150 },
  { field: GF(65521), most: 150 },
  { field: GF(2147483647), most: 150 },
  { field: GF(2n ** 89n - 1n), most: 70 },
  { field: finiteField(3, 2), most: 20 },
  { field: sqrt2, most: 5 },
  { field: extensionField(sqrt2, [sqrt2.generator, sqrt2.zero, sqrt2.one], "b"), most: 3 },
  { field: rationalFunctionField(QQ), most: 2 },
  { field: rationalFunctionField(GF(2)), most: 3 },
];

describe.each(fields)("polynomials over $field.name", ({ field, most }) => {
  // A copy has none of the fast paths.
  const plain = { ...field, kind: undefined };
  const polynomials = fc.integer({ min: 1, max: most }).map((degree) => {
    const f = Array.from({ length: degree + 1 }, () => randomElement(field, source));
    return field.isZero(f[degree]) ? f.with(degree, field.one) : f;
  });
  function property(name: string, check: (f: unknown[], g: unknown[], h: unknown[]) => void): void {
    test(name, () =>
      fc.assert(fc.property(polynomials, polynomials, polynomials, check), {
        numRuns: 5,
        endOnFailure: true,
      }),
    );
  }

  property("products, divisions and resultants agree with the plain algorithms", (f, g, h) => {
    const product = univariate.multiply(field, f, g);
    expect(product).toEqual(univariate.multiply(plain, f, g));
    const { quotient, remainder } = univariate.divideWithRemainder(field, product, h);
    expect(remainder.length).toBeLessThan(h.length);
    expect(univariate.add(field, univariate.multiply(plain, quotient, h), remainder)).toEqual(
      product,
    );
    expect(univariate.resultant(field, product, h)).toEqual(
      field.multiply(univariate.resultant(plain, f, h), univariate.resultant(plain, g, h)),
    );
  });

  property("the gcd divides both and is a combination of them", (f, g, h) => {
    const [a, b] = [univariate.multiply(field, f, h), univariate.multiply(field, g, h)];
    const { gcd, s, t } = univariate.extendedGcd(field, a, b);
    expect(univariate.gcd(field, a, b)).toEqual(gcd);
    expect(gcd).toEqual(
      univariate.monic(field, univariate.multiply(field, h, univariate.gcd(plain, f, g))),
    );
    expect(
      univariate.add(field, univariate.multiply(field, s, a), univariate.multiply(field, t, b)),
    ).toEqual(gcd);
    expect(s.length).toBeLessThanOrEqual(b.length - gcd.length);
  });

  property("squarefree factors multiply back", (f, g, h) => {
    const subject = univariate.product(field, [f, g, g, h, h, h]);
    const { unit, factors } = univariate.squarefreeDecomposition(field, subject);
    const powers = factors.map((entry) =>
      univariate.power(field, entry.factor, entry.multiplicity),
    );
    expect(univariate.product(field, [[unit], ...powers])).toEqual(subject);
    const part = univariate.squarefreePart(field, univariate.product(field, [f, g, h]));
    expect(
      univariate.product(
        field,
        factors.map((entry) => entry.factor),
      ),
    ).toEqual(part);
    if (field.characteristic === 0n || field.size !== undefined) {
      expect(univariate.gcd(field, part, univariate.derivative(field, part))).toEqual([field.one]);
    }
  });

  property("powers and compositions commute with reduction", (f, g, h) => {
    const reduce = (a: unknown[]): unknown[] => univariate.remainder(field, a, h);
    const outer = univariate.normalize(field, f.slice(0, 6));
    expect(univariate.powerModulo(field, f, 5, h)).toEqual(reduce(univariate.power(field, f, 5)));
    expect(univariate.composeModulo(field, outer, g, h)).toEqual(
      reduce(univariate.compose(field, outer, g)),
    );
  });
});

describe("special polynomials", () => {
  test.each(textbookCases("gcd").filter((entry) => entry.variables.length === 1))(
    "$id",
    (entry) => {
      const field: Field<unknown> =
        entry.field === "QQ" ? QQ : GF(Number(entry.field.slice(3, -1)));
      const [f, g] = (entry.input.polynomials as string[]).map((text) => dense(field, text));
      const { gcd, s, t } = univariate.extendedGcd(field, f, g);
      expect(gcd).toEqual(dense(field, entry.expected.gcd));
      expect(univariate.lcm(field, f, g)).toEqual(dense(field, entry.expected.lcm));
      expect([s, t]).toEqual(
        (entry.expected.cofactors as string[]).map((text) => dense(field, text)),
      );
    },
  );

  test.each(textbookCases("squarefreePart"))("$id", (entry) => {
    const field: Field<unknown> = entry.field === "QQ" ? QQ : GF(Number(entry.field.slice(3, -1)));
    const part = univariate.squarefreePart(field, dense(field, entry.input.polynomial));
    expect(part).toEqual(dense(field, entry.expected.polynomial));
  });

  test("long polynomials over finite fields divide by Newton's iteration", () => {
    for (const field of [
      GF(2147483647),
      GF(2n ** 61n - 1n),
      finiteField(2, 2),
    ] as Field<unknown>[]) {
      const degree = field.size === 2147483647n ? 320 : 60;
      const [f, modulus] = [degree - 1, degree].map((length) => [
        ...Array.from({ length }, () => randomElement(field, source)),
        field.one,
      ]);
      const cube = univariate.power(field, f, 3);
      const division = univariate.divideWithRemainder({ ...field }, cube, modulus);
      expect(univariate.divideWithRemainder(field, cube, modulus)).toEqual(division);
      expect(univariate.powerModulo(field, f, 3, modulus)).toEqual(division.remainder);
    }
  });

  test("unlucky primes do not mislead a modular gcd", () => {
    const unlucky = [2 ** 31]
      .flatMap((bound) => {
        const supply = primesBelow(bound);
        return Array.from({ length: 5 }, () => supply.next().value);
      })
      .join("*");
    for (const field of [QQ, sqrt2] as Field<unknown>[]) {
      for (const common of ["x^5 + 3", `x^5 + 1/(${unlucky})`, `x^5 + ${unlucky}*x + 1`]) {
        const [f, g] = ["x - 1", `x - 1 - ${unlucky}`].map((rest) =>
          dense(field, `(${common})*(${rest})`),
        );
        expect(univariate.gcd(field, f, g)).toEqual(dense(field, common));
      }
    }
  });

  test("an inseparable irreducible factor is squarefree", () => {
    const field = rationalFunctionField(rationalFunctionField(GF(3), "t"), "u");
    const f = dense(field, "(x^3 - t)*(x^3 - u)^2*(x^3 - t^3)*(x^3 - t*u)^3*(x + 1)^4");
    expect(univariate.squarefreeDecomposition(field, f).factors).toEqual(
      ["x^3 - t", "x^3 - u", "(x - t)*(x^3 - t*u)", "x + 1"].map((text, i) => ({
        factor: dense(field, text),
        multiplicity: i + 1,
      })),
    );
  });

  test("the resultant has Sylvester's sign, and interpolation hits its points", () => {
    expect(univariate.resultant(QQ, dense(QQ, "x - 2"), dense(QQ, "x^3"))).toEqual(rational(8));
    expect(univariate.resultant(GF(11), dense(GF(11), "x^3"), dense(GF(11), "x - 2"))).toBe(3);
    expect(univariate.interpolate(GF(7), [0, 1, 2], [1, 2, 5])).toEqual([1, 0, 1]);
  });

  test("bad operands are refused, and the deadline is kept", () => {
    const field = GF(7);
    expect(() => univariate.remainder(field, [1], [])).toThrow(failsWith("division-by-zero"));
    expect(() => univariate.gcd(field, [1, 0], [1])).toThrow(failsWith("invalid-argument"));
    expect(() => univariate.divideExactly(field, [1, 1], [0, 1])).toThrow(
      failsWith("invalid-argument"),
    );
    expect(() => univariate.inverseModulo(field, [0, 1], [0, 0, 1])).toThrow(
      failsWith("division-by-zero"),
    );
    expect(() => univariate.interpolate(field, [1, 1], [1, 2])).toThrow(
      failsWith("invalid-argument"),
    );
    const stop = new AbortController();
    const search = (): unknown => (stop.abort(), finiteField(2, 3000));
    expect(() => withRun({ signal: stop.signal }, search)).toThrow(failsWith("aborted"));
  });
});

test("many fractions over a smooth denominator come out in lowest terms", () => {
  const smooth = fc
    .array(fc.constantFrom(2n, 2n, 3n, 7n, 2039n, 2053n, 2n ** 61n - 1n), {
      maxLength: 90,
      size: "max",
    })
    .map((primes) => primes.reduce((a, b) => a * b, 1n));
  const numerator = fc.tuple(smooth, fc.bigInt({ min: -3n, max: 99n })).map(([a, b]) => a * b);
  fc.assert(
    fc.property(
      fc.array(numerator, { minLength: 50, maxLength: 50 }),
      smooth,
      (numerators, denominator) => {
        expect(overDenominator(numerators, denominator)).toEqual(
          numerators.map((n) => rational(n, denominator)),
        );
      },
    ),
  );
});
