import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { seededRandom } from "@nullstelle/core/internal";
import { GF, QQ, univariate, type Field } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import { ideal, type GroebnerBasis } from "@nullstelle/groebner";
import {
  bigKernel,
  characteristicPolynomial,
  evaluateAtMatrix,
  identityMatrix,
  matrix,
  minimalPolynomial,
  restrict,
  smallImage,
  span,
  type Matrix,
} from "@nullstelle/linalg";
import { polynomialRing } from "@nullstelle/polynomials";
import { toDense } from "@nullstelle/polynomials/internal";
import { textbookCases } from "@nullstelle/testing";
import {
  commutingFamily,
  eigenfactors,
  eigenspace,
  eigenvalues,
  generalizedEigenspace,
  minimalPolynomialOfImage,
  quotientAlgebra,
} from "../src/index.js";

function reader<T>(field: Field<T>) {
  const ring = polynomialRing(field, ["t"]);
  const dense = (text: unknown): T[] => toDense(ring.parse(text as string), 0);
  const rows = (texts: unknown): T[][] =>
    (texts as string[][]).map((row) => row.map((text) => dense(text)[0] ?? field.zero));
  return { dense, rows };
}

test.each(textbookCases("endomorphism"))(
  "textbook case $id",
  ({ field: name, input, expected }) => {
    const field = parseField(name);
    const { dense, rows } = reader(field);
    const a = matrix(field, rows(input.matrix));
    expect(characteristicPolynomial(a)).toEqual(dense(expected.characteristicPolynomial));
    expect(minimalPolynomial(a)).toEqual(dense(expected.minimalPolynomial));
    expect(bigKernel(a).basis).toEqual(rows(expected.bigKernel));
    expect(smallImage(a).basis).toEqual(rows(expected.smallImage));
    const found = eigenfactors(a).map((entry) => ({
      ...entry,
      eigenspace: eigenspace(a, entry.factor).basis,
      generalizedEigenspace: generalizedEigenspace(a, entry.factor).basis,
    }));
    const wanted = (expected.eigenfactors as Record<string, unknown>[]).map((entry) => ({
      ...entry,
      factor: dense(entry.factor),
      eigenspace: rows(entry.eigenspace),
      generalizedEigenspace: rows(entry.generalizedEigenspace),
    }));
    expect(new Set(found)).toEqual(new Set(wanted));
  },
);

test.each(textbookCases("commutingFamily"))(
  "textbook case $id",
  ({ field: name, variables, input, expected }) => {
    const ring = polynomialRing(parseField(name), variables);
    const { dense, rows } = reader(ring.field);
    const matrices = (input.matrices as unknown[]).map((texts) => matrix(ring.field, rows(texts)));
    if (!expected.commute) {
      expect(() => commutingFamily(ring, matrices)).toThrow(
        "The matrices of x and y (numbers 1 and 2) do not commute.",
      );
      return;
    }
    const family = commutingFamily(ring, matrices);
    const parseAll = (texts: unknown) => (texts as string[]).map((text) => ring.parse(text));
    const textsOf = (basis: GroebnerBasis<unknown>): string[] => basis.polynomials.map(String);
    expect(textsOf(family.relations())).toEqual(parseAll(expected.relations).map(String));
    const element = input.element === undefined ? undefined : ring.parse(input.element as string);
    const found = family
      .components()
      .map(({ maximalIdeal, jointEigenspace, generalizedJointEigenspace }) => ({
        maximalIdeal: textsOf(maximalIdeal),
        kernel: jointEigenspace.basis,
        bigKernel: generalizedJointEigenspace.basis,
        eigenfactor: element && family.eigenfactor(element, maximalIdeal.polynomials),
      }));
    const wanted = (expected.components as Record<string, unknown>[]).map((entry) => ({
      maximalIdeal: parseAll(entry.maximalIdeal).map(String),
      kernel: rows(entry.kernel),
      bigKernel: rows(entry.bigKernel),
      eigenfactor: element && dense(entry.eigenfactor),
    }));
    expect(new Set(found)).toEqual(new Set(wanted));
    if (input.ideal)
      expect(family.kernel(ideal(ring, parseAll(input.ideal))).basis).toEqual(
        rows(expected.idealKernel),
      );
  },
);

/** The block diagonal matrix of a and its transpose, whose space is not cyclic. */
function doubled<T>(a: Matrix<T>): Matrix<T> {
  const zeros = a.rows.map(() => a.field.zero);
  return matrix(a.field, [
    ...a.rows.map((row) => [...row, ...zeros]),
    ...a.transpose().rows.map((row) => [...zeros, ...row]),
  ]);
}

describe.each(["QQ", "GF(2)", "GF(101)", "GF(3^2)", "QQ[a]/(a^2-2)"])("over %s", (name) => {
  const field = parseField(name);
  const ring = polynomialRing(field, ["x", "y"]);

  test("the multiplication maps of an algebra have its ideal as relations, and split the space", () => {
    const property = fc.property(fc.noShrink(fc.nat()), (seed) => {
      const source = seededRandom(seed, "test");
      const c = (): number => source.below(4);
      const generators = [
        `(x - ${c()})^${1 + source.below(2)} * (x^2 - ${c()})`,
        `y^2 - ${c()}*x*y - ${c()}`,
      ];
      const algebra = quotientAlgebra(
        ideal(
          ring,
          generators.map((text) => ring.parse(text)),
        ),
      );
      const family = commutingFamily(
        ring,
        ["x", "y"].map((v) => doubled(algebra.multiplicationMatrix(ring.variable(v)))),
      );
      expect(family.relations().polynomials.map(String)).toEqual(
        algebra.basis.polynomials.map(String),
      );

      const size = 2 * algebra.dimension;
      const f = ring.parse(`x*y + ${c()}*x + y^2`);
      const a = family.evaluate(f);
      expect(a.equals(doubled(algebra.multiplicationMatrix(f)))).toBe(true);
      const components = family.components();
      const vectors = components.flatMap((component) => component.generalizedJointEigenspace.basis);
      expect([vectors.length, span(field, vectors).dimension]).toEqual([size, size]);
      for (const { maximalIdeal, jointEigenspace, generalizedJointEigenspace } of components) {
        expect(family.bigKernel(maximalIdeal).equals(generalizedJointEigenspace)).toBe(true);
        expect(minimalPolynomial(restrict(a, jointEigenspace))).toEqual(
          family.eigenfactor(f, maximalIdeal),
        );
      }

      for (const { factor, multiplicity, index } of eigenfactors(a)) {
        const space = generalizedEigenspace(a, factor);
        expect(space.dimension).toBe(multiplicity * (factor.length - 1));
        expect(minimalPolynomial(restrict(a, space))).toEqual(
          univariate.power(field, factor, index),
        );
        expect(minimalPolynomial(restrict(a, eigenspace(a, factor)))).toEqual(factor);
      }
      const g = univariate.fromIntegers(field, [c(), c(), c(), 1]);
      expect(minimalPolynomialOfImage(field, minimalPolynomial(a), g)).toEqual(
        minimalPolynomial(evaluateAtMatrix(g, a)),
      );
    });
    fc.assert(property, { numRuns: 3 });
  });
});

test("eigenvalues are those in the field", () => {
  const rotation = (p: number) =>
    matrix(GF(p), [
      [0, p - 1],
      [1, 0],
    ]);
  expect(eigenvalues(rotation(7))).toEqual([]);
  expect(eigenvalues(rotation(5))).toEqual([
    { value: 2, multiplicity: 1 },
    { value: 3, multiplicity: 1 },
  ]);
  expect(eigenvalues(rotation(2))).toEqual([{ value: 1, multiplicity: 2 }]);
});

test("a family on the zero space has no maximal ideal", () => {
  const family = commutingFamily(polynomialRing(QQ, ["x"]), [identityMatrix(QQ, 0)]);
  expect(family.relations().polynomials.map(String)).toEqual(["1"]);
  expect(family.components()).toEqual([]);
});

test("bad families and ideals are refused", () => {
  const refuses = (code: string, action: () => unknown): void =>
    expect(action).toThrow(expect.objectContaining({ code }));
  const ring = polynomialRing(GF(7), ["x", "y"]);
  const [a, one] = [
    matrix(GF(7), [
      [1, 0],
      [0, 2],
    ]),
    identityMatrix(GF(7), 2),
  ];
  refuses("invalid-argument", () => commutingFamily(ring, [a]));
  refuses("invalid-argument", () => commutingFamily(ring, [a.rows, a.rows] as never));
  refuses("mismatch", () => commutingFamily(ring, [a, identityMatrix(GF(7), 3)]));
  refuses("mismatch", () => commutingFamily(ring, [a, identityMatrix(GF(5), 2)]));
  const family = commutingFamily(ring, [a, one]);
  const x = ring.variable("x");
  expect(family.eigenfactor(x, [ring.parse("x - 2")])).toEqual([5, 1]);
  refuses("invalid-argument", () => family.eigenfactor(x, [ring.parse("y - 1")]));
  refuses("invalid-argument", () => family.eigenfactor(x, [ring.parse("x - 3")]));
  refuses("mismatch", () => family.kernel([polynomialRing(GF(7), ["z"]).variable("z")]));
  refuses("invalid-argument", () => eigenspace(a, 2 as never));
});
