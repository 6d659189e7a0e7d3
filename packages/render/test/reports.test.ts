import { describe, expect, test } from "@jest/globals";
import { GF } from "@nullstelle/fields";
import { groebnerBasis } from "@nullstelle/groebner";
import { polynomialRing } from "@nullstelle/polynomials";
import { explainSystem, solve, type SolveOptions } from "@nullstelle/solver";
import { basisReport, explanationReport, solutionReport, toLatex, toText } from "../src/index.js";
import type { Report } from "../src/index.js";

function report(system: string, options: SolveOptions = {}): Report {
  return solutionReport(solve(system, options), options);
}

describe("solutions as text", () => {
  test("a table has exact values, aligned signs and multiplicities", () => {
    expect(toText(report("(x + 1)^2*(2*x - 1), y = x")).split("\n")).toEqual([
      "2 solutions (3 with multiplicity), all real (proved).",
      "",
      "  #   x     y    multiplicity",
      "  1  -1    -1    2",
      "  2   1/2   1/2  1",
      "",
    ]);
  });

  test("a table too wide for a terminal becomes records", () => {
    const text = toText(report("x^3 = 2, y = x^2 + 1, z = x + y"));
    expect(text).toMatch(/# 2\n {4}x -0\.6299\d+ - 1\.0911\d+\*i\n {4}y {2}0\.2062/);
    expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(100);
  });

  test.each<[string, SolveOptions, RegExp]>([
    ["x = 1, x = 2", {}, /^No solutions \(proved\)\.\n$/],
    ["x^2 = x + 1", {}, /\(1 \+ sqrt\(5\)\)\/2 ≈ 1\.618033988749895/],
    ["x^2 = -4", {}, /none real.*\n\n.*\n {2}1 {2}-2\*i\n {2}2 {3}2\*i\n$/],
    ["x^3 = 2", { digits: 5 }, /at most 1e-4\.[^]*# 1-3: x\^3 - 2 = 0/],
    ["x^3 = 2", { real: true }, /3 solutions, 1 real.*Only the real ones/],
    ["x^2 = 2", { parametrization: true }, /f\(t\) = t\^2 - 2\n.*\n {2}x = \(4\) \/ f'\(t\)/],
    [
      "x^3 + x",
      { field: "GF(3)" },
      /1 in GF\(3\)[^]*2 conjugate solutions, at the roots of t\^2 \+ 1/,
    ],
    ["x^2 + x, y^2 + y", { field: "GF(2)", parametrization: true }, /no parametrization/],
    ["x^2 = t", { field: "QQ(t)" }, /generic basis is:\n\n {2}x\^2 - t/],
    ["x = y, x > 0", { sample: 2 }, /dimension 1[^]*ignores these[^]*x > 0[^]*A sample/],
  ])("%s with %j", (system, options, expected) => {
    expect(toText(report(system, options))).toMatch(expected);
  });
});

describe("LaTeX", () => {
  test("closed forms, decimals, names and fields are typeset", () => {
    expect(toLatex(report("x1^2 = x1 + 1"))).toMatch(
      /x_\{1\}[^]*\\frac\{1 \+ \\sqrt\{5\}\}\{2\} \\approx/,
    );
    expect(toLatex(report("x^3 = 2e-90"))).toContain("1.259921049894873 \\cdot 10^{-30}");
    expect(toLatex(report("x = 1", { field: "GF(7)" }))).toContain("$\\mathbb{F}_{7}$");
  });

  test("words stay words", () => {
    const words: Report = [{ kind: "paragraph", line: ["\\input{a_b} 5% $x^2$"] }];
    expect(toLatex(words)).toBe(
      "\\textbackslash{}input\\{a\\_b\\} 5\\% \\$x\\textasciicircum{}2\\$\n",
    );
  });
});

test("a basis comes with its dimension and degree", () => {
  const ring = polynomialRing(GF(7), ["x", "y"]);
  const text = (...generators: string[]): string =>
    toText(basisReport(groebnerBasis(generators.map((f) => ring.parse(f)))));
  expect(text("x^2 - y", "y^2")).toMatch(/degree 4\.\n\n {2}y\^2\n {2}x\^2 \+ 6\*y\n$/);
  expect(text("x")).toMatch(/Dimension 1,\swith\sthe\sfree\svariable\sy\./);
  expect(text("x", "x + 1")).toMatch(/unit\sideal/);
});

test.each([
  ["x^2 + y^2 = 3, x*y = 1", 7, /M\(x\) =\n {4}\[ 0 {2}1 {3}3 {2}0 \]/],
  ["x^2, y^2", 7, /further\seigenvectors/],
  ["x^6 = 1, y^6 = 2", 5, /too large to show/],
  ["x*y = 1", 4, /infinitely many monomials/],
  ["x = 1, x = 2", 4, /1 = 0, so/],
])("the steps for %s", (system, steps, expected) => {
  const result = solve(system);
  const { ring, equations } = result.system;
  const explained = explanationReport(explainSystem(ring, equations), solutionReport(result));
  expect(toText(explained)).toMatch(expected);
  expect(toText(explained)).toContain(`${steps}. The solutions`);
  const latex = toLatex(explained);
  expect(latex.match(/\{/g)).toHaveLength(latex.match(/\}/g)?.length ?? 0);
});
