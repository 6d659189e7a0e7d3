import { describe, expect, test } from "@jest/globals";
import { withRun, type RandomSource } from "@nullstelle/core";
import { seededRandom } from "@nullstelle/core/internal";
import { algebraicExtension } from "@nullstelle/factor";
import {
  GF,
  QQ,
  power,
  rational,
  rationalFunctionField,
  univariate,
  type Field,
} from "@nullstelle/fields";
import { groebnerBasis, ideal, type GroebnerBasis } from "@nullstelle/groebner";
import { rank } from "@nullstelle/linalg";
import { eliminationOrdering, lex } from "@nullstelle/orderings";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { evaluateIn } from "@nullstelle/polynomials/internal";
import { knownIdeals } from "@nullstelle/testing/known-points";
import { squareSystems } from "@nullstelle/testing/square-systems";
import fc from "fast-check";
import {
  dualSpace,
  hasFinitelyManySolutions,
  idealOfFunctionals,
  idempotents,
  interpolate,
  isRadical,
  localStructure,
  maximalIdeals,
  multiplicityAt,
  operatorRing,
  primaryDecomposition,
  quotientAlgebra,
  radical,
  realSolutionCount,
  separatesSolutions,
  separators,
  solutionCount,
  solutionOrbits,
  traceForm,
  univariateRepresentation,
  vanishingIdeal,
  type Orbit,
} from "../src/index.js";
import {
  canonicalOrbits,
  orbitsOfRepresentation,
  representationOfOrbits,
  residueRing,
} from "../src/internal.js";

const gaussian = algebraicExtension(QQ, univariate.fromIntegers(QQ, [1, 0, 1]), "i");
const four = algebraicExtension(GF(2), [1, 1, 1], "a");
const fields: Field<unknown>[] = [QQ, GF(2), GF(3), four, GF(32003), GF(2n ** 61n - 1n), gaussian];
const plane = polynomialRing(QQ, ["x", "y"]);
const failure = (code: string) => expect.objectContaining({ code });

/** Makes each stream of primes start with 1073741827, the first from 2^30 on. */
function startingWithOnePrime(seed: number, label: string): RandomSource {
  const source = seededRandom(seed, label);
  let draws = label.startsWith("primes") ? 0 : Infinity;
  return { below: (bound) => (draws++ < 1 ? 0 : source.below(bound)) };
}

function basisOf<T>(ring: PolynomialRing<T>, ...texts: string[]): GroebnerBasis<T> {
  return groebnerBasis(texts.map((text) => ring.parse(text)));
}

function systems<T>(ring: PolynomialRing<T>): fc.Arbitrary<GroebnerBasis<T>> {
  return squareSystems(ring).map((equations) => groebnerBasis(equations));
}

/** The intersection by a tag variable, which shares no code with the decomposition. */
function intersection<T>(a: GroebnerBasis<T>, b: GroebnerBasis<T>): GroebnerBasis<T> {
  const { ring } = a;
  const tagged = polynomialRing(ring.field, ["s", ...ring.variables], eliminationOrdering([0]));
  const s = tagged.variable(0);
  const times = (factor: Polynomial<T>) => (f: Polynomial<T>) => tagged.convert(f).multiply(factor);
  const { polynomials } = groebnerBasis([
    ...a.polynomials.map(times(s)),
    ...b.polynomials.map(times(tagged.one.subtract(s))),
  ]);
  return groebnerBasis(polynomials.filter((f) => f.degree(0) === 0).map((f) => ring.convert(f)));
}

function orbitTexts<T>(field: Field<T>, orbits: readonly Orbit<T>[]): string[] {
  return canonicalOrbits(field, orbits)
    .map(({ modulus, coordinates, multiplicity }) =>
      [multiplicity, ...[modulus, ...coordinates].map((f) => univariate.format(field, f))].join(
        "; ",
      ),
    )
    .sort();
}

describe.each(fields.map((field) => ({ field, name: field.name })))("over $name", ({ field }) => {
  const ring = polynomialRing(field, ["x", "y"]);
  const numRuns = field === gaussian ? 4 : 10;

  test("components intersect to the ideal, and their primes to its radical", () => {
    fc.assert(
      fc.property(systems(ring), (basis) => {
        const components = primaryDecomposition(basis);
        const primes = components.map(({ prime }) => prime);
        expect(`${components.map(({ primary }) => primary).reduce(intersection)}`).toBe(`${basis}`);
        expect(`${primes.reduce(intersection)}`).toBe(`${radical(basis)}`);
        expect(maximalIdeals(basis).map(String).sort()).toEqual(primes.map(String).sort());
        for (const { prime, primary, degree } of components) {
          const local = quotientAlgebra(primary);
          expect(prime.polynomials.every((f) => local.isZero(power(local, f, degree)))).toBe(true);
          expect(solutionOrbits(prime)).toHaveLength(1);
        }
        idempotents(basis).forEach((e, j) => {
          const residues = components.map(({ primary }) => `${primary.normalForm(e)}`);
          expect(residues).toEqual(components.map((_, k) => (k === j ? "1" : "0")));
        });
      }),
      { numRuns },
    );
  });

  test("orbits solve the system, and agree with the representation where there is one", () => {
    fc.assert(
      fc.property(systems(ring), (basis) => {
        const algebra = quotientAlgebra(basis);
        const orbits = solutionOrbits(algebra);
        let [degree, count] = [0, 0];
        for (const { modulus, coordinates, multiplicity } of orbits) {
          const residues = residueRing(field, modulus);
          const values = basis.polynomials.map((f) =>
            evaluateIn(residues, f, coordinates, (c) => [c]),
          );
          expect(values.flat()).toEqual([]);
          count += modulus.length - 1;
          degree += (modulus.length - 1) * multiplicity;
        }
        expect([degree, count]).toEqual([algebra.dimension, solutionCount(algebra)]);
        const representation = univariateRepresentation(algebra);
        expect(representation).toEqual(representationOfOrbits(field, 2, orbits));
        if (representation === undefined) return void expect(field.size).toBeLessThan(5n);
        expect(orbitTexts(field, orbitsOfRepresentation(field, representation))).toEqual(
          orbitTexts(field, orbits),
        );
      }),
      { numRuns },
    );
  });

  test("dual spaces and ideals are inverse to each other", () => {
    const options = { dividedPowers: true };
    fc.assert(
      fc.property(knownIdeals(polynomialRing(field, ["x", "y", "z"])), ({ basis, conditions }) => {
        const algebra = quotientAlgebra(basis);
        const found = conditions.map(({ point, operators }) => {
          const dual = dualSpace(algebra, point, options);
          expect(dual.map(String).sort()).toEqual(operators.map(String).sort());
          expect(localStructure(algebra, point)).toMatchObject({
            multiplicity: operators.length,
            embeddingDimension: operators.filter((operator) => operator.degree() === 1).length,
            gorenstein: operators.join() !== "1,dx,dy",
          });
          return { point, operators: dual };
        });
        expect(`${vanishingIdeal(basis.ring, found, options)}`).toBe(`${basis}`);
        const points = conditions.map(({ point }) => point);
        expect(`${radical(algebra)}`).toBe(`${vanishingIdeal(basis.ring, points)}`);
      }),
      { numRuns },
    );
  });

  test("traces, norms and inverses follow from the values at the points", () => {
    const f = ring.parse("x*y + x^2 + 1");
    fc.assert(
      fc.property(knownIdeals(ring), ({ basis, conditions }) => {
        const algebra = quotientAlgebra(basis);
        const values = conditions.flatMap(({ point, operators }) =>
          operators.map(() => f.evaluate(point)),
        );
        expect(algebra.trace(f)).toEqual(values.reduce((a, b) => field.add(a, b)));
        expect(algebra.norm(f)).toEqual(values.reduce((a, b) => field.multiply(a, b)));
        expect(algebra.characteristicPolynomial(f)).toEqual(univariate.fromRoots(field, values));
        const distinct = new Set(values.map((value) => field.format(value))).size;
        expect(separatesSolutions(algebra, f)).toBe(distinct === conditions.length);
        expect(algebra.isUnit(f)).toBe(!values.some((value) => field.isZero(value)));
        if (algebra.isUnit(f)) expect(`${algebra.multiply(f, algebra.inverse(f))}`).toBe("1");
        else expect(() => algebra.inverse(f)).toThrow(failure("division-by-zero"));
      }),
      { numRuns },
    );
  });
});

describe("the algebra", () => {
  test("needs finitely many solutions, within the limit", () => {
    const curve = ideal(plane, [plane.parse("x*y - 1")]);
    expect(hasFinitelyManySolutions(curve)).toBe(false);
    expect(() => radical(curve)).toThrow(failure("not-zero-dimensional"));
    expect(() => quotientAlgebra(ideal(plane, []))).toThrow(failure("not-zero-dimensional"));
    expect(() => quotientAlgebra(basisOf(plane, "x^100000", "y^100000"))).toThrow(failure("limit"));
    expect(() => quotientAlgebra([plane.one] as never)).toThrow(failure("invalid-argument"));
  });

  test("of the unit ideal is zero", () => {
    const algebra = quotientAlgebra(basisOf(plane, "x", "x - 1"));
    const x = plane.variable("x");
    expect([algebra.dimension, solutionCount(algebra), realSolutionCount(algebra)]).toEqual([
      0, 0, 0,
    ]);
    expect([`${radical(algebra)}`, `${algebra.one}`]).toEqual(["[1]", "0"]);
    expect([primaryDecomposition(algebra), idempotents(algebra), solutionOrbits(algebra)]).toEqual([
      [],
      [],
      [],
    ]);
    expect([algebra.minimalPolynomial(x), algebra.characteristicPolynomial(x)]).toEqual([
      [QQ.one],
      [QQ.one],
    ]);
    expect(univariateRepresentation(algebra)?.polynomial).toEqual([QQ.one]);
  });

  test("refuses elements and bases that do not belong to it", () => {
    const algebra = quotientAlgebra(basisOf(plane, "x^2", "y"));
    const x = plane.variable("x");
    const foreign = polynomialRing(QQ, ["x", "z"]).variable("z");
    expect(() => algebra.multiplicationMatrix(foreign)).toThrow(failure("mismatch"));
    expect(() => algebra.multiplicationMatrix(x, { basis: [x, x] })).toThrow(
      failure("invalid-argument"),
    );
    expect(() => algebra.fromCoordinates([QQ.one])).toThrow(failure("mismatch"));
  });

  test("counts real solutions by the trace form", () => {
    const algebra = quotientAlgebra(basisOf(plane, "(x^2 - 2)^2*(x^2 + 1)*x", "y^2 - x"));
    expect([algebra.dimension, rank(traceForm(algebra)), solutionCount(algebra)]).toEqual([
      14, 9, 9,
    ]);
    expect(realSolutionCount(algebra)).toBe(3);
    expect(realSolutionCount(algebra, { positive: plane.parse("y") })).toBe(1);
    expect(realSolutionCount(algebra, { positive: plane.parse("1 - y") })).toBe(2);
    const modular = basisOf(polynomialRing(GF(7), ["x"]), "x");
    expect(() => realSolutionCount(modular as never)).toThrow(failure("invalid-argument"));
  });

  test("rejects a form that joins two multiple points", () => {
    const basis = basisOf(plane, "x^2*(x - 1)^2", "y^2");
    expect(univariateRepresentation(basis, { linearForm: [QQ.zero, QQ.one] })).toBeUndefined();
    expect(univariateRepresentation(basis)?.linearForm).toEqual([QQ.one, QQ.zero]);
  });

  test("finds all points where no linear form separates", () => {
    const ring = polynomialRing(GF(2), ["x", "y", "z"]);
    const basis = basisOf(ring, "x^4 + x", "y^8 + y", "z^4 + z^2");
    expect(univariateRepresentation(basis)).toBeUndefined();
    const sizes = solutionOrbits(basis).map(({ modulus, multiplicity }) => [
      modulus.length - 1,
      multiplicity,
    ]);
    const repeated = (size: number, count: number) => new Array(count).fill([size, 2]);
    expect(sizes).toEqual([
      ...repeated(1, 8),
      ...repeated(2, 4),
      ...repeated(3, 8),
      ...repeated(6, 4),
    ]);
  });

  test("counts inseparable solutions once", () => {
    const ring = polynomialRing(rationalFunctionField(GF(3), "t"), ["x", "y"]);
    const basis = basisOf(ring, "x^3 - t", "(y^3 - t)*(y^2 - t)");
    expect(solutionCount(basis)).toBe(3);
    expect(separatesSolutions(basis, ring.variable("y"))).toBe(true);
    expect(separatesSolutions(basis, ring.variable("x"))).toBe(false);
    expect(univariateRepresentation(basis)).toBeUndefined();
    expect(() => radical(basis)).toThrow(failure("unsupported"));
    expect(isRadical(basisOf(ring, "x^3 - t", "y^2 - t"))).toBe(true);
  });

  test("refuses a dense matrix that memory cannot hold", () => {
    const algebra = quotientAlgebra(basisOf(plane, "x^9000", "y"));
    const matrix = () => algebra.multiplicationMatrix(plane.variable("x"));
    expect(matrix).toThrow(failure("out-of-memory"));
  });

  test("obeys the deadline", () => {
    expect(() => radical(basisOf(plane, "x", "y"), { deadline: 0 })).toThrow(failure("timeout"));
    const basis = basisOf(plane, "x^40 - y - 1", "y^40 - x - 3");
    const work = () =>
      withRun({ deadline: Date.now() + 20 }, () => univariateRepresentation(basis));
    expect(work).toThrow(failure("timeout"));
  });
});

describe("over QQ, lifting from primes", () => {
  const space = polynomialRing(QQ, ["x", "y", "z"]);
  const fat = ["(x^2 - 3/7)^2*(x - 1000003)", "(y - x)^2*(5*y + 1)", "z^2 - x*z"];
  function summary<T>(basis: GroebnerBasis<T>) {
    const bases = primaryDecomposition(basis).flatMap(({ prime, primary }) => [prime, primary]);
    const certainties = new Set(bases.map(({ certainty }) => certainty));
    return { ideals: [radical(basis), ...bases].map(String), certainties };
  }

  test.each([
    ["multiple points that are not curvilinear", space, fat],
    ["another ordering", space.withOrdering(lex), fat],
    ["simple points", space, ["x^3 - 2", "y^3 - 2", "z^2 - x*y"]],
    ["one component", plane, ["(x^3 - y - 2)^2", "(y^2 - x - 3)^2"]],
    ["a maximal ideal", plane, ["x^5 - y - 1", "y^4 - 2*x - 3"]],
  ])("gives what exact splitting proves, for %s", (_, ring, texts) => {
    const basis = basisOf(ring, ...texts);
    const proved = withRun({ certify: true }, () => summary(basis));
    const lifted = summary(basis);
    expect(lifted).toEqual({ ...proved, certainties: new Set(["probabilistic"]) });
    expect(proved.certainties).toEqual(new Set(["proved"]));
  });

  test("survives first primes that make points meet or divide a denominator", () => {
    for (const last of ["y*(y - 1073741827)^2*(y + 1)", "y*(1073741827*y - 1)^2*(y + 1)"]) {
      const basis = basisOf(plane, "x^3*(x^2 - y - 2)", last);
      const proved = withRun({ certify: true }, () => summary(basis));
      expect(withRun({ randomSource: startingWithOnePrime }, () => summary(basis)).ideals).toEqual(
        proved.ideals,
      );
    }
  });
});

describe("local structure", () => {
  const origin = [QQ.zero, QQ.zero];

  test("at conjugate points", () => {
    const basis = basisOf(plane, "(x^2 - 2)^2", "(x^2 - 2)*y", "y^2");
    const [prime] = maximalIdeals(basis);
    expect(localStructure(basis, prime)).toMatchObject({
      multiplicity: 3,
      embeddingDimension: 2,
      socleDimension: 2,
    });
    expect(() => localStructure(basis, basis)).toThrow(failure("invalid-argument"));
  });

  test("only at solutions", () => {
    const basis = basisOf(plane, "x - 1", "y");
    expect(multiplicityAt(basis, origin)).toBe(0);
    expect(() => dualSpace(basis, origin)).toThrow(/\(0, 0\) is not a solution/);
    expect(() => dualSpace(basis, [1, 0] as never)).toThrow(/not an element of QQ/);
    expect(() => localStructure(basis, [QQ.one])).toThrow(/2 coordinates/);
  });

  test("needs divided powers from the order p on", () => {
    const basis = basisOf(polynomialRing(GF(2), ["x"]), "x^3");
    expect(() => dualSpace(basis, [0])).toThrow(/dividedPowers/);
    expect(dualSpace(basis, [0], { dividedPowers: true }).join()).toBe("1,dx,dx^2");
  });

  test("conditions that are not closed define no ideal", () => {
    const operators = ["1", "dx^2"].map((text) => operatorRing(plane).parse(text));
    expect(() => vanishingIdeal(plane, [origin, { point: origin, operators }])).toThrow(/Point 2/);
  });
});

describe("interpolation", () => {
  const ring = plane.withOrdering(lex);
  const points = [
    [0, 0],
    [1, 0],
    [0, 1],
    [2, 3],
  ].map((point) => point.map((x) => rational(x)));

  test("separators are 1 at one point and 0 at the others", () => {
    const table = separators(ring, points).map((f) => points.map((point) => f.evaluate(point)));
    expect(table).toEqual(points.map((_, j) => points.map((_, k) => rational(Number(j === k)))));
    expect(() => separators(ring, [points[0], points[0]])).toThrow(failure("invalid-argument"));
  });

  test("takes prescribed values and derivatives", () => {
    const operators = ["1", "dx", "dx^2"].map((text) => operatorRing(ring).parse(text));
    const values = [2, 3, 5, 7].map((n) => rational(n));
    const f = interpolate(ring, [points[3], { point: points[1], operators }], values);
    const jet = [f, f.derivative("x"), f.derivative("x").derivative("x")];
    expect([f.evaluate(points[3]), ...jet.map((g) => g.evaluate(points[1]))]).toEqual(values);
    expect(() => interpolate(ring, [points[0], points[0]], values.slice(2))).toThrow(
      /No polynomial/,
    );
    expect(() => interpolate(ring, points, [])).toThrow(failure("mismatch"));
  });

  test("many rational points give a proved basis, also if the guiding prime is unlucky", () => {
    const many = Array.from({ length: 14 }, (_, k) => [rational(k * k, 3), rational(2 ** k % 11)]);
    many.push([rational(1073741827), rational(1)], [rational(1, 1073741827), rational(5)]);
    const basis = vanishingIdeal(plane, many);
    expect([basis.degree, basis.certainty]).toEqual([16n, "proved"]);
    expect(basis.polynomials.every((f) => many.every((p) => QQ.isZero(f.evaluate(p))))).toBe(true);
    const unlucky = { randomSource: startingWithOnePrime };
    expect(`${withRun(unlucky, () => vanishingIdeal(plane, many))}`).toBe(`${basis}`);
  });

  test("no points give the unit ideal", () => {
    expect(`${vanishingIdeal(ring, [])}`).toBe("[1]");
  });

  test("functionals give the ideal that is their kernel", () => {
    const at = points.map(
      (point) => (m: readonly number[]) => ring.term(QQ.one, m).evaluate(point),
    );
    expect(`${idealOfFunctionals(ring, at)}`).toBe(`${vanishingIdeal(ring, points)}`);
    const sum = (m: readonly number[]) => QQ.add(at[0](m), at[1](m));
    expect(() => idealOfFunctionals(ring, [sum])).toThrow(/no ideal/);
  });
});
