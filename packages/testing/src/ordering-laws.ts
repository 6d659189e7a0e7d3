import { describe, expect, test } from "@jest/globals";
import type { ModuleOrdering, Monomial, TermOrdering, WeightRow } from "@nullstelle/orderings";
import fc from "fast-check";

/** Mostly small exponents, so that degrees tie, and some whose weighted sums pass 2^53. */
function monomials(variableCount: number): fc.Arbitrary<Monomial> {
  const length = { minLength: variableCount, maxLength: variableCount };
  const large = fc.nat(2).map((small) => 2 ** 30 - 1 - small);
  return fc.oneof({ weight: 4, arbitrary: fc.array(fc.nat(2), length) }, fc.array(large, length));
}

function times(a: Monomial, b: Monomial): Monomial {
  return a.map((exponent, k) => exponent + b[k]);
}

function sign(value: number): number {
  return Math.sign(value) + 0;
}

function compareByRows(
  rows: readonly WeightRow[],
  a: Monomial,
  i: number,
  b: Monomial,
  j: number,
): number {
  for (const { variables, weights, offsets } of rows) {
    const difference = variables.reduce(
      (sum, variable, k) => sum + BigInt(weights[k]) * BigInt(a[variable] - b[variable]),
      BigInt(offsets ? offsets[i] - offsets[j] : 0),
    );
    if (difference !== 0n) return difference > 0n ? 1 : -1;
  }
  return 0;
}

/** The laws that every module ordering must obey. */
export function describeModuleOrderingLaws(
  ordering: ModuleOrdering,
  variableCount: number,
  rank: number,
): void {
  const term = fc.tuple(monomials(variableCount), fc.nat(rank - 1));
  type ModuleTerm = [Monomial, number];
  const compare = ([a, i]: ModuleTerm, [b, j]: ModuleTerm): number =>
    sign(ordering.compare(a, i, b, j));
  const runs = { numRuns: 150 };

  describe(`the laws of ${ordering.name}`, () => {
    test("it is a total order", () => {
      const property = fc.property(term, term, term, (s, t, u) => {
        expect(compare(s, s)).toBe(0);
        expect(compare(s, t) + compare(t, s)).toBe(0);
        expect(compare(s, t) === 0).toBe(s.join() === t.join());
        const [least, , largest] = [s, t, u].sort(compare);
        expect([s, t, u].every((v) => compare(least, v) <= 0 && compare(v, largest) <= 0)).toBe(
          true,
        );
      });
      fc.assert(property, runs);
    });

    test("multiplying by a monomial keeps the order, and makes no term smaller", () => {
      const property = fc.property(term, term, monomials(variableCount), ([a, i], [b, j], c) => {
        expect(compare([times(a, c), i], [times(b, c), j])).toBe(compare([a, i], [b, j]));
        expect(compare([times(a, c), i], [a, i])).toBeGreaterThanOrEqual(0);
      });
      fc.assert(property, runs);
    });

    const rows = ordering.weightRows?.(variableCount, rank);
    if (rows === undefined) return;
    test("its weight rows describe it", () => {
      const property = fc.property(term, term, (s, t) => {
        expect(compareByRows(rows, ...s, ...t)).toBe(compare(s, t));
      });
      fc.assert(property, runs);
    });
  });
}

/** The laws that every term ordering must obey: those of a module ordering in rank 1. */
export function describeOrderingLaws(ordering: TermOrdering, variableCount: number): void {
  const inRankOne: ModuleOrdering = {
    name: ordering.name,
    compare: (a, _, b) => ordering.compare(a, b),
    weightRows: (count) => ordering.weightRows?.(count),
  };
  describeModuleOrderingLaws(inRankOne, variableCount, 1);
}
