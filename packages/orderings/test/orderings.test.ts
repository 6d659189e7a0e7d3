import { describe, expect, test } from "@jest/globals";
import { QQ } from "@nullstelle/fields";
import { polynomialRing } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import {
  describeModuleOrderingLaws,
  describeOrderingLaws,
} from "@nullstelle/testing/ordering-laws";
import fc from "fast-check";
import {
  blockOrdering,
  deglex,
  degrevlex,
  eliminationOrdering,
  lex,
  matrixOrdering,
  orderingsAgree,
  positionFirst,
  termFirst,
  weightedOrdering,
  type TermOrdering,
} from "../src/index.js";

const HUGE = 2 ** 31 - 1;
const withoutRows: TermOrdering = { name: "mine", compare: deglex.compare };
const blocks = blockOrdering([
  { size: 1, ordering: lex },
  { size: 0, ordering: deglex },
  { size: 3, ordering: degrevlex },
]);

for (const ordering of [
  lex,
  deglex,
  degrevlex,
  blocks,
  blockOrdering([
    { size: 2, ordering: withoutRows },
    { size: 2, ordering: weightedOrdering([1, 2]) },
  ]),
  weightedOrdering([2, 0, 1, 3], lex),
  weightedOrdering([HUGE, HUGE, HUGE - 1, 1]),
  eliminationOrdering([3, 1]),
  matrixOrdering([
    [1, 1, 0, 0],
    [2, 2, 0, 0],
    [0, -3, 1, 1],
    [0, 0, -1, 0],
    [5, 0, 0, -7],
  ]),
]) {
  describeOrderingLaws(ordering, 4);
}
describeModuleOrderingLaws(positionFirst(degrevlex), 3, 3);
describeModuleOrderingLaws(termFirst(lex), 3, 3);

test.each(textbookCases("sortTerms"))("textbook: $id", ({ variables, input, expected }) => {
  for (const ordering of [lex, deglex, degrevlex]) {
    const sum = polynomialRing(QQ, variables, ordering).parse((input.terms as string[]).join("+"));
    expect(sum.toString().split(" + ")).toEqual(expected[ordering.name]);
  }
});

test("each construction decides by what it names", () => {
  expect(blocks.compare([1, 0, 0, 0], [0, 9, 9, 9])).toBeGreaterThan(0);
  expect(eliminationOrdering([1]).compare([0, 1, 0], [9, 0, 9])).toBeGreaterThan(0);
  expect(weightedOrdering([1, 3]).compare([0, 1], [2, 0])).toBeGreaterThan(0);
  expect(positionFirst(lex).compare([0], 0, [5], 1)).toBeGreaterThan(0);
  expect(termFirst(lex).compare([0], 0, [5], 1)).toBeLessThan(0);
  expect(termFirst(lex).compare([5], 0, [5], 1)).toBeGreaterThan(0);
});

test("weighted degrees that differ by 1 near 2^62 are told apart", () => {
  const ordering = weightedOrdering([HUGE, HUGE - 1], lex);
  expect(ordering.compare([0, HUGE - 1], [HUGE - 2, 0])).toBeGreaterThan(0);
});

test("an ordering built on one without weight rows has none", () => {
  expect(weightedOrdering([1, 2], withoutRows).weightRows).toBeUndefined();
  expect(termFirst(withoutRows).weightRows?.(2, 2)).toBeUndefined();
});

test.each<[string, () => unknown]>([
  ["a negative weight", () => weightedOrdering([1, -1])],
  ["a fractional weight", () => weightedOrdering([0.5])],
  [
    "a singular matrix",
    () =>
      matrixOrdering([
        [1, 2],
        [2, 4],
      ]),
  ],
  [
    "a variable below 1",
    () =>
      matrixOrdering([
        [1, 0],
        [0, -1],
      ]),
  ],
  ["a ragged matrix", () => matrixOrdering([[1, 0], [1]])],
  [
    "a block of the wrong size",
    () => blockOrdering([{ size: 3, ordering: weightedOrdering([1]) }]),
  ],
  ["a ring of the wrong size", () => polynomialRing(QQ, ["x"], blocks)],
  ["a variable that is not there", () => eliminationOrdering([2]).compare([0, 1], [1, 0])],
])("refuses %s", (_, make) => {
  expect(make).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});

describe("orderingsAgree", () => {
  test("it looks past names", () => {
    expect(orderingsAgree(deglex, degrevlex, 2)).toBe(true);
    expect(orderingsAgree(deglex, degrevlex, 3)).toBe(false);
    expect(orderingsAgree(weightedOrdering([2, 2, 2], lex), deglex, 3)).toBe(true);
    expect(orderingsAgree(weightedOrdering([10 ** 9, 1]), lex, 2)).toBe(false);
  });

  test("it says what a comparison of monomials does", () => {
    // Two such orderings that differ do so on a quotient with exponents from -4 to 4.
    const row = fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 3, maxLength: 3 });
    const ordering = fc
      .array(row, { maxLength: 2 })
      .map((rows) => matrixOrdering([[1, 1, 1], ...rows, [0, 0, -1], [0, -1, 0]]));
    const box = Array.from({ length: 729 }, (_, k) => [1, 9, 81].map((s) => Math.floor(k / s) % 9));
    const signs = ({ compare }: TermOrdering): string =>
      box.map((monomial) => Math.sign(compare(monomial, [4, 4, 4]))).join();
    const property = fc.property(ordering, ordering, (a, b) => {
      expect(orderingsAgree(a, b, 3)).toBe(signs(a) === signs(b));
    });
    fc.assert(property, { numRuns: 200 });
  });

  test("it needs weight rows", () => {
    const opaque = { name: "opaque", compare: lex.compare };
    const refusal = expect.objectContaining({ code: "unsupported" });
    expect(() => orderingsAgree(opaque, lex, 2)).toThrow(refusal);
  });
});

test("weights that are no list are refused", () => {
  const refusal = expect.objectContaining({ code: "invalid-argument" });
  expect(() => weightedOrdering("1,2" as never)).toThrow(refusal);
  expect(() => matrixOrdering([1, 2] as never)).toThrow(refusal);
});
