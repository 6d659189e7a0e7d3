import { describe, expect, test } from "@jest/globals";
import type { Executor } from "@nullstelle/core";
import { GF, QQ, type Field } from "@nullstelle/fields";
import { parseField } from "@nullstelle/formats";
import { lex } from "@nullstelle/orderings";
import { polynomialRing } from "@nullstelle/polynomials";
import { textbookCases } from "@nullstelle/testing";
import { knownIdeals } from "@nullstelle/testing/known-points";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { solve, solveAsync, toJson, type SolveOptions } from "../src/index.js";
import { jobKinds } from "../src/internal.js";
import { complex, exact, expectCertified, expectContains, listed } from "./checks.js";

const trap = (name: string): Buffer => readFileSync(new URL(`traps/${name}`, import.meta.url));
const traps = JSON.parse(trap("answers.json").toString()) as Record<string, object>;
const failure = (code: string): unknown => expect.objectContaining({ code });
const Wide = Decimal.clone({ precision: 120 });

const katsura5 = [
  "a + 2b + 2c + 2d + 2e = 1",
  "a^2 + 2b^2 + 2c^2 + 2d^2 + 2e^2 = a",
  "2a*b + 2b*c + 2c*d + 2d*e = b",
  "2a*c + b^2 + 2b*d + 2c*e = c",
  "2a*d + 2b*c + 2b*e = d",
];

describe("known answers", () => {
  test.each(Object.entries(traps))("%s", (name, answer) => {
    const result = solve(trap(name), { digits: 30, exact: false });
    expect({ ...toJson(result), kind: "" }).toMatchObject({
      ...answer,
      kind: "",
    });
    if (result.kind !== "finite") return;
    if (result.domain === "complex") return expectCertified(result, 30);
    const { solutions, orbits, count, system } = exact(result);
    expect(solutions.length + orbits.reduce((sum, { size }) => sum + size, 0)).toBe(count);
    for (const point of [...solutions, ...orbits]) {
      for (const f of system.equations) expect(String(point.evaluate(f))).toBe("0");
    }
  });

  test.each(textbookCases("solve"))("$id", ({ field, variables, input, expected }) => {
    const json = toJson(solve(input.generators as string[], { field, variables, exact: false }));
    expect([json.degree, json.count]).toEqual([expected.dimension, expected.solutionCount]);
    const rational = json.solutions
      ?.map(({ coordinates, multiplicity }) => ({
        point: coordinates.map((x) => x.exact),
        multiplicity,
      }))
      .filter(({ point }) => !point.includes(undefined));
    expect(new Set(rational)).toEqual(new Set(expected.rationalSolutions as object[]));
  });

  const fields = ["QQ", "GF(2)", "GF(5)", "GF(65521)", "GF(18446744073709551629)", "GF(3^2)"];
  test.each(fields)("points and multiplicities come back over %s", (name) => {
    const field: Field<unknown> = parseField(name);
    const ring = polynomialRing(field, ["x", "y", "z"]);
    const property = fc.property(knownIdeals(ring, 5), ({ basis, conditions }) => {
      // Mixing the basis hides it from the engine without changing the ideal.
      const equations = basis.polynomials.map((f, k, all) =>
        k === 0 ? f : f.add(all[k - 1].multiply(ring.variable(k % 3))),
      );
      const points = conditions.map(
        ({ point, operators: { length } }) =>
          point.map((x) => field.format(x)).join(", ") + (length > 1 ? ` ×${length}` : ""),
      );
      expect(listed(solve(equations)).sort()).toEqual(points.sort());
    });
    fc.assert(property, { numRuns: name === "QQ" ? 30 : 10 });
  });

  test("irrational points with multiplicities, on the modular path", () => {
    const result = complex(
      solve(["(x^2-2)^3*(x^2+1)*(x-3)^2", "(y-x)^2*(y^2-5)^3"], { digits: 50 }),
    );
    expect(result).toMatchObject({
      degree: 80,
      count: 15,
      realCount: 9,
      certainty: "probabilistic",
    });
    expectCertified(result, 50);
    expect(listed(result).slice(0, 2)).toEqual(["-sqrt(2), -sqrt(5) ×9", "-sqrt(2), -sqrt(2) ×6"]);
    expectContains(result.solutions[0].coordinates[1], Wide.sqrt(5).neg());
  });
});

describe("the answer", () => {
  test("has the documented JSON form", () => {
    const json = toJson(solve(["(x^2 - 2)^2", "2y = 1"], { exact: false }));
    const half = { re: "0.5", im: "0", radius: "0", exact: "1/2" };
    expect(json).toEqual({
      ...{ format: 1, field: "QQ", variables: ["x", "y"], certainty: "proved" },
      ...{ dimension: 0, degree: 4, count: 2, realCount: 2 },
      solutions: ["-1.414213562373095", "1.414213562373095"].map((re) => ({
        multiplicity: 2,
        real: true,
        coordinates: [{ re, im: "0", radius: expect.any(String) }, half],
      })),
    });
  });

  test("with `real` lists the real solutions and counts all", () => {
    const result = solve(["x^4 = 1", "y = x + 1"], { real: true });
    expect(result).toMatchObject({ count: 4, realCount: 2 });
    expect(listed(result)).toEqual(["-1, 0", "1, 2"]);
    expect(solve(["x^2 + 1"], { real: true })).toMatchObject({ kind: "finite", solutions: [] });
  });

  test("names free variables", () => {
    const result = solve(["x^2 = 3", "z^2 = x"], { variables: ["x", "y", "z"] });
    expect(result).toMatchObject({ kind: "infinite", dimension: 1, independent: ["y"] });
    expect(solve(["x = x"])).toMatchObject({ dimension: 1, certainty: "proved" });
  });

  test.each([
    ["QQ", ["x^2 = 2", "y^2 = 3", "z = x*y/5"], 4],
    ["QQ", katsura5, 16],
    ["QQ", ["x^3 = x", "y^2 = x + 3", "x != 0"], 4],
    ["GF(101)", ["(x^2 - 2)^2", "y^2 = 3"], 4],
    ["QQ(t)", ["x^2 = t", "y = x + 1"], 2],
  ])("has a parametrization over %s that solves %j", (field, equations, count) => {
    const result = solve(equations, { field, parametrization: true });
    if (result.kind !== "finite" || !result.parametrization) throw new Error("It is missing.");
    const { linearForm, polynomial, denominator, numerators } = result.parametrization;
    expect(polynomial.degree()).toBe(count);
    const [t] = polynomial.ring.variables;
    const { ring } = result.system;
    const points = [
      polynomial.toString(),
      ...numerators.map((g, k) => `(${denominator})*${ring.variables[k]} = ${g}`),
    ];
    const checks = [...result.system.equations.map(String), `${linearForm} = ${t}`];
    expect(solve([...points, ...checks], { field })).toMatchObject({ count });
  });

  test("does not depend on the ring's ordering", () => {
    const ring = polynomialRing(QQ, ["x", "y"], lex);
    const result = complex(solve([ring.parse("x - y^2"), ring.parse("y^2 - 4")]));
    expect(listed(result)).toEqual(["4, -2", "4, 2"]);
    expect(result.solutions[0].sign(ring.parse("x + y^3"))).toBe(-1);
  });

  test("is the same from an executor that sees only plain jobs", async () => {
    const used = new Set<string>();
    const executor: Executor = {
      parallelism: 3,
      run({ kind, shared, jobs }) {
        used.add(kind);
        const work = jobKinds.find(({ name }) => name === kind)?.prepare(shared as never);
        return Promise.resolve(jobs.map((job) => work?.(job as never)));
      },
    };
    const options = { seed: 5, exact: false, parametrization: true };
    const result = await solveAsync(katsura5, { ...options, executor });
    expect(used).toContain("representation");
    expect(toJson(result)).toEqual(toJson(solve(katsura5, options)));
  });
});

describe("exact coordinates", () => {
  test.each([
    ["x^2 - x - 1", ["(1 - sqrt(5))/2", "(1 + sqrt(5))/2"]],
    ["x^2 + 2x + 13", ["-1 - 2*sqrt(3)*i", "-1 + 2*sqrt(3)*i"]],
    ["4x^2 + 9", ["-3*i/2", "3*i/2"]],
    ["8x^2 = 1", ["-sqrt(2)/4", "sqrt(2)/4"]],
    ["x^2 = 3*1000003^2", ["-1000003*sqrt(3)", "1000003*sqrt(3)"]],
  ])("%s has closed forms", (equation, forms) => {
    expect(listed(solve([equation]))).toEqual(forms);
  });

  test("roots that agree to sixty digits get the right factor and sign", () => {
    const result = complex(solve(["(x^2 - 2)*(x^2 - 2 - 1/10^60)", "y^2 = 3"]));
    for (const solution of result.solutions) {
      expect(solution.sign(String(solution.coordinates[0].minimalPolynomial))).toBe(0);
    }
    expect(listed(solve(["(x - 1)^2 = 2/10^120"]))[0]).toContain(" - sqrt(2)");
  });

  test("minimal polynomials come on demand for larger systems, and vanish", () => {
    const equations = ["(x^3 - 2)*(x^2 - 2)", "y^4 = x + 1"];
    expect(complex(solve(equations)).solutions[0].coordinates[0].minimalPolynomial).toBeUndefined();
    const { solutions } = complex(solve(equations, { exact: true }));
    const found = new Set(
      solutions.flatMap((s) => s.coordinates.map((x) => `${x.minimalPolynomial}`)),
    );
    expect(found).toEqual(
      new Set(["x^3 - 2", "x^2 - 2", "y^8 - 2*y^4 - 1", "y^12 - 3*y^8 + 3*y^4 - 3"]),
    );
    for (const solution of solutions) {
      for (const { minimalPolynomial } of solution.coordinates) {
        expect(String(solution.evaluate(String(minimalPolynomial)))).toBe("0");
      }
    }
  });
});

describe("other fields", () => {
  test("a prime field has points and orbits", () => {
    const json = toJson(solve(["(x^2 + 1)*(x - 3)^2", "y = 2x + 1"], { field: GF(7) }));
    expect(json).toMatchObject({ degree: 4, count: 3, orbits: [{ size: 2, multiplicity: 1 }] });
    expect(json.solutions).toEqual([
      { multiplicity: 2, coordinates: [{ exact: "3" }, { exact: "0" }] },
    ]);
  });

  test("orbits over a field with no separating form", () => {
    const result = exact(
      solve(["x^4 + x", "y^4 + y", "z^2 + z"], { field: "GF(2)", parametrization: true }),
    );
    expect([result.solutions.length, result.orbits.length, result.count]).toEqual([8, 12, 32]);
    expect(result.parametrization).toBeUndefined();
  });

  test("a number field has points and orbits", () => {
    const result = exact(solve(["x^4 = 4", "y = x + a"], { field: "QQ[a]/(a^2-2)" }));
    expect(listed(result)).toEqual(["-a, 0", "a, 2*a"]);
    expect(result.orbits.map((orbit) => String(orbit.evaluate("x^2")))).toEqual(["-2"]);
  });

  test("the parameter avoids the field's own names", () => {
    const { orbits } = exact(solve(["x^2 = 3"], { field: "QQ[t]/(t^2-2)" }));
    expect(String(orbits[0].modulus)).toBe("t1^2 - 3");
  });

  test("parameters give generic counts and a basis", () => {
    const json = toJson(solve(["x^2 = t", "(y - x)^2"], { field: "QQ(t)" }));
    expect(json).toMatchObject({ degree: 4, count: 2, basis: expect.arrayContaining(["x^2 - t"]) });
    expect(solve(["x^2 = t"], { field: "GF(2)(t)" })).toMatchObject({ degree: 2, count: 1 });
  });

  test("the imaginary unit gives certified digits, without the conjugates", () => {
    const result = complex(solve("2\nx^2 - 2*i*x - 3;\ny - I*x;", { digits: 40 }));
    expectCertified(result, 40);
    expect(result).toMatchObject({ count: 2, realCount: 0, variables: ["x", "y"] });
    expectContains(result.solutions[1].coordinates[0], Wide.sqrt(2), 1);
    expectContains(result.solutions[1].coordinates[1], -1, Wide.sqrt(2));
  });

  test("with the imaginary unit, real solutions are told from nearly real ones", () => {
    const text = "1\n(x^2 - 2)^2*(x - 1)*(x - 1 - 1.0E-40*i)*(x - 3 - 1.0E-40*i);";
    const result = complex(solve(text, { parametrization: true }));
    expectCertified(result, 16);
    expect(listed(result).slice(0, 3)).toEqual(["-sqrt(2) ×2", "1", "sqrt(2) ×2"]);
    expect(result).toMatchObject({ degree: 7, count: 5, realCount: 3 });
    expect(result.parametrization?.polynomial.degree()).toBe(5);
    expectContains(result.solutions[2].evaluate("i*x + 1"), 1, Wide.sqrt(2));
    expect(() => result.solutions[2].sign("i*x")).toThrow(failure("invalid-argument"));
    expect(listed(solve(text, { real: true }))).toHaveLength(3);
    expect(solve("1 2\nx*y - i;")).toMatchObject({ dimension: 1 });
  });
});

describe("more than equations", () => {
  test.each([
    [["y = 2/x", "x^2*y = x*y"], ["1, 2"]],
    [["(x^2 - 1)/(x - 1) = 0"], ["-1"]],
    [["x*y = 0", "x*(x - 1)^2 = 0", "x != 0"], ["1, 0 ×2"]],
    [["x*y = 0", "x*(x - 1) = 0", "x > 0"], ["1, 0"]],
    [["x*y = 0", "x*y^2 != 0"], []],
    [
      ["x^4 = 4", "x^2 != 2"],
      ["-sqrt(2)*i", "sqrt(2)*i"],
    ],
    [["x^4 = 4", "x^2 >= 2", "x <= 0"], ["-sqrt(2)"]],
    [["x^4 = 4", "x^2 > 2"], []],
    [["x^2 = 2", "x > 1.41421356237309504880168872420969807856967187537694"], ["sqrt(2)"]],
    [["x^2 = 2", "x > 1.41421356237309504880168872420969807856967187537695"], []],
    [["x^2 = 4", "1/x < 0"], ["-2"]],
    [["x = y", "1 < 0"], []],
  ])("%j", (equations, solutions) => {
    const result = solve(equations);
    expect(listed(result)).toEqual(solutions);
    expect(result).toMatchObject({ count: solutions.length, certainty: "proved" });
  });

  test("excluded zeros count also when only real solutions are listed", () => {
    expect(solve(["x^6 = 1", "x^3 != -1"], { real: true })).toMatchObject({
      count: 3,
      realCount: 1,
    });
  });

  test("zeros are excluded over other fields, and from infinite sets", () => {
    expect(listed(solve(["x*y = 0", "x^3 = x", "x != 0"], { field: "GF(5)" }))).toEqual([
      "1, 0",
      "4, 0",
    ]);
    const line = solve(["x*y = 0", "x*z = 0", "x != 0", "x >= 1"]);
    expect(toJson(line)).toMatchObject({
      dimension: 1,
      independent: ["x"],
      undecided: ["x - 1 >= 0"],
    });
  });

  test("a solution evaluates, decides signs and refines", () => {
    const [, solution, nonReal] = complex(solve(["x^4 = 4", "y = x + 1"])).solutions;
    expect(String(solution.evaluate("x^2/3"))).toBe("2/3");
    expectContains(solution.evaluate("x*y", { digits: 90 }), Wide.sqrt(2).plus(2));
    expect(["x^2 - 2", "y - 2.4142135623730950488", "-x"].map((f) => solution.sign(f))).toEqual([
      0, 1, -1,
    ]);
    const [x] = solution.refine(100).coordinates;
    expectContains(x, Wide.sqrt(2));
    expect([x.radius.lt("1e-98"), x.closedForm]).toEqual([true, "sqrt(2)"]);
    expect(() => nonReal.sign("x")).toThrow(failure("invalid-argument"));
    expect(() => solution.refine(0)).toThrow(failure("invalid-argument"));
    expect(() => solution.evaluate("z")).toThrow(failure("syntax"));
  });

  test.each<[string[], SolveOptions]>([
    [["x^2 + y^2 + z^2 = 1", "x > 1/2"], {}],
    [["y = x^2", "x > 100"], {}],
    [["x^2 + y^2 = -1"], {}],
    [["x*y = 1", "x != 1"], { field: "GF(11)" }],
    [["x*y = t"], { field: "QQ(t)" }],
  ])("a sample of %j holds distinct solutions", (equations, options) => {
    const result = solve(equations, { ...options, sample: 4 });
    if (result.kind !== "infinite") throw new Error(result.kind);
    const { sample = [], system, undecided } = result;
    expect(new Set(sample.map((point) => point.coordinates.join())).size).toBe(4);
    for (const point of sample) {
      expect(String(point.evaluate(system.equations[0]))).toBe("0");
      for (const { polynomial } of undecided)
        expect("sign" in point && point.sign(polynomial)).toBe(1);
    }
  });

  test("a real sample of a curve with no real point is empty", () => {
    expect(solve(["x^2 + y^2 = -1"], { sample: true, real: true })).toMatchObject({ sample: [] });
  });
});

describe("refusals", () => {
  test.each<[string[], SolveOptions, string]>([
    [["x^2000000000 - 2"], {}, "solutions"],
    [["x^2000000000 - 2", "y^2000000000 = x"], { field: "GF(7)" }, "solutions"],
    [["x^2000000000 - 2"], { method: "lex" }, "solutions"],
    [["x^2000000000 - 2"], { field: "QQ(t)", certify: true }, "solutions"],
    [["x^3 - 2"], { limits: { solutions: 2 } }, "solutions"],
    [["x^2 - 2"], { digits: 1e9 }, "digits"],
  ])("%j with %j passes the limit %s", (equations, options, limit) => {
    expect(() => solve(equations, options)).toThrow(
      expect.objectContaining({ code: "limit", limit }),
    );
  });

  test.each<[unknown, object]>([
    [["x"], { digits: 1.5 }],
    [["x"], { method: "newton" }],
    [["x"], { sample: 0 }],
    [["x"], { field: "GF(7)", real: true }],
    [["x"], { field: "QQ(t)", method: "lex" }],
    [["0 = 0"], {}],
    [undefined, {}],
    [[1, 2], {}],
    [[polynomialRing(QQ, ["x"]).one], { field: "GF(7)" }],
  ])("%s with %j is an invalid argument", (input, options) => {
    expect(() => solve(input as string, options)).toThrow(failure("invalid-argument"));
  });

  test("a stop in any phase leaves the library working", () => {
    const equations = ["x^7 = 2", "y^2 = x + 1", "x != 1"];
    const phases = new Set<string>();
    const expected = toJson(
      solve(equations, { exact: true, onProgress: ({ phase }) => phases.add(phase) }),
    );
    expect(phases.size).toBeGreaterThan(3);
    for (const stopAt of phases) {
      const controller = new AbortController();
      const options: SolveOptions = {
        exact: true,
        signal: controller.signal,
        onProgress: ({ phase }) => phase === stopAt && controller.abort(),
      };
      expect(() => solve(equations, options)).toThrow(failure("aborted"));
    }
    expect(() => solve(equations, { deadline: 0 })).toThrow(failure("timeout"));
    expect(toJson(solve(equations))).toEqual(expected);
  });
});
