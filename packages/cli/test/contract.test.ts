import { afterAll, describe, expect, test } from "@jest/globals";
import { currentRun } from "@nullstelle/core/internal";
import { commandLine } from "@nullstelle/testing/command-line";
import fc from "fast-check";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { endingOf, fileError } from "../src/failure.js";
import type { Host } from "../src/host.js";
import { jsonPieces } from "../src/output/json.js";
import { ProgressLine } from "../src/run/progress.js";
import { Watchdog } from "../src/run/watchdog.js";
import { given } from "./spawn.js";

const scratch = fs.mkdtempSync(join(tmpdir(), "nullstelle-contract-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const conics = given("x^2 + y^2 = 5", "x*y = 2");

async function json(args: readonly string[], stdin?: string): Promise<Record<string, unknown>> {
  const { status, stdout, stderr } = await commandLine([...args, "--json"], stdin);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout) as Record<string, unknown>;
}

describe("solve", () => {
  test("counts, multiplicities and exact values", async () => {
    const half = { re: "0.5", im: "0", radius: "0", exact: "1/2" };
    const root = (re: RegExp): object => ({ re: expect.stringMatching(re), im: "0" });
    expect(await json(["solve", ...given("x^2 = 2", "(2*y - 1)^2")])).toMatchObject({
      ...{ format: 1, field: "QQ", variables: ["x", "y"], certainty: "proved" },
      ...{ dimension: 0, degree: 4, count: 2, realCount: 2 },
      solutions: [
        { multiplicity: 2, real: true, coordinates: [root(/^-1\.41421356237309/), half] },
        { multiplicity: 2, real: true, coordinates: [root(/^1\.41421356237309/), half] },
      ],
    });
  });

  test("no solutions and infinitely many are answers", async () => {
    const none = await json(["solve", ...given("x = 1", "x = 2")]);
    expect(none).toMatchObject({ dimension: -1, count: 0, realCount: 0 });
    const curve = await json(["solve", ...given("y = x^2"), "--sample-size", "2"]);
    expect(curve).toMatchObject({ dimension: 1, independent: [expect.any(String)] });
    expect(curve.sample).toHaveLength(2);
    expect(curve).not.toHaveProperty("solutions");
  });

  test("each option reaches the solver", async () => {
    const cubic = ["solve", ...given("x^3 = 2"), "--real"];
    const coordinate = { re: expect.stringMatching(/^1\.2599210498948731647672106/) };
    expect(await json([...cubic, "--digits", "30", "--parametrization"])).toMatchObject({
      count: 3,
      solutions: [{ coordinates: [{ ...coordinate, minimalPolynomial: "x^3 - 2" }] }],
      parametrization: { polynomial: "t^3 - 2" },
    });
    expect(JSON.stringify(await json([...cubic, "--no-exact"]))).not.toContain("minimal");
    expect(await json([...cubic, "--explain"])).toHaveProperty("explanation.quotient.degree", 3);
    const finite = await json(["solve", ...given("x^3 + x"), "--field", "GF(3)"]);
    expect(finite).toMatchObject({ field: "GF(3)", orbits: [{ size: 2, modulus: "t^2 + 1" }] });
  });

  test.each(["eigenvalues", "eigenvectors", "lex", "resultant"])("--method %s", async (method) => {
    expect(await json(["solve", ...conics, "--method", method])).toEqual(
      await json(["solve", ...conics]),
    );
  });

  test("a file, standard input and equations give the same", async () => {
    const text = "x,y\n0\nx^2+y^2-5,\nx*y-2\n";
    const file = join(scratch, "conics.ms");
    fs.writeFileSync(file, text);
    const expected = await json(["solve", ...conics]);
    expect(await json(["solve", file])).toEqual(expected);
    expect(await json(["solve", "-"], text)).toEqual(expected);
  });
});

describe("the other commands", () => {
  const fat = given("x^2*(x - 1)", "y");
  test.each<[string[], object]>([
    [["groebner", ...conics], { order: "degrevlex", dimension: 0, degree: 4, certainty: "proved" }],
    [
      ["groebner", ...conics, "--order", "lex"],
      { basis: ["y^4 - 5*y^2 + 4", "x + 1/2*y^3 - 5/2*y"] },
    ],
    [["groebner", ...conics, "--eliminate", "y"], { variables: ["x"], basis: ["x^4 - 5*x^2 + 4"] }],
    [["groebner", ...given("x", "x - 1")], { basis: ["1"], dimension: -1 }],
    [["groebner", ...given("x*y", "x != 0")], { basis: ["y"], dimension: 1, independent: ["x"] }],
    [["groebner", ...given("-x + y"), "--variables", "y, x"], { basis: ["y - x"] }],
    [
      ["factor", ...given("2*x^3 - 2*x^2")],
      {
        unit: "2",
        factors: expect.arrayContaining([
          { factor: "x", multiplicity: 2 },
          { factor: "x - 1", multiplicity: 1 },
        ]),
      },
    ],
    [["factor", ...given("6")], { unit: "6", factors: [] }],
    [
      ["algebra", ...given("x^2 = 2"), "--element", "x + 1"],
      {
        basis: ["1", "x"],
        matrices: {
          x: [
            ["0", "2"],
            ["1", "0"],
          ],
        },
        matrix: [
          ["1", "2"],
          ["1", "1"],
        ],
        characteristicPolynomial: "t^2 - 2*t - 1",
        minimalPolynomial: "t^2 - 2*t - 1",
      },
    ],
    [["radical", ...fat], { basis: ["y", "x^2 - x"] }],
    [
      ["decompose", ...fat],
      {
        components: expect.arrayContaining([
          { prime: ["y", "x"], primary: ["y", "x^2"], residueDegree: 1, degree: 2 },
          { prime: ["y", "x - 1"], primary: ["y", "x - 1"], residueDegree: 1, degree: 1 },
        ]),
      },
    ],
    [["galois", ...given("x^2 - 2")], { order: 2, generators: [[2, 1]] }],
    [["galois", ...given("x^4 - 2")], { order: 8 }],
    [["resolve", ...given("x*z - y^2", "x*w - y*z", "y*w - z^2")], { betti: [1, 3, 2] }],
  ])("%j", async (args, expected) => {
    expect(await json(args)).toMatchObject({ format: 1, field: "QQ", ...expected });
    for (const notation of [[], ["--latex"]]) {
      const { status, stdout } = await commandLine([...args, ...notation]);
      expect(status).toBe(0);
      expect(stdout).toMatch(/\S\n$/);
      expect(stdout).not.toMatch(/undefined|\[object|NaN/);
    }
  });

  test("a variable may be named __proto__", async () => {
    const { matrices } = await json(["algebra", ...given("__proto__ = 3")]);
    expect(Object.entries(matrices as object)).toEqual([["__proto__", [["3"]]]]);
  });
});

describe("failures", () => {
  test.each<[string[], number, RegExp]>([
    [[], 2, /Usage/],
    [["solv"], 2, /Did you mean solve/],
    [["solve"], 2, /No input/],
    [["solve", "x^2 = 2"], 2, /no such file.*Put -e before/],
    [["solve", scratch], 2, /it is a directory/],
    [["solve", "file", ...conics], 2, /not both/],
    [["solve", ...conics, "--digits", "0"], 2, /whole number/],
    [["solve", ...conics, "--threads", "1.5"], 2, /whole number/],
    [["solve", ...conics, "--timeout", "soon"], 2, /number of seconds/],
    [["solve", ...conics, "--json", "--latex"], 2, /cannot be used with/],
    [["solve", ...conics, "--field", "GF(6)"], 2, /6/],
    [["solve", ...conics, "--output", join(scratch, "no", "file")], 2, /Cannot write/],
    [["solve", ...conics, "--cluster"], 2, /NULLSTELLE_CLUSTER/],
    [["solve", "--clusters=redis://:sesame@host"], 2, /redis:\/\/\*\*\*@host/],
    [["solve", ...given("x^2 + * y")], 2, /column 7.*\n {2}x\^2 \+ \* y\n {8}\^\n/],
    [["groebner", ...conics, "--eliminate", "z"], 2, /z/],
    [["groebner", ...given("x^2 = 1", "x > 0")], 2, /Only solve takes it/],
    [["factor", ...conics], 2, /not 2 polynomials/],
    [["factor", ...given("x*y")], 2, /not one in x, y/],
    [["radical", ...given("x*y")], 2, /dimension|finitely/],
    [["resolve", ...given("x^2 - y")], 2, /homogeneous/],
    [["solve", ...given("x^2000000000 - 2")], 3, /--max-solutions/],
    [["solve", ...given("(x+y+z+w+1)^100000")], 3, /--max-expansion/],
    [["solve", ...given(`${"(".repeat(200_000)}x`)], 3, /--max-nesting/],
    [["solve", ...conics, "--digits", "1e9"], 3, /--max-digits/],
    [["solve", "-", "--max-input-bytes", "3"], 3, /--max-input-bytes/],
  ])("case %#", async (args, expected, message) => {
    const { status, stdout, stderr } = await commandLine(args, "x = 1");
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect({ status, stdout }).toEqual({ status: expected, stdout: "" });
  });

  test("an option raises a limit", async () => {
    const deep = given(`${"(".repeat(1001)}x${")".repeat(1001)}`);
    expect(await json(["solve", ...deep, "--max-nesting", "1001"])).toMatchObject({ count: 1 });
  });

  test("an error in a file names the file", async () => {
    expect((await commandLine(["solve", "-"], "x\ny +* 2")).stderr).toMatch(
      /standard input: Line 2/,
    );
  });

  test("a checkpoint of another system is refused", async () => {
    const checkpoint = ["--checkpoint", join(scratch, "checkpoint")];
    await json(["solve", ...conics, ...checkpoint]);
    await json(["groebner", ...given("y^2 + x^2 - 5", "x*y - 2"), ...checkpoint]);
    const other = await commandLine(["solve", ...given("x = 1"), ...checkpoint]);
    expect(other).toMatchObject({ status: 2, stderr: expect.stringMatching(/another system/) });
  });

  test("only a fault of ours has status 1 and a trace", () => {
    expect(endingOf(new TypeError("a slip"))).toEqual({
      status: 1,
      message: expect.stringMatching(/a slip\n\s+at /),
    });
    expect(endingOf(new RangeError("Array buffer allocation failed")).status).toBe(3);
    expect(endingOf(fileError("write it", { code: "ENOSPC" }))).toEqual({
      status: 3,
      message: "nullstelle: Cannot write it: the disk is full.\n",
    });
  });

  test("the time-out breaks off a loop that never looks at the clock", () => {
    const run = currentRun();
    const watchdog = new Watchdog(new EventEmitter() as unknown as Host, 0.05);
    const spin = (): void => {
      for (;;);
    };
    expect(() => watchdog.guard(spin)).toThrow(/time-out/);
    watchdog.dispose();
    expect(currentRun()).toBe(run);
  });
});

describe("output", () => {
  test("help and version go to standard output", async () => {
    expect((await commandLine(["--version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(await commandLine(["groebner", "--help"])).toEqual({
      status: 0,
      stdout: expect.stringContaining("--eliminate"),
      stderr: "",
    });
  });

  test("--output replaces the file that a link points to, and keeps its mode", async () => {
    const directory = fs.mkdtempSync(join(scratch, "output-"));
    const [file, link] = [join(directory, "file"), join(directory, "link")];
    fs.writeFileSync(file, "earlier", { mode: 0o600 });
    fs.symlinkSync(file, link);
    const silent = { status: 0, stdout: "", stderr: "" };
    expect(await commandLine(["solve", ...conics, "--output", link])).toEqual(silent);
    expect(fs.readFileSync(file, "utf8")).toBe((await commandLine(["solve", ...conics])).stdout);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(directory).sort()).toEqual(["file", "link"]);
  });

  test("streamed JSON reads back as the object", () => {
    const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (object) => {
      expect(JSON.parse([...jsonPieces(object)].join(""))).toEqual(
        JSON.parse(JSON.stringify(object)),
      );
    });
    fc.assert(property, { numRuns: 200 });
  });

  test.each([true, false])("progress with a terminal: %p", (isTTY) => {
    let shown = "";
    const stderr = { isTTY, write: (text: string) => (shown += text) };
    const line = new ProgressLine({ stderr, env: {} } as unknown as Host, Date.now() - 1000);
    line.update({ phase: "primes", done: 3, total: 8 });
    line.end();
    expect(shown.replaceAll("\r\x1b[K", "|")).toMatch(
      isTTY ? /^\|.* s {2}primes: 3 of 8\|$/ : /^$/,
    );
  });
});

test("--explain says that its steps leave the conditions out", async () => {
  const explain = async (...equations: string[]): Promise<string> =>
    (await commandLine(["solve", "--explain", ...given(...equations)])).stdout;
  expect(await explain("x^2 = 2", "x > 0")).toMatch(/equations alone[^]*\n1 solution, real/);
  expect(await explain("x^2 = 2")).not.toMatch(/equations alone/);
});
