import { describe, expect, test } from "@jest/globals";
import { seededRandom } from "@nullstelle/core/internal";
import { extensionField, GF, QQ, univariate, type Field } from "@nullstelle/fields";
import { groebnerBasis } from "@nullstelle/groebner";
import { determinantOverRing } from "@nullstelle/linalg";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { monomialDegree } from "@nullstelle/polynomials/internal";
import { textbookCases } from "@nullstelle/testing";
import { failsWith } from "@nullstelle/testing/checks";
import {
  discriminant,
  macaulayAlgebra,
  macaulayMatrix,
  macaulayResultant,
  sylvesterMatrix,
  sylvesterResultant,
  uResultant,
} from "../src/index.js";
import { monomialsUpTo } from "../src/monomials.js";

const source = seededRandom(1, "resultants");
const parseAll = <T>(ring: PolynomialRing<T>, texts: string[]): Polynomial<T>[] =>
  texts.map((text) => ring.parse(text));

/** About a third of the terms are missing, so that minors and leading coefficients do vanish. */
function randomPolynomial<T>(ring: PolynomialRing<T>, degree: number): Polynomial<T> {
  for (;;) {
    const f = ring.fromTerms(
      monomialsUpTo(ring.variables.length, degree).map((monomial) => ({
        coefficient: ring.field.fromInteger(source.below(3) === 0 ? 0 : source.below(9) - 4),
        monomial,
      })),
    );
    if (f.degree() === degree) return f;
  }
}

test.each(textbookCases("resultant"))("$id", ({ variables, input, expected }) => {
  const ring = polynomialRing(QQ, [...variables, ...(input.parameters as string[])]);
  const polynomials = parseAll(ring, input.polynomials as string[]);
  expect(macaulayResultant(ring, polynomials, { variables }).toString()).toBe(
    ring.parse(expected.resultant as string).toString(),
  );
  const leadingForms = polynomials
    .slice(1)
    .map((f) =>
      ring.fromTerms(f.terms().filter((term) => monomialDegree(term.monomial) === f.degree())),
    );
  expect(macaulayResultant(ring, leadingForms, { variables }).toString()).toBe(
    expected.leadingFormsResultant,
  );
});

const sqrt2 = extensionField(QQ, univariate.fromIntegers(QQ, [-2, 0, 1]));
describe.each([QQ, GF(2), GF(3), GF(65521), sqrt2] as Field<unknown>[])("over $name", (field) => {
  const ring = polynomialRing(field, ["x", "y"]);

  test("Sylvester's resultant is the determinant of his matrix", () => {
    for (const [m, n] of [
      [1, 1],
      [1, 3],
      [2, 3],
      [3, 5],
      [4, 4],
      [5, 3],
    ]) {
      const [f, g] = [
        randomPolynomial(ring, m),
        randomPolynomial(ring, n).multiply(ring.parse("x*y + 1")),
      ];
      for (const variable of ["x", "y"]) {
        const expected = determinantOverRing(ring, sylvesterMatrix(f, g, variable));
        expect(sylvesterResultant(f, g, variable).toString()).toBe(expected.toString());
      }
    }
  });

  test("the discriminant is the product of the squared differences of the roots", () => {
    const roots = parseAll(ring, ["0", "1", "y", "y^2", "y + 1", "y^2 + y"]);
    const lead = ring.parse("y + 1");
    for (let n = 1; n <= roots.length; n++) {
      const chosen = roots.slice(0, n);
      const f = chosen.reduce((all, root) => all.multiply(ring.variable("x").subtract(root)), lead);
      const squares = chosen.flatMap((a, i) =>
        chosen.slice(0, i).map((b) => a.subtract(b).power(2)),
      );
      const expected = squares.reduce((a, b) => a.multiply(b), lead.power(2 * n - 2));
      expect(discriminant(f, "x").toString()).toBe(expected.toString());
    }
  });

  test("Macaulay's resultant is multiplicative, and for linear forms the determinant", () => {
    for (let round = 0; round < 8; round++) {
      const [f, g, h, k] = [1, 2, 2, 1].map((degree) => randomPolynomial(ring, degree));
      const resultant = (...list: Polynomial<unknown>[]): Polynomial<unknown> =>
        macaulayResultant(ring, list);
      expect(resultant(g, f.multiply(k), h).toString()).toBe(
        resultant(g, f, h)
          .multiply(resultant(g, k, h))
          .toString(),
      );
      const lines = [f, k, randomPolynomial(ring, 1)];
      const rows = lines.map((line) =>
        [
          [0, 0],
          [1, 0],
          [0, 1],
        ].map((monomial) => line.coefficient(monomial)),
      );
      expect(resultant(...lines).leadingCoefficient).toEqual(determinantOverRing(field, rows));
    }
  });

  test("the matrices describe the quotient, unless there are solutions at infinity", () => {
    const space = polynomialRing(field, ["x", "y", "z"]);
    let solved = 0;
    for (let round = 0; round < 10; round++) {
      const equations = [2, 1, 2].map((degree) => randomPolynomial(space, degree));
      const basis = groebnerBasis(equations);
      if (basis.dimension !== 0 || Number(basis.degree) !== 4) {
        expect(() => macaulayAlgebra(space, equations)).toThrow("solutions at infinity");
        continue;
      }
      const algebra = macaulayAlgebra(space, equations);
      const monomials = algebra.monomials.map((monomial) => space.term(field.one, monomial));
      expect(monomials).toHaveLength(4);
      const f = randomPolynomial(space, 2);
      monomials.forEach((monomial, j) => {
        const column = algebra.multiplicationMatrix(f).column(j);
        const rest = column.reduce<Polynomial<unknown>>(
          (sum, c, i) => sum.subtract(monomials[i].scale(c)),
          f.multiply(monomial),
        );
        expect(basis.normalForm(rest).isZero()).toBe(true);
      });
      expect([algebra.contains(f.multiply(equations[1])), algebra.contains(space.one)]).toEqual([
        true,
        false,
      ]);
      solved++;
    }
    expect(solved).toBeGreaterThan(0);
  });

  test("the u-resultant is Macaulay's with a generic linear form", () => {
    const wide = polynomialRing(field, ["x", "y", "u0", "u1", "u2"]);
    for (let round = 0; round < 3; round++) {
      const equations = [2, 2].map((degree) => randomPolynomial(ring, degree));
      const all = [wide.parse("u0 + u1*x + u2*y"), ...equations.map((f) => wide.convert(f))];
      expect(uResultant(ring, equations).toString()).toBe(
        macaulayResultant(wide, all, { variables: ["x", "y"] }).toString(),
      );
    }
  });
});

describe("special systems", () => {
  const ring = polynomialRing(QQ, ["x", "y"]);

  test("the u-resultant shows multiplicities and points at infinity", () => {
    const double = uResultant(ring, parseAll(ring, ["y - x^2", "y"]));
    expect(double.monic().toString()).toBe("u0^2");
    const parallel = uResultant(ring, parseAll(ring, ["x*y - 2", "x - 1"]));
    expect(parallel.monic().equals(parallel.ring.parse("(u0 + u1 + 2*u2)*u2"))).toBe(true);
    expect(uResultant(ring, parseAll(ring, ["x*y", "x*(x - 1)"])).isZero()).toBe(true);
    expect(uResultant(polynomialRing(QQ, []), []).toString()).toBe("u0");
  });

  test("the u-resultant over QQ is lifted from primes, also from those that lose terms", () => {
    const wide = polynomialRing(QQ, ["x", "y", "u0", "u1", "u2"]);
    for (const texts of [
      ["x^3 - 1/7*x*y + 10^12", "2147483647*y^2 - 2/3*x - 1"],
      ["x^2*y - 1/2", "2147483647*(x*y + x - 5)"],
    ]) {
      const all = parseAll(wide, ["u0 + u1*x + u2*y", ...texts]);
      const expected = macaulayResultant(wide, all, { variables: ["x", "y"] });
      expect(uResultant(ring, parseAll(ring, texts)).toString()).toBe(expected.toString());
    }
  });

  test("a vanishing minor stops only the Schur complement", () => {
    const equations = parseAll(ring, ["y^2 - 1", "x^3 - y"]);
    const { monomials, schurComplement } = macaulayAlgebra(ring, equations);
    expect([monomials.length, schurComplement]).toEqual([6, false]);
    expect(() => macaulayAlgebra(ring, equations, { allRows: false })).toThrow(/minor/);
    expect(macaulayAlgebra(ring, equations.toReversed()).schurComplement).toBe(true);
  });

  test("many parameters are expanded, also where the minor vanishes", () => {
    const generic = polynomialRing(QQ, ["x", "y", "a", "b", "c", "d", "e", "f"]);
    const polynomials = parseAll(generic, ["a*x^2 + d*x", "b*y^2 + e*y", "c + f*x*y"]);
    const options = { variables: ["x", "y"] };
    const { rows, minor } = macaulayMatrix(generic, polynomials, options);
    expect(
      determinantOverRing(
        generic,
        minor.map((i) => minor.map((j) => rows[i][j])),
      ).isZero(),
    ).toBe(true);
    expect(
      macaulayResultant(generic, polynomials, options).equals(
        generic.parse("a^3*b^3*c^3*(a*b*c + d*e*f)"),
      ),
    ).toBe(true);
  });

  test("constants and zero follow the conventions", () => {
    const [three, f] = parseAll(ring, ["3", "x^2 + y"]);
    expect(sylvesterResultant(three, f).toString()).toBe("9");
    expect(sylvesterResultant(f, ring.zero).toString()).toBe("0");
    expect(macaulayAlgebra(ring, [three, f]).monomials).toEqual([]);
  });

  test("bad input is refused", () => {
    const [f, g] = parseAll(ring, ["x^2 + y", "x^900 + y^900"]);
    expect(() => macaulayResultant(ring, [f])).toThrow(failsWith("invalid-argument"));
    expect(() => macaulayResultant(ring, [g, f])).toThrow("Polynomial 2 is not homogeneous");
    expect(() => macaulayResultant(ring, [f, g, g])).toThrow(failsWith("limit"));
    expect(() => macaulayAlgebra(ring, [f])).toThrow(failsWith("method-failed"));
    expect(() => discriminant(ring.parse("y"), "x")).toThrow(failsWith("invalid-argument"));
    expect(() => sylvesterResultant(f, polynomialRing(QQ, ["x"]).one)).toThrow(
      failsWith("mismatch"),
    );
  });
});
