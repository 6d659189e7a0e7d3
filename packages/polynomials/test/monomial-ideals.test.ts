import { expect, test } from "@jest/globals";
import { QQ, univariate } from "@nullstelle/fields";
import { lex, type Monomial } from "@nullstelle/orderings";
import fc from "fast-check";
import { monomialIdeal } from "../src/index.js";
import {
  moduleHilbertSeries,
  monomialDivides,
  monomialPower,
  multiplyMonomials,
  variableMonomial,
} from "../src/internal.js";

const COUNT = 4;
const monomials = fc.array(fc.oneof(fc.constant(0), fc.nat(3)), {
  minLength: COUNT,
  maxLength: COUNT,
});
const lists = fc.array(
  monomials.filter((m) => m.some(Boolean)),
  { maxLength: 8 },
);

/** All monomials with no exponent above `largest`. */
function box(largest: number): Monomial[] {
  const side = largest + 1;
  return Array.from({ length: side ** COUNT }, (_, index) =>
    Array.from({ length: COUNT }, (_, k) => Math.floor(index / side ** k) % side),
  );
}

function inside(list: readonly Monomial[], monomial: Monomial): boolean {
  return list.some((generator) => monomialDivides(generator, monomial));
}

test("the Hilbert function counts the monomials outside", () => {
  const candidates = box(6);
  const property = fc.property(
    lists,
    fc.constantFrom([1, 1, 1, 1], [2, 1, 3, 1]),
    (list, weights) => {
      const series = monomialIdeal(COUNT, list).hilbertSeries(weights);
      const degrees = candidates
        .filter((m) => !inside(list, m))
        .map((m) => m.reduce((sum, exponent, k) => sum + exponent * weights[k], 0));
      for (let d = -1; d <= 6; d++) {
        expect(series.coefficient(d)).toBe(BigInt(degrees.filter((own) => own === d).length));
      }
    },
  );
  fc.assert(property);
});

test("dimension and degree agree with the series and with a search of all sets of variables", () => {
  const property = fc.property(lists, (list) => {
    const ideal = monomialIdeal(COUNT, list);
    const series = ideal.hilbertSeries();
    expect([ideal.dimension(), ideal.degree()]).toEqual([series.dimension, series.degree]);
    const free = box(1)
      .filter((set) => !inside(list, monomialPower(set, 9)))
      .map((set) => [...set.keys()].filter((k) => set[k] === 1));
    expect(free).toContainEqual(ideal.independentVariables());
    expect(ideal.dimension()).toBe(Math.max(...free.map((set) => set.length)));
    const value = univariate.evaluate(QQ, series.hilbertPolynomial(), QQ.fromInteger(50));
    expect(value).toEqual(QQ.fromInteger(series.coefficient(50)));
  });
  fc.assert(property, { numRuns: 300 });
});

test("the standard monomials are those outside, in order", () => {
  const powers = [0, 1, 2, 3].map((k) => variableMonomial(COUNT, k, 4));
  const property = fc.property(lists, (list) => {
    const ideal = monomialIdeal(COUNT, [...list, ...powers]);
    const outside = box(3)
      .filter((m) => !inside(list, m))
      .sort(lex.compare);
    expect(ideal.standardMonomials(lex).join(" ")).toBe(outside.join(" "));
    expect(ideal.degree()).toBe(BigInt(outside.length));
  });
  fc.assert(property);
  expect(monomialIdeal(2, [[1, 1]]).standardMonomials(lex, 1)).toEqual([
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
  expect(() => monomialIdeal(2, [[1, 1]]).standardMonomials()).toThrow(
    expect.objectContaining({ code: "not-zero-dimensional" }),
  );
});

test("the operations have their defining properties", () => {
  const property = fc.property(lists, lists, monomials, (a, b, m) => {
    const [first, second] = [monomialIdeal(COUNT, a), monomialIdeal(COUNT, b)];
    const absorbs = (n: number) =>
      b.every((g) => inside(a, multiplyMonomials(m, monomialPower(g, n))));
    expect(first.sum(second).contains(m)).toBe(inside(a, m) || inside(b, m));
    expect(first.intersection(second).contains(m)).toBe(inside(a, m) && inside(b, m));
    expect(first.product(second).contains(m)).toBe(
      a.some((g) =>
        inside(
          b.map((h) => multiplyMonomials(g, h)),
          m,
        ),
      ),
    );
    expect(first.colon(second).contains(m)).toBe(absorbs(1));
    expect(first.saturation(second).contains(m)).toBe(absorbs(9));
    expect(first.radical().contains(m)).toBe(inside(a, monomialPower(m, 9)));
    expect(first.power(3).equals(first.product(first).product(first))).toBe(true);
    const parts = first.irreducibleComponents();
    expect(parts.reduce((all, part) => all.intersection(part)).generators).toEqual(
      first.generators,
    );
    expect(
      parts.some((part) => parts.some((other) => other !== part && part.includes(other))),
    ).toBe(false);
  });
  fc.assert(property, { numRuns: 100 });
});

test("70 variables with exponents near 2^31", () => {
  const exponents = Array.from({ length: 70 }, (_, k) => 2 ** 31 - 1 - k * k);
  const ideal = monomialIdeal(
    70,
    exponents.map((exponent, k) => variableMonomial(70, k, exponent)),
  );
  expect(ideal.degree()).toBe(
    exponents.reduce((product, exponent) => product * BigInt(exponent), 1n),
  );
  expect(() => ideal.standardMonomials()).toThrow(expect.objectContaining({ limit: "solutions" }));
  const series = monomialIdeal(2, [
    [2 ** 31 - 1, 1],
    [0, 2 ** 31 - 1],
  ]).hilbertSeries();
  expect(`${series}`).toBe("(1 - t^2147483647 - t^2147483648 + t^4294967294)/(1 - t)^2");
});

test("the degree of many independent staircases", () => {
  const corners = Array.from({ length: 40 }, (_, k) => {
    const [x, y] = [variableMonomial(80, 2 * k), variableMonomial(80, 2 * k + 1)];
    return [multiplyMonomials(x, x), multiplyMonomials(x, y), multiplyMonomials(y, y)];
  });
  expect(monomialIdeal(80, corners.flat()).degree()).toBe(3n ** 40n);
});

test("the edge ideal of a long path", () => {
  const edges = Array.from({ length: 199 }, (_, k) =>
    multiplyMonomials(variableMonomial(200, k), variableMonomial(200, k + 1)),
  );
  const ideal = monomialIdeal(200, edges);
  expect([ideal.dimension(), ideal.degree()]).toEqual([100, 101n]);
});

test("the zero ideal, the unit ideal and a module", () => {
  const [zero, unit] = [
    monomialIdeal(2, []),
    monomialIdeal(2, [
      [0, 0],
      [1, 0],
    ]),
  ];
  expect([zero.dimension(), zero.degree(), `${zero.hilbertSeries()}`]).toEqual([
    2,
    1n,
    "1/(1 - t)^2",
  ]);
  expect([unit.dimension(), unit.degree(), `${unit.hilbertSeries()}`]).toEqual([-1, 0n, "0"]);
  expect(monomialIdeal(0, []).standardMonomials()).toEqual([[]]);
  const series = moduleHilbertSeries(
    2,
    {
      monomials: [
        [1, 0],
        [0, 2],
      ],
      positions: [0, 1],
    },
    [-1, 3],
  );
  expect([`${series}`, series.dimension, series.degree]).toEqual([
    "(t^-1 - 1 + t^3 - t^5)/(1 - t)^2",
    1,
    3n,
  ]);
});
