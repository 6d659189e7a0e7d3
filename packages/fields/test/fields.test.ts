import { describe, expect, test } from "@jest/globals";
import { withRun } from "@nullstelle/core";
import { polynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { failsWith } from "@nullstelle/testing/checks";
import { describeFieldLaws, elementsOf } from "@nullstelle/testing/field-laws";
import fc from "fast-check";
import {
  elementMinimalPolynomial,
  extensionField,
  fieldNorm,
  fieldTrace,
  findIrreducible,
  finiteField,
  frobenius,
  GF,
  power,
  primitiveElement,
  QQ,
  rational,
  rationalFunctionField,
  univariate,
  type ExtensionField,
  type Field,
} from "../src/index.js";
import { elementAt, towerOf } from "../src/internal.js";

function dense<T>(field: Field<T>, text: string, variable = "x"): readonly T[] {
  return toDense(polynomialRing(field, [variable]).parse(text), 0);
}
function constant<T>(field: Field<T>, text: string): T {
  return dense(field, text)[0] ?? field.zero;
}
function adjoin<T>(base: Field<T>, name: string, modulus: string): ExtensionField<T> {
  return extensionField(base, dense(base, modulus, name), name);
}

const gf4 = finiteField(2, 2);
const sqrt2 = adjoin(QQ, "a", "a^2 - 2");
const biquadratic = adjoin(sqrt2, "b", "b^2 - 3");
const nonic = adjoin(adjoin(QQ, "a", "2*a^3 - a - 3"), "b", "b^3 - a*b + 1/2");
const functions2 = rationalFunctionField(GF(2), "t");
const functions3 = rationalFunctionField(GF(3), "t");
const twoVariables = rationalFunctionField(functions2, "u");
const rootOfT = adjoin(twoVariables, "a", "a^2 - t");
const mixed = adjoin(adjoin(functions3, "a", "a^3 - t"), "b", "b^2 - a - 1");

const quick: Field<unknown>[] = [
  QQ,
  GF(2),
  GF(65521),
  GF(2147483647),
  GF(2147483659n),
  GF(2n ** 127n - 1n),
  gf4,
  finiteField(3, 30),
  finiteField(2147483647, 5),
  finiteField(2n ** 61n - 1n, 2),
  extensionField(gf4, findIrreducible(gf4, 2), "b"),
  adjoin(QQ, "a", "a - 1/2"),
  sqrt2,
  biquadratic,
  rationalFunctionField(QQ),
  functions2,
  rationalFunctionField(gf4),
];
const slow: Field<unknown>[] = [
  nonic,
  twoVariables,
  rationalFunctionField(rationalFunctionField(QQ), "u"),
  rationalFunctionField(sqrt2),
  adjoin(functions3, "a", "a^2 - t"),
  adjoin(functions3, "a", "a^3 - t"),
];
for (const field of quick) describeFieldLaws(field);
for (const field of slow) describeFieldLaws(field, 6);

describe.each([...quick, ...slow].map((field) => [field.name, field] as const))(
  "%s",
  (_, field) => {
    test("reads back what it prints", () => {
      fc.assert(
        fc.property(
          elementsOf(field),
          (a) => void expect(constant(field, field.format(a))).toEqual(a),
        ),
        { numRuns: 6 },
      );
    });

    test("numbers distinct elements", () => {
      const count = Math.min(Number(field.size ?? 20), 20);
      const texts = Array.from({ length: count }, (_, i) => field.format(elementAt(field, i)));
      expect(new Set(texts).size).toBe(count);
    });
  },
);

describe("making fields", () => {
  test.each([0, 1, -7, 91, 2.5, 2 ** 60, 3215031751n, 3317044064679887385961981n])(
    "GF(%s) is refused",
    (p) => {
      expect(() => GF(p)).toThrow(failsWith("invalid-argument"));
    },
  );

  test("found moduli are the first small ones, whatever the seed", () => {
    expect(withRun({ seed: 5 }, () => finiteField(2, 8).name)).toBe("GF(2)[a]/(a^8+a^4+a^3+a+1)");
    expect(finiteField(3, 2, "i").name).toBe("GF(3)[i]/(i^2+1)");
    expect(() => finiteField(2, 0)).toThrow(failsWith("invalid-argument"));
    expect(() => finiteField(2, 10 ** 9)).toThrow(failsWith("limit"));
  });

  test("exactly the irreducible moduli are accepted: 9 sextics over GF(2), 18 quartics over GF(3)", () => {
    for (const [p, degree, count] of [
      [2, 6, 9],
      [3, 4, 18],
    ]) {
      const field = GF(p);
      let accepted = 0;
      for (let index = p ** degree; index < 2 * p ** degree; index++) {
        const modulus = [...index.toString(p)].map(Number).reverse();
        try {
          extensionField(field, modulus);
          accepted++;
        } catch (error) {
          const factor = dense(field, /the factor (.*)\.$/.exec(String(error))?.[1] ?? "", "a");
          expect(factor.length).toBeGreaterThan(1);
          expect(factor.length).toBeLessThan(modulus.length);
          expect(univariate.remainder(field, modulus, factor)).toEqual([]);
        }
      }
      expect(accepted).toBe(count);
    }
  });

  test("a reducible modulus over an infinite field shows a factor, at the latest on division", () => {
    expect(() => adjoin(QQ, "a", "4*a^2 - 1")).toThrow("has the factor a - 1/2");
    expect(() => adjoin(QQ, "a", "(a^2 + 1)^2")).toThrow("has the factor a^2 + 1");
    const ring = adjoin(sqrt2, "b", "(b^3 - a)*(b^5 - b - 1)");
    expect(() => ring.inverse(constant(ring, "(b^3 - a)*(b^3 + 1)"))).toThrow(
      "has the factor b^3 - a",
    );
  });

  test("generators need new names, and moduli a degree", () => {
    expect(() => rationalFunctionField(sqrt2, "a")).toThrow(failsWith("invalid-argument"));
    expect(() => rationalFunctionField(QQ, "2t")).toThrow(failsWith("invalid-argument"));
    expect(() => extensionField(QQ, [QQ.one])).toThrow(failsWith("invalid-argument"));
    expect(() => rational(1, 0)).toThrow(failsWith("division-by-zero"));
  });
});

describe("norm, trace, minimal polynomial and Frobenius", () => {
  test("of the sum of the square roots of 2 and 3", () => {
    const sum = constant(biquadratic, "a + b + 1");
    expect(fieldNorm(biquadratic, sum)).toEqual(constant(sqrt2, "2*a"));
    expect(fieldNorm(biquadratic, sum, QQ)).toEqual(rational(-8));
    expect(fieldTrace(biquadratic, sum, QQ)).toEqual(rational(4));
    expect(elementMinimalPolynomial(biquadratic, sum, QQ)).toEqual(
      dense(QQ, "(x-1)^4 - 10*(x-1)^2 + 1"),
    );
    expect(() => fieldNorm(biquadratic, sum, GF(2))).toThrow(failsWith("mismatch"));
  });

  test.each([nonic, finiteField(5, 6), mixed] as ExtensionField<unknown>[])(
    "agree in $name",
    (field) => {
      const { bottom, degree, embed } = towerOf(field);
      const elements =
        field.size === undefined && field.characteristic > 0n
          ? fc.constantFrom("a", "b", "a*b + t", "t").map((text) => constant(field, text))
          : elementsOf(field);
      fc.assert(
        fc.property(elements, (a) => {
          const minimal = elementMinimalPolynomial(field, a, bottom);
          expect(
            univariate.evaluate(
              field,
              minimal.map((c) => embed(c)),
              a,
            ),
          ).toEqual([]);
          const characteristic = univariate.power(bottom, minimal, degree / (minimal.length - 1));
          expect(fieldNorm(field, field.negate(a), bottom)).toEqual(characteristic[0]);
          expect(fieldTrace(field, field.negate(a), bottom)).toEqual(characteristic[degree - 1]);
        }),
        { numRuns: 12 },
      );
    },
  );

  test("Frobenius generates the automorphisms of a finite field", () => {
    const field = finiteField(5, 6);
    const a = field.generator;
    const conjugates = [0, 1, 2, 3, 4, 5].map((times) => frobenius(field, a, times));
    expect(univariate.fromRoots(field, conjugates)).toEqual(field.modulus.map(field.embed));
    expect(frobenius(field, a, -1)).toEqual(field.pthRoot?.(a));
    expect(() => frobenius(QQ, QQ.one)).toThrow(failsWith("invalid-argument"));
  });

  test("imperfect fields have only some p-th roots", () => {
    expect(functions2.pthRoot?.(functions2.generator)).toBeUndefined();
    expect(rootOfT.pthRoot?.(constant(rootOfT, "t*u^2 + 1"))).toEqual(constant(rootOfT, "a*u + 1"));
    expect(rootOfT.pthRoot?.(constant(rootOfT, "u"))).toBeUndefined();
    expect(rootOfT.pthRoot?.(rootOfT.generator)).toBeUndefined();
    const element = constant(mixed, "a*b + t");
    expect(mixed.pthRoot?.(power(mixed, element, 3))).toEqual(element);
  });
});

describe("primitive elements", () => {
  const gf64 = adjoin(gf4, "b", "b^3 + b + 1");
  const towers: Field<unknown>[] = [
    QQ,
    sqrt2,
    biquadratic,
    nonic,
    gf64,
    mixed,
    adjoin(adjoin(functions2, "a", "a^2 + t"), "b", "b^2 + a"),
  ];
  test.each(towers)("$name is isomorphic to a simple extension", (tower) => {
    const { element, field, toSimple, fromSimple } = primitiveElement(tower);
    expect(field.degree).toBe(towerOf(tower).degree);
    expect(toSimple(element)).toEqual(field.generator);
    const a = [...(tower.generators?.values() ?? [])].reduce((x, y) => tower.add(x, y), tower.one);
    const b = tower.add(power(tower, a, 2), element);
    expect(fromSimple(toSimple(b))).toEqual(b);
    expect(toSimple(tower.multiply(a, b))).toEqual(field.multiply(toSimple(a), toSimple(b)));
  });

  test("can be taken over a field in the middle", () => {
    const tower = adjoin(adjoin(biquadratic, "c", "c^2 - 5"), "d", "d^2 - 7");
    const { field, toSimple, fromSimple } = primitiveElement(tower, { over: sqrt2, variable: "z" });
    expect([field.base.name, field.degree, field.variable]).toEqual([sqrt2.name, 8, "z"]);
    expect(fromSimple(toSimple(constant(tower, "a*b + c*d")))).toEqual(
      constant(tower, "a*b + c*d"),
    );
  });

  test("there is none for the square roots of t and u in characteristic 2", () => {
    expect(() => primitiveElement(adjoin(rootOfT, "b", "b^2 - u"))).toThrow(
      /no primitive element.*needs 2 generators/,
    );
  });
});
