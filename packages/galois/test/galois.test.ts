import { describe, expect, test } from "@jest/globals";
import { maximalIdeals } from "@nullstelle/algebras";
import { seededRandom } from "@nullstelle/core/internal";
import { factor } from "@nullstelle/factor";
import { GF, QQ, univariate, type Field } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import { ideal } from "@nullstelle/groebner";
import { polynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { textbookCases } from "@nullstelle/testing";
import { failsWith } from "@nullstelle/testing/checks";
import { nonAbelianGroups } from "../src/groups/catalogue.js";
import { listedGroup } from "../src/groups/group.js";
import { closure, fromCycles, identity, orderOf } from "../src/groups/permutations.js";
import {
  formatPermutation,
  galoisGroup,
  idealStabilizer,
  splittingAlgebra,
  splittingField,
} from "../src/index.js";

function dense<T>(field: Field<T>, text: unknown, variable = "x"): T[] {
  return toDense(polynomialRing(field, [variable]).parse(String(text)));
}

test.each(textbookCases("splittingAlgebra"))("$id", ({ variables, input, expected }) => {
  const f = dense(QQ, input.polynomial, "t");
  const algebra = splittingAlgebra(QQ, f, { variables });
  const { ring } = algebra;
  const normalized = (texts: unknown): string[] =>
    (texts as string[]).map((text) => ring.parse(text).toString());
  expect(algebra.basis.polynomials.map(String)).toEqual(normalized(expected.basis));
  expect(algebra.dimension).toBe(expected.dimension);

  const resolvent = algebra.characteristicPolynomial(ring.parse(input.linearForm as string));
  expect(new Set(factor(QQ, resolvent).factors.map((entry) => entry.factor))).toEqual(
    new Set((expected.resolventFactors as string[]).map((text) => dense(QQ, text, "t"))),
  );

  const bases = (expected.maximalIdeals as string[][]).map(normalized);
  expect(
    maximalIdeals(algebra)
      .map((m) => m.polynomials.map(String))
      .sort(),
  ).toEqual(bases.toSorted());
  const stabilizer = idealStabilizer(
    ideal(
      ring,
      bases[0].map((text) => ring.parse(text)),
    ),
  );
  expect(stabilizer.elements().map((p) => p.map((image) => image + 1))).toEqual(
    expected.stabilizerOfFirst,
  );
  expect(galoisGroup(QQ, f)).toMatchObject({
    order: BigInt(expected.galoisGroupOrder as number),
    name: stabilizer.name,
  });
});

/** The roots give back the polynomial, and the generators act on them as automorphisms. */
function expectSplitting(name: string, text: string, order: number, groupName: string): void {
  const base = parseField(name);
  const f = dense(base, text);
  const { field, degree, roots, group, embed, automorphism } = splittingField(base, f);
  expect([group.order, degree, group.name]).toEqual([BigInt(order), order, groupName]);
  expect(univariate.fromRoots(field, roots)).toEqual(univariate.monic(base, f).map(embed));
  expect(group.elements()).toHaveLength(order);
  if (order > 48) return;
  for (const generator of group.generators) {
    expect(roots.map(automorphism(generator))).toEqual(generator.map((image) => roots[image]));
  }
}

describe("over QQ", () => {
  // Orders as PARI/GP's polgalois and nfsplitting give them.
  test.each([
    ["2*x - 3", 1, "C1"],
    ["x^2 - 2", 2, "C2"],
    ["x^3 - 3*x + 1", 3, "C3"],
    ["x^3 - 2", 6, "S3"],
    ["x^4 + x^3 + x^2 + x + 1", 4, "C4"],
    ["x^4 + 1", 4, "C2 x C2"],
    ["x^4 - 2", 8, "D4"],
    ["x^4 + 8*x + 12", 12, "A4"],
    ["x^4 + x + 1", 24, "S4"],
    ["x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1", 5, "C5"],
    ["x^5 - 5*x + 12", 10, "D5"],
    ["x^5 - 2", 20, "F20"],
    ["x^5 + 20*x + 16", 60, "A5"],
    ["x^5 - x - 1", 120, "S5"],
    ["x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", 6, "C6"],
    ["x^6 + 108", 6, "S3"],
    ["x^6 + 2", 12, "D6"],
    ["x^6 - 3*x^2 - 1", 12, "A4"],
    ["x^6 + 3*x^3 + 3", 18, "C3 x S3"],
    ["x^6 - 3*x^2 + 1", 24, "C2 x A4"],
    ["x^6 - 4*x^2 - 1", 24, "S4"],
    ["x^6 - 3*x^5 + 6*x^4 - 7*x^3 + 2*x^2 + x - 4", 24, "S4"],
    ["x^6 + 2*x^3 - 2", 36, "S3 x S3"],
    ["x^6 + 6*x^4 + 2*x^3 + 9*x^2 + 6*x - 4", 36, "C3^2 : C4"],
    ["x^6 + 2*x^2 + 2", 48, "C2 x S4"],
    ["x^6 - 2*x^5 - 5*x^2 - 2*x - 1", 60, "A5"],
    ["x^6 + 2*x^4 + 2*x^3 + x^2 + 2*x + 2", 72, "S3 wr C2"],
    ["x^6 - x^5 - 10*x^4 + 30*x^3 - 31*x^2 + 7*x + 9", 120, "S5"],
    ["x^6 + 24*x - 20", 360, "A6"],
    ["x^6 + x + 1", 720, "S6"],
    ["(x^3 - 2)*(x^3 - 3)", 18, "C3^2 : C2"],
    ["(3*x^2 - 2)*(x^2 - 3)*(2*x^2 - 1)", 4, "C2 x C2"],
    ["x*(x^5 + 20*x + 16)", 60, "A5"],
    ["x^4 - 2*(2^100*x - 1)^2", 8, "D4"],
    ["(1000*x + 7)^3 - 2", 6, "S3"],
    ["x^7 - 2", 42, "F42"],
    ["x^7 - 7*x + 3", 168, "PSL(3,2)"],
    ["x^8 - 72*x^6 + 180*x^4 - 144*x^2 + 36", 8, "Q8"],
    ["x^8 - 2", 16, "SD16"],
  ])("%s has a group of order %i, %s", (text, order, name) =>
    expectSplitting("QQ", text, order, name),
  );

  test("the permutations are those of the listed roots", () => {
    const group = galoisGroup(QQ, dense(QQ, "(x^4 - 2)*(2*x - 1)"));
    expect(group.roots).toEqual([
      "-1.189207115",
      "1/2",
      "1.189207115",
      "-1.189207115*i",
      "1.189207115*i",
    ]);
    expect([group.orbits, group.transitive]).toEqual([[[0, 2, 3, 4], [1]], false]);
    expect([[[3, 4]], [[0, 3]]].map((cycles) => group.contains(fromCycles(5, cycles)))).toEqual([
      true,
      false,
    ]);
  });

  test("large symmetric groups need no resolvent, and other large groups meet the limit", () => {
    expect(galoisGroup(QQ, dense(QQ, "x^20 - x - 1")).order).toBe(2432902008176640000n);
    expect(() => splittingField(QQ, dense(QQ, "x^20 - x - 1"))).toThrow(failsWith("limit"));
    const limits = { resolventDegree: 40 };
    expect(() => galoisGroup(QQ, dense(QQ, "x^7 - 2"), { limits })).toThrow(
      expect.objectContaining({ limit: "resolventDegree" }),
    );
  });
});

test.each([
  ["QQ[i]/(i^2+1)", "x^4 - 2", 4, "C4"],
  ["QQ[a]/(a^2-2)", "x^4 - 2", 4, "C2 x C2"],
  ["QQ[a]/(2*a^2-1)", "x^3 - a/3", 6, "S3"],
  ["QQ[a]/(a^3-2)", "x^3 - 2", 2, "C2"],
  ["QQ[a]/(a^2-2869)", "x^5 - x - 1", 60, "A5"],
  ["QQ[a]/(a^2-2)[b]/(b^2+3)", "(x^3 - a)*(x - b)", 3, "C3"],
  ["GF(7)", "x*(x^2 + 1)*(x^3 + x + 1)", 6, "C6"],
  ["GF(2)", "(x^2 + x + 1)*(x^4 + x + 1)", 4, "C4"],
  ["GF(2^2)", "x^4 + x + 1", 2, "C2"],
  ["GF(5)", "x^5 - x", 1, "C1"],
])("over %s, %s has a group of order %i, %s", expectSplitting);

test("over a finite field only the powers of Frobenius belong to the group", () => {
  const group = galoisGroup(GF(2), dense(GF(2), "(x^2 + x + 1)*(x^4 + x + 1)"));
  expect(group.generators.map(formatPermutation)).toEqual(["(1 2)(3 4 5 6)"]);
  expect(group.elements().every(group.contains)).toBe(true);
  expect(group.contains(fromCycles(6, [[0, 1]]))).toBe(false);
});

describe("names", () => {
  test("the catalogue's groups have their orders and involutions", () => {
    const involutions = new Map(
      Object.entries({
        Q8: 1,
        "C3 : C4": 1,
        SD16: 5,
        M16: 3,
        "SL(2,3)": 1,
        "GL(2,3)": 13,
        "PSL(3,2)": 21,
        "PGL(2,7)": 49,
      }),
    );
    for (const order of [
      6, 8, 12, 16, 18, 20, 21, 24, 32, 36, 48, 60, 64, 72, 120, 128, 168, 336, 360, 384, 720,
    ]) {
      for (const { name, generators } of nonAbelianGroups(order).filter(
        (group) => !/^D\d\d+$/.test(group.name),
      )) {
        const elements = [...closure(generators[0].length, generators).values()];
        expect([name, elements.length]).toEqual([name, order]);
        if (!involutions.has(name)) continue;
        expect([name, elements.filter((p) => orderOf(p) === 2).length]).toEqual([
          name,
          involutions.get(name),
        ]);
      }
    }
  });

  test("all 29 abstract subgroups of S6 have one", () => {
    const source = seededRandom(1, "subgroups");
    const names = new Set<string | undefined>();
    const overgroups = [
      [[[0, 1, 2, 3, 4, 5]], [[0, 1]]],
      [[[1, 2, 3, 4, 5]], [[0, 1, 2]]],
      [[[0, 1, 2, 3, 4]], [[0, 1]]],
      [[[0, 1, 2, 3, 4]], [[0, 1, 2]]],
      [[[0, 1, 2, 3]], [[0, 1]], [[4, 5]]],
      [[[0, 1, 2, 3]], [[0, 2]], [[4, 5]]],
      [
        [[0, 1, 2]],
        [[0, 1]],
        [
          [0, 3],
          [1, 4],
          [2, 5],
        ],
      ],
      [
        [[0, 1, 2]],
        [[3, 4, 5]],
        [
          [0, 1],
          [3, 4],
        ],
      ],
      [[[0, 1, 2, 3, 4]], [[1, 2, 4, 3]]],
    ];
    for (const cycles of overgroups) {
      const elements = [
        ...closure(
          6,
          cycles.map((generator) => fromCycles(6, generator)),
        ).values(),
      ];
      names.add(listedGroup(elements).name);
      const seen = new Set<string>();
      for (let round = 0; round < (elements.length > 100 ? 8 : 200); round++) {
        const generators = identity(round % 4).map(() => elements[source.below(elements.length)]);
        const subgroup = [...closure(6, generators).values()];
        const statistics = subgroup.map(orderOf).sort().join();
        if (!seen.has(statistics)) names.add(listedGroup(subgroup).name);
        seen.add(statistics);
      }
    }
    expect(names).not.toContain(undefined);
    expect(names.size).toBe(29);
  });
});

test("bad input is refused", () => {
  expect(() => galoisGroup(QQ, dense(QQ, "(x^2 + 1)^2"))).toThrow("the factor x^2 + 1 is repeated");
  expect(() => galoisGroup(QQ, dense(QQ, "3"))).toThrow(failsWith("invalid-argument"));
  expect(() => galoisGroup<unknown>(QQ, [1, 0, 1])).toThrow(failsWith("invalid-argument"));
  const functions = parseField("QQ(t)");
  expect(() => galoisGroup(functions, dense(functions, "x^2 - t"))).toThrow(
    failsWith("unsupported"),
  );
  expect(() => splittingAlgebra(QQ, dense(QQ, "x^9 - 2"))).toThrow(failsWith("limit"));
  const { automorphism } = splittingField(QQ, dense(QQ, "x^3 - 3*x + 1"));
  expect(() => automorphism([1, 0, 2])).toThrow("(1 2) is not in the Galois group");
  expect(() => automorphism([1, 1, 2])).toThrow("not a permutation");
});
