import { describe, expect, test } from "@jest/globals";
import { withRun, type RandomSource } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import { GF, QQ, type Field } from "@nullstelle/fields";
import { submodule, type Ideal, type Span, type Submodule } from "@nullstelle/groebner";
import { randomPrime } from "@nullstelle/fields/internal";
import { partsOf } from "@nullstelle/groebner/internal";
import { freeModule, polynomialRing } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import { failsWith } from "@nullstelle/testing/checks";
import {
  engineFields,
  idealIn,
  idealsOf,
  printedBasis,
  submodulesOf,
  textbookReader,
  vectorsOf,
} from "@nullstelle/testing/spans";
import fc from "fast-check";
import {
  annihilator,
  bettiTable,
  changeOrdering,
  depth,
  directSum,
  ext,
  freeResolution,
  hilbertSeries,
  hom,
  liftAlong,
  minimalResolution,
  moduleMap,
  presentedModule,
  pullback,
  subquotient,
  syzygies,
  type FreeResolution,
  type PresentedModule,
} from "../src/index.js";
import { tableOverRationals } from "../src/resolutions/betti-numbers.js";

const XYZ = ["x", "y", "z"];

/** The image of each differential is the kernel of the one before, so also they compose to zero. */
function expectExact<T>({ modules, differentials }: FreeResolution<T>): void {
  differentials.forEach((columns, step) => {
    const image = submodule(modules[step + 1], differentials[step + 1] ?? []);
    expect(syzygies(columns).equals(image)).toBe(true);
  });
}

/** Quadrics with all terms and scattered coefficients. */
function denseQuadrics<T>(field: Field<T>, variableCount: number, count: number): Ideal<T> {
  const names = Array.from({ length: variableCount }, (_, k) => `x${k}`);
  const source = seededRandom(1, "quadrics");
  const quadric = (): string =>
    names
      .flatMap((a, k) => names.slice(k).map((b) => `${1 + source.below(50)}*${a}*${b}`))
      .join("+");
  return idealIn(polynomialRing(field, names), ...Array.from({ length: count }, quadric));
}

describe("textbook", () => {
  test.each(textbookCases("bettiNumbers"))("$id", (entry) => {
    const subject = textbookReader(entry).span(entry.input.generators);
    for (const { total, graded } of [bettiTable(subject), minimalResolution(subject).betti]) {
      expect({
        total,
        graded: graded.map(({ step, degree, count }) => [step, degree, count]),
      }).toEqual(entry.expected);
    }
    expect(String(bettiTable(subject)).split("\n")).toEqual([
      "       0 1 2 3",
      "total: 1 4 4 1",
      "    0: 1 . . .",
      "    1: . 1 . .",
      "    2: . 3 4 1",
    ]);
  });

  test.each(textbookCases("moduleKernel"))("$id", (entry) => {
    const { span, printed } = textbookReader(entry);
    const { sourceRelations, targetRelations, images } = entry.input;
    const [source, target] = [sourceRelations, targetRelations].map((data) =>
      presentedModule(span(data)),
    );
    const map = moduleMap(source, target, (span(images) as Submodule<unknown>).generators);
    expect(printedBasis(map.kernelVectors())).toEqual(printed(entry.expected.basis));
    expect(Number(map.image().module.vectorSpaceDimension())).toBe(entry.expected.imageDimension);
  });

  test.each(textbookCases("hom"))("$id", (entry) => {
    const { span, printed, moduleOf } = textbookReader(entry);
    const { sourceRelations, targetRelations } = entry.input;
    const [source, target] = [sourceRelations, targetRelations].map((data) =>
      presentedModule(span(data)),
    );
    const { tuples, module } = hom(source, target);
    const ordered = changeOrdering(tuples, moduleOf(tuples.module.rank).ordering);
    expect(printedBasis(ordered)).toEqual(printed(entry.expected.basis));
    expect(Number(module.vectorSpaceDimension())).toBe(entry.expected.dimension);
  });

  test.each(textbookCases("depth"))("$id", (entry) => {
    const { span, ring } = textbookReader(entry);
    const subject = span(entry.input.ideal) as Ideal<unknown>;
    const module = presentedModule(span(entry.input.relations));
    const extDimensions = Array.from({ length: ring.variables.length + 1 }, (_, step) =>
      Number(ext(step, presentedModule(subject), module).vectorSpaceDimension()),
    );
    expect({ depth: depth(subject, module), extDimensions }).toEqual(entry.expected);
  });
});

describe.each(engineFields())("over $name", (field) => {
  const ring = polynomialRing(field, XYZ);
  const module = freeModule(ring, 2);
  const linear = { terms: 2, degree: 1 };
  const runs = { numRuns: 8 };

  test("a free resolution is exact and no longer than the number of variables", () => {
    const spans = fc.oneof<fc.Arbitrary<Span<unknown>>[]>(
      idealsOf(ring),
      submodulesOf(module, 3, linear),
    );
    fc.assert(
      fc.property(spans, (span) => {
        const resolution = freeResolution(span);
        expectExact(resolution);
        expect(resolution.length).toBeLessThanOrEqual(3);
        const image = submodule(resolution.modules[0], resolution.differentials[0] ?? []);
        expect(image.equals(presentedModule(span).relations)).toBe(true);
      }),
      runs,
    );
  });

  test("a minimal resolution is exact, has no constants, and gives the Hilbert series", () => {
    const spans = fc.oneof<fc.Arbitrary<Span<unknown>>[]>(
      idealsOf(polynomialRing(field, ["w", ...XYZ]), 4, { homogeneous: true }),
      submodulesOf(module, 4, { ...linear, homogeneous: true }),
    );
    fc.assert(
      fc.property(spans, (span) => {
        const resolution = minimalResolution(span);
        expectExact(resolution);
        const entries = resolution.differentials.flat().flatMap((column) => column.components);
        expect(entries.some((f) => f.degree() === 0)).toBe(false);
        expect(bettiTable(span).graded).toEqual(resolution.betti.graded);
        const sums = new Map(
          hilbertSeries(span).numerator.map((term) => [
            Number(term.degree),
            Number(term.coefficient),
          ]),
        );
        for (const { step, degree, count } of resolution.betti.graded) {
          sums.set(degree, (sums.get(degree) ?? 0) - (-1) ** step * count);
        }
        expect([...sums.values()].filter((value) => value !== 0)).toEqual([]);
      }),
      runs,
    );
  });

  test("kernel, image and cokernel fit together, and pullbacks commute", () => {
    const free = presentedModule(module);
    const images = fc.array(vectorsOf(module, linear), { minLength: 2, maxLength: 2 });
    fc.assert(
      fc.property(submodulesOf(module, 2, linear), images, images, (relations, first, second) => {
        const target = presentedModule(relations);
        const [map, other] = [first, second].map((list) => moduleMap(free, target, list));
        const [kernel, image] = [map.kernel().inclusion, map.image().inclusion];
        expect([map.compose(kernel).isZero(), kernel.isInjective(), image.isInjective()]).toEqual([
          true,
          true,
          true,
        ]);
        expect(map.cokernel().isZero()).toBe(map.isSurjective());
        const lifted = liftAlong(map, image);
        expect(lifted && image.compose(lifted).equals(map) && lifted.isSurjective()).toBe(true);
        const { toFirst, toSecond } = pullback(map, other);
        expect(map.compose(toFirst).equals(other.compose(toSecond))).toBe(true);
      }),
      { numRuns: 3 },
    );
  });
});

describe("resolutions", () => {
  const ring = polynomialRing(QQ, XYZ);

  test("dense input, whose divisions run on the kernels, resolves exactly", () => {
    const resolution = minimalResolution(denseQuadrics(GF(32003), 5, 6));
    expect(resolution.ranks).toEqual(bettiTable(denseQuadrics(GF(32003), 5, 6)).total);
    expectExact(resolution);
  });

  test("Betti numbers from a prime are proved where no degrees can cancel", () => {
    const complete = bettiTable(denseQuadrics(QQ, 5, 5));
    expect([complete.total, complete.certainty]).toEqual([[1, 5, 10, 10, 5, 1], "proved"]);
    const basis = partsOf(idealIn(ring, "x^2", "x*y", "y^3")).terms.gradedBasis();
    expect(tableOverRationals(basis)).toMatchObject({
      total: [1, 3, 2],
      certainty: "probabilistic",
    });
    expect(withRun({ certify: true }, () => tableOverRationals(basis))).toBeUndefined();
  });

  test("an unlucky prime does not add Betti numbers", () => {
    const prime = randomPrime({ below: () => 0 }, 2 ** 30, 2 ** 31);
    const basis = partsOf(idealIn(ring, `x^2 + ${prime}*y^2`, "x*y")).terms.gradedBasis();
    let draws = 0;
    const randomSource = (): RandomSource => ({ below: () => 1000 * draws++ });
    const table = withRun({ randomSource }, () => tableOverRationals(basis));
    expect([table?.total, table?.certainty, draws]).toEqual([[1, 2, 1], "proved", 2]);
  });

  test("Betti numbers depend on the characteristic for the projective plane", () => {
    const missing = ["abc", "abe", "acf", "ade", "adf", "bcd", "bdf", "bef", "cde", "cef"];
    const totalOver = <T>(field: Field<T>): readonly number[] =>
      bettiTable(
        idealIn(
          polynomialRing(field, [..."abcdef"]),
          ...missing.map((face) => [...face].join("*")),
        ),
      ).total;
    expect(totalOver(QQ)).toEqual([1, 10, 15, 6]);
    expect(totalOver(GF(2))).toEqual([1, 10, 15, 7, 1]);
  });

  test("edge cases, weights and superfluous generators", () => {
    expect(bettiTable(idealIn(ring)).total).toEqual([1]);
    expect(bettiTable(idealIn(ring, "2")).total).toEqual([0]);
    expect(minimalResolution(idealIn(ring, "2")).ranks).toEqual([0]);
    expect(String(bettiTable(idealIn(ring, "x^1000000000"))).split("\n")).toHaveLength(4);
    const cubic = idealIn(ring, "y - x^2", "z - x^3");
    expect(minimalResolution(cubic, { weights: [1, 2, 3] }).degrees).toEqual([[0], [2, 3], [5]]);
    expect(() => bettiTable(cubic)).toThrow(/homogeneous/);
    const module = freeModule(ring, 2);
    const found = minimalResolution(
      submodule(module, [module.parse(["1", "x"]), module.parse(["y", "0"])]),
    );
    expect([found.generators, found.degrees, String(found.differentials)]).toEqual([
      [1],
      [[0], [2]],
      "[x*y]",
    ]);
  });
});

describe("presented modules", () => {
  const ring = polynomialRing(QQ, XYZ);
  const quotient = (...texts: string[]): PresentedModule<typeof QQ.one> =>
    presentedModule(idealIn(ring, ...texts));

  test("subquotients, sums and annihilators", () => {
    const tangent = subquotient(
      idealIn(ring, "x", "y", "z"),
      idealIn(ring, "x - y^2", "y^2", "z^2", "y*z"),
    );
    expect(tangent.vectorSpaceDimension()).toBe(2n);
    expect(String(subquotient(idealIn(ring, "x", "y")).relations.basis())).toBe("[[-y, x]]");
    expect(String(annihilator(directSum(quotient("x"), quotient("y + 1"))).basis())).toBe(
      "[x*y + x]",
    );
    expect(annihilator(presentedModule(freeModule(ring, 0))).isWhole()).toBe(true);
  });

  test("Hom lists well-defined maps, and Ext^0 is Hom", () => {
    const [source, target] = [quotient("x^2", "y", "z"), quotient("x^3", "y^2", "z")];
    const maps = hom(source, target);
    expect(
      [maps.module, ext(0, source, target)].map((module) => module.vectorSpaceDimension()),
    ).toEqual([2n, 2n]);
    maps.generators.forEach((map, k) => {
      expect(
        moduleMap(source, target, map.images).equals(maps.toMap(maps.module.cover.basisVector(k))),
      ).toBe(true);
    });
    expect(maps.module.relations.generators.every((vector) => maps.toMap(vector).isZero())).toBe(
      true,
    );
    expect(ext(7, source, target).isZero()).toBe(true);
  });

  test("depth", () => {
    expect(depth(idealIn(ring, "x", "y", "z"), quotient("x*y", "x*z"))).toBe(1);
    expect(depth(idealIn(ring, "x - 1"), quotient("x"))).toBe(Infinity);
    expect(depth(idealIn(ring), quotient("x"))).toBe(0);
  });

  test("what is no map is refused, and what has no lift says so", () => {
    const [source, target, free] = [quotient("x"), quotient("x^2"), quotient()];
    const times = (text: string, from = source): ReturnType<typeof moduleMap<typeof QQ.one>> =>
      moduleMap(from, target, [target.cover.parse([text])]);
    expect(() => times("1")).toThrow(/relation \[x\]/);
    expect(() => moduleMap(source, target, [])).toThrow(failsWith("invalid-argument"));
    expect(() => times("x").compose(times("x"))).toThrow(failsWith("mismatch"));
    expect(() => liftAlong(times("x"), times("1", free))).toThrow(failsWith("invalid-argument"));
    expect(liftAlong(times("1", free), times("x"))).toBeUndefined();
  });
});
