import { describe, expect, test } from "@jest/globals";
import { algebraicExtension } from "@nullstelle/factor";
import { GF, QQ, univariate, type Field } from "@nullstelle/fields";
import { polynomialRing, type Polynomial, type PolynomialRing } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import { knownIdeals } from "@nullstelle/testing/known-points";
import { squareSystems } from "@nullstelle/testing/square-systems";
import fc from "fast-check";
import { explainSystem, solve, toJson, type SolveMethod } from "../src/index.js";

const withBasis: SolveMethod[] = ["eigenvalues", "eigenvectors", "lex"];
const all: SolveMethod[] = [...withBasis, "resultant"];
const gaussian = algebraicExtension(QQ, univariate.fromIntegers(QQ, [1, 0, 1]), "i");
const four = algebraicExtension(GF(2), [1, 1, 1], "a");
const fields: Field<unknown>[] = [QQ, GF(2), GF(3), four, GF(32003), gaussian];
const plane = polynomialRing(QQ, ["x", "y"]);

function parseAll<T>(ring: PolynomialRing<T>, texts: readonly string[]): Polynomial<T>[] {
  return texts.map((text) => ring.parse(text));
}

/** Radii depend on the road taken, the digits and exact values do not. */
function answer<T>(equations: readonly Polynomial<T>[], method: SolveMethod): unknown {
  const json = toJson(solve(equations, { method, digits: 12 }));
  return JSON.parse(JSON.stringify(json, (key, value) => (key === "radius" ? undefined : value)));
}

function expectAgreement<T>(equations: readonly Polynomial<T>[], methods: SolveMethod[]): void {
  const expected = answer(equations, "rur");
  for (const method of methods) {
    expect({ method, answer: answer(equations, method) }).toEqual({ method, answer: expected });
  }
}

describe.each(fields.map((field) => ({ field, name: field.name })))("over $name", ({ field }) => {
  const ring = polynomialRing(field, ["x", "y"]);
  const numRuns = field === gaussian ? 3 : 6;

  test("all methods agree on square systems", () => {
    fc.assert(
      fc.property(squareSystems(ring), (equations) => expectAgreement(equations, all)),
      { numRuns },
    );
  });

  test("the methods agree on fat points that share coordinates", () => {
    fc.assert(
      fc.property(knownIdeals(ring), ({ basis }) => expectAgreement(basis.polynomials, withBasis)),
      { numRuns },
    );
  });
});

describe("the methods agree", () => {
  test.each(textbookCases("solve").filter(({ field }) => field === "QQ"))("on $id", (entry) => {
    const ring = polynomialRing(QQ, entry.variables);
    expectAgreement(parseAll(ring, entry.input.generators as string[]), withBasis);
  });

  test.each([
    ["where every matrix is derogatory", ["x^2", "y^2"]],
    ["where a variable is missing from the basis", ["x - 2*y - 1", "y^3 - 2"]],
    ["where conjugate eigenvalues pair off in two ways", ["x^2 - 2", "y^2 - 2"]],
    ["where the solutions are irrational and multiple", ["(x^2 - 2)^2", "(y - x)^2"]],
  ])("%s", (_, texts) => expectAgreement(parseAll(plane, texts), all));

  test("on no solution and on infinitely many", () => {
    expectAgreement(parseAll(plane, ["x*y - 1", "x"]), withBasis);
    expectAgreement(parseAll(plane, ["x*y - 1"]), withBasis);
  });
});

describe("the resultant method says what stops it", () => {
  test.each([
    [["x*y - 1", "x^2 - 4"], /infinity/],
    [["x - 1", "y - 1", "x*y - 1"], /equations/],
  ])("%j", (texts, message) => {
    expect(() => solve(texts, { method: "resultant" })).toThrow(
      expect.objectContaining({ code: "method-failed", message: expect.stringMatching(message) }),
    );
  });
});

describe("explainSystem", () => {
  const texts = (formulas: readonly { text: string }[] = []) => formulas.map(({ text }) => text);

  test("goes from the basis to the eigenvectors", () => {
    const { basis, quotient } = explainSystem(plane, parseAll(plane, ["x^2 - y", "y^2 - 2*y"]));
    expect(texts(basis)).toEqual(["y^2 - 2*y", "x^2 - y"]);
    expect(texts(quotient?.monomials)).toEqual(["1", "y", "x", "x*y"]);
    const [x] = quotient?.maps ?? [];
    expect(x.matrix.map((row) => texts(row).join(" "))).toEqual([
      "0 0 0 0",
      "0 0 1 2",
      "1 0 0 0",
      "0 1 0 0",
    ]);
    expect(x.eigenvalues).toMatchObject([
      { value: { text: "0" }, multiplicity: 2 },
      { factor: { text: "t^2 - 2" }, approximations: ["-1.41421", "1.41421"] },
    ]);
    expect(quotient?.separating).toMatchObject({ element: { text: "x" }, radical: false });
    expect(texts(quotient?.separating?.eigenvector)).toEqual(["1", "t^2", "t", "2*t"]);
    expect(texts(quotient?.separating?.coordinates)).toEqual(["t", "t^2"]);
  });

  test("leaves out what does not exist or is too large to read", () => {
    expect(explainSystem(plane, [plane.one])).toMatchObject({ dimension: -1, independent: [] });
    expect(explainSystem(plane, [plane.parse("x")])).toMatchObject({ independent: ["y"] });
    const large = explainSystem(plane, parseAll(plane, ["x^2", "y^2"]), { largestDegree: 3 });
    expect(large.quotient).toMatchObject({ degree: 4, maps: [] });
    const bits = polynomialRing(GF(2), ["x", "t"]);
    const square = explainSystem(bits, parseAll(bits, ["x^2 + x", "t^2 + t"]));
    expect([square.parameter, square.quotient?.separating]).toEqual(["t_", undefined]);
  });
});
