import { describe, expect, test } from "@jest/globals";
import { GF, QQ, finiteField, univariate, type Field } from "@nullstelle/fields";
import { ideal, type Ideal } from "@nullstelle/groebner";
import { matrix } from "@nullstelle/linalg";
import { lex, weightedOrdering } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import { polynomialsOf } from "@nullstelle/testing/polynomials";
import fc from "fast-check";
import {
  algebraMap,
  implicitization,
  minimalPolynomialIn,
  subalgebra,
} from "../src/algebra-maps/index.js";
import {
  allReducedBases,
  elementarySymmetric,
  inElementarySymmetric,
  integerProgram,
  invariantRing,
  isSymmetric,
  newtonPolytope,
  toricIdeal,
} from "../src/applications/index.js";

const withCode = (code: string) => expect.objectContaining({ code });
const plane = polynomialRing(QQ, ["x", "y"]);
const line = polynomialRing(QQ, ["t"]);

function read<T>(ring: PolynomialRing<T>, texts: unknown): Polynomial<T>[] {
  return (texts as string[]).map(ring.parse);
}

function basisOf<T>(subject: Ideal<T>): string[] {
  return subject.basis().polynomials.map(String);
}

function fraction<T>(ring: PolynomialRing<T>, numerator: string, denominator: string) {
  return { numerator: ring.parse(numerator), denominator: ring.parse(denominator) };
}

function integerLists(length: number, min: number, max: number): fc.Arbitrary<number[]> {
  return fc.array(fc.integer({ min, max }), { minLength: length, maxLength: length });
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, entry, k) => sum + entry * b[k], 0);
}

describe("textbook", () => {
  function mapOf(variables: string[], input: Record<string, unknown>) {
    const target = polynomialRing(QQ, variables);
    return algebraMap(
      polynomialRing(QQ, input.names as string[]),
      target,
      read(target, input.images),
    );
  }

  test.each(textbookCases("algebraKernel"))("$id", ({ variables, input, expected }) => {
    const kernel = mapOf(variables, input).kernel();
    expect(basisOf(kernel)).toEqual(read(kernel.ring, expected.basis).map(String));
  });

  test.each(textbookCases("subalgebraMembership"))("$id", ({ variables, input, expected }) => {
    const map = mapOf(variables, input);
    const wanted = (expected.representations as (string | null)[]).map((text) =>
      text === null ? undefined : `${map.source.ring.parse(text)}`,
    );
    expect(read(map.target.ring, input.elements).map((f) => map.preimage(f)?.toString())).toEqual(
      wanted,
    );
  });

  test.each(textbookCases("toricIdeal"))("$id", ({ variables, input, expected }) => {
    const ring = polynomialRing(QQ, variables);
    expect(basisOf(toricIdeal(ring, input.matrix as number[][]))).toEqual(
      read(ring, expected.basis).map(String),
    );
  });

  test.each(textbookCases("integerProgram"))("$id", ({ input, expected }) => {
    const { matrix, rhs, cost } = input as { matrix: number[][]; rhs: number[]; cost: number[] };
    const solution = (expected.optimalSolutions as number[][] | undefined)?.[0].map(BigInt);
    expect(integerProgram({ matrix, rightSide: rhs, cost })).toEqual(
      expected.feasible
        ? { kind: "optimal", solution, cost: BigInt(expected.minimumCost as number) }
        : { kind: "infeasible" },
    );
  });
});

describe.each<Field<unknown>>([QQ, GF(2), finiteField(3, 2)])("maps over $name", (field) => {
  const source = polynomialRing(field, ["x", "y", "z"], lex);
  const target = polynomialRing(field, ["y", "x"]);
  const small = polynomialsOf(target, { terms: 2, exponent: 2 });

  test("the kernel maps to zero, and a preimage of an image differs by the kernel", () => {
    const elements = polynomialsOf(source, { terms: 3, exponent: 1 });
    const property = fc.property(fc.tuple(small, small, small), elements, (images, f) => {
      const map = algebraMap(source, target, images);
      expect(map.isInjective()).toBe(false);
      for (const relation of map.kernel().generators)
        expect(map.apply(relation).isZero()).toBe(true);
      expect(`${map.preimage(map.apply(f))}`).toBe(`${map.kernel().basis().normalForm(f)}`);
    });
    fc.assert(property, { numRuns: 10 });
  });

  test("a composition of shears is inverted", () => {
    const [y, x] = read(target, ["y", "x"]);
    const property = fc.property(small, small, (f, g) => {
      const first = algebraMap(target, target, [y.add(f.substitute([target.one, x])), x]);
      const map = algebraMap(target, target, [y, x.add(g.substitute([y, target.one]))]).compose(
        first,
      );
      expect(map.inverse()?.compose(map).images.join()).toBe("y,x");
    });
    fc.assert(property, { numRuns: 8 });
  });
});

describe("maps of quotients and fractions", () => {
  const cusp = ideal(plane, read(plane, ["y^2 - x^3"]));

  test("the normalisation of the cusp is injective but not surjective", () => {
    const map = algebraMap(cusp, line, read(line, ["t^2", "t^3"]));
    expect([map.isInjective(), map.isSurjective(), map.inverse()]).toEqual([
      true,
      false,
      undefined,
    ]);
    expect(basisOf(map.extend(ideal(plane, read(plane, ["x", "y"]))))).toEqual(["t^2"]);
    expect(basisOf(map.contract(ideal(line, read(line, ["t - 2"]))))).toEqual(["y - 8", "x - 4"]);
    expect(() => algebraMap(cusp, line, read(line, ["t", "t"]))).toThrow(
      withCode("invalid-argument"),
    );
  });

  test("a surjection is invertible only from the quotient by its kernel", () => {
    const images = read(line, ["t + 1", "t^2"]);
    const map = algebraMap(plane, line, images);
    expect([map.isSurjective(), map.inverse()]).toEqual([true, undefined]);
    expect(algebraMap(map.kernel(), line, images).inverse()?.images.join()).toBe("x - 1");
    expect(() => map.compose(algebraMap(line, cusp, read(plane, ["x"])))).toThrow(
      withCode("mismatch"),
    );
  });

  test("rings without variables", () => {
    const point = polynomialRing(QQ, []);
    expect(basisOf(algebraMap(line, point, [point.fromInteger(3)]).kernel())).toEqual(["t - 3"]);
    expect(`${algebraMap(point, line, []).apply(point.one).add(line.one)}`).toBe("2");
  });

  test("implicitization leaves out where the denominators vanish", () => {
    const circle = [fraction(line, "1 - t^2", "1 + t^2"), fraction(line, "4t", "2 + 2t^2")];
    expect(basisOf(implicitization(plane, line, circle))).toEqual(["x^2 + y^2 - 1"]);
    const space = polynomialRing(QQ, ["a", "b", "c"]);
    const surface = [fraction(plane, "x^2", "y"), fraction(plane, "y^2", "x"), plane.parse("x")];
    expect(basisOf(implicitization(space, plane, surface))).toEqual(["a^2*b - c^3"]);
    const onCusp = () => implicitization(line, cusp, [fraction(plane, "1", "y^2 - x^3")]);
    expect(onCusp).toThrow(withCode("division-by-zero"));
  });

  test("membership in a subalgebra of a function field", () => {
    const slope = subalgebra(line, cusp, [fraction(plane, "y", "x")]);
    expect(slope.relations().isZero()).toBe(true);
    expect(`${slope.represent(plane.parse("x + y"))}`).toBe("t^3 + t^2");
    expect(`${slope.represent(fraction(plane, "x^2", "y"))}`).toBe("t");
    expect(slope.represent(fraction(plane, "1", "x"))).toBeUndefined();
    expect(slope.represent(fraction(plane, "1", "x - 1"))).toBeUndefined();
  });

  test("minimal polynomials", () => {
    const roots = ideal(plane, read(plane, ["x^2 - 2", "y^2 - 3"]));
    const text = (f: ReturnType<typeof minimalPolynomialIn<typeof QQ.one>>) =>
      f && univariate.format(QQ, f);
    expect(text(minimalPolynomialIn(roots, plane.parse("x + y")))).toBe("t^4 - 10*t^2 + 1");
    expect(text(minimalPolynomialIn(roots, fraction(plane, "x", "y")))).toBe("t^2 - 2/3");
    expect(minimalPolynomialIn(cusp, plane.parse("x"))).toBeUndefined();
  });
});

describe("symmetric polynomials and invariants", () => {
  test.each<Field<unknown>>([QQ, GF(2)])(
    "rewriting undoes substituting the elementary ones over $name",
    (field) => {
      const ring = polynomialRing(field, ["x", "y", "z"]);
      const target = polynomialRing(field, ["e1", "e2", "e3"]);
      const elementary = [1, 2, 3].map((degree) => elementarySymmetric(ring, degree));
      expect(elementary.join(", ")).toBe("x + y + z, x*y + x*z + y*z, x*y*z");
      const property = fc.property(polynomialsOf(target, { exponent: 2 }), (g) => {
        expect(`${inElementarySymmetric(target, g.substitute(elementary))}`).toBe(`${g}`);
      });
      fc.assert(property, { numRuns: 15 });
      expect(isSymmetric(ring.parse("x^2*y + y^2*z + z^2*x"))).toBe(false);
      expect(inElementarySymmetric(target, ring.parse("x + y"))).toBeUndefined();
    },
  );

  const permutation = (images: number[]) =>
    images.map((image) => images.map((_, k) => (k === image ? 1 : 0)));
  test.each<[string, Field<unknown>, number[][][], number, number[]]>([
    [
      "the trivial group",
      QQ,
      [
        [
          [1, 0],
          [0, 1],
        ],
      ],
      1,
      [1, 1],
    ],
    [
      "quarter turns",
      QQ,
      [
        [
          [0, -1],
          [1, 0],
        ],
      ],
      4,
      [2, 4, 4],
    ],
    [
      "cube roots of unity",
      GF(7),
      [
        [
          [2, 0],
          [0, 2],
        ],
      ],
      3,
      [3, 3, 3, 3],
    ],
    ["the rotations of three variables", QQ, [permutation([1, 2, 0])], 3, [1, 2, 3, 3]],
    ["the same in characteristic 3", GF(3), [permutation([1, 2, 0])], 3, [1, 2, 3, 3]],
    [
      "S4 in characteristic 2",
      GF(2),
      [permutation([1, 2, 3, 0]), permutation([1, 0, 2, 3])],
      24,
      [1, 2, 3, 4],
    ],
    [
      "GL(2, 3), with Dickson's invariants",
      GF(3),
      [
        [
          [1, 1],
          [0, 1],
        ],
        [
          [0, 1],
          [1, 0],
        ],
      ],
      48,
      [6, 8],
    ],
    [
      "three swaps at once, past Noether's bound",
      GF(2),
      [permutation([1, 0, 3, 2, 5, 4])],
      2,
      [1, 1, 1, 2, 2, 2, 2, 2, 2, 3],
    ],
  ])("%s", (_, field, matrices, order, degrees) => {
    const ring = polynomialRing(
      field,
      matrices[0].map((_, k) => `x${k}`),
    );
    const group = matrices.map((rows) =>
      matrix(
        field,
        rows.map((row) => row.map((n) => field.fromInteger(n))),
      ),
    );
    const invariants = invariantRing(ring, group);
    const generators = invariants.generators();
    expect([invariants.group.length, generators.map((f) => f.degree())]).toEqual([order, degrees]);
    expect(generators.every(invariants.contains)).toBe(true);
    const map = algebraMap(
      polynomialRing(
        field,
        degrees.map((_, k) => `y${k}`),
      ),
      ring,
      generators,
    );
    for (const f of invariants.invariantsOfDegree(degrees.length > 4 ? 3 : 6))
      expect(map.preimage(f)).toBeDefined();
  });

  test("averages, and what is no finite group", () => {
    const rational = (rows: number[][]) => [
      matrix(
        QQ,
        rows.map((row) => row.map((n) => QQ.fromInteger(n))),
      ),
    ];
    expect(
      `${invariantRing(
        plane,
        rational([
          [0, -1],
          [1, 0],
        ]),
      ).average(plane.parse("x^2 + x"))}`,
    ).toBe("1/2*x^2 + 1/2*y^2");
    for (const rows of [
      [
        [1, 1],
        [0, 1],
      ],
      [
        [2, 1],
        [1, 1],
      ],
      [
        [1, 1],
        [1, 1],
      ],
      [[1]],
    ]) {
      expect(() => invariantRing(plane, rational(rows))).toThrow(withCode("invalid-argument"));
    }
    const binary = polynomialRing(GF(2), ["x", "y"]);
    const swap = invariantRing(binary, [
      matrix(GF(2), [
        [0, 1],
        [1, 0],
      ]),
    ]);
    expect(() => swap.average(binary.one)).toThrow(withCode("division-by-zero"));
  });
});

describe("lattices and polytopes", () => {
  test("a toric ideal is the kernel of its Laurent monomials", () => {
    const ring = polynomialRing(QQ, ["a", "b", "c", "d"]);
    const property = fc.property(
      integerLists(4, -2, 3),
      integerLists(4, -1, 2),
      (first, second) => {
        const part = (k: number, sign: number) =>
          plane.term(
            QQ.one,
            [first[k], second[k]].map((e) => Math.max(sign * e, 0)),
          );
        const monomials = first.map((_, k) => ({
          numerator: part(k, 1),
          denominator: part(k, -1),
        }));
        expect(basisOf(toricIdeal(ring, [first, second]))).toEqual(
          basisOf(implicitization(ring, plane, monomials)),
        );
      },
    );
    fc.assert(property, { numRuns: 15 });
  });

  test("an integer program agrees with trying every point", () => {
    const points = Array.from({ length: 9 ** 4 }, (_, n) =>
      [0, 1, 2, 3].map((k) => Math.floor(n / 9 ** k) % 9),
    );
    const programs = fc.tuple(
      integerLists(4, 1, 3),
      integerLists(4, -3, 3),
      integerLists(4, -5, 5),
      fc.nat(8),
      fc.integer({ min: -3, max: 3 }),
    );
    const property = fc.property(programs, ([first, second, cost, a, b]) => {
      const feasible = points.filter((x) => dot(first, x) === a && dot(second, x) === b);
      const result = integerProgram({ matrix: [first, second], rightSide: [a, b], cost });
      expect(result.kind).toBe(feasible.length > 0 ? "optimal" : "infeasible");
      if (result.kind !== "optimal") return;
      expect(feasible).toContainEqual(result.solution.map(Number));
      expect(Number(result.cost)).toBe(Math.min(...feasible.map((x) => dot(cost, x))) + 0);
    });
    fc.assert(property, { numRuns: 80 });
  });

  test("unbounded programs, and a large right side", () => {
    expect(integerProgram({ matrix: [[1, -1]], rightSide: [1], cost: [-1, 0] }).kind).toBe(
      "unbounded",
    );
    expect(integerProgram({ matrix: [[2, -2]], rightSide: [1], cost: [-1, 0] }).kind).toBe(
      "infeasible",
    );
    expect(integerProgram({ matrix: [[1, -1]], rightSide: [1], cost: [2, -1] })).toMatchObject({
      cost: 2n,
    });
    const coins = integerProgram({
      matrix: [[1, 5, 10, 25]],
      rightSide: [10n ** 20n + 41n],
      cost: [1, 1, 1, 1],
    });
    expect(coins).toMatchObject({ solution: [1n, 1n, 1n, 4n * 10n ** 18n + 1n] });
  });

  test("the vertices of a Newton polytope are the points that some direction singles out", () => {
    const directions = Array.from({ length: 17 ** 2 }, (_, n) => [
      (n % 17) - 8,
      Math.floor(n / 17) - 8,
    ]);
    const property = fc.property(polynomialsOf(plane, { terms: 12, exponent: 4 }), (f) => {
      const extreme = f.monomials.filter((m) =>
        directions.some((w) =>
          f.monomials.every((other) => other === m || dot(w, other) < dot(w, m)),
        ),
      );
      const polytope = newtonPolytope(f);
      expect(polytope.vertices).toEqual(extreme);
      expect(polytope.dimension).toBe(Math.min(extreme.length - 1, 2));
      expect(f.monomials.every(polytope.contains)).toBe(true);
      expect(polytope.contains([5, 0])).toBe(false);
    });
    fc.assert(property);
  });

  test("all reduced bases include that of any ordering", () => {
    const ring = polynomialRing(GF(101), ["x", "y", "z"]);
    const small = polynomialsOf(ring, { terms: 3, exponent: 1 });
    const texts = (polynomials: readonly Polynomial<number>[]) =>
      polynomials
        .map((f) => `${f.leadingMonomial}: ${ring.convert(f)}`)
        .sort()
        .join(", ");
    const property = fc.property(
      small,
      small,
      fc.array(integerLists(3, 0, 9), { minLength: 5 }),
      (f, g, samples) => {
        const basisFor = (weights: readonly number[]) => {
          const ordered = ring.withOrdering(weightedOrdering(weights, lex));
          return texts(
            ideal(ordered, [ordered.convert(f), ordered.convert(g)]).basis().polynomials,
          );
        };
        const fan = allReducedBases(ideal(ring, [f, g]));
        const all = fan.map(({ basis }) => texts(basis.polynomials));
        expect(new Set(all).size).toBe(all.length);
        expect(fan.map(({ weights }) => basisFor(weights))).toEqual(all);
        for (const weights of samples) expect(all).toContain(basisFor(weights));
      },
    );
    fc.assert(property, { numRuns: 20 });
  });

  test("the twisted cubic has eight reduced bases", () => {
    const ring = polynomialRing(QQ, ["a", "b", "c", "d"]);
    expect(
      allReducedBases(
        toricIdeal(ring, [
          [3, 2, 1, 0],
          [0, 1, 2, 3],
        ]),
      ),
    ).toHaveLength(8);
  });
});
