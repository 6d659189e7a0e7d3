import { describe, expect, test } from "@jest/globals";
import { liftRepresentation, type IntegerRepresentation } from "@nullstelle/algebras/internal";
import { withRun, type RunOptions } from "@nullstelle/core";
import { runSync, seededRandom } from "@nullstelle/core/internal";
import { QQ } from "@nullstelle/fields";
import { polynomialRing } from "@nullstelle/polynomials";
import { PrimeStream } from "../../groebner/src/modular/primes.js";
import { solve, toJson } from "../src/index.js";
import { hasExactlyBezoutNumber } from "../src/proof/bezout.js";
import { pointsSatisfy } from "../src/proof/substitution.js";

/** Makes every stream of primes start at the bottom of its range. */
const rigged: RunOptions = {
  randomSource: (seed, label) =>
    label.startsWith("primes") ? { below: () => 0 } : seededRandom(seed, label),
};

/** The product of the primes that a rigged run draws first. */
const N = withRun(rigged, () => {
  const primes = new PrimeStream("");

  const drawn = [primes.large(), primes.large(), ...Array.from({ length: 6 }, () => primes.fast())];
  return drawn.reduce((product, prime) => product * BigInt(prime), 1n);
});

const ring = polynomialRing(QQ, ["x", "y", "z"]);
const parse = (texts: string[]) => texts.map((text) => ring.parse(text));

describe("with unlucky primes", () => {
  // The redundant equation lifts Bézout's number past the size that is solved without primes.
  const line = ["z - 1", "z^5 - z^4"];
  const cases: [string, string[], object][] = [
    ["looks empty", ["x^2 + y - 1", `x^2 + ${N + 1n}*y - 2`, ...line], { count: 2 }],
    ["looks solvable", ["x^2 - 2", `x^2 - ${N + 2n}`, "y^2 - x", ...line], { dimension: -1 }],
    ["looks infinite", ["x^2 + y^2 - 1", `x^2 + y^2 - 1 + ${N}*(x - y)`, ...line], { count: 2 }],
    ["loses solutions", [`(x^2 + 1)*(${N}*x - 1)`, "y - 3", ...line], { count: 3 }],
    ["merges solutions", [`x^2 - ${N}`, "y^2 - 3", ...line], { degree: 4, count: 4 }],
    ["has other real solutions", [`x^2 + ${N - 2n}`, "y^2 - 3", "z^4 - 5"], { realCount: 0 }],
    ["has other multiplicities", [`x^2*(x - ${N})`, "y - 3", ...line], { degree: 3, count: 2 }],
  ];

  test.each(cases)("a system that %s is answered rightly", (_, equations, answer) => {
    const options = { ...rigged, exact: false, certify: true };
    const json = toJson(solve(equations, options));
    expect(json).toMatchObject({ ...answer, certainty: "proved" });
    expect(json).toEqual(toJson(solve(equations, { exact: false, certify: true })));
  });

  test("a system too large to be proved unasked is fooled, unless it is certified", () => {
    const equations = ["x^2 + y - 1", `x^2 + ${N + 1n}*y - 2`, "z - 1", "(z - 1)*z^70"];
    expect(solve(equations, rigged)).toMatchObject({ kind: "none", certainty: "probabilistic" });
    const certified = solve(equations, { ...rigged, certify: true });
    expect(certified).toMatchObject({ count: 2, certainty: "proved" });
  });

  test("a lift that settles too early is refuted by substitution", () => {
    const equations = parse([`x^2 + ${N - 2n}`, "y^2 - 3", "z^4 - 5"]);
    const lifted = withRun(rigged, () => runSync(liftRepresentation(ring, equations)));
    if (lifted.kind !== "finite") throw new Error(lifted.kind);
    expect(pointsSatisfy(lifted.representation, equations)).toBe(false);
    expect(pointsSatisfy(lifted.representation, parse(["x^2 - 2", "z^4 - 5"]))).toBe(true);
  });

  test("a closed form is right", () => {
    const json = toJson(solve(["y^2 - 2", `x = (${N} + 1)*y`], { ...rigged, exact: true }));
    expect(json.solutions?.[1].coordinates[0].closedForm).toBe(`${N + 1n}*sqrt(2)`);
  });
});

describe("the parts of the proof", () => {
  test("roots that give one point twice are refused", () => {
    // At both roots of t^2 - 1, every coordinate is 2t / 2t = 1.
    const polynomial = [-1n, 0n, 1n];
    const one = { numerator: [0n, 2n], denominator: 1n };
    const twice: IntegerRepresentation = {
      linearForm: [0n, 0n, 1n],
      polynomial,
      coordinates: [one, one, one],
      multiplicities: [{ factor: polynomial, multiplicity: 1 }],
    };
    expect(pointsSatisfy(twice, parse(["x - 1"]))).toBe(false);
    const distinct = { ...twice, coordinates: [one, one, { numerator: [2n], denominator: 1n }] };
    expect(pointsSatisfy(distinct, parse(["x - 1", "z^2 - 1"]))).toBe(true);
  });

  test("a first variable that is the imaginary unit counts as a coefficient", () => {
    const bounds = (f: string, degree: number): boolean =>
      hasExactlyBezoutNumber(ring, parse([f, "y^2 + z^2 - x", "x^2 + 1"]), degree);
    expect(bounds("x*y*z - 1", 8)).toBe(true);
    expect(bounds("y + 2*x*z - 1", 4)).toBe(true);
    expect(bounds("y + x*z - 1", 4)).toBe(false);
  });

  test("Bézout's number is no bound when the equations share a curve", () => {
    expect(hasExactlyBezoutNumber(ring, parse(["x^2 - 1", "y^2 - x", "z"]), 4)).toBe(true);
    expect(hasExactlyBezoutNumber(ring, parse(["x^2 - 1", "y^2 - x", "z"]), 3)).toBe(false);
    expect(hasExactlyBezoutNumber(ring, parse(["x*(x - 1)", "x*(y - 1)", "z"]), 4)).toBe(false);
  });
});

test.each([
  ["QQ", ["x^9 - y - 1", "y^9 - x^2 - 3"], { count: 81 }],
  ["QQ", ["x^8*y - 2", "y^8*x - x - 1"], { count: 64 }],
  ["QQ", ["(x^3 - y)^3", "(y^2 - 2)^4"], { degree: 72, count: 6 }],
  ["QQ", ["x^9*y - 1", "x^10*y^2 - z"], { dimension: 1 }],
  ["QQ", ["x^9*y - 1", "x^10*y^2"], { dimension: -1 }],
  ["GF(32003)", ["x^9 - y - 1", "y^9 - x^2 - 3"], { count: 81 }],
])("certify proves the answer over %s to %j", (field, equations, answer) => {
  expect(solve(equations, { field, certify: true })).toMatchObject({
    ...answer,
    certainty: "proved",
  });
});

test("a small system whose proof needs a long basis is proved only on request", () => {
  const equations = ["w", "x", "y", "z"].map(
    (name, k) => `${name}^2 + ${10n ** 70n + BigInt(k)}*v*(w + ${k}*x - y) + z - 1`,
  );
  expect(solve(equations)).toMatchObject({ dimension: 1, certainty: "probabilistic" });
  expect(solve(equations, { certify: true })).toMatchObject({ dimension: 1, certainty: "proved" });
});
